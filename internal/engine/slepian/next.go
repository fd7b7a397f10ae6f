package slepian

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
)

// Next returns the time in s from the crossing to the next up-crossing faster than threshold m/s, if the record holds one.
func (f *Factor) Next(sources []float64, threshold float64) (time float64, found bool) {
	y0, d0 := 0.0, f.Step*f.Value(sources, Velocity, f.Before)
	for i := range f.After {
		y1, d1 := f.Depth(sources, f.Before+i+1), f.Step*f.Value(sources, Velocity, f.Before+i+1)
		if s, found := firstRise(y0, d0, y1, d1, threshold*f.Step); found {
			return (float64(i) + s) * f.Step, true
		}
		y0, d0 = y1, d1
	}
	return 0, false
}

// firstRise returns where in (0, 1] the cubic with the given values and slopes at its ends first rises through 0 with a slope above least.
func firstRise(y0, d0, y1, d1, least float64) (at float64, found bool) {
	if bulge := (math.Abs(d0) + math.Abs(d1)) * 4 / 27; min(y0, y1) > bulge || max(y0, y1) < -bulge {
		return 0, false
	}
	b, c := 3*(y1-y0)-2*d0-d1, 2*(y0-y1)+d0+d1
	value := func(s float64) float64 {
		if s == 1 {
			return y1 // so that rounding cannot lose a crossing between two steps
		}
		return y0 + s*(d0+s*(b+s*c))
	}
	// The cubic is monotone between its turning points.
	edges := [4]float64{0, 0, 0, 1}
	if discriminant := b*b - 3*c*d0; discriminant > 0 {
		q := -b - math.Copysign(math.Sqrt(discriminant), b)
		first, second := min(max(q/(3*c), 0), 1), min(max(d0/q, 0), 1)
		edges[1], edges[2] = min(first, second), max(first, second)
	}
	for i, low := range edges[:3] {
		if high := edges[i+1]; value(low) < 0 && value(high) >= 0 {
			if s := solve.Root(value, low, high); d0+s*(2*b+3*c*s) > least {
				return s, true
			}
		}
	}
	return 0, false
}
