package simulate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/lowrank"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// The default of SecondOrderOptions.RankTolerance, and its range.
const (
	defaultRankTolerance = 0.01
	leastRankTolerance   = 1e-4
	mostRankTolerance    = 0.5
)

// secondOrderRecords is the records of a second-order sea, before the costly step of decomposing its kernels.
type secondOrderRecords struct {
	*secondOrderSea
	problem *lowrank.Problem
}

func newSecondOrderRecords(
	ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderOptions, variables []wave.Variable,
) (*secondOrderRecords, error) {
	checked, err := newSecondOrderSea(ctx, sea, point, options.Directions, variables)
	if err != nil {
		return nil, err
	}
	directions, doubts, err := checked.ChooseDirections(ctx, false)
	if err != nil {
		return nil, err
	}
	checked.directions = directions
	checked.doubts.Add(doubts...)

	tolerance := cmp.Or(options.RankTolerance, defaultRankTolerance)
	if err := check.Between("the rank tolerance", tolerance, "", leastRankTolerance, mostRankTolerance); err != nil {
		return nil, err
	}
	duration, err := recordDuration(sea, options.Duration, secondOrderPeriods)
	if err != nil {
		return nil, err
	}

	config := lowrank.Config{
		Duration:   duration,
		Directions: checked.directions,
		Tolerance:  tolerance,
		DoubleSum:  options.DoubleSum,
	}
	problem, err := lowrank.NewProblem(ctx, checked.Problem, config)
	if err != nil {
		return nil, err
	}

	// A smaller bias is lost among those of the rank tolerance and the directions.
	const notableBias = 1e-3
	if math.Abs(problem.RateBias) > notableBias {
		doubts, err := checkRateBias(duration, problem.RateBias)
		if err != nil {
			return nil, err
		}
		checked.doubts.Add(doubts...)
	}
	return &secondOrderRecords{secondOrderSea: checked, problem: problem}, nil
}

// newLayout returns a layout that holds the settings of these records, and no sums yet.
func (r *secondOrderRecords) newLayout(simulation string) *montecarlo.Layout {
	layout := montecarlo.NewLayout(simulation)
	layout.Note("duration", r.problem.Duration)
	if r.problem.DoubleSum {
		layout.Note("rank tolerance", 0) // the double sum is exact
	} else {
		layout.Note("rank tolerance", r.problem.Tolerance)
	}
	r.note(layout, r.problem.Grid)
	return layout
}

// addRecord tallies one drawn record.
type addRecord func(tally []float64, record *spline.Record)

// job returns the job of tallying these records. Each worker calls newAdder once.
func (r *secondOrderRecords) job(
	ctx context.Context, layout *montecarlo.Layout, newAdder func() addRecord,
) montecarlo.Job {
	prepare := func() (func() montecarlo.Record, error) {
		model, err := r.problem.Model(ctx)
		if err != nil {
			return nil, err
		}
		return func() montecarlo.Record {
			record := model.NewRecord()
			add := newAdder()
			return func(stream *rand.PCG, tally []float64) error {
				record.Draw(stream)
				add(tally, record.Record)
				return nil
			}
		}, nil
	}
	return montecarlo.Job{
		Layout:      layout,
		Describe:    r.describer(r.problem.Grid),
		WorkerBytes: r.problem.RecordBytes(),
		Prepare:     prepare,
	}
}
