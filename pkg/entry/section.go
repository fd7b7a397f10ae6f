package entry

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
)

// Section is the convex underside of a two-dimensional body. Its origin does not matter.
// An outline with corners must also have the method
//
//	Corners() []float64   the values of u at which the tangent jumps
type Section interface {
	// Outline returns the point in m, and its derivative by u, as u runs from 0 at the left end to 1 at the right.
	Outline(u float64) (x, z, dx, dz float64)
	// Validate reports a parameter that is out of range.
	Validate() error
}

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
	return c.Radius * sin, c.Radius * sin * sin / (1 + cos), math.Pi * c.Radius * cos, math.Pi * c.Radius * sin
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
	return check.First(checkLength("the parabola's radius", p.Radius), checkLength("the parabola's breadth", p.Breadth))
}

// NACA is a symmetric four-digit foil with its chord level and its nose towards −x.
type NACA struct {
	Thickness float64 // as a share of the chord: 0.28 for NACA 0028
	Chord     float64 // m
}

// Outline returns the point in m and its derivative at u, from 0 to 1. Taking x as u² makes the nose smooth in u.
func (n NACA) Outline(u float64) (x, z, dx, dz float64) {
	const a0, a1, a2, a3, a4 = 0.2969, -0.1260, -0.3516, 0.2843, -0.1015
	s, scale := u*u, -5*n.Thickness*n.Chord
	z = scale * (a0*u + s*(a1+s*(a2+s*(a3+s*a4))))
	dz = scale * (a0 + 2*u*(a1+s*(2*a2+s*(3*a3+s*4*a4))))
	return n.Chord * s, z, 2 * n.Chord * u, dz
}

// Validate reports a parameter that is out of range.
func (n NACA) Validate() error {
	return check.First(
		check.Between("the foil's thickness, as a share of its chord,", n.Thickness, "", 0.01, 0.99),
		checkLength("the foil's chord", n.Chord))
}

// Offsets returns the symmetric hull section that is straight between half-breadths at rising heights, both in m,
// from the keel up. The first half-breadth must be 0. It copies its arguments.
func Offsets(halfBreadths, heights []float64) Section {
	return offsets{slices.Clone(halfBreadths), slices.Clone(heights)}
}

type offsets struct{ y, z []float64 }

func (o offsets) Outline(u float64) (x, z, dx, dz float64) {
	sides := float64(len(o.y) - 1)
	along, side := math.Abs(2*u-1)*sides, math.Copysign(1, u-0.5)
	i := min(int(along), len(o.y)-2)
	share, out, up := along-float64(i), o.y[i+1]-o.y[i], o.z[i+1]-o.z[i]
	return side * (o.y[i] + share*out), o.z[i] + share*up, 2 * sides * out, side * 2 * sides * up
}

func (o offsets) Corners() []float64 {
	corners := make([]float64, 2*len(o.y)-3)
	for i := range corners {
		corners[i] = float64(i+1) / float64(len(corners)+1)
	}
	return corners
}

func (o offsets) Validate() error {
	if len(o.y) != len(o.z) || len(o.y) < 2 {
		return fmt.Errorf("the section has %d half-breadths and %d heights: give two or more of each, in pairs", len(o.y), len(o.z))
	}
	if o.y[0] != 0 {
		return fmt.Errorf("the first half-breadth is %g m: start at the keel, with 0", o.y[0])
	}
	for i := range o.y {
		err := check.First(check.AtLeast("the half-breadth", o.y[i], "m", 0), check.Finite("the height", o.z[i], "m"))
		if err == nil && i > 0 && o.z[i] <= o.z[i-1] {
			err = fmt.Errorf("the height %g m follows %g m: give rising heights, as a flat bottom meets an infinite force", o.z[i], o.z[i-1])
		}
		if err != nil {
			return fmt.Errorf("offset %d: %w", i+1, err)
		}
	}
	return nil
}

// corners returns the section's corners, if it declares any.
func corners(s Section) []float64 {
	if cornered, ok := s.(interface{ Corners() []float64 }); ok {
		return cornered.Corners()
	}
	return nil
}

// tangentAngle is the outline's angle to the horizontal at u, which rises with u on a convex section.
func tangentAngle(s Section, u float64) float64 {
	_, _, dx, dz := s.Outline(u)
	return math.Atan2(dz, dx)
}

// checkSection refuses a section that is missing, not finite, not convex or with no lowest point between its ends.
func checkSection(s Section) error {
	if s == nil {
		return errors.New("the section is missing: give one, such as entry.Circle{Radius: 1}")
	}
	if err := s.Validate(); err != nil {
		return err
	}
	const samples = 2000
	last := math.Inf(-1)
	for i := range samples + 1 {
		u := float64(i) / samples
		x, z, dx, dz := s.Outline(u)
		if err := check.Finite(fmt.Sprintf("the outline at u = %g", u), x+z+dx+dz, "m"); err != nil {
			return err
		}
		angle := math.Atan2(dz, dx)
		if angle < last-1e-9 {
			return fmt.Errorf("the section is not convex at x = %.4g m, z = %.4g m: smooth it, or end it below the flare", x, z)
		}
		last = angle
	}
	if tangentAngle(s, 0) >= 0 || last <= 0 {
		return errors.New("the section has no lowest point between its ends: give an outline that falls from the left end and rises to the right")
	}
	return nil
}
