package gaussian

import (
	"math"

	"github.com/upcross/upcross/pkg/wave"
)

// LocalFrame holds the laws of the water's motion relative to the point, normal to the surface and
// along it in the direction of the heading, to first order (Hascoët et al. 2021, Equations 68 to 70).
// These are what a water-entry model takes.
type LocalFrame struct {
	NormalVelocity         Law // w + V·slope, m/s: the relative velocity, not w
	TangentialVelocity     Law // the water's velocity along the heading, less V, m/s
	NormalAcceleration     Law // w_t, m/s²: not the rate of change of the normal velocity
	TangentialAcceleration Law // the water's acceleration along the heading, m/s²
}

// LocalFrame returns the laws in the frame of the surface at the crossings. If the point has
// a Motion, its vertical velocity and acceleration are taken off the normal parts.
func (c *Crossing) LocalFrame() (LocalFrame, error) {
	joint, err := c.Joint(
		c.point.RelativeVelocity(),
		alongHeading("the tangential velocity", c.point.Heading, wave.U, wave.V),
		normalAcceleration(c.point),
		alongHeading("the tangential acceleration", c.point.Heading, wave.UT, wave.VT),
	)
	if err != nil {
		return LocalFrame{}, err
	}

	laws := joint.Marginals()
	frame := LocalFrame{
		NormalVelocity:         laws[0],
		TangentialVelocity:     laws[1],
		NormalAcceleration:     laws[2],
		TangentialAcceleration: laws[3],
	}
	frame.TangentialVelocity.Shift -= c.point.Speed
	return frame, nil
}

// alongHeading returns the component of the vector (x, y) along a heading in rad.
func alongHeading(name string, heading float64, x, y wave.Kinematic) wave.Variable {
	sin, cos := math.Sincos(heading)
	return wave.Combine(name, x.Unit(),
		wave.Term{Weight: withoutNoise(cos, 1), Variable: x},
		wave.Term{Weight: withoutNoise(sin, 1), Variable: y})
}

// normalAcceleration returns the water's vertical acceleration less the point's own.
func normalAcceleration(point wave.Point) wave.Variable {
	terms := []wave.Term{{Weight: 1, Variable: wave.WT}}
	if point.Motion != nil {
		terms = append(terms, wave.Term{Weight: -1, Variable: wave.Derivative(wave.Derivative(point.Motion))})
	}
	return wave.Combine("the normal acceleration", "m/s²", terms...)
}
