package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/upcross/upcross/internal/engine/freewaves"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Series asks for one record of a sea at a point, with the regular waves that it is the sum of. It is for a tank,
// a CFD run or a structural model. For statistics of many records, the other questions are far faster.
//
// With a Peak or an Entry it is a design wave: a record that leads to that event at time 0.
type Series struct {
	Sea   Sea
	Point Point

	// Variables are the record's columns. They may be any that [ParseResponse] gives, and in a linear sea your own.
	// The default is wave.Eta, with [RelativeMotion] on a ship, and whatever a design wave sets.
	Variables []wave.Variable
	Model     Model // [Linear], which is the default, or [SecondOrder]
	// Kinematics says where a second-order model takes the water's velocities; the default is [AtMeanSurface].
	Kinematics Kinematics

	// Duration is in s. A random record starts at time 0 and by default lasts 20 minutes.
	// A design wave has time 0 in its middle, and by default lasts about 20 peak periods.
	Duration float64
	Step     float64 // between samples, s; the default is a round step with 30 or more in a mean period
	Seed     uint64
	// Directions is the number of equal sectors of a spreading. The default is 72, or 24 for a most likely
	// wave at second order.
	Directions int

	// Peak asks that the variable Of has a peak of this value, in its unit, at time 0. Below 0 it is a trough.
	Peak float64
	Of   wave.Variable // the default is [RelativeMotion], which for a point that keeps its height is the elevation
	// Entry asks instead that the point enters the water at time 0, at this speed in m/s.
	Entry float64
	// Mean asks for the most likely such wave in place of a random one. It is known as NewWave
	// for a crest, and as the most likely extreme response (MLER) for any other variable.
	Mean bool
}

// SeriesResult answers a [Series].
type SeriesResult struct {
	Notes
	Sea   SeaSetup
	Point PointSetup
	Model Model
	// Kinematics says where the water's velocities were taken.
	Kinematics Kinematics
	Seed       uint64

	Step  float64   // s
	Times []float64 // s, ascending
	// Columns hold the variables in the order asked for. At second order "eta_linear" follows them,
	// which is the sum of the Components alone.
	Columns    []SeriesColumn
	Components []SeriesComponent // by wave system, then by frequency

	Design *DesignWave // nil for a random record

	record  freewaves.Record
	signals []freewaves.Signal // for each column
}

// SeriesColumn is one variable at each of a record's times.
type SeriesColumn struct {
	Name, Unit string
	Values     []float64
}

// SeriesComponent is one regular wave of a record. With x and y in m from where the point is at time 0,
// its elevation is
//
//	Amplitude cos(Omega t − K (x cos Direction + y sin Direction) + Phase),
//
// and at the point that is Amplitude cos(Encounter t + Phase).
type SeriesComponent struct {
	wave.Component
	Amplitude float64 // m
	Phase     float64 // rad
}

// Values returns one of the record's variables, which it finds by name, at each of the Times.
func (r *SeriesResult) Values(v wave.Variable) ([]float64, error) {
	var names []string
	for _, column := range r.Columns {
		if v != nil && column.Name == v.Name() {
			return column.Values, nil
		}
		names = append(names, column.Name)
	}
	return nil, fmt.Errorf("the record has only the variables %q: add this one to Series.Variables", names)
}

// Run makes the record.
func (q Series) Run(ctx context.Context) (*SeriesResult, error) { return guarded(ctx, q.run) }

func (q Series) run(ctx context.Context) (*SeriesResult, error) {
	r, err := q.setUp(ctx)
	if err != nil {
		return nil, err
	}
	summary, err := spectrum.Summarize(r.Sea.Sea.Spectrum)
	if err != nil {
		return nil, err
	}
	peakPeriod := cmp.Or(summary.Tp, summary.Tz, anyPeriod)
	q.Duration = cmp.Or(q.Duration, q.usualDuration(peakPeriod))

	if q.isDesign() {
		err = r.makeDesignWave(ctx, q, peakPeriod)
	} else {
		r.record.Waves, err = q.layout(r, peakPeriod).Random(q.random())
	}
	if err != nil {
		return nil, err
	}

	if err := r.sample(ctx, q); err != nil {
		return nil, err
	}
	for _, w := range r.record.Waves {
		amplitude, phase := cmplx.Polar(w.Amplitude)
		r.Components = append(r.Components, SeriesComponent{w.Component, amplitude, phase})
	}
	return r, nil
}

func (q Series) isDesign() bool { return q.Peak != 0 || q.Entry != 0 }

func (q Series) usualDuration(peakPeriod float64) float64 {
	if q.isDesign() {
		// Rounding down takes off up to a half.
		return 2 * roundDown(14*peakPeriod)
	}
	return 20 * 60
}

// roundDown returns the largest of 1, 2, 2.5 or 5 times a power of ten that is not above x.
func roundDown(x float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(x)))
	for _, digits := range []float64{5, 2.5, 2} {
		if digits*decade <= x {
			return roundToSixDigits(digits * decade)
		}
	}
	return roundToSixDigits(decade)
}

func (q Series) validate() error {
	if q.Model != "" && q.Model != Linear && q.Model != SecondOrder {
		return fmt.Errorf("the model, Series.Model, is %q: choose %s or %s", q.Model, Linear, SecondOrder)
	}
	if q.Kinematics == AtSurface && q.Model != SecondOrder {
		return errors.New("velocities at the surface, Series.Kinematics, need a second-order Series.Model: " +
			"in a linear sea they are those at z = 0")
	}
	err := check.First(
		cmp.Or(q.Kinematics, AtMeanSurface).validate("Series.Kinematics"),
		check.AtLeast("Series.Duration", q.Duration, "s", 0),
		check.AtLeast("Series.Step", q.Step, "s", 0),
		check.Between("Series.Directions", float64(q.Directions), "", 0, quadratic.MaxDirections),
		check.Finite("Series.Peak", q.Peak, ""),
		check.AtLeast("Series.Entry", q.Entry, "m/s", 0))

	switch {
	case err != nil:
		return err
	case !q.isDesign():
		return refuse("without Series.Peak or Series.Entry",
			field{"Series.Mean", q.Mean}, field{"Series.Of", q.Of != nil})
	case q.Entry != 0:
		err = refuse("with Series.Entry", field{"Series.Peak", q.Peak != 0}, field{"Series.Of", q.Of != nil})
	}
	seed := field{"Series.Seed", q.Mean && q.Seed != 0}
	return check.First(err, refuse("to the most likely wave, which is not random", seed))
}

// setUp reads the files, and checks that every variable can be had.
func (q Series) setUp(ctx context.Context) (*SeriesResult, error) {
	if err := q.validate(); err != nil {
		return nil, err
	}
	r := &SeriesResult{Model: cmp.Or(q.Model, Linear), Kinematics: cmp.Or(q.Kinematics, AtMeanSurface), Seed: q.Seed}
	p, err := newProblem(q.Sea, q.Point, false, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.Sea = p.sea
	r.Point = p.point
	if math.IsInf(r.Sea.Band[1], 1) {
		return nil, check.Uncut("a record is a sum of waves up to some frequency, and the spectrum has no upper cut")
	}

	if err := r.chooseSignals(q); err != nil {
		return nil, err
	}
	// The grid refuses a transfer function that is not finite.
	if _, err := seagrid.New(r.Sea.Sea, r.Point.Point, r.variables()...); err != nil {
		return nil, err
	}
	return r, r.noteSeaDoubts(ctx, q)
}

// linearElevation is the column of a second-order record that holds the free waves alone.
var linearElevation = wave.Func("eta_linear", "m", wave.Eta.Transfer)

func (r *SeriesResult) chooseSignals(q Series) error {
	variables := q.Variables
	if variables == nil {
		variables = q.usualVariables(r.Point)
	}
	if len(variables) == 0 {
		return errors.New("the record has no variable: give one in Series.Variables, or leave that out")
	}

	for _, v := range variables {
		signal, err := r.signal(v)
		if err != nil {
			return err
		}
		if r.hasSignal(signal.Name()) {
			return fmt.Errorf("%s is in Series.Variables twice: give each variable once", signal.Name())
		}
		r.signals = append(r.signals, signal)
	}

	if r.Model == SecondOrder {
		r.signals = append(r.signals, freewaves.Signal{Variable: linearElevation})
	}
	return nil
}

// variables returns those of the columns, at the record's point.
func (r *SeriesResult) variables() []wave.Variable {
	var variables []wave.Variable
	for _, signal := range r.signals {
		variables = append(variables, signal.Variable)
	}
	return variables
}

func (r *SeriesResult) hasSignal(name string) bool {
	return slices.ContainsFunc(r.signals, func(s freewaves.Signal) bool { return s.Name() == name })
}

func (q Series) usualVariables(point PointSetup) []wave.Variable {
	variables := []wave.Variable{wave.Eta}
	if point.aboard() {
		variables = append(variables, RelativeMotion)
	}
	if q.Entry != 0 {
		variables = append(variables, RelativeVelocity)
	}
	isNamed := func(v wave.Variable) bool { return v.Name() == q.Of.Name() }
	if q.Of != nil && !slices.ContainsFunc(variables, isNamed) {
		variables = append(variables, q.Of)
	}
	return variables
}

// signal returns a variable at the record's point, with what the model adds to its linear part.
func (r *SeriesResult) signal(v wave.Variable) (freewaves.Signal, error) {
	if v == nil {
		return freewaves.Signal{}, errors.New("a variable is nil: give one such as wave.W, or make one with wave.Func")
	}
	resolved, err := r.Point.resolve(v)
	signal := freewaves.Signal{Variable: resolved}
	if err != nil || r.Model == Linear {
		return signal, err
	}

	kinematic, isKinematic := v.(wave.Kinematic)
	mark, isMark := v.(response)
	switch {
	case isKinematic:
		signal.Bound = kinematic
		signal.AtSurface = r.Kinematics == AtSurface && hasWaterMotion(v)
	case isRelativeVelocity(v):
		signal.Bound = wave.EtaT
	case isMark && mark == RelativeMotion:
		signal.Bound = wave.Eta
	case isMark:
		return signal, nil // the hull moves to first order
	default:
		return signal, fmt.Errorf("a second-order series takes only the built-in variables, and %s is your own: "+
			"use the linear model, or simulate.SecondOrderTimeSeries", v.Name())
	}
	signal.SecondOrder = true
	return signal, nil
}
