package study

import (
	"context"
	"math"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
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

// Velocity returns the speed of entry, in m/s, that is exceeded on average once in an exposure in s.
// It rests on Rayleigh's law, so it is NaN at second order: ask with that Exposure, and read VelocityOnce.
func (r *SlamsResult) Velocity(exposure float64) float64 {
	if r.SecondOrder != nil {
		return undefined
	}
	return r.Rates.Velocity(exposure)
}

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
	if r.CrossingRate == 0 {
		r.Warnings.Addf(warning.Calm, "there are no %s, and so no speeds or intervals: "+
			"the sea is calm, or it never reaches the level", r.Event.Name)
	}
	r.takePoissonIntervals()
	return nil
}

// linearShareAbove returns the share of the entries in the linear sea that are faster than a velocity, in m/s.
func (r *SlamsResult) linearShareAbove(velocity float64) float64 {
	ratio := velocity / r.VelocityStdDev
	return math.Exp(-ratio * ratio / 2)
}

func (r *SlamsResult) solveEdgeworth(ctx context.Context) error {
	point := r.Point.Point
	options := edgeworth.Options{Directions: r.question.Directions}
	cumulants, err := edgeworth.NewCumulants(ctx, r.Sea.Sea, point, options)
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

	speeds, err := crossing.Law(point.RelativeVelocity())
	if err != nil {
		return err
	}
	r.doubtNegativeMass(RelativeVelocity.Name(), speeds)
	s.Rate = exactly(crossing.Rate * speeds.Survival(r.Event.Threshold))
	r.doubtEdgeworthSpeed(speeds, r.Event.Threshold, "the threshold")

	if entries := crossing.Rate * r.Event.Exposure; entries > 1 {
		s.VelocityOnce = exactly(speeds.Quantile(1 - 1/entries))
		r.doubtEdgeworthSpeed(speeds, s.VelocityOnce.Value, "the velocity exceeded once")
	}
	return nil
}

// doubtEdgeworthSpeed warns of a velocity, in m/s, at which the Edgeworth correction is no longer small.
// The correction is a cubic in the speed, and fails in its tail as it does in that of the level.
func (r *SlamsResult) doubtEdgeworthSpeed(speeds *edgeworth.Law, velocity float64, name string) {
	const largestFactor = 2
	factor := speeds.Survival(velocity) / r.linearShareAbove(velocity)
	if factor >= 1.0/largestFactor && factor <= largestFactor {
		return
	}
	r.Warnings.Addf(warning.Approximation, "at %s, %.3g m/s, the Edgeworth model changes the share of faster entries "+
		"by more than a factor of %d, which is too much to trust: use study.SecondOrder", name, velocity, largestFactor)
}

func (r *SlamsResult) sampleLines(ctx context.Context) error {
	point := r.Point.Point
	velocity := simulate.Observable{Variable: point.RelativeVelocity(), Thresholds: []float64{r.Event.Threshold}}
	options := lineOptions(r.question.Simulation, r.question.Directions)
	lines, err := simulate.LineSampledUpcrossings(ctx, r.Sea.Sea, point, nil, options, velocity)
	if err != nil {
		return err
	}

	s := r.SecondOrder
	entries := lines.Levels[0]
	r.Warnings.Add(lines.Doubts...)
	s.Directions = lines.Directions
	s.Lines = lineRecords * simulate.LinesPerRecord
	s.Seed = r.question.Simulation.Seed
	s.CrossingRate = entries.Rate
	if entries.Rate.Value == 0 {
		return nil
	}

	speeds, err := entries.Sample(velocity)
	if err != nil {
		return err
	}
	s.Rate = speeds.RatesAbove[0]
	return r.sampleRareSpeeds(ctx)
}

// The relative standard errors at which a sampled rate of slams is sought again, and at which it is doubted.
const (
	preciseShare = 0.01
	roughShare   = 0.1
)

// sampleRareSpeeds finds what depends on the fastest entries. The lines reach any level, but they meet a speed only
// as often as the sea does. Package extreme draws its own towards the speeds that are wanted.
func (r *SlamsResult) sampleRareSpeeds(ctx context.Context) error {
	s := r.SecondOrder
	threshold := r.Event.Threshold
	isRare := threshold > 0 && !(s.Rate.StdErr < preciseShare*s.Rate.Value)
	if !isRare && s.CrossingRate.Value*r.Event.Exposure <= 1 {
		return nil // no velocity is exceeded once either
	}

	asked := r.question.Simulation
	options := extreme.Options{
		Exposure:    r.Event.Exposure,
		SecondOrder: true,
		Directions:  r.question.Directions,
		Seed:        asked.Seed,
		Workers:     asked.Workers,
	}
	if isRare {
		options.Probabilities = probabilitiesAround(r.linearShareAbove(threshold))
	}
	speed := extreme.Load{
		Variables: []wave.Variable{r.Point.Point.RelativeVelocity()},
		Func:      func(values []float64) float64 { return values[0] },
	}
	speeds, err := extreme.Loads(ctx, extreme.OneSea(r.Sea.Sea), r.Point.Point, speed, options)
	if err != nil {
		return err
	}

	s.VelocityOnce = speeds.Once
	if !isRare {
		return nil
	}
	s.Rate = speeds.Exceedances(threshold).Scaled(1 / r.Event.Exposure)
	if !(s.Rate.StdErr < roughShare*s.Rate.Value) {
		r.Warnings.Addf(warning.FewEvents, "entries as fast as the threshold are too rare to sample well, "+
			"so the rate of %s and its standard error are rough", r.Event.Name)
	}
	return nil
}

// probabilitiesAround returns some that span what second order may make of a linear probability.
// In the tail it changes the logarithm by a share of itself.
func probabilitiesAround(linear float64) []float64 {
	const rarest, commonest = 1e-18, 0.5
	var probabilities []float64
	for _, power := range []float64{0.5, 0.75, 1, 1.5, 2} {
		probabilities = append(probabilities, min(max(math.Pow(linear, power), rarest), commonest))
	}
	return probabilities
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

// secondOrderSlamsNotes say why a second-order page has so few laws.
var secondOrderSlamsNotes = []string{
	"The mean period and the standard deviations are those of the linear motion.",
	"Poisson's law ignores how slams cluster. At second order only a simulation measures that.",
}
