package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// Extreme asks how large a response or a load gets, in one sea or over a climate, and on one heading or many.
//
// Give at most one of Of, Load and Body. An event is an up-crossing of 0 for the first, and an entry of the point
// into the water for the other two.
//
// So that no design value is low for want of Hs, the default cut trims only 0.1% off each end of a spectrum. At second
// order, which needs the short waves gone, it trims 1% off the upper end, and Hs is restored after any cut.
type Extreme struct {
	Sea   Sea
	Point Point

	// Of is the response whose peaks are wanted; the default is [RelativeMotion]. If that or wave.Eta is asked for at
	// a Level above 0, the result has the air gap too.
	Of wave.Variable
	// Load is a function of some variables at each entry. They may include [RelativeVelocity], [Pitch] and the like.
	// Package formula makes a Load from text.
	Load extreme.Load
	// Body is a section whose peak force in each entry is the load.
	Body extreme.Body

	Exposure      float64   // s; the default is 3 hours in one sea, and 25 years over a climate
	Fractiles     []float64 // of the largest value in the exposure; the default, for nil, is 0.5 and 0.9
	Probabilities []float64 // ask for the values that one event exceeds with these probabilities
	Fatigue       float64   // the slope of an S–N curve asks for the equivalent load
	Top           int       // how many of the seas that govern to list; the default is 5, and −1 lists none

	Model      Model      // [Linear] or [SecondOrder]
	Kinematics Kinematics // at second order; the default is [AtSurface]
	Directions int        // as in [Crossing]
	NoRescale  bool       // at second order, leave Hs as the cut leaves it

	// Tolerance is the standard error to aim at, as a share of each value. The default is 0.0002 in a linear sea
	// and 0.002 at second order.
	Tolerance float64
	// Simulation checks the theory in one sea by Monte Carlo if it has Records, which by default last as long as the
	// exposure, up to 3 hours. Its Seed, Workers and Progress also serve the theory.
	Simulation simulate.Options
}

// ExtremeResult answers an [Extreme].
type ExtremeResult struct {
	Notes
	Sea        SeaSetup // of the one sea, or of the one that governs most
	Point      PointSetup
	Model      Model
	Kinematics Kinematics

	Name, Unit string // of the response or the load
	IsLoad     bool
	IsClimate  bool
	Exposure   float64 // s
	Fatigue    float64 // the S–N slope; 0 if none was given

	extreme.Values
	Linear     *extreme.Values // the same in a linear sea, beside second-order values; otherwise nil
	Forristall *extreme.Values // the same by Forristall's formula, for the crests at a fixed point; otherwise nil
	AirGap     *AirGap         // nil unless crests were asked for under a point above the surface

	// Contributors are the seas and headings that give most of the exceedances of Once, the largest share first.
	// They are nil for one sea.
	Contributors []Contributor
	// HeadingShares are the shares of those exceedances on each of the point's headings.
	HeadingShares []float64

	Simulated *SimulatedExtremes // nil if no simulation was asked for

	Law *extreme.Result // gives the number of exceedances of any value

	question   Extreme
	seas       *seas
	climate    *groupedClimate
	response   wave.Variable // nil for a load
	load       extreme.Load
	forristall *extreme.Result
}

const (
	stormDuration = 3 * Hour
	designLife    = 25 * Year
)

var defaultFractiles = []float64{0.5, 0.9}

// Run answers the question.
func (q Extreme) Run(ctx context.Context) (*ExtremeResult, error) { return guarded(ctx, q.run) }

func (q Extreme) run(ctx context.Context) (*ExtremeResult, error) {
	r, err := q.setUp()
	if err != nil {
		return nil, err
	}

	climate := r.climate.over(r.seas)
	if r.IsLoad {
		r.Law, err = extreme.Loads(ctx, climate, r.Point.Point, r.load, r.options())
	} else {
		r.Law, err = extreme.Peaks(ctx, climate, r.Point.Point, r.response, r.options())
	}
	if err != nil {
		return nil, err
	}
	r.Values = r.Law.Values
	r.Linear = r.Law.Linear

	if err := r.findContributors(cmp.Or(q.Top, defaultTop)); err != nil {
		return nil, err
	}
	r.Warnings.Add(r.Law.Doubts...)
	if err := r.noteBodyDoubts(); err != nil {
		return nil, err
	}
	if err := r.addCrests(ctx); err != nil {
		return nil, err
	}

	if q.Simulation.Records > 0 {
		if err := r.simulate(ctx); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (q Extreme) setUp() (*ExtremeResult, error) {
	r := &ExtremeResult{question: q, Model: cmp.Or(q.Model, Linear), Fatigue: q.Fatigue}
	if err := check.First(q.Sea.validate(), r.settleModel(), examineSimulation(q.Simulation, &r.Notes)); err != nil {
		return nil, err
	}

	var err error
	r.Point, err = q.Point.inDepth(q.Sea.Depth).setup(false, &r.Notes)
	if err != nil {
		return nil, err
	}
	if err := r.settleQuantity(); err != nil {
		return nil, err
	}
	if err := r.settleSeas(); err != nil {
		return nil, err
	}

	r.Exposure = cmp.Or(q.Exposure, stormDuration)
	if r.IsClimate {
		r.Exposure = cmp.Or(q.Exposure, designLife)
	}
	return r, check.First(check.Between("Extreme.Exposure", r.Exposure, "s", 1, 1e6*Year), r.validateSimulation())
}

func (r *ExtremeResult) settleModel() error {
	q := r.question
	switch r.Model {
	case Linear:
		r.Kinematics = AtMeanSurface
		return refuse("to the linear model",
			field{"Extreme.Kinematics", q.Kinematics != "" && q.Kinematics != AtMeanSurface},
			field{"Extreme.Directions", q.Directions != 0})
	case SecondOrder:
		r.Kinematics = cmp.Or(q.Kinematics, AtSurface)
		if q.NoRescale && q.Sea.Rescale {
			return errors.New("both Sea.Rescale and Extreme.NoRescale are set: give one of them")
		}
		return check.First(r.Kinematics.validate("Extreme.Kinematics"),
			check.AtLeast("Extreme.Directions", float64(q.Directions), "", 0))
	case Edgeworth:
		return fmt.Errorf("the Edgeworth approximation fails in the tails, where design values lie: "+
			"give %s or %s as Extreme.Model", Linear, SecondOrder)
	}
	return fmt.Errorf("the model, Extreme.Model, is %q: choose from %s, %s", r.Model, Linear, SecondOrder)
}

// settleSeas reads any file, and gives the seas this question's own default cut.
func (r *ExtremeResult) settleSeas() (err error) {
	r.seas, err = newSeas(r.question.Sea, r.Point.depth, &r.Notes)
	if err != nil {
		return err
	}

	s := r.seas
	if s.defaultCut {
		s.cut = Trim(widerTrim, widerTrim)
		if r.Model == SecondOrder {
			s.cut = Trim(widerTrim, usualTrim)
		}
	}
	if r.Model == SecondOrder && !r.question.NoRescale && s.cut.kind != noCut {
		s.asked.Rescale = true
	}
	if r.Model == SecondOrder {
		r.doubtDirections("Extreme", r.question.Directions, s.sea(max(s.asked.Record-1, 0)))
	}

	r.IsClimate = s.asked.IsClimate()
	r.climate, err = groupSeas(s, r.IsClimate, r.Model)
	return err
}

// options returns the question as package extreme takes it.
func (r *ExtremeResult) options() extreme.Options {
	q := r.question
	fractiles := q.Fractiles
	if fractiles == nil {
		fractiles = defaultFractiles
	}
	return extreme.Options{
		Exposure:      r.Exposure,
		Fractiles:     slices.Clone(fractiles),
		Probabilities: q.Probabilities,
		Fatigue:       q.Fatigue,
		Headings:      chart.Map(r.Point.Headings, Angle.Radians),
		SecondOrder:   r.Model == SecondOrder,
		Directions:    q.Directions,
		Tolerance:     q.Tolerance,
		Seed:          q.Simulation.Seed,
		Workers:       q.Simulation.Workers,
		Progress:      q.Simulation.Progress,
	}
}
