package wave

import (
	"github.com/upcross/upcross/internal/support/check"
)

// Point is the place whose crossings are counted. The zero value rests on the mean surface.
type Point struct {
	Level   float64 // mean height above the still surface, m; negative for a keel
	Speed   float64 // m/s; may be negative
	Heading float64 // where the point travels to, rad; π from the sea's direction is head seas
	// Motion is the point's upward displacement in m as the waves move it, such as a ship's bow has.
	// Nil keeps the point at its level.
	Motion Variable
}

// Validate reports a field that is out of range.
func (p Point) Validate() error {
	return check.First(
		check.Finite("the level", p.Level, "m"),
		check.Between("the speed", p.Speed, "m/s", -1e4, 1e4),
		check.Finite("the heading", p.Heading, "rad"),
	)
}

// RelativeMotion is the elevation less the point's Motion, in m. The point enters
// the water when this rises through the point's Level: that is an up-crossing.
func (p Point) RelativeMotion() Variable {
	return Combine("relative_motion", "m", p.relativeTerms()...)
}

// RelativeVelocity is the rate of change of [Point.RelativeMotion], in m/s: at a crossing, the speed of entry.
func (p Point) RelativeVelocity() Variable {
	return Combine("relative_velocity", "m/s", Term{1, Derivative(p.RelativeMotion())})
}

func (p Point) relativeTerms() []Term {
	if p.Motion == nil {
		return []Term{{1, Eta}}
	}
	if m, monitors := p.Motion.(monitor); monitors {
		return []Term{{1, m.variable}}
	}
	return []Term{{1, Eta}, {-1, p.Motion}}
}

// Monitor returns the point with its crossings counted on another variable than the surface, such as a stress or a
// diffracted elevation. The point's Level is then in that variable's unit. It replaces any Motion by one that
// makes [Point.RelativeMotion] equal to v, and [Point.RelativeVelocity] equal to its rate of change.
func (p Point) Monitor(v Variable) Point {
	p.Motion = monitor{wrapping: wrap(Combine("monitored", "m", Term{1, Eta}, Term{-1, v})), variable: v}
	return p
}

// monitor is the Motion of a point that monitors a variable.
type monitor struct {
	wrapping
	variable Variable
}

// Monitored returns the variable whose crossings are counted.
func (m monitor) Monitored() Variable { return m.variable }
