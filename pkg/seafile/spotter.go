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
	if n == 0 || len(s.density) < n || slices.ContainsFunc(slices.Concat(s.frequency, s.width, s.density), math.IsNaN) {
		r.Missing++
		return nil
	}
	if len(s.density) != n || len(s.width) != n && len(s.width) != 0 {
		return fmt.Errorf("found %d frequencies, %d bin widths and %d densities, expected as many of each", n, len(s.width), len(s.density))
	}
	b, err := newBins(s.frequency, Hertz)
	if err != nil {
		return err
	}
	for i, width := range s.width {
		if width <= 0 || width > maxFrequency {
			return fmt.Errorf("found the bin width %g Hz, expected one above 0 and up to %g", width, float64(maxFrequency))
		}
		b.widths[i] = width * b.unit
	}
	record, err := b.record(s.time, s.density)
	if err != nil {
		return err
	}
	moments := make([]circular, n)
	for i := range moments {
		// The bearing is 270° less the Cartesian direction.
		moments[i] = circular{-1i * cmplx.Conj(pairAt(s.a1, s.b1, i)), -cmplx.Conj(pairAt(s.a2, s.b2, i))}
	}
	r.setMoments(&record, b, moments)
	return r.add(record)
}

func pairAt(a, b []float64, i int) complex128 {
	if i >= len(a) || i >= len(b) {
		return cmplx.NaN()
	}
	return complex(a[i], b[i])
}
