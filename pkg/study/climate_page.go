package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/seafile"
)

// Page lays the result out for reading.
func (r *ClimateResult) Page() page.Page {
	setup := slices.Concat(r.seaLines(), r.Point.lines(), []string{r.Event.line()})

	tables := []page.Table{r.totalsTable()}
	if len(r.Contributors) > 0 && !r.isOneSea() {
		tables = append(tables, r.contributorsTable())
	}
	if r.hasManyHeadings() {
		tables = append(tables, r.headingsTable())
	}
	if r.Diagram != nil {
		tables = append(tables, r.Diagram.table(r.criterionText()))
	}
	notes := append([]string{entrySpeedNote}, r.WiderCut.note(Hour, "an hour")...)
	return r.newPage("climate", setup, tables, notes)
}

func (r *ClimateResult) seaLines() []string {
	if r.isOneSea() {
		return r.Sea.lines()
	}
	worst := fmt.Sprintf("Worst sea: %s, Hs %.3g m, Tp %.3g s", r.seaName(r.Worst), r.Worst.Hs, r.Worst.Tp)
	return append([]string{r.Sea.climateLine(), worst}, r.Sea.shapeLines()...)
}

// seaName names a sea, with the heading if there are several.
func (r *ClimateResult) seaName(sea ClimateSea) string {
	if r.hasManyHeadings() {
		return fmt.Sprintf("%s at %g°", sea.name(), sea.Heading.Degrees())
	}
	return sea.name()
}

// periodSymbol writes a kind of period as the field does, such as Tp.
func periodSymbol(kind seafile.PeriodKind) string {
	return "T" + strings.TrimPrefix(string(kind), "t")
}

func (r *ClimateResult) criterionText() string { return criterionText(r.Criterion, r.Event) }

func (r *ClimateResult) totalsTable() page.Table {
	events := r.Event.Name
	exposure := timeText(r.Event.Exposure)

	var table page.Table
	table.Add(events+" an hour, mean", r.Rate*Hour)
	worst := "sea"
	if r.isOneSea() {
		worst = "heading"
	}
	table.Add(events+" an hour, worst "+worst, r.Worst.Rate*Hour)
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
		table.Add(r.seaName(sea),
			fmt.Sprintf("%.2f", sea.Hs),
			fmt.Sprintf("%.1f", sea.Tp),
			sea.Rate*Hour,
			fmt.Sprintf("%.3g", 100*sea.ShareOfTime),
			fmt.Sprintf("%.3g", 100*sea.ShareOfSlams))
	}
	return table
}

func (r *ClimateResult) headingsTable() page.Table {
	events := r.Event.Name
	table := page.Table{
		Title:  "Each heading",
		Header: []string{"heading", events + " an hour", "% of the " + events, "operability, %"},
	}
	for _, h := range r.Headings {
		table.Add(fmt.Sprintf("%g°", h.Heading.Degrees()),
			h.Rate*Hour,
			fmt.Sprintf("%.3g", 100*h.ShareOfSlams),
			fmt.Sprintf("%.2f", 100*h.Operability))
	}
	return table
}
