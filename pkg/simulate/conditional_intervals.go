package simulate

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// IntervalSetup says which entries are slams, and which times between them to tally. Bins is required.
type IntervalSetup struct {
	Threshold float64 // the least relative velocity of a slam, m/s
	Bins      Bins    // of time since a slam, s
}

func (s IntervalSetup) validate() error {
	return check.First(
		checkEntryThreshold(s.Threshold),
		s.Bins.validate("the intervals"),
		check.AtLeast("the bins' lower end", s.Bins.Low, "s", 0),
	)
}

// IntervalStats is what conditional records saw of the time between slams.
type IntervalStats struct {
	Records   int
	Intervals Histogram // of the time from a slam to the next, s; those beyond the bins count in the total only

	Doubts   warning.List // reasons to distrust the results, such as too few directions for so long a time
	Warnings []string     // the messages of Doubts
}

// ConditionalIntervals returns the law of the time from one slam to the next. Each record starts at a slam, so it
// gives the chance of a second soon after a first even where they are too rare for [Slams] to count.
// The bins set the records' duration, so options.Duration must be 0. The result is never cached.
func ConditionalIntervals(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup IntervalSetup,
) (_ *IntervalStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	if options.Duration != 0 {
		return nil, fmt.Errorf("the duration is %g s, but the bins set it: leave Options.Duration at 0",
			options.Duration)
	}
	if err := setup.validate(); err != nil {
		return nil, err
	}

	process, err := slepian.New(sea, point)
	if err != nil {
		return nil, err
	}
	window := Window{After: setup.Bins.High, Threshold: setup.Threshold}
	records, err := newConditionalSea(ctx, sea, point, process, window)
	if err != nil {
		return nil, err
	}

	layout := records.newLayout("conditional intervals")
	quantities := []drawnQuantity{{name: "the intervals", Binning: Binning{Bins: setup.Bins}}}
	samples, total, err := sampleDraws(ctx, options, layout, quantities, func() drawFunc {
		sources := make([]float64, records.Sources)
		return func(stream *rand.PCG, values []float64) error {
			records.draw(sources, stream)
			interval, found := records.Next(sources, setup.Threshold)
			if !found {
				interval = 2 * setup.Bins.High // any time beyond the bins will do
			}
			values[0] = interval
			return nil
		}
	})
	if err != nil {
		return nil, err
	}

	stats := &IntervalStats{Records: total.Records, Intervals: samples[0].Histogram, Doubts: records.Doubts}
	stats.Doubts.Add(shardDoubts(total)...)
	stats.Warnings = stats.Doubts.Messages()
	return stats, nil
}
