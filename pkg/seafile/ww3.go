package seafile

import (
	"math"
	"math/cmplx"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	ww3Title = regexp.MustCompile(`(?i)'WAVEWATCH III SPECTRA'\s*(.*)`)

	// A point's line has its name, latitude, longitude and depth, in columns that may run together.
	ww3Point = regexp.MustCompile(`^'.*'\s*(-?\d*\.\d\d)\s*(-?\d*\.\d\d)\s*(-?\d*\.\d)`)

	// Fortran drops the E from an exponent of three digits.
	bareExponent = regexp.MustCompile(`(\d)-(\d{3})\b`)
)

func isWW3(f *table.File) bool { return strings.Contains(f.Head(), "'wavewatch iii spectra'") }

// ww3File is the header of WAVEWATCH III's text output for points, and the scanner that goes on to its records.
type ww3File struct {
	*reading
	s *table.Scanner

	frequencies, directions, points int
	grid                            *spectralGrid
}

func readWW3(r *reading) error {
	r.Format = "WAVEWATCH III text"
	w := &ww3File{reading: r, s: r.file.Scan()}
	if err := w.readHeader(); err != nil {
		return err
	}
	say(&r.Reading, "The file is read as WAVEWATCH III spectra in m2/Hz/rad against Hz, "+
		"with a record and a depth for each point and time.")
	say(&r.Reading, "Directions are in radians, %s.", oceanSense.words)

	for w.s.Next() {
		when, err := time.Parse("20060102 150405", strings.Join(w.s.Words().Fields, " "))
		if err != nil {
			return w.s.Expected(-1, "a date and time as yyyymmdd hhmmss")
		}
		for point := 1; point <= w.points; point++ {
			if err := w.readSpectrum(when, point); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *ww3File) readHeader() error {
	if err := w.readCounts(); err != nil {
		return err
	}
	start := w.s.Row
	omega, err := w.values(w.frequencies, "a frequency in Hz")
	if err != nil {
		return err
	}
	for i := range omega {
		omega[i] *= Hertz.omega()
	}
	directions, err := w.values(w.directions, "a direction in rad")
	if err != nil {
		return err
	}

	w.grid, err = newSpectralGrid(omega, oceanSense.bearings(unrounded(directions), 1))
	if err != nil {
		return start.Errorf("in the lists below, %w", err)
	}
	return nil
}

func (w *ww3File) readCounts() error {
	var title []string
	for title == nil {
		if err := w.s.Need("the title 'WAVEWATCH III SPECTRA'"); err != nil {
			return err
		}
		title = ww3Title.FindStringSubmatch(w.s.Text)
	}
	counts := w.s.Words()
	counts.Fields = strings.Fields(title[1])

	var err error
	w.frequencies, err = counts.Int(0, "the number of frequencies", 2, maxSWANFrequencies)
	if err != nil {
		return err
	}
	w.directions, err = counts.Int(1, "the number of directions", 2, maxDirections)
	if err != nil {
		return err
	}
	w.points, err = counts.Int(2, "the number of points", 1, maxRecords)
	return err
}

// unrounded returns the evenly spaced directions round the circle that have been printed to three digits, in rad.
// It returns the directions as they are if they are not such.
func unrounded(directions []float64) []float64 {
	const rounding = 0.011
	step := math.Copysign(2*math.Pi/float64(len(directions)), math.Remainder(directions[1]-directions[0], 2*math.Pi))

	var first complex128
	for j, direction := range directions {
		first += cmplx.Rect(1, direction-float64(j)*step)
	}
	even := evenly(cmplx.Phase(first), step, len(directions))
	for j, direction := range directions {
		if math.Abs(math.Remainder(direction-even[j], 2*math.Pi)) > rounding {
			return directions
		}
	}
	return even
}

// values reads n numbers that are wrapped over lines.
func (w *ww3File) values(n int, what string) ([]float64, error) {
	var values []float64
	for len(values) < n {
		if err := w.s.Need(what); err != nil {
			return nil, err
		}
		row := w.s.Words()
		numbers, err := row.Floats(0, what)
		if err != nil {
			row.Text = bareExponent.ReplaceAllString(row.Text, "${1}E-$2")
			numbers, err = row.Words().Floats(0, what)
		}
		if err != nil {
			return nil, err
		}
		values = append(values, numbers...)
	}

	if len(values) > n {
		return nil, w.s.Errorf("found %d values in this list, expected %d, each %s", len(values), n, what)
	}
	// A number that is cut before its exponent ends is still a number.
	if fields := w.s.Words().Fields; w.s.AtEnd() && !wholeExponent.MatchString(fields[len(fields)-1]) {
		return nil, w.s.Errorf("found the end of the file within a number: check that the file is complete")
	}
	return values, nil
}

var wholeExponent = regexp.MustCompile(`[+-]\d{2,3}$`)

func (w *ww3File) readSpectrum(when time.Time, point int) error {
	if err := w.s.Need("the spectrum of point " + strconv.Itoa(point)); err != nil {
		return err
	}
	start := w.s.Row
	particulars := ww3Point.FindStringSubmatch(w.s.Text)
	if particulars == nil {
		return w.s.Expected(-1, "a point's name in quotes, and its latitude, longitude and depth")
	}
	number := func(i int) float64 {
		value, _ := strconv.ParseFloat(particulars[i], 64) // only numbers are matched
		return value
	}
	if len(w.positions) < point {
		w.positions = append(w.positions, position{number(1), number(2)})
	}

	byDirection, err := w.values(w.frequencies*w.directions, "a density")
	if err != nil {
		return err
	}
	byFrequency := make([]float64, len(byDirection))
	for k, value := range byDirection {
		byFrequency[k%w.frequencies*w.directions+k/w.frequencies] = value
	}

	record, err := w.grid.record(when, byFrequency, 1/Hertz.omega())
	if err != nil {
		return start.Errorf("in the table below, %w", err)
	}
	record.Place = point
	if depth := number(3); depth > 0 {
		record.Depth = min(depth, wave.Deep)
	}
	return w.add(record)
}
