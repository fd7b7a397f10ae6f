package simulate

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/synth"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SlamSetup says which entries are slams, and what to tally of their times. No time in it may pass half a record.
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
func Slams(ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup SlamSetup) (*SlamStats, error) {
	duration, err := recordDuration(sea, options.Duration, linearPeriods)
	if err != nil {
		return nil, err
	}
	model, err := synth.New(ctx, sea, point, synth.Config{Duration: duration}, point.RelativeVelocity())
	if err != nil {
		return nil, err
	}
	doubts, err := judgeDuration(duration, model.RateBias)
	if err := check.First(err, setup.complete(sea, duration)); err != nil {
		return nil, err
	}
	var layout montecarlo.Layout
	sums := newSlamTally(&layout, setup, duration)
	layout.Note(point.Level)

	job := options.job(&layout)
	job.WorkerBytes = model.RecordBytes()
	job.Describe = func(key *montecarlo.Key) {
		key.Text("slams")
		model.Describe(key)
	}
	job.Prepare = func() (func() montecarlo.Record, error) {
		return func() montecarlo.Record { return sums.worker(model.NewRecord(), point.Level) }, nil
	}
	total, err := montecarlo.Run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("simulating slams: %w", err)
	}
	runs := sums.result(total)
	runs.Doubts = doubts
	if runs.Count < fewEvents {
		runs.Doubts.Addf(warning.FewEvents, "%d records of %g s held %d slams, too few to trust the simulated values or their errors: simulate more records, or a rougher sea",
			runs.Records, duration, runs.Count)
	}
	runs.Warnings = runs.Doubts.Messages()
	return runs, nil
}

// complete fills in the default bins and checks the set-up against the records' duration.
func (s *SlamSetup) complete(sea wave.Sea, duration float64) error {
	if s.Bins == (Bins{}) {
		span, err := recordDuration(sea, 0, 6)
		if err != nil {
			return err
		}
		s.Bins = Bins{High: min(span, duration/2), Count: 120}
	}
	if longest := max(s.Bins.High, s.Within, s.Exposure); longest > duration/2 {
		return fmt.Errorf("a time of %g s after a slam cannot be seen in records of %g s: make Options.Duration at least twice as long", longest, duration)
	}
	return check.First(s.Bins.validate("the intervals"), check.AtLeast("the threshold velocity", s.Threshold, "m/s", 0),
		check.AtLeast("the start of the intervals' bins", s.Bins.Low, "s", 0),
		check.AtLeast("the longest interval of a run", s.Within, "s", 0), check.AtLeast("the exposure", s.Exposure, "s", 0))
}
