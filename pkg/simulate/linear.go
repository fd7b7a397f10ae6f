package simulate

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/synth"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Upcrossings simulates a linear sea and counts the times that the point enters the water, tallying the
// variables at those times. A variable may be an [Observable], to choose its bins or thresholds.
//
// Records have random amplitudes as well as phases, last 1000 peak periods by default, and never repeat within
// that time. The count's bias is under 1e-4. The spectrum needs an upper cut.
func Upcrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable,
) (*Crossings, error) {
	return linearCrossings(ctx, sea, point, options, upwards, variables)
}

// Downcrossings is [Upcrossings] for the times that the point leaves the water.
// The same arguments give the same records.
func Downcrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable,
) (*Crossings, error) {
	return linearCrossings(ctx, sea, point, options, downwards, variables)
}

func linearCrossings(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, sense crossingSense,
	variables []wave.Variable,
) (_ *Crossings, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	watched := watch(variables)
	linear, err := newLinearSea(ctx, sea, point, options.Duration, watched.variables...)
	if err != nil {
		return nil, err
	}
	names, err := distinctNames(watched.named())
	if err != nil {
		return nil, err
	}

	layout := linear.newLayout("linear " + string(sense))
	scales := scalesOf(len(watched.variables), linear.Scale, linear.Covariances)
	crossings, err := newCrossingTally(layout, "", point.Level, watched, scales)
	if err != nil {
		return nil, err
	}

	total, err := options.run(ctx, linear.job(layout, func() montecarlo.Record {
		record := linear.NewRecord()
		work := newBatch()
		return func(stream *rand.PCG, tally []float64) error {
			record.Draw(stream)
			crossings.add(tally, record.Record, sense, work)
			return nil
		}
	}))
	if err != nil {
		return nil, fmt.Errorf("simulating %s: %w", sense, err)
	}

	result := crossings.result(total, linear.Duration, names)
	result.Doubts = linear.doubts
	result.Doubts.Add(shardDoubts(total)...)
	result.Warnings = result.Doubts.Messages()
	return result, nil
}

// linearSea is the records of a linear sea at a point, ready to draw.
type linearSea struct {
	*synth.Model
	sea    wave.Sea
	point  wave.Point
	doubts warning.List
}

// newLinearSea prepares records of the variables. The duration is in s, and 0 for the default.
func newLinearSea(
	ctx context.Context, sea wave.Sea, point wave.Point, duration float64, variables ...wave.Variable,
) (*linearSea, error) {
	duration, err := recordDuration(sea, duration, linearPeriods)
	if err != nil {
		return nil, err
	}
	model, err := synth.New(ctx, sea, point, synth.Config{Duration: duration}, variables...)
	if err != nil {
		return nil, err
	}
	doubts, err := checkRateBias(duration, model.RateBias)
	if err != nil {
		return nil, err
	}
	return &linearSea{Model: model, sea: sea, point: point, doubts: doubts}, nil
}

// motionStdDevs names the setting that identifies a linear sea, as a point meets it.
const motionStdDevs = "standard deviations of motion and velocity"

// newLayout returns a layout that holds the settings of these records, and no sums yet.
func (l *linearSea) newLayout(simulation string) *montecarlo.Layout {
	layout := montecarlo.NewLayout(simulation)
	layout.Note("duration", l.Duration)
	layout.Note("levels", l.point.Level)
	noteCourse(layout, l.sea, l.point)
	layout.NoteIntegrals(motionStdDevs, l.Scale, l.VelocityStdDev())
	return layout
}

// job returns the job of tallying these records.
func (l *linearSea) job(layout *montecarlo.Layout, newWorker func() montecarlo.Record) montecarlo.Job {
	return montecarlo.Job{
		Layout:      layout,
		Describe:    l.Describe,
		WorkerBytes: l.RecordBytes(),
		Prepare:     func() (func() montecarlo.Record, error) { return newWorker, nil },
	}
}
