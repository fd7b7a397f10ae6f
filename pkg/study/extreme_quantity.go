package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// settleQuantity finds the response or the load, in the variables of the point.
func (r *ExtremeResult) settleQuantity() (err error) {
	q := r.question
	hasLoad := q.Load.Func != nil || q.Load.Variables != nil
	hasBody := q.Body.Model != nil || q.Body.Slope != nil || q.Body.Inclination != 0
	switch {
	case hasLoad:
		err = refuse("with Extreme.Load", field{"Extreme.Of", q.Of != nil}, field{"Extreme.Body", hasBody})
		r.load = q.Load
	case hasBody:
		r.load, err = q.Body.PeakForce(r.Point.Point)
		err = cmp.Or(refuse("with Extreme.Body", field{"Extreme.Of", q.Of != nil}), err)
	default:
		return r.settleResponse()
	}
	if err := cmp.Or(err, r.load.Validate()); err != nil {
		return err
	}

	r.IsLoad = true
	r.Name = cmp.Or(r.load.Name, "load")
	r.Unit = r.load.Unit
	r.load.Variables = slices.Clone(r.load.Variables)
	for i, v := range r.load.Variables {
		r.load.Variables[i], err = r.variable(v)
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *ExtremeResult) settleResponse() (err error) {
	r.response, err = r.variable(r.asked())
	if err != nil {
		return err
	}
	r.Name = r.response.Name()
	r.Unit = r.response.Unit()

	if r.Point.Point.Level != 0 && !r.hasAirGap() {
		r.Warnings.Addf(warning.NoEffect, "the peaks of %s do not depend on the point's level: "+
			"for its values at entries at that level, give it as Extreme.Load", r.Name)
	}
	return nil
}

// asked returns the response as the question names it.
func (r *ExtremeResult) asked() wave.Variable {
	if r.question.Of == nil {
		return RelativeMotion
	}
	return r.question.Of
}

// variable returns one of the question's variables as the theory takes it.
func (r *ExtremeResult) variable(v wave.Variable) (wave.Variable, error) {
	v, err := r.Point.resolve(v)
	if err != nil || !hasWaterMotion(v) {
		return v, err
	}
	return r.Kinematics.of(v), nil
}

// variables returns those of the load, or else the response.
func (r *ExtremeResult) variables() []wave.Variable {
	if r.IsLoad {
		return r.load.Variables
	}
	return []wave.Variable{r.response}
}

// noteBodyDoubts warns if the body is so tall that the water's acceleration changes during an entry.
func (r *ExtremeResult) noteBodyDoubts() error {
	body := r.question.Body
	if body.Model == nil || r.Events.Value == 0 {
		return nil
	}
	height, err := body.Model.EndDepth(body.Inclination)
	if err != nil {
		return err
	}
	crossing, err := gaussian.Upcrossing(r.Sea.Sea, r.Point.headed(r.governingHeading()).Point)
	if err != nil {
		return err
	}

	_, doubt, err := entry.FrozenRatio(height, 4*crossing.MotionStdDev)
	if doubt != "" {
		r.Warnings.Addf(warning.Approximation, "%s", doubt)
	}
	return err
}

// ParseSection returns the body with Wagner's model of a section that is named in words. Lengths are in m.
//
//	wedge:DEADRISE,BREADTH   with the deadrise in degrees
//	circle:RADIUS
//	parabola:RADIUS,BREADTH
//	naca:THICKNESS,CHORD     with the thickness as a share of the chord, as in naca:0.28,1
func ParseSection(text string) (extreme.Body, error) {
	name, numbers, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), ":")
	var x []float64
	for field := range strings.SplitSeq(numbers, ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil {
			return extreme.Body{}, fmt.Errorf("the section is %q: %w", text, errSectionForm)
		}
		x = append(x, value)
	}

	var section entry.Section
	switch {
	case name == "wedge" && len(x) == 2:
		section = entry.Wedge{Deadrise: wave.Degrees(x[0]), Breadth: x[1]}
	case name == "circle" && len(x) == 1:
		section = entry.Circle{Radius: x[0]}
	case name == "parabola" && len(x) == 2:
		section = entry.Parabola{Radius: x[0], Breadth: x[1]}
	case name == "naca" && len(x) == 2:
		section = entry.NACA{Thickness: x[0], Chord: x[1]}
	default:
		return extreme.Body{}, fmt.Errorf("the section is %q: %w", text, errSectionForm)
	}

	model, err := entry.NewWagner(section, entry.Options{})
	if err != nil {
		return extreme.Body{}, err
	}
	return extreme.Body{Model: model}, nil
}

var errSectionForm = errors.New("give wedge:DEADRISE,BREADTH, circle:RADIUS, parabola:RADIUS,BREADTH or " +
	"naca:THICKNESS,CHORD, such as wedge:20,1")
