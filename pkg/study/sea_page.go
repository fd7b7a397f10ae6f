package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/page"
)

const (
	// shortTable is the most records that a page lists in full.
	shortTable = 30
	// tableEnd is how many it lists at each end of more.
	tableEnd = 5
)

// Page lays the result out for reading.
func (r *SeaResult) Page() page.Page {
	tables := []page.Table{r.table()}
	if len(r.Records) == 1 {
		return r.newPage("sea", r.Sea.lines(), tables, nil)
	}

	setup := []string{fmt.Sprintf("Sea: %s (%s), %d usable records and %d missing",
		r.Sea.File, r.Sea.Format, len(r.Records), r.Sea.Missing)}
	if r.Sea.Family == "" {
		setup = append([]string{setup[0] + ". The highest of them:"}, r.Sea.shapeLines()...)
	}

	notes := []string{fmt.Sprintf("The mean Hs is %.5g m. The highest is %.5g m, in record %s.",
		r.MeanHs, r.Highest.Hs, r.Highest.name())}
	if len(r.Records) > shortTable {
		notes = append(notes, "The table leaves out the middle of SeaResult.Records. Give Sea.Record to see one record.")
	}
	return r.newPage("sea", setup, tables, notes)
}

// stateColumn is one column of a table of seas.
type stateColumn struct {
	heading string
	shown   bool
	cell    func(SeaState) any
}

// columns returns those for which the records have values.
func (r *SeaResult) columns() []stateColumn {
	anyHas := func(has func(SeaState) bool) bool { return slices.ContainsFunc(r.Records, has) }
	period := func(heading string, pick func(SeaState) float64) stateColumn {
		known := anyHas(func(s SeaState) bool { return !math.IsNaN(pick(s)) })
		return stateColumn{heading, known || len(r.Records) == 1, func(s SeaState) any { return pick(s) }}
	}

	columns := []stateColumn{
		{"record", len(r.Records) > 1, func(s SeaState) any { return s.Number }},
		{"time", !r.Records[0].Time.IsZero(), func(s SeaState) any { return s.Time.Format(timeLayout) }},
		{"place", anyHas(isAtLaterPlace), func(s SeaState) any { return s.Place }},
		{"Hs, m", true, func(s SeaState) any { return s.Hs }},
		period("Tp, s", func(s SeaState) float64 { return s.Tp }),
		period("Tz, s", func(s SeaState) float64 { return s.Tz }),
		period("Tm01, s", func(s SeaState) float64 { return s.Tm01 }),
		period("Te, s", func(s SeaState) float64 { return s.Te }),
		{"coming from, °", anyHas(hasDirection), func(s SeaState) any { return math.Round(10*s.ComingFrom) / 10 }},
	}
	return slices.DeleteFunc(columns, func(c stateColumn) bool { return !c.shown })
}

func isAtLaterPlace(s SeaState) bool { return s.Place > 1 }

func hasDirection(s SeaState) bool { return !math.IsNaN(s.ComingFrom) }

func (r *SeaResult) table() page.Table {
	columns := r.columns()
	var table page.Table
	for _, column := range columns {
		table.Header = append(table.Header, column.heading)
	}

	addRows := func(records []SeaState) {
		for _, record := range records {
			var cells []any
			for _, column := range columns {
				cells = append(cells, column.cell(record))
			}
			table.Add(cells...)
		}
	}
	if len(r.Records) <= shortTable {
		addRows(r.Records)
		return table
	}
	addRows(r.Records[:tableEnd])
	table.Add(slices.Repeat([]any{"…"}, len(columns))...)
	addRows(r.Records[len(r.Records)-tableEnd:])
	return table
}
