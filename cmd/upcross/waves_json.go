package main

import (
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
)

func (f *wavesFlags) wavesJSON(out *object, q study.Waves, r *study.WavesResult) {
	f.sea.echoSea(out, r.Sea)
	inputs := out.child("inputs")
	inputs.set("heading_deg", r.Heading.Degrees())
	inputs.set("speed_m_s", nil)
	if r.Overtaking {
		inputs.set("speed_m_s", q.Speed)
	}
	inputs.set("slopes", q.Slopes).set("resolution", r.Resolution)

	// The intensity and the slope have closed forms, and so no errors.
	out.set("intensity", r.Intensity.Value).set("intensity_unit", r.IntensityUnit())
	out.set("slope_cdf", values(r.SlopeCDF))
	out.child("velocity_m_s").set("median", r.MedianVelocity)
	out.child("slope").set("mean", r.Slope.Mean.Value).set("std", r.Slope.StdDev.Value)
	waveSizesJSON(out, r.WaveStats)
	out.setEstimate("mass", r.Mass)
	setWiderCut(out, "intensity", r.WiderCut)

	s := r.Simulated
	if s == nil {
		return
	}
	simulation := echoSimulation(out, s.SimulationSetup)
	simulation.set("waves", s.Count).setEstimate("intensity", s.Intensity)
	simulation.set("slope_cdf", values(s.SlopeCDF))
	simulation.set("slope_cdf_se", chart.Map(s.SlopeCDF, func(e simulate.Estimate) float64 { return e.StdErr }))
	momentsJSON(simulation.child("slope"), s.Slope)
	waveSizesJSON(simulation, s.WaveStats)
}

func waveSizesJSON(out *object, stats study.WaveStats) {
	momentsJSON(out.child("half_wavelength_m"), stats.HalfWavelength)
	momentsJSON(out.child("height_m"), stats.Height)
	out.setEstimate("correlation", stats.Correlation)
}

func momentsJSON(out *object, moments study.Moments) {
	out.setEstimate("mean", moments.Mean).setEstimate("std", moments.StdDev)
}

func values(estimates []simulate.Estimate) []float64 {
	return chart.Map(estimates, func(e simulate.Estimate) float64 { return e.Value })
}
