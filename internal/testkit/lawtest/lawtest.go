// Package lawtest is the test suite that every law of one variable must pass.
package lawtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// Law is the methods that all laws share.
type Law interface {
	Prob(x float64) float64
	CDF(x float64) float64
	Survival(x float64) float64
	Quantile(p float64) float64
	Rand(rng *rand.Rand) float64
}

// spread is the methods of a law with a finite variance.
type spread interface {
	Mean() float64
	Variance() float64
	StdDev() float64
}

// Suite says how closely a law is held to its own density.
type Suite struct {
	// Edges bound the panels on which the density is integrated. For a law with a variance they must span all its mass.
	Edges    []float64
	Integral float64 // error allowed in the mass, and in moments of the standardised variable
	Tail     float64 // probability beyond the farthest quantile that is tried on each side
	Inverse  float64 // relative error allowed in the probability on each side of a quantile
	Draws    int
}

// noise is the standard errors by which draws may stray from the law.
const noise = 4

// Run checks that the density integrates to 1, that quantiles invert the CDF, and that moments match the density and draws.
func (s Suite) Run(t *testing.T, law Law) {
	t.Helper()
	rule := quadrature.Legendre(8).On(s.Edges...)
	outside := law.CDF(s.Edges[0]) + law.Survival(s.Edges[len(s.Edges)-1])
	assert.InDelta(t, 1, outside+rule.Integrate(law.Prob), s.Integral, "mass")
	s.checkQuantiles(t, law)
	draws := s.checkDraws(t, law)
	if moments, finite := law.(spread); finite {
		s.checkMoments(t, moments, draws, func(n float64) float64 {
			mean, stdDev := moments.Mean(), moments.StdDev()
			return rule.Integrate(func(x float64) float64 { return math.Pow((x-mean)/stdDev, n) * law.Prob(x) })
		})
	}
}

func (s Suite) checkQuantiles(t *testing.T, law Law) {
	t.Helper()
	for _, p := range []float64{s.Tail, 0.01, 0.1, 0.5, 0.9, 0.999, 1 - s.Tail} {
		assert.InEpsilon(t, p, law.CDF(law.Quantile(p)), s.Inverse, "CDF at the %g quantile", p)
		assert.InEpsilon(t, 1-p, law.Survival(law.Quantile(p)), s.Inverse, "survival at the %g quantile", p)
	}
	assert.Less(t, law.Quantile(0), law.Quantile(1))
	for _, p := range []float64{-0.5, 1.5, math.NaN()} {
		assert.True(t, math.IsNaN(law.Quantile(p)), "the %g quantile", p)
	}
	low, high := math.Inf(-1), math.Inf(1)
	assert.Equal(t, []float64{0, 0, 0, 0}, []float64{law.Prob(low), law.Prob(high), law.CDF(low), law.Survival(high)}, "at infinity")
	assert.Equal(t, []float64{1, 1}, []float64{law.Survival(low), law.CDF(high)}, "at infinity")
}

func (s Suite) checkDraws(t *testing.T, law Law) []float64 {
	t.Helper()
	rng, draws, n := rand.New(rand.NewPCG(1, 2)), make([]float64, s.Draws), float64(s.Draws)
	for i := range draws {
		draws[i] = law.Rand(rng)
	}
	for _, p := range []float64{0.1, 0.5, 0.9} {
		quantile, below := law.Quantile(p), 0.0
		for _, x := range draws {
			if x <= quantile {
				below++
			}
		}
		assert.InDelta(t, p, below/n, noise*math.Sqrt(p*(1-p)/n), "draws below the %g quantile", p)
	}
	return draws
}

// checkMoments takes the density's moments of the standardised variable.
func (s Suite) checkMoments(t *testing.T, law spread, draws []float64, moment func(n float64) float64) {
	t.Helper()
	assert.InDeltaSlice(t, []float64{1, 0, 1}, []float64{moment(0), moment(1), moment(2)}, s.Integral, "moments of the density")
	if skewed, ok := law.(interface{ Skewness() float64 }); ok {
		assert.InDelta(t, skewed.Skewness(), moment(3), s.Integral, "skewness")
	}
	assert.InEpsilon(t, law.Variance(), law.StdDev()*law.StdDev(), 1e-14)
	mean, variance := stat.MeanVariance(draws, nil)
	n := float64(len(draws))
	assert.InDelta(t, law.Mean(), mean, noise*law.StdDev()/math.Sqrt(n), "mean of the draws")
	assert.InEpsilon(t, law.Variance(), variance, noise*math.Sqrt((moment(4)-1)/n), "variance of the draws")
}
