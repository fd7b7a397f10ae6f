package palm

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/probability"
)

// repeats is the number of independent shifts of the lattice, whose scatter gives the standard errors.
const repeats = 8

// Estimate is the value of a numerical integral, with the standard error that its random lattice leaves.
type Estimate = probability.Estimate

// estimate summarises the results of the repeats.
func estimate(results [repeats]float64) Estimate {
	mean, stdDev := stat.MeanStdDev(results[:], nil)
	return Estimate{Value: mean, StdErr: stdDev / math.Sqrt(repeats)}
}

// latticeSteps has one step for each variable that a profile can have.
var latticeSteps = sync.OnceValue(func() []uint64 {
	return quadrature.LatticeSteps(slopeAtCentre + mostSlopePoints + 2)
})

const quantileBits = 15

// quantiles holds the standard normal quantiles at the middles of equal steps of probability.
var quantiles = sync.OnceValue(func() *[1 << quantileBits]float64 {
	var table [1 << quantileBits]float64
	for i := range table {
		table[i] = distuv.UnitNormal.Quantile((float64(i) + 0.5) / (1 << quantileBits))
	}
	return &table
})

// latticeNormals fills z with one coordinate of a randomly shifted lattice, made standard normal.
// Looking the quantiles up is ten times faster than computing them, and loses 4e-5 of the variance.
func latticeNormals(z []float64, coordinate int, rng *rand.Rand) {
	table := quantiles()
	step := latticeSteps()[coordinate]
	position := rng.Uint64()
	for i := range z {
		// Doubling the position, and reversing it in the upper half, makes the integrand periodic.
		folded := position<<1 ^ uint64(int64(position)>>63)
		z[i] = table[folded>>(64-quantileBits)]
		position += step
	}
}
