// Package synth draws records of a linear random sea as a moving point meets it.
//
// The variables form one Gaussian vector process in the point's time. [New] prepares it in four steps:
//
//  1. It samples the transfer functions on strips of the sea (strips.go).
//  2. It chooses the few signals from which all the variables follow (moments.go, signals.go).
//  3. It gathers the signals' cross-spectral matrix into the frequency bins of a periodic record (matrix.go), and
//     chooses how finely to sample them (sampling.go).
//  4. It factors each bin's matrix (factor.go), and packs the factors for reading (blocks.go).
//
// A record is then the factor times complex normal values. Speed, spreading, depth and ship motion only change the
// matrix.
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
	"slices"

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

	blocks  blocks
	moments *moments
}

// New prepares records of the point's relative motion, whose crossings are found, and of the variables.
func New(
	ctx context.Context, sea wave.Sea, point wave.Point, config Config, variables ...wave.Variable,
) (*Model, error) {
	if err := validate(sea, point, config, variables); err != nil {
		return nil, err
	}
	if config.Kernels == nil {
		config.Kernels = vec.Best()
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

	// The count stays a float64 until it is known to fit in memory.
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

	shape := spline.Shape{
		Duration:  config.Duration,
		Bins:      int(bins),
		Samples:   samples,
		Signals:   len(basis.signals),
		Scale:     moments.stdDev(motion),
		Variables: basis.mixes[1:],
	}
	model := &Model{Layout: spline.NewLayout(config.Kernels, shape), moments: moments}
	model.RateBias = rateBias(matrix, moments)
	model.blocks = newBlocks(matrix.factor(), shape.Bins) // last, since it consumes the matrix
	return model, nil
}

func validate(sea wave.Sea, point wave.Point, config Config, variables []wave.Variable) error {
	if err := wave.Validate(sea, point, variables...); err != nil {
		return err
	}
	if err := check.Positive("the duration", config.Duration, "s"); err != nil {
		return err
	}
	_, high := spectrum.Limits(sea.Spectrum)
	if math.IsInf(high, 1) {
		return check.Uncut("a spectrum with no upper cut cannot be simulated")
	}
	return nil
}

func (c Config) checkMemory(bins, samples float64, b basis) error {
	const (
		bytesPerEntry  = 16 + 8 // the matrix and its factor
		bytesPerSample = 3      // the transform's tables
	)
	signals := len(b.signals)
	tables := bins*bytesPerEntry*float64(triangle(signals)) + samples*bytesPerSample
	bytes := tables + spline.RecordBytes(samples, signals, len(b.mixes))
	request := fmt.Sprintf("records of %g s (%.3g samples of %d signals)", c.Duration, samples, signals)
	return check.Memory(request, bytes, "use more records of a shorter duration, or cut the spectrum lower")
}

// rateBias compares the standard deviation of the relative velocity on the bins with its exact value.
// By Rice's formula the rate of crossings is in proportion to it.
func rateBias(m *crossSpectra, exact *moments) float64 {
	exactVariance := exact.variance(velocity)
	if exactVariance == 0 {
		return 0
	}

	// Signal 0 has unit variance, and bin j has the frequency j·step.
	binned := 0.0
	for j := range m.bins {
		binned += m.power(j, 0) * float64(j) * float64(j)
	}
	return m.step*math.Sqrt(binned*exact.variance(motion)/exactVariance) - 1
}

// Covariances returns a variable's variance, and its covariance with the relative motion.
// The relative motion's own standard deviation is Scale.
func (m *Model) Covariances(variable int) (variance, withMotion float64) {
	t := term{variable: variable + 1}
	return m.moments.variance(t), m.moments.covariance(t, motion)
}

// VelocityStdDev returns the standard deviation of the relative velocity, in m/s.
func (m *Model) VelocityStdDev() float64 { return m.moments.stdDev(velocity) }

// Describe writes every number that decides the records.
func (m *Model) Describe(key *montecarlo.Key) {
	key.Floats(m.Duration, float64(m.Samples), m.Scale)
	for _, mix := range m.Variables {
		key.Text("variable")
		for _, weights := range mix {
			key.Floats(weights[:]...)
		}
	}
	for _, p := range slices.Concat(m.blocks.pieces...) {
		key.Floats(float64(p.column), float64(p.lo), float64(p.hi), float64(len(p.entries)))
		for _, e := range p.entries {
			key.Floats(float64(e.signal))
			key.Floats32(e.factor.Re...)
			key.Floats32(e.factor.Im...)
		}
	}
}

// Record is one worker's record. After Draw, the methods of spline.Record find its crossings and values.
type Record struct {
	*spline.Record
	model   *Model
	streams []rand.PCG // by column
	normals vec.Complex
	bits    vec.Bits
}

// NewRecord allocates a record.
func (m *Model) NewRecord() *Record {
	return &Record{
		Record:  m.Layout.NewRecord(),
		model:   m,
		streams: make([]rand.PCG, len(m.blocks.starts)),
		normals: vec.MakeComplex(blockBins),
	}
}

// Draw replaces the record by one with Rayleigh amplitudes and uniform phases from the source.
func (r *Record) Draw(source *rand.PCG) {
	for column, start := range r.model.blocks.starts {
		r.streams[column] = start.From(*source)
	}
	r.FitBlocks(blockBins, r.drawBlock)

	// The source goes on from where the last column's words end.
	if len(r.streams) > 0 {
		*source = r.streams[len(r.streams)-1]
	}
}

// drawBlock adds the waves of one block of bins to the spectra.
func (r *Record) drawBlock(block int) {
	first := block * blockBins
	for _, p := range r.model.blocks.pieces[block] {
		z := r.normals.Slice(0, p.hi-p.lo)
		r.Kernels.Normals(z, &r.streams[p.column], &r.bits)

		// All the signals take the same normal values, which is what correlates them.
		for _, e := range p.entries {
			r.Kernels.MulAdd(r.Spectra[e.signal].Slice(p.lo-first, p.hi-first), e.factor, z, 1)
		}
	}
}
