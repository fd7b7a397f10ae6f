package spectrum

import (
	"errors"
	"fmt"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/check"
)

// Func returns the spectrum of your own formula, which gives the density in m² s/rad at omega rad/s and must be
// safe to call concurrently. The spectrum is 0 outside the band from low to high rad/s, and high may be +Inf.
//
// List in kinks any frequency at which the formula has a corner, a jump, or a peak narrower than about 1%.
func Func(density func(omega float64) float64, low, high float64, kinks ...float64) Spectrum {
	if density == nil {
		return invalid{errors.New("the spectrum's formula is nil: give a function of the frequency")}
	}
	if err := checkBand(low, high); err != nil {
		return invalid{err}
	}
	for _, kink := range kinks {
		if !(kink >= low && kink <= high) {
			return invalid{fmt.Errorf("the kink at %g rad/s is outside the band: give one from %g to %g rad/s",
				kink, low, high)}
		}
	}

	// An integral starts from the breaks, and would step over a peak if they were far apart.
	breaks := slices.Clone(kinks)
	for omega := 0.1; omega < 10; omega *= 1.15 {
		breaks = append(breaks, omega)
	}
	return &formula{density, quadrature.Clip(breaks, low, high)}
}

func checkBand(low, high float64) error {
	if err := check.AtLeast("the band's lower end", low, "rad/s", 0); err != nil {
		return err
	}
	if !(high > low) {
		return fmt.Errorf("the band runs from %g to %g rad/s: give an upper end above the lower", low, high)
	}
	return nil
}

type formula struct {
	density func(omega float64) float64
	breaks  []float64
}

// Density does not ask the formula about 0 rad/s, where most formulas divide by zero.
func (f *formula) Density(omega float64) float64 {
	if omega <= 0 || omega < f.breaks[0] || omega > f.breaks[len(f.breaks)-1] {
		return 0
	}
	return f.density(omega)
}

func (f *formula) Breaks() []float64 { return slices.Clone(f.breaks) }

func (*formula) Validate() error { return nil }
