package quadratic

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// ErrCalm is returned for a sea with no energy, which has no Gauss grid.
var ErrCalm = errors.New("the sea is calm")

const (
	firstDirections  = 8
	finestDirections = 128
	// directionTolerance is the change in the extrapolated standard cumulants, as a share of the largest,
	// at which doubling stops. The error that is left is about a tenth of it.
	directionTolerance = 3e-3
	// leastSkewness is that against which errors are judged where a ship's phases cancel its own skewness.
	leastSkewness = 0.05
)

// Leading is [Problem.Leading] for built-in variables at a point that keeps its height.
func Leading(
	ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Kinematic, frequencies, directions int,
) (c Cumulants, used int, doubts warning.List, err error) {
	p := &Problem{Sea: sea, Point: point}
	return p.Leading(ctx, ExpandKinematics(variables...), frequencies, directions)
}

// Leading is [Grid.Leading] for some of the problem's signals. With 0 directions it gives the limit of continuous
// spreading: it doubles them, and extrapolates an error that falls as 1/Q². It returns the most directions that it
// used, and any warning.
func (p *Problem) Leading(
	ctx context.Context, signals []Variable, frequencies, directions int,
) (c Cumulants, used int, doubts warning.List, err error) {
	on := func(count int) (Cumulants, error) {
		grid, err := p.Grid(Size{Frequencies: frequencies, Directions: count, Continuous: directions == 0})
		if err != nil {
			return Cumulants{}, err
		}
		used = grid.Q
		return grid.Leading(ctx, signals)
	}
	if directions > 0 || sectors.Fixed(p.Sea) > 0 {
		c, err = on(directions)
		return c, used, nil, err
	}

	var coarse Cumulants
	change := math.Inf(1)
	for q := firstDirections; q <= finestDirections && change > directionTolerance; q *= 2 {
		// A narrow lobe may fall between few directions, so only the last errors count.
		fine, err := on(p.doubling(q))
		if err != nil && (q >= finestDirections/2 || ctx.Err() != nil) {
			return Cumulants{}, 0, nil, err
		}
		if err == nil && coarse.N > 0 {
			limit := extrapolate(coarse, fine)
			if c.N > 0 {
				change = p.distance(c, limit)
			}
			c = limit
		}
		coarse = fine
	}
	if change > skewnessTolerance {
		doubts.Addf(warning.Unconverged, "the cumulants have not converged at %d directions: "+
			"the last doubling moved them by %.1f%%", used, 100*min(change, 1))
	}
	return c, used, doubts, nil
}

// doubling returns about so many directions, such that twice as many halve every sector. Count is a power of two.
func (p *Problem) doubling(count int) int {
	spread := p.directionsFor(1) - p.directionsFor(0)
	first := (firstDirections + spread - 1) / spread
	return p.directionsFor(first * count / firstDirections)
}

func extrapolate(coarse, fine Cumulants) Cumulants {
	limit := NewCumulants(fine.N)
	floats.AddScaled(floats.ScaleTo(limit.Second, 4.0/3, fine.Second), -1.0/3, coarse.Second)
	floats.AddScaled(floats.ScaleTo(limit.Third, 4.0/3, fine.Third), -1.0/3, coarse.Third)
	return limit
}

// distance is the largest change in a variance, as a share of itself, or in a standard third cumulant,
// as a share of the largest.
func (p *Problem) distance(a, b Cumulants) float64 {
	var variance, third float64
	largest := math.SmallestNonzeroFloat64
	if p.resolution != nil {
		largest = leastSkewness
	}

	for x := range b.N {
		if b.Covariance(x, x) > 0 {
			variance = max(variance, relativeGap(a.Covariance(x, x), b.Covariance(x, x)))
		}
		for y := range x + 1 {
			for z := range y + 1 {
				third = max(third, math.Abs(a.Standard(x, y, z)-b.Standard(x, y, z)))
				largest = max(largest, math.Abs(b.Standard(x, y, z)))
			}
		}
	}
	return max(variance, third/largest)
}
