// Package synth draws records of a linear random sea as a moving point meets it.
//
// The variables form one Gaussian vector process in the point's time. Its cross-spectral matrix is gathered
// into the bins of a periodic record and factored once; a record is then the factor times complex normal values.
// Speed, spreading, depth and ship motion only change that matrix.
//
//	model, err := synth.New(ctx, sea, point, synth.Config{Duration: 1e4}, wave.W)
//	record := model.NewRecord() // one for each worker
//	record.Draw(source)
//	n := record.Upcrossings(point.Level) // then record.Times() and record.Values(0)
package synth

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Config sizes the records.
type Config struct {
	Duration float64 // of one record, s
	// Refine multiplies the samples without changing the draws, to measure the spline's error. Zero means 1.
	Refine int
	// Kernels is nil for the fastest.
	Kernels *vec.Kernels
}

// Model is all that the records of one problem share. It is safe for concurrent use.
type Model struct {
	*spline.Layout
	// RateBias is the relative change in the rate of crossings that comes of moving
	// each wave to its nearest bin. It falls as the square of the duration.
	RateBias float64
	columns  []column
	moments  *moments
}

// New prepares records of the point's relative motion, whose crossings are found, and of the variables.
func New(ctx context.Context, sea wave.Sea, point wave.Point, config Config, variables ...wave.Variable) (*Model, error) {
	if err := check.First(wave.Validate(sea, point, variables...), check.Positive("the duration", config.Duration, "s")); err != nil {
		return nil, err
	}
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) {
		return nil, check.Uncut("a spectrum with no upper cut cannot be simulated")
	}
	all := append([]wave.Variable{point.RelativeMotion()}, variables...)
	grid, err := seagrid.New(sea, point, all...)
	if err != nil {
		return nil, err
	}
	strips, err := newStrips(ctx, grid, all)
	if err != nil {
		return nil, err
	}
	moments := strips.moments()
	basis := chooseSignals(moments)
	bins := math.Floor(strips.highest*config.Duration/(2*math.Pi)+0.5) + 1
	if err := config.checkMemory(bins, bins*leastOversampling, basis); err != nil {
		return nil, err
	}
	matrix, err := gather(ctx, strips, basis, 2*math.Pi/config.Duration, int(bins))
	if err != nil {
		return nil, err
	}
	samples := chooseSamples(matrix, basis, moments) * max(config.Refine, 1)
	if err := config.checkMemory(bins, float64(samples), basis); err != nil {
		return nil, err
	}
	if config.Kernels == nil {
		config.Kernels = vec.Best()
	}
	shape := spline.Shape{
		Duration: config.Duration, Bins: int(bins), Samples: samples,
		Signals: len(basis.signals), Scale: math.Sqrt(moments.product(term{}, term{})), Variables: basis.mixes[1:],
	}
	model := &Model{Layout: spline.NewLayout(config.Kernels, shape), RateBias: rateBias(matrix, moments), moments: moments}
	model.columns = matrix.factor()
	return model, nil
}

// Covariances returns a variable's variance and its covariance with the relative motion, whose own variance is Scale².
func (m *Model) Covariances(variable int) (own, shared float64) {
	t := term{variable + 1, 0}
	return m.moments.product(t, t), m.moments.product(t, term{})
}

// VelocityStdDev returns the standard deviation of the relative velocity, in m/s.
func (m *Model) VelocityStdDev() float64 { return m.moments.deviation(term{0, 1}) }

// Describe writes every number that decides the records.
func (m *Model) Describe(key *montecarlo.Key) {
	key.Floats(m.Duration, float64(m.Samples), m.Scale)
	for _, mix := range m.Variables {
		key.Text("variable")
		for _, weights := range mix {
			key.Floats(weights[:]...)
		}
	}
	for _, c := range m.columns {
		key.Floats(float64(c.lo))
		for _, factor := range c.factors {
			key.Floats32(factor.Re...)
			key.Floats32(factor.Im...)
		}
	}
}

func (c Config) checkMemory(bins, samples float64, b basis) error {
	const perEntry, perSample = 16 + 8, 3 // the matrix and its factor; the transform's tables
	signals := len(b.signals)
	bytes := bins*perEntry*float64(triangle(signals)) + samples*perSample + spline.RecordBytes(samples, signals, len(b.mixes))
	request := fmt.Sprintf("records of %g s (%.3g samples of %d signals)", c.Duration, samples, signals)
	return check.Memory(request, bytes, "use more records of a shorter duration, or cut the spectrum lower")
}

func rateBias(m *crossSpectra, exact *moments) float64 {
	slope := exact.product(term{0, 1}, term{0, 1})
	if slope == 0 {
		return 0
	}
	binned := 0.0
	for j := range m.bins {
		binned += m.power(j, 0) * float64(j) * float64(j)
	}
	return m.step*math.Sqrt(binned*exact.product(term{}, term{})/slope) - 1
}

// Record is one worker's record. After Draw, the methods of spline.Record find its crossings and values.
type Record struct {
	*spline.Record
	model   *Model
	normals vec.Complex
	bits    vec.Bits
}

// chunk is how many bins are drawn at a time, so that they are used while in the first-level cache.
const chunk = 32 * vec.Lanes

// NewRecord allocates a record.
func (m *Model) NewRecord() *Record {
	return &Record{Record: m.Layout.NewRecord(), model: m, normals: vec.MakeComplex(chunk)}
}

// Draw replaces the record by one with Rayleigh amplitudes and uniform phases from the source.
func (r *Record) Draw(source *rand.PCG) {
	r.Clear()
	for _, c := range r.model.columns {
		for lo := c.lo; lo < c.hi; lo += chunk {
			hi := min(lo+chunk, c.hi)
			z := r.normals.Slice(0, hi-lo)
			r.Kernels.Normals(z, source, &r.bits)
			for s, factor := range c.factors {
				r.Kernels.MulAdd(r.Spectra[s].Slice(lo, hi), factor.Slice(lo-c.lo, hi-c.lo), z, 1)
			}
		}
	}
	r.Fit()
}
