package study

import (
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// VariableStats describe one variable at the crossings. The numbers are NaN if there are no crossings.
type VariableStats struct {
	Name, Unit string

	Mean     simulate.Estimate
	StdDev   simulate.Estimate
	Skewness simulate.Estimate // NaN for a variable that is constant

	Limit      float64           // its value in the question's Exceed; NaN if it has none
	Exceedance simulate.Estimate // the probability of a value above Limit

	Law       Law                 // nil where the statistics were sampled
	Histogram *simulate.Histogram // nil where they were not
	// NegativeMass is the area by which an Edgeworth density falls below 0; NaN for the other models.
	NegativeMass float64
}

// newVariableStats returns the statistics of a variable that has no law.
func newVariableStats(o simulate.Observable) VariableStats {
	stats := VariableStats{
		Name:         o.Name(),
		Unit:         o.Unit(),
		Mean:         noEstimate,
		StdDev:       noEstimate,
		Skewness:     noEstimate,
		Limit:        undefined,
		Exceedance:   noEstimate,
		NegativeMass: undefined,
	}
	if len(o.Thresholds) > 0 {
		stats.Limit = o.Thresholds[0]
	}
	return stats
}

func (v *VariableStats) hasLimit() bool { return !math.IsNaN(v.Limit) }

func (v *VariableStats) takeLaw(law Law) {
	v.Law = law
	v.Mean = exactly(law.Mean())
	v.StdDev = exactly(law.StdDev())
	if v.StdDev.Value != 0 {
		v.Skewness = exactly(law.Skewness())
	}
	if v.hasLimit() {
		v.Exceedance = exactly(law.Survival(v.Limit))
	}
}

// takeSample is given the sample of the observable that stood for the variable.
func (v *VariableStats) takeSample(sample *simulate.Sample, observed simulate.Observable) {
	v.Histogram = &sample.Histogram
	v.Mean = sample.Mean
	v.StdDev = sample.StdDev
	if v.StdDev.Value != 0 {
		v.Skewness = sample.Skewness
	}
	if v.hasLimit() {
		v.Exceedance = sample.Exceedance[slices.Index(observed.Thresholds, v.Limit)]
	}
}

// withoutLaws returns the statistics of every variable, for a model to fill in.
func (r *CrossingResult) withoutLaws() []VariableStats {
	stats := make([]VariableStats, len(r.variables))
	for i, o := range r.variables {
		stats[i] = newVariableStats(o)
	}
	return stats
}

// resolved returns what the model computes for a variable that was asked for.
func (r *CrossingResult) resolved(v wave.Variable) wave.Variable {
	switch {
	case !isRelativeVelocity(v):
		return r.Kinematics.of(v)
	case r.Model != Linear && !r.Point.aboard():
		// The point keeps its level, so the surface passes it at the rate at which the point sees it rise.
		return wave.EtaT
	}
	return r.Point.Point.RelativeVelocity()
}

// observe lists the variables for the model, and checks them.
func (r *CrossingResult) observe() error {
	for _, asked := range r.variables {
		// No variable here is nil.
		observable, _ := r.observed.add(r.resolved(asked.Variable))
		observable.Thresholds = append(observable.Thresholds, asked.Thresholds...)
		r.places = append(r.places, r.observed.place(observable.Name()))
	}
	return wave.Validate(r.Sea.Sea, r.Point.Point, r.observed.bare()...)
}

// hasVariable tells whether any variable that was asked for passes a test.
func (r *CrossingResult) hasVariable(test func(wave.Variable) bool) bool {
	return slices.ContainsFunc(observableList(r.variables).bare(), test)
}

// bare returns the variables as theories take them.
func (l observableList) bare() []wave.Variable {
	variables := make([]wave.Variable, len(l))
	for i, o := range l {
		variables[i] = o.Variable
	}
	return variables
}

// withLimits returns the variables as simulators take them.
func (l observableList) withLimits() []wave.Variable {
	variables := make([]wave.Variable, len(l))
	for i, o := range l {
		variables[i] = o
	}
	return variables
}

// sampledStats gathers what a simulator found. A rate of 0 has no laws.
func (r *CrossingResult) sampledStats(crossings *simulate.Crossings) (CrossingStats, error) {
	stats := CrossingStats{Rate: crossings.Rate, Variables: r.withoutLaws()}
	if !(crossings.Rate.Value > 0) {
		return stats, nil
	}

	for i, place := range r.places {
		observable := r.observed[place]
		sample, err := crossings.Sample(observable.Variable)
		if err != nil {
			return CrossingStats{}, err
		}
		stats.Variables[i].takeSample(sample, observable)
	}
	return stats, nil
}
