package gaussian

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
)

// Law is the distribution of Shift + Rayleigh·R + Normal·N, with R a unit Rayleigh variable and N an
// independent standard normal one (Hascoët et al. 2021, Equation A.8; Åberg et al. 2008, Lemmas 5.1 to 5.3).
// All three fields are in the variable's unit. With both scales 0 the law is a point mass at Shift.
type Law struct {
	Shift    float64 // μ
	Rayleigh float64 // b, of either sign
	Normal   float64 // s, not negative
}

const rayleighMean = math.SqrtPi / math.Sqrt2

// Prob returns the density at x. That of a point mass is +Inf there and 0 elsewhere.
func (l Law) Prob(x float64) float64 {
	sigma := math.Hypot(l.Rayleigh, l.Normal)
	if sigma == 0 && x == l.Shift {
		return math.Inf(1)
	}
	if sigma == 0 || math.IsInf(x, 0) {
		return 0
	}
	rho, y := l.Rayleigh/sigma, (x-l.Shift)/sigma
	return math.Exp(-y*y/2) / sigma * meanPositivePart(rho*y, math.Abs(l.Normal)/sigma)
}

// meanPositivePart is E[max(X, 0)] for X normal with the given mean and standard deviation.
func meanPositivePart(mean, stdDev float64) float64 {
	if stdDev == 0 {
		return max(mean, 0)
	}
	z := mean / stdDev
	return max(0, mean*distuv.UnitNormal.CDF(z)+stdDev*distuv.UnitNormal.Prob(z))
}

// CDF returns the probability of a value of x or less. It keeps its relative accuracy far into the lower tail.
func (l Law) CDF(x float64) float64 {
	if l.Rayleigh == 0 && l.Normal == 0 {
		return 1 - l.Survival(x)
	}
	return l.mirrored().Survival(-x)
}

func (l Law) mirrored() Law { return Law{-l.Shift, -l.Rayleigh, l.Normal} }

// Survival returns the probability of a value above x. It keeps its relative accuracy far into the upper tail.
func (l Law) Survival(x float64) float64 {
	d, b, s := x-l.Shift, l.Rayleigh, math.Abs(l.Normal)
	switch {
	case math.IsInf(d, 0) || b == 0 && s == 0:
		if d < 0 {
			return 1
		}
		return 0
	case s == 0:
		r := max(d/b, 0)
		if b > 0 {
			return math.Exp(-r * r / 2)
		}
		return -math.Expm1(-r * r / 2)
	}
	sigma := math.Hypot(b, s)
	rho, y, z := b/sigma, d/sigma, d/s
	normal := distuv.UnitNormal.CDF(-z)
	p := normal + rho*math.Exp(-y*y/2)*distuv.UnitNormal.CDF(rho*z)
	if p < 1e-3*normal {
		return shortTail(z, -b/s)
	}
	return min(p, 1)
}

// shortTail is P(N − cR > z) = ∫₀^∞ (1 − exp(−t²/2c²)) φ(z + t) dt, for where the closed form cancels.
func shortTail(z, c float64) float64 {
	low, high := max(0, -z-9), math.Hypot(max(z, 0), 9)-z
	return quadrature.Legendre(64).On(low, high).Integrate(func(t float64) float64 {
		return -math.Expm1(-t*t/(2*c*c)) * distuv.UnitNormal.Prob(z+t)
	})
}

// Quantile returns the value below which the probability is p. Like math.Sqrt outside
// its domain, it returns NaN for a p outside [0, 1].
func (l Law) Quantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case p > 0.5:
		return -l.mirrored().Quantile(1 - p)
	case l.Normal == 0 && l.Rayleigh >= 0:
		return l.Shift + l.Rayleigh*math.Sqrt(-2*math.Log1p(-p))
	case l.Normal == 0:
		return l.Shift + l.Rayleigh*math.Sqrt(-2*math.Log(p))
	case p == 0:
		return math.Inf(-1)
	}
	reach := 40 * math.Hypot(l.Rayleigh, l.Normal) // the tails underflow before this
	return solve.Root(func(x float64) float64 { return l.CDF(x) - p }, l.Shift-reach, l.Shift+reach)
}

// Mean returns the mean.
func (l Law) Mean() float64 { return l.Shift + l.Rayleigh*rayleighMean }

// Variance returns the variance.
func (l Law) Variance() float64 { return l.Normal*l.Normal + l.Rayleigh*l.Rayleigh*(2-math.Pi/2) }

// StdDev returns the standard deviation.
func (l Law) StdDev() float64 { return math.Sqrt(l.Variance()) }

// Skewness returns the skewness, which is 0 when there is no Rayleigh part.
func (l Law) Skewness() float64 {
	if l.Rayleigh == 0 {
		return 0
	}
	share := l.Rayleigh / l.StdDev()
	return share * share * share * rayleighMean * (math.Pi - 3)
}

// Rand returns one draw.
func (l Law) Rand(rng *rand.Rand) float64 {
	return l.Shift + l.Rayleigh*drawRayleigh(rng) + l.Normal*rng.NormFloat64()
}

func drawRayleigh(rng *rand.Rand) float64 { return math.Sqrt(2 * rng.ExpFloat64()) }
