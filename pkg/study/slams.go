package study

import (
	"cmp"
	"context"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// Slams asks how often a point enters the water in one sea, and how those entries cluster. With a keel
// and a threshold they are slams; [Event] names the other cases, such as water on deck.
type Slams struct {
	Sea   Sea
	Point Point

	Threshold float64 // the least speed of entry that counts, m/s, or [Ochi]
	Exposure  float64 // for the count and the velocity exceeded once, s; the default is an [Hour]

	Times       []float64 // after a slam, s, at which to give the conditional intensity φ
	Within      float64   // the longest interval of a run of slams, s; the default is 1.5 mean periods
	PitchPeriod float64   // the ship's natural period, s, if Ochi's law of intervals is wanted

	// Model is the theory of the sea; the default is [Linear]. At second order, the only law of intervals is
	// Poisson's, and the Simulation gives the true one. Times, PitchPeriod and Operability need a linear sea.
	Model      Model
	Directions int // as in [Crossing]

	Operability Operability // asks for the limiting Hs if any of its fields is set

	// Simulation checks the theory by Monte Carlo if it has Records. Its Seed, Workers and Progress also
	// serve the [SecondOrder] model, which samples.
	Simulation simulate.Options
}

// SlamsResult answers [Slams].
type SlamsResult struct {
	Notes
	Sea   SeaSetup
	Point PointSetup
	Event Event
	Model Model

	// At second order the mean period and the standard deviations stay those of the linear motion.
	slam.Rates
	SecondOrder  *SecondOrderSlams // nil for the linear model
	VelocityOnce float64           // the speed of entry exceeded on average once in the exposure, m/s
	WiderCut     *WiderCut         // nil unless the spectrum had the default cut

	// What follows is NaN, or nil, where there are too few slams to have intervals. A warning then says why.
	Memory        *slam.Memory
	CountVariance float64     // of the number of slams in the exposure
	MostProbable  float64     // interval between slams, by Psaraftis's law, s
	Intensities   []float64   // φ at the question's Times, per second
	Within        float64     // s
	Intervals     []Intervals // by the laws of Psaraftis, of renewal, of Poisson and, if asked for, of Ochi

	Workable  *Workable       // nil unless the question's Operability asked for it
	Simulated *SimulatedSlams // nil if no simulation was asked for

	question Slams
	problem  *problem
	process  *slam.Process
}

// Run answers the question.
func (q Slams) Run(ctx context.Context) (*SlamsResult, error) {
	if q.Simulation.Shard != nil {
		return nil, errShardInRun
	}
	return guarded(ctx, q.run)
}

// RunShard runs only share index, from 0, of count shares of the simulation.
func (q Slams) RunShard(ctx context.Context, index, count int) (*Shard, error) {
	return runShard(ctx, &q.Simulation, index, count, func(ctx context.Context) (Notes, error) {
		r, err := q.setUpAndSimulate(ctx)
		if err != nil {
			return Notes{}, err
		}
		return r.Notes, nil
	})
}

func (q Slams) run(ctx context.Context) (*SlamsResult, error) {
	r, err := q.setUpAndSimulate(ctx)
	if err != nil {
		return nil, err
	}
	if r.Model == Linear {
		r.VelocityOnce = positiveOrUndefined(r.Velocity(r.Event.Exposure))
		err = r.findIntervals(ctx)
	} else {
		err = r.solveSecondOrder(ctx)
	}
	if err != nil {
		return nil, err
	}

	r.WiderCut = compareCuts(r.problem.seas, r.Sea, func(sea wave.Sea) (float64, error) {
		process, err := slam.New(sea, r.Point.Point, r.Event.Threshold)
		if err != nil {
			return 0, err
		}
		return process.Rate, nil
	})

	if q.Operability.isAsked() {
		options := slam.Options{Workers: q.Simulation.Workers}
		r.Workable, err = q.Operability.inOneSea(ctx, r.problem, r.Event, r.Rates, options, &r.Notes)
		if err != nil {
			return nil, err
		}
	}
	return r, nil
}

// setUpAndSimulate does all that a shard needs. That includes the rates, which set the simulation's bins.
func (q Slams) setUpAndSimulate(ctx context.Context) (*SlamsResult, error) {
	q.Times = slices.Clone(q.Times)
	r := &SlamsResult{Model: cmp.Or(q.Model, Linear), question: q}
	if err := q.validate(r.Model); err != nil {
		return nil, err
	}
	if err := examineSimulation(q.Simulation, &r.Notes); err != nil {
		return nil, err
	}

	var err error
	r.problem, err = newProblem(q.Sea, q.Point, q.Threshold == Ochi, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.Sea = r.problem.sea
	r.Point = r.problem.point
	r.doubtDirections("Slams", q.Directions, r.Sea.Sea)
	r.Event, err = newEvent("Slams", r.Point, q.Threshold, cmp.Or(q.Exposure, Hour))
	if err != nil {
		return nil, err
	}

	r.process, err = slam.New(r.Sea.Sea, r.Point.Point, r.Event.Threshold)
	if err != nil {
		return nil, err
	}
	r.Rates = r.process.Rates
	r.Within = cmp.Or(q.Within, roundToSixDigits(1.5*r.MeanPeriod))

	if q.Simulation.Records > 0 {
		err = r.simulate(ctx)
	}
	return r, err
}

func (q Slams) validate(model Model) error {
	if err := model.validate("Slams", q.Directions); err != nil {
		return err
	}
	if model != Linear {
		err := refuse("to a second-order model",
			field{"Slams.Times", len(q.Times) > 0},
			field{"Slams.PitchPeriod", q.PitchPeriod != 0},
			field{"Slams.Operability", q.Operability.isAsked()})
		if err != nil {
			return err
		}
	}

	for _, t := range q.Times {
		if err := check.AtLeast("a time in Slams.Times", t, "s", 0); err != nil {
			return err
		}
	}
	return check.First(
		q.Operability.validate(),
		check.AtLeast("Slams.Within", q.Within, "s", 0),
		check.AtLeast("Slams.PitchPeriod", q.PitchPeriod, "s", 0))
}
