package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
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

// secondOrderSea is a checked question about a second-order sea.
type secondOrderSea struct {
	*quadratic.Problem
	directions int // that were chosen
	doubts     warning.List
}

// newSecondOrderSea checks the question, and leaves the directions to be chosen. Those given are
// SecondOrderOptions.Directions.
func newSecondOrderSea(
	ctx context.Context, sea wave.Sea, point wave.Point, directions int, variables []wave.Variable,
) (*secondOrderSea, error) {
	problem, err := quadratic.NewProblem(ctx, sea, point, directions, variables...)
	if err != nil {
		return nil, err
	}
	doubts, err := problem.Doubts(ctx)
	if err != nil {
		return nil, err
	}
	return &secondOrderSea{Problem: problem, doubts: doubts}, nil
}

// doubtSurface adds any doubt about the variables at the surface, at the crossings of the levels.
func (s *secondOrderSea) doubtSurface(levels ...float64) error {
	doubts, err := s.SurfaceDoubts(levels...)
	s.doubts.Add(doubts...)
	return err
}

// gridVariances names the setting that identifies a second-order sea, and the process whose crossings are counted.
const gridVariances = "variances of elevation, its rate and its slope"

// note records what tells one discretised question from another.
func (s *secondOrderSea) note(layout *montecarlo.Layout, grid *quadratic.Grid) {
	variances := grid.Variances(s.Signals[quadratic.Process], s.Signals[quadratic.Rate])
	slope := 0.0
	for j, c := range grid.Waves {
		slope += grid.Sigma[j] * grid.Sigma[j] * c.K * c.K
	}
	layout.NoteIntegrals(gridVariances, variances[quadratic.Process], variances[quadratic.Rate], slope)
	layout.Note("directions", float64(grid.Q))

	products := 0
	for _, recipe := range s.Recipes {
		products += len(recipe.Products)
	}
	layout.Note("terms at the surface", float64(products))
	noteCourse(layout, grid.Sea, grid.Point)
}

// describer returns what adds a discretised question to a cache key. It is nil, so that nothing is cached,
// if the user wrote a kernel: only its value at every pair of waves would describe it.
func (s *secondOrderSea) describer(grid *quadratic.Grid) func(*montecarlo.Key) {
	if s.HasUserKernel() {
		return nil
	}
	return func(key *montecarlo.Key) {
		key.Text(fmt.Sprint(s.Recipes))
		key.Floats(grid.Sea.Depth, grid.Point.Speed, grid.Point.Heading)
		key.Floats(grid.Sigma...)
		for _, c := range grid.Waves {
			key.Floats(c.Omega, c.Direction)
		}

		for _, signal := range s.Signals {
			key.Text(signal.Kernel())
		}
		for _, coefficients := range grid.Coefficients(s.Signals...) {
			for _, h := range coefficients {
				key.Floats(real(h), imag(h))
			}
		}
	}
}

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
	problem := s.AtLevel(max(-farthest, min(level, farthest)))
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
