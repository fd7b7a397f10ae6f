package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Row is one line of a file that is not blank.
type Row struct {
	Line    int      // counted from 1
	Raw     string   // the line as it stands
	Text    string   // the line, without padding or a comment's opening mark
	Fields  []string // split at the file's separator, without quotes, padding or empty fields at the end
	Width   int      // the number of fields, counting empty ones at the end
	Comment bool     // the line opens with #, %, !, $ or //
	file    *File
}

// Clone returns a row whose Fields outlive the scanner's next step.
func (r Row) Clone() Row {
	r.Fields = slices.Clone(r.Fields)
	return r
}

// At returns an empty row on another line of the same file, for an error about that line.
func (r Row) At(line int) Row { return Row{Line: line, file: r.file} }

// Words returns the row split at blanks, whatever the file's separator is.
func (r Row) Words() Row {
	r.Fields = dialect{}.split(nil, r.Text)
	return r
}

// Field returns field i, counted from 0, or "" if there is none.
func (r Row) Field(i int) string {
	if i < 0 || i >= len(r.Fields) {
		return ""
	}
	return r.Fields[i]
}

// Errorf returns an error that names the file and the line.
func (r Row) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s, line %d: %w", r.file.Name, r.Line, fmt.Errorf(format, args...))
}

// Expected returns the error that field i is not what was wanted, such as "a frequency in Hz".
// With i of −1 it speaks of the whole line.
func (r Row) Expected(i int, what string) error {
	switch {
	case i < 0:
		return r.Errorf("found %s, expected %s", Quote(r.Text), what)
	case r.Field(i) == "":
		return r.Errorf("found nothing in column %d, expected %s", i+1, what)
	}
	return r.Errorf("found %s in column %d, expected %s", Quote(r.Fields[i]), i+1, what)
}

// Quote shortens and quotes a piece of a file for a message.
func Quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

// Float returns field i as a finite number. The error says that what, such as "a frequency in Hz", was expected.
func (r Row) Float(i int, what string) (float64, error) {
	value, ok := r.file.Number(r.Field(i))
	if ok {
		return value, nil
	}
	if field := r.Field(i); commaGroups.MatchString(field) || pointGroups.MatchString(field) {
		what += ": the mark in it may be for decimals or for thousands, so save the file without thousands separators"
	}
	return 0, r.Expected(i, what)
}

// Between is [Row.Float] for a number from low to high.
func (r Row) Between(i int, what string, low, high float64) (float64, error) {
	value, err := r.Float(i, what)
	if err == nil && (value < low || value > high) {
		return 0, r.Expected(i, fmt.Sprintf("%s, from %g to %g", what, low, high))
	}
	return value, err
}

// Int returns field i as a whole number from low to high. Read a declared count with it before allocating.
func (r Row) Int(i int, what string, low, high int) (int, error) {
	value, ok := r.file.Number(r.Field(i))
	if !ok || value != math.Trunc(value) || value < float64(low) || value > float64(high) {
		return 0, r.Expected(i, fmt.Sprintf("%s, a whole number from %d to %d", what, low, high))
	}
	return int(value), nil
}

// Floats returns the fields from index from on, each of which must be what.
func (r Row) Floats(from int, what string) ([]float64, error) {
	values := make([]float64, max(len(r.Fields)-from, 0))
	for i := range values {
		var err error
		if values[i], err = r.Float(from+i, what); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Numeric tells whether the row opens with a number, as data do and titles and headers do not.
func (r Row) Numeric() bool { return !r.Comment && IsNumber(r.Field(0)) }

// Missing tells whether field i is empty or one of the marks that people and programs write for no value.
func (r Row) Missing(i int) bool {
	switch strings.ToLower(r.Field(i)) {
	case "", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "mm", "-", "--",
		"---", "<na>", "missing", "-nan(ind)", "--:--":
		return true
	}
	return r.Field(i) == "M" // as NOAA writes it; "m" is a unit
}
