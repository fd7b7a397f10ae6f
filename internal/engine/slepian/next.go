package slepian

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/numeric/spline"
)

// Next returns the time in s from the crossing to the next up-crossing faster than threshold m/s,
// if the record holds one.
func (f *Factor) Next(sources []float64, threshold float64) (time float64, found bool) {
	// Each step is a cubic through the depths y at its ends, whose slopes d are per step.
	y0 := 0.0
	d0 := f.Step * f.Value(sources, Velocity, f.Before)
	for step := range f.After {
		end := f.Before + step + 1
		y1 := f.Depth(sources, end)
		d1 := f.Step * f.Value(sources, Velocity, end)

		fraction, found := firstRise(y0, d0, y1, d1, threshold*f.Step)
		if found {
			return (float64(step) + fraction) * f.Step, true
		}
		y0, d0 = y1, d1
	}
	return 0, false
}

// firstRise returns where in (0, 1] a cubic first rises through 0 with a slope above leastSlope.
// The cubic has the value y0 and the slope d0 at 0, and y1 and d1 at 1.
func firstRise(y0, d0, y1, d1, leastSlope float64) (at float64, found bool) {
	// The slopes can take the cubic this far beyond the range of its two end values.
	bulge := (math.Abs(d0) + math.Abs(d1)) * 4 / 27
	if min(y0, y1) > bulge || max(y0, y1) < -bulge {
		return 0, false
	}

	cubic := spline.Hermite(y0, d0, y1, d1)
	value := func(s float64) float64 {
		if s == 1 {
			return y1 // so that rounding cannot lose a crossing between two steps
		}
		return cubic.At(s)
	}

	edges := cubic.MonotoneParts()
	for i := range len(edges) - 1 {
		low, high := edges[i], edges[i+1]
		if value(low) < 0 && value(high) >= 0 {
			root := solve.Root(value, low, high)
			if cubic.Slope(root) > leastSlope {
				return root, true
			}
		}
	}
	return 0, false
}
