package palm

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// repeats is the number of independent shifts of the lattice, whose scatter gives the standard errors.
const repeats = 8

// latticeSteps are the square roots of the primes modulo 1 (Richtmyer's lattice), as fractions of 2⁶⁴.
// There is one for each variable that a profile can have.
var latticeSteps = sync.OnceValue(func() []uint64 {
	var steps []uint64
	for _, step := range quadrature.LatticeSteps(slopeAtCentre + mostSlopePoints + 2) {
		_, fraction := math.Modf(step)
		steps = append(steps, uint64(fraction*(1<<63))<<1)
	}
	return steps
})

// fold maps a fraction of 2⁶⁴ into (0, 1) and back, which makes any integrand periodic.
func fold(position uint64) float64 { return math.Abs(float64(position>>12)+0.5-(1<<51)) / (1 << 51) }

const quantileBits = 15

// quantiles holds the standard normal quantiles at the middles of equal steps of probability.
var quantiles = sync.OnceValue(func() *[1 << quantileBits]float64 {
	var table [1 << quantileBits]float64
	for i := range table {
		table[i] = distuv.UnitNormal.Quantile((float64(i) + 0.5) / (1 << quantileBits))
	}
	return &table
})

// latticeNormals fills z with one coordinate of a randomly shifted lattice, folded and made standard normal.
// Looking the quantiles up is ten times faster than computing them, and loses 4e-5 of the variance.
func latticeNormals(z []float64, coordinate int, rng *rand.Rand) {
	table, step, position := quantiles(), latticeSteps()[coordinate], rng.Uint64()
	for i := range z {
		folded := position<<1 ^ uint64(int64(position)>>63)
		z[i] = table[folded>>(64-quantileBits)]
		position += step
	}
}
