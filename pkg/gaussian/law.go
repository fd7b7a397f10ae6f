package gaussian

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/normal"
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

// The moments of a unit Rayleigh variable.
const (
	rayleighMean        = math.SqrtPi / math.Sqrt2
	rayleighVariance    = 2 - math.Pi/2
	rayleighThirdMoment = rayleighMean * (math.Pi - 3) // about the mean
)

// Prob returns the density at x. That of a point mass is +Inf there and 0 elsewhere.
//
// With σ² = b² + s² and y = (x − μ)/σ, the density is exp(−y²/2)/σ times the
// mean positive part of a normal variable with mean y·b/σ and standard deviation s/σ.
func (l Law) Prob(x float64) float64 {
	sigma := math.Hypot(l.Rayleigh, l.Normal)
	if sigma == 0 && x == l.Shift {
		return math.Inf(1)
	}
	if sigma == 0 || math.IsInf(x, 0) {
		return 0
	}

	y := (x - l.Shift) / sigma
	return math.Exp(-y*y/2) / sigma * normal.MeanPositivePart(l.Rayleigh/sigma*y, math.Abs(l.Normal)/sigma)
}

// LogProb returns the logarithm of the density at x, also where the density underflows.
func (l Law) LogProb(x float64) float64 {
	sigma := math.Hypot(l.Rayleigh, l.Normal)
	if sigma == 0 || math.IsInf(x, 0) {
		return math.Log(l.Prob(x))
	}

	y := (x - l.Shift) / sigma
	return -y*y/2 - math.Log(sigma) + normal.LogMeanPositivePart(l.Rayleigh/sigma*y, math.Abs(l.Normal)/sigma)
}

// CDF returns the probability of a value of x or less. It keeps its relative accuracy far into the lower tail.
func (l Law) CDF(x float64) float64 {
	if l.isPointMass() {
		return 1 - l.Survival(x)
	}
	return l.mirrored().Survival(-x)
}

func (l Law) isPointMass() bool { return l.Rayleigh == 0 && l.Normal == 0 }

// mirrored returns the law of minus the variable.
func (l Law) mirrored() Law { return Law{Shift: -l.Shift, Rayleigh: -l.Rayleigh, Normal: l.Normal} }

// Survival returns the probability of a value above x. It keeps its relative accuracy far into the upper tail.
func (l Law) Survival(x float64) float64 {
	excess := x - l.Shift
	switch {
	case math.IsInf(excess, 0) || l.isPointMass():
		if excess < 0 {
			return 1
		}
		return 0
	case l.Normal == 0:
		return rayleighSurvival(excess, l.Rayleigh)
	}
	return sumSurvival(excess, l.Rayleigh, math.Abs(l.Normal))
}

// rayleighSurvival returns P(b·R > x).
func rayleighSurvival(x, b float64) float64 {
	r := max(x/b, 0)
	if b > 0 {
		return math.Exp(-r * r / 2)
	}
	return -math.Expm1(-r * r / 2)
}

// sumSurvival returns, with σ² = b² + s² and ρ = b/σ,
//
//	P(b·R + s·N > x) = Φ(−x/s) + ρ exp(−x²/2σ²) Φ(ρx/s).
func sumSurvival(x, b, s float64) float64 {
	sigma := math.Hypot(b, s)
	rho := b / sigma
	y := x / sigma
	z := x / s

	firstTerm := distuv.UnitNormal.CDF(-z)
	p := firstTerm + rho*math.Exp(-y*y/2)*distuv.UnitNormal.CDF(rho*z)
	if p < 1e-3*firstTerm {
		// The terms have cancelled, as they do for a negative b.
		return shortTail(z, -b/s)
	}
	return min(p, 1)
}

// shortTail returns, by quadrature,
//
//	P(N − cR > z) = ∫₀^∞ (1 − exp(−t²/2c²)) φ(z + t) dt.
func shortTail(z, c float64) float64 {
	// Outside these limits φ is below exp(−9²/2) of its largest value.
	low := max(0, -z-9)
	high := math.Hypot(max(z, 0), 9) - z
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
func (l Law) Variance() float64 { return l.Normal*l.Normal + l.Rayleigh*l.Rayleigh*rayleighVariance }

// StdDev returns the standard deviation.
func (l Law) StdDev() float64 { return math.Sqrt(l.Variance()) }

// Skewness returns the skewness, which is 0 when there is no Rayleigh part.
func (l Law) Skewness() float64 {
	if l.Rayleigh == 0 {
		return 0
	}
	ratio := l.Rayleigh / l.StdDev()
	return ratio * ratio * ratio * rayleighThirdMoment
}

// Rand returns one draw.
func (l Law) Rand(rng *rand.Rand) float64 {
	return l.Shift + l.Rayleigh*drawRayleigh(rng) + l.Normal*rng.NormFloat64()
}

func drawRayleigh(rng *rand.Rand) float64 { return math.Sqrt(2 * rng.ExpFloat64()) }
