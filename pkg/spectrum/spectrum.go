// Package spectrum describes how a sea's variance is shared between frequencies and directions.
//
// Spectra are one-sided, in m² s/rad against angular frequency in rad/s.
// Constructors return no error, so that they nest; a bad argument is reported by
// Validate, which every calculation in this module calls first.
package spectrum

import (
	"errors"
	"math"

	"github.com/upcross/upcross/internal/support/parallel"
)

// Spectrum is a one-sided variance density of the surface elevation.
type Spectrum interface {
	// Density returns the variance density in m² s/rad at omega rad/s, and 0 outside the band.
	Density(omega float64) float64
	// Breaks returns ascending frequencies in rad/s. The first and last bound the band,
	// and the last may be +Inf. Between neighbours the density is smooth.
	Breaks() []float64
	// Validate reports a parameter that is out of range.
	Validate() error
}

// Limits returns the ends of the spectrum's band in rad/s. High is +Inf for a spectrum with no upper cut.
func Limits(s Spectrum) (low, high float64) {
	breaks := s.Breaks()
	return breaks[0], breaks[len(breaks)-1]
}

// invalid carries a constructor's error to Validate.
type invalid struct{ err error }

func (invalid) Density(float64) float64 { return 0 }
func (invalid) Breaks() []float64       { return []float64{0, math.Inf(1)} }
func (s invalid) Validate() error       { return s.err }

func validate(s Spectrum) (err error) {
	defer parallel.Recover(&err)
	if s == nil {
		return errors.New("the spectrum is missing: give one, such as spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}")
	}
	if err := s.Validate(); err != nil {
		return err
	}

	breaks := s.Breaks()
	ascending := len(breaks) >= 2 && breaks[0] >= 0
	for i := 1; i < len(breaks); i++ {
		ascending = ascending && breaks[i] > breaks[i-1]
	}
	if !ascending {
		return errors.New("the spectrum's Breaks must be two or more ascending frequencies, none negative")
	}
	return nil
}
