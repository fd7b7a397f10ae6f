package seafile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// gridBody is the rows of a grid.
type gridBody struct {
	down    []vocabulary.Bin
	weights [][]float64 // by row and column
	notes   sheet.Notes // above the grid, in it and below it
	totals  int         // rows left out
	traces  int         // cells such as "<0.01", which count as 0
}

// Rules for the notes of a grid, whose cells have no label to say what they are.
var (
	cumulativeGrid = newNoteRule(`^(\S+ ){0,3}(cumulative|(non-?)?exceedance) (\w+ )?(table|scatter|prob|freq|distr|`+
		`perc|occ)`,
		"the share of the time in each bin alone: take the differences of the cells")
	notTimeGrid = newNoteRule(`\b(power|capture width|response) matrix|\b[kMG]Wh?\b\W*(/m\W*)?$|\benergy (contribution|`+
		`distribution|matrix|scatter)|\b(average|mean|max|min) of\b`, scatterWeight+" in each cell")
)

func (g *grid) read(options Options) (*Scatter, error) {
	body, err := g.readBody()
	if err != nil {
		return nil, err
	}
	if err := checkNotes(body.notes, cumulativeGrid, notTimeGrid); err != nil {
		return nil, err
	}
	axes, err := g.findAxes(body)
	if err != nil {
		return nil, err
	}

	s := &Scatter{}
	if err := g.fill(s, axes, body, options.Period); err != nil {
		return nil, err
	}
	g.describe(s, body)
	if err := s.finish(g.file, body.notes, false); err != nil {
		return nil, err
	}
	return s, nil
}

func (g *grid) readBody() (*gridBody, error) {
	if g.label < 0 {
		return nil, g.body[0].Errorf("found several numbers before column %d, expected one label for the row's bin, "+
			"or its two edges", g.first+1)
	}
	b := &gridBody{}
	for _, row := range slices.Concat(g.above, g.below) {
		b.notes = append(b.notes, sheet.NewNote(g.file, row))
	}

	// A unit in a corner that is not understood must not be lost.
	corner := sheet.NewNote(g.file, g.header)
	corner.Prose = strings.Join(g.header.Fields[:g.first], "; ")
	if _, _, understood := splitCorner(corner.Prose); !understood && !readAxisName(corner.Prose).named() {
		b.notes = append(b.notes, corner)
	}

	var footer *table.Row
	for _, row := range g.body {
		switch bin, isBin := g.bin(row.Field(g.label)); {
		case row.Comment:
			b.notes = append(b.notes, sheet.NewNote(g.file, row))
		case isBin && footer != nil && g.isFull(row):
			return nil, footer.Expected(-1, "a row of the diagram, since more follow: keep one diagram in a file")
		case isBin && footer == nil:
			if err := g.readRow(b, row, bin); err != nil {
				return nil, err
			}
		case g.isFull(row) && (slices.ContainsFunc(row.Fields[:g.first], sheet.IsTotal) || g.sumsUp(b, row)):
			b.totals++
		case g.isFull(row) && footer == nil && b.totals == 0:
			return nil, row.Expected(g.label, "a bin's centre or its range, such as 2.5 or 2-3")
		default:
			footer = cmp.Or(footer, &row)
			b.notes = append(b.notes, sheet.NewNote(g.file, row))
		}
	}
	return b, nil
}

// isFull tells a row of the grid from a footer such as "Records, 2920".
func (g *grid) isFull(row table.Row) bool {
	numbers := 0
	for _, cell := range row.Fields[min(g.first, len(row.Fields)):] {
		if table.IsNumber(strings.TrimRight(cell, " %")) {
			numbers++
		}
	}
	return numbers >= 2 && (g.file.Delimited() || numbers >= len(g.across))
}

func (g *grid) readRow(b *gridBody, row table.Row, bin vocabulary.Bin) (err error) {
	if g.upper >= 0 {
		if bin.High, err = readUpperEdge(row, g.upper, bin.Low); err != nil {
			return err
		}
	}
	if (len(b.down)+1)*len(g.across) > maxScatterCells {
		return row.Errorf("found more than %d cells, the limit: use wider bins", maxScatterCells)
	}

	weights := make([]float64, len(g.across))
	for i := range weights {
		if cell := row.Field(g.first + i); cell == "*" || strings.HasPrefix(cell, "<0") {
			b.traces++
		} else if weights[i], err = readWeight(row, g.first+i); err != nil {
			return err
		}
	}

	// One more cell than the header has may be the row's total.
	width := len(g.header.Fields)
	last, _ := g.file.Number(strings.TrimRight(row.Field(width), " %"))
	labelled := slices.ContainsFunc(g.above, func(r table.Row) bool { return sheet.IsTotal(r.Field(width)) })
	hasTotal := len(row.Fields) == width+1 && (labelled || nearSum(last, weights))
	tooShort := row.Width < g.first+len(g.across) || !g.file.Delimited() && row.Width < width-len(g.strayColumns())
	if len(row.Fields) > width && !hasTotal || tooShort {
		return row.Errorf("found %d fields, expected %d as in the header", row.Width, width)
	}
	b.down = append(b.down, bin)
	b.weights = append(b.weights, weights)
	return nil
}

// nearSum tells whether a total is the sum of the parts, but for their rounding.
func nearSum(total float64, parts []float64) bool {
	return math.Abs(total-floats.Sum(parts)) <= 0.02*total+0.005*float64(len(parts))
}

// sumsUp tells whether a row with no label holds the totals of the columns.
func (g *grid) sumsUp(b *gridBody, row table.Row) bool {
	for i := range g.across {
		total, err := readWeight(row, g.first+i)
		if err != nil || !nearSum(total, b.column(i)) {
			return false
		}
	}
	return row.Field(g.label) == ""
}

func (b *gridBody) column(i int) []float64 {
	weights := make([]float64, len(b.weights))
	for k, row := range b.weights {
		weights[k] = row[i]
	}
	return weights
}

// describe adds to the account what the cells are and what was left out.
func (g *grid) describe(s *Scatter, b *gridBody) {
	total := 0.0
	for _, row := range b.weights {
		total += floats.Sum(row)
	}
	say(&s.Reading, "The cells are weights that add up to %.6g, and are scaled to add up to 1.", total)

	stray := g.strayColumns()
	columns := len(g.header.Fields) - g.first - len(g.across) - len(stray)
	if b.totals+columns > 0 {
		say(&s.Reading, "The reader left out %s and %s of totals.", counted(b.totals, "row"), counted(columns, "column"))
	}
	if len(stray) > 0 {
		s.Doubts.Addf(warning.LeftOut, "%v",
			g.header.Errorf("left out the column %s, whose label is not a bin", table.Quote(strings.Join(stray, ", "))))
	}
	if b.traces > 0 {
		s.Doubts.Addf(warning.LeftOut, "%v",
			g.file.Errorf("left out %s that the file marks as too small to print", counted(b.traces, "cell")))
	}
}
