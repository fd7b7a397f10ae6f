package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// sweep returns the operability diagram, or nil if no flag asks for it.
func (f *slamFlags) sweep(ctx context.Context, a *answer, climate slam.Climate, point wave.Point, threshold float64) (*slam.Diagram, error) {
	if !f.climate.diagram && len(given(f.flags, "speeds", "headings")) == 0 {
		return nil, nil
	}
	speeds, err := f.diagramSpeeds(point)
	if err != nil {
		return nil, err
	}
	headings := chart.Linspace(f.sea.direction, f.sea.direction+180, 7)
	if f.flags.Changed("headings") {
		if headings, err = parseNumbers("headings", f.climate.headings); err != nil {
			return nil, err
		}
	}
	speeds, headings = slices.Compact(slices.Sorted(slices.Values(speeds))), slices.Compact(slices.Sorted(slices.Values(headings)))
	a.inputs.set("speeds_m_s", speeds).set("headings_deg", headings)
	diagram, err := slam.Sweep(ctx, climate, point, threshold, speeds, chart.Map(headings, wave.Degrees), slam.Options{Progress: progress(a.stderr, "operability")})
	if err != nil {
		return nil, fmt.Errorf("the operability diagram (see --speeds and --headings): %w", err)
	}
	return diagram, nil
}

func (f *slamFlags) diagramSpeeds(point wave.Point) (speeds []float64, err error) {
	if !f.flags.Changed("speeds") {
		if raos := f.point.ship.raos; raos != nil {
			return raos.Speeds(), nil
		}
		return chart.Linspace(0, point.Speed, 5), nil
	}
	for text := range strings.SplitSeq(f.climate.speeds, ",") {
		speed, err := parseSpeed("speeds", text)
		if err != nil {
			return nil, err
		}
		speeds = append(speeds, speed)
	}
	return speeds, nil
}

func headingDegrees(heading float64) float64 { return math.Round(heading/wave.Degrees(1)*1e9) / 1e9 }

func inKnots(speed float64) float64 { return speed / wave.Knots(1) }

func criterionText(c slam.Criterion) string {
	var limits []string
	if c.Probability > 0 {
		limits = append(limits, fmt.Sprintf("%g slams per mean period", c.Probability))
	}
	if c.Rate > 0 {
		limits = append(limits, fmt.Sprintf("%.6g slams/h", c.Rate*hour))
	}
	return "at most " + strings.Join(limits, " and ")
}

func (c *climateFindings) reportDiagram(a *answer) {
	shares, headings := c.diagram.Operability(c.criterion), chart.Map(c.diagram.Headings, headingDegrees)
	cells := []any{"speed, m/s", "kn"}
	for _, heading := range headings {
		cells = append(cells, fmt.Sprintf("%g°", heading))
	}
	a.row()
	a.line("Operability: %% of the time with %s, by heading", criterionText(c.criterion))
	a.row(cells...)
	perHour := make([][]float64, len(shares))
	for i, speed := range c.diagram.Speeds {
		cells = []any{fmt.Sprintf("%.4g", speed), fmt.Sprintf("%.3g", inKnots(speed))}
		for j, share := range shares[i] {
			cells, perHour[i] = append(cells, fmt.Sprintf("%.2f", 100*share)), append(perHour[i], c.diagram.At[i][j].Rate*hour)
		}
		a.row(cells...)
	}
	a.child("diagram").set("speeds_m_s", c.diagram.Speeds).set("headings_deg", headings).set("operability", shares).set("per_hour", perHour)
}
