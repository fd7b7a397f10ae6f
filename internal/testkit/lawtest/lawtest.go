// Package lawtest is the test suite that every law of one variable must pass.
package lawtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/probability"
)

// moments is the further methods of a law with a finite variance.
type moments interface {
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

// allowedStdErrs is how far the statistics of the draws may stray from the law.
const allowedStdErrs = 4

// Run checks that the density integrates to 1, that LogProb is its logarithm,
// that quantiles invert the CDF, and that the moments match both the density and the draws.
func (s Suite) Run(t *testing.T, law probability.Law) {
	t.Helper()
	rule := quadrature.Legendre(8).On(s.Edges...)
	outside := law.CDF(s.Edges[0]) + law.Survival(s.Edges[len(s.Edges)-1])
	assert.InDelta(t, 1, outside+rule.Integrate(law.Prob), s.Integral, "mass")

	s.checkLogProb(t, law)
	s.checkQuantiles(t, law)
	checkInfinity(t, law)

	rng := rand.New(rand.NewPCG(1, 2))
	draws := make([]float64, s.Draws)
	for i := range draws {
		draws[i] = law.Rand(rng)
	}
	checkDraws(t, law, draws)
	s.checkMoments(t, law, rule, draws)
}

func (s Suite) checkLogProb(t *testing.T, law probability.Law) {
	t.Helper()
	// Below this a density is near enough to underflow to have lost digits.
	const leastDensity = 1e-250
	for _, x := range s.Edges {
		density := law.Prob(x)
		if density > leastDensity {
			assert.InDelta(t, math.Log(density), law.LogProb(x), 1e-6, "log density at %g", x)
		} else {
			assert.Less(t, law.LogProb(x), math.Log(2*leastDensity), "log density at %g", x)
		}
	}
	assert.False(t, math.IsNaN(law.LogProb(-1e300)) || math.IsNaN(law.LogProb(1e300)), "log density far out")
}

func (s Suite) checkQuantiles(t *testing.T, law probability.Law) {
	t.Helper()
	for _, p := range []float64{s.Tail, 0.01, 0.1, 0.5, 0.9, 0.999, 1 - s.Tail} {
		quantile := law.Quantile(p)
		assert.InEpsilon(t, p, law.CDF(quantile), s.Inverse, "CDF at the %g quantile", p)
		assert.InEpsilon(t, 1-p, law.Survival(quantile), s.Inverse, "survival at the %g quantile", p)
	}

	assert.Less(t, law.Quantile(0), law.Quantile(1))
	for _, p := range []float64{-0.5, 1.5, math.NaN()} {
		assert.True(t, math.IsNaN(law.Quantile(p)), "the %g quantile", p)
	}
}

func checkInfinity(t *testing.T, law probability.Law) {
	t.Helper()
	at := func(x float64) []float64 { return []float64{law.Prob(x), law.LogProb(x), law.CDF(x), law.Survival(x)} }
	assert.Equal(t, []float64{0, math.Inf(-1), 0, 1}, at(math.Inf(-1)), "at −Inf")
	assert.Equal(t, []float64{0, math.Inf(-1), 1, 0}, at(math.Inf(1)), "at +Inf")
}

func checkDraws(t *testing.T, law probability.Law, draws []float64) {
	t.Helper()
	n := float64(len(draws))
	for _, p := range []float64{0.1, 0.5, 0.9} {
		quantile := law.Quantile(p)
		below := floats.Count(func(x float64) bool { return x <= quantile }, draws)
		stdErr := math.Sqrt(p * (1 - p) / n)
		assert.InDelta(t, p, float64(below)/n, allowedStdErrs*stdErr, "draws below the %g quantile", p)
	}
}

func (s Suite) checkMoments(t *testing.T, law probability.Law, rule quadrature.Rule, draws []float64) {
	t.Helper()
	stated, finite := law.(moments)
	if !finite {
		return
	}
	mean := stated.Mean()
	stdDev := stated.StdDev()
	assert.InEpsilon(t, stated.Variance(), stdDev*stdDev, 1e-14)

	// These are the density's moments of the standardised variable.
	moment := func(n float64) float64 {
		return rule.Integrate(func(x float64) float64 { return math.Pow((x-mean)/stdDev, n) * law.Prob(x) })
	}
	got := []float64{moment(0), moment(1), moment(2)}
	assert.InDeltaSlice(t, []float64{1, 0, 1}, got, s.Integral, "moments of the density")
	if skewed, ok := law.(interface{ Skewness() float64 }); ok {
		assert.InDelta(t, skewed.Skewness(), moment(3), s.Integral, "skewness")
	}

	n := float64(len(draws))
	drawnMean, drawnVariance := stat.MeanVariance(draws, nil)
	assert.InDelta(t, mean, drawnMean, allowedStdErrs*stdDev/math.Sqrt(n), "mean of the draws")
	relativeStdErr := math.Sqrt((moment(4) - 1) / n)
	assert.InEpsilon(t, stated.Variance(), drawnVariance, allowedStdErrs*relativeStdErr, "variance of the draws")
}
