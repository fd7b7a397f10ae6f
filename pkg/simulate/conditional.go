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

// Conditional draws short records with a crossing at time 0 (the Slepian model). Each is an independent draw of
// what a long record looks like round one of its crossings, and costs the same however rare they are.
// Its methods are safe to call concurrently.
type Conditional struct {
	Doubts   warning.List // reasons to distrust the records, such as too few directions for a long window
	Warnings []string     // the messages of Doubts

	factor           *slepian.Factor
	names            []string
	threshold, sense float64
}

// NewConditional prepares records of one or more variables. The spectrum must have an upper cut.
func NewConditional(ctx context.Context, sea wave.Sea, point wave.Point, window Window, variables ...wave.Variable) (*Conditional, error) {
	if len(variables) == 0 {
		return nil, errors.New("no variable was named: give at least one, such as point.RelativeMotion()")
	}
	err := check.First(
		check.AtLeast("the time before the crossing", window.Before, "s", 0),
		check.AtLeast("the time after the crossing", window.After, "s", 0),
		check.AtLeast("the step", window.Step, "s", 0),
		checkEntryThreshold(window.Threshold))
	if err != nil {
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
	c := &Conditional{names: names, threshold: window.Threshold, sense: 1}
	if window.Down {
		c.sense = -1
	}
	if c.factor, err = factorWindow(ctx, process, window); err != nil {
		return nil, err
	}
	c.Doubts = c.factor.Doubts
	c.Warnings = c.Doubts.Messages()
	return c, nil
}

func checkEntryThreshold(threshold float64) error {
	return check.Between("the threshold velocity", threshold, "m/s", 0, 1e4)
}

func factorWindow(ctx context.Context, process *slepian.Process, window Window) (*slepian.Factor, error) {
	times, err := process.Times(window.Before, window.After, cmp.Or(window.Step, process.Step()))
	if err != nil {
		return nil, err
	}
	return process.Factor(ctx, times)
}

// Times returns the instants of a record in s, with the crossing at 0.
func (c *Conditional) Times() []float64 {
	times := make([]float64, c.factor.Len())
	for i := range times {
		times[i] = float64(i-c.factor.Before) * c.factor.Step
	}
	return times
}

// Record returns record number index of a seed: the variables at [Conditional.Times].
func (c *Conditional) Record(seed uint64, index int) Series {
	return c.drawer()(montecarlo.Stream(seed, index))
}

// drawer returns a function that draws records, each over the last.
func (c *Conditional) drawer() func(*rand.PCG) Series {
	sources, record := make([]float64, c.factor.Sources), Series{Times: c.Times(), names: c.names, values: make([][]float64, len(c.names))}
	for v := range record.values {
		record.values[v] = make([]float64, c.factor.Len())
	}
	return func(stream *rand.PCG) Series {
		c.factor.Draw(sources, stream, c.threshold, c.sense)
		for v, series := range record.values {
			for i := range series {
				series[i] = c.factor.Value(sources, slepian.Others+v, i)
			}
		}
		return record
	}
}

// Measure is a number taken from each conditional record, such as its deepest immersion.
type Measure struct {
	// Of gets a record as [Conditional.Record] gives it, and must neither change nor keep it. It is called concurrently.
	// An error ends the simulation.
	Of func(record Series) (float64, error)
	Binning
}

// Samples returns the law of each measure over the records of options.Seed. The window sets their
// duration, so options.Duration must be 0. The result is never cached.
func (c *Conditional) Samples(ctx context.Context, options Options, measures ...Measure) ([]*Sample, error) {
	if options.Duration != 0 {
		return nil, fmt.Errorf("the duration is %g s, but the window sets it: leave it at 0", options.Duration)
	}
	if len(measures) == 0 {
		return nil, errors.New("no measure was given: give at least one")
	}
	var quantities []drawnQuantity
	for i, m := range measures {
		if m.Of == nil {
			return nil, fmt.Errorf("measure %d has no function: set its Of", i+1)
		}
		quantities = append(quantities, drawnQuantity{name: fmt.Sprint("measure ", i+1), Binning: m.Binning})
	}
	return sampleDraws(ctx, options, quantities, func() drawFunc {
		draw := c.drawer()
		return func(stream *rand.PCG, values []float64) error {
			record := draw(stream)
			for i, m := range measures {
				var err error
				if values[i], err = m.Of(record); err != nil {
					return fmt.Errorf("%s: %w", quantities[i].name, err)
				}
			}
			return nil
		}
	})
}
