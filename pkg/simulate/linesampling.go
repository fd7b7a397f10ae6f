package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// LinesPerRecord is the size of one record of [LineSampledUpcrossings].
const LinesPerRecord = 1000

const (
	// farthestRoot is the most standard deviations along a line at which a weight's cube has not underflowed.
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
func LineSampledUpcrossings(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, options SecondOrderOptions, variables ...wave.Variable) (*SecondOrderCrossings, error) {
	return sampleLines(ctx, sea, point, levels, upwards, options, watch(variables))
}

// LineSampledDowncrossings is [LineSampledUpcrossings] for the surface falling past the point.
func LineSampledDowncrossings(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, options SecondOrderOptions, variables ...wave.Variable) (*SecondOrderCrossings, error) {
	return sampleLines(ctx, sea, point, levels, downwards, options, watch(variables))
}

func sampleLines(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, sense crossingSense, options SecondOrderOptions, watched watchList) (*SecondOrderCrossings, error) {
	plan, err := newLevelPlan(ctx, sea, point, levels, sense, options, watched)
	if err != nil {
		return nil, err
	}
	cut, err := quadratic.CutDoubts(ctx, sea, point, plan.kinematics)
	if err != nil {
		return nil, err
	}
	plan.doubts.Add(cut...)
	roots := make([]montecarlo.Sums, len(plan.tallies))
	for i := range roots {
		roots[i] = plan.layout.Sums(1)
	}
	job := options.job(&plan.layout)
	switch grid, err := quadratic.NewReducibleGrid(sea, point, plan.directions); {
	case errors.Is(err, quadratic.ErrCalm):
		job.Prepare = func() (func() montecarlo.Record, error) { return noLines, nil }
	case err != nil:
		return nil, err
	default:
		job.Describe = func(key *montecarlo.Key) { plan.describe(key, "line sampling", grid) }
		job.WorkerBytes = 8 * LinesPerRecord * float64(len(grid.Waves))
		job.Prepare = func() (func() montecarlo.Record, error) {
			forms, err := grid.ReducedForms(ctx, plan.kinematics)
			return func() montecarlo.Record { return newLineRecord(plan, roots, forms) }, err
		}
	}
	tally, err := montecarlo.Run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("line sampling: %w", err)
	}
	result := plan.result(tally, LinesPerRecord)
	for i, level := range result.Levels {
		level.Duration, level.Count = 0, int(roots[i].In(tally.Sums)[0])
		if level.Rate.StdErr > roughRate*level.Rate.Value {
			result.Doubts.Addf(warning.FewRecords,
				"at %g m a few lines carry most of the weight, so the standard errors are rough: give more records", level.Level)
		}
	}
	result.Warnings = result.Doubts.Messages()
	return result, nil
}

func noLines() montecarlo.Record { return func(int, *rand.PCG, []float64) error { return nil } }

func newLineRecord(plan *levelPlan, found []montecarlo.Sums, forms []quadratic.Form) montecarlo.Record {
	lines, values := quadratic.NewLines(forms, LinesPerRecord), make([]float64, len(plan.places))
	return func(_ int, stream *rand.PCG, tally []float64) error {
		for _, line := range lines.Draw(stream) {
			for i, level := range plan.tallies {
				roots, slope := line[0].Roots(level.level)
				for _, s := range roots {
					if slope == 0 || !(math.Abs(s) < farthestRoot) {
						continue
					}
					// Reversing time is as likely a sea and flips the odd variables, so half of every root is a crossing of the kind wanted.
					speed := line[1].At(s)
					for v, place := range plan.places {
						if values[v] = line[place].At(s); forms[place].Odd && (speed < 0) == (plan.sense == upwards) {
							values[v] = -values[v]
						}
					}
					found[i].In(tally)[0]++
					level.addWeighted(tally, values, math.Exp(-s*s/2)/(math.Sqrt2*math.SqrtPi)*math.Abs(speed)/(2*slope))
				}
			}
		}
		return nil
	}
}

// addWeighted tallies one crossing, given the values of the watched variables.
func (c *crossingTally) addWeighted(tally, values []float64, weight float64) {
	c.count.In(tally)[0] += weight
	for i, s := range c.samplers {
		s.add(tally, values[i], weight)
		if c.pairs[i] != nil {
			c.pairs[i].add(tally, values[i], values[c.watched.partners[i]], weight)
		}
	}
}
