package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/synth"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Upcrossings simulates a linear sea and counts the times that the point enters the water, tallying the
// variables at those times. A variable may be an [Observable], to choose its bins or thresholds.
//
// Records have random amplitudes as well as phases, last 1000 peak periods by default, and never repeat within
// that time. The count's bias is under 1e-4. The spectrum needs an upper cut.
func Upcrossings(ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable) (*Crossings, error) {
	return linearCrossings(ctx, sea, point, options, upwards, watch(variables))
}

// Downcrossings is [Upcrossings] for the times that the point leaves the water. The same arguments give the same records.
func Downcrossings(ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable) (*Crossings, error) {
	return linearCrossings(ctx, sea, point, options, downwards, watch(variables))
}

// linearPeriods is the default length of a linear record, in peak periods.
const linearPeriods = 1000

func linearCrossings(ctx context.Context, sea wave.Sea, point wave.Point, options Options, sense crossingSense, watched watchList) (*Crossings, error) {
	duration, err := recordDuration(sea, options.Duration, linearPeriods)
	if err != nil {
		return nil, err
	}
	model, err := synth.New(ctx, sea, point, synth.Config{Duration: duration}, watched.variables...)
	if err != nil {
		return nil, err
	}
	names, err := distinctNames(watched.named())
	if err != nil {
		return nil, err
	}
	doubts, err := judgeDuration(duration, model.RateBias)
	if err != nil {
		return nil, err
	}
	var layout montecarlo.Layout
	layout.Note(duration)
	sums, err := newCrossingTally(&layout, point.Level, watched, scalesOf(len(watched.variables), model.Scale, model.Covariances))
	if err != nil {
		return nil, err
	}

	job := options.job(&layout)
	job.WorkerBytes = model.RecordBytes()
	job.Describe = func(key *montecarlo.Key) {
		key.Text("linear " + string(sense))
		model.Describe(key)
	}
	newWorker := func() montecarlo.Record {
		record, work := model.NewRecord(), newBatch()
		return func(_ int, stream *rand.PCG, tally []float64) error {
			record.Draw(stream)
			sums.add(tally, record.Record, sense, work)
			return nil
		}
	}
	job.Prepare = func() (func() montecarlo.Record, error) { return newWorker, nil }
	total, err := montecarlo.Run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("simulating %s: %w", sense, err)
	}
	result := sums.result(total, duration, names)
	result.Doubts = doubts
	result.Warnings = doubts.Messages()
	return result, nil
}

// recordDuration returns the duration asked for, in s, or for 0 the given number of peak periods.
func recordDuration(sea wave.Sea, asked, periods float64) (float64, error) {
	if asked != 0 {
		return asked, check.Positive("the duration", asked, "s")
	}
	summary, err := spectrum.Summarize(sea.Spectrum)
	if err != nil {
		return 0, err
	}
	if summary.Tp > 0 && !math.IsInf(summary.Tp, 0) {
		// The peak is found by search, and its last digits must not change the records.
		return roundTo(periods*roundTo(summary.Tp, 6), 12), nil
	}
	const calmPeriod = 10 // s
	return periods * calmPeriod, nil
}

func roundTo(x float64, digits int) float64 {
	scale := math.Pow10(digits - 1 - int(math.Floor(math.Log10(x))))
	return math.Round(x*scale) / scale
}

// judgeDuration warns of records so short that their bins distort the rate, and refuses those that ruin it.
func judgeDuration(duration, rateBias float64) (warning.List, error) {
	const promised, useless = 1e-4, 1e-2
	if math.Abs(rateBias) <= promised {
		return nil, nil
	}
	fault := fmt.Sprintf("records of %g s resolve the spectrum so coarsely that the rate is off by %.3g%%: give a longer Options.Duration", duration, 100*rateBias)
	if math.Abs(rateBias) <= useless {
		return warning.List{{Code: warning.ShortRecords, Message: fault}}, nil
	}
	return nil, errors.New(fault)
}
