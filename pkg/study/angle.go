package study

import (
	"cmp"
	"math"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Angle is a direction of travel, anticlockwise from +x. Make one with [Degrees] or [Radians].
// The zero value is not 0°: it asks for the default of the field that holds it.
type Angle struct {
	degrees, radians float64
	given            bool
}

// Degrees returns the angle of so many degrees.
func Degrees(angle float64) Angle {
	return Angle{degrees: angle, radians: wave.Degrees(angle), given: true}
}

// Radians returns the angle of so many radians.
func Radians(angle float64) Angle {
	// Rounding lets π/2 read as 90°.
	degrees := math.Round(angle/wave.Degrees(1)*1e9) / 1e9
	return Angle{degrees: degrees, radians: angle, given: true}
}

// Degrees returns the angle in degrees.
func (a Angle) Degrees() float64 { return a.degrees }

// Radians returns the angle in radians.
func (a Angle) Radians() float64 { return a.radians }

// or returns the angle, or the default if none was given.
func (a Angle) or(fallback Angle) Angle { return cmp.Or(a, fallback) }

// examine refuses an angle that is not finite, and warns of one that seems to be in the wrong unit.
func (a Angle) examine(name string, notes *Notes) error {
	if err := check.Finite(name, a.degrees, "degrees"); err != nil {
		return err
	}

	// Nobody types more than a full turn in radians, whereas converted degrees never give a round number.
	if math.Abs(a.radians) > 2*math.Pi+0.02 && hasOneDecimalAtMost(a.radians) {
		notes.Warnings.Addf(warning.Suspect,
			"%s is %g radians, more than a full turn, and acts as %.0f°: if degrees were meant, give study.Degrees(%[2]g)",
			name, a.radians, math.Mod(a.degrees, 360))
	}

	// The reverse slip gives a small number of degrees that is a multiple of π/12, to three digits or more.
	twelfths := a.degrees / (math.Pi / 12)
	nearest := math.Round(twelfths)
	isMultiple := nearest != 0 && math.Abs(nearest) <= 24 && math.Abs(a.degrees-nearest*math.Pi/12) < 0.005
	if isMultiple && !hasOneDecimalAtMost(2*a.degrees) {
		notes.Warnings.Addf(warning.Suspect, "%s is %.5g°, which looks like radians: if %g° was meant, give that",
			name, a.degrees, 15*nearest)
	}
	return nil
}

func hasOneDecimalAtMost(x float64) bool {
	return math.Abs(10*x-math.Round(10*x)) < 1e-9
}
