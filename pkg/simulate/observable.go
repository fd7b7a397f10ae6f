package simulate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/wave"
)

// Observable is a variable with what to tally of it besides its moments. It is itself a
// wave.Variable, so a simulator takes it wherever it takes a plain one.
type Observable struct {
	wave.Variable
	Bins       Bins        // the histogram's; the zero value lets the simulator choose
	Thresholds []float64   // values whose probability of being exceeded is wanted
	Paired     *Observable // a second variable, with its Bins, for a joint histogram
}

// Unwrap returns the variable itself, so that its second-order part is found wherever the Observable is given.
func (o Observable) Unwrap() wave.Variable { return o.Variable }

// observe unwraps an Observable, and gives a plain variable the defaults.
func observe(v wave.Variable) Observable {
	switch o := v.(type) {
	case Observable:
		return o
	case *Observable:
		if o == nil {
			return Observable{}
		}
		return *o
	}
	return Observable{Variable: v}
}

// watchList is the variables of one simulation.
type watchList struct {
	observables []Observable
	variables   []wave.Variable // those of the observables, then those that they are paired with
	partners    []int           // for each observable that is paired, where its partner is in variables
}

func watch(variables []wave.Variable) watchList {
	w := watchList{partners: make([]int, len(variables))}
	for _, v := range variables {
		o := observe(v)
		w.observables = append(w.observables, o)
		w.variables = append(w.variables, o.Variable)
	}
	for i, o := range w.observables {
		if o.Paired != nil {
			w.partners[i] = len(w.variables)
			w.variables = append(w.variables, o.Paired.Variable)
		}
	}
	return w
}

// named returns the variables for which results are kept, which leaves out the partners.
func (w watchList) named() []wave.Variable { return w.variables[:len(w.observables)] }

// plainVariables unwraps any observables, and gives the elevation if there is no variable.
func plainVariables(variables []wave.Variable) []wave.Variable {
	if len(variables) == 0 {
		return []wave.Variable{wave.Eta}
	}
	return watch(variables).named()
}

// distinctNames returns the names of valid variables. Results are looked up by name, so no two may share one.
func distinctNames(variables []wave.Variable) ([]string, error) {
	var names []string
	for _, v := range variables {
		if slices.Contains(names, v.Name()) {
			return nil, fmt.Errorf("two variables are named %q: "+
				"give it once, or give one another name with wave.Combine", v.Name())
		}
		names = append(names, v.Name())
	}
	return names, nil
}

// findVariable returns the place of a variable among the names of those that were simulated.
func findVariable(names []string, v wave.Variable) (int, error) {
	if observe(v).Variable == nil {
		return 0, fmt.Errorf("the variable is nil: give one of those simulated (%s)", strings.Join(names, ", "))
	}
	i := slices.Index(names, v.Name())
	if i < 0 {
		return 0, fmt.Errorf("%s was not simulated: add it to the simulation's variables (%s)",
			v.Name(), strings.Join(names, ", "))
	}
	return i, nil
}
