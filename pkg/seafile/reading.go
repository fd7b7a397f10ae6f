package seafile

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Limits on a file of spectra, far above any real one.
const (
	maxRecords     = 2_000_000
	maxFrequencies = 100_000
	maxDirections  = 3600
	maxDensity     = 1e9 // in the file's unit
	maxFrequency   = 1e4 // in the file's unit
	minSpacing     = 1e-9
)

// reading is a file of spectra on its way in. It holds what all formats do alike.
type reading struct {
	Spectra
	file    *table.File
	options Options
	open    func(path string) (*table.File, error)

	positions []position // of each place, in a format that lists places

	short, firstShort int // records that lack values, and the line of the first
	undirected        int // records that lack directions at some frequency with energy
}

// bins is a list of frequencies that records share.
type bins struct {
	omega, widths []float64 // rad/s
	unit          float64   // rad/s in the file's unit of frequency
}

// newBins checks frequencies given in a unit and weighs them by the trapezoidal rule.
func newBins(frequencies []float64, unit FrequencyUnit) (bins, error) {
	if n := len(frequencies); n < 2 || n > maxFrequencies {
		return bins{}, fmt.Errorf("found %d frequencies, expected 2 to %d", n, maxFrequencies)
	}
	b := bins{omega: make([]float64, len(frequencies)), unit: unit.omega()}
	for i, f := range frequencies {
		if f < 0 || f > maxFrequency {
			return bins{}, fmt.Errorf("found the frequency %g, expected one from 0 to %g", f, float64(maxFrequency))
		}
		if i > 0 && f < frequencies[i-1]+minSpacing {
			return bins{}, fmt.Errorf("found the frequency %g after %g, expected frequencies in order, each once",
				f, frequencies[i-1])
		}
		b.omega[i] = f * b.unit
	}
	b.widths = binned.Widths(b.omega)
	return b, nil
}

// record takes over densities in m² per the file's unit of frequency.
func (b bins) record(when time.Time, densities []float64) (Record, error) {
	for i, density := range densities {
		if !(density >= 0 && density <= maxDensity) {
			return Record{}, fmt.Errorf("found the density %g at frequency %.4g, expected one from 0 to %g",
				density, b.omega[i]/b.unit, float64(maxDensity))
		}
		densities[i] /= b.unit
	}

	return Record{
		Time:        when,
		Frequencies: b.omega,
		Densities:   densities,
		Depth:       wave.Deep,
		Summary:     binned.Summary(b.omega, densities, b.widths),
	}, nil
}

func (r *reading) add(record Record) error {
	if len(r.Records) == maxRecords {
		return r.file.Errorf("found more than %d records, the limit: split the file", maxRecords)
	}
	r.Records = append(r.Records, record)
	return nil
}

// skipShort leaves out the record on a line that has too few values.
func (r *reading) skipShort(line int) {
	if r.short == 0 {
		r.firstShort = line
	}
	r.short++
	r.Missing++
}

func (r *reading) warnf(code warning.Code, format string, args ...any) {
	r.Doubts.Addf(code, "%v", r.file.Errorf(format, args...))
}

// finish puts the records in time order, and warns of whatever was left out on the way.
func (r *reading) finish() (*Spectra, error) {
	if len(r.Records) == 0 {
		return nil, r.whyEmpty()
	}
	slices.SortStableFunc(r.Records, func(a, b Record) int { return a.Time.Compare(b.Time) })

	if r.Missing > 0 {
		all := r.Missing + len(r.Records)
		r.warnf(warning.LeftOut, "left out %d of %d records as wholly or partly missing", r.Missing, all)
	}
	if r.short > 0 {
		r.warnf(warning.LeftOut, "found too few values on %s, first on line %d: the file may be cut short",
			counted(r.short, "line"), r.firstShort)
	}
	if r.undirected > 0 {
		r.warnf(warning.Assumed, "in %s, some frequencies have energy and no direction; "+
			"that energy is spread evenly round the circle", counted(r.undirected, "record"))
	}
	r.warnOfRepeats()

	r.Warnings = r.Doubts.Messages()
	return &r.Spectra, nil
}

// whyEmpty returns the error for a file that gave no usable record.
func (r *reading) whyEmpty() error {
	switch {
	case r.short > 0:
		return r.file.Errorf("found no whole record, and too few values on line %d, expected one for each frequency: "+
			"check that the file is complete", r.firstShort)
	case r.Missing > 0:
		return r.file.Errorf("found %s, all marked missing, expected a usable one: take another period or place",
			counted(r.Missing, "record"))
	}
	return r.file.Errorf("found the header of %s spectra and no record: check that the file is complete", r.Format)
}

func (r *reading) warnOfRepeats() {
	var repeats []time.Time
	for i := 1; i < len(r.Records); i++ {
		before, record := r.Records[i-1], r.Records[i]
		sameTime := !record.Time.IsZero() && record.Time.Equal(before.Time)
		if sameTime && record.Place == before.Place {
			repeats = append(repeats, record.Time)
		}
	}
	if len(repeats) > 0 {
		r.warnf(warning.Suspect, "found %s with the time of an earlier one, first at %s; all are kept",
			counted(len(repeats), "record"), repeats[0].Format(time.RFC3339))
	}
}

// counted words a number of things.
func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// optional reads a number that may be marked missing, and gives NaN if it is.
func optional(row table.Row, i int, what string) (float64, error) {
	value, err := row.Float(i, what)
	if err != nil && row.Missing(i) {
		return math.NaN(), nil
	}
	return value, err
}

// loneRecord makes the one record of a table that begins at the row start.
func loneRecord(start table.Row, frequencies, densities []float64, unit FrequencyUnit) (Record, error) {
	b, err := newBins(frequencies, unit)
	if err != nil {
		return Record{}, start.Errorf("in the table from here, %w", err)
	}
	record, err := b.record(time.Time{}, densities)
	if err != nil {
		return Record{}, start.Errorf("in the table from here, %w", err)
	}
	return record, nil
}
