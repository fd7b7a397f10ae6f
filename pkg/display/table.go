package display

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Table is a table built row by row. Its text is escaped, except that H_s, m^2 and s^{-1} are
// lowered and raised as in a figure's labels.
type Table struct {
	title  string
	header []string
	rows   [][]any
	notes  []string
	digits int
}

// NewTable returns an empty table with these column headings.
func NewTable(title string, header ...string) *Table {
	return &Table{title: title, header: header, digits: 4}
}

// Row adds a row; a short one ends in empty cells. Floats get four significant digits, integers are
// grouped in thousands, NaN and nil are dashes, and anything else is shown as by fmt.Sprint.
func (t *Table) Row(cells ...any) *Table {
	if len(cells) > len(t.header) {
		Check(fmt.Errorf("table %q has %d columns and a row of %d cells: add a heading for each",
			t.title, len(t.header), len(cells)))
	}
	t.rows = append(t.rows, slices.Clone(cells))
	return t
}

// Digits sets the significant digits of every float in the table, from 1 to 17.
func (t *Table) Digits(digits int) *Table {
	t.digits = max(1, min(digits, 17))
	return t
}

// Note adds a line of small print under the table.
func (t *Table) Note(note string) *Table {
	t.notes = append(t.notes, note)
	return t
}

// Show shows the table.
func (t *Table) Show() {
	show("", map[string]any{"text/html": t.HTML(), "text/plain": t.String()})
}

// looksNumeric matches text that starts with a number, perhaps after a sign or a comparison.
var looksNumeric = regexp.MustCompile(`^[-−+±<>≤≥≈~ ]*([\d∞]|\.\d)`)

// text returns the header and rows as text. A column aligns left if it holds more words than numbers.
func (t *Table) text() (rows [][]string, alignsLeft []bool) {
	words := make([]int, len(t.header))
	numbers := make([]int, len(t.header))
	rows = [][]string{t.header}
	for _, cells := range t.rows {
		row := make([]string, len(t.header))
		for i, cell := range cells {
			row[i] = format(cell, t.digits)
			switch {
			case looksNumeric.MatchString(row[i]):
				numbers[i]++
			case row[i] != "" && row[i] != missing:
				words[i]++
			}
		}
		rows = append(rows, row)
	}

	for i := range t.header {
		alignsLeft = append(alignsLeft, words[i] > numbers[i])
	}
	return rows, alignsLeft
}

// HTML returns the table as HTML. It sets no colours, so it follows the notebook's theme.
func (t *Table) HTML() string {
	rows, alignsLeft := t.text()
	var out strings.Builder
	if t.title != "" {
		fmt.Fprintf(&out, "<p><b>%s</b></p>\n", richText(t.title))
	}

	out.WriteString(`<table style="margin-left:0;font-variant-numeric:tabular-nums">` + "\n")
	fmt.Fprintf(&out, "<thead>%s</thead><tbody>\n", htmlRow("th", rows[0], alignsLeft))
	for _, row := range rows[1:] {
		fmt.Fprintln(&out, htmlRow("td", row, alignsLeft))
	}
	out.WriteString("</tbody></table>")

	for _, note := range t.notes {
		fmt.Fprintf(&out, "\n<p><small>%s</small></p>", richText(note))
	}
	return out.String()
}

func htmlRow(tag string, cells []string, alignsLeft []bool) string {
	var out strings.Builder
	for i, cell := range cells {
		align := "right"
		if alignsLeft[i] {
			align = "left"
		}
		fmt.Fprintf(&out, `<%s style="text-align:%s">%s</%[1]s>`, tag, align, richText(cell))
	}
	return "<tr>" + out.String() + "</tr>"
}

// String returns the table as aligned plain text.
func (t *Table) String() string {
	rows, alignsLeft := t.text()
	widths := make([]int, len(t.header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], terminalWidth(cell))
		}
	}

	var lines []string
	if t.title != "" {
		lines = append(lines, t.title)
	}
	for _, row := range rows {
		var line string
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-terminalWidth(cell))
			if alignsLeft[i] {
				line += cell + padding + "  "
			} else {
				line += padding + cell + "  "
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.Join(append(lines, t.notes...), "\n")
}

// terminalWidth is the number of columns that text fills, in which combining accents take none.
func terminalWidth(text string) int {
	width := 0
	for _, r := range text {
		if !unicode.Is(unicode.Mn, r) {
			width++
		}
	}
	return width
}
