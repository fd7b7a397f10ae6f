package seafile

import (
	"regexp"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

var triaxysTitle = regexp.MustCompile(`triaxys\s+buoy\s+data`)

func isTRIAXYS(f *table.File) bool { return triaxysTitle.MatchString(f.Head()) }

// triaxysHeader holds each "NAME = value" line by name, with the value's words as its fields.
type triaxysHeader map[string]table.Row

func readTRIAXYS(r *reading) error {
	s := r.file.Scan()
	top, err := s.Header("rows of spectral densities", table.Row.Numeric)
	if err != nil {
		return err
	}
	h := triaxysHeader{}
	for _, row := range top.Above {
		if name, value, ok := strings.Cut(row.Text, "="); ok {
			row.Text = strings.Trim(value, " \t,;")
			h[table.Fold(name)] = row.Words()
		}
	}
	if err := h.need(r.file, "type", "date", "number of frequencies"); err != nil {
		return err
	}
	n, err := h["number of frequencies"].Int(0, "the number of frequencies", 2, maxFrequencies)
	if err != nil {
		return err
	}
	var record Record
	switch kind := table.Fold(h["type"].Text); kind {
	case "non-directional spectrum":
		r.Format = "TRIAXYS non-directional"
		record, err = readTRIAXYS1D(s, n)
	case "directional spectrum":
		r.Format = "TRIAXYS directional"
		r.warnf(warning.Assumed, "the file does not state the sense of its directions; they are taken as clockwise from north, coming from")
		record, err = h.read2D(r.file, s, n)
	default:
		err = h["type"].Expected(-1, "DIRECTIONAL SPECTRUM or NON-DIRECTIONAL SPECTRUM")
	}
	if err != nil {
		return err
	}
	if s.Next() {
		return s.Expected(-1, "the end of the file after the "+counted(n, "row")+" that the header declares")
	}
	if record.Time, err = h.time(r); err != nil {
		return err
	}
	return r.add(record)
}

func (h triaxysHeader) need(f *table.File, names ...string) error {
	for _, name := range names {
		if _, ok := h[name]; !ok {
			return f.Errorf("found no line %q in the TRIAXYS header: check that the file is complete", strings.ToUpper(name)+" =")
		}
	}
	return nil
}

func (h triaxysHeader) time(r *reading) (time.Time, error) {
	date, zone, _ := strings.Cut(h["date"].Text, "(")
	when, ok := parseTime(strings.TrimSpace(date))
	if !ok {
		return when, h["date"].Expected(-1, "a date such as 2024-01-31 12:00(UTC)")
	}
	if zone = strings.TrimSuffix(zone, ")"); zone != "" && !strings.EqualFold(zone, "UTC") && !strings.EqualFold(zone, "GMT") {
		r.warnf(warning.Assumed, "the time is in the zone %s and is reported as if it were UTC", table.Quote(zone))
	}
	return when, nil
}

func readTRIAXYS1D(s *table.Scanner, n int) (Record, error) {
	start := s.Row
	var frequencies, densities []float64
	for range n {
		pair, err := s.Values(2, "a frequency and its density")
		if err != nil {
			return Record{}, err
		}
		frequencies, densities = append(frequencies, pair[0]), append(densities, pair[1])
	}
	return loneRecord(start, frequencies, densities, Hertz)
}

func (h triaxysHeader) read2D(f *table.File, s *table.Scanner, n int) (Record, error) {
	const lowest, spacing, count, turn = "initial frequency (hz)", "frequency spacing (hz)", "number of directions", "direction spacing (deg)"
	if err := h.need(f, lowest, spacing, count, turn); err != nil {
		return Record{}, err
	}
	f0, err1 := h[lowest].Between(0, "a frequency in Hz", 0, 10)
	df, err2 := h[spacing].Between(0, "a spacing in Hz", 1e-5, 10)
	columns, err3 := h[count].Int(0, "the number of directions", 2, maxDirections)
	step, err4 := h[turn].Between(0, "a spacing in degrees", 0.1, 180)
	if err := check.First(err1, err2, err3, err4); err != nil {
		return Record{}, err
	}
	b, err := newBins(evenly(f0, df, n), Hertz)
	if err != nil {
		return Record{}, h[spacing].Errorf("%w", err)
	}
	directions, err := newRose(evenly(0, step, columns))
	if err != nil {
		return Record{}, h[turn].Errorf("%w", err)
	}
	start := s.Row
	values, err := s.Values(n*columns, "a density in m²/Hz/degree")
	if err != nil {
		return Record{}, err
	}
	record, err := directions.record(b, values)
	if err != nil {
		return Record{}, start.Errorf("in the table from here, %w", err)
	}
	return record, nil
}

func evenly(first, step float64, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = first + float64(i)*step
	}
	return values
}
