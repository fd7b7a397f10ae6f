package slam

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
)

const (
	firstHorizon = 64   // mean periods
	lastHorizon  = 512  // mean periods
	forgotten    = 0.01 // the correlation at which the horizon stops doubling
	mostSteps    = 1 << 18
	mostWaves    = 1e6 // that a doubled horizon may sum; short-crested seas at speed reach this
	// rarest is the least probability of slamming that has intervals; their variance overflows not far below.
	rarest = 1e-100
)

// Memory is what one slam says of the next ones.
type Memory struct {
	// Horizon is the time in s after which a slam is taken to be forgotten. It is 64 mean
	// periods, doubled up to three times while the motion's correlation is above 1% and the work is small.
	Horizon float64
	// Correlation is the largest correlation coefficient that is left in the horizon's last quarter.
	Correlation float64
	// MostProbable is Psaraftis's most probable interval t0, at which the intensity is highest, s.
	MostProbable float64

	process     *Process
	correlation *correlation
	rule        quadrature.Rule
	step        float64
	table       []float64 // φ at 0, step, …, Horizon, eased into λ at the end
}

// Memory computes the conditional intensity of slams, from which their intervals and the variance of
// their count follow. It fails in a calm sea ([gaussian.ErrCalm]) and for a spectrum with no upper cut.
func (p *Process) Memory(ctx context.Context) (_ *Memory, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	if err := p.checkIntervals(); err != nil {
		return nil, err
	}
	if _, high := spectrum.Limits(p.sea.Spectrum); math.IsInf(high, 1) {
		return nil, check.Uncut("the intervals between slams need a spectrum with an upper cut")
	}
	r, err := newResponse(ctx, p.sea, p.point)
	if err != nil {
		return nil, err
	}
	// The peaks of φ narrow with the band, and with the height of the waves that slam.
	height := math.Sqrt(2 - 2*math.Log(p.Probability))
	step := min(p.MeanPeriod/96, p.MeanPeriod*r.bandwidth/(2*height), phasePerStep/r.fastest)
	m := &Memory{Horizon: firstHorizon * p.MeanPeriod, process: p, rule: quadrature.Legendre(32)}
	if m.Horizon > mostSteps*step {
		return nil, fmt.Errorf("the intervals between slams would need %.3g time steps and the limit is %d: widen a very narrow band, or lower a very high cut", m.Horizon/step, mostSteps)
	}
	for {
		if m.correlation, err = r.correlation(ctx, m.Horizon); err != nil {
			return nil, err
		}
		m.Correlation = m.correlation.left()
		if m.Correlation <= forgotten || m.Horizon >= lastHorizon*p.MeanPeriod || 2*m.Horizon > mostSteps*step || r.waves(2*m.Horizon) > mostWaves {
			break
		}
		m.Horizon *= 2
	}
	m.tabulate(int(math.Ceil(m.Horizon / step)))
	return m, nil
}

func (p *Process) checkIntervals() error {
	if p.MeanPeriod == 0 {
		return gaussian.ErrCalm
	}
	if p.Probability < rarest {
		return fmt.Errorf("slams are too rare to have intervals, at %.3g a second: check the level and the threshold", p.Rate)
	}
	return nil
}

func (m *Memory) tabulate(steps int) {
	rate := m.process.Rate
	m.step, m.table = m.Horizon/float64(steps), make([]float64, steps+1)
	for i := range m.table {
		m.table[i] = m.Intensity(float64(i) * m.step)
	}
	peak := float64(floats.MaxIdx(m.table)) * m.step
	m.MostProbable = solve.Maximum(m.Intensity, peak-m.step, peak+m.step)
	// Cutting off a ripple would leave part of a swing in every integral of φ.
	eased := steps / 4
	for i := range eased {
		kept := math.Sin(math.Pi / 2 * float64(i) / float64(eased))
		m.table[steps-i] = rate + kept*kept*(m.table[steps-i]-rate)
	}
}

// Intensity returns φ(t), the slams per second at t seconds after a slam, whatever happens in between (Equation 7).
// It is exact: Rice's formula for two instants, divided by λ. Beyond the Horizon it is λ, and
// within a hundredth of the mean period, where the formula is 0/0, it is 0.
func (m *Memory) Intensity(t float64) float64 {
	p := m.process
	switch t = math.Abs(t); {
	case math.IsNaN(t):
		return t
	case t < 0.01*p.MeanPeriod:
		return 0
	case t > m.Horizon:
		return p.Rate
	}
	m0, m2 := m.correlation.values[0][0], -m.correlation.values[0][2]
	psi, slope, curvature := m.correlation.at(t)
	// Given the level at both instants, the two velocities are normal with means ±mean, this variance and correlation rho.
	level, determinant := p.point.Level, (m0-psi)*(m0+psi)
	mean, variance := -level*slope/(m0+psi), m2-m0*slope*slope/determinant
	if !(determinant > 0 && variance > 0) {
		return 0
	}
	const nearlyOne = 1 - 1e-14
	rho := min(max((-curvature-psi*slope*slope/determinant)/variance, -nearlyOne), nearlyOne)
	// Dividing by λ inside the exponential keeps rare slams from underflowing.
	exponent := -level*level/(m0+psi) + level*level/(2*m0) + p.threshold*p.threshold/(2*m2)
	return m.velocityProduct(mean, math.Sqrt(variance), rho) * math.Exp(exponent) * math.Sqrt(m0/(m2*determinant))
}

// velocityProduct returns E[ab; a, b ≥ threshold]. The integral over b is in closed form.
func (m *Memory) velocityProduct(mean, stdDev, rho float64) float64 {
	const tail = 8 // standard deviations
	threshold, spread := m.process.threshold, stdDev*math.Sqrt(1-rho*rho)
	low := max((threshold-mean)/stdDev, -tail)
	width, sum := max(low, 0)+tail-low, 0.0
	for i, x := range m.rule.X {
		z := low + width*x
		second := -mean + rho*stdDev*z
		d := (second - threshold) / spread
		sum += m.rule.W[i] * (mean + stdDev*z) * math.Exp(-z*z/2) * (second*distuv.UnitNormal.CDF(d) + spread*math.Exp(-d*d/2)/rootTwoPi)
	}
	return max(sum*width/rootTwoPi, 0)
}

const rootTwoPi = math.Sqrt2 * math.SqrtPi

// Extrema returns the times in s of up to n maxima of the intensity, from the first at which it
// passes λ, and of the minimum that follows each.
func (m *Memory) Extrema(n int) (maxima, minima []float64) {
	sense := 1.0
	for i := 1; i+1 < len(m.table) && len(minima) < n; i++ {
		here, t := sense*m.table[i], float64(i)*m.step
		if here <= sense*m.table[i-1] || here < sense*m.table[i+1] || len(maxima) == 0 && here <= m.process.Rate {
			continue
		}
		t = solve.Maximum(func(t float64) float64 { return sense * m.Intensity(t) }, t-m.step, t+m.step)
		if sense > 0 {
			maxima = append(maxima, t)
		} else {
			minima = append(minima, t)
		}
		sense = -sense
	}
	return maxima, minima
}

// CountVariance returns the exact variance of the number of slams in a duration T in s,
// λT + 2λ ∫₀ᵀ (T − t)(φ(t) − λ) dt. Their mean is λT, which is also a Poisson process's variance.
func (m *Memory) CountVariance(duration float64) float64 {
	duration = max(duration, 0)
	rate, excess := m.process.Rate, 0.0
	for i := 1; i < len(m.table) && float64(i-1)*m.step < duration; i++ {
		// Simpson's rule is exact for the product of two straight lines.
		from, width := float64(i-1)*m.step, min(m.step, duration-float64(i-1)*m.step)
		first := m.table[i-1] - rate
		last := first + (m.table[i]-m.table[i-1])*width/m.step
		excess += width * ((duration-from)*(first+last)/2 - width*(first+2*last)/6)
	}
	return max(rate*(duration+2*excess), 0)
}
