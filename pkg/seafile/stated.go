package seafile

import (
	"cmp"
	"fmt"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// The named formats each have their usual units, and some repeat them in a header. These functions convert the unit
// that such a header states. Each returns the usual units in one of the stated, and false if it cannot convert it.

// convertUnit returns how many of the wanted unit make one of the stated unit.
func convertUnit(stated, wanted string) (float64, bool) {
	const foot = 0.3048
	scale, ok := map[string]map[string]float64{
		"m2/Hz": {"m2/hz": 1, "cm2/hz": 1e-4, "ft2/hz": foot * foot},
		"m/s":   {"m/s": 1, "kn": wave.Knots(1), "knots": wave.Knots(1)},
		"m":     {"m": 1, "ft": foot},
		"deg":   {"deg": 1, "degr": 1, "degree": 1, "degrees": 1, "rad": 1 / wave.Degrees(1)},
		"m/m":   {"m/m": 1, "ft/ft": 1},
		"rad/m": {"rad/m": 1, "deg/m": wave.Degrees(1), "deg/ft": wave.Degrees(1) / foot},
	}[wanted][table.Fold(stated)]
	return scale, ok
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

// raoUnit returns the m/m or rad/m in one of a unit, written with a blank for the stroke.
func raoUnit(mode ship.Mode, unit string) (float64, bool) {
	units := map[string]float64{"m m": 1, "ft ft": 1}
	if mode >= ship.Roll {
		units = map[string]float64{"rad m": 1, "deg m": wave.Degrees(1)}
	}
	scale, known := units[unit]
	return scale, known
}

func raoUnits(mode ship.Mode) string {
	if mode >= ship.Roll {
		return fmt.Sprintf("%s in deg/m or rad/m", mode)
	}
	return fmt.Sprintf("%s in m/m", mode)
}
