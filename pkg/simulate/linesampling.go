package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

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

// lineTally places the roots of sampled lines in a tally.
type lineTally struct {
	*levelTallies
	sea   *secondOrderSea
	sense crossingSense
	roots []montecarlo.Sums // their number, by level
}

// job returns the job of sampling lines through a grid, which is nil in a calm sea.
func (l *lineTally) job(ctx context.Context, layout *montecarlo.Layout, grid *quadratic.Grid) montecarlo.Job {
	job := montecarlo.Job{Layout: layout}
	if grid == nil {
		layout.NoteIntegrals(gridVariances, 0, 0, 0)
		job.Prepare = func() (func() montecarlo.Record, error) { return calmWorker, nil }
		return job
	}

	l.sea.note(layout, grid)
	job.WorkerBytes = 8 * LinesPerRecord * float64(len(grid.Waves))
	job.Describe = l.sea.describer(grid)
	job.Prepare = func() (func() montecarlo.Record, error) {
		forms, err := grid.ReducedForms(ctx, l.sea.Signals)
		if err != nil {
			return nil, err
		}
		lines := quadratic.NewLines(forms)
		return func() montecarlo.Record { return l.newWorker(forms, lines).record }, nil
	}
	return job
}

// calmWorker tallies nothing, since a calm sea has no crossings.
func calmWorker() montecarlo.Record {
	return func(*rand.PCG, []float64) error { return nil }
}

// lineWorker draws lines and tallies their roots.
type lineWorker struct {
	*lineTally
	forms  []quadratic.Form // the parts of the signals
	drawer *quadratic.Drawer
	// reversible says that the process has no odd part, as at a point that keeps its height.
	reversible bool

	signals, values []float64 // at one root
}

func (l *lineTally) newWorker(forms []quadratic.Form, lines *quadratic.Lines) *lineWorker {
	isOddProcess := func(f quadratic.Form) bool { return f.Owner == quadratic.Process && f.Odd }
	return &lineWorker{
		lineTally:  l,
		forms:      forms,
		drawer:     lines.NewDrawer(LinesPerRecord),
		reversible: !slices.ContainsFunc(forms, isOddProcess),
		signals:    make([]float64, len(l.sea.Signals)),
		values:     make([]float64, len(l.sea.Recipes)),
	}
}

func (w *lineWorker) record(stream *rand.PCG, tally []float64) error {
	for _, line := range w.drawer.Draw(stream) {
		process := w.whole(line, quadratic.Process)
		rate := w.whole(line, quadratic.Rate)
		for i, level := range w.levels {
			roots, slope := process.Roots(level.level)
			for _, s := range roots {
				if slope > 0 && math.Abs(s) < farthestRoot { // not for NaN
					w.addRoot(tally, i, line, s, rate.At(s), slope)
				}
			}
		}
	}
	return nil
}

// whole adds up the parts of one signal on a line.
func (w *lineWorker) whole(line []quadratic.Parabola, signal int) (sum quadratic.Parabola) {
	for i := range w.forms {
		if w.forms[i].Owner == signal {
			sum = sum.Plus(line[i])
		}
	}
	return sum
}

// addRoot tallies the root s of a line at level i. Rise is the process's rate of change there, and slope its |dY/ds|.
func (w *lineWorker) addRoot(tally []float64, i int, line []quadratic.Parabola, s, rise, slope float64) {
	wrongWay := (rise < 0) == (w.sense == upwards)
	if wrongWay && !w.reversible {
		return
	}
	weight := distuv.UnitNormal.Prob(s) * math.Abs(rise) / slope

	// A sea is as likely as the same sea with time reversed, which flips the odd parts. If that leaves the
	// process as it is, then every root, at half its weight, gives a crossing of the sense that is wanted.
	if w.reversible {
		weight /= 2
	}
	clear(w.signals)
	for part := range w.forms {
		value := line[part].At(s)
		if wrongWay && w.forms[part].Odd {
			value = -value
		}
		w.signals[w.forms[part].Owner] += value
	}

	for v, recipe := range w.sea.Recipes {
		w.values[v] = recipe.Value(w.signals)
	}
	w.roots[i].In(tally)[0]++
	w.levels[i].addWeighted(tally, w.values, weight)
}
