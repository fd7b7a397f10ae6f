package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/warning"
)

// scatterBin is the label of a row or a column.
type scatterBin struct {
	centre, width float64 // the width is 0 where only the centre is given
	open          float64 // −1 for "<3" and 1 for ">14", whose centre is still their edge
}

var binLabel = regexp.MustCompile(`^[\[(]?([<>≤≥]?)=? ?(\d*[.,]?\d+) ?(?:(?:-|to|\.\.|, |;) ?(\d*[.,]?\d+))? ?(\+?)[\])]? ?[ms]?$`)

func parseBin(f *table.File, label string) (scatterBin, bool) {
	label, _, _ = strings.Cut(label, "|") // a marginal share may follow
	label = table.Fold(label)
	if centre, ok := f.Number(label); ok {
		return scatterBin{centre: centre}, true
	}
	parts := binLabel.FindStringSubmatch(label)
	if parts == nil {
		return scatterBin{}, false
	}
	low, ok := f.Number(parts[2])
	switch high, ranged := f.Number(parts[3]); {
	case parts[3] != "":
		return scatterBin{centre: (low + high) / 2, width: high - low}, ok && ranged && high > low
	case parts[1] == "<" || parts[1] == "≤":
		return scatterBin{centre: low, open: -1}, ok
	case parts[1] != "" || parts[4] != "":
		return scatterBin{centre: low, open: 1}, ok
	}
	return scatterBin{centre: low}, ok
}

// centres takes an open bin to be as wide as the one beside it.
func centres(axis []scatterBin) []float64 {
	out := make([]float64, len(axis))
	for i, b := range axis {
		if out[i] = b.centre; b.open == 0 || len(axis) == 1 {
			continue
		}
		beside := axis[1]
		if i > 0 {
			beside = axis[i-1]
		}
		half := max(beside.width/2, math.Abs(beside.centre-b.centre))
		out[i] = max(b.centre+b.open*half, b.centre/2)
	}
	return out
}

// gridHeader is the row that labels a grid's columns.
type gridHeader struct {
	labels  int // the column that holds the rows' labels
	width   int
	columns []int
	bins    []scatterBin
	unknown []string
}

// parseGridHeader tells whether the row labels two or more bins, and not much else.
func parseGridHeader(f *table.File, row, next table.Row) (gridHeader, bool) {
	fields := row.Fields
	if len(fields) < 2 {
		return gridHeader{}, false
	}
	if _, bare := parseBin(f, row.Field(0)); bare && len(next.Fields) == len(fields)+1 {
		fields = append([]string{""}, fields...) // blanks as separators leave no empty corner
	}
	h := gridHeader{width: len(fields)}
	h.labels = max(slices.IndexFunc(fields, func(label string) bool { return heightLabel.MatchString(table.Fold(label)) }), 0)
	if corner, ok := parseBin(f, fields[h.labels]); ok && corner.centre != 0 {
		return h, false // a row of data
	}
	for i, label := range fields {
		if b, ok := parseBin(f, label); ok && i != h.labels {
			h.columns, h.bins = append(h.columns, i), append(h.bins, b)
		} else if i != h.labels && !totalLabel.MatchString(table.Fold(label)) {
			h.unknown = append(h.unknown, label)
		}
	}
	return h, len(h.bins) >= 2 && len(h.bins) > len(h.unknown)
}

func readScatterGrid(f *table.File) (scatterTable, error) {
	rows, err := f.Rows(maxScatterRows)
	if err != nil {
		return scatterTable{}, err
	}
	for i := 0; i+1 < len(rows); i++ {
		if h, ok := parseGridHeader(f, rows[i], rows[i+1]); ok {
			return h.read(f, rows[i], rows[i+1:])
		}
	}
	return scatterTable{}, f.Errorf(`found no row of bins with rows below it, expected a scatter diagram that opens like "Hs/Tp, 4-5, 5-6", or columns named Hs, Tp and count`)
}

func (h gridHeader) read(f *table.File, header table.Row, rows []table.Row) (scatterTable, error) {
	if cells := len(rows) * len(h.bins); cells > maxScatterCells {
		return scatterTable{}, f.Errorf("found %d cells, and the limit is %d: use wider bins", cells, maxScatterCells)
	}
	corner := table.Fold(header.Field(h.labels))
	t := scatterTable{height: corner, period: corner}
	if periodWords.in(corner) == "" {
		t.period = textAbove(f, header.Line)
	}
	if len(h.unknown) > 0 {
		t.doubts.Addf(warning.LeftOut, "%v", header.Errorf("left out the column %s, whose label is not a bin", table.Quote(strings.Join(h.unknown, ", "))))
	}
	rowBins, weights, err := h.readRows(f, rows)
	if err != nil {
		return t, err
	}
	down, across := centres(rowBins), centres(h.bins)
	if !inOrder(across) || !inOrder(down) {
		return t, header.Errorf("found bins out of order, expected the labels of the columns on this line and those of the rows below it, each in order")
	}
	height, period := heightLabel.FindStringIndex(corner), periodLabel.FindStringIndex(corner)
	transposed := period != nil && height != nil && period[0] < height[0]
	for i, w := range weights {
		cell := ScatterCell{Hs: down[i/len(across)], Period: across[i%len(across)], Share: w}
		if transposed {
			cell.Hs, cell.Period = cell.Period, cell.Hs
		}
		t.cells = append(t.cells, cell)
	}
	return t, nil
}

func (h gridHeader) readRows(f *table.File, rows []table.Row) (bins []scatterBin, weights []float64, err error) {
	for _, row := range rows {
		if totalLabel.MatchString(table.Fold(row.Field(h.labels))) {
			continue
		}
		b, ok := parseBin(f, row.Field(h.labels))
		if !ok {
			return nil, nil, row.Expected(h.labels, "a bin's centre or its range, such as 2.5 or 2-3")
		}
		if len(row.Fields) > h.width || row.Width <= h.columns[len(h.columns)-1] {
			return nil, nil, row.Errorf("found %d fields, expected %d as in the header", row.Width, h.width)
		}
		bins = append(bins, b)
		for _, column := range h.columns {
			w, err := weight(row, column)
			if err != nil {
				return nil, nil, err
			}
			weights = append(weights, w)
		}
	}
	return bins, weights, nil
}

func inOrder(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] == values[i-1] || values[i] > values[i-1] != (values[1] > values[0]) {
			return false
		}
	}
	return true
}

// textAbove returns the titles and comments above a line.
func textAbove(f *table.File, line int) string {
	var text strings.Builder
	for s := f.Scan(); s.NextLine() && s.Line < line; {
		text.WriteString(table.Fold(s.Text) + "\n")
	}
	return text.String()
}
