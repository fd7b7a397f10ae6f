package slam

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/support/check"
)

// IntervalLaw is a law of the time in s from one slam to the next. None is exact, as the exact law has no
// closed form: simulate.Slams gives it. The exact mean is always 1/λ.
type IntervalLaw struct {
	step    float64   // s
	density []float64 // at 0, step, 2·step, …, and linear between
	cdf     []float64 // at the same times

	// After the table the law is exponential.
	tailRate float64 // per second
	tailMass float64 // the probability that it holds
}

// Poisson returns the exponential law of slams that have no memory (Equation 3).
// Like [Process.Memory], it fails where there are no slams.
func (p *Process) Poisson() (*IntervalLaw, error) { return p.Ochi(0) }

// Ochi returns the exponential law delayed by the ship's natural pitch period in s (Equation 4).
// Its mean is too long by that period.
func (p *Process) Ochi(pitchPeriod float64) (*IntervalLaw, error) {
	if err := p.checkIntervals(); err != nil {
		return nil, err
	}
	if err := check.AtLeast("the pitch period", pitchPeriod, "s", 0); err != nil {
		return nil, err
	}

	// The table is one empty step, and the tail holds everything.
	return &IntervalLaw{
		step:     pitchPeriod,
		density:  []float64{0, 0},
		cdf:      []float64{0, 0},
		tailRate: p.Rate,
		tailMass: 1,
	}, nil
}

// Psaraftis returns the law f = φ exp(−∫φ) (Equation 13), which takes φ for the rate of slams given none
// since the last. Its mean is often 10% off, and more where slams come in groups: compare it with 1/λ.
func (m *Memory) Psaraftis() *IntervalLaw {
	law := &IntervalLaw{step: m.step, density: make([]float64, len(m.table)), tailRate: m.process.Rate}
	integral := 0.0
	for i := 1; i < len(m.table); i++ {
		integral += m.step * (m.table[i-1] + m.table[i]) / 2
		law.density[i] = m.table[i] * math.Exp(-integral)
	}
	law.tailMass = math.Exp(-integral)

	// The trapezoidal rule is not exact, so the density is scaled to hold just what the tail leaves.
	law.accumulate()
	floats.Scale(-math.Expm1(-integral)/law.tableMass(), law.density)
	law.accumulate()
	return law
}

// renewalSteps bounds the quadratic cost of the renewal equation.
const renewalSteps = 1 << 15

// Renewal returns the law that slams would have if their intervals were independent (McFadden 1958). It solves
//
//	φ(t) = f(t) + ∫₀ᵗ f(s) φ(t − s) ds.
//
// It is several times closer to the exact law than Psaraftis's, but its density can dip below zero.
func (m *Memory) Renewal() *IntervalLaw {
	n := min(len(m.table), renewalSteps)
	law := &IntervalLaw{step: m.step, density: make([]float64, n), tailRate: m.process.Rate}

	// With φ reversed, the integral is a dot product.
	backwards := slices.Clone(m.table[:n])
	slices.Reverse(backwards)
	for i := 1; i < n; i++ {
		law.density[i] = m.table[i] - m.step*floats.Dot(law.density[:i], backwards[n-1-i:n-1])
	}
	law.accumulate()
	law.tailMass = max(1-law.tableMass(), 0)

	// The tail decays as the table's last eighth does, unless only ripples are left by then.
	eighth := n / 8
	inLastEighth := law.tableMass() - law.cdf[n-1-eighth]
	if law.tailMass > 1e-4 && inLastEighth > 0 {
		law.tailRate = math.Log1p(inLastEighth/law.tailMass) / (float64(eighth) * m.step)
	}
	return law
}

// accumulate integrates the density to the CDF.
func (l *IntervalLaw) accumulate() {
	l.cdf = make([]float64, len(l.density))
	for i := 1; i < len(l.cdf); i++ {
		l.cdf[i] = l.cdf[i-1] + l.step*(l.density[i-1]+l.density[i])/2
	}
}

// end is the time in s at which the table ends and the tail starts.
func (l *IntervalLaw) end() float64 { return l.step * float64(len(l.density)-1) }

// tableMass is the probability of an interval that ends before the tail.
func (l *IntervalLaw) tableMass() float64 { return l.cdf[len(l.cdf)-1] }

// at returns the density and the CDF.
func (l *IntervalLaw) at(t float64) (density, cdf float64) {
	if t < 0 {
		return 0, 0
	}
	if !(t < l.end()) {
		exponent := -l.tailRate * (t - l.end())
		density = l.tailMass * l.tailRate * math.Exp(exponent)
		return density, l.tableMass() - l.tailMass*math.Expm1(exponent)
	}

	i := min(int(t/l.step), len(l.density)-2)
	past := t - float64(i)*l.step
	density = l.density[i] + (l.density[i+1]-l.density[i])*past/l.step
	return density, l.cdf[i] + past*(l.density[i]+density)/2
}

// Prob returns the density at t seconds, per second.
func (l *IntervalLaw) Prob(t float64) float64 {
	density, _ := l.at(t)
	return density
}

// LogProb returns the logarithm of the density at t seconds, also where the density
// underflows. It is −Inf where the density of [Memory.Renewal] dips below zero.
func (l *IntervalLaw) LogProb(t float64) float64 {
	if t > l.end() {
		return math.Log(l.tailMass) + math.Log(l.tailRate) - l.tailRate*(t-l.end())
	}
	return math.Log(max(l.Prob(t), 0))
}

// CDF returns the probability of an interval of t seconds or less: Psaraftis's p2 (Equation 18).
func (l *IntervalLaw) CDF(t float64) float64 {
	if math.IsInf(t, 1) {
		return 1
	}
	_, cdf := l.at(t)
	return min(max(cdf, 0), 1)
}

// Survival returns the probability of an interval above t seconds.
func (l *IntervalLaw) Survival(t float64) float64 {
	if t > l.end() {
		return l.tailMass * math.Exp(-l.tailRate*(t-l.end()))
	}
	return 1 - l.CDF(t)
}

// Run returns pN, the probability that a slam begins a run of n, each within the given seconds of the one
// before, if intervals are independent (Equation 19). It is 1 for n below 2.
func (l *IntervalLaw) Run(n int, within float64) float64 {
	return math.Pow(l.CDF(within), float64(max(n-1, 0)))
}

// Quantile returns the interval in s below which the probability is p, or NaN for a p outside [0, 1].
func (l *IntervalLaw) Quantile(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	if p >= l.tableMass() && l.tailMass > 0 {
		return l.end() + max(math.Log(l.tailMass)-math.Log1p(-p), 0)/l.tailRate
	}
	return solve.Root(func(t float64) float64 { return l.CDF(t) - p }, 0, l.end())
}

// Rand returns one interval in s.
func (l *IntervalLaw) Rand(rng *rand.Rand) float64 { return l.Quantile(rng.Float64()) }

// moments returns ∫ S dt and 2 ∫ t S dt of the survival function S (Equations 14 and 15).
func (l *IntervalLaw) moments() (first, second float64) {
	for i := 1; i < len(l.cdf); i++ {
		before := 1 - l.cdf[i-1]
		after := 1 - l.cdf[i]
		first += l.step * (before + after) / 2
		second += l.step * l.step * (float64(i-1)*before + float64(i)*after)
	}

	tail := l.tailMass / l.tailRate
	return first + tail, second + 2*tail*(l.end()+1/l.tailRate)
}

// Mean returns the mean interval, s.
func (l *IntervalLaw) Mean() float64 {
	mean, _ := l.moments()
	return mean
}

// Variance returns the variance of the interval, s².
func (l *IntervalLaw) Variance() float64 {
	mean, square := l.moments()
	return max(square-mean*mean, 0)
}

// StdDev returns the standard deviation of the interval, s.
func (l *IntervalLaw) StdDev() float64 { return math.Sqrt(l.Variance()) }

// Mode returns the interval at which the density is highest, s.
func (l *IntervalLaw) Mode() float64 {
	i := floats.MaxIdx(l.density)
	if i == 0 || i == len(l.density)-1 {
		return l.end()
	}

	// This is the top of the parabola through the three highest values.
	before, peak, after := l.density[i-1], l.density[i], l.density[i+1]
	return l.step * (float64(i) + (after-before)/(2*(2*peak-before-after)))
}
