package study

import (
	"context"
	"math"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
)

// SimulatedSlams are the slams that were counted in simulated records.
type SimulatedSlams struct {
	SimulationSetup
	Count      int
	Directions int // into which a second-order sea was split; 0 for a linear one

	Rate          simulate.Estimate // per second
	CrossingRate  simulate.Estimate // of entries at any velocity, per second
	CountVariance simulate.Estimate // in the exposure; NaN if that is over half a record

	// These are as in [Intervals], and NaN with fewer than two slams.
	IntervalMean, IntervalStdDev, P2, P3 simulate.Estimate

	stats *simulate.SlamStats
}

const (
	// recordPeriods is the default length of a record, in peak periods.
	recordPeriods = 1000
	// drawnPeriods is how many mean periods after a slam are binned and drawn.
	drawnPeriods = 8
	intervalBins = 96
)

func (r *SlamsResult) simulate(ctx context.Context) error {
	options := r.question.Simulation
	if options.Duration == 0 {
		summary, err := spectrum.Summarize(r.Sea.Sea.Spectrum)
		if err != nil {
			return err
		}
		options.Duration = roundToSixDigits(recordPeriods * summary.Tp)
	}

	// A record is periodic, so it shows nothing that takes longer than half of it.
	longest := options.Duration / 2
	setup := simulate.SlamSetup{Threshold: r.Event.Threshold, Within: r.Within}
	if r.MeanPeriod > 0 {
		setup.Bins = simulate.Bins{High: min(roundToSixDigits(drawnPeriods*r.MeanPeriod), longest), Count: intervalBins}
	}
	if r.Event.Exposure <= longest {
		setup.Exposure = r.Event.Exposure
	}

	stats, err := r.simulateModel(ctx, options, setup)
	if err != nil {
		return err
	}
	r.Simulated = newSimulatedSlams(options, setup, stats)
	r.noteSimulation(stats)
	return nil
}

func (r *SlamsResult) simulateModel(
	ctx context.Context, options simulate.Options, setup simulate.SlamSetup,
) (*simulate.SlamStats, error) {
	if r.Model == Linear {
		return simulate.Slams(ctx, r.Sea.Sea, r.Point.Point, options, setup)
	}
	secondOrder := simulate.SecondOrderOptions{Options: options, Directions: r.question.Directions}
	return simulate.SecondOrderSlams(ctx, r.Sea.Sea, r.Point.Point, secondOrder, setup)
}

func newSimulatedSlams(options simulate.Options, setup simulate.SlamSetup, stats *simulate.SlamStats) *SimulatedSlams {
	s := &SimulatedSlams{
		SimulationSetup: newSimulationSetup(options, stats.Duration),
		Count:           stats.Count,
		Directions:      stats.Directions,
		Rate:            stats.Rate,
		CrossingRate:    stats.CrossingRate,
		CountVariance:   noEstimate,
		IntervalMean:    noEstimate,
		IntervalStdDev:  noEstimate,
		P2:              noEstimate,
		P3:              noEstimate,
		stats:           stats,
	}
	if setup.Exposure > 0 {
		s.CountVariance = stats.CountVariance
	}
	if stats.Count >= 2 {
		s.IntervalMean = stats.IntervalMean
		s.IntervalStdDev = stats.IntervalStdDev
		s.P2 = stats.P2
		s.P3 = stats.P3
	}
	return s
}

// noteSimulation passes on the simulator's doubts. Where the slams are too few, the theory can also say how
// many records would do, so that warning takes the place of the simulator's.
func (r *SlamsResult) noteSimulation(stats *simulate.SlamStats) {
	perRecord := r.Rate * stats.Duration
	// Only the linear rate is known yet, so it cannot speak for a second-order sea.
	if r.Model != Linear || r.Rate == 0 || perRecord*float64(r.Simulated.Records) >= fewEvents {
		r.Warnings.Add(stats.Doubts...)
		return
	}
	r.Warnings.Add(without(stats.Doubts, warning.FewEvents)...)
	r.Warnings.Addf(warning.FewEvents, "at %.3g %s an hour the rate is too small for this simulation, which met %d: "+
		"%d would take about %.3g records", r.Rate*Hour, r.Event.Name, stats.Count, fewEvents,
		math.Ceil(fewEvents/perRecord))
}
