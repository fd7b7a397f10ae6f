package seafile

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"regexp"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// A Datawell .spt file opens with the buoy's summary, one value a line.
const (
	datawellSummaryLines = 12
	datawellHs           = 1 // index of the buoy's own Hs, cm
	datawellPeak         = 3 // index of the peak density, m²/Hz
)

// The columns of the rows that follow the summary.
const (
	datawellFrequency = iota
	datawellDensity   // over the peak density
	datawellBearing
	datawellSpread
	datawellSkewness
	datawellKurtosis
	datawellColumns
)

func isDatawell(f *table.File) bool {
	s := f.Scan()
	if _, err := s.Header("", table.Row.Numeric); err != nil {
		return false
	}

	singles := 0
	for s.Next() && len(s.Fields) == 1 && singles <= datawellSummaryLines {
		singles++
	}
	return singles == datawellSummaryLines && len(s.Fields) > 2
}

func readDatawell(r *reading) error {
	r.Format = "Datawell spt"
	s := r.file.Scan()
	if _, err := s.Header("the buoy's summary", table.Row.Numeric); err != nil {
		return err
	}
	summary, err := s.Values(datawellSummaryLines, "a number")
	if err != nil {
		return err
	}

	record, err := r.readDatawellRows(s, summary[datawellPeak])
	if err != nil {
		return err
	}
	record.Time = datawellTime(r.file.Name)

	// The buoy rounds its own figure to 1 cm, and its densities to a few digits.
	own := summary[datawellHs] / 100
	if math.Abs(record.Summary.Hs-own) > 0.01+0.02*own {
		r.warnf(warning.Suspect, "the spectrum gives Hs %.3g m and the buoy's own figure is %.3g m: "+
			"the file may be cut short", record.Summary.Hs, own)
	}

	say(&r.Reading, "The file is read as a Datawell .spt spectrum against Hz, "+
		"whose densities are relative to the peak of %g m²/Hz on its fourth line.", summary[datawellPeak])
	say(&r.Reading, "Directions come from the mean, spread, skewness and kurtosis at each frequency. %s",
		compassBearings)
	if !record.Time.IsZero() {
		say(&r.Reading, "The time is taken from the file's name.")
	}
	return r.add(record)
}

// readDatawellRows reads the spectrum. Its densities are relative to the peak, which is in m²/Hz.
func (r *reading) readDatawellRows(s *table.Scanner, peak float64) (Record, error) {
	start := s.Row
	var frequencies, densities []float64
	var moments []circular
	for s.Next() && len(frequencies) <= maxFrequencies {
		if len(s.Fields) != datawellColumns {
			return Record{}, s.Expected(-1, "six values: frequency, relative density, direction, spread, "+
				"skewness and kurtosis")
		}
		v, err := s.Floats(0, "a number")
		if err != nil {
			return Record{}, err
		}
		shape := fromShape(v[datawellBearing], v[datawellSpread], v[datawellSkewness], v[datawellKurtosis])
		frequencies = append(frequencies, v[datawellFrequency])
		densities = append(densities, v[datawellDensity]*peak)
		moments = append(moments, shape)
	}

	record, err := loneRecord(start, frequencies, densities, Hertz)
	if err != nil {
		return Record{}, err
	}
	r.setMoments(&record, binned.Widths(record.Frequencies), moments)
	return record, nil
}

// fromShape inverts the definitions of Kuik, van Vledder and Holthuijsen (1988), in which m₂ + i n₂ is the
// second moment about the mean: skewness = −n₂/((1 − m₂)/2)^1.5 and kurtosis = (6 − 8m₁ + 2m₂)/spread⁴.
func fromShape(bearing, spread, skewness, kurtosis float64) circular {
	c := fromSpread(bearing, spread)
	m2 := (kurtosis*math.Pow(wave.Degrees(spread), 4) - 6 + 8*cmplx.Abs(c.first)) / 2
	n2 := -skewness * math.Pow((1-m2)/2, 1.5)
	c.second = complex(m2, n2) * cmplx.Rect(1, 2*wave.Degrees(bearing))
	return c
}

var datawellStamp = regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\dh\d\dZ`)

// datawellTime takes the time from the file's name, the only place where the receiver writes it.
// It is zero if the name has none.
func datawellTime(path string) time.Time {
	when, _ := time.Parse("2006-01-02T15h04Z", datawellStamp.FindString(filepath.Base(path)))
	return when
}
