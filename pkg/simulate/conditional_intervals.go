package simulate

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// IntervalSetup says which entries are slams, and which times between them to tally. Bins is required.
type IntervalSetup struct {
	Threshold float64 // the least relative velocity of a slam, m/s
	Bins      Bins    // of time since a slam, s
}

// IntervalStats is what conditional records saw of the time between slams.
type IntervalStats struct {
	Records   int
	Intervals Histogram    // of the time from a slam to the next, s; those beyond the bins count in the total only
	Doubts    warning.List // reasons to distrust the results, such as too few directions for so long a time
	Warnings  []string     // the messages of Doubts
}

// ConditionalIntervals returns the law of the time from one slam to the next. Each record starts at a slam, so it
// gives the chance of a second soon after a first even where they are too rare for [Slams] to count.
// The bins set the records' duration, so options.Duration must be 0. The result is never cached.
func ConditionalIntervals(ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup IntervalSetup) (*IntervalStats, error) {
	threshold, bins := setup.Threshold, setup.Bins
	if options.Duration != 0 {
		return nil, fmt.Errorf("the duration is %g s, but the bins set it: leave it at 0", options.Duration)
	}
	if err := check.First(checkEntryThreshold(threshold), bins.validate("the intervals"), check.AtLeast("the bins' lower end", bins.Low, "s", 0)); err != nil {
		return nil, err
	}
	process, err := slepian.New(sea, point)
	if err != nil {
		return nil, err
	}
	factor, err := factorWindow(ctx, process, Window{After: bins.High})
	if err != nil {
		return nil, err
	}
	samples, err := sampleDraws(ctx, options, []drawnQuantity{{name: "the intervals", Binning: Binning{Bins: bins}}}, func() drawFunc {
		sources := make([]float64, factor.Sources)
		return func(stream *rand.PCG, values []float64) error {
			factor.Draw(sources, stream, threshold, 1)
			values[0] = 2 * bins.High
			if time, found := factor.Next(sources, threshold); found {
				values[0] = time
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	return &IntervalStats{Records: options.Records, Intervals: samples[0].Histogram, Doubts: factor.Doubts, Warnings: factor.Doubts.Messages()}, nil
}
