package simulate

import (
	"math"

	"github.com/upcross/upcross/pkg/wave"
)

// watchList is the variables of one simulation.
type watchList struct {
	observables []Observable
	variables   []wave.Variable // those of the observables, then their partners
	partners    []int           // where in variables each observable's partner is
}

func watch(variables []wave.Variable) watchList {
	w := watchList{partners: make([]int, len(variables))}
	for _, v := range variables {
		o := observe(v)
		w.observables, w.variables = append(w.observables, o), append(w.variables, o.Variable)
	}
	for i, o := range w.observables {
		if o.Paired != nil {
			w.partners[i], w.variables = len(w.variables), append(w.variables, o.Paired.Variable)
		}
	}
	return w
}

// named returns the variables that results are kept for.
func (w watchList) named() []wave.Variable { return w.variables[:len(w.observables)] }

const (
	defaultBins      = 120
	defaultJointBins = 48
)

// variableScale tells roughly where a variable lies at crossings, from the covariances that a simulation is fed.
// It only places the bins and keeps sums of powers from cancelling.
type variableScale struct {
	variance, process, shared float64 // the variable's, the crossing process's, and their covariance
}

func (s variableScale) deviation() float64 { return math.Sqrt(s.variance) }

func (s variableScale) centre(level float64) float64 {
	if s.process == 0 {
		return 0
	}
	const reach = 10 // standard deviations, beyond which nothing crosses
	sigma := math.Sqrt(s.process)
	return max(-reach, min(level/sigma, reach)) * s.shared / sigma
}

// bins returns those given, or else count bins over six standard deviations each side. A constant gets one bin.
func (s variableScale) bins(given Bins, level float64, count int) Bins {
	if given != (Bins{}) {
		return given
	}
	if s.variance == 0 {
		return Bins{-0.5, 0.5, 1}
	}
	left := s.variance
	if s.process > 0 {
		left -= s.shared / s.process * s.shared
	}
	half := 6 * math.Sqrt(max(left, 0))
	if least := 1e-4 * s.deviation(); half < least {
		half, count = least, 1
	}
	return Bins{s.centre(level) - half, s.centre(level) + half, count}
}

// scalesOf asks a model for the scale of each of its variables.
func scalesOf(count int, processDeviation float64, covariances func(variable int) (own, shared float64)) []variableScale {
	scales := make([]variableScale, count)
	for i := range scales {
		scales[i].process = processDeviation * processDeviation
		scales[i].variance, scales[i].shared = covariances(i)
	}
	return scales
}
