package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// levelTallies places the crossings of several levels of a second-order sea in a tally.
type levelTallies struct {
	levels []*crossingTally
	names  []string // of the observables
}

// newLevelTallies declares the sums of the levels. No level stands for the point's own.
func newLevelTallies(
	ctx context.Context, layout *montecarlo.Layout, s *secondOrderSea, levels []float64, watched watchList,
) (*levelTallies, error) {
	if len(levels) == 0 {
		levels = []float64{s.Point.Level}
	}
	for _, level := range levels {
		if err := s.CheckLevel(level); err != nil {
			return nil, err
		}
	}
	if err := s.doubtSurface(levels...); err != nil {
		return nil, err
	}
	names, err := distinctNames(watched.named())
	if err != nil {
		return nil, err
	}

	l := &levelTallies{names: names}
	layout.Note("levels", levels...)
	var scales []variableScale
	for i, level := range levels {
		// Only the scales of variables at the surface depend on the level.
		if i == 0 || s.IsAtSurface() {
			scales, err = s.scales(ctx, level)
			if err != nil {
				return nil, err
			}
		}
		tally, err := newCrossingTally(layout, levelPrefix(i), level, watched, scales)
		if err != nil {
			return nil, err
		}
		l.levels = append(l.levels, tally)
	}
	return l, nil
}

// levelPrefix starts the names of the sums at level i. The first level has none, as in a linear simulation.
func levelPrefix(i int) string {
	if i == 0 {
		return ""
	}
	return fmt.Sprintf("level %d/", i+1)
}

// scales returns those of the watched variables at a level. They only place the bins, so a coarse grid will do.
func (s *secondOrderSea) scales(ctx context.Context, level float64) ([]variableScale, error) {
	const (
		frequencies = 8
		farthest    = 1e6 // no sea reaches this level, and the variances at a farther one would overflow
	)
	level = max(-farthest, min(level, farthest))
	problem := s.AtLevel(level)
	grid, err := problem.Grid(quadratic.Size{Frequencies: frequencies, Directions: s.directions})
	if errors.Is(err, quadratic.ErrCalm) {
		return make([]variableScale, len(problem.Recipes)), nil
	}
	if err != nil {
		return nil, err
	}
	cumulants, err := grid.Leading(ctx, problem.Signals)
	if err != nil {
		return nil, err
	}

	// Single precision hides the last bits, in which the processors of two shards may differ.
	covariance := func(x, y int) float64 { return float64(float32(cumulants.Covariance(x, y))) }
	mean := func(x int) float64 { return float64(float32(grid.Mean(problem.Signals[x]))) }

	const process = quadratic.Process
	processStdDev := math.Sqrt(covariance(process, process))
	scales := scalesOf(len(problem.Recipes), processStdDev, func(i int) (variance, withProcess float64) {
		signal := problem.Recipes[i].Base
		return covariance(signal, signal), covariance(process, signal)
	})
	for i, recipe := range problem.Recipes {
		scales[i].mean = mean(recipe.Base)
		scales[i].processMean = mean(process)
	}
	return scales, nil
}

// result turns the total into estimates, given the duration of a record in s.
func (l *levelTallies) result(t montecarlo.Tally, duration float64, s *secondOrderSea) *SecondOrderCrossings {
	out := &SecondOrderCrossings{Directions: s.directions, Doubts: s.doubts}
	for _, level := range l.levels {
		out.Levels = append(out.Levels, level.result(t, duration, l.names))
	}
	out.Doubts.Add(shardDoubts(t)...)
	out.Warnings = out.Doubts.Messages()
	return out
}
