package main

import (
	"strings"

	"github.com/upcross/upcross/pkg/study"
)

// eventJSON writes what one sea and a climate have in common. The rates are per second.
func eventJSON(out *object, event study.Event, rate, crossingRate, velocityOnce float64) {
	out.child("inputs").set("threshold_m_s", event.Threshold).set("exposure_s", event.Exposure)
	out.set("event", event.Name)
	out.set("rate_hz", rate).set("per_hour", rate*study.Hour)
	out.set("crossing_rate_hz", crossingRate).set("crossings_per_hour", crossingRate*study.Hour)
	out.set("velocity_once_m_s", velocityOnce)
	out.child("count").set("mean", rate*event.Exposure)
}

func (f *slamFlags) slamsJSON(out *object, q study.Slams, r *study.SlamsResult) {
	f.sea.echoSea(out, r.Sea)
	f.point.echo(out, r.Point)
	eventJSON(out, r.Event, r.Rate, r.CrossingRate, r.VelocityOnce)
	out.child("inputs").
		set("times_s", q.Times).
		set("within_s", positiveOrNull(r.Within)).
		set("pitch_period_s", positiveOrNull(q.PitchPeriod))

	f.slamModelJSON(out, r)

	out.child("count").set("variance", r.CountVariance)
	out.set("probability", r.Probability).set("mean_period_s", positiveOrNull(r.MeanPeriod))
	out.set("motion_std_m", r.MotionStdDev).set("velocity_std_m_s", r.VelocityStdDev)
	out.set("phi", r.Intensities)

	intervals := out.child("intervals").set("exact_mean_s", positiveOrNull(1/r.Rate))
	for _, law := range r.Intervals {
		intervals.child(strings.ToLower(law.Name)).
			set("mean_s", law.Mean).
			set("std_s", law.StdDev).
			set("p2", law.P2).
			set("p3", law.P3)
	}
	intervals.child("psaraftis").set("most_probable_s", r.MostProbable)
	setWiderCut(out, "rate_hz", r.WiderCut)
	f.operability.workableJSON(out, r.Workable)

	if r.Simulated != nil {
		simulatedSlamsJSON(echoSimulation(out, r.Simulated.SimulationSetup), r.Simulated)
	}
}

// slamModelJSON says which model was used, and gives standard errors to the values that were sampled.
func (f *slamFlags) slamModelJSON(out *object, r *study.SlamsResult) {
	s := r.SecondOrder
	if s == nil {
		f.model.echo(out.child("inputs"), r.Model, 0)
		return
	}

	f.model.echo(out.child("inputs"), r.Model, s.Seed)
	out.set("directions", s.Directions).set("linear_rate_hz", s.LinearRate)
	if r.Model == study.SecondOrder {
		out.set("lines", s.Lines)
		out.setEstimate("rate_hz", s.Rate).setEstimate("per_hour", s.Rate.Scaled(study.Hour))
		out.setEstimate("crossing_rate_hz", s.CrossingRate)
		out.setEstimate("crossings_per_hour", s.CrossingRate.Scaled(study.Hour))
		out.setEstimate("velocity_once_m_s", s.VelocityOnce)
	}
}

func simulatedSlamsJSON(out *object, s *study.SimulatedSlams) {
	out.set("slams", s.Count)
	if s.Directions > 0 {
		out.set("directions", s.Directions)
	}
	out.setEstimate("rate_hz", s.Rate).setEstimate("per_hour", s.Rate.Scaled(study.Hour))
	out.setEstimate("crossing_rate_hz", s.CrossingRate)
	out.child("count").setEstimate("variance", s.CountVariance)
	out.child("intervals").
		setEstimate("mean_s", s.IntervalMean).
		setEstimate("std_s", s.IntervalStdDev).
		setEstimate("p2", s.P2).
		setEstimate("p3", s.P3)
}
