package palm

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/solve"
)

// VelocityLaw is the distribution of the velocity of wave centres, in m/s. In space it is Student's
// with two degrees of freedom (Equation 4.2); at a ship of speed v it is that, weighted by max(V − v, 0).
// A nearly flat centre moves very fast, so the variance is infinite: compare quantiles, not moments.
type VelocityLaw struct {
	centre     float64 // v̄ = −λ11/λ20, m/s
	spread     float64 // √((λ02 − λ11²/λ20)/λ20), m/s
	overtaking bool    // the waves are those that overtake a ship
	speed      float64 // that ship's, m/s
}

func (l VelocityLaw) inSpace() distuv.StudentsT {
	return distuv.StudentsT{Mu: l.centre, Sigma: l.spread / math.Sqrt2, Nu: 2}
}

// meanExcess returns, for the waves in space and with lead = x − v̄,
//
//	E[max(V − x, 0)] = (√(lead² + spread²) − lead)/2.
func (l VelocityLaw) meanExcess(x float64) float64 {
	lead := x - l.centre
	if lead > 0 {
		// This form of the difference does not cancel.
		return l.spread * l.spread / (math.Hypot(lead, l.spread) + lead) / 2
	}
	return (math.Hypot(lead, l.spread) - lead) / 2
}

// Prob returns the density at x, in s/m.
func (l VelocityLaw) Prob(x float64) float64 {
	density := l.inSpace().Prob(x)
	if l.overtaking && density > 0 {
		density *= max(x-l.speed, 0) / l.meanExcess(l.speed)
	}
	return density
}

// LogProb returns the logarithm of the density at x, also where the density underflows.
func (l VelocityLaw) LogProb(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.Inf(-1)
	}

	// In space the density is spread²/2 over the cube of this distance.
	distance := math.Hypot(x-l.centre, l.spread)
	logDensity := 2*math.Log(l.spread) - math.Ln2 - 3*math.Log(distance)
	if l.overtaking {
		logDensity += math.Log(max(x-l.speed, 0)) - math.Log(l.meanExcess(l.speed))
	}
	return logDensity
}

// CDF returns the probability of a velocity of x m/s or less.
func (l VelocityLaw) CDF(x float64) float64 {
	if l.overtaking {
		return 1 - l.Survival(x)
	}
	return l.Survival(2*l.centre - x) // the law in space is symmetric
}

// Survival returns the probability of a velocity above x m/s.
func (l VelocityLaw) Survival(x float64) float64 {
	if math.IsInf(x, -1) || l.overtaking && x <= l.speed {
		return 1
	}

	excess := l.meanExcess(x)
	faster := excess / math.Hypot(x-l.centre, l.spread) // the survival in space
	if !l.overtaking || faster == 0 {
		return faster
	}

	// At a ship of speed v it is E[V − v; V > x] over E[V − v; V > v].
	return min(1, (excess+(x-l.speed)*faster)/l.meanExcess(l.speed))
}

// Quantile returns the velocity in m/s below which the probability is p, or NaN for a p outside [0, 1].
func (l VelocityLaw) Quantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case !l.overtaking:
		return l.centre + l.spread*(p-0.5)/math.Sqrt(p*(1-p))
	case p == 1:
		return math.Inf(1)
	}

	reach := l.spread
	for l.Survival(l.speed+reach) > 1-p {
		reach *= 2
	}
	return solve.Root(func(x float64) float64 { return 1 - p - l.Survival(x) }, l.speed, l.speed+reach)
}

// Mean returns the mean in m/s: −λ11/λ20 in space, and +Inf at a ship.
func (l VelocityLaw) Mean() float64 {
	if l.overtaking {
		return math.Inf(1)
	}
	return l.centre
}

// Rand returns one draw, m/s.
func (l VelocityLaw) Rand(rng *rand.Rand) float64 { return l.Quantile(rng.Float64()) }
