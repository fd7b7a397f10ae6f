package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func (r seaRow) name() string {
	if r.Time.IsZero() {
		return fmt.Sprintf("record %d", r.number)
	}
	return fmt.Sprintf("record %d (%s)", r.number, r.Time.Format("2006-01-02 15:04 UTC"))
}

func (r seaRow) title(path string) string {
	return chart.Literal(filepath.Base(path)) + ", " + r.name()
}

// drawnBand is the band in rad/s, less any long tail that would squeeze the peak.
func drawnBand(s spectrum.Spectrum, summary spectrum.Summary) (low, high float64) {
	low, high = spectrum.Limits(s)
	if summary.Tz > 0 {
		high = min(high, 8*math.Pi/summary.Tz)
	} else if math.IsInf(high, 1) {
		high = 10 * low
	}
	return low, high
}

func spectrumPanel(s spectrum.Spectrum, summary spectrum.Summary) *chart.Figure {
	low, high := drawnBand(s, summary)
	// The breaks keep a table's corners, and its peak, exact.
	omega := quadrature.Clip(append(chart.Linspace(low, high, 400), s.Breaks()...), low, high)
	return chart.New("ω (rad/s)", "S (m^2 s/rad)").Line("", omega, chart.Map(omega, s.Density))
}

// seaFigure draws a spectrum and, if the sea is short-crested, its energy over frequency and direction.
func seaFigure(sea wave.Sea, summary spectrum.Summary, title string) *chart.Figure {
	frequency := spectrumPanel(sea.Spectrum, summary)
	if sea.Spreading == nil || summary.Hs == 0 {
		return frequency.Title(title)
	}
	low, high := drawnBand(sea.Spectrum, summary)
	field := chart.Sample(func(omega, degrees float64) float64 {
		return sea.Spectrum.Density(omega) * sea.Spreading.Density(omega, wave.Degrees(degrees)-sea.Direction)
	}, low, high, -180, 180)
	return chart.Grid(2, frequency, chart.New("ω (rad/s)", "travelling to θ (°)").HeatMap("S D (m^2 s/rad^2)", field)).Title(title)
}

// seasFigure draws every record's height and period, and the spectrum of the highest.
func seasFigure(rows []seaRow, highestSea wave.Sea, highest seaRow, path string) *chart.Figure {
	start, label := rows[0].Time, "record"
	when := func(r seaRow) float64 { return float64(r.number) }
	if rows[len(rows)-1].Time.After(start) {
		label = "days from " + start.Format("2006-01-02 15:04 UTC")
		when = func(r seaRow) float64 { return r.Time.Sub(start).Hours() / 24 }
	}
	x := chart.Map(rows, when)
	overTime := func(yLabel string, pick func(seaRow) float64) *chart.Figure {
		if len(rows) <= shortTable || slices.ContainsFunc(rows, func(r seaRow) bool { return r.Place > 1 }) {
			return chart.New(label, yLabel).Points("", x, chart.Map(rows, pick), chart.Circle)
		}
		return chart.New(label, yLabel).Line("", x, chart.Map(rows, pick), chart.Width(0.5))
	}
	panels := []*chart.Figure{
		overTime("H_s (m)", func(r seaRow) float64 { return r.Summary.Hs }),
		overTime("T_z (s)", func(r seaRow) float64 { return periodOrNull(r.Summary.Tz) }),
	}
	if slices.ContainsFunc(rows, seaRow.Directional) {
		panels = append(panels, chart.New(label, "coming from (°)").YRange(0, 360).
			Points("", x, chart.Map(rows, func(r seaRow) float64 { return comingFrom(r.Record) }), chart.Dot))
	}
	panels = append(panels, spectrumPanel(highestSea.Spectrum, highest.Summary).Title("Highest: "+highest.name()))
	return chart.Grid(1, panels...).Size(6.5, 2.1*float64(len(panels))).Title(chart.Literal(filepath.Base(path)))
}
