// Package entry gives the loads on a body as it enters the water.
//
// Describe the body's underside as a [Section], such as a [Wedge], a [Circle] or a hull's [Offsets]. [NewWagner] makes
// a load [Model] of it, which gives the force at each depth; you may also write a Model of your own. [Frozen] and
// [Follow] then give the peak force and the impulse of one [Impact], and simulate.Entries gives their laws in a
// random sea. [SlamPressure] is the classical, simpler estimate: a pressure in proportion to the velocity squared.
//
// A section lies in a plane with x to the right and z up. Forces are per metre of span, normal to the
// local surface, and leave out gravity, air and horizontal velocity.
package entry

import (
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
)

// Seawater is the usual density of sea water, kg/m³.
const Seawater = 1025.0

// Motion is how a section's lowest point moves into the undisturbed water at one instant.
type Motion struct {
	Depth        float64 // below the surface, m
	Velocity     float64 // its rate of change, m/s
	Acceleration float64 // m/s²
}

// Model is a law for the force on a section that enters the water. Its methods must be safe to call concurrently.
// The inclination is the section's angle to the local surface in rad, positive when it raises the +x end.
type Model interface {
	// EndDepth returns the depth in m at which the impact is over, or why the model does not hold at this inclination.
	EndDepth(inclination float64) (float64, error)
	// Force returns the force in N/m at a depth from 0 to EndDepth, for an inclination that EndDepth accepts.
	Force(motion Motion, inclination float64) float64
}

// frozenLimit stands for the "much less than 1" of Equation 71.
const frozenLimit = 0.2

// FrozenRatio returns the phase ω̃·ts = 2·height/waveHeight, in rad, through which the waves turn during an
// impact (Hascoët et al. 2021, Equations 71 and 72), given the height of the exposed part of the section and
// that of the waves, both in m. Above 0.2 it also returns a warning that [Frozen] is not to be trusted.
func FrozenRatio(height, waveHeight float64) (ratio float64, warning string, err error) {
	err = check.First(
		check.Positive("the section's height", height, "m"),
		check.Positive("the wave height", waveHeight, "m"),
	)
	if err != nil {
		return 0, "", err
	}

	ratio = 2 * height / waveHeight
	if ratio > frozenLimit {
		warning = fmt.Sprintf("the section is too tall for frozen kinematics: it enters %.3g m into waves of %.3g m, "+
			"which turn through %.2g rad meanwhile (over %g); use the loads with evolving kinematics",
			height, waveHeight, ratio, frozenLimit)
	}
	return ratio, warning, nil
}
