package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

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
// It draws every amplitude of the sea but the one combination s that gives the linear elevation. Each variable
// is then a parabola in s, which is solved for the level; a root has the weight φ(s)|η̇|/(2|dη/ds|). Every line
// thus counts at every level, however rare its crossings: 1000 records give rates at ±Hs to better than 0.5%.
//
// The point may move but may not have a Motion, variables must be [wave.Kinematic], the spectrum needs an
// upper cut, and the options' Duration, RankTolerance and DoubleSum play no part.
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
	layout := montecarlo.NewLayout("line-sampled " + string(sense))
	tallies, err := newLevelTallies(ctx, layout, checked, levels, watched)
	if err != nil {
		return nil, err
	}
	lines := &lineTally{levelTallies: tallies, sense: sense}
	for i := range tallies.levels {
		lines.roots = append(lines.roots, layout.Sums(levelPrefix(i)+"roots", "count"))
	}

	job, err := lines.job(ctx, layout, checked)
	if err != nil {
		return nil, err
	}
	total, err := options.run(ctx, job)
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
				"at %g m a few lines carry most of the weight, so the standard errors are rough: give more records",
				level.Level)
		}
	}
	result.Warnings = result.Doubts.Messages()
	return result, nil
}

// lineTally places the roots of sampled lines in a tally.
type lineTally struct {
	*levelTallies
	sense crossingSense
	roots []montecarlo.Sums // their number, by level
}

// job returns the job of sampling lines through the sea.
func (l *lineTally) job(ctx context.Context, layout *montecarlo.Layout, s *secondOrderSea) (montecarlo.Job, error) {
	job := montecarlo.Job{Layout: layout}
	grid, err := quadratic.NewReducibleGrid(s.sea, s.point, s.directions)
	if errors.Is(err, quadratic.ErrCalm) {
		layout.NoteIntegrals(gridVariances, 0, 0, 0)
		job.Prepare = func() (func() montecarlo.Record, error) { return calmWorker, nil }
		return job, nil
	}
	if err != nil {
		return job, err
	}

	noteGrid(layout, grid)
	job.WorkerBytes = 8 * LinesPerRecord * float64(len(grid.Waves))
	job.Describe = func(key *montecarlo.Key) {
		key.Text(fmt.Sprint(l.kinematics, l.places))
		describeGrid(key, grid)
	}
	job.Prepare = func() (func() montecarlo.Record, error) {
		forms, err := grid.ReducedForms(ctx, l.kinematics)
		if err != nil {
			return nil, err
		}
		return func() montecarlo.Record { return l.worker(forms) }, nil
	}
	return job, nil
}

// calmWorker tallies nothing, since a calm sea has no crossings.
func calmWorker() montecarlo.Record {
	return func(*rand.PCG, []float64) error { return nil }
}

// worker draws lines and tallies their roots. The forms are those of the kinematics, in the same order.
func (l *lineTally) worker(forms []quadratic.Form) montecarlo.Record {
	lines := quadratic.NewLines(forms, LinesPerRecord)
	values := make([]float64, len(l.places))
	return func(stream *rand.PCG, tally []float64) error {
		for _, line := range lines.Draw(stream) {
			l.addLine(tally, line, forms, values)
		}
		return nil
	}
}

// addLine tallies the roots of one line at every level. Values is scratch space.
func (l *lineTally) addLine(tally []float64, line []quadratic.Parabola, forms []quadratic.Form, values []float64) {
	const eta, etaT = 0, 1
	wantRising := l.sense == upwards
	for i, level := range l.levels {
		roots, slope := line[eta].Roots(level.level)
		if slope == 0 {
			continue
		}
		for _, s := range roots {
			if !(math.Abs(s) < farthestRoot) { // also for NaN
				continue
			}

			// A sea is as likely as the same sea with time reversed, which flips the odd variables.
			// So every root, at half its weight, gives a crossing of the sense that is wanted.
			rise := line[etaT].At(s)
			reversed := (rise < 0) == wantRising
			for v, place := range l.places {
				values[v] = line[place].At(s)
				if reversed && forms[place].Odd {
					values[v] = -values[v]
				}
			}

			l.roots[i].In(tally)[0]++
			level.addWeighted(tally, values, rootWeight(s, rise, slope))
		}
	}
}

// rootWeight returns φ(s)|η̇| / (2|dη/ds|), where φ is the standard normal density.
func rootWeight(s, rise, slope float64) float64 {
	return math.Exp(-s*s/2) / (math.Sqrt2 * math.SqrtPi) * math.Abs(rise) / (2 * slope)
}
