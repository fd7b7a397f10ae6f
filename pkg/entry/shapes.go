package entry

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
)

func checkLength(name string, length float64) error {
	return check.Between(name, length, "m", 1e-6, 1e6)
}

// Wedge is a symmetric V with a sharp chine on each side.
type Wedge struct {
	Deadrise float64 // angle of each side to the horizontal, rad
	Breadth  float64 // from chine to chine, m
}

// Outline returns the point in m and its derivative at u, from 0 to 1.
func (w Wedge) Outline(u float64) (x, z, dx, dz float64) {
	x = (u - 0.5) * w.Breadth
	slope := math.Copysign(math.Tan(w.Deadrise), x)
	return x, slope * x, w.Breadth, slope * w.Breadth
}

// Corners returns the keel's u.
func (Wedge) Corners() []float64 { return []float64{0.5} }

// Validate reports a parameter that is out of range.
func (w Wedge) Validate() error {
	return check.First(checkDeadrise(w.Deadrise), checkLength("the wedge's breadth", w.Breadth))
}

func checkDeadrise(deadrise float64) error {
	if err := check.Between("the deadrise", deadrise, "rad", 0.001, 1.5); err != nil {
		return fmt.Errorf("%w (wave.Degrees converts)", err)
	}
	return nil
}

// Circle is a circular cylinder, such as a brace or a bulb.
type Circle struct {
	Radius float64 // m
}

// Outline returns the point in m and its derivative at u, from 0 to 1, on the lower half.
func (c Circle) Outline(u float64) (x, z, dx, dz float64) {
	sin, cos := math.Sincos(math.Pi * (u - 0.5))
	x = c.Radius * sin
	z = c.Radius * sin * sin / (1 + cos) // R(1 − cos), without its cancellation near the keel
	return x, z, math.Pi * c.Radius * cos, math.Pi * c.Radius * sin
}

// Validate reports a radius that is out of range.
func (c Circle) Validate() error { return checkLength("the circle's radius", c.Radius) }

// Parabola is the section z = x²/2R with a sharp edge on each side.
type Parabola struct {
	Radius  float64 // R, of curvature at the keel, m
	Breadth float64 // from edge to edge, m
}

// Outline returns the point in m and its derivative at u, from 0 to 1.
func (p Parabola) Outline(u float64) (x, z, dx, dz float64) {
	x = (u - 0.5) * p.Breadth
	return x, x * x / (2 * p.Radius), p.Breadth, p.Breadth * x / p.Radius
}

// Validate reports a parameter that is out of range.
func (p Parabola) Validate() error {
	return check.First(
		checkLength("the parabola's radius", p.Radius),
		checkLength("the parabola's breadth", p.Breadth),
	)
}

// NACA is a symmetric four-digit foil with its chord level and its nose towards −x.
type NACA struct {
	Thickness float64 // as a share of the chord: 0.28 for NACA 0028
	Chord     float64 // m
}

// Outline returns the point in m and its derivative at u, from 0 to 1. Taking x as u² makes the nose smooth in u.
func (n NACA) Outline(u float64) (x, z, dx, dz float64) {
	// At s chords from the nose, the half-thickness is 5·Thickness·Chord·(a₀√s + a₁s + a₂s² + a₃s³ + a₄s⁴).
	const a0, a1, a2, a3, a4 = 0.2969, -0.1260, -0.3516, 0.2843, -0.1015
	s := u * u
	scale := -5 * n.Thickness * n.Chord
	z = scale * (a0*u + s*(a1+s*(a2+s*(a3+s*a4))))
	dz = scale * (a0 + 2*u*(a1+s*(2*a2+s*(3*a3+s*4*a4))))
	return n.Chord * s, z, 2 * n.Chord * u, dz
}

// Validate reports a parameter that is out of range.
func (n NACA) Validate() error {
	return check.First(
		check.Between("the foil's thickness, as a share of its chord,", n.Thickness, "", 0.01, 0.99),
		checkLength("the foil's chord", n.Chord),
	)
}

// Offsets returns the symmetric hull section that is straight between half-breadths at rising heights, both in m,
// from the keel up. The first half-breadth must be 0. It copies its arguments.
func Offsets(halfBreadths, heights []float64) Section {
	return offsets{halfBreadths: slices.Clone(halfBreadths), heights: slices.Clone(heights)}
}

// offsets gives each straight segment an equal range of u, with the keel at u = ½.
type offsets struct{ halfBreadths, heights []float64 }

func (o offsets) Outline(u float64) (x, z, dx, dz float64) {
	segments := len(o.heights) - 1 // on each side
	side := math.Copysign(1, u-0.5)
	along := math.Abs(2*u-1) * float64(segments)
	i := min(int(along), segments-1)
	fraction := along - float64(i)

	out := o.halfBreadths[i+1] - o.halfBreadths[i]
	up := o.heights[i+1] - o.heights[i]
	x = side * (o.halfBreadths[i] + fraction*out)
	z = o.heights[i] + fraction*up

	pace := 2 * float64(segments) // segments per unit of u
	return x, z, pace * out, side * pace * up
}

func (o offsets) Corners() []float64 {
	segments := 2 * (len(o.heights) - 1) // on both sides
	corners := make([]float64, segments-1)
	for i := range corners {
		corners[i] = float64(i+1) / float64(segments)
	}
	return corners
}

func (o offsets) Validate() error {
	if len(o.halfBreadths) != len(o.heights) || len(o.heights) < 2 {
		return fmt.Errorf("the section has %d half-breadths and %d heights: give two or more of each, in pairs",
			len(o.halfBreadths), len(o.heights))
	}
	if o.halfBreadths[0] != 0 {
		return fmt.Errorf("the first half-breadth is %g m: start at the keel, with 0", o.halfBreadths[0])
	}
	for i := range o.heights {
		if err := o.validateOffset(i); err != nil {
			return fmt.Errorf("offset %d: %w", i+1, err)
		}
	}
	return nil
}

func (o offsets) validateOffset(i int) error {
	err := check.First(
		check.AtLeast("the half-breadth", o.halfBreadths[i], "m", 0),
		check.Finite("the height", o.heights[i], "m"),
	)
	if err != nil {
		return err
	}
	if i > 0 && o.heights[i] <= o.heights[i-1] {
		return fmt.Errorf("the height %g m follows %g m: give rising heights, as a flat bottom meets an infinite force",
			o.heights[i], o.heights[i-1])
	}
	return nil
}
