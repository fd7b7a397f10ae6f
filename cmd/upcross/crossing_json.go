package main

import (
	"math"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
)

func (f *crossingFlags) crossingJSON(out *object, r *study.CrossingResult) {
	f.sea.echoSea(out, r.Sea)
	f.point.echo(out, r.Point)
	f.echoModel(out.child("inputs"), r)

	switch r.Model {
	case study.Edgeworth:
		out.set("directions", r.Directions).set("elevation_skewness", r.ElevationSkewness)
		masses := out.child("negative_mass")
		for _, v := range r.Variables {
			masses.set(v.Name, v.NegativeMass)
		}
	case study.SecondOrder:
		out.set("directions", r.Directions).set("lines", r.Lines)
	}
	crossingStatsJSON(out, r.CrossingStats, r.Model == study.SecondOrder)
	setWiderCut(out, "rate_hz", r.WiderCut)

	if r.Simulated == nil {
		return
	}
	simulation := echoSimulation(out, r.Simulated.SimulationSetup).set("crossings", r.Simulated.Count)
	if r.Model != study.Linear {
		simulation.set("directions", r.Simulated.Directions)
	}
	crossingStatsJSON(simulation, r.Simulated.CrossingStats, true)
}

func (f *crossingFlags) echoModel(inputs *object, r *study.CrossingResult) {
	names := []string{}
	limits := &object{}
	for _, v := range r.Variables {
		names = append(names, v.Name)
		if !math.IsNaN(v.Limit) {
			limits.set(v.Name, v.Limit)
		}
	}
	f.model.echo(inputs, r.Model, r.Seed)
	inputs.set("kinematics", r.Kinematics).set("vars", names).set("exceed", limits)
}

// crossingStatsJSON gives standard errors only to values that were sampled.
func crossingStatsJSON(out *object, stats study.CrossingStats, sampled bool) {
	put := func(o *object, key string, e simulate.Estimate) {
		if sampled {
			o.setEstimate(key, e)
		} else {
			o.set(key, e.Value)
		}
	}

	put(out, "rate_hz", stats.Rate)
	variables := out.child("variables")
	exceedance := out.child("exceedance")
	for _, v := range stats.Variables {
		moments := variables.child(v.Name)
		put(moments, "mean", v.Mean)
		put(moments, "std", v.StdDev)
		put(moments, "skewness", v.Skewness)
		if !math.IsNaN(v.Limit) {
			put(exceedance, v.Name, v.Exceedance)
		}
	}
}
