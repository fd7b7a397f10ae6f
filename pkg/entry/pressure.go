package entry

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/support/check"
)

// SlamPressure is the classical pressure ½·ρ·k·v² (Ochi and Motter 1973) at the entries whose relative
// velocity v passes a threshold. In a linear sea v is Rayleigh, so the pressure is exponential.
type SlamPressure struct {
	Coefficient    float64 // k, from tests or from WedgeCoefficient
	Density        float64 // ρ, kg/m³; 0 means Seawater
	Threshold      float64 // the least v that counts as a slam, m/s
	VelocityStdDev float64 // of the relative velocity, m/s: gaussian.Crossing's VelocityStdDev
	CrossingRate   float64 // entries per second at any velocity, which only Extreme needs: gaussian.Crossing's Rate
}

// WedgeCoefficient returns Wagner's k = 1 + (π/(2 tan δ))² for the peak pressure on a wedge of deadrise δ in rad.
// It overstates the pressure below about 3°, where air cushions the impact.
func WedgeCoefficient(deadrise float64) (float64, error) {
	if err := checkDeadrise(deadrise); err != nil {
		return 0, err
	}
	widening := math.Pi / (2 * math.Tan(deadrise))
	return 1 + widening*widening, nil
}

// Law returns the law of the pressure in one slam.
func (s SlamPressure) Law() (PressureLaw, error) {
	density := cmp.Or(s.Density, Seawater)
	err := check.First(
		check.Positive("the pressure coefficient", s.Coefficient, ""),
		check.Positive("the density", density, "kg/m³"),
		check.Between("the threshold velocity", s.Threshold, "m/s", 0, 1e4),
		check.Positive("the relative velocity's standard deviation", s.VelocityStdDev, "m/s"),
	)
	if err != nil {
		return PressureLaw{}, err
	}

	factor := density * s.Coefficient
	return PressureLaw{
		Least: factor * s.Threshold * s.Threshold / 2,
		Scale: factor * s.VelocityStdDev * s.VelocityStdDev,
	}, nil
}

// Extreme returns the law of the largest pressure in an exposure in s. It takes slams to be
// independent; since they come in groups, it errs on the high side.
func (s SlamPressure) Extreme(exposure float64) (ExtremePressureLaw, error) {
	law, err := s.Law()
	if err != nil {
		return ExtremePressureLaw{}, err
	}
	err = check.First(
		check.Positive("the crossing rate", s.CrossingRate, "Hz"),
		check.Positive("the exposure", exposure, "s"),
	)
	if err != nil {
		return ExtremePressureLaw{}, err
	}

	// An entry passes the threshold v₀ with probability exp(−v₀²/2σ²).
	slams := s.CrossingRate * exposure * math.Exp(-law.Least/law.Scale)
	return ExtremePressureLaw{Each: law, Slams: slams}, nil
}

// PressureLaw is the law of Least + Scale·E, with E a unit exponential variable.
type PressureLaw struct {
	Least float64 // the pressure at the threshold velocity, Pa
	Scale float64 // ρ·k·σ², Pa
}

// excess returns the value of E at x Pa, or 0 below Least.
func (l PressureLaw) excess(x float64) float64 { return max(x-l.Least, 0) / l.Scale }

// Prob returns the density at x Pa, in 1/Pa.
func (l PressureLaw) Prob(x float64) float64 {
	if x < l.Least {
		return 0
	}
	return l.Survival(x) / l.Scale
}

// LogProb returns the logarithm of the density at x Pa.
func (l PressureLaw) LogProb(x float64) float64 {
	if x < l.Least {
		return math.Inf(-1)
	}
	return -l.excess(x) - math.Log(l.Scale)
}

// CDF returns the probability of x Pa or less.
func (l PressureLaw) CDF(x float64) float64 { return -math.Expm1(-l.excess(x)) }

// Survival returns the probability of more than x Pa.
func (l PressureLaw) Survival(x float64) float64 { return math.Exp(-l.excess(x)) }

// Quantile returns the pressure in Pa below which the probability is p, or NaN for a p outside [0, 1].
func (l PressureLaw) Quantile(p float64) float64 {
	if p < 0 {
		return math.NaN()
	}
	return l.Least - l.Scale*math.Log1p(-p)
}

// Mean returns the mean, Pa.
func (l PressureLaw) Mean() float64 { return l.Least + l.Scale }

// Variance returns the variance, Pa².
func (l PressureLaw) Variance() float64 { return l.Scale * l.Scale }

// StdDev returns the standard deviation, Pa.
func (l PressureLaw) StdDev() float64 { return l.Scale }

// Rand returns one draw, Pa.
func (l PressureLaw) Rand(rng *rand.Rand) float64 { return l.Least + l.Scale*rng.ExpFloat64() }

// ExtremePressureLaw is the law of the largest of a Poisson number of slam pressures.
// The largest is 0 when there is no slam.
type ExtremePressureLaw struct {
	Each  PressureLaw
	Slams float64 // the mean number of slams
}

// Prob returns the density at x Pa, without the mass exp(−Slams) at 0.
func (e ExtremePressureLaw) Prob(x float64) float64 { return e.Slams * e.Each.Prob(x) * e.CDF(x) }

// LogProb returns the logarithm of [ExtremePressureLaw.Prob], also where that underflows.
func (e ExtremePressureLaw) LogProb(x float64) float64 {
	return math.Log(e.Slams) + e.Each.LogProb(x) - e.Slams*e.Each.Survival(x)
}

// CDF returns the probability that no slam passes x Pa.
func (e ExtremePressureLaw) CDF(x float64) float64 {
	if x < 0 {
		return 0
	}
	return math.Exp(-e.Slams * e.Each.Survival(x))
}

// Survival returns the probability that some slam passes x Pa.
func (e ExtremePressureLaw) Survival(x float64) float64 {
	if x < 0 {
		return 1
	}
	return -math.Expm1(-e.Slams * e.Each.Survival(x))
}

// Quantile returns the pressure in Pa that no slam passes with probability p, or NaN for a p outside [0, 1].
// Quantile(0.99) is the design pressure at a risk of 1%.
func (e ExtremePressureLaw) Quantile(p float64) float64 {
	// The CDF is exp(−n), where n is the mean number of slams that pass the pressure.
	exceedances := -math.Log(p)
	if exceedances >= e.Slams {
		return 0
	}
	return e.Each.Least + e.Each.Scale*(math.Log(e.Slams)-math.Log(exceedances))
}

// Rand returns one draw, Pa.
func (e ExtremePressureLaw) Rand(rng *rand.Rand) float64 { return e.Quantile(rng.Float64()) }

// Mode returns the most probable largest pressure in Pa, given that there is a slam.
func (e ExtremePressureLaw) Mode() float64 {
	return e.Each.Least + e.Each.Scale*math.Log(max(e.Slams, 1))
}
