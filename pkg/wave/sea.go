// Package wave states the problem that every other package answers: a [Sea], a [Point] that
// moves through it, and each [Variable] of interest there.
//
// A wave component is Re{A exp(i(ωt − kx cosθ − ky sinθ))}, with z up. Directions are in radians,
// anticlockwise from +x, and say where waves and points travel to. Units are SI.
package wave

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/dispersion"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
)

const (
	// Gravity is the acceleration of gravity, m/s².
	Gravity = dispersion.Gravity
	// Deep is the depth of water so deep that no wave feels the bottom.
	Deep = math.MaxFloat64
)

// Degrees converts an angle in degrees to radians.
func Degrees(angle float64) float64 { return angle / 180 * math.Pi }

// Knots converts a speed in knots to m/s.
func Knots(speed float64) float64 { return speed * 1852 / 3600 }

// Sea is a stationary random sea. [Superpose] makes one of several, such as a wind sea and a swell.
type Sea struct {
	Spectrum  spectrum.Spectrum
	Spreading spectrum.Spreading // nil for a long-crested sea
	Direction float64            // where the waves travel to, rad; the spreading's angles count from it
	Depth     float64            // m, or Deep
}

// IsDeep tells whether the depth is [Deep] or infinite.
func (s Sea) IsDeep() bool { return s.Depth >= Deep }

// Validate reports a part of the sea that is missing or out of range.
func (s Sea) Validate() (err error) {
	defer parallel.Recover(&err)
	if _, err := spectrum.Moment(s.Spectrum, 0); err != nil {
		return err
	}
	return s.validateSetting()
}

// validateSetting checks all but the spectrum.
func (s Sea) validateSetting() error {
	if !(s.Depth > 0) {
		return fmt.Errorf("the depth is %g m: give a depth above 0, or wave.Deep for deep water", s.Depth)
	}
	return check.First(check.Finite("the wave direction", s.Direction, "rad"), validateSpreading(s.Spreading))
}

func validateSpreading(d spectrum.Spreading) error {
	if d == nil {
		return nil
	}
	if err := d.Validate(); err != nil {
		return err
	}

	breaks := d.Breaks()
	valid := len(breaks) >= 2 && breaks[len(breaks)-1]-breaks[0] <= 2*math.Pi+1e-9
	for i := 1; i < len(breaks); i++ {
		valid = valid && breaks[i] > breaks[i-1]
	}
	if !valid {
		return errors.New("the spreading's Breaks must be two or more ascending angles, in radians, " +
			"that span at most 2π")
	}
	return nil
}
