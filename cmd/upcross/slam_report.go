package main

import (
	"fmt"

	"github.com/upcross/upcross/pkg/simulate"
)

var intervalKeys = [4]string{"mean_s", "std_s", "p2", "p3"}

// summary follows intervalKeys.
func (l intervalLaw) summary(within float64) [4]float64 {
	if l.IntervalLaw == nil {
		return [4]float64{undefined, undefined, undefined, undefined}
	}
	return [4]float64{l.Mean(), l.StdDev(), l.CDF(within), l.Run(3, within)}
}

var noEstimate = simulate.Estimate{Value: undefined, StdErr: undefined}

// simulatedSummary follows intervalKeys.
func (s *slamFindings) simulatedSummary() [4]simulate.Estimate {
	if s.runs.Count < 2 {
		return [4]simulate.Estimate{noEstimate, noEstimate, noEstimate, noEstimate}
	}
	return [4]simulate.Estimate{s.runs.IntervalMean, s.runs.IntervalStdDev, s.runs.P2, s.runs.P3}
}

func (s *slamFindings) simulatedCountVariance() simulate.Estimate {
	if !s.counted {
		return noEstimate
	}
	return s.runs.CountVariance
}

func (s *slamFindings) putIn(out *object) {
	out.set("rate_hz", s.Rate).set("per_hour", s.Rate*hour).set("crossing_rate_hz", s.CrossingRate).set("crossings_per_hour", s.CrossingRate*hour).
		set("probability", s.Probability).set("mean_period_s", positiveOrNull(s.MeanPeriod)).
		set("motion_std_m", s.MotionStdDev).set("velocity_std_m_s", s.VelocityStdDev).
		set("velocity_once_m_s", positiveOrNull(s.Velocity(s.exposure))).set("phi", s.intensities())
	out.child("count").set("mean", s.Rate*s.exposure).set("variance", s.countVariance())
	intervals := out.child("intervals").set("exact_mean_s", 1/s.Rate)
	for _, law := range s.laws {
		for i, value := range law.summary(s.within) {
			intervals.child(law.key).set(intervalKeys[i], value)
		}
	}
	intervals.child("psaraftis").set("most_probable_s", s.mostProbable())
}

func (s *slamFindings) putRunsIn(out *object) {
	out.set("slams", s.runs.Count).setEstimate("rate_hz", s.runs.Rate).setEstimate("per_hour", s.runs.Rate.Scaled(hour)).
		setEstimate("crossing_rate_hz", s.runs.CrossingRate)
	out.child("count").setEstimate("variance", s.simulatedCountVariance())
	for i, e := range s.simulatedSummary() {
		out.child("intervals").setEstimate(intervalKeys[i], e)
	}
}

func (s *slamFindings) tabulate(a *answer) {
	exposure := timeText(s.exposure)
	var simulated [3]*simulate.Estimate
	a.row()
	if s.runs == nil {
		a.row("", "theory")
	} else {
		a.row("", "theory", "simulation", "z")
		simulated[0], simulated[1] = new(s.runs.Rate.Scaled(hour)), new(s.runs.CrossingRate.Scaled(hour))
		if s.counted {
			simulated[2] = &s.runs.CountVariance
		}
	}
	a.compared("slams an hour", s.Rate*hour, simulated[0])
	a.compared("entries (or emergences) an hour", s.CrossingRate*hour, simulated[1])
	a.compared("variance of the slams in "+exposure, s.countVariance(), simulated[2])
	a.row("slams per mean period", s.Probability)
	a.row("mean period, s", positiveOrNull(s.MeanPeriod))
	a.row("mean interval, s", 1/s.Rate)
	a.row("most probable interval, s", s.mostProbable())
	a.row("relative motion std, m", s.MotionStdDev)
	a.row("relative velocity std, m/s", s.VelocityStdDev)
	a.row("velocity exceeded once in "+exposure+", m/s", positiveOrNull(s.Velocity(s.exposure)))
	for i, phi := range s.intensities() {
		a.row(fmt.Sprintf("φ(%g s), Hz", s.times[i]), phi)
	}
	if s.memory != nil {
		s.tabulateIntervals(a)
	}
}

func (s *slamFindings) tabulateIntervals(a *answer) {
	a.row()
	a.line("Intervals between slams (each law is an approximation); p2 and p3 are for intervals up to %.4g s", s.within)
	a.row("", "mean, s", "std, s", "p2", "p3")
	for _, law := range s.laws {
		v := law.summary(s.within)
		a.row(law.name, v[0], v[1], v[2], v[3])
	}
	if s.runs != nil && s.runs.Count >= 2 {
		v := s.simulatedSummary()
		a.row("simulation", v[0], v[1], v[2], v[3])
	}
}
