// Package lowrank draws records of a second-order sea, in the conventions of package quadratic.
//
// The second-order part of a variable is a double sum over pairs of waves, weighted by a sum kernel and a difference
// kernel. Writing a kernel as S ≈ Σ λ v vᵀ turns its double sum into a short sum of squares of filtered linear
// signals Y(t) = Σ vⱼ zⱼ exp(iωⱼt), each of which takes one FFT.
//
// [NewProblem] puts the sea on the frequency bins of a record. [Problem.Model] reduces the kernels to a small basis
// (basis.go, reduce.go) and finds their leading eigenvectors (lanczos.go). [Model.NewRecord] then gives each worker
// a record to draw. The double sum itself is here too, on the same draws, as a check (doublesum.go).
package lowrank

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Config sizes the records.
type Config struct {
	Duration   float64 // of one record, s
	Directions int     // at least 1
	// Tolerance bounds the rms error of each kernel, as a fraction of its variable's second-order part.
	Tolerance float64
	DoubleSum bool
	// Refine multiplies the samples without changing the draws, to measure the spline's error. Zero means 1.
	Refine int
	// Kernels is nil for the fastest.
	Kernels *vec.Kernels
}

// oversampling is the number of samples in the shortest sum period. The shortest linear period has twice as many.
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

// signal is a variable that is synthesised. It is divided by its linear standard deviation, or by about its whole
// one if the user wrote its kernel.
type signal struct {
	quadratic.Variable
	stdDev float64
}

// NewProblem puts a second-order problem on the bins of a record. The crossings found are those of its process,
// and a record's values are those of its variables.
func NewProblem(ctx context.Context, problem *quadratic.Problem, config Config) (*Problem, error) {
	if config.Kernels == nil {
		config.Kernels = vec.Best()
	}
	sea := problem.Sea
	config.Directions = len(sectors.New(sea, config.Directions).Directions)

	step := 2 * math.Pi / config.Duration
	low, high := spectrum.Limits(sea.Spectrum)
	fastest := high + math.Abs(problem.Point.Speed)*wave.Wavenumber(high, sea.Depth)
	if err := config.checkMemory((high-low)/step, 2*fastest/step, len(problem.Recipes)+1); err != nil {
		return nil, err
	}
	frequencies := binRule(sea.Spectrum, step)
	if len(frequencies.X) == 0 {
		return nil, fmt.Errorf("a record of %g s has no frequency between %.4g and %.4g rad/s: "+
			"give a longer Options.Duration", config.Duration, low, high)
	}
	grid, err := quadratic.NewGrid(sea, problem.Point, frequencies, config.Directions)
	if err != nil {
		return nil, err
	}

	p := &Problem{Config: config, Grid: grid, bins: encounterBins(grid, step)}
	p.slots = newSlots(p.bins, grid.Sigma)
	if err := p.chooseSignals(ctx, problem); err != nil {
		return nil, err
	}
	p.completeShape()

	if problem.IsElevation() {
		p.RateBias, err = p.elevationBias(step)
	} else {
		p.RateBias, err = p.processBias(problem, step)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// checkMemory takes the numbers of wave frequencies and of a record's bins, which may be too large for an int.
func (c Config) checkMemory(frequencies, bins float64, signals int) error {
	const (
		bytesPerWave          = 120    // the grid
		bytesPerWaveAndSignal = 30 * 4 // some thirty filters
	)
	waves := frequencies * float64(c.Directions)
	tables := waves * (bytesPerWave + bytesPerWaveAndSignal*float64(signals))
	bytes := tables + 2*spline.RecordBytes(oversampling*bins, signals, signals)
	request := fmt.Sprintf("second-order records of %g s (%.3g waves)", c.Duration, waves)
	return check.Memory(request, bytes, "use more records of a shorter duration, or fewer directions")
}

// binRule has a node at each multiple of step within the spectrum's band. A node's weight times the density there is
// the variance of the frequencies that are nearest to it.
func binRule(s spectrum.Spectrum, step float64) quadrature.Rule {
	low, high := spectrum.Limits(s)
	first := max(math.Ceil(low/step), 1)
	last := math.Floor(high / step)
	gauss := quadrature.Legendre(4)
	breaks := s.Breaks()

	var rule quadrature.Rule
	for bin := first; bin <= last; bin++ {
		lo := (bin - 0.5) * step
		if bin == first {
			lo = low
		}
		hi := (bin + 0.5) * step
		if bin == last {
			hi = high
		}

		omega := min(max(bin*step, low), high) // against rounding
		density := s.Density(omega)
		weight := 0.0
		if density > 0 {
			variance := gauss.On(quadrature.Clip(breaks, lo, hi)...).Integrate(s.Density)
			weight = variance / density
		}
		rule.X = append(rule.X, omega)
		rule.W = append(rule.W, weight)
	}
	return rule
}

// encounterBins moves each wave's encounter frequency to the bin above or below it, which keeps a record periodic
// under way. The error in the second moment is carried on to the next wave's choice, so the rate is not biased.
func encounterBins(g *quadratic.Grid, step float64) []int {
	bins := make([]int, len(g.Waves))
	carried := 0.0
	for j, c := range g.Waves {
		exact := c.Encounter / step
		bin := math.Round(exact)
		if g.Point.Speed != 0 {
			errorWith := func(bin float64) float64 { return carried + g.Sigma[j]*g.Sigma[j]*(bin*bin-exact*exact) }
			other := bin + math.Copysign(1, exact-bin)
			if math.Abs(errorWith(other)) < math.Abs(errorWith(bin)) {
				bin = other
			}
			carried = errorWith(bin)
		}
		bins[j] = int(bin)
	}
	return bins
}

// elevationBias joins two errors in the second moment, whose square root sets the rate: that of sampling the spectrum
// at the bins, and that of moving the encounter frequencies on to them.
func (p *Problem) elevationBias(step float64) (float64, error) {
	exact, err := spectrum.Moment(p.Grid.Sea.Spectrum, 2)
	if err != nil || exact == 0 {
		return 0, err
	}

	var intrinsic, encounter, binned float64
	for j, c := range p.Grid.Waves {
		variance := p.Grid.Sigma[j] * p.Grid.Sigma[j]
		omega := step * float64(p.bins[j])
		intrinsic += variance * c.Omega * c.Omega
		encounter += variance * c.Encounter * c.Encounter
		binned += variance * omega * omega
	}
	if encounter == 0 {
		return -1, nil
	}
	return math.Sqrt(intrinsic/exact*binned/encounter) - 1, nil
}

// processBias is the bias for any other process, whose variance the bins may miss too, as with a sharp resonance.
// It is the larger of the errors in the process's standard deviation and in its mean frequency.
func (p *Problem) processBias(problem *quadratic.Problem, step float64) (float64, error) {
	wantVariance, wantRate, err := problem.ResolvedVariances(p.Directions)
	if errors.Is(err, quadratic.ErrCalm) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}

	var variance, rate float64
	for j, h := range p.Grid.Coefficients(problem.Signals[quadratic.Process])[0] {
		power := real(h)*real(h) + imag(h)*imag(h)
		omega := step * float64(p.bins[j])
		variance += power
		rate += power * omega * omega
	}
	if rate == 0 {
		return -1, nil
	}

	inSize := math.Sqrt(variance/wantVariance) - 1
	inFrequency := math.Sqrt(rate/variance*wantVariance/wantRate) - 1
	if math.Abs(inSize) > math.Abs(inFrequency) {
		return inSize, nil
	}
	return inFrequency, nil
}

// completeShape makes room for the sum frequencies, which reach twice the highest that is met.
func (p *Problem) completeShape() {
	highest := max(-p.slots.first, p.slots.first+p.slots.bins-1)
	p.shape.Duration = p.Duration
	p.shape.Bins = 2*highest + 1
	p.shape.Samples = fft.Size(oversampling*p.shape.Bins) * max(p.Refine, 1)
	p.shape.Signals = len(p.signals)
	p.shape.Scale = p.signals[0].stdDev
}

// RecordBytes estimates the memory of one Record.
func (p *Problem) RecordBytes() float64 {
	splines := spline.RecordBytes(float64(p.shape.Samples), len(p.signals), len(p.shape.Variables))
	filtered := filtersAtOnce * 2 * p.slots.bins // complex values, as each spectrum has room for a square
	return 2*splines + 8*float64(p.slots.count+filtered)
}
