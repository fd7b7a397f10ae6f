package seafile

import (
	"cmp"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// The named formats each have their usual units, and some repeat them in a header. These functions convert the unit
// that such a header states. Each returns the usual units in one of the stated, and false if it cannot convert it.

// convertUnit returns how many of the wanted unit make one of the stated unit.
func convertUnit(stated, wanted string) (float64, bool) {
	from, ok := vocabulary.ParseUnit(stated)
	to, _ := vocabulary.ParseUnit(wanted)
	if !ok || from.Dimension != to.Dimension || from.Has("deg") && to.Dimension == vocabulary.VarianceDensity {
		return 0, false
	}
	return from.Scale / to.Scale, true
}

// statedDensity converts a variance density to m²/Hz.
func statedDensity(unit string) (float64, bool) { return convertUnit(unit, "m2/Hz") }

// statedSpeed converts a speed to m/s.
func statedSpeed(unit string) (float64, bool) { return convertUnit(unit, "m/s") }

// statedMetres converts a length to m, which it is in if the unit is "".
func statedMetres(unit string) (float64, bool) { return convertUnit(cmp.Or(unit, "m"), "m") }

// statedDegrees converts an angle to degrees, which it is in if the unit is "".
func statedDegrees(unit string) (float64, bool) { return convertUnit(cmp.Or(unit, "deg"), "deg") }

// statedRAOUnit converts a mode's RAO to m/m or rad/m.
func statedRAOUnit(mode ship.Mode, unit string) (float64, bool) {
	return convertUnit(unit, mode.Unit()+"/m")
}

func raoUnits(mode ship.Mode) string {
	if mode >= ship.Roll {
		return fmt.Sprintf("%s in deg/m or rad/m", mode)
	}
	return fmt.Sprintf("%s in m/m", mode)
}

// isGravityInSI tells whether a solver's gravity is in m/s². It is often the one sign of a file's system of units.
func isGravityInSI(gravity float64) bool { return math.Abs(gravity/wave.Gravity-1) <= 0.02 }
