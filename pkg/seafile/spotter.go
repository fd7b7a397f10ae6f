package seafile

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"time"
)

// spotterSpectrum is one spectrum of a Sofar Spotter buoy, from either kind of file. NaN is missing.
type spotterSpectrum struct {
	time                      time.Time
	frequency, width, density []float64 // Hz, Hz, m²/Hz
	a1, b1, a2, b2            []float64 // anticlockwise from east, where the waves travel to
}

func (r *reading) addSpotter(s spotterSpectrum) error {
	n := len(s.frequency)
	anyMissing := slices.ContainsFunc(slices.Concat(s.frequency, s.width, s.density), math.IsNaN)
	if n == 0 || len(s.density) < n || anyMissing {
		r.Missing++
		return nil
	}
	if len(s.density) != n || len(s.width) != n && len(s.width) != 0 {
		return fmt.Errorf("found %d frequencies, %d bin widths and %d densities, expected as many of each",
			n, len(s.width), len(s.density))
	}

	b, err := s.bins()
	if err != nil {
		return err
	}
	record, err := b.record(s.time, s.density)
	if err != nil {
		return err
	}

	// The bearing α is 270° less the Cartesian direction θ, so e^(iα) = −i·e^(−iθ) and e^(2iα) = −e^(−2iθ).
	moments := make([]circular, n)
	for i := range moments {
		moments[i].first = -1i * cmplx.Conj(pairAt(s.a1, s.b1, i))
		moments[i].second = -cmplx.Conj(pairAt(s.a2, s.b2, i))
	}
	r.setMoments(&record, b.widths, moments)
	return r.add(record)
}

// bins returns the frequencies, with the buoy's own widths if the file gives them.
func (s spotterSpectrum) bins() (bins, error) {
	b, err := newBins(s.frequency, Hertz)
	if err != nil {
		return bins{}, err
	}
	for i, width := range s.width {
		if width <= 0 || width > maxFrequency {
			return bins{}, fmt.Errorf("found the bin width %g Hz, expected one above 0 and up to %g",
				width, float64(maxFrequency))
		}
		b.widths[i] = width * b.unit
	}
	return b, nil
}

// pairAt returns a[i] + i·b[i], or NaN if either list is too short.
func pairAt(a, b []float64, i int) complex128 {
	if i >= len(a) || i >= len(b) {
		return cmplx.NaN()
	}
	return complex(a[i], b[i])
}

// describeSpotter gives the account of a file, given the names that it uses for its frequencies and its times.
func (r *reading) describeSpotter(frequencies, times string) {
	say(&r.Reading, "The file is read as %s: varianceDensity in m²/Hz against %s in Hz, "+
		"with the bin widths df where they are given, at the times of %s.", r.Format, frequencies, times)
	if slices.ContainsFunc(r.Records, Record.Directional) {
		say(&r.Reading, "Directions come from the moments a1, b1, a2 and b2, which are anticlockwise from east, "+
			"going to.")
	}
}
