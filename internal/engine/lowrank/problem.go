// Package lowrank draws records of a second-order sea, in the conventions of package quadratic.
//
// A kernel S ≈ Σ λ v vᵀ turns the double sum over pairs of waves into a short sum of squares of filtered
// linear signals Y(t) = Σ vⱼ zⱼ exp(iωⱼt), each one FFT. The double sum itself is here too, on the same draws.
package lowrank

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Config sizes the records.
type Config struct {
	Duration   float64 // of one record, s
	Directions int     // at least 1
	// Tolerance bounds the rms error of each kernel, as a share of its variable's second-order part.
	Tolerance float64
	DoubleSum bool
	// Refine multiplies the samples without changing the draws, to measure the spline's error. Zero means 1.
	Refine int
	// Kernels is nil for the fastest.
	Kernels *vec.Kernels
}

// oversampling is the samples in the shortest sum period, so twice as many in the shortest linear one.
const oversampling = 4

// Problem is a sea on the bins of a record. It is quick to make; Model does the costly part.
type Problem struct {
	Config
	Grid *quadratic.Grid
	// RateBias is the relative change in the linear rate of crossings that comes of putting the waves on bins.
	RateBias float64

	bins    []int // each wave's encounter frequency, in bins; negative if the point outruns it
	slots   slots
	signals []signal
	shape   spline.Shape
}

// signal is a variable that is synthesised, divided by its linear standard deviation.
type signal struct {
	kinematic wave.Kinematic
	deviation float64
}

// NewProblem discretises a problem that quadratic.Validate accepts. The crossings found are those of wave.Eta.
func NewProblem(sea wave.Sea, point wave.Point, config Config, variables []wave.Kinematic) (*Problem, error) {
	if config.Kernels == nil {
		config.Kernels = vec.Best()
	}
	if sea.Spreading == nil {
		config.Directions = 1
	}
	p := &Problem{Config: config}
	step := 2 * math.Pi / p.Duration
	low, high := spectrum.Limits(sea.Spectrum)
	fastest := high + math.Abs(point.Speed)*wave.Wavenumber(high, sea.Depth)
	if err := p.checkMemory((high-low)/step, 2*fastest/step, len(variables)+1); err != nil {
		return nil, err
	}
	frequencies := binRule(sea.Spectrum, step)
	if len(frequencies.X) == 0 {
		return nil, fmt.Errorf("a record of %g s has no frequency between %.4g and %.4g rad/s: give a longer Options.Duration", p.Duration, low, high)
	}
	var err error
	if p.Grid, err = quadratic.NewGrid(sea, point, frequencies, p.Directions); err != nil {
		return nil, err
	}
	p.bins = encounterBins(p.Grid, step)
	p.slots = newSlots(p.bins, p.Grid.Sigma)
	p.chooseSignals(variables)
	p.RateBias, err = p.rateBias(step)
	return p, err
}

func (p *Problem) checkMemory(frequencies, bins float64, signals int) error {
	const perWave, perWaveAndSignal = 120, 30 * 4 // the grid; some thirty filters
	waves := frequencies * float64(p.Directions)
	bytes := waves*(perWave+perWaveAndSignal*float64(signals)) + 2*spline.RecordBytes(oversampling*bins, signals, signals)
	request := fmt.Sprintf("second-order records of %g s (%.3g waves)", p.Duration, waves)
	return check.Memory(request, bytes, "use more records of a shorter duration, or fewer directions")
}

// binRule gives each bin within the band the variance that is nearest to it.
func binRule(s spectrum.Spectrum, step float64) quadrature.Rule {
	low, high := spectrum.Limits(s)
	first, last := max(math.Ceil(low/step), 1), math.Floor(high/step)
	gauss, breaks := quadrature.Legendre(4), s.Breaks()
	var rule quadrature.Rule
	for bin := first; bin <= last; bin++ {
		lo, hi := (bin-0.5)*step, (bin+0.5)*step
		if bin == first {
			lo = low
		}
		if bin == last {
			hi = high
		}
		omega, width := min(max(bin*step, low), high), 0.0
		if density := s.Density(omega); density > 0 {
			width = gauss.On(quadrature.Clip(breaks, lo, hi)...).Integrate(s.Density) / density
		}
		rule.X, rule.W = append(rule.X, omega), append(rule.W, width)
	}
	return rule
}

// encounterBins moves each wave's encounter frequency to the bin above or below it, which keeps a record periodic
// under way. The choice carries the error in the second moment on to the next wave, so that the rate is not biased.
func encounterBins(g *quadratic.Grid, step float64) []int {
	bins, carried := make([]int, len(g.Waves)), 0.0
	for j, c := range g.Waves {
		exact := c.Encounter / step
		bin := math.Round(exact)
		if g.Point.Speed != 0 {
			miss := func(bin float64) float64 { return carried + g.Sigma[j]*g.Sigma[j]*(bin*bin-exact*exact) }
			if other := bin + math.Copysign(1, exact-bin); math.Abs(miss(other)) < math.Abs(miss(bin)) {
				bin = other
			}
			carried = miss(bin)
		}
		bins[j] = int(bin)
	}
	return bins
}

func (p *Problem) rateBias(step float64) (float64, error) {
	m2, err := spectrum.Moment(p.Grid.Sea.Spectrum, 2)
	if err != nil || m2 == 0 {
		return 0, err
	}
	var own, met, binned float64
	for j, c := range p.Grid.Waves {
		variance, omega := p.Grid.Sigma[j]*p.Grid.Sigma[j], step*float64(p.bins[j])
		own, met, binned = own+variance*c.Omega*c.Omega, met+variance*c.Encounter*c.Encounter, binned+variance*omega*omega
	}
	if met == 0 {
		return -1, nil
	}
	return math.Sqrt(own/m2*binned/met) - 1, nil
}

// chooseSignals takes a variable as the time derivative of another where it is one.
func (p *Problem) chooseSignals(variables []wave.Kinematic) {
	integral := map[wave.Kinematic]wave.Kinematic{wave.EtaT: wave.Eta}
	if p.Grid.Point.Speed == 0 {
		integral[wave.UT], integral[wave.VT], integral[wave.WT] = wave.U, wave.V, wave.W
	}
	deviation := func(k wave.Kinematic) float64 { return floats.Norm(p.Grid.Linear(k), 2) }
	p.signals = []signal{{wave.Eta, deviation(wave.Eta)}}
	mixes := make([]spline.Mix, len(variables))
	for v, k := range variables {
		derivative := 0
		if source, ok := integral[k]; ok {
			k, derivative = source, 1
		}
		s := signal{k, deviation(k)}
		if s.deviation == 0 { // as across long crests, where the second order vanishes too
			continue
		}
		if !slices.Contains(p.signals, s) {
			p.signals = append(p.signals, s)
		}
		mixes[v] = make(spline.Mix, len(p.signals))
		mixes[v][slices.Index(p.signals, s)][derivative] = s.deviation
	}
	bins := 2*max(-p.slots.first, p.slots.first+p.slots.bins-1) + 1
	p.shape = spline.Shape{
		Duration: p.Duration, Bins: bins, Samples: fft.Size(oversampling*bins) * max(p.Refine, 1),
		Signals: len(p.signals), Scale: p.signals[0].deviation, Variables: mixes,
	}
}

// RecordBytes estimates the memory of one Record.
func (p *Problem) RecordBytes() float64 {
	return 2*spline.RecordBytes(float64(p.shape.Samples), len(p.signals), len(p.shape.Variables)) + 8*float64(p.slots.count)
}
