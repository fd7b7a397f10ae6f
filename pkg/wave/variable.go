package wave

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
)

// Variable is any quantity that responds linearly to the waves. Theory and simulation both
// take it through its transfer function, so one of your own (see [Func]) works everywhere.
// In a second-order sea a [Kinematic] or a [QuadraticFunc] has a second-order part too, which
// [Combine] and [Derivative] pass on. Any other variable stays linear.
//
// A variable may also have either of these methods:
//
//	Breaks() []float64        frequencies in rad/s at which the transfer function has a kink or a jump
//	Check(Sea, Point) error   why it cannot be evaluated in this sea, at this speed and heading
type Variable interface {
	// Name is the variable's key in tables and results, such as "eta_x".
	Name() string
	// Unit is its unit, such as "m/s", or "" for a pure number.
	Unit() string
	// Transfer returns H such that the elevation Re{exp(iωe t)} at the point gives the response Re{H exp(iωe t)}.
	Transfer(Component) complex128
}

// Func returns the variable with the given transfer function, which must be safe to call concurrently.
func Func(name, unit string, transfer func(Component) complex128) Variable {
	return &derived{name: name, unit: unit, transfer: transfer}
}

// Derivative returns the rate of change of v as the moving point sees it, with transfer function iωe H.
func Derivative(v Variable) Variable {
	d := &derived{name: "derivative", parts: []Variable{v}, weights: []float64{1}, isRate: true}
	if v != nil {
		d.name = "d(" + v.Name() + ")/dt"
		d.unit = perSecond(v.Unit())
	}
	d.transfer = func(c Component) complex128 { return complex(0, c.Encounter) * v.Transfer(c) }
	return d
}

func perSecond(unit string) string {
	switch {
	case unit == "":
		return "1/s"
	case len(unit) > 2 && strings.HasSuffix(unit, "/s"):
		return unit + "²"
	}
	return unit + "/s"
}

// Term is one part of a linear combination of variables.
type Term struct {
	Weight   float64
	Variable Variable
}

// Combine returns the weighted sum of variables.
func Combine(name, unit string, terms ...Term) Variable {
	terms = slices.Clone(terms)
	d := &derived{name: name, unit: unit}
	for _, term := range terms {
		d.parts = append(d.parts, term.Variable)
		d.weights = append(d.weights, term.Weight)
	}
	d.transfer = func(c Component) (sum complex128) {
		for _, term := range terms {
			sum += complex(term.Weight, 0) * term.Variable.Transfer(c)
		}
		return sum
	}
	return d
}

// derived passes on the breaks and checks of the variables that it is made from. It is used by pointer, so that
// two uses of one variable can be told from two variables.
type derived struct {
	name, unit string
	transfer   func(Component) complex128
	parts      []Variable
	weights    []float64 // of the parts
	isRate     bool      // it is the rate of change of their sum
}

func (d *derived) Name() string                    { return d.name }
func (d *derived) Unit() string                    { return d.unit }
func (d *derived) Transfer(c Component) complex128 { return d.transfer(c) }
func (d *derived) Breaks() []float64               { return Breaks(d.parts...) }

// Terms tells the second-order engines what the variable is made of. A [Func] has none.
func (d *derived) Terms() (terms []Term, isRate bool) {
	for i, part := range d.parts {
		terms = append(terms, Term{Weight: d.weights[i], Variable: part})
	}
	return terms, d.isRate
}

func (d *derived) Check(sea Sea, point Point) error {
	if d.transfer == nil {
		return fmt.Errorf("variable %q has no transfer function: give one", d.name)
	}
	return checkVariables(sea, point, d.parts)
}

// Breaks gathers the frequencies, in rad/s and in no order, at which the variables declare a kink or a jump.
func Breaks(variables ...Variable) []float64 {
	var breaks []float64
	for _, v := range variables {
		if kinked, ok := v.(interface{ Breaks() []float64 }); ok {
			breaks = append(breaks, kinked.Breaks()...)
		}
	}
	return breaks
}

// Validate reports the first thing wrong with a sea, a point in it, or the variables wanted there.
func Validate(sea Sea, point Point, variables ...Variable) (err error) {
	defer parallel.Recover(&err)
	if err := sea.Validate(); err != nil {
		return err
	}
	if err := point.Validate(); err != nil {
		return err
	}
	// The level of a monitored variable is no height.
	if _, monitors := point.Motion.(monitor); !monitors {
		if err := check.AboveSeabed(point.Level, sea.Depth); err != nil {
			return err
		}
	}

	// A variable need suit only the directions that the systems hold, and not those between them.
	variables = append([]Variable{point.RelativeMotion()}, variables...)
	for _, system := range sea.Systems() {
		if err := checkVariables(system, point, variables); err != nil {
			return err
		}
	}
	return nil
}

func checkVariables(sea Sea, point Point, variables []Variable) error {
	for _, v := range variables {
		if v == nil {
			return errors.New("a variable is nil: give one such as wave.W, or make one with wave.Func")
		}
		if limited, ok := v.(interface{ Check(Sea, Point) error }); ok {
			if err := limited.Check(sea, point); err != nil {
				return err
			}
		}
	}
	return nil
}
