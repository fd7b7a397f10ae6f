package slam

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
)

const (
	firstHorizon = 64  // mean periods
	lastHorizon  = 512 // mean periods

	// The horizon stops doubling at this correlation, or before it would pass either limit on the work.
	negligibleCorrelation = 0.01
	mostSteps             = 1 << 18
	mostWaves             = 1e6 // short-crested seas at speed reach this

	// leastProbability is that of the rarest slams that have intervals. Their variance overflows not far below.
	leastProbability = 1e-100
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
	table       []float64 // φ at 0, step, …, Horizon, faded into λ at the end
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

	r, err := newResponse(ctx, *p.grid)
	if err != nil {
		return nil, err
	}
	step := p.timeStep(r)

	m := &Memory{Horizon: firstHorizon * p.MeanPeriod, process: p, rule: quadrature.Legendre(32)}
	if m.Horizon > mostSteps*step {
		return nil, fmt.Errorf("the intervals between slams would need %.3g time steps and the limit is %d: "+
			"widen a very narrow band, or lower a very high cut", m.Horizon/step, mostSteps)
	}
	if err := m.findHorizon(ctx, r, step); err != nil {
		return nil, err
	}

	m.tabulate(int(math.Ceil(m.Horizon / step)))
	return m, nil
}

func (p *Process) checkIntervals() error {
	if p.MeanPeriod == 0 {
		return gaussian.ErrCalm
	}
	if p.Probability < leastProbability {
		return fmt.Errorf("slams are too rare to have intervals, at %.3g a second: "+
			"check the level and the threshold", p.Rate)
	}
	return nil
}

// timeStep returns a step in s that resolves the mean period, the peaks of φ and the fastest wave.
func (p *Process) timeStep(r *response) float64 {
	// The peaks narrow with the band, and with the amplitude of the waves that slam.
	amplitude := math.Sqrt(2 - 2*math.Log(p.Probability)) // in standard deviations
	inPeak := p.MeanPeriod * r.bandwidth / (2 * amplitude)
	return min(p.MeanPeriod/96, inPeak, phasePerStep/r.fastest)
}

// findHorizon doubles the horizon until the correlation has died out, or until the work would be too large.
func (m *Memory) findHorizon(ctx context.Context, r *response, step float64) error {
	for {
		correlation, err := r.correlation(ctx, m.Horizon)
		if err != nil {
			return err
		}
		m.correlation = correlation
		m.Correlation = correlation.remaining()
		if m.Correlation <= negligibleCorrelation || m.Horizon >= lastHorizon*m.process.MeanPeriod {
			return nil
		}

		doubled := 2 * m.Horizon
		if doubled > mostSteps*step || r.waves(doubled) > mostWaves {
			return nil
		}
		m.Horizon = doubled
	}
}

// tabulate fills the table of φ, and finds its highest peak.
func (m *Memory) tabulate(steps int) {
	m.step = m.Horizon / float64(steps)
	m.table = make([]float64, steps+1)
	for i := range m.table {
		m.table[i] = m.Intensity(float64(i) * m.step)
	}

	peak := float64(floats.MaxIdx(m.table)) * m.step
	m.MostProbable = solve.Maximum(m.Intensity, peak-m.step, peak+m.step)

	// The last quarter fades into λ. A sudden end would leave part of a swing in every integral of φ.
	rate := m.process.Rate
	faded := steps / 4
	for i := range faded {
		kept := math.Sin(math.Pi / 2 * float64(i) / float64(faded))
		m.table[steps-i] = rate + kept*kept*(m.table[steps-i]-rate)
	}
}

// Extrema returns the times in s of up to n maxima of the intensity, from the first at which it
// passes λ, and of the minimum that follows each.
func (m *Memory) Extrema(n int) (maxima, minima []float64) {
	// The sign is 1 while a maximum is sought, and −1 while a minimum is.
	sign := 1.0
	signed := func(t float64) float64 { return sign * m.Intensity(t) }

	for i := 1; i+1 < len(m.table) && len(minima) < n; i++ {
		here := sign * m.table[i]
		if here <= sign*m.table[i-1] || here < sign*m.table[i+1] {
			continue
		}
		if len(maxima) == 0 && here <= m.process.Rate {
			continue // a ripple before the first true peak
		}

		near := float64(i) * m.step
		t := solve.Maximum(signed, near-m.step, near+m.step)
		if sign > 0 {
			maxima = append(maxima, t)
		} else {
			minima = append(minima, t)
		}
		sign = -sign
	}
	return maxima, minima
}

// CountVariance returns the exact variance of the number of slams in a duration T in s,
// λT + 2λ ∫₀ᵀ (T − t)(φ(t) − λ) dt. Their mean is λT, which is also a Poisson process's variance.
func (m *Memory) CountVariance(duration float64) float64 {
	duration = max(duration, 0)
	rate := m.process.Rate

	integral := 0.0
	for i := 1; i < len(m.table) && float64(i-1)*m.step < duration; i++ {
		remaining := duration - float64(i-1)*m.step
		width := min(m.step, remaining)

		// Over the step, φ − λ runs straight from first to last. So the integral is exact.
		first := m.table[i-1] - rate
		last := first + (m.table[i]-m.table[i-1])*width/m.step
		integral += width * (remaining*(first+last)/2 - width*(first+2*last)/6)
	}
	return max(rate*(duration+2*integral), 0)
}
