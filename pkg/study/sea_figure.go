package study

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Figure draws one sea's spectrum, with its directions if it has any. For many seas it draws their
// heights and periods over time, and the spectrum of the highest.
func (r *SeaResult) Figure() *chart.Figure {
	if len(r.Records) > 1 {
		return r.seasFigure().Title(fileTitle(r.Sea.File))
	}

	title := "Your own spectrum"
	if r.Sea.File != "" {
		title = fileTitle(r.Sea.File) + ", record " + r.Highest.name()
	} else if r.Sea.Family != "" {
		title = r.Sea.familyTitle()
	}

	if len(r.Sea.Swells) > 0 {
		title += ", with swell"
	}

	sea := r.Sea.Sea
	frequencies := systemsPanel(sea, r.Highest.Tz)
	if sea.Spreading == nil || r.Highest.Hs == 0 {
		return frequencies.Title(title)
	}
	return chart.Grid(2, frequencies, directionsPanel(sea, r.Highest.Tz)).Title(title)
}

func fileTitle(path string) string { return chart.Literal(filepath.Base(path)) }

// drawnBand is the band in rad/s, less any long tail that would squeeze the peak. Tz is 0 or NaN in a calm sea.
func drawnBand(s spectrum.Spectrum, tz float64) (low, high float64) {
	low, high = spectrum.Limits(s)
	if tz > 0 {
		return low, min(high, 4*2*math.Pi/tz)
	}
	if math.IsInf(high, 1) {
		return low, 10 * low
	}
	return low, high
}

// drawnFrequencies are in rad/s. They take in the breaks, which keep a table's corners and its peak exact.
func drawnFrequencies(s spectrum.Spectrum, tz float64) []float64 {
	low, high := drawnBand(s, tz)
	return quadrature.Clip(append(chart.Linspace(low, high, 400), s.Breaks()...), low, high)
}

func emptySpectrumPanel() *chart.Figure { return chart.New("ω (rad/s)", "S (m^2 s/rad)") }

func spectrumPanel(s spectrum.Spectrum, tz float64) *chart.Figure {
	omega := drawnFrequencies(s, tz)
	return emptySpectrumPanel().Line("", omega, chart.Map(omega, s.Density))
}

// systemsPanel draws a sea's spectrum, and that of each system if it has several.
func systemsPanel(sea wave.Sea, tz float64) *chart.Figure {
	systems := sea.Systems()
	if len(systems) == 1 {
		return spectrumPanel(sea.Spectrum, tz)
	}

	omega := drawnFrequencies(sea.Spectrum, tz)
	panel := emptySpectrumPanel().Line("in all", omega, chart.Map(omega, sea.Spectrum.Density))
	for _, system := range systems {
		label := fmt.Sprintf("to %.4g°", travelsTo(system))
		panel.Line(label, omega, chart.Map(omega, system.Spectrum.Density), chart.Dashed)
	}
	return panel
}

// travelsTo returns a sea's direction in degrees, from −180 to 180.
func travelsTo(sea wave.Sea) float64 {
	return Radians(math.Remainder(sea.Direction, 2*math.Pi)).Degrees()
}

// directionsPanel draws the energy over frequency and direction. A long-crested system is a line along its band.
func directionsPanel(sea wave.Sea, tz float64) *chart.Figure {
	systems := sea.Systems()
	energy := func(omega, degrees float64) float64 {
		sum := 0.0
		for _, system := range systems {
			if system.Spreading != nil {
				sum += system.Spectrum.Density(omega) * system.SpreadingAt(omega, wave.Degrees(degrees))
			}
		}
		return sum
	}

	low, high := drawnBand(sea.Spectrum, tz)
	panel := chart.New("ω (rad/s)", "travelling to θ (°)").YRange(-180, 180)
	if sectors.Fixed(sea) == 0 {
		field := chart.SampleAt(energy, chart.Linspace(low, high, 80), chart.Linspace(-180, 180, 73))
		panel.HeatMap("S D (m^2 s/rad^2)", field)
	}

	label := "long-crested"
	for _, system := range systems {
		if system.Spreading == nil {
			from, to := spectrum.Limits(system.Spectrum)
			direction := travelsTo(system)
			panel.Line(label, []float64{from, min(to, high)}, []float64{direction, direction}, chart.Red, chart.Width(2))
			label = ""
		}
	}
	return panel
}

func (r *SeaResult) seasFigure() *chart.Figure {
	label, when := timeAxis(r.Records)
	x := chart.Map(r.Records, when)
	isSeries := len(r.Records) > shortTable && !slices.ContainsFunc(r.Records, isAtLaterPlace)
	overTime := func(yLabel string, pick func(SeaState) float64) *chart.Figure {
		if isSeries {
			return chart.New(label, yLabel).Line("", x, chart.Map(r.Records, pick), chart.Width(0.5))
		}
		return chart.New(label, yLabel).Points("", x, chart.Map(r.Records, pick), chart.Circle)
	}

	panels := []*chart.Figure{
		overTime("H_s (m)", func(s SeaState) float64 { return s.Hs }),
		overTime(drawnPeriod(r.Highest)),
	}
	if slices.ContainsFunc(r.Records, hasDirection) {
		directions := chart.Map(r.Records, func(s SeaState) float64 { return s.ComingFrom })
		panels = append(panels, chart.New(label, "coming from (°)").YRange(0, 360).Points("", x, directions, chart.Dot))
	}
	if r.Sea.Family == "" {
		highest := spectrumPanel(r.Sea.Sea.Spectrum, r.Highest.Tz)
		panels = append(panels, highest.Title("The highest: record "+r.Highest.name()))
	}
	return chart.Grid(1, panels...).Size(6.5, 2.1*float64(len(panels)))
}

// timeAxis places records by their times, or by their numbers if they have none.
func timeAxis(records []SeaState) (label string, when func(SeaState) float64) {
	start := records[0].Time
	if start.IsZero() || !records[len(records)-1].Time.After(start) {
		return "record", func(s SeaState) float64 { return float64(s.Number) }
	}
	return "days from " + start.Format(timeLayout), func(s SeaState) float64 { return s.Time.Sub(start).Hours() / 24 }
}

// drawnPeriod picks Tz, or else the period that a sample of the records has.
func drawnPeriod(sample SeaState) (label string, pick func(SeaState) float64) {
	switch {
	case sample.Tz > 0:
	case sample.Tp > 0:
		return "T_p (s)", func(s SeaState) float64 { return s.Tp }
	case sample.Te > 0:
		return "T_e (s)", func(s SeaState) float64 { return s.Te }
	case sample.Tm01 > 0:
		return "T_{m01} (s)", func(s SeaState) float64 { return s.Tm01 }
	}
	return "T_z (s)", func(s SeaState) float64 { return s.Tz }
}
