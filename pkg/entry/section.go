package entry

import (
	"errors"
	"fmt"
	"math"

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

// corners returns the section's corners, if it declares any.
func corners(s Section) []float64 {
	if cornered, ok := s.(interface{ Corners() []float64 }); ok {
		return cornered.Corners()
	}
	return nil
}

// cornerAngle is the least jump of the tangent, in rad, that makes a corner.
const cornerAngle = 1e-7

// tangentAngle is the outline's angle to the horizontal at u, which rises with u on a convex section.
func tangentAngle(s Section, u float64) float64 {
	_, _, dx, dz := s.Outline(u)
	return math.Atan2(dz, dx)
}

// bracketAngle returns two neighbouring values of u between which the tangent reaches an angle.
// At a corner they lie on its two sides.
func bracketAngle(s Section, angle float64) (below, above float64) {
	const bisections = 50
	above = 1
	for range bisections {
		middle := (below + above) / 2
		if tangentAngle(s, middle) < angle {
			below = middle
		} else {
			above = middle
		}
	}
	return below, above
}

// isCorner tells whether the tangent jumps between two neighbouring values of u.
func isCorner(s Section, below, above float64) bool {
	return tangentAngle(s, above)-tangentAngle(s, below) > cornerAngle
}

// curvatureRadius returns ds/dθ at u, in m, where s is the length along the outline and θ the tangent's angle.
func curvatureRadius(s Section, u float64) float64 {
	const step = 1e-5
	low := max(u-step, 0)
	high := min(u+step, 1)
	_, _, dx, dz := s.Outline(u)
	return math.Hypot(dx, dz) * (high - low) / (tangentAngle(s, high) - tangentAngle(s, low))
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
	previous := math.Inf(-1)
	for i := range samples + 1 {
		u := float64(i) / samples
		x, z, dx, dz := s.Outline(u)
		if err := check.Finite(fmt.Sprintf("the outline at u = %g", u), x+z+dx+dz, "m"); err != nil {
			return err
		}
		angle := math.Atan2(dz, dx)
		if angle < previous-1e-9 {
			return fmt.Errorf("the section is not convex at x = %.4g m, z = %.4g m: "+
				"smooth it, or end it below the flare", x, z)
		}
		previous = angle
	}

	if tangentAngle(s, 0) >= 0 || tangentAngle(s, 1) <= 0 {
		return errors.New("the section has no lowest point between its ends: " +
			"give an outline that falls from the left end and rises to the right")
	}
	return nil
}
