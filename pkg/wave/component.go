package wave

import (
	"math"

	"github.com/upcross/upcross/internal/spectral/dispersion"
)

// Component is one regular wave of unit amplitude, as a point meets it. Phases refer to the elevation at the point.
type Component struct {
	Omega     float64 // frequency in the earth's frame, rad/s
	K         float64 // wavenumber, rad/m
	Direction float64 // where the wave travels to, rad
	Kx, Ky    float64 // wavenumber along x and y, rad/m
	Encounter float64 // ω − V k cos(Direction − Heading), rad/s; negative when the point outruns the wave
	Depth     float64 // the sea's, m
	Speed     float64 // the point's, m/s
	Heading   float64 // the point's, rad
}

// Component returns the wave of frequency omega rad/s that travels to direction rad
// (from +x, not from the sea's direction), as the point meets it.
func (s Sea) Component(p Point, omega, direction float64) Component {
	c := Component{Omega: omega, K: Wavenumber(omega, s.Depth), Depth: s.Depth, Speed: p.Speed, Heading: p.Heading}
	return c.Turned(direction)
}

// Turned returns the same wave travelling to another direction, in rad, without solving the dispersion relation again.
func (c Component) Turned(direction float64) Component {
	sin, cos := sincos(direction)
	c.Direction = direction
	c.Kx = c.K * cos
	c.Ky = c.K * sin

	c.Encounter = c.Omega
	if c.Speed != 0 {
		_, along := sincos(direction - c.Heading)
		c.Encounter -= c.Speed * c.K * along
	}
	return c
}

// sincos is exact at right angles, so that a variable across long crests is zero and not rounding noise.
func sincos(angle float64) (sin, cos float64) {
	const noise = 2e-15
	sin, cos = math.Sincos(angle)
	if math.Abs(sin) < noise {
		sin = 0
	}
	if math.Abs(cos) < noise {
		cos = 0
	}
	return sin, cos
}

// Wavenumber solves ω² = gk tanh(kh) for k in rad/m, given omega in rad/s and a positive depth in m or [Deep].
func Wavenumber(omega, depth float64) float64 { return dispersion.Wavenumber(omega, depth) }

// GroupVelocity returns dω/dk in m/s, given a positive omega in rad/s and a positive depth in m or [Deep].
func GroupVelocity(omega, depth float64) float64 {
	k := Wavenumber(omega, depth)
	if kh := k * depth; kh < dispersion.DeepEnough {
		return omega / k * (0.5 + kh/math.Sinh(2*kh))
	}
	return omega / k / 2
}
