package study

import (
	"fmt"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/page"
)

// Page lays the result out for reading.
func (r *RecordResult) Page() page.Page {
	a := r.Analysis
	source := "Record:"
	if r.File != "" {
		source = fmt.Sprintf("Record: %s, column %d in %s;", r.File, r.Column, r.Unit)
	}
	setup := []string{fmt.Sprintf("%s %d samples, %.4g s apart", source, a.Samples, a.Step)}

	counts := page.Table{Header: []string{"level, m", "level/σ", "up-crossings", "Gaussian", "Edgeworth"}}
	for _, count := range r.Counts {
		counts.Add(count.Level, count.Level/a.StdDev, count.Observed, count.Gaussian, count.Edgeworth)
	}
	return r.newPage("record", setup, []page.Table{r.momentsTable(), counts}, nil)
}

func (r *RecordResult) momentsTable() page.Table {
	a := r.Analysis
	var table page.Table
	table.Add("observed time, s", a.Observed)
	table.Add("mean, m", a.Mean)
	table.Add("Hs = 4σ, m", 4*a.StdDev)
	table.Add("skewness", a.Skewness)
	table.Add("excess kurtosis", a.ExcessKurtosis)
	table.Add("lowest, m", a.Min)
	table.Add("highest, m", a.Max)
	table.Add("counted Tz, s", r.CountedTz)
	if a.Spectrum != nil {
		table.Add("Welch Hs, m", a.Summary.Hs)
		table.Add("Welch Tp, s", positiveOrUndefined(a.Summary.Tp))
		table.Add("Welch Tm01, s", positiveOrUndefined(a.Summary.Tm01))
		table.Add("Welch Tz, s", positiveOrUndefined(a.Summary.Tz))
	}
	return table
}

// Figure draws the record, its spectrum, and its crossings of every level.
func (r *RecordResult) Figure() *chart.Figure {
	a := r.Analysis
	panels := []*chart.Figure{seriesPanel(a)}
	if a.Spectrum != nil {
		panels = append(panels, spectrumPanel(a.Spectrum, a.Summary.Tz))
	}
	if a.StdDev > 0 {
		panels = append(panels, countsPanel(a))
	}

	figure := chart.Grid(1, panels...).Size(6.5, 2.6*float64(len(panels)))
	if r.File != "" {
		figure.Title(fileTitle(r.File))
	}
	return figure
}

func seriesPanel(a *elevation.Analysis) *chart.Figure {
	record := a.Centred()
	start := record.Times[0]
	times := chart.Map(record.Times, func(t float64) float64 { return t - start })
	panel := chart.New("time into the record (s)", "η (m)").Line("", times, record.Elevations, chart.Width(0.4))

	if len(a.Spikes) > 0 {
		when := chart.Map(a.Spikes, func(s elevation.Spike) float64 { return s.Time - start })
		heights := chart.Map(a.Spikes, func(s elevation.Spike) float64 { return s.Elevation })
		panel.Points("spikes", when, heights, chart.Cross, chart.Red)
	}
	if len(a.Gaps) > 0 {
		when := chart.Map(a.Gaps, func(g elevation.Gap) float64 { return g.From - start })
		panel.Points("gaps", when, make([]float64, len(when)), chart.Triangle, chart.Orange)
	}
	return panel
}

// fewestDrawn is the least count on the logarithmic axis.
const fewestDrawn = 0.3

func countsPanel(a *elevation.Analysis) *chart.Figure {
	var counts []elevation.Count
	for _, level := range chart.Linspace(max(a.Min, -5*a.StdDev), min(a.Max, 5*a.StdDev), 41) {
		counts = append(counts, a.Upcrossings(level))
	}
	drawn := func(pick func(elevation.Count) float64) (levels, values []float64) {
		for _, count := range counts {
			if pick(count) >= fewestDrawn {
				levels = append(levels, count.Level)
				values = append(values, pick(count))
			}
		}
		return levels, values
	}

	panel := chart.New("level (m)", "up-crossings")
	levels, gaussian := drawn(func(c elevation.Count) float64 { return c.Gaussian })
	if len(levels) > 0 {
		panel.Line("Gaussian", levels, gaussian, chart.Dotted, chart.Blue)
	}
	levels, edgeworth := drawn(func(c elevation.Count) float64 { return c.Edgeworth })
	if len(levels) > 0 {
		panel.Line("Edgeworth", levels, edgeworth, chart.Dashed, chart.Red)
	}
	levels, counted := drawn(func(c elevation.Count) float64 { return float64(c.Observed) })
	if len(levels) == 0 {
		return panel.Points("counted", []float64{0}, []float64{0}, chart.Circle, chart.Black)
	}
	return panel.Points("counted", levels, counted, chart.Circle, chart.Black).LogY()
}
