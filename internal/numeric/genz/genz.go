// Package genz integrates over the region in which some normal variables are all negative, by
// sequential conditioning (Genz 1992).
//
// The variables are sums of independent sources. Each source in turn is drawn only from the values that keep its
// variables negative, and the draw is weighted by the probability of those values. So even a rare region is hit.
package genz

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/quadrature"
)

const (
	// leastWeight is where a draw is given up. The normal quantile of a smaller probability could be infinite.
	leastWeight = 1e-290
	// negligibleWeight is the weight on a source below which a variable of unit variance does not depend on it.
	negligibleWeight = 1e-9
)

// Region is the event that all of some variables are negative. Its methods are safe to call concurrently.
type Region struct {
	means   []float64
	columns [][]float64
	bounds  [][]int  // for each source, the variables that bound it
	steps   []uint64 // of the lattice
}

// ByPivots returns the region in which each source is bounded by its pivot alone. The other variables
// are tested after the last draw. This suits many variables that the pivots determine only nearly.
func ByPivots(means []float64, factor cholesky.Factor) *Region {
	r := newRegion(means, factor)
	for source, pivot := range factor.Pivots {
		r.bounds[source] = []int{pivot}
	}
	return r
}

// ByAll returns the region in which every variable bounds the last source that it depends on. No draw is then
// wasted, even where variables determine one another. The variables must have unit variance.
func ByAll(means []float64, factor cholesky.Factor) *Region {
	r := newRegion(means, factor)
	for i := range means {
		source := len(r.columns) - 1
		for math.Abs(r.columns[source][i]) < negligibleWeight {
			source--
		}
		r.bounds[source] = append(r.bounds[source], i)
	}
	return r
}

func newRegion(means []float64, factor cholesky.Factor) *Region {
	sources := len(factor.Columns)
	return &Region{
		means:   means,
		columns: factor.Columns,
		bounds:  make([][]int, sources),
		steps:   quadrature.LatticeSteps(sources),
	}
}

// Integrate returns the mean of f(x) times the indicator of the region, from the given number of lattice points.
// The lattice is shifted at random by rng. If that is nil it is not shifted, and the result is always the same.
func (r *Region) Integrate(f func(x []float64) float64, points int, rng *rand.Rand) float64 {
	position := slices.Clone(r.steps)
	if rng != nil {
		for source := range position {
			position[source] = rng.Uint64()
		}
	}

	x := make([]float64, len(r.means))
	sum := 0.0
	for range points {
		weight := r.draw(x, position)
		if weight > 0 {
			sum += weight * f(x)
		}
		for source, step := range r.steps {
			position[source] += step
		}
	}
	return sum / float64(points)
}

// draw sets x to the variables at one lattice point and returns the point's weight, which is 0 outside the region.
func (r *Region) draw(x []float64, position []uint64) float64 {
	copy(x, r.means)
	weight := 1.0
	for source, column := range r.columns {
		low, high := r.interval(source, x)

		// The normal CDF is accurate only in its lower tail, so an interval in the upper one is mirrored.
		sign := 1.0
		if low > -high {
			sign = -1
			low, high = -high, -low
		}
		below := 0.0
		if !math.IsInf(low, -1) {
			below = distuv.UnitNormal.CDF(low)
		}
		within := distuv.UnitNormal.CDF(high) - below

		weight *= within
		if !(weight >= leastWeight) {
			return 0
		}
		p := min(below+within*quadrature.Fold(position[source]), 1-1e-16)
		floats.AddScaled(x, sign*distuv.UnitNormal.Quantile(p), column)
	}

	if floats.Max(x) >= 0 {
		return 0
	}
	return weight
}

// interval returns the values of a source that keep its variables negative, given x from the earlier sources.
func (r *Region) interval(source int, x []float64) (low, high float64) {
	low = math.Inf(-1)
	high = math.Inf(1)
	for _, i := range r.bounds[source] {
		weight := r.columns[source][i]
		if weight > 0 {
			high = min(high, -x[i]/weight)
		} else {
			low = max(low, -x[i]/weight)
		}
	}
	return low, high
}
