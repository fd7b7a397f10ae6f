package simulate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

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

// addRoot tallies the root s of a line at level i. Rise is the process's rate of change Ẏ there, and slope its |dY/ds|.
// The root's weight is φ(s) |Ẏ| / |dY/ds|.
func (w *lineWorker) addRoot(tally []float64, i int, line []quadratic.Parabola, s, rise, slope float64) {
	isFalling := rise < 0
	wrongWay := isFalling != (w.sense == downwards)
	if wrongWay && !w.reversible {
		return
	}
	weight := distuv.UnitNormal.Prob(s) * math.Abs(rise) / slope

	// A sea is as likely as the same sea with time reversed, which flips the odd parts. If that leaves the
	// process as it is, then every root, at half its weight, gives a crossing of the sense that is wanted.
	if w.reversible {
		weight /= 2
	}
	w.evaluate(line, s, wrongWay)

	w.roots[i].In(tally)[0]++
	w.levels[i].addWeighted(tally, w.values, weight)
}

// evaluate fills in the variables at the place s on a line, or those of the same sea with time reversed.
func (w *lineWorker) evaluate(line []quadratic.Parabola, s float64, reversed bool) {
	clear(w.signals)
	for part := range w.forms {
		value := line[part].At(s)
		if reversed && w.forms[part].Odd {
			value = -value
		}
		w.signals[w.forms[part].Owner] += value
	}

	for v, recipe := range w.sea.Recipes {
		w.values[v] = recipe.Value(w.signals)
	}
}
