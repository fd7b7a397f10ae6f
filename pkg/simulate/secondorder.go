package simulate

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SecondOrderOptions set a simulation of a second-order sea, which serves many levels in one pass.
type SecondOrderOptions struct {
	Options
	// Directions places this many at the midpoints of equal sectors of the spreading. With 0 the simulator takes the
	// fewest that give the skewness of continuous spreading to 1%, and warns if none do. It tries up to 32, or up to
	// 64 where records must resolve a ship's RAOs.
	Directions int
	// RankTolerance is the rms error allowed in the second-order part of a record, as a share of that part; 0 for 1%.
	RankTolerance float64
	// DoubleSum adds up every pair of waves in place of the low-rank synthesis.
	// It is exact, and slow unless records are short.
	DoubleSum bool
}

// SecondOrderCrossings is the result of simulating a second-order sea.
type SecondOrderCrossings struct {
	Levels     []*Crossings // in the order asked for
	Directions int          // that were used; 1 in a long-crested sea

	Doubts   warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings []string     // the messages of Doubts
}

// Rates returns each level's crossings per second and their standard errors, for plotting.
func (c *SecondOrderCrossings) Rates() (value, stdErr []float64) {
	for _, level := range c.Levels {
		value = append(value, level.Rate.Value)
		stdErr = append(stdErr, level.Rate.StdErr)
	}
	return value, stdErr
}

// SecondOrderUpcrossings simulates a sea with its sum- and difference-frequency waves, and counts the up-crossings
// of all the levels in the same records. Levels are in m above the mean surface; nil stands for the point's own.
//
// The wave is taken to second order and any Motion of the point to first, so a ship rides the linear waves alone.
// Variables may be built in, linear, a [wave.QuadraticFunc], or [wave.AtSurface]. Records last 341 peak periods by
// default, and the spectrum needs an upper cut.
func SecondOrderUpcrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64,
	options SecondOrderOptions, variables ...wave.Variable,
) (*SecondOrderCrossings, error) {
	return secondOrderCrossings(ctx, sea, point, levels, upwards, options, variables)
}

// SecondOrderDowncrossings is [SecondOrderUpcrossings] for the surface falling past the point.
func SecondOrderDowncrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64,
	options SecondOrderOptions, variables ...wave.Variable,
) (*SecondOrderCrossings, error) {
	return secondOrderCrossings(ctx, sea, point, levels, downwards, options, variables)
}

func secondOrderCrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, sense crossingSense,
	options SecondOrderOptions, variables []wave.Variable,
) (_ *SecondOrderCrossings, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	watched := watch(variables)
	records, err := newSecondOrderRecords(ctx, sea, point, options, watched.variables)
	if err != nil {
		return nil, err
	}
	layout := records.newLayout("second-order " + string(sense))
	tallies, err := newLevelTallies(ctx, layout, records.secondOrderSea, levels, watched)
	if err != nil {
		return nil, err
	}

	total, err := options.run(ctx, records.job(ctx, layout, func() addRecord {
		work := newBatch()
		return func(tally []float64, record *spline.Record) {
			for _, level := range tallies.levels {
				level.add(tally, record, sense, work)
			}
		}
	}))
	if err != nil {
		return nil, fmt.Errorf("simulating second-order %s: %w", sense, err)
	}
	return tallies.result(total, records.problem.Duration, records.secondOrderSea), nil
}
