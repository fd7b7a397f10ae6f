package simulate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Window says which crossings conditional records are taken at, and how much of the time round them they cover.
type Window struct {
	Before, After float64 // s, rounded up to whole steps
	Step          float64 // s; 0 for six samples to the shortest period met and at least 16 to the mean period
	Threshold     float64 // only crossings faster than this, m/s
	Down          bool    // down-crossings, in place of up-crossings
}

func (w Window) validate() error {
	return check.First(
		check.AtLeast("the time before the crossing", w.Before, "s", 0),
		check.AtLeast("the time after the crossing", w.After, "s", 0),
		check.AtLeast("the step", w.Step, "s", 0),
		checkEntryThreshold(w.Threshold),
	)
}

func checkEntryThreshold(threshold float64) error {
	return check.Between("the threshold velocity", threshold, "m/s", 0, 1e4)
}

// conditionalSea is the records in a window round a crossing, ready to draw.
type conditionalSea struct {
	*slepian.Factor
	process *slepian.Process
	window  Window
	sea     wave.Sea
	point   wave.Point
}

// newConditionalSea factors the covariance of a process over a valid window.
func newConditionalSea(
	ctx context.Context, sea wave.Sea, point wave.Point, process *slepian.Process, window Window,
) (*conditionalSea, error) {
	times, err := process.Times(window.Before, window.After, cmp.Or(window.Step, process.Step()))
	if err != nil {
		return nil, err
	}
	factor, err := process.Factor(ctx, times)
	if err != nil {
		return nil, err
	}
	return &conditionalSea{Factor: factor, process: process, window: window, sea: sea, point: point}, nil
}

// sense is 1 for up-crossings and −1 for down-crossings.
func (c *conditionalSea) sense() float64 {
	if c.window.Down {
		return -1
	}
	return 1
}

// draw fills in the independent sources of one record.
func (c *conditionalSea) draw(sources []float64, stream *rand.PCG) {
	c.Draw(sources, stream, c.window.Threshold, c.sense())
}

// newLayout returns a layout that holds the settings of these records, and no sums yet.
func (c *conditionalSea) newLayout(simulation string) *montecarlo.Layout {
	layout := montecarlo.NewLayout(simulation)
	layout.Note("levels", c.point.Level)
	layout.Note("threshold", c.window.Threshold)
	layout.Note("sense", c.sense())
	layout.NoteIntegrals("window", c.window.Before, c.window.After, c.Step)
	noteCourse(layout, c.sea, c.point)
	layout.NoteIntegrals(motionStdDevs, c.process.MotionStdDev, c.process.VelocityStdDev)
	return layout
}

// Conditional draws short records with a crossing at time 0 (the Slepian model). Each is an independent draw of
// what a long record looks like round one of its crossings, and costs the same however rare they are.
// Its methods are safe to call concurrently.
type Conditional struct {
	Doubts   warning.List // reasons to distrust the records, such as too few directions for a long window
	Warnings []string     // the messages of Doubts

	records *conditionalSea
	names   []string
}

// NewConditional prepares records of one or more variables. The spectrum must have an upper cut.
func NewConditional(
	ctx context.Context, sea wave.Sea, point wave.Point, window Window, variables ...wave.Variable,
) (_ *Conditional, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	if len(variables) == 0 {
		return nil, errors.New("no variable was named: give at least one, such as point.RelativeMotion()")
	}
	if err := window.validate(); err != nil {
		return nil, err
	}

	process, err := slepian.New(sea, point, variables...)
	if err != nil {
		return nil, err
	}
	names, err := distinctNames(variables)
	if err != nil {
		return nil, err
	}
	records, err := newConditionalSea(ctx, sea, point, process, window)
	if err != nil {
		return nil, err
	}
	doubts := records.Doubts
	return &Conditional{Doubts: doubts, Warnings: doubts.Messages(), records: records, names: names}, nil
}

// Times returns the instants of a record in s, with the crossing at 0.
func (c *Conditional) Times() []float64 {
	times := make([]float64, c.records.Len())
	for i := range times {
		times[i] = float64(i-c.records.Before) * c.records.Step
	}
	return times
}

// Record returns record number index of a seed: the variables at [Conditional.Times].
func (c *Conditional) Record(seed uint64, index int) Series {
	draw := c.newDrawer()
	return draw(montecarlo.Stream(seed, index))
}

// newDrawer returns a function that draws records. Each one overwrites the last.
func (c *Conditional) newDrawer() func(*rand.PCG) Series {
	sources := make([]float64, c.records.Sources)
	record := Series{Times: c.Times(), names: c.names}
	for range c.names {
		record.values = append(record.values, make([]float64, c.records.Len()))
	}

	factor := c.records.Factor
	return func(stream *rand.PCG) Series {
		c.records.draw(sources, stream)
		for v, values := range record.values {
			for i := range values {
				values[i] = factor.Value(sources, slepian.Others+v, i)
			}
		}
		return record
	}
}

// Measure is a number taken from each conditional record, such as its deepest immersion.
type Measure struct {
	// Of gets a record as [Conditional.Record] gives it, and must neither change nor keep it.
	// It is called concurrently. An error ends the simulation.
	Of func(record Series) (float64, error)
	Binning
}

// Samples returns the law of each measure over the records of options.Seed. The window sets their
// duration, so options.Duration must be 0. The result is never cached.
//
// Samples have no Doubts in which to say what shards lack, so a merge fails unless the shards hold every measure.
// A shard of one record has standard errors of NaN.
func (c *Conditional) Samples(ctx context.Context, options Options, measures ...Measure) (_ []*Sample, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	if options.Duration != 0 {
		return nil, fmt.Errorf("the duration is %g s, but the window sets it: leave Options.Duration at 0",
			options.Duration)
	}
	if len(measures) == 0 {
		return nil, errors.New("no measure was given: give at least one")
	}
	var quantities []drawnQuantity
	for i, measure := range measures {
		if measure.Of == nil {
			return nil, fmt.Errorf("measure %d has no function: set its Of", i+1)
		}
		quantities = append(quantities, drawnQuantity{name: fmt.Sprint("measure ", i+1), Binning: measure.Binning})
	}

	layout := c.records.newLayout("conditional measures")
	samples, total, err := sampleDraws(ctx, options, layout, quantities, func() drawFunc {
		draw := c.newDrawer()
		return func(stream *rand.PCG, values []float64) error {
			record := draw(stream)
			for i, measure := range measures {
				value, err := measure.Of(record)
				if err != nil {
					return fmt.Errorf("%s: %w", quantities[i].name, err)
				}
				values[i] = value
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	if len(total.Lacking) > 0 {
		return nil, fmt.Errorf("the shards in Options.Merge lack the sums %q: run them again", total.Lacking)
	}
	return samples, nil
}
