package seafile

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/wave"
)

var swanTitle = regexp.MustCompile(`(?m)^\s*swan\s+1\b`)

func isSWAN(f *table.File) bool { return swanTitle.MatchString(f.Head()) }

// swanFile is a SWAN spectral file's header, and the scanner that goes on to its records.
type swanFile struct {
	*reading
	s *table.Scanner

	timed      bool
	places     int
	bins       bins
	rose       rose           // has no columns in a 1-D file
	quantities []swanQuantity // the density comes first
	cartesian  bool           // directions are anticlockwise from the x axis, going to
	calm       Record         // shared by all ZERO blocks
}

// keyword returns the first word of the current line, in upper case. The rest of a line is a remark.
func (w *swanFile) keyword() string {
	word := w.s.Text
	if end := strings.IndexAny(word, " \t"); end >= 0 {
		word = word[:end]
	}
	return strings.ToUpper(word)
}

func (w *swanFile) twoDimensional() bool { return w.rose.columns > 0 }

func readSWAN(r *reading) error {
	w := &swanFile{reading: r, s: r.file.Scan(), places: 1}
	if err := w.readHeader(); err != nil {
		return err
	}
	r.Format = "SWAN 1-D"
	if w.twoDimensional() {
		r.Format = "SWAN 2-D"
	}
	w.describe()

	if w.timed {
		return w.readTimes()
	}
	return w.readStationary()
}

func (w *swanFile) describe() {
	density := w.quantities[0]
	say(&w.Reading, "The file is read as %s spectra of %s in %s against Hz, with a record for each location and time.",
		w.Format, density.label, density.unit)
	say(&w.Reading, "A density of %g, the exception value, is no energy; ZERO is a calm sea, and NODATA is missing.",
		density.exception)

	switch {
	case !w.twoDimensional() && !w.hasMeanAndSpread():
		say(&w.Reading, "The seas are long-crested.")
	case w.cartesian:
		say(&w.Reading, "Directions are anticlockwise from the x axis, which is taken as east, going to (CDIR).")
	default:
		say(&w.Reading, "Directions are clockwise from north, coming from (NDIR).")
	}
}

func (w *swanFile) readTimes() error {
	for w.s.Next() {
		when, err := time.Parse("20060102.150405", w.keyword())
		if err != nil {
			return w.s.Expected(-1, "a date and time as yyyymmdd.hhmmss, SWAN's time coding option 1")
		}
		if err := w.readSpectra(when); err != nil {
			return err
		}
	}
	return nil
}

func (w *swanFile) readStationary() error {
	if !w.s.Next() {
		return nil // a header alone is refused alike for every format
	}
	w.s.Back()

	if err := w.readSpectra(time.Time{}); err != nil {
		return err
	}
	if w.s.Next() {
		return w.s.Expected(-1, "the end of the file after its "+counted(w.places, "location"))
	}
	return nil
}

// readSpectra reads the block of every location at one time.
func (w *swanFile) readSpectra(when time.Time) error {
	for place := 1; place <= w.places; place++ {
		record, err := w.readBlock(place)
		if err != nil {
			return err
		}
		if record == nil {
			w.Missing++
			continue
		}

		record.Time = when
		record.Place = place
		if err := w.add(*record); err != nil {
			return err
		}
	}
	return nil
}

// readBlock reads one spectrum. Like read1D and read2D, it returns nil for one that is missing.
func (w *swanFile) readBlock(place int) (*Record, error) {
	if err := w.s.Need("the spectrum of location " + strconv.Itoa(place)); err != nil {
		return nil, err
	}

	switch keyword := w.keyword(); {
	case keyword == "NODATA":
		return nil, nil
	case keyword == "ZERO":
		return &w.calm, nil
	case keyword == "FACTOR" && w.twoDimensional():
		return w.read2D()
	case keyword == "LOCATION" && !w.twoDimensional():
		return w.read1D()
	}
	return nil, w.s.Expected(-1, "FACTOR (2-D), LOCATION (1-D), ZERO or NODATA")
}

func (w *swanFile) read2D() (*Record, error) {
	factors, err := w.s.Values(1, "the factor")
	if err != nil {
		return nil, err
	}
	start := w.s.Row
	values, err := w.s.Values(len(w.bins.omega)*w.rose.columns, "a density")
	if err != nil {
		return nil, err
	}

	// Without its factor a table has no size.
	factor, density := factors[0], w.quantities[0]
	if factor == density.exception && factor != 0 {
		return nil, nil
	}
	scale := factor * density.scale
	for i, value := range values {
		values[i] = density.orZero(value) * scale
	}

	record, err := w.rose.record(w.bins, values)
	if err != nil {
		return nil, start.Errorf("in the table below, %w", err)
	}
	return &record, nil
}

func (w *swanFile) read1D() (*Record, error) {
	start := w.s.Row
	if w.s.Next() && w.keyword() == "NODATA" {
		return nil, nil
	}
	w.s.Back()

	density := w.quantities[0]
	densities := make([]float64, len(w.bins.omega))
	moments := make([]circular, len(w.bins.omega))
	for i := range densities {
		row, err := w.s.Values(len(w.quantities), "a density, direction or spread")
		if err != nil {
			return nil, err
		}
		densities[i] = density.orZero(row[0]) * density.scale
		moments[i] = w.moments(row)
	}

	record, err := w.bins.record(time.Time{}, densities)
	if err != nil {
		return nil, start.Errorf("in the table below, %w", err)
	}
	w.setMoments(&record, w.bins.widths, moments)
	return &record, nil
}

// moments returns what one frequency's row of a 1-D file says of its directions.
func (w *swanFile) moments(row []float64) circular {
	bearing, spread := math.NaN(), math.NaN()
	for i, quantity := range w.quantities {
		if row[i] == quantity.exception {
			continue
		}
		switch value := row[i] * quantity.scale; quantity.kind {
		case swanNautical:
			bearing = value
		case swanCartesian:
			bearing = bearingOf(value)
		case swanSpread:
			spread = value
		case swanPower:
			spread = spreadOfPower(value)
		}
	}
	return fromSpread(bearing, spread)
}

// spreadOfPower returns the circular spread √(2(1 − r₁)), in degrees, of cosᵐθ on ±90°.
// Its first moment is r₁ = Γ(m/2 + 1)²/(Γ((m + 1)/2) Γ((m + 3)/2)).
func spreadOfPower(m float64) float64 {
	low, _ := math.Lgamma((m + 1) / 2)
	mid, _ := math.Lgamma(m/2 + 1)
	high, _ := math.Lgamma((m + 3) / 2)
	r1 := math.Exp(2*mid - low - high)
	return math.Sqrt(2*(1-r1)) / wave.Degrees(1)
}
