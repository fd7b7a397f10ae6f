package simulate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/check"
	"github.com/upcross/upcross/internal/montecarlo"
	"github.com/upcross/upcross/internal/synth"
	"github.com/upcross/upcross/pkg/wave"
)

// SlamSetup says which entries are slams, and what to tally of their times. No time in it may pass half a record.
type SlamSetup struct {
	Threshold float64 // the least relative velocity of a slam, m/s
	Bins      Bins    // of time since a slam, s; the zero value is 120 bins over six peak periods
	Within    float64 // the longest interval, in s, of the runs that P2 and P3 count; 0 for none
	Window    float64 // the time, in s, over which CountVariance counts; 0 for none
}

// SlamRuns is what a simulation saw of the slams at one point. With no slams, all but CrossingRate is 0.
type SlamRuns struct {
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
	CountVariance Estimate // of the number of slams in a Window

	Warnings []string
}

// fewSlams is the count below which standard errors are not to be read as usual.
const fewSlams = 100

// Slams simulates a linear sea, as [Upcrossings] does, and times the point's entries into the water at the threshold
// velocity or faster. The laws are those of a ship that sails for ever: a record that holds no slam counts as
// part of an interval that is longer than a record.
func Slams(ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup SlamSetup) (*SlamRuns, error) {
	duration, err := recordDuration(sea, options.Duration, linearPeriods)
	if err != nil {
		return nil, err
	}
	model, err := synth.New(ctx, sea, point, synth.Config{Duration: duration}, point.RelativeVelocity())
	if err != nil {
		return nil, err
	}
	warnings, err := judgeDuration(duration, model.RateBias)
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
	if runs.Warnings = warnings; runs.Count < fewSlams {
		runs.Warnings = append(warnings, fmt.Sprintf("%d records of %g s held %d slams, too few to trust the simulated values or their errors: simulate more records, or a rougher sea",
			runs.Records, duration, runs.Count))
	}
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
	if longest := max(s.Bins.High, s.Within, s.Window); longest > duration/2 {
		return fmt.Errorf("a time of %g s after a slam cannot be seen in records of %g s: give a duration (--duration) at least twice as long", longest, duration)
	}
	return check.First(s.Bins.validate("the intervals"), check.AtLeast("the threshold velocity", s.Threshold, "m/s", 0),
		check.AtLeast("the start of the intervals' bins", s.Bins.Low, "s", 0),
		check.AtLeast("the longest interval of a run", s.Within, "s", 0), check.AtLeast("the window", s.Window, "s", 0))
}

// The totals of one record.
const (
	slamCount = iota
	slamEntries
	slamSquares // Σ interval²
	slamNone    // 1 if the record has no slam
	slamPairs
	slamTriples
	slamWindowMean   // of the windows' counts
	slamWindowSquare // mean square of the windows' counts
	slamTotals
)

// slamTally places the sums of a record's slams in a tally.
type slamTally struct {
	SlamSetup
	duration  float64
	totals    montecarlo.Sums
	intervals *sampler
	lags      montecarlo.Ratios // see Bins.slot
}

func newSlamTally(layout *montecarlo.Layout, setup SlamSetup, duration float64) *slamTally {
	layout.Note(duration, setup.Threshold, setup.Within, setup.Window)
	s := &slamTally{SlamSetup: setup, duration: duration, totals: layout.Sums(slamTotals)}
	s.intervals, _ = newSampler(layout, "the intervals", 0, setup.Bins, nil) // the bins have been checked
	s.lags = layout.Ratios(setup.Bins.Count+2, s.totals)
	return s
}

func (s *slamTally) worker(record *synth.Record, level float64) montecarlo.Record {
	var slams []float64
	return func(_ int, stream *rand.PCG, tally []float64) error {
		record.Draw(stream)
		s.totals.In(tally)[slamEntries] = float64(record.Upcrossings(level))
		times := record.Times()
		slams = slams[:0]
		for i, velocity := range record.Values(0) {
			if s.Threshold == 0 || float64(velocity) >= s.Threshold {
				slams = append(slams, times[i])
			}
		}
		s.addIntervals(tally, slams)
		s.addWindows(s.totals.In(tally), slams)
		return nil
	}
}

// addIntervals follows each slam round the record, which is periodic.
func (s *slamTally) addIntervals(tally, slams []float64) {
	totals, lags, n := s.totals.In(tally), s.lags.In(tally), len(slams)
	if totals[slamCount] = float64(n); n == 0 {
		totals[slamNone] = 1
	}
	at := func(i int) (laps float64) {
		for ; i >= n; i -= n {
			laps += s.duration
		}
		return laps + slams[i]
	}
	for i, start := range slams {
		interval := at(i+1) - start
		s.intervals.add(tally, interval, 1)
		totals[slamSquares] += interval * interval
		if interval <= s.Within {
			totals[slamPairs]++
			if at(i+2)-at(i+1) <= s.Within {
				totals[slamTriples]++
			}
		}
		for j := i + 1; at(j)-start < s.Bins.High; j++ {
			lags[s.Bins.slot(at(j)-start)]++
		}
	}
}

func (s *slamTally) addWindows(totals, slams []float64) {
	if s.Window == 0 {
		return
	}
	windows := math.Floor(s.duration / s.Window)
	current, count := 0.0, 0.0
	for _, t := range slams {
		window := math.Floor(t / s.Window)
		if window >= windows {
			break
		}
		if window != current {
			current, count = window, 0
		}
		totals[slamWindowMean] += 1 / windows
		totals[slamWindowSquare] += (2*count + 1) / windows
		count++
	}
}

func (s *slamTally) result(t montecarlo.Tally) *SlamRuns {
	perSecond := func(total int) Estimate { return estimate(s.totals.Mean(t, total)).Scaled(1 / s.duration) }
	runs := &SlamRuns{
		Records: t.Records, Duration: s.duration, Count: int(s.totals.In(t.Sums)[slamCount]), Rate: perSecond(slamCount), CrossingRate: perSecond(slamEntries),
		Intervals: s.intervals.sample(t).Histogram, Intensity: Histogram{Bins: s.Bins},
	}
	for i := range s.Bins.Count {
		runs.Intensity.Density = append(runs.Intensity.Density, estimate(s.lags.Ratio(t, i+1)).Scaled(1/s.Bins.width()))
	}
	if runs.Count == 0 {
		return runs
	}
	of := func(f func(means []float64) float64) Estimate { return estimate(s.totals.Estimate(t, f)) }
	runs.IntervalMean = of(func(m []float64) float64 { return s.duration / m[slamCount] })
	runs.IntervalStdDev = of(s.intervalStdDev)
	runs.P2 = of(func(m []float64) float64 { return m[slamPairs] / m[slamCount] })
	runs.P3 = of(func(m []float64) float64 { return m[slamTriples] / m[slamCount] })
	runs.CountVariance = of(func(m []float64) float64 { return m[slamWindowSquare] - m[slamWindowMean]*m[slamWindowMean] })
	return runs
}

// intervalStdDev adds what a record's length cuts off the longest intervals. The share of records with no slam is
// λ ∫ P(interval > t) dt from the duration on, and so long after a slam that probability falls exponentially.
func (s *slamTally) intervalStdDev(means []float64) float64 {
	squares, mean := means[slamSquares], s.duration/means[slamCount]
	if none := means[slamNone]; none > 0 {
		squares += 2 * none * s.duration * s.duration * (1 - 1/math.Log(none))
	}
	return math.Sqrt(max(squares/means[slamCount]-mean*mean, 0))
}
