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
	sin, cos := math.Sincos(c.point.Heading)
	along := func(name string, x, y wave.Kinematic) wave.Variable {
		return wave.Combine(name, x.Unit(), wave.Term{Weight: withoutNoise(cos, 1), Variable: x}, wave.Term{Weight: withoutNoise(sin, 1), Variable: y})
	}
	normal := []wave.Term{{Weight: 1, Variable: wave.WT}}
	if c.point.Motion != nil {
		normal = append(normal, wave.Term{Weight: -1, Variable: wave.Derivative(wave.Derivative(c.point.Motion))})
	}
	joint, err := c.Joint(c.point.RelativeVelocity(), along("the tangential velocity", wave.U, wave.V),
		wave.Combine("the normal acceleration", "m/s²", normal...), along("the tangential acceleration", wave.UT, wave.VT))
	if err != nil {
		return LocalFrame{}, err
	}
	laws := joint.Marginals()
	laws[1].Shift -= c.point.Speed
	return LocalFrame{laws[0], laws[1], laws[2], laws[3]}, nil
}
