package palm

import (
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/gaussian"
)

// SlopeLaw is the distribution of the slope at wave centres, in m/m, which is negative. It is the law of
// the slope at all crossings (Lemmas 5.1 to 5.3), kept to the waves' front faces (Equations 6.3 and 6.6).
type SlopeLaw struct {
	crossings gaussian.Law
	front     float64 // the share of crossings with a negative slope, (1 − ρ)/2
}

func newSlopeLaw(crossings gaussian.Law) SlopeLaw {
	return SlopeLaw{crossings: crossings, front: crossings.CDF(0)}
}

// Correlation returns ρ of Equation 6.7, between the slope and the rise of the surface past the ship.
// It is −1 in space.
func (l SlopeLaw) Correlation() float64 {
	return l.crossings.Rayleigh / math.Hypot(l.crossings.Rayleigh, l.crossings.Normal)
}

// Prob returns the density at x.
func (l SlopeLaw) Prob(x float64) float64 {
	if x > 0 {
		return 0
	}
	return l.crossings.Prob(x) / l.front
}

// LogProb returns the logarithm of the density at x, also where the density underflows.
func (l SlopeLaw) LogProb(x float64) float64 {
	if x > 0 {
		return math.Inf(-1)
	}
	return l.crossings.LogProb(x) - math.Log(l.front)
}

// CDF returns the probability of a slope of x or less, that is of a wave at least as steep.
func (l SlopeLaw) CDF(x float64) float64 { return min(1, l.crossings.CDF(min(x, 0))/l.front) }

// Survival returns the probability of a slope above x.
func (l SlopeLaw) Survival(x float64) float64 { return 1 - l.CDF(x) }

// Quantile returns the slope below which the probability is p, or NaN for a p outside [0, 1].
func (l SlopeLaw) Quantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case p == 0:
		return math.Inf(-1)
	}

	steepest := -40 * l.scale() // the tail underflows before this
	return solve.Root(func(x float64) float64 { return l.CDF(x) - p }, steepest, 0)
}

// scale is the standard deviation of the Gaussian tail towards steep slopes.
func (l SlopeLaw) scale() float64 {
	return math.Hypot(min(l.crossings.Rayleigh, 0), l.crossings.Normal)
}

// Mean returns the mean.
func (l SlopeLaw) Mean() float64 { return l.expect(func(x float64) float64 { return x }) }

// Variance returns the variance.
func (l SlopeLaw) Variance() float64 {
	mean := l.Mean()
	return l.expect(func(x float64) float64 { return (x - mean) * (x - mean) })
}

// StdDev returns the standard deviation.
func (l SlopeLaw) StdDev() float64 { return math.Sqrt(l.Variance()) }

// expect returns the mean of f. It integrates numerically, as the closed forms cancel for a fast ship.
// Panels shrink towards 0, where the density of a slow ship's waves has a rounded corner.
func (l SlopeLaw) expect(f func(float64) float64) float64 {
	unit := quadrature.Legendre(16).On(-10, -6, -3, -1, -0.3, -0.1, -0.01, -0.001, 0)
	scale := l.scale()
	return scale * unit.Integrate(func(y float64) float64 { return f(scale*y) * l.Prob(scale*y) })
}

// Rand returns one draw.
func (l SlopeLaw) Rand(rng *rand.Rand) float64 { return l.Quantile(1 - rng.Float64()) }
