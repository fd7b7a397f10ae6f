// Package formula makes a load from text, for study.Extreme.
//
// It stands apart from package study because its parser adds half to the size of a program, and a fifth to the time
// that a notebook's cell takes to link. In Go, a function in an extreme.Load does the same without it.
package formula

import (
	"math"

	"github.com/upcross/upcross/internal/input/expression"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// Parse returns the load that a formula gives. An error shows the formula with a mark under the fault.
//
// A formula may use the variables that [study.Responses] lists, in SI units, and these:
//
//	constants     pi  g
//	operators     +  -  *  /  ^
//	functions     abs  sqrt  exp  log  sin  cos  tan  atan  tanh  min  max
//	conditions    <  <=  >  >=  and  or,  which give 1 or 0,  and  test ? yes : no
func Parse(text string) (extreme.Load, error) {
	compiled, err := expression.Compile(text, study.Responses(), map[string]float64{"pi": math.Pi, "g": wave.Gravity})
	if err != nil {
		return extreme.Load{}, err
	}

	load := extreme.Load{Name: compiled.String(), Func: compiled.At, Explain: compiled.Fault}
	for _, name := range compiled.Names {
		variable, err := study.ParseResponse(name)
		if err != nil {
			return extreme.Load{}, err
		}
		load.Variables = append(load.Variables, variable)
		if name == load.Name {
			load.Unit = variable.Unit()
		}
	}
	return load, nil
}
