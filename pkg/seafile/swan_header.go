package seafile

import (
	"time"

	"github.com/upcross/upcross/pkg/warning"
)

const maxSWANFrequencies = 2000

// readHeader reads the sections from the title down to QUANT, the last.
func (w *swanFile) readHeader() error {
	for w.s.Next() {
		if w.keyword() == "SWAN" {
			break
		}
	}

	for {
		err := w.s.Need("the header's QUANT section")
		if err != nil {
			return err
		}

		switch keyword := w.keyword(); keyword {
		case "TIME":
			w.timed = true
			_, err = w.count("the time coding option", 6)
		case "LOCATIONS", "LONLAT":
			err = w.readPlaces(keyword == "LONLAT")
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

// readPlaces reads each place's x and y, which are its longitude and latitude if the run is spherical.
func (w *swanFile) readPlaces(spherical bool) error {
	places, err := w.count("the number of locations", maxRecords)
	if err != nil {
		return err
	}
	w.places = places
	w.positions = nil

	for range places {
		if err := w.s.Need("a location's coordinates"); err != nil {
			return err
		}
		row := w.s.Words()
		y, err := row.Float(1, "a location's coordinates")
		if err != nil {
			return err
		}

		at := unknownPosition
		if x, ok := w.file.Number(row.Field(0)); ok && spherical {
			at = position{latitude: y, longitude: x}
		}
		w.positions = append(w.positions, at)
	}
	return nil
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
	w.bins, err = newBins(frequencies, Hertz)
	if err != nil {
		return start.Errorf("in the list below, %w", err)
	}

	if keyword == "RFREQ" {
		w.warnf(warning.Assumed,
			"the frequencies are relative to the current (RFREQ), so speeds and headings count through the water")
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

	w.cartesian = keyword == "CDIR"
	if w.cartesian {
		for j, direction := range bearings {
			bearings[j] = bearingOf(direction)
		}
	}

	w.rose, err = newRose(bearings)
	if err != nil {
		return start.Errorf("in the list below, %w", err)
	}
	return nil
}
