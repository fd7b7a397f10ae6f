package main

import (
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/elevation"
)

// recordFigure draws the record, its spectrum, and its crossings of every level.
func recordFigure(r *elevation.Analysis) *chart.Figure {
	panels := []*chart.Figure{seriesPanel(r)}
	if r.Spectrum != nil {
		panels = append(panels, spectrumPanel(r.Spectrum, r.Summary))
	}
	if r.StdDev > 0 {
		panels = append(panels, countsPanel(r))
	}
	return chart.Grid(1, panels...).Size(6.5, 2.6*float64(len(panels)))
}

func seriesPanel(r *elevation.Analysis) *chart.Figure {
	record := r.Centred()
	start := record.Times[0]
	panel := chart.New("time into the record (s)", "η (m)").
		Line("", chart.Map(record.Times, func(t float64) float64 { return t - start }), record.Elevations, chart.Width(0.4))
	if len(r.Spikes) > 0 {
		panel.Points("spikes", chart.Map(r.Spikes, func(s elevation.Spike) float64 { return s.Time - start }),
			chart.Map(r.Spikes, func(s elevation.Spike) float64 { return s.Elevation }), chart.Cross, chart.Red)
	}
	if len(r.Gaps) > 0 {
		panel.Points("gaps", chart.Map(r.Gaps, func(g elevation.Gap) float64 { return g.From - start }), make([]float64, len(r.Gaps)), chart.Triangle, chart.Orange)
	}
	return panel
}

func countsPanel(r *elevation.Analysis) *chart.Figure {
	// Counts under this are off the logarithmic axis.
	const fewest = 0.3
	var counts []elevation.Count
	for _, level := range chart.Linspace(max(r.Min, -5*r.StdDev), min(r.Max, 5*r.StdDev), 41) {
		counts = append(counts, r.Upcrossings(level))
	}
	series := func(pick func(elevation.Count) float64) (levels, values []float64) {
		for _, c := range counts {
			if pick(c) >= fewest {
				levels, values = append(levels, c.Level), append(values, pick(c))
			}
		}
		return levels, values
	}
	panel := chart.New("level (m)", "up-crossings")
	if x, y := series(func(c elevation.Count) float64 { return c.Gaussian }); len(x) > 0 {
		panel.Line("Gaussian", x, y, chart.Dotted, chart.Blue)
	}
	if x, y := series(func(c elevation.Count) float64 { return c.Edgeworth }); len(x) > 0 {
		panel.Line("Edgeworth", x, y, chart.Dashed, chart.Red)
	}
	x, y := series(func(c elevation.Count) float64 { return float64(c.Observed) })
	if len(x) == 0 {
		return panel.Points("counted", []float64{0}, []float64{0}, chart.Circle, chart.Black)
	}
	return panel.Points("counted", x, y, chart.Circle, chart.Black).LogY()
}
