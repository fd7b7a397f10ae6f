package main

import (
	"fmt"
	"math"
	"path/filepath"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/slam"
)

func (s *slamFindings) figure() *chart.Figure {
	title := fmt.Sprintf("%.4g slams an hour", s.Rate*hour)
	intensity := chart.New("time after a slam t (s)", "conditional intensity φ (s^{-1})")
	if s.memory == nil {
		return emptyPanel(intensity, "no intervals between slams").Title(title)
	}
	density, span := chart.New("interval t (s)", "density f (s^{-1})"), drawnPeriods*s.MeanPeriod
	if s.runs != nil && s.runs.Count > 0 {
		intensity.Histogram("simulation", s.runs.Intensity)
		density.Histogram("simulation", s.runs.Intervals)
	}
	intensity.Func("φ (exact)", s.memory.Intensity, 0, span, chart.Black).HLine("mean rate λ", s.Rate, chart.Dashed)
	for _, law := range s.laws {
		density.Func(law.name, law.Prob, 0, span)
	}
	return chart.Grid(2, intensity, density).XRange(0, span).Title(title)
}

func emptyPanel(panel *chart.Figure, reason string) *chart.Figure {
	return panel.HLine("", 0).XRange(0, 1).YRange(0, 1).Text(0.5, 0.5, reason)
}

func (c *climateFindings) figure() *chart.Figure {
	panels := []*chart.Figure{c.seasPanel(), c.velocityPanel()}
	if c.diagram != nil {
		panels = append(panels, c.operabilityPanels()...)
	}
	return chart.Grid(2, panels...).Title(fmt.Sprintf("%s: %.4g slams an hour", chart.Literal(filepath.Base(c.source)), c.Rate*hour))
}

// seasPanel marks, among all the seas, the fewest that give nine slams in ten.
func (c *climateFindings) seasPanel() *chart.Figure {
	tp := func(s slam.State) float64 { return c.labels[s.Index].Tp }
	hs := func(s slam.State) float64 { return c.labels[s.Index].Hs }
	panel := chart.New("T_p (s)", "H_s (m)").Points("all seas", chart.Map(c.Seas, tp), chart.Map(c.Seas, hs), chart.Dot, chart.Grey)
	ranked, share := c.Contributors(len(c.Seas)), 0.0
	for i, s := range ranked {
		if share += s.Contribution; share >= 0.9 {
			return panel.Points("seas that give 90% of the slams", chart.Map(ranked[:i+1], tp), chart.Map(ranked[:i+1], hs), chart.Circle, chart.Red)
		}
	}
	return panel
}

func (c *climateFindings) velocityPanel() *chart.Figure {
	panel := chart.New("entry velocity v (m/s)", "entries faster than v in "+timeText(c.exposure))
	fastest := c.Velocity(100 * max(c.exposure, 1/c.CrossingRate))
	if !(fastest > 0) || math.IsInf(100/c.CrossingRate, 0) {
		return emptyPanel(panel, "no entries")
	}
	return panel.LogY().Func("", func(v float64) float64 { return c.RateAbove(v) * c.exposure }, 0, fastest, chart.Blue).HLine("", 1, chart.Dashed)
}

// operabilityPanels are curves against heading, and their map where there are several speeds and headings.
func (c *climateFindings) operabilityPanels() []*chart.Figure {
	const label = "operability (% of time)"
	field := chart.Field{X: chart.Map(c.diagram.Speeds, inKnots), Y: chart.Map(c.diagram.Headings, headingDegrees)}
	curves := chart.New("heading (°)", label).Note("Operability: " + criterionText(c.criterion) + ".")
	for i, shares := range c.diagram.Operability(c.criterion) {
		field.Z = append(field.Z, chart.Map(shares, func(share float64) float64 { return 100 * share }))
		curves.Line(fmt.Sprintf("%.3g kn", field.X[i]), field.Y, field.Z[i], chart.Dot)
	}
	if len(field.X) < 2 || len(field.Y) < 2 {
		return []*chart.Figure{curves}
	}
	return []*chart.Figure{chart.New("speed (kn)", "heading (°)").HeatMap(label, field), curves}
}
