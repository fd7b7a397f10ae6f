package seafile

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
)

// ndbcLine is one time's values, of density or of a directional quantity. NaN is missing.
type ndbcLine struct {
	table.Row
	time   time.Time
	bins   bins
	values []float64 // nil if the line has too few
}

// missing tells whether a line of densities lacks any. A lone 99 is a possible density, but a line of them is not.
func (l ndbcLine) missing() bool {
	allNines := slices.Min(l.values) == 99 && slices.Max(l.values) == 99
	return allNines || slices.ContainsFunc(l.values, math.IsNaN)
}

// ndbcLayout is what a header says of the lines below it. Files joined end to end have several.
type ndbcLayout struct {
	clock       int       // fields of date and time
	quantity    string    // the first name after them in a real-time file, "" in a historical one
	frequencies []float64 // of the last line of a real-time file, Hz
	bins        bins
}

func newNDBCLayout(header table.Row) (*ndbcLayout, error) {
	layout := &ndbcLayout{clock: 4}
	if minutes := strings.ToLower(header.Field(4)); minutes == "mm" || minutes == "mn" {
		layout.clock = 5
	}

	name := strings.ToLower(header.Field(layout.clock))
	for _, prefix := range []string{"sep", "spec", "alpha", "r1", "r2"} {
		if strings.HasPrefix(name, prefix) {
			layout.quantity = name
			return layout, nil
		}
	}
	if strings.Contains(strings.ToLower(header.Text), "wvht") {
		return nil, header.Errorf("%w: this is NDBC's summary, so give the station's .data_spec or w file",
			ErrSeaStates)
	}

	frequencies, err := header.Floats(layout.clock, "a frequency in Hz")
	if err != nil {
		return nil, err
	}
	layout.bins, err = newBins(frequencies, Hertz)
	if err != nil {
		return nil, header.Errorf("%w", err)
	}
	return layout, nil
}

// directional tells whether the header names a directional quantity, as only real-time files do.
func (l *ndbcLayout) directional() bool {
	return strings.HasPrefix(l.quantity, "alpha") || strings.HasPrefix(l.quantity, "r")
}

// parse reads a line of data. One that is cut short has no values, and is no error.
func (l *ndbcLayout) parse(row table.Row) (ndbcLine, error) {
	line := ndbcLine{Row: row}
	if len(row.Fields) <= l.clock && row.Numeric() {
		return line, nil
	}
	when, err := ndbcTime(row, l.clock)
	if err != nil {
		return line, err
	}
	line.time = when

	// In a real-time file each value is followed by its frequency, and a separation frequency may come first.
	first, stride := l.clock, 1
	if strings.HasPrefix(l.quantity, "sep") {
		first++
	}
	if l.quantity != "" {
		stride = 2
		complete, err := l.readPairs(row, first)
		if !complete {
			return line, err
		}
	}

	n := len(l.bins.omega)
	found := len(row.Fields) - first
	if found < n*stride {
		return line, nil
	}
	if found > n*stride {
		return line, row.Errorf("found %d values after the time, expected %d, one for each frequency of the header",
			found, n)
	}

	line.bins = l.bins
	line.values, err = ndbcValues(row, first, stride, n)
	return line, err
}

// ndbcValues reads n values that lie a stride of fields apart, with NaN for those that are missing.
func ndbcValues(row table.Row, first, stride, n int) ([]float64, error) {
	values := make([]float64, n)
	for i := range values {
		value, err := optional(row, first+i*stride, "a number, or 999 for none")
		if err != nil {
			return nil, err
		}
		if value == 999 || value == 9999 {
			value = math.NaN()
		}
		values[i] = value
	}
	return values, nil
}

// readPairs takes a real-time line's frequencies from its pairs "value (frequency)",
// and tells whether the line is complete.
func (l *ndbcLayout) readPairs(row table.Row, first int) (bool, error) {
	fields := len(row.Fields) - first
	if fields < 4 || fields%2 != 0 || !strings.HasSuffix(row.Fields[len(row.Fields)-1], ")") {
		return false, nil
	}

	var frequencies []float64
	for i := first + 1; i < len(row.Fields); i += 2 {
		row.Fields[i] = strings.Trim(row.Fields[i], "()")
		f, err := row.Float(i, "a frequency in Hz, in brackets")
		if err != nil {
			return false, err
		}
		frequencies = append(frequencies, f)
	}

	// A line that has only the first of the last line's frequencies was cut short.
	n := len(frequencies)
	if n <= len(l.frequencies) && slices.Equal(frequencies, l.frequencies[:n]) {
		return n == len(l.frequencies), nil
	}

	b, err := newBins(frequencies, Hertz)
	if err != nil {
		return false, row.Errorf("%w", err)
	}
	l.frequencies = frequencies
	l.bins = b
	return true, nil
}

var clockFields = []struct {
	name      string
	low, high int
}{
	{"the year", 0, 2999},
	{"the month", 1, 12},
	{"the day", 1, 31},
	{"the hour", 0, 23},
	{"the minute", 0, 59},
}

// ndbcTime reads the time from a row's first 4 or 5 fields.
func ndbcTime(row table.Row, fields int) (time.Time, error) {
	var clock [5]int
	for i, field := range clockFields[:fields] {
		value, err := row.Int(i, field.name, field.low, field.high)
		if err != nil {
			return time.Time{}, err
		}
		clock[i] = value
	}
	year, month, day, hour, minute := clock[0], clock[1], clock[2], clock[3], clock[4]

	// NDBC wrote two digits from the 1970s to 1998.
	if year < 70 {
		year += 2000
	} else if year < 100 {
		year += 1900
	}

	when := time.Date(year, time.Month(month), day, hour, minute, 0, 0, time.UTC)
	if when.Day() != day {
		return when, row.Expected(2, "a day of that month")
	}
	return when, nil
}
