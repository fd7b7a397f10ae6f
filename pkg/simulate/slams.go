package simulate

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SlamSetup says which entries are slams, and what to tally of their times.
// No time in it may be longer than half a record.
type SlamSetup struct {
	Threshold float64 // the least relative velocity of a slam, m/s
	Bins      Bins    // of time since a slam, s; the zero value is 120 bins over six peak periods
	Within    float64 // the longest interval, in s, of the runs that P2 and P3 count; 0 for none
	Exposure  float64 // the time, in s, over which CountVariance counts; 0 for none
}

// SlamStats is what a simulation saw of the slams at one point. With no slams, all but CrossingRate is 0.
type SlamStats struct {
	Records      int
	Duration     float64  // of one record, s
	Directions   int      // of a second-order sea; 0 for a linear one
	Count        int      // slams in all the records
	Rate         Estimate // slams per second
	CrossingRate Estimate // entries per second at any velocity

	Intervals      Histogram // of the time from a slam to the next, s
	IntervalMean   Estimate  // s
	IntervalStdDev Estimate  // s
	// Intensity's Density is the slams per second at a time after a slam, whatever happens in between. It has no CDF.
	Intensity     Histogram
	P2, P3        Estimate // probability that the next one, or both of the next two, intervals are at most Within
	CountVariance Estimate // of the number of slams in an Exposure

	Doubts   warning.List // reasons to distrust the results, such as too few slams
	Warnings []string     // the messages of Doubts
}

// Slams simulates a linear sea, as [Upcrossings] does, and times the point's entries into the water at the threshold
// velocity or faster. The laws are those of a ship that sails for ever: a record that holds no slam counts as
// part of an interval that is longer than a record.
func Slams(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup SlamSetup,
) (_ *SlamStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	linear, err := newLinearSea(ctx, sea, point, options.Duration, point.RelativeVelocity())
	if err != nil {
		return nil, err
	}
	if err := setup.complete(sea, linear.Duration); err != nil {
		return nil, err
	}

	layout := linear.newLayout("slams")
	slams := newSlamTally(layout, setup, linear.Duration)
	total, err := options.run(ctx, linear.job(layout, func() montecarlo.Record {
		record := linear.NewRecord()
		add := slams.newAdder(point.Level)
		return func(stream *rand.PCG, tally []float64) error {
			record.Draw(stream)
			add(tally, record.Record)
			return nil
		}
	}))
	if err != nil {
		return nil, fmt.Errorf("simulating slams: %w", err)
	}
	return slams.result(total).withDoubts(linear.doubts, total), nil
}

// SecondOrderSlams is [Slams] on the records of [SecondOrderUpcrossings].
func SecondOrderSlams(
	ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderOptions, setup SlamSetup,
) (_ *SlamStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	records, err := newSecondOrderRecords(ctx, sea, point, options, []wave.Variable{point.RelativeVelocity()})
	if err != nil {
		return nil, err
	}
	if err := setup.complete(sea, records.problem.Duration); err != nil {
		return nil, err
	}

	layout := records.newLayout("second-order slams")
	layout.Note("levels", point.Level)
	slams := newSlamTally(layout, setup, records.problem.Duration)
	total, err := options.run(ctx, records.job(ctx, layout, func() addRecord { return slams.newAdder(point.Level) }))
	if err != nil {
		return nil, fmt.Errorf("simulating second-order slams: %w", err)
	}

	stats := slams.result(total).withDoubts(records.doubts, total)
	stats.Directions = records.directions
	return stats, nil
}

// withDoubts gives the statistics the doubts of their sea, and adds those of the total that they came from.
func (s *SlamStats) withDoubts(doubts warning.List, total montecarlo.Tally) *SlamStats {
	s.Doubts = doubts
	if s.Count < fewEvents {
		s.Doubts.Addf(warning.FewEvents,
			"%d records of %g s held %d slams, too few to trust the simulated values or their errors: "+
				"simulate more records, or a rougher sea", s.Records, s.Duration, s.Count)
	}
	s.Doubts.Add(shardDoubts(total)...)
	s.Warnings = s.Doubts.Messages()
	return s
}

// complete chooses any bins that were left out, and checks the set-up for records of the given duration, in s.
func (s *SlamSetup) complete(sea wave.Sea, duration float64) error {
	if s.Bins == (Bins{}) {
		bins, err := defaultIntervalBins(sea, duration)
		if err != nil {
			return err
		}
		s.Bins = bins
	}
	return s.validate(duration)
}

// defaultIntervalBins spans six peak periods, or half a record if that is shorter.
func defaultIntervalBins(sea wave.Sea, duration float64) (Bins, error) {
	span, err := peakPeriods(sea, 6)
	if err != nil {
		return Bins{}, err
	}
	return Bins{High: min(span, duration/2), Count: defaultBins}, nil
}

// validate checks the set-up for records of the given duration, in s.
func (s *SlamSetup) validate(duration float64) error {
	longest := max(s.Bins.High, s.Within, s.Exposure)
	if longest > duration/2 {
		return fmt.Errorf("a time of %g s after a slam cannot be seen in records of %g s: "+
			"make Options.Duration at least twice as long", longest, duration)
	}
	return check.First(
		s.Bins.validate("the intervals"),
		check.AtLeast("the threshold velocity", s.Threshold, "m/s", 0),
		check.AtLeast("the start of the intervals' bins", s.Bins.Low, "s", 0),
		check.AtLeast("the longest interval of a run", s.Within, "s", 0),
		check.AtLeast("the exposure", s.Exposure, "s", 0),
	)
}
