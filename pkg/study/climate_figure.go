package study

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/slam"
)

// Figure draws which seas give the slams, how often each speed of entry is exceeded, and any diagram of operability.
func (r *ClimateResult) Figure() *chart.Figure {
	panels := []*chart.Figure{r.seasPanel(), r.velocityPanel()}
	if r.Diagram != nil {
		panels = append(panels, r.operabilityPanels()...)
	}

	title := fmt.Sprintf("%.4g %s an hour", r.Rate*Hour, r.Event.Name)
	if r.Sea.File != "" {
		title = fileTitle(r.Sea.File) + ": " + title
	}
	figure := chart.Grid(2, panels...).Title(title)
	if r.Diagram != nil {
		figure.Note("Operability is the share of the time with " + r.criterionText() + ".")
	}
	return r.Point.noteStandIn(figure)
}

// seasPanel marks, among all the seas, the fewest that give nine slams in ten.
func (r *ClimateResult) seasPanel() *chart.Figure {
	tp := func(s slam.State) float64 { return r.seas.state(s.Index).Tp }
	hs := func(s slam.State) float64 { return r.seas.state(s.Index).Hs }
	all := r.LongTerm.Seas
	panel := chart.New("T_p (s)", "H_s (m)").Points("all seas", chart.Map(all, tp), chart.Map(all, hs), chart.Dot, chart.Grey)

	ranked := r.LongTerm.Contributors(len(all))
	share := 0.0
	for i, sea := range ranked {
		share += sea.Contribution
		if share >= 0.9 {
			most := ranked[:i+1]
			label := "seas that give 90% of the " + r.Event.Name
			return panel.Points(label, chart.Map(most, tp), chart.Map(most, hs), chart.Circle, chart.Red)
		}
	}
	return panel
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

// operabilityPanels are the polar diagram, and the same numbers as curves against the heading.
func (r *ClimateResult) operabilityPanels() []*chart.Figure {
	const label = "operability (% of time)"
	d := r.Diagram
	headings := chart.Map(d.Headings, Angle.Degrees)

	// The polar diagram has the waves travel to 0°.
	field := chart.Field{
		X: chart.Map(d.Speeds, inKnots),
		Y: chart.Map(headings, func(heading float64) float64 { return heading - r.Sea.Direction.Degrees() }),
	}
	curves := chart.New("heading (°)", label)
	for i, shares := range d.Operability {
		percentages := chart.Map(shares, func(share float64) float64 { return 100 * share })
		field.Z = append(field.Z, percentages)
		curves.Line(fmt.Sprintf("%.3g kn", field.X[i]), headings, percentages, chart.Dot)
	}
	return []*chart.Figure{chart.Polar(label, "kn", field), curves}
}
