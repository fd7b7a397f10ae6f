package simulate

import (
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/synth"
)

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
	layout.Note(duration, setup.Threshold, setup.Within, setup.Exposure)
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
	if s.Exposure == 0 {
		return
	}
	windows := math.Floor(s.duration / s.Exposure)
	current, count := 0.0, 0.0
	for _, t := range slams {
		window := math.Floor(t / s.Exposure)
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

func (s *slamTally) result(t montecarlo.Tally) *SlamStats {
	perSecond := func(total int) Estimate { return estimate(s.totals.Mean(t, total)).Scaled(1 / s.duration) }
	runs := &SlamStats{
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
