package spline

import "math"

// Cubic is a polynomial on [0, 1], as its coefficients in rising powers.
type Cubic [4]float64

// Hermite returns the cubic that has the value y0 and the slope d0 at 0, and y1 and d1 at 1.
func Hermite(y0, d0, y1, d1 float64) Cubic {
	return Cubic{y0, d0, 3*(y1-y0) - 2*d0 - d1, 2*(y0-y1) + d0 + d1}
}

// At returns the value at x.
func (c Cubic) At(x float64) float64 { return ((c[3]*x+c[2])*x+c[1])*x + c[0] }

// Slope returns the derivative at x.
func (c Cubic) Slope(x float64) float64 { return c[1] + x*(2*c[2]+3*c[3]*x) }

// MonotoneParts returns ascending points from 0 to 1 between which the cubic does not turn. Some may coincide.
func (c Cubic) MonotoneParts() [4]float64 {
	discriminant := c[2]*c[2] - 3*c[3]*c[1]
	if !(discriminant > 0) {
		return [4]float64{0, 0, 0, 1}
	}

	// These are the roots of the derivative, in the form that does not cancel.
	q := -c[2] - math.Copysign(math.Sqrt(discriminant), c[2])
	first := min(max(q/(3*c[3]), 0), 1)
	second := min(max(c[1]/q, 0), 1)
	return [4]float64{0, min(first, second), max(first, second), 1}
}
