package main

import (
	"github.com/upcross/upcross/pkg/study"
)

func (f *extremeFlags) extremeJSON(out *object, q study.Extreme, r *study.ExtremeResult) {
	f.echo(out, q, r)
	if r.IsClimate {
		out.set("records", r.Sea.Records).set("missing", r.Sea.Missing)
	}
	out.set("unit", r.Unit)
	valuesJSON(out, r.Values)

	out.set("linear", nil).set("forristall", nil).set("air_gap", nil)
	if r.Linear != nil {
		valuesJSON(out.child("linear"), *r.Linear)
	}
	if r.Forristall != nil {
		valuesJSON(out.child("forristall"), *r.Forristall)
	}
	if gap := r.AirGap; gap != nil {
		out.child("air_gap").
			setEstimate("once", gap.Once).
			set("fractiles", valueList(gap.Fractiles)).
			setEstimate("wettings", gap.Wettings).
			setEstimate("probability", gap.Probability)
	}

	contributorsJSON(out, r)
	out.set("simulation", nil)
	if r.Simulated != nil {
		simulation := echoSimulation(out, r.Simulated.SimulationSetup).set("count", r.Simulated.Count)
		valuesJSON(simulation, r.Simulated.Values)
	}
}

func (f *extremeFlags) echo(out *object, q study.Extreme, r *study.ExtremeResult) {
	if r.IsClimate {
		f.sea.echoSeas(out, r.Sea)
	} else {
		f.sea.echoSea(out, r.Sea)
	}
	f.point.echo(out, r.Point)
	echoHeadings(out, r.Point)

	inputs := out.child("inputs")
	switch {
	case f.section != "":
		inputs.set("section", f.section).set("slope", f.slope).set("inclination_deg", f.inclination)
	case r.IsLoad:
		inputs.set("load", r.Name)
	default:
		inputs.set("of", r.Name)
	}
	inputs.set("exposure_s", r.Exposure).set("fatigue", positiveOrNull(r.Fatigue))
	inputs.set("model", r.Model).set("kinematics", r.Kinematics).set("seed", q.Simulation.Seed)
}

func valuesJSON(out *object, values study.ExtremeValues) {
	out.setEstimate("events", values.Events)
	out.setEstimate("once", values.Once)
	out.set("fractiles", valueList(values.Fractiles))
	out.set("at_probability", valueList(values.AtProbability))
	out.setEstimate("equivalent", values.Equivalent)
}

func valueList(values []study.ExtremeValue) []*object {
	var list []*object
	for _, value := range values {
		list = append(list, new(object).set("p", value.P).setEstimate("value", value.Estimate))
	}
	return list
}

func contributorsJSON(out *object, r *study.ExtremeResult) {
	var contributors []*object
	for _, c := range r.Contributors {
		contributors = append(contributors, new(object).
			set("record", c.Number).
			set("time", timeOrNull(c.Time)).
			set("seas", c.Seas).
			set("hs_m", c.Hs).
			set("tp_s", c.Tp).
			set("heading_deg", c.Heading.Degrees()).
			set("share_of_time", c.ShareOfTime).
			set("share", c.Share))
	}
	out.set("contributors", contributors)

	var headings []*object
	for i, heading := range r.Point.Headings {
		headings = append(headings, new(object).set("heading_deg", heading.Degrees()).set("share", r.HeadingShares[i]))
	}
	out.set("headings", headings)
}
