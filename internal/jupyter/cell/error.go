package cell

import (
	"fmt"
	"regexp"
	"strconv"
)

// Error is a cell's failure.
type Error struct {
	Cell, Line int    // the first place in a cell that the message or the program names; 0 if none
	Message    string // the compiler's report, or how the program ended
	Stderr     string // the end of the program's standard error, which Output has already had
}

func (e *Error) Error() string { return e.Message }

// fileName stands for a cell in //line directives, and so in the compiler's messages and in panics.
func fileName(number int) string { return fmt.Sprintf("cell[%d]", number) }

var place = regexp.MustCompile(`(?:\./)?(cell\[(\d+)\]:(\d+))`)

func failure(message string) *Error {
	e := &Error{Message: place.ReplaceAllString(message, "$1")}
	if m := place.FindStringSubmatch(message); m != nil {
		e.Cell, _ = strconv.Atoi(m[2])
		e.Line, _ = strconv.Atoi(m[3])
	}
	return e
}
