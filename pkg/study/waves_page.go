package study

import (
	"fmt"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/simulate"
)

// IntensityUnit returns the unit of the intensity: "1/s" for waves that overtake, and "1/m" for waves in space.
func (r *WavesResult) IntensityUnit() string {
	if r.Overtaking {
		return "1/s"
	}
	return "1/m"
}

func (r *WavesResult) title() string {
	if r.Overtaking {
		return fmt.Sprintf("Waves that overtake a ship at %.4g m/s", r.question.Speed)
	}
	return "Waves in space"
}

// Page lays the result out for reading.
func (r *WavesResult) Page() page.Page {
	setup := append(r.Sea.lines(), fmt.Sprintf("%s, heading %g°", r.title(), r.Heading.Degrees()))
	if r.Simulated != nil {
		setup = append(setup, r.Simulated.line(r.Simulated.Count, "waves"))
	}

	var notes []string
	if r.Sizes != nil {
		notes = append(notes, fmt.Sprintf("The density of half-wavelength and height has mass %.4f; it should be 1.",
			r.Mass.Value))
	}
	per := "waves a metre"
	if r.Overtaking {
		per = "waves a second"
	}
	notes = append(notes, r.WiderCut.note(1, per)...)
	return r.newPage("waves", setup, []page.Table{r.table()}, notes)
}

func (r *WavesResult) table() page.Table {
	simulated := noWaveStats(len(r.SlopeCDF))
	if r.Simulated != nil {
		simulated = r.Simulated.WaveStats
	}

	table := page.Table{Header: comparisonHeader(r.Simulated != nil)}
	add := func(label string, theory, simulated simulate.Estimate) {
		table.Add(comparison(label, theory.Value, simulated)...)
	}
	addMoments := func(name, unit string, theory, simulated Moments) {
		add(withUnit(name+", mean", unit), theory.Mean, simulated.Mean)
		add(withUnit(name+", std", unit), theory.StdDev, simulated.StdDev)
	}

	add(withUnit("intensity", r.IntensityUnit()), r.Intensity, simulated.Intensity)
	for i, slope := range r.question.Slopes {
		add(fmt.Sprintf("P(slope ≤ %g)", slope), r.SlopeCDF[i], simulated.SlopeCDF[i])
	}
	addMoments("slope", "", r.Slope, simulated.Slope)
	addMoments("half-wavelength", "m", r.HalfWavelength, simulated.HalfWavelength)
	addMoments("height", "m", r.Height, simulated.Height)
	add("correlation of the two", r.Correlation, simulated.Correlation)
	table.Add("velocity, median, m/s", r.MedianVelocity)
	return table
}

// Figure draws the slope's CDF beside the density of half-wavelength and height.
func (r *WavesResult) Figure() *chart.Figure {
	var simulated *simulate.WaveStats
	if r.Simulated != nil && r.Simulated.Count > 0 {
		simulated = r.Simulated.stats
	}
	if r.Sizes == nil {
		return r.slopesPanel(simulated).Title(r.title())
	}
	return chart.Grid(2, r.slopesPanel(simulated), r.sizesPanel(simulated)).
		Title(r.title()).
		Note("Contours enclose 25, 50, 75 and 95% of the waves.")
}

func (r *WavesResult) slopesPanel(simulated *simulate.WaveStats) *chart.Figure {
	law := r.Laws.Slope
	panel := chart.New("slope at the centre", "probability of a steeper slope")
	panel.Func("theory", law.CDF, law.Quantile(0.001), 0, chart.Blue)
	if simulated == nil {
		return panel
	}

	histogram := simulated.Slope.Histogram
	values := chart.Map(histogram.CDF, func(e simulate.Estimate) float64 { return e.Value })
	stdErrs := chart.Map(histogram.CDF, func(e simulate.Estimate) float64 { return e.StdErr })
	return panel.ErrorBars("simulation", histogram.Edges(), values, stdErrs, chart.Red)
}

func (r *WavesResult) sizesPanel(simulated *simulate.WaveStats) *chart.Figure {
	const reach = 3.5 // standard deviations
	shortest := max(0, r.HalfWavelength.Mean.Value-reach*r.HalfWavelength.StdDev.Value)
	longest := r.HalfWavelength.Mean.Value + reach*r.HalfWavelength.StdDev.Value
	highest := r.Height.Mean.Value + reach*r.Height.StdDev.Value
	levels := r.Sizes.ContourLevels(0.25, 0.5, 0.75, 0.95)

	panel := chart.New("half-wavelength (m)", "height (m)")
	panel.Contour("", chart.Sample(r.Sizes.Prob, shortest, longest, 0, highest), levels, chart.Blue)
	if simulated != nil {
		panel.Contour("", chart.Sample(simulated.Size.Prob, shortest, longest, 0, highest), levels, chart.Red, chart.Dotted)
	}
	return panel
}
