package extreme

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/warning"
)

// Values are the design values of a response or a load, in its unit. One that does not exist is NaN.
type Values struct {
	Events probability.Estimate // their mean number in the exposure
	// Once is exceeded on average once in the exposure, so the largest value passes it with a probability of 63%.
	Once          probability.Estimate
	Fractiles     []Value // of the largest value in the exposure
	AtProbability []Value // exceeded with these probabilities at one event
	// Equivalent is the constant load that does the same damage in as many events: the m-th root of the mean m-th
	// power, with negative loads counted as 0. For a response it is an amplitude, and so half of a range.
	Equivalent probability.Estimate
}

// Value is the value that belongs to a probability.
type Value struct {
	P float64
	probability.Estimate
}

// Result is the answer of [Peaks], [Loads] or [Forristall].
type Result struct {
	Values
	// Shares[i][j] is the share of the exceedances of Once that come from state i of the climate, on heading j.
	// If Once does not exist, they are shares of all the events.
	Shares [][]float64
	Linear *Values      // those of a linear sea, beside second-order ones; otherwise nil
	Doubts warning.List // reasons to distrust the values

	law      eventLaw // nil if there are no events
	exposure float64
}

// eventLaw is the law of the values that events have. Rates are per second.
type eventLaw interface {
	rate() probability.Estimate
	rateAbove(x float64) probability.Estimate
	// atRate and atProbability return the value that is exceeded so often.
	atRate(rate float64) probability.Estimate
	atProbability(p float64) probability.Estimate
	equivalent(slope float64) probability.Estimate
	// ratesByCell returns the rate of events of x or more in each cell of the problem.
	ratesByCell(x float64) []float64
}

var noValue = probability.Estimate{Value: math.NaN(), StdErr: math.NaN()}

// Exceedances returns the mean number of events above x in the exposure. Where it is sampled, it is
// most accurate near the values that were asked for.
func (r *Result) Exceedances(x float64) probability.Estimate {
	switch {
	case math.IsNaN(x):
		return noValue
	case r.law == nil:
		return probability.Estimate{}
	}
	return r.law.rateAbove(x).Scaled(r.exposure)
}

// Exceeded returns the value that one event exceeds with the probability p, or NaN for a p outside (0, 1).
// Where it is sampled, it is most accurate near the probabilities that were asked for.
func (r *Result) Exceeded(p float64) probability.Estimate {
	if r.law == nil || !(p > 0 && p < 1) {
		return noValue
	}
	return r.law.atProbability(p)
}

// valuesOf returns the values that the options ask for. The law is nil if there are no events.
func valuesOf(law eventLaw, options Options) Values {
	var eventRate probability.Estimate
	if law != nil {
		eventRate = law.rate()
	}
	atRate := func(rate float64) probability.Estimate {
		if rate >= eventRate.Value {
			return noValue
		}
		return law.atRate(rate)
	}

	v := Values{Events: eventRate.Scaled(options.Exposure), Once: atRate(1 / options.Exposure), Equivalent: noValue}
	for _, p := range options.Fractiles {
		v.Fractiles = append(v.Fractiles, Value{P: p, Estimate: atRate(options.fractileRate(p))})
	}
	for _, p := range options.Probabilities {
		value := Value{P: p, Estimate: noValue}
		if law != nil {
			value.Estimate = law.atProbability(p)
		}
		v.AtProbability = append(v.AtProbability, value)
	}
	if law != nil && options.Fatigue > 0 {
		v.Equivalent = law.equivalent(options.Fatigue)
	}
	return v
}

// largestError returns the largest standard error of the values, each as a share of its value.
// A value nearer to 0 than floor is judged against floor.
func (v Values) largestError(floor float64) float64 {
	estimates := []probability.Estimate{v.Once, v.Equivalent}
	for _, value := range slices.Concat(v.Fractiles, v.AtProbability) {
		estimates = append(estimates, value.Estimate)
	}

	largest := 0.0
	for _, e := range estimates {
		if e.StdErr > 0 {
			largest = max(largest, e.StdErr/max(math.Abs(e.Value), floor))
		}
	}
	return largest
}

// result gathers the values of a law, which is nil if there are no events, with their shares and all doubts.
func (p *problem) result(law eventLaw, values Values) *Result {
	r := newResult(law, values, p.Exposure, len(p.climate.States), len(p.points))
	r.Doubts.Add(p.doubts...)
	r.Doubts.Add(p.bandDoubts(slices.Concat(r.Shares...))...)
	return r
}

func newResult(law eventLaw, values Values, exposure float64, states, headings int) *Result {
	r := &Result{Values: values, law: law, exposure: exposure}

	shares := make([]float64, states*headings)
	if law == nil {
		r.Doubts.Addf(warning.Calm, "there are no events, and so no values: "+
			"the sea is calm, or it never reaches the level, or the response is always 0")
	} else {
		lowest := r.Once.Value
		if math.IsNaN(lowest) {
			lowest = math.Inf(-1)
		}
		shares = law.ratesByCell(lowest)
		floats.Scale(1/floats.Sum(shares), shares)
		r.noteFewEvents()
	}
	r.Shares = slices.Collect(slices.Chunk(shares, headings))
	return r
}

func (r *Result) noteFewEvents() {
	missing := func(v Value) bool { return math.IsNaN(v.Value) }
	exists := func(v Value) bool { return !missing(v) }
	events := r.Events.Value

	// With fewer events, the probability of none would be shown as 1.
	const hardlyAny = 1e-4
	switch {
	case events < hardlyAny && !slices.ContainsFunc(r.Fractiles, exists):
		r.Doubts.Addf(warning.Unavailable, "the exposure holds only %.3g events on average, "+
			"so there is no largest value to give", events)
	case math.IsNaN(r.Once.Value):
		r.Doubts.Addf(warning.Unavailable, "the exposure holds only %.3g events on average, so no value is exceeded "+
			"once in it, and the largest value has no fractile below %.4g, the probability of no event at all",
			events, math.Exp(-events))
	case slices.ContainsFunc(r.Fractiles, missing):
		r.Doubts.Addf(warning.Unavailable, "the exposure holds only %.3g events on average, so the largest value "+
			"has no fractile below %.4g, the probability of no event at all", events, math.Exp(-events))
	}
}
