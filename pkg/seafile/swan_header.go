package seafile

import (
	"strings"
	"time"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	maxSWANFrequencies = 2000
	maxSWANQuantities  = 20
)

// readHeader reads the sections from the title down to QUANT, the last.
func (w *swanFile) readHeader() error {
	for w.s.Next() && swanKeyword(w.s) != "SWAN" {
	}
	for {
		err := w.s.Need("the header's QUANT section")
		if err != nil {
			return err
		}
		switch keyword := swanKeyword(w.s); keyword {
		case "TIME":
			w.timed = true
			_, err = w.count("the time coding option", 6)
		case "LOCATIONS", "LONLAT":
			err = w.readPlaces()
		case "AFREQ", "RFREQ":
			err = w.readFrequencies(keyword)
		case "NDIR", "CDIR":
			err = w.readDirections(keyword)
		case "QUANT":
			return w.readQuantities()
		case "ITER":
			err = w.s.Errorf("found ITER, the test output of a stationary run, expected spectra written by SPECOUT")
		default:
			err = w.s.Expected(-1, "TIME, LOCATIONS, LONLAT, AFREQ, RFREQ, NDIR, CDIR or QUANT")
		}
		if err != nil {
			return err
		}
	}
}

// count reads the whole number that opens the next line.
func (w *swanFile) count(what string, most int) (int, error) {
	if err := w.s.Need(what); err != nil {
		return 0, err
	}
	return w.s.Words().Int(0, what, 1, most)
}

// list reads a count and that many numbers.
func (w *swanFile) list(plural, what string, most int) ([]float64, error) {
	n, err := w.count("the number of "+plural, most)
	if err != nil {
		return nil, err
	}
	return w.s.Values(n, what)
}

func (w *swanFile) readPlaces() (err error) {
	w.places, err = w.count("the number of locations", maxRecords)
	for i := 0; i < w.places && err == nil; i++ {
		if err = w.s.Need("a location's coordinates"); err == nil {
			_, err = w.s.Words().Float(1, "a location's coordinates")
		}
	}
	return err
}

func (w *swanFile) readFrequencies(keyword string) error {
	start := w.s.Row
	if w.bins.omega != nil {
		return start.Expected(-1, "one list of frequencies only")
	}
	frequencies, err := w.list("frequencies", "a frequency in Hz", maxSWANFrequencies)
	if err != nil {
		return err
	}
	if w.bins, err = newBins(frequencies, Hertz); err != nil {
		return start.Errorf("in the list below, %w", err)
	}
	if keyword == "RFREQ" {
		w.warnf(warning.Assumed, "the frequencies are relative to the current (RFREQ), so speeds and headings count through the water")
	}
	w.calm, err = w.bins.record(time.Time{}, make([]float64, len(frequencies)))
	return err
}

func (w *swanFile) readDirections(keyword string) error {
	start := w.s.Row
	bearings, err := w.list("directions", "a direction in degrees", maxDirections)
	if err != nil {
		return err
	}
	if keyword == "CDIR" {
		for j, direction := range bearings {
			bearings[j] = bearingOf(direction)
		}
	}
	if w.rose, err = newRose(bearings); err != nil {
		return start.Errorf("in the list below, %w", err)
	}
	return nil
}

func (w *swanFile) readQuantities() error {
	if w.bins.omega == nil {
		return w.s.Expected(-1, "AFREQ or RFREQ before it")
	}
	n, err := w.count("the number of quantities", maxSWANQuantities)
	for i := 0; i < n && err == nil; i++ {
		err = w.readQuantity()
	}
	return err
}

// readQuantity reads three lines: a name, a unit and the value that marks a missing number.
func (w *swanFile) readQuantity() error {
	if err := w.s.Need("a quantity's name"); err != nil {
		return err
	}
	name := swanKeyword(w.s)
	if len(w.quantities) == 0 && name != "VADENS" && name != "ENDENS" {
		return w.s.Expected(-1, "VaDens or EnDens as the first quantity")
	}
	if err := w.s.Need("a unit"); err != nil {
		return err
	}
	if unit := swanKeyword(w.s); len(w.quantities) == 0 && (!strings.Contains(unit, "/HZ") || strings.Contains(unit, "/DEG") != (w.rose.columns > 0)) {
		return w.s.Expected(-1, "a density per Hz, and per degree in a 2-D file")
	}
	if name == "ENDENS" {
		w.warnf(warning.Assumed, "energy densities are turned into variance with SWAN's default water density, %d kg/m³", swanWaterDensity)
	}
	err := w.s.Need("an exception value")
	exception, badValue := w.s.Words().Float(0, "an exception value")
	w.quantities = append(w.quantities, swanQuantity{name, exception})
	return check.First(err, badValue)
}
