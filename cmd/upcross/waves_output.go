package main

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/simulate"
)

// waveStatistic is one moment of the waves. Each side is undefined where it has no value.
type waveStatistic struct {
	group, key, label string // the group is a JSON object, or "" for the top level
	theory            palm.Estimate
	simulated         simulate.Estimate
}

func (r *wavesResult) statistics() []waveStatistic {
	none, nothing := palm.Estimate{Value: undefined, StdErr: undefined}, simulate.Estimate{Value: undefined, StdErr: undefined}
	sizes := r.sizes
	if sizes == nil {
		sizes = &palm.SizeLaw{HalfWavelength: palm.MeanStdDev{Mean: none, StdDev: none}, Height: palm.MeanStdDev{Mean: none, StdDev: none}, Correlation: none}
	}
	runs := r.runs
	if runs == nil || runs.Count < 2 {
		empty := &simulate.Sample{Mean: nothing, StdDev: nothing}
		runs = &simulate.WaveStats{Slope: empty, HalfWavelength: empty, Height: empty, Correlation: nothing}
	}
	return []waveStatistic{
		{"slope", "mean", "slope, mean", palm.Estimate{Value: r.theory.Slope.Mean()}, runs.Slope.Mean},
		{"slope", "std", "slope, std", palm.Estimate{Value: r.theory.Slope.StdDev()}, runs.Slope.StdDev},
		{"half_wavelength_m", "mean", "half-wavelength, mean, m", sizes.HalfWavelength.Mean, runs.HalfWavelength.Mean},
		{"half_wavelength_m", "std", "half-wavelength, std, m", sizes.HalfWavelength.StdDev, runs.HalfWavelength.StdDev},
		{"height_m", "mean", "height, mean, m", sizes.Height.Mean, runs.Height.Mean},
		{"height_m", "std", "height, std, m", sizes.Height.StdDev, runs.Height.StdDev},
		{"", "correlation", "correlation of the two", sizes.Correlation, runs.Correlation},
	}
}

// place returns the object that holds the statistic.
func (s waveStatistic) place(root *object) *object {
	if s.group == "" {
		return root
	}
	return root.child(s.group)
}

func (r *wavesResult) intensityUnit() string {
	if r.ship {
		return "1/s"
	}
	return "1/m"
}

func (r *wavesResult) mass() simulate.Estimate {
	if r.sizes == nil {
		return simulate.Estimate{Value: undefined, StdErr: undefined}
	}
	return simulate.Estimate(r.sizes.Mass)
}

func (r *wavesResult) setTheory(a *answer) {
	a.set("intensity", r.theory.Intensity).set("intensity_unit", r.intensityUnit()).set("slope_cdf", chart.Map(r.slopes, r.theory.Slope.CDF))
	a.child("velocity_m_s").set("median", r.theory.Velocity.Quantile(0.5))
	for _, s := range r.statistics() {
		if s.place(&a.object).set(s.key, s.theory.Value); s.group != "slope" {
			s.place(&a.object).set(s.key+"_se", s.theory.StdErr)
		}
	}
	a.setEstimate("mass", r.mass())
}

// slopeShare returns the simulated CDF at slope i.
func (r *wavesResult) slopeShare(i int) simulate.Estimate {
	if r.runs == nil || r.runs.Count == 0 {
		return simulate.Estimate{Value: undefined, StdErr: undefined}
	}
	return r.runs.Probabilities[i]
}

func (r *wavesResult) setSimulation(o *object) {
	o.set("waves", r.runs.Count).setEstimate("intensity", r.runs.Intensity)
	var cdf, stdErr []float64
	for i := range r.slopes {
		cdf, stdErr = append(cdf, r.slopeShare(i).Value), append(stdErr, r.slopeShare(i).StdErr)
	}
	o.set("slope_cdf", cdf).set("slope_cdf_se", stdErr)
	for _, s := range r.statistics() {
		s.place(o).setEstimate(s.key, s.simulated)
	}
}

func (r *wavesResult) tabulate(a *answer) {
	compare := func(label string, theory float64, simulated simulate.Estimate) {
		if math.IsNaN(simulated.Value) {
			a.compared(label, theory, nil)
		} else {
			a.compared(label, theory, &simulated)
		}
	}
	a.row()
	counted := simulate.Estimate{Value: undefined}
	if r.runs == nil {
		a.row("", "theory")
	} else {
		a.row("", "theory", "simulation", "z")
		counted = r.runs.Intensity
	}
	compare(withUnit("intensity", r.intensityUnit()), r.theory.Intensity, counted)
	for i, slope := range r.slopes {
		compare(fmt.Sprintf("P(slope ≤ %g)", slope), r.theory.Slope.CDF(slope), r.slopeShare(i))
	}
	for _, s := range r.statistics() {
		compare(s.label, s.theory.Value, s.simulated)
	}
	a.row("velocity, median, m/s", r.theory.Velocity.Quantile(0.5))
	if r.sizes != nil {
		a.row()
		a.line("The density of half-wavelength and height has mass %.4f; it should be 1.", r.sizes.Mass.Value)
	}
}

// figure draws the slope's CDF beside the density of half-wavelength and height.
func (r *wavesResult) figure() *chart.Figure {
	simulated := r.runs != nil && r.runs.Count > 0
	slopes := chart.New("slope at the centre", "probability of a steeper slope").
		Func("theory", r.theory.Slope.CDF, r.theory.Slope.Quantile(0.001), 0, chart.Blue)
	if simulated {
		h := r.runs.Slope.Histogram
		slopes.ErrorBars("simulation", h.Edges(), chart.Map(h.CDF, func(e simulate.Estimate) float64 { return e.Value }),
			chart.Map(h.CDF, func(e simulate.Estimate) float64 { return e.StdErr }), chart.Red)
	}
	if r.sizes == nil {
		return slopes.Title(r.title())
	}
	length, height := r.sizes.HalfWavelength, r.sizes.Height
	over := func(density func(length, height float64) float64) chart.Field {
		return chart.Sample(density, max(0, length.Mean.Value-3.5*length.StdDev.Value), length.Mean.Value+3.5*length.StdDev.Value,
			0, height.Mean.Value+3.5*height.StdDev.Value)
	}
	levels := r.sizes.ContourLevels(0.25, 0.5, 0.75, 0.95)
	sizes := chart.New("half-wavelength (m)", "height (m)").Contour("", over(r.sizes.Prob), levels, chart.Blue)
	if simulated {
		sizes.Contour("", over(r.runs.Size.Prob), levels, chart.Red, chart.Dotted)
	}
	return chart.Grid(2, slopes, sizes).Title(r.title()).Note("Contours enclose 25, 50, 75 and 95% of the waves.")
}
