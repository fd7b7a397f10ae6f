package chart

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The CSV has one row a point, and only the columns that the figure uses.
const (
	panelColumn = iota
	seriesColumn
	xColumn
	xEndColumn
	yColumn
	yUpperColumn
	stdErrColumn
	zColumn
	columnCount
)

type row [columnCount]string

func (g *page) csv() ([]byte, error) {
	rows := []row{{"panel", "series", "x", "x_end", "y", "y_upper", "std_err", "z"}}
	for i, p := range g.panels {
		var title string
		if len(g.panels) > 1 {
			title = g.panelName(i)
		}
		for n, s := range p.series {
			name := cmp.Or(s.name, s.text, "series "+strconv.Itoa(n+1))
			for _, r := range s.rows() {
				r[panelColumn] = textCell(title)
				r[seriesColumn] = textCell(name)
				rows = append(rows, r)
			}
		}
	}

	var used []int
	for column := range columnCount {
		always := column == seriesColumn || column == xColumn || column == yColumn
		if always || slices.ContainsFunc(rows[1:], func(r row) bool { return r[column] != "" }) {
			used = append(used, column)
		}
	}

	records := make([][]string, len(rows))
	for i, r := range rows {
		for _, column := range used {
			records[i] = append(records[i], r[column])
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}

// panelName is a panel's title, or its number if it has no title of its own.
func (g *page) panelName(i int) string {
	for j, other := range g.panels {
		if g.panels[i].title == "" || (j != i && other.title == g.panels[i].title) {
			return strconv.Itoa(i + 1)
		}
	}
	return g.panels[i].title
}

func (s series) rows() (rows []row) {
	switch {
	case s.kind == hLineKind && s.name != "":
		return []row{{yColumn: numberCell(s.y[0])}}
	case s.kind == vLineKind && s.name != "":
		return []row{{xColumn: numberCell(s.x[0])}}
	case s.annotation() && s.name == "":
		return nil
	case s.colored():
		for i, x := range s.field.X {
			for j, y := range s.field.Y {
				rows = append(rows, fieldRow(x, y, s.field.Z[i][j]))
			}
		}
	}

	for _, line := range s.contours {
		for _, p := range line.points {
			rows = append(rows, fieldRow(p.x, p.y, line.level))
		}
	}

	for i, y := range s.y {
		r := row{xColumn: numberCell(s.x[i]), yColumn: numberCell(y)}
		if len(s.x) > len(s.y) {
			r[xEndColumn] = numberCell(s.x[i+1])
		}
		if s.upper != nil {
			r[yUpperColumn] = numberCell(s.upper[i])
		}
		if s.stdErr != nil {
			r[stdErrColumn] = numberCell(s.stdErr[i])
		}
		rows = append(rows, r)
	}
	return rows
}

func fieldRow(x, y, z float64) row {
	return row{xColumn: numberCell(x), yColumn: numberCell(y), zColumn: numberCell(z)}
}

// numberCell gives seven significant digits, or nothing for a value that is not finite.
func numberCell(v float64) string {
	switch {
	case !finite(v):
		return ""
	case v == math.Trunc(v) && math.Abs(v) < 1e15: // counts and Unix times keep every digit
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', 7, 64)
}

// textCell keeps a spreadsheet from reading a name as a formula.
func textCell(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	if text != "" && strings.ContainsRune("=+-@", rune(text[0])) {
		return "'" + text
	}
	return text
}
