package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/slam"
)

// Figure draws which seas give the slams, how often each speed of entry is exceeded, and any diagram of operability.
func (r *ClimateResult) Figure() *chart.Figure {
	first := r.seasPanel
	if r.isOneSea() {
		first = r.headingsPanel
	}
	panels := []*chart.Figure{first(), r.velocityPanel()}
	if r.Diagram != nil {
		panels = append(panels, r.Diagram.panels(r.Sea)...)
	}

	title := fmt.Sprintf("%.4g %s an hour", r.Rate*Hour, r.Event.Name)
	if r.Sea.File != "" {
		title = fileTitle(r.Sea.File) + ": " + title
	}
	figure := chart.Grid(2, panels...).Title(title)
	if r.Diagram != nil {
		figure.Note(r.Diagram.figureNote(r.criterionText()))
	}
	return r.Point.noteStandIn(figure)
}

// seasPanel marks, among all the seas, the fewest that give nine slams in ten.
func (r *ClimateResult) seasPanel() *chart.Figure {
	tp := func(s slam.State) float64 { return r.seas.state(r.seaIndex(s)).Tp }
	hs := func(s slam.State) float64 { return r.seas.state(r.seaIndex(s)).Hs }
	points := func(states []slam.State) (x, y []float64) {
		return thinned(chart.Map(states, tp), chart.Map(states, hs))
	}

	x, y := points(r.LongTerm.Seas[:r.seasPerHeading()])
	panel := chart.New("T_p (s)", "H_s (m)").OwnLegend().Points("all seas", x, y, chart.Dot, chart.Grey)

	ranked := r.LongTerm.Contributors(len(r.LongTerm.Seas))
	share := 0.0
	for i, sea := range ranked {
		share += sea.Contribution
		if share >= 0.9 {
			x, y = points(ranked[:i+1])
			return panel.Points("90% of the "+r.Event.Name, x, y, chart.Circle, chart.Red)
		}
	}
	return panel
}

// thinned drops each sea that would be drawn on top of an earlier one, so that decades of them make a small figure.
func thinned(periods, heights []float64) (x, y []float64) {
	const periodStep, heightStep = 0.1, 0.05 // s and m
	drawn := map[[2]float64]bool{}
	for i, period := range periods {
		place := [2]float64{math.Round(period / periodStep), math.Round(heights[i] / heightStep)}
		if !drawn[place] {
			drawn[place] = true
			x = append(x, period)
			y = append(y, heights[i])
		}
	}
	return x, y
}

func (r *ClimateResult) velocityPanel() *chart.Figure {
	exposure := r.Event.Exposure
	panel := chart.New("speed of entry v (m/s)", "entries faster than v in "+timeText(exposure))

	// The curve runs down to a hundredth of an entry, or of all the entries if there are fewer than one.
	long := 100 * max(exposure, 1/r.CrossingRate)
	if math.IsInf(long, 1) {
		return emptyPanel(panel, "no entries")
	}
	speeds := chart.Linspace(0, r.LongTerm.Velocity(long), 60)
	entries := chart.Map(speeds, func(v float64) float64 { return r.LongTerm.RateAbove(v) * exposure })
	return panel.LogY().Line("", speeds, entries, chart.Blue).HLine("", 1, chart.Dashed)
}

// quarterTurns returns the multiples of 90° that span the headings.
func quarterTurns(headings []float64) []float64 {
	first := math.Floor(slices.Min(headings) / 90)
	last := math.Ceil(slices.Max(headings) / 90)
	const mostTicks = 9
	return chart.Linspace(90*first, 90*last, int(min(last-first+1, mostTicks)))
}

// headingsPanel shows the rate on each heading.
func (r *ClimateResult) headingsPanel() *chart.Figure {
	headings := chart.Map(r.Headings, func(h ClimateHeading) float64 { return h.Heading.Degrees() })
	rates := chart.Map(r.Headings, func(h ClimateHeading) float64 { return h.Rate * Hour })
	return chart.New("heading (°)", r.Event.Name+" an hour").
		Points("", headings, rates, chart.Circle, chart.Blue).
		HLine("mean", r.Rate*Hour, chart.Dashed).
		XTicks(quarterTurns(headings)).
		OwnLegend()
}
