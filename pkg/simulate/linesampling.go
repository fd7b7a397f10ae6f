package simulate

import (
	"context"
	"errors"
	"fmt"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// LinesPerRecord is the size of one record of [LineSampledUpcrossings].
const LinesPerRecord = 1000

const (
	// farthestRoot is in standard deviations along a line. Beyond it the cube of a root's weight would underflow.
	farthestRoot = 20
	// roughRate is the relative standard error above which a few lines carry most of the weight.
	roughRate = 0.1
)

// LineSampledUpcrossings evaluates Rice's formula for a second-order sea, with no Edgeworth approximation
// and no time series. Levels are in m above the mean surface; nil stands for the point's own.
//
// It draws every amplitude of the sea but the one combination s that gives the linear part of Y, the point's
// relative motion. Each variable is then a parabola in s, which is solved for the level. A root has the weight
// φ(s) max(Ẏ, 0)/|dY/ds|. Every line thus counts at every level, however rare its crossings: 1000 records give
// rates at ±Hs to better than 0.5%.
//
// It takes the points and variables that [SecondOrderUpcrossings] does. The spectrum needs an upper cut,
// and the options' Duration, RankTolerance and DoubleSum play no part.
// In the result a level's Count is the roots found, and its Duration is 0.
func LineSampledUpcrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64,
	options SecondOrderOptions, variables ...wave.Variable,
) (*SecondOrderCrossings, error) {
	return sampleLines(ctx, sea, point, levels, upwards, options, variables)
}

// LineSampledDowncrossings is [LineSampledUpcrossings] for the surface falling past the point.
func LineSampledDowncrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64,
	options SecondOrderOptions, variables ...wave.Variable,
) (*SecondOrderCrossings, error) {
	return sampleLines(ctx, sea, point, levels, downwards, options, variables)
}

func sampleLines(
	ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, sense crossingSense,
	options SecondOrderOptions, variables []wave.Variable,
) (_ *SecondOrderCrossings, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	watched := watch(variables)
	checked, err := newSecondOrderSea(ctx, sea, point, options.Directions, watched.variables)
	if err != nil {
		return nil, err
	}
	grid, err := checked.chooseLineGrid(ctx)
	if err != nil {
		return nil, err
	}
	layout := montecarlo.NewLayout("line-sampled " + string(sense))
	tallies, err := newLevelTallies(ctx, layout, checked, levels, watched)
	if err != nil {
		return nil, err
	}
	lines := &lineTally{levelTallies: tallies, sea: checked, sense: sense}
	for i := range tallies.levels {
		lines.roots = append(lines.roots, layout.Sums(levelPrefix(i)+"roots", "count"))
	}

	total, err := options.run(ctx, lines.job(ctx, layout, grid))
	if err != nil {
		return nil, fmt.Errorf("line sampling: %w", err)
	}

	// The weights of one line add up to a rate, so a record stands for as many seconds as it has lines.
	result := tallies.result(total, LinesPerRecord, checked)
	for i, level := range result.Levels {
		level.Duration = 0
		level.Count = wholeCount(lines.roots[i].In(total.Sums)[0])
		if level.Rate.StdErr > roughRate*level.Rate.Value {
			result.Doubts.Addf(warning.FewRecords,
				"at %g%s a few lines carry most of the weight, so the standard errors are rough: give more records",
				level.Level, checked.LevelUnit())
		}
	}
	result.Warnings = result.Doubts.Messages()
	return result, nil
}

// chooseLineGrid settles the directions, and returns the grid through which lines are drawn. A calm sea has none.
func (s *secondOrderSea) chooseLineGrid(ctx context.Context) (*quadratic.Grid, error) {
	grid, doubts, err := s.ReducibleGrid(ctx)
	if errors.Is(err, quadratic.ErrCalm) {
		s.directions, _, err = s.ChooseDirections(ctx, true)
		return nil, err
	}
	if err != nil {
		return nil, err
	}
	s.directions = grid.Q
	s.doubts.Add(doubts...)
	return grid, nil
}
