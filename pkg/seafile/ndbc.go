package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
)

var ndbcHeader = regexp.MustCompile(`(?m)^[#" \t]*(yy|yyyy)[",; \t]+mm[",; \t]+dd[",; \t]+hh\b`)

func isNDBC(f *table.File) bool { return ndbcHeader.MatchString(f.Head()) }

// ndbcLine is one time's values, of density or of a directional quantity. NaN is missing.
type ndbcLine struct {
	table.Row
	time   time.Time
	bins   bins
	values []float64 // nil if the line has too few
}

// ndbcLayout is what a header says of the lines below it. Files joined end to end have several.
type ndbcLayout struct {
	clock       int    // fields of date and time
	quantity    string // the first name after them in a real-time file, "" in a historical one
	frequencies []float64
	bins        bins
}

func readNDBC(r *reading) error {
	r.Format = "NDBC historical"
	directions := r.ndbcCompanions()
	whole := true
	err := scanNDBC(r.file, func(layout *ndbcLayout, line ndbcLine) error {
		if layout.quantity != "" {
			r.Format = "NDBC real-time"
		}
		switch {
		case strings.HasPrefix(layout.quantity, "alpha"), strings.HasPrefix(layout.quantity, "r"):
			return notDensities(r.file)
		case line.values == nil:
			r.skipShort(line.Line)
			return nil
		case slices.ContainsFunc(line.values, math.IsNaN), slices.Min(line.values) == 99 && slices.Max(line.values) == 99:
			r.Missing++
			return nil
		}
		whole = whole && !slices.ContainsFunc(line.values, func(v float64) bool { return v != math.Trunc(v) })
		record, err := line.bins.record(line.time, line.values)
		if err != nil {
			return line.Errorf("%w", err)
		}
		directions.apply(r, &record, line.bins)
		return r.add(record)
	})
	// Historical files of directions have the header of densities, but hold whole numbers that would make a great storm.
	if err == nil && len(r.Records) > 0 && (whole && r.Records[0].Summary.Hs > 10 || hasCompanionName(r.file.Name)) {
		return notDensities(r.file)
	}
	directions.report(r)
	return err
}

func notDensities(f *table.File) error {
	return f.Errorf("found NDBC's directional data, expected spectral densities: give the station's w or .data_spec file, and keep this one beside it")
}

func scanNDBC(f *table.File, visit func(*ndbcLayout, ndbcLine) error) error {
	var layout *ndbcLayout
	for s := f.Scan(); s.NextLine(); {
		var err error
		switch first := strings.ToLower(strings.TrimPrefix(s.Field(0), "#")); {
		case first == "yy", first == "yyyy":
			layout, err = newNDBCLayout(s.Row)
		case layout != nil && !s.Comment && first != "yr":
			var line ndbcLine
			if line, err = layout.parse(s.Row); err == nil {
				err = visit(layout, line)
			}
		}
		if err != nil {
			return err
		}
	}
	if layout == nil {
		return f.Errorf("found an NDBC header that is not separated as the data are, expected one separator throughout")
	}
	return nil
}

func newNDBCLayout(header table.Row) (*ndbcLayout, error) {
	layout := &ndbcLayout{clock: 4}
	if name := strings.ToLower(header.Field(4)); name == "mm" || name == "mn" {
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
		return nil, header.Errorf("%w: this is NDBC's summary, so give the station's .data_spec or w file", ErrSeaStates)
	}
	frequencies, err := header.Floats(layout.clock, "a frequency in Hz")
	if err != nil {
		return nil, err
	}
	if layout.bins, err = newBins(frequencies, Hertz); err != nil {
		return nil, header.Errorf("%w", err)
	}
	return layout, nil
}

func (l *ndbcLayout) parse(row table.Row) (line ndbcLine, err error) {
	line.Row = row
	if len(row.Fields) <= l.clock && row.Numeric() {
		return line, nil
	}
	if line.time, err = ndbcTime(row, l.clock); err != nil {
		return line, err
	}
	first, stride := l.clock, 1
	if l.quantity != "" {
		if stride = 2; strings.HasPrefix(l.quantity, "sep") {
			first++
		}
		if complete, err := l.readPairs(row, first); !complete {
			return line, err
		}
	}
	n := len(l.bins.omega)
	if found := len(row.Fields) - first; found < n*stride {
		return line, nil
	} else if found > n*stride {
		return line, row.Errorf("found %d values after the time, expected %d, one for each frequency of the header", found, n)
	}
	line.bins, line.values = l.bins, make([]float64, n)
	for i := range line.values {
		value, err := optional(row, first+i*stride, "a number, or 999 for none")
		if err != nil {
			return line, err
		}
		if line.values[i] = value; value == 999 || value == 9999 {
			line.values[i] = math.NaN()
		}
	}
	return line, nil
}

// readPairs takes a real-time line's frequencies from its pairs "value (frequency)", and tells whether the line is complete.
func (l *ndbcLayout) readPairs(row table.Row, first int) (bool, error) {
	if pairs := len(row.Fields) - first; pairs < 4 || pairs%2 != 0 || !strings.HasSuffix(row.Fields[len(row.Fields)-1], ")") {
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
	if n := len(frequencies); n <= len(l.frequencies) && slices.Equal(frequencies, l.frequencies[:n]) {
		return n == len(l.frequencies), nil
	}
	b, err := newBins(frequencies, Hertz)
	if err != nil {
		return false, row.Errorf("%w", err)
	}
	l.frequencies, l.bins = frequencies, b
	return true, nil
}

var clockFields = []struct {
	name      string
	low, high int
}{{"the year", 0, 2999}, {"the month", 1, 12}, {"the day", 1, 31}, {"the hour", 0, 23}, {"the minute", 0, 59}}

func ndbcTime(row table.Row, fields int) (time.Time, error) {
	var v [5]int
	for i, field := range clockFields[:fields] {
		var err error
		if v[i], err = row.Int(i, field.name, field.low, field.high); err != nil {
			return time.Time{}, err
		}
	}
	// NDBC wrote two digits from the 1970s to 1998.
	if v[0] < 70 {
		v[0] += 2000
	} else if v[0] < 100 {
		v[0] += 1900
	}
	when := time.Date(v[0], time.Month(v[1]), v[2], v[3], v[4], 0, 0, time.UTC)
	if when.Day() != v[2] {
		return when, row.Expected(2, "a day of that month")
	}
	return when, nil
}
