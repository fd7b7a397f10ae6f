package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/wave"
)

// Page lays the result out for reading.
func (r *ClimateResult) Page() page.Page {
	worst := fmt.Sprintf("Worst sea: %s, Hs %.3g m, Tp %.3g s", r.Worst.name(), r.Worst.Hs, r.Worst.Tp)
	setup := slices.Concat(
		[]string{r.Sea.climateLine(), worst, r.Sea.shapeLine()},
		r.Point.lines(),
		[]string{r.Event.line()})

	tables := []page.Table{r.totalsTable()}
	if len(r.Contributors) > 0 {
		tables = append(tables, r.contributorsTable())
	}
	if r.Diagram != nil {
		tables = append(tables, r.diagramTable())
	}
	notes := append([]string{entrySpeedNote}, r.WiderCut.note(Hour, "an hour")...)
	return r.newPage("climate", setup, tables, notes)
}

// climateLine restates many seas for a page.
func (s SeaSetup) climateLine() string {
	switch {
	case s.File == "":
		return "Climate: one sea"
	case s.Family == "":
		return fmt.Sprintf("Climate: %s (%s), %d records of equal weight; %d missing", s.File, s.Format, s.Records, s.Missing)
	}
	return fmt.Sprintf("Climate: %s (%s), %d seas of Hs and %s, each %s with γ %g",
		s.File, s.Format, s.Records, s.Period, s.familyTitle(), s.Gamma)
}

func (r *ClimateResult) criterionText() string {
	var limits []string
	if r.Criterion.Probability > 0 {
		limits = append(limits, fmt.Sprintf("%g %s per mean period", r.Criterion.Probability, r.Event.Name))
	}
	if r.Criterion.Rate > 0 {
		limits = append(limits, fmt.Sprintf("%.6g %s an hour", r.Criterion.Rate*Hour, r.Event.Name))
	}
	return "at most " + strings.Join(limits, " and ")
}

func (r *ClimateResult) totalsTable() page.Table {
	events := r.Event.Name
	exposure := timeText(r.Event.Exposure)

	var table page.Table
	table.Add(events+" an hour, mean", r.Rate*Hour)
	table.Add(events+" an hour, worst sea", r.Worst.Rate*Hour)
	if r.Event.Threshold > 0 {
		table.Add(r.Event.crossings+" an hour, mean", r.CrossingRate*Hour)
	}
	table.Add(events+" in "+exposure, r.Rate*r.Event.Exposure)
	table.Add("velocity exceeded once in "+exposure+", m/s", r.VelocityOnce)
	table.Add("% of the time with "+r.criterionText(), 100*r.Operability)
	return table
}

func (r *ClimateResult) contributorsTable() page.Table {
	events := r.Event.Name
	table := page.Table{
		Title:  "The seas that give the most " + events,
		Header: []string{"sea", "Hs, m", "Tp, s", events + " an hour", "% of the time", "% of the " + events},
	}
	for _, sea := range r.Contributors {
		table.Add(sea.name(),
			fmt.Sprintf("%.2f", sea.Hs),
			fmt.Sprintf("%.1f", sea.Tp),
			sea.Rate*Hour,
			fmt.Sprintf("%.3g", 100*sea.ShareOfTime),
			fmt.Sprintf("%.3g", 100*sea.ShareOfSlams))
	}
	return table
}

func (r *ClimateResult) diagramTable() page.Table {
	table := page.Table{
		Title:  "Operability: % of the time with " + r.criterionText() + ", by heading",
		Header: []string{"speed, m/s", "kn"},
	}
	for _, heading := range r.Diagram.Headings {
		table.Header = append(table.Header, fmt.Sprintf("%g°", heading.Degrees()))
	}
	for i, speed := range r.Diagram.Speeds {
		cells := []any{fmt.Sprintf("%.4g", speed), fmt.Sprintf("%.3g", inKnots(speed))}
		for _, share := range r.Diagram.Operability[i] {
			cells = append(cells, fmt.Sprintf("%.2f", 100*share))
		}
		table.Add(cells...)
	}
	return table
}

func inKnots(speed float64) float64 { return speed / wave.Knots(1) }
