package simulate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/lowrank"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// secondOrderPeriods is the default length of a second-order record in peak periods, that of Hascoët (2022).
const secondOrderPeriods = 1024.0 / 3

// SecondOrderUpcrossings simulates a sea with its sum- and difference-frequency waves, and counts the up-crossings
// of all the levels in the same records. Levels are in m above the mean surface; nil stands for the point's own.
//
// Records last 341 peak periods by default. The point may move but may not have a Motion, variables must
// be [wave.Kinematic] or an [Observable] of one, and the spectrum needs an upper cut.
func SecondOrderUpcrossings(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, options SecondOrderOptions, variables ...wave.Variable) (*SecondOrderCrossings, error) {
	return secondOrderCrossings(ctx, sea, point, levels, upwards, options, watch(variables))
}

// SecondOrderDowncrossings is [SecondOrderUpcrossings] for the surface falling past the point.
func SecondOrderDowncrossings(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, options SecondOrderOptions, variables ...wave.Variable) (*SecondOrderCrossings, error) {
	return secondOrderCrossings(ctx, sea, point, levels, downwards, options, watch(variables))
}

func secondOrderCrossings(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, sense crossingSense, options SecondOrderOptions, watched watchList) (*SecondOrderCrossings, error) {
	run, err := newSecondOrderRun(ctx, sea, point, options, watched.variables)
	if err != nil {
		return nil, err
	}
	options.Directions = run.problem.Directions
	plan, err := newLevelPlan(ctx, sea, point, levels, sense, options, watched)
	if err != nil {
		return nil, err
	}
	total, err := run.tally(ctx, &plan.layout, fmt.Sprint(sense, plan.tallies[0].watched.partners), func() recordTallier {
		work := newBatch()
		return func(tally []float64, record *spline.Record) {
			for _, level := range plan.tallies {
				level.add(tally, record, sense, work)
			}
		}
	})
	if err != nil {
		return nil, fmt.Errorf("simulating second-order %s: %w", sense, err)
	}
	plan.doubts = run.doubts
	return plan.result(total, run.problem.Duration), nil
}

// secondOrderRun is a checked second-order simulation, before its kernels are decomposed.
type secondOrderRun struct {
	options    Options
	kinematics []wave.Kinematic
	problem    *lowrank.Problem
	doubts     warning.List
}

func newSecondOrderRun(ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderOptions, variables []wave.Variable) (*secondOrderRun, error) {
	const defaultTolerance, leastTolerance, mostTolerance = 0.01, 1e-4, 0.5
	config := lowrank.Config{Tolerance: cmp.Or(options.RankTolerance, defaultTolerance), DoubleSum: options.DoubleSum}
	kinematics, err := quadratic.Validate(sea, point, options.Directions, variables...)
	if err := check.First(err, check.Between("the rank tolerance", config.Tolerance, "", leastTolerance, mostTolerance)); err != nil {
		return nil, err
	}
	run := &secondOrderRun{options: options.Options, kinematics: kinematics}
	if config.Duration, err = recordDuration(sea, options.Duration, secondOrderPeriods); err != nil {
		return nil, err
	}
	if config.Directions, run.doubts, err = quadratic.ChooseDirections(ctx, sea, options.Directions); err != nil {
		return nil, err
	}
	cut, err := quadratic.CutDoubts(ctx, sea, point, kinematics)
	if err != nil {
		return nil, err
	}
	run.doubts.Add(cut...)
	if run.problem, err = lowrank.NewProblem(sea, point, config, kinematics); err != nil {
		return nil, err
	}
	// A smaller bias is lost among those of the rank tolerance and the directions.
	if math.Abs(run.problem.RateBias) > 1e-3 {
		coarse, err := judgeDuration(config.Duration, run.problem.RateBias)
		run.doubts.Add(coarse...)
		return run, err
	}
	return run, nil
}

// recordTallier adds up one drawn record.
type recordTallier func(tally []float64, record *spline.Record)

// tally runs the records. What names the sums, for the cache.
func (r *secondOrderRun) tally(ctx context.Context, layout *montecarlo.Layout, what string, newTallier func() recordTallier) (montecarlo.Tally, error) {
	layout.Note(r.problem.Duration)
	job := r.options.job(layout)
	job.WorkerBytes = r.problem.RecordBytes()
	job.Describe = func(key *montecarlo.Key) {
		key.Text(fmt.Sprint("second order ", what, r.kinematics, r.problem.Tolerance, r.problem.DoubleSum))
		describeGrid(key, r.problem.Grid)
	}
	job.Prepare = func() (func() montecarlo.Record, error) {
		model, err := r.problem.Model(ctx)
		return func() montecarlo.Record {
			record, add := model.NewRecord(), newTallier()
			return func(_ int, stream *rand.PCG, tally []float64) error {
				record.Draw(stream)
				add(tally, record.Record)
				return nil
			}
		}, err
	}
	return montecarlo.Run(ctx, job)
}

// SecondOrderRecordOptions choose one record of a second-order sea. The other fields are those of [SecondOrderOptions].
type SecondOrderRecordOptions struct {
	RecordOptions
	Directions    int
	RankTolerance float64
	DoubleSum     bool
}

// SecondOrderTimeSeries is [TimeSeries] for a second-order sea: record Index of [SecondOrderUpcrossings].
// Its draws depend on neither the variables, the rank tolerance nor DoubleSum.
func SecondOrderTimeSeries(ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderRecordOptions, variables ...wave.Variable) (*Record, error) {
	variables = plainVariables(variables)
	period, err := options.complete(sea, secondOrderPeriods)
	if err != nil {
		return nil, err
	}
	whole := SecondOrderOptions{Options{Duration: period}, options.Directions, options.RankTolerance, options.DoubleSum}
	run, err := newSecondOrderRun(ctx, sea, point, whole, variables)
	if err != nil {
		return nil, err
	}
	model, err := run.problem.Model(ctx)
	if err != nil {
		return nil, err
	}
	record := model.NewRecord()
	record.Draw(montecarlo.Stream(options.Seed, options.Index))
	out, err := options.read(ctx, record.Record, point.Level, variables)
	if err != nil {
		return nil, err
	}
	out.Doubts = run.doubts
	out.Warnings = out.Doubts.Messages()
	return out, nil
}
