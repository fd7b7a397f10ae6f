package study

import (
	"context"
	"math"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

// SecondOrderSlams is what a second-order model adds to a [SlamsResult].
type SecondOrderSlams struct {
	// These are the result's own values with their standard errors, which are 0 for the Edgeworth model.
	Rate, CrossingRate simulate.Estimate // per second
	VelocityOnce       simulate.Estimate // m/s

	LinearRate float64 // of slams in the linear sea, per second
	Directions int     // into which the sea was split
	Lines      int     // that the SecondOrder model sampled
	Seed       uint64  // of those lines
}

const (
	// The speeds of entry are binned up to so many standard deviations of the relative velocity.
	velocityReach = 10
	velocityBins  = 200
	// roughShare is the relative standard error above which a sampled rate or probability is doubted.
	roughShare = 0.1
	// uselessShare is that above which a probability no longer places a velocity.
	uselessShare = 0.3
)

// solveSecondOrder replaces the linear rates by those of a second-order model.
func (r *SlamsResult) solveSecondOrder(ctx context.Context) error {
	r.SecondOrder = &SecondOrderSlams{LinearRate: r.Rate, VelocityOnce: noEstimate}
	solve := r.sampleLines
	if r.Model == Edgeworth {
		solve = r.solveEdgeworth
	}
	if err := solve(ctx); err != nil {
		return err
	}

	r.Rate = r.SecondOrder.Rate.Value
	r.CrossingRate = r.SecondOrder.CrossingRate.Value
	r.Probability = r.Rate * r.MeanPeriod
	r.VelocityOnce = r.SecondOrder.VelocityOnce.Value
	r.takePoissonIntervals()
	return nil
}

// onceProbability returns that with which one entry exceeds the velocity that is exceeded once in the exposure.
// There is no such velocity unless more than one entry is expected.
func (r *SlamsResult) onceProbability() (p float64, exists bool) {
	entries := r.SecondOrder.CrossingRate.Value * r.Event.Exposure
	return 1 / entries, entries > 1
}

func (r *SlamsResult) solveEdgeworth(ctx context.Context) error {
	point := r.Point.Point
	cumulants, err := edgeworth.NewCumulants(ctx, r.Sea.Sea, point, edgeworth.Options{Directions: r.question.Directions})
	if err != nil {
		return err
	}
	crossing, err := cumulants.Upcrossing(point.Level)
	if err != nil {
		return err
	}

	s := r.SecondOrder
	r.Warnings.Add(crossing.Doubts...)
	s.Directions = cumulants.Directions
	s.CrossingRate = exactly(crossing.Rate)
	s.Rate = s.CrossingRate
	if crossing.Rate <= 0 {
		return nil
	}

	law, err := crossing.Law(point.RelativeVelocity())
	if err != nil {
		return err
	}
	r.doubtNegativeMass(RelativeVelocity.Name(), law)
	s.Rate = exactly(crossing.Rate * law.Survival(r.Event.Threshold))
	if p, exists := r.onceProbability(); exists {
		s.VelocityOnce = exactly(law.Quantile(1 - p))
	}

	// The correction is a cubic in the speed too, and fails in its tail as it does in the level's.
	linearShare := math.Exp(-math.Pow(r.Event.Threshold/r.VelocityStdDev, 2) / 2)
	if change := law.Survival(r.Event.Threshold) / linearShare; change < 0.5 || change > 2 {
		r.Warnings.Addf(warning.Approximation, "the Edgeworth model makes entries above the threshold %.2g times as "+
			"likely as the linear one, which is too large a correction to trust: use study.SecondOrder", change)
	}
	return nil
}

func (r *SlamsResult) sampleLines(ctx context.Context) error {
	velocity := simulate.Observable{Variable: r.Point.Point.RelativeVelocity(), Thresholds: []float64{r.Event.Threshold}}
	if r.VelocityStdDev > 0 {
		velocity.Bins = simulate.Bins{High: velocityReach * r.VelocityStdDev, Count: velocityBins}
	}
	options := lineOptions(r.question.Simulation, r.question.Directions)
	lines, err := simulate.LineSampledUpcrossings(ctx, r.Sea.Sea, r.Point.Point, nil, options, velocity)
	if err != nil {
		return err
	}

	s := r.SecondOrder
	level := lines.Levels[0]
	r.Warnings.Add(lines.Doubts...)
	s.Directions = lines.Directions
	s.Lines = lineRecords * simulate.LinesPerRecord
	s.Seed = r.question.Simulation.Seed
	s.CrossingRate = level.Rate
	if level.Rate.Value == 0 {
		return nil
	}

	sample, err := level.Sample(velocity)
	if err != nil {
		return err
	}
	s.Rate = sample.RatesAbove[0]
	if r.Event.Threshold > 0 && !(s.Rate.StdErr < roughShare*s.Rate.Value) {
		r.Warnings.Addf(warning.FewEvents, "few of the sampled entries are as fast as the threshold, so the rate of "+
			"%s and its standard error are rough: study.Extreme reaches rarer speeds", r.Event.Name)
	}
	r.findVelocityOnce(sample.Histogram)
	return nil
}

// findVelocityOnce reads the velocity that is exceeded once in the exposure from the sampled speeds of entry.
func (r *SlamsResult) findVelocityOnce(speeds simulate.Histogram) {
	p, exists := r.onceProbability()
	if !exists {
		return
	}

	edges := speeds.Edges()
	for i := 1; i < len(edges); i++ {
		before := 1 - speeds.CDF[i-1].Value
		after := 1 - speeds.CDF[i].Value
		if after > p {
			continue
		}
		share := speeds.CDF[i].StdErr / after
		if !(after > 0 && share < uselessShare) {
			break
		}

		// Between two edges ln P is taken as linear in v², as it is for Rayleigh's law.
		low := edges[i-1] * edges[i-1]
		velocity := math.Sqrt(low + (edges[i]*edges[i]-low)*math.Log(before/p)/math.Log(before/after))

		// For that law dv = v d(ln P)/(2 ln P), and the number of entries is uncertain too.
		entries := r.SecondOrder.CrossingRate
		stdErr := velocity * math.Hypot(share, entries.StdErr/entries.Value) / (-2 * math.Log(p))
		r.SecondOrder.VelocityOnce = simulate.Estimate{Value: velocity, StdErr: stdErr}
		return
	}
	r.Warnings.Addf(warning.Unavailable, "the velocity exceeded once in %s is passed by %.2g of the entries, which is "+
		"too rare for these lines: study.Extreme reaches it", timeText(r.Event.Exposure), p)
}

// takePoissonIntervals gives the one law of intervals that needs only the rate. The others hold for a linear sea.
func (r *SlamsResult) takePoissonIntervals() {
	r.CountVariance = undefined
	r.MostProbable = undefined

	poisson := newIntervals("Poisson", nil, r.Within)
	if r.Rate > 0 {
		poisson.Mean = 1 / r.Rate
		poisson.StdDev = poisson.Mean
		poisson.P2 = -math.Expm1(-r.Rate * r.Within)
		poisson.P3 = poisson.P2 * poisson.P2
	}
	r.Intervals = []Intervals{newIntervals("Psaraftis", nil, r.Within), newIntervals("renewal", nil, r.Within), poisson}
}

// secondOrderIntervalsNote says why a second-order page has so few laws.
const secondOrderIntervalsNote = "The mean period and the standard deviations are those of the linear motion. " +
	"No theory says how slams cluster at second order: Poisson's law ignores it, and a simulation measures it."
