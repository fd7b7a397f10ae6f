package seafile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// maxGridBytes limits a file in which a grid is sought.
const maxGridBytes = 4 << 20

// grid is a scatter diagram with one quantity down its rows and the other across its columns.
type grid struct {
	file   *table.File
	above  []table.Row // titles, and any upper rows of the header
	header table.Row   // with the bins of the columns
	below  []table.Row // rows of names or upper edges between the header and the body
	body   []table.Row // the rows of bins, and all that follows them

	first  int              // the first column of weights; the labels of the rows stand before it
	across []vocabulary.Bin // from that column on
	// label is the column of the rows' bins, and upper that of their upper edges or −1. Both are −1 if it is not clear.
	label, upper int
}

// findGrid returns the first row of bins that has rows of bins below it, or nil.
func findGrid(f *table.File) *grid {
	if len(f.Text) > maxGridBytes {
		return nil
	}
	var rows []table.Row
	for s := f.Scan(); s.NextLine(); {
		if !sheet.IsRule(s.Row) {
			rows = append(rows, gridCells(f, s.Row))
		}
	}

	const mostNumeric = 8 // rows of numbers that may stand above a header
	numeric := 0
	for i := 0; i+1 < len(rows) && i < table.MaxAbove && numeric < mostNumeric; i++ {
		g := &grid{file: f, above: rows[:i], header: rows[i], body: rows[i+1:]}
		if g.findAcross() && g.findDown() {
			return g
		}
		if rows[i].Numeric() {
			numeric++
		}
	}
	return nil
}

// Blanks inside bins such as "0.5 - 1.0" and "< 4": anywhere in a row, and at its start.
var (
	spacedBin   = regexp.MustCompile(`(\d) +(-|to) +(\d)|([<>≤≥]=?) +(\d)`)
	spacedLabel = regexp.MustCompile(`^ *([\d.,]+) (-|to) +(\d)|^ *([<>≤≥]=?) +(\d)`)
	onlyRanges  = regexp.MustCompile(`^( *[\d.,]+ - [\d.,]+){2,}\D*$`)
)

// gridCells returns a row with each bin in one field, although blanks or a few strokes separate the fields.
func gridCells(f *table.File, row table.Row) table.Row {
	strokes := strings.Count(row.Text, "|")
	if f.Delimited() && (strokes == 0 || strokes > 2 || strings.ContainsAny(row.Text, ",;\t")) {
		return row.Clone()
	}

	// In a row of data a dash may also stand for an empty cell, so only its label is joined.
	joined := row
	joined.Text = strings.ReplaceAll(row.Text, "|", " ")
	spaced := spacedBin
	if strings.ContainsAny(row.Text[:1], "0123456789<>") && !onlyRanges.MatchString(joined.Text) {
		spaced = spacedLabel
	}
	joined.Text = spaced.ReplaceAllString(joined.Text, "$1$2$3$4$5")

	row.Fields = joined.Words().Fields
	row.Width = len(row.Fields)
	return row
}

func (g *grid) bin(cell string) (vocabulary.Bin, bool) {
	return vocabulary.ParseBin(cell, g.file.Number)
}

func (g *grid) isBin(cell string) bool {
	_, ok := g.bin(cell)
	return ok
}

// findAcross tells whether the header labels two or more bins, and not much else.
func (g *grid) findAcross() bool {
	g.alignHeader()
	cells := g.header.Fields
	if len(cells) < 3 {
		return false
	}
	// A matrix of numbers may have 0 in its corner.
	if corner, ok := g.bin(cells[0]); ok && corner.High != 0 {
		return false
	}

	g.first = 1 + slices.IndexFunc(cells[1:], g.isBin)
	for _, cell := range cells[max(g.first, 1):] {
		b, ok := g.bin(cell)
		if !ok {
			break
		}
		g.across = append(g.across, b)
	}
	if len(g.across) < 2 || len(g.across) <= len(g.strayColumns()) {
		return false
	}

	for len(g.body) > 1 && len(g.below) < 3 && (g.takeUpperEdges(g.body[0]) || g.isNameRow(g.body[0])) {
		g.below = append(g.below, g.body[0])
		g.body = g.body[1:]
	}
	return true
}

// alignHeader makes the header's cells stand over their columns. Where blanks separate, the corner may be
// empty or have several words.
func (g *grid) alignHeader() {
	cells := g.header.Fields
	first := slices.IndexFunc(cells, g.isBin)
	i := slices.IndexFunc(g.body[:min(len(g.body), 3)], func(row table.Row) bool { return g.isBin(row.Field(0)) })
	if first < 0 || i < 0 || g.file.Delimited() && first > 0 {
		return
	}

	labels := g.body[i].Width - (len(cells) - first)
	switch {
	case first == 0 && labels == 1, first > 0 && labels <= 1:
		cells = slices.Concat([]string{strings.Join(cells[:first], " ")}, cells[first:])
	case first > 0 && labels == 2:
		cells = slices.Concat([]string{strings.Join(cells[:first], " "), ""}, cells[first:])
	}
	g.header.Fields = cells
}

// strayColumns returns the labels after the bins that are not those of totals.
func (g *grid) strayColumns() []string {
	return slices.DeleteFunc(slices.Clone(g.header.Fields[g.first+len(g.across):]), func(label string) bool {
		return label == "" || label == "%" || sheet.IsTotal(label)
	})
}

// isNameRow tells whether a row only names the labels below it, as the second row of a pivot table does.
func (g *grid) isNameRow(row table.Row) bool {
	return !slices.ContainsFunc(row.Fields, g.isBin)
}

// takeUpperEdges joins a row to the header if the two hold the edges of bins that adjoin.
func (g *grid) takeUpperEdges(row table.Row) bool {
	offset := g.first
	if !g.file.Delimited() {
		offset = slices.IndexFunc(row.Fields, g.isBin)
	}
	if offset < 0 || slices.ContainsFunc(row.Fields[:min(offset, len(row.Fields))], g.isBin) || offset == 0 &&
		len(row.Fields) != len(g.across) {
		return false
	}

	var one, other []float64
	for i, b := range g.across {
		high, err := readUpperEdge(row, offset+i, 0)
		if err != nil || !b.Point() {
			return false
		}
		one = append(one, b.Low)
		other = append(other, high)
	}
	if !adjoin(one, other) && !adjoin(other, one) {
		return false
	}
	for i := range g.across {
		g.across[i].Low = min(one[i], other[i])
		g.across[i].High = max(one[i], other[i])
	}
	return true
}

// adjoin tells whether two lists are the lower and upper edges of bins that follow one another, in either order.
// An upper edge may fall just short, as in 0.5 to 0.99.
func adjoin(lows, highs []float64) bool {
	const shortfall = 0.26 // of a bin's width
	for i := 1; i < len(lows); i++ {
		below, above := i-1, i
		if lows[1] < lows[0] {
			below, above = above, below
		}
		width := highs[below] - lows[below]
		if !(width > 0 && math.Abs(lows[above]-highs[below]) < shortfall*width) || math.IsInf(width, 0) {
			return false
		}
	}
	return len(lows) > 1
}

// findDown finds the columns that label the rows, and tells whether the first row has a bin in any.
func (g *grid) findDown() bool {
	var columns []int
	for i := range g.first {
		if g.isBin(g.body[0].Field(i)) && !sheet.IsTotal(g.header.Field(i)) || i == 0 && g.isBin(g.body[0].Field(0)) {
			columns = append(columns, i)
		}
	}
	if len(columns) > 1 && g.isIndex(columns[0], columns[1]) {
		columns = columns[1:]
	}

	g.label, g.upper = -1, -1
	for _, i := range columns {
		if b, _ := g.bin(g.body[0].Field(i)); len(columns) == 1 || !b.Point() {
			g.label = i
			return true
		}
	}
	for _, low := range columns {
		for _, high := range columns {
			if lows, highs := g.edges(low, high); adjoin(lows, highs) {
				g.label, g.upper = low, high
			}
		}
	}
	return len(columns) > 0
}

var indexLabel = regexp.MustCompile(`(?i)^(#|no\.?|nr\.?|id|i|index|(class|bin|row)( (no\.?|number|#))?)$`)

// isIndex tells whether a column only numbers the rows, whose bins are in the next. Lower edges of 0, 1, 2 look
// the same beside upper edges of 1, 2, 3, so the labels must then show that the next column holds whole bins.
func (g *grid) isIndex(column, next int) bool {
	if indexLabel.MatchString(g.labelOver(column)) {
		return g.counts(column)
	}
	if g.labelOver(column) != "" || g.labelOver(next) == "" || !g.counts(column) {
		return false
	}
	name := readAxisName(g.labelOver(next))
	down, _, isCorner := splitCorner(g.labelOver(next))
	if isCorner {
		name = down
	}
	return !adjoin(g.edges(column, next)) || name.isHeight() && edgeOf(name.Match) == atCentre
}

// labelOver returns the lowest text that the header has in a column.
func (g *grid) labelOver(column int) string {
	label := g.header.Field(column)
	for _, row := range g.below {
		label = cmp.Or(row.Field(column), label)
	}
	return label
}

// edges returns the numbers in two columns, down to the first row that lacks them.
func (g *grid) edges(low, high int) (lows, highs []float64) {
	for _, row := range g.body {
		a, ok := g.file.Number(row.Field(low))
		b, err := readUpperEdge(row, high, a)
		if !ok || err != nil {
			break
		}
		lows = append(lows, a)
		highs = append(highs, b)
	}
	return lows, highs
}

func (g *grid) counts(column int) bool {
	values, _ := g.edges(column, column)
	for i, value := range values {
		if value != values[0]+float64(i) {
			return false
		}
	}
	return len(values) > 1
}
