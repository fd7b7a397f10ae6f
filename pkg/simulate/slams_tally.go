package simulate

import (
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
)

// The totals of one record.
const (
	slamCount        = iota
	slamEntries      // at any velocity
	slamSquares      // Σ interval²
	slamNone         // 1 if the record has no slam
	slamPairs        // slams whose next interval is at most Within
	slamTriples      // slams whose next two intervals both are
	slamWindowMean   // mean count in a window of one Exposure
	slamWindowSquare // mean square of that count
)

// slamTotals are the names by which shards know them.
var slamTotals = []string{
	slamCount:        "count",
	slamEntries:      "entries",
	slamSquares:      "squared intervals",
	slamNone:         "empty records",
	slamPairs:        "pairs",
	slamTriples:      "triples",
	slamWindowMean:   "window mean",
	slamWindowSquare: "window mean square",
}

// slamTally places the sums of a record's slams in a tally.
type slamTally struct {
	SlamSetup
	duration  float64 // of a record, s
	totals    montecarlo.Sums
	intervals *sampler
	lags      montecarlo.Ratios // the times from each slam to all later ones, by slot; see Bins.slot
}

// newSlamTally declares the sums for a valid set-up.
func newSlamTally(layout *montecarlo.Layout, setup SlamSetup, duration float64) *slamTally {
	layout.Note("threshold", setup.Threshold)
	layout.Note("within", setup.Within)
	layout.Note("exposure", setup.Exposure)

	s := &slamTally{SlamSetup: setup, duration: duration}
	s.totals = layout.Sums("slams", slamTotals...)
	s.intervals = newSampler(layout, "intervals", 0, Binning{Bins: setup.Bins})
	s.lags = layout.Ratios("lags", setup.Bins.Count+2, s.totals.Total(slamCount))
	return s
}

// newAdder returns one worker's function for tallying records whose one variable is the relative velocity.
func (s *slamTally) newAdder(level float64) addRecord {
	var slams []float64 // their times, s
	return func(tally []float64, record *spline.Record) {
		entries := record.Upcrossings(level)

		times := record.Times()
		slams = slams[:0]
		for i, velocity := range record.Values(0) {
			// With no threshold every entry counts, even one whose velocity is rounded to below 0.
			if s.Threshold == 0 || float64(velocity) >= s.Threshold {
				slams = append(slams, times[i])
			}
		}

		totals := s.totals.In(tally)
		totals[slamEntries] = float64(entries)
		totals[slamCount] = float64(len(slams))
		if len(slams) == 0 {
			totals[slamNone] = 1
		}
		s.addIntervals(tally, slams)
		s.addWindows(totals, slams)
	}
}

// addIntervals tallies the times from each slam to those that follow it.
func (s *slamTally) addIntervals(tally, slams []float64) {
	totals := s.totals.In(tally)
	lags := s.lags.In(tally)

	// A record is periodic, so the first slam comes again after the last.
	timeOf := func(i int) float64 {
		laps := 0.0
		for ; i >= len(slams); i -= len(slams) {
			laps += s.duration
		}
		return laps + slams[i]
	}

	for i, start := range slams {
		interval := timeOf(i+1) - start
		s.intervals.add(tally, interval, 1)
		totals[slamSquares] += interval * interval

		if interval <= s.Within {
			totals[slamPairs]++
			if timeOf(i+2)-timeOf(i+1) <= s.Within {
				totals[slamTriples]++
			}
		}

		for j := i + 1; timeOf(j)-start < s.Bins.High; j++ {
			lags[s.Bins.slot(timeOf(j)-start)]++
		}
	}
}

// addWindows cuts the record into whole windows of one Exposure, and tallies the mean and mean square of their counts.
func (s *slamTally) addWindows(totals, slams []float64) {
	if s.Exposure == 0 {
		return
	}
	windows := math.Floor(s.duration / s.Exposure)

	var current, count float64 // the window, and its slams so far
	for _, t := range slams {
		window := math.Floor(t / s.Exposure)
		if window >= windows {
			break
		}
		if window != current {
			current = window
			count = 0
		}
		// One more slam raises the square of the count by 2·count + 1.
		totals[slamWindowMean] += 1 / windows
		totals[slamWindowSquare] += (2*count + 1) / windows
		count++
	}
}

// result turns the total into estimates.
func (s *slamTally) result(t montecarlo.Tally) *SlamStats {
	perSecond := func(total int) Estimate {
		return estimate(s.totals.Mean(t, total)).Scaled(1 / s.duration)
	}
	stats := &SlamStats{
		Records:      t.Records,
		Duration:     s.duration,
		Count:        wholeCount(s.totals.In(t.Sums)[slamCount]),
		Rate:         perSecond(slamCount),
		CrossingRate: perSecond(slamEntries),
		Intervals:    s.intervals.sample(t).Histogram,
		Intensity:    Histogram{Bins: s.Bins, Density: s.Bins.densities(s.lags, t)},
	}
	if stats.Rate.Value == 0 {
		return stats
	}

	ofMeans := func(f func(means []float64) float64) Estimate {
		return estimate(s.totals.Estimate(t, f))
	}
	stats.IntervalMean = ofMeans(func(m []float64) float64 { return s.duration / m[slamCount] })
	stats.IntervalStdDev = ofMeans(s.intervalStdDev)
	stats.P2 = ofMeans(func(m []float64) float64 { return m[slamPairs] / m[slamCount] })
	stats.P3 = ofMeans(func(m []float64) float64 { return m[slamTriples] / m[slamCount] })
	stats.CountVariance = ofMeans(func(m []float64) float64 {
		return m[slamWindowSquare] - m[slamWindowMean]*m[slamWindowMean]
	})
	return stats
}

// intervalStdDev returns the standard deviation of the intervals, given the totals' means per record.
//
// No interval in a record is longer than its duration T, so what T cuts off the longest ones is added here. The
// fraction of records with no slam is q = λ ∫ P(interval > t) dt from T on, where λ is the rate. So long after a slam
// that probability falls exponentially, and each record then lacks 2qT²(1 − 1/ln q) of its Σ interval².
func (s *slamTally) intervalStdDev(means []float64) float64 {
	squares := means[slamSquares]
	none := means[slamNone]
	if none > 0 {
		squares += 2 * none * s.duration * s.duration * (1 - 1/math.Log(none))
	}
	mean := s.duration / means[slamCount]
	return math.Sqrt(max(squares/means[slamCount]-mean*mean, 0))
}
