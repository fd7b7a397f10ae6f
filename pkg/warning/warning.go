// Package warning holds the reasons to doubt a result, as values that a program can test.
//
// Readers, ships, theories and simulators each give their own in a field or method named Doubts.
// Package study gathers them all for one question, and package display shows them.
package warning

import (
	"fmt"
	"slices"
)

// Warning is one reason to doubt a result.
type Warning struct {
	Code    Code   // stays the same from one release to the next
	Message string // says what was found and what to do; its wording may change
}

// New returns a warning whose message is formatted as by [fmt.Sprintf].
func New(code Code, format string, args ...any) Warning {
	return Warning{Code: code, Message: fmt.Sprintf(format, args...)}
}

// String returns the message.
func (w Warning) String() string { return w.Message }

// List is the warnings of one result, in the order in which they arose. The zero value is empty.
type List []Warning

// Add appends those of the warnings that the list does not hold yet.
func (l *List) Add(warnings ...Warning) {
	for _, w := range warnings {
		if !slices.Contains(*l, w) {
			// Clipping keeps two lists that began as copies from writing into one array.
			*l = append(slices.Clip(*l), w)
		}
	}
}

// Addf adds the warning that [New] makes of its arguments.
func (l *List) Addf(code Code, format string, args ...any) {
	l.Add(New(code, format, args...))
}

// Has tells whether any warning in the list has the code.
func (l List) Has(code Code) bool {
	return slices.ContainsFunc(l, func(w Warning) bool { return w.Code == code })
}

// Messages returns the text of each warning, or nil if there are none.
func (l List) Messages() []string {
	var messages []string
	for _, w := range l {
		messages = append(messages, w.Message)
	}
	return messages
}
