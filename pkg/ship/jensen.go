package ship

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Jensen is the closed-form heave and pitch of a box-shaped hull in deep water (Jensen, Mansour and
// Olsen 2004), with its origin amidships. It is a stand-in for a ship whose RAOs are not known.
// The authors give amplitudes; the phases here solve their equation of motion, with added mass equal to displaced mass.
type Jensen struct {
	Length  float64 // m
	Breadth float64 // at the waterline, m
	Draught float64 // m
	Block   float64 // block coefficient; the box is Block·Breadth wide

	// InPhase leaves out the phase lag of the equation of motion and keeps the amplitudes. Heave then follows the
	// mean elevation along the hull without delay, and pitch follows its mean slope.
	InPhase bool
}

// Response returns the heave and pitch. The other modes are 0.
func (j Jensen) Response(c wave.Component) Response {
	if c.Omega == 0 {
		return Response{Heave: 1}
	}

	along := c.K * math.Cos(waveAngle(c)) // the wavenumber along the hull
	excitation, stiffness := j.sectionForces(c)
	section := complex(math.Exp(-math.Abs(along)*j.Draught), 0) * excitation / stiffness
	if j.InPhase {
		section = complex(cmplx.Abs(section), 0)
	}

	mean, moment := alongHull(along * j.Length / 2)
	return Response{
		Heave: section * complex(mean, 0),
		Pitch: section * complex(0, 6/j.Length*moment),
	}
}

// sectionForces returns the two sides of a section's equation of motion, both over its hydrostatic stiffness:
//
//	excitation = 1 − kT + iA²/(kB|α|³),  stiffness = 1 − 2kTα² + iA²/(kBα|α|),
//
// where α = ωe/ω, and A = 2 sin(kBα²/2) exp(−kTα²) is the amplitude of the waves that a unit heave radiates.
func (j Jensen) sectionForces(c wave.Component) (excitation, stiffness complex128) {
	k := c.Omega * c.Omega / wave.Gravity
	alpha := c.Encounter / c.Omega
	kB := k * j.Block * j.Breadth
	kT := k * j.Draught

	excitation = complex(1-kT, 0)
	stiffness = complex(1-2*kT*alpha*alpha, 0)
	if alpha == 0 {
		return excitation, stiffness
	}

	radiated := 2 * math.Sin(kB*alpha*alpha/2) * math.Exp(-kT*alpha*alpha)
	damping := radiated * radiated / (kB * alpha * alpha)
	excitation += complex(0, damping/math.Abs(alpha))
	stiffness += complex(0, math.Copysign(damping, alpha))
	return excitation, stiffness
}

// alongHull returns sin z/z and (sin z − z cos z)/z², by series where they would cancel.
func alongHull(z float64) (mean, moment float64) {
	zz := z * z
	if zz < 1e-3 {
		mean = 1 - zz/6*(1-zz/20*(1-zz/42))
		moment = z / 3 * (1 - zz/10*(1-zz/28*(1-zz/54)))
		return mean, moment
	}

	sin, cos := math.Sincos(z)
	return sin / z, (sin - z*cos) / zz
}

// Check refuses a dimension that is out of range, and modes other than heave and pitch.
func (j Jensen) Check(_ wave.Sea, _ wave.Point, modes ...Mode) error {
	for _, mode := range modes {
		if mode != Heave && mode != Pitch {
			return fmt.Errorf("the closed-form ship has heave and pitch but no %s: "+
				"keep to the centreline, or give a table of RAOs", mode)
		}
	}
	return check.First(
		check.Positive("the ship's length", j.Length, "m"),
		check.Positive("the ship's breadth", j.Breadth, "m"),
		check.Positive("the ship's draught", j.Draught, "m"),
		check.Between("the block coefficient", j.Block, "", 0.1, 1))
}
