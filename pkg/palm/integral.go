package palm

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/genz"
)

// minusRise takes the drift's place in a profile. It is minus Rice's weight, so that every variable must be negative.
const minusRise = driftAtCentre

// densityIntegral is the density of one profile (Equations 7.7 and 7.12):
//
//	scale · E[rise · |Wxx(−r)| · |Wxx(s)|; the surface falls all the way from crest to trough].
type densityIntegral struct {
	scale   float64 // the density of the conditions, over the intensity of the waves
	falling *genz.Region
}

// newDensityIntegral gives the profile's further conditions their values, and uses the profile up.
// It returns nil if the values are too unlikely to represent.
func (w *Waves) newDensityIntegral(p *profile, values ...float64) *densityIntegral {
	floats.Scale(-w.onDrift, p.rows[minusRise])
	floats.AddScaled(p.rows[minusRise], -w.onSlope, p.rows[slopeAtCentre])

	scale := p.density / w.Intensity
	means := make([]float64, len(p.rows))
	for i := range values {
		stdDev, column := p.condition()
		z := values[i] / stdDev
		scale *= distuv.UnitNormal.Prob(z) / stdDev

		// The later values count from their means, given this one.
		floats.AddScaled(means, z, column[:len(means)])
		floats.AddScaled(values[i+1:], -z, column[len(means):])
	}
	if !(scale > 0 && scale < math.Inf(1)) {
		return nil
	}

	factor := p.factor(leastLikelyFirst(means))
	return &densityIntegral{scale: scale, falling: genz.ByPivots(means, factor)}
}

// leastLikelyFirst takes next the variable that is least likely to be negative, which makes the integral least noisy.
// It judges that with each earlier source at its mean under its bound.
func leastLikelyFirst(means []float64) cholesky.Pivoting {
	expected := slices.Clone(means)
	return cholesky.Pivoting{
		Priority: func(i int, variance float64) float64 { return expected[i] / math.Sqrt(variance) },
		Chosen: func(pivot int, column []float64) {
			bound := max(-expected[pivot]/column[pivot], -30) // the CDF underflows not far below
			meanBelowBound := -distuv.UnitNormal.Prob(bound) / distuv.UnitNormal.CDF(bound)
			floats.AddScaled(expected, meanBelowBound, column)
		},
	}
}

// evaluate returns the density from one random shift of the lattice.
func (d *densityIntegral) evaluate(points int, rng *rand.Rand) float64 {
	return d.scale * d.falling.Integrate(riceWeight, points, rng)
}

// riceWeight is the rise times the sizes of the two curvatures, given a profile's variables.
func riceWeight(x []float64) float64 { return -x[minusRise] * x[crestCurvature] * x[troughCurvature] }
