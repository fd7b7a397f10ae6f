package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// highestSea is about the highest Hs ever measured, in m. A limit beyond it is no limit, so it is not shown.
const highestSea = 20.0

const limitingHsNote = "The limiting Hs keeps the sea's shape and periods. " +
	"Waves of those periods may break before they reach it."

func criterionText(criterion slam.Criterion, event Event) string {
	var limits []string
	if criterion.Probability > 0 {
		limits = append(limits, fmt.Sprintf("%g %s per mean period", criterion.Probability, event.Name))
	}
	if criterion.Rate > 0 {
		limits = append(limits, fmt.Sprintf("%.6g %s an hour", criterion.Rate*Hour, event.nameOf(criterion.Rate*Hour)))
	}
	return "at most " + strings.Join(limits, " and ")
}

func limitingHsText(hs float64) string {
	if hs > highestSea {
		return fmt.Sprintf("> %g", highestSea)
	}
	return fmt.Sprintf("%.2f", hs)
}

func (w *Workable) tables(event Event) []page.Table {
	criterion := criterionText(w.Criterion, event)
	verdict := "no"
	if w.Met {
		verdict = "yes"
	}

	table := page.Table{Title: "Operability, with " + criterion}
	table.Add("can work in this sea", verdict)
	table.Add("limiting Hs, m", limitingHsText(w.LimitingHs))
	if w.Diagram == nil {
		return []page.Table{table}
	}
	return []page.Table{table, w.Diagram.table(criterion)}
}

// table gives the limiting Hs of one sea, or else the operability, with a row for each speed.
func (d *Diagram) table(criterion string) page.Table {
	title := "Operability: % of the time with " + criterion + ", by heading"
	values := d.Operability
	text := func(share float64) string { return fmt.Sprintf("%.2f", 100*share) }
	if d.LimitingHs != nil {
		title = "Limiting Hs in m for " + criterion + ", by heading"
		values = d.LimitingHs
		text = limitingHsText
	}

	table := page.Table{Title: title, Header: []string{"speed, m/s", "kn"}}
	for _, heading := range d.Headings {
		table.Header = append(table.Header, fmt.Sprintf("%g°", heading.Degrees()))
	}
	for i, speed := range d.Speeds {
		cells := []any{fmt.Sprintf("%.4g", speed), fmt.Sprintf("%.3g", inKnots(speed))}
		for _, value := range values[i] {
			cells = append(cells, text(value))
		}
		table.Add(cells...)
	}
	return table
}

// panels are the polar diagram, and the same numbers as curves against the heading.
func (d *Diagram) panels(sea SeaSetup) []*chart.Figure {
	label := "operability (% of time)"
	values := d.Operability
	shown := func(share float64) float64 { return 100 * share }
	if d.LimitingHs != nil {
		label = "limiting H_s (m)"
		values = d.LimitingHs
		shown = func(hs float64) float64 { return min(hs, highestSea) }
	}

	// The polar diagram has the waves travel to 0°.
	headings := chart.Map(d.Headings, Angle.Degrees)
	field := chart.Field{
		X: chart.Map(d.Speeds, inKnots),
		Y: chart.Map(headings, func(heading float64) float64 { return heading - sea.Direction.Degrees() }),
	}
	curves := chart.New("heading (°)", label).OwnLegend()
	for i, row := range values {
		field.Z = append(field.Z, chart.Map(row, shown))
		curves.Line(fmt.Sprintf("%.3g kn", field.X[i]), headings, field.Z[i], chart.Dot)
	}

	const mostTicks = 8
	if len(headings) <= mostTicks {
		curves.XTicks(headings)
	}
	if d.LimitingHs != nil {
		curves.HLine("this sea", sea.State.Hs, chart.Dashed)
	}
	return []*chart.Figure{chart.Polar(label, "kn", field), curves}
}

// figureNote says what the panels show.
func (d *Diagram) figureNote(criterion string) string {
	if d.LimitingHs == nil {
		return "Operability is the share of the time with " + criterion + "."
	}
	note := "The limiting H_s is that of a sea of this shape with " + criterion + "."
	if slices.Max(slices.Concat(d.LimitingHs...)) > highestSea {
		note += fmt.Sprintf(" Limits above %g m are drawn at %[1]g m.", highestSea)
	}
	return note
}

func inKnots(speed float64) float64 { return speed / wave.Knots(1) }
