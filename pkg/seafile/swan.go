package seafile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/wave"
)

// swanWaterDensity is SWAN's default, kg/m³, by which it turns variance into energy.
const swanWaterDensity = 1025

var swanTitle = regexp.MustCompile(`(?m)^\s*swan\s+1\b`)

func isSWAN(f *table.File) bool { return swanTitle.MatchString(f.Head()) }

func swanKeyword(s *table.Scanner) string {
	word := s.Text
	if end := strings.IndexAny(word, " \t"); end >= 0 {
		word = word[:end]
	}
	return strings.ToUpper(word)
}

// swanFile is a SWAN spectral file's header, and the scanner that goes on to its records.
type swanFile struct {
	*reading
	s          *table.Scanner
	timed      bool
	places     int
	bins       bins
	rose       rose // has no columns in a 1-D file
	quantities []swanQuantity
	calm       Record // shared by all ZERO blocks
}

type swanQuantity struct {
	name      string
	exception float64
}

func readSWAN(r *reading) error {
	w := &swanFile{reading: r, s: r.file.Scan(), places: 1}
	if err := w.readHeader(); err != nil {
		return err
	}
	if r.Format = "SWAN 1-D"; w.rose.columns > 0 {
		r.Format = "SWAN 2-D"
	}
	for first := true; w.s.Next(); first = false {
		var when time.Time
		if w.timed {
			var err error
			if when, err = time.Parse("20060102.150405", swanKeyword(w.s)); err != nil {
				return w.s.Expected(-1, "a date and time as yyyymmdd.hhmmss, SWAN's time coding option 1")
			}
		} else if w.s.Back(); !first {
			return w.s.Expected(-1, "the end of the file after its "+counted(w.places, "location"))
		}
		for place := 1; place <= w.places; place++ {
			if err := w.readPlace(when, place); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *swanFile) readPlace(when time.Time, place int) error {
	if err := w.s.Need("the spectrum of location " + strconv.Itoa(place)); err != nil {
		return err
	}
	var record *Record
	var err error
	switch keyword := swanKeyword(w.s); {
	case keyword == "NODATA":
	case keyword == "ZERO":
		record = &w.calm
	case keyword == "FACTOR" && w.rose.columns > 0:
		record, err = w.read2D()
	case keyword == "LOCATION" && w.rose.columns == 0:
		record, err = w.read1D()
	default:
		err = w.s.Expected(-1, "FACTOR (2-D), LOCATION (1-D), ZERO or NODATA")
	}
	if err != nil {
		return err
	}
	if record == nil {
		w.Missing++
		return nil
	}
	record.Time, record.Place = when, place
	return w.add(*record)
}

// toVariance returns the factor from the file's densities to m².
func (w *swanFile) toVariance() float64 {
	if w.quantities[0].name == "ENDENS" {
		return 1 / (swanWaterDensity * wave.Gravity)
	}
	return 1
}

// read2D returns nil for a record that is missing.
func (w *swanFile) read2D() (*Record, error) {
	factor, err := w.s.Values(1, "the factor")
	if err != nil {
		return nil, err
	}
	start := w.s.Row
	values, err := w.s.Values(len(w.bins.omega)*w.rose.columns, "a density")
	if exception := w.quantities[0].exception; err != nil || exception != 0 && (factor[0] == exception || slices.Contains(values, exception)) {
		return nil, err
	}
	floats.Scale(factor[0]*w.toVariance(), values)
	record, err := w.rose.record(w.bins, values)
	if err != nil {
		return nil, start.Errorf("in the table below, %w", err)
	}
	return &record, nil
}

// read1D returns nil for a record that is missing.
func (w *swanFile) read1D() (*Record, error) {
	start, n := w.s.Row, len(w.bins.omega)
	if w.s.Next() && swanKeyword(w.s) == "NODATA" {
		return nil, nil
	}
	w.s.Back()
	densities, moments := make([]float64, n), make([]circular, n)
	for i := range n {
		row, err := w.s.Values(len(w.quantities), "a density, direction or spread")
		if err != nil {
			return nil, err
		}
		if densities[i] = row[0] * w.toVariance(); row[0] == w.quantities[0].exception && row[0] != 0 {
			densities[i] = math.NaN()
		}
		moments[i] = w.moments(row)
	}
	if !zeroEmptyEnds(densities) {
		return nil, nil
	}
	record, err := w.bins.record(time.Time{}, densities)
	if err != nil {
		return nil, start.Errorf("in the table below, %w", err)
	}
	w.setMoments(&record, w.bins, moments)
	return &record, nil
}

// zeroEmptyEnds tells whether the densities are usable. SWAN also writes its exception value at frequencies
// that hold no energy, so NaN at either end becomes 0 if the spectrum has all but died out beside it.
func zeroEmptyEnds(densities []float64) bool {
	first := slices.IndexFunc(densities, func(d float64) bool { return !math.IsNaN(d) })
	if first < 0 {
		return false
	}
	last := len(densities) - 1
	for math.IsNaN(densities[last]) {
		last--
	}
	// slices.Max is NaN if any density between is missing.
	faint := slices.Max(densities[first:last+1]) / 1000
	if math.IsNaN(faint) || first > 0 && densities[first] > faint || last < len(densities)-1 && densities[last] > faint {
		return false
	}
	clear(densities[:first])
	clear(densities[last+1:])
	return true
}

func (w *swanFile) moments(row []float64) circular {
	bearing, spread := math.NaN(), math.NaN()
	for i, quantity := range w.quantities {
		switch value := row[i]; {
		case value == quantity.exception:
		case quantity.name == "NDIR":
			bearing = value
		case quantity.name == "CDIR":
			bearing = bearingOf(value)
		case quantity.name == "DSPRDEGR", quantity.name == "DEGR":
			spread = value
		case quantity.name == "DSPRP", quantity.name == "POWER":
			spread = spreadOfPower(value)
		}
	}
	return fromSpread(bearing, spread)
}

// spreadOfPower returns the circular spread, in degrees, of cosᵐθ on ±90°.
func spreadOfPower(m float64) float64 {
	low, _ := math.Lgamma((m + 1) / 2)
	mid, _ := math.Lgamma(m/2 + 1)
	high, _ := math.Lgamma((m + 3) / 2)
	return math.Sqrt(2*(1-math.Exp(2*mid-low-high))) / wave.Degrees(1)
}
