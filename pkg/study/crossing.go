package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Crossing asks how often the surface rises past a point, and what the water is doing then.
type Crossing struct {
	Sea   Sea
	Point Point

	// Variables are described at the crossings. The default, for nil, is wave.W, wave.U and wave.EtaX,
	// after [RelativeVelocity] if the point has a speed or a ship.
	Variables []wave.Variable
	// Exceed asks for the probability that a variable is above a value. It adds that variable if need be.
	Exceed []Limit

	// Process, if set, is monitored in place of the surface: a stress, say, or a diffracted elevation. The point's
	// Level is then in its unit. The point may have a speed but no ship, which belongs in the variable itself.
	Process wave.Variable

	Model Model
	// Kinematics says where a second-order model takes the water's velocities; the default is [AtMeanSurface].
	Kinematics Kinematics
	// Directions splits the spreading of a second-order sea into so many equal sectors. The default takes
	// as many as the result needs.
	Directions int

	// Simulation checks the theory by Monte Carlo if it has Records. Its Seed, Workers and Progress also
	// serve the [SecondOrder] model, which samples.
	Simulation simulate.Options
}

// Limit is a value of a variable, in the variable's unit.
type Limit struct {
	Variable wave.Variable
	Value    float64
}

// CrossingResult answers a [Crossing].
type CrossingResult struct {
	Notes
	Sea   SeaSetup
	Point PointSetup
	Model Model
	// Kinematics says where the water's velocities were taken.
	Kinematics Kinematics

	CrossingStats           // by theory
	WiderCut      *WiderCut // nil unless the spectrum had the default cut

	ElevationSkewness float64 // for the Edgeworth model, else NaN; on a ship, that of the relative motion
	Lines             int     // that the SecondOrder model sampled
	Seed              uint64  // of those lines

	Simulated *SimulatedCrossings // nil if no simulation was asked for

	question  Crossing
	problem   *problem
	variables []simulate.Observable // as they were asked for, each with one threshold at most
	observed  observableList        // for a model; two variables that are the same to it are one, with both limits
	places    []int                 // of each of the variables among those observed
}

// CrossingStats are the rate of up-crossings and the variables at them. The standard errors of an exact theory are 0.
type CrossingStats struct {
	Rate       simulate.Estimate // per second
	Variables  []VariableStats   // in the order asked for
	Directions int               // into which a second-order sea was split; 0 for a linear one
}

// SimulatedCrossings are the crossings that were counted in simulated records.
type SimulatedCrossings struct {
	SimulationSetup
	CrossingStats
	Count int
}

// Variable returns the statistics of one of the variables that were asked for.
func (c CrossingStats) Variable(v wave.Variable) (VariableStats, error) {
	var names []string
	for _, stats := range c.Variables {
		if v != nil && stats.Name == v.Name() {
			return stats, nil
		}
		names = append(names, stats.Name)
	}
	return VariableStats{}, fmt.Errorf("the result has only the variables %q: add this one to Crossing.Variables",
		names)
}

// Run answers the question.
func (q Crossing) Run(ctx context.Context) (*CrossingResult, error) {
	if q.Simulation.Shard != nil {
		return nil, errShardInRun
	}
	return guarded(ctx, q.run)
}

// RunShard runs only share index, from 0, of count shares of the simulation.
func (q Crossing) RunShard(ctx context.Context, index, count int) (*Shard, error) {
	return runShard(ctx, &q.Simulation, index, count, func(ctx context.Context) (Notes, error) {
		r, err := q.setUpAndSimulate(ctx)
		if err != nil {
			return Notes{}, err
		}
		return r.Notes, nil
	})
}

func (q Crossing) run(ctx context.Context) (*CrossingResult, error) {
	r, err := q.setUpAndSimulate(ctx)
	if err != nil {
		return nil, err
	}

	switch r.Model {
	case Linear:
		err = r.solveLinear()
	case Edgeworth:
		err = r.solveEdgeworth(ctx)
	case SecondOrder:
		err = r.sampleLines(ctx)
	}
	if err != nil {
		return nil, err
	}

	r.WiderCut = compareCuts(r.problem.seas, r.Sea, func(sea wave.Sea) (float64, error) {
		crossing, err := gaussian.Upcrossing(sea, r.Point.Point)
		if err != nil {
			return 0, err
		}
		return crossing.Rate, nil
	})

	few := r.Simulated != nil && r.Simulated.Count < fewEvents && r.Rate.Value > 0
	if few && !r.Warnings.Has(warning.FewEvents) {
		r.Warnings.Addf(warning.FewEvents, "the simulation met %d crossings, too few to check the theory: "+
			"give more records or a level nearer the surface", r.Simulated.Count)
	}
	return r, nil
}

// setUpAndSimulate does all that a shard needs.
func (q Crossing) setUpAndSimulate(ctx context.Context) (*CrossingResult, error) {
	r := &CrossingResult{
		Model:             cmp.Or(q.Model, Linear),
		Kinematics:        cmp.Or(q.Kinematics, AtMeanSurface),
		ElevationSkewness: undefined,
		question:          q,
	}
	if err := r.Model.validate("Crossing", q.Directions); err != nil {
		return nil, err
	}
	if err := r.validateKinematics(); err != nil {
		return nil, err
	}
	if err := examineSimulation(q.Simulation, &r.Notes); err != nil {
		return nil, err
	}

	if err := r.placePoint(); err != nil {
		return nil, err
	}

	var err error
	r.variables, err = q.observables(r.Point)
	if err != nil {
		return nil, err
	}
	if err := r.observe(); err != nil {
		return nil, err
	}
	r.doubtDirections("Crossing", q.Directions, r.Sea.Sea)
	if r.Kinematics == AtSurface && !r.hasVariable(hasWaterMotion) && !hasWaterMotion(q.Process) {
		r.Warnings.Addf(warning.NoEffect, "no variable is a velocity or an acceleration of the water, "+
			"so Crossing.Kinematics changes nothing")
	}

	switch {
	case q.Simulation.Records == 0:
	case r.Model == Linear:
		err = r.simulateLinear(ctx)
	default:
		err = r.simulateSecondOrder(ctx)
	}
	return r, err
}

// placePoint reads the files, and sets the point to monitor any process of the user's.
func (r *CrossingResult) placePoint() error {
	q := r.question
	if q.Process != nil {
		err := refuse("with Crossing.Process",
			field{"Point.Ship", q.Point.Ship != nil},
			field{"Point.RAOFiles", len(q.Point.RAOFiles) > 0})
		if err != nil {
			return err
		}
		q.Point.Level = 0 // the level asked for is no height
	}

	var err error
	r.problem, err = newProblem(q.Sea, q.Point, false, &r.Notes)
	if err != nil {
		return err
	}
	r.Sea = r.problem.sea
	r.Point = r.problem.point
	if q.Process == nil {
		return nil
	}

	r.Point.Point = r.Point.Point.Monitor(r.Kinematics.of(q.Process))
	r.Point.Point.Level = r.question.Point.Level
	return wave.Validate(r.Sea.Sea, r.Point.Point)
}

func (r *CrossingResult) validateKinematics() error {
	if r.Model == Linear && r.Kinematics == AtSurface {
		return errors.New("velocities at the surface, Crossing.Kinematics, need a second-order Crossing.Model: " +
			"in a linear sea they are those at z = 0")
	}
	return r.Kinematics.validate("Crossing.Kinematics")
}

// observables returns the variables to describe, each once and with its limit if it has one.
func (q Crossing) observables(point PointSetup) ([]simulate.Observable, error) {
	variables := q.Variables
	if variables == nil {
		variables = []wave.Variable{wave.W, wave.U, wave.EtaX}
		if point.moves() && q.Process == nil {
			variables = slices.Insert(variables, 0, RelativeVelocity)
		}
	}

	var list observableList
	for _, v := range variables {
		before := len(list)
		first, err := list.add(v)
		if err != nil {
			return nil, err
		}
		bothBuiltIn := isBuiltIn(v) && isBuiltIn(first.Variable)
		if len(list) == before && !bothBuiltIn {
			return nil, fmt.Errorf("two of Crossing.Variables are named %q: give each a name of its own", v.Name())
		}
	}
	for _, limit := range q.Exceed {
		observable, err := list.add(limit.Variable)
		if err != nil {
			return nil, err
		}
		if len(observable.Thresholds) > 0 {
			return nil, fmt.Errorf("%s is in Crossing.Exceed twice: give one value for each variable",
				observable.Name())
		}
		if err := check.Finite("a value in Crossing.Exceed", limit.Value, observable.Unit()); err != nil {
			return nil, err
		}
		observable.Thresholds = []float64{limit.Value}
	}

	if q.Process != nil && slices.ContainsFunc(list.bare(), isRelativeVelocity) {
		return nil, errors.New("study.RelativeVelocity is that of the surface: " +
			"for the rate of change of Crossing.Process, give its wave.Derivative")
	}
	return list, nil
}

// observableList holds variables that differ in name.
type observableList []simulate.Observable

// place returns that of the variable of a name, or −1.
func (l observableList) place(name string) int {
	return slices.IndexFunc(l, func(o simulate.Observable) bool { return o.Name() == name })
}

// add returns the entry of the variable's name, which it appends if it is new.
func (l *observableList) add(v wave.Variable) (*simulate.Observable, error) {
	if v == nil {
		return nil, errors.New("a variable is nil: give one such as wave.W, or make one with wave.Func")
	}
	i := l.place(v.Name())
	if i < 0 {
		i = len(*l)
		*l = append(*l, simulate.Observable{Variable: v})
	}
	return &(*l)[i], nil
}
