package display

import (
	"fmt"
	"html"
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
		Check(fmt.Errorf("table %q has %d columns and a row of %d cells: add a heading for each", t.title, len(t.header), len(cells)))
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

// text returns the header and rows as text, and which columns hold words and so align left.
func (t *Table) text() (rows [][]string, words []bool) {
	rows, balance := [][]string{t.header}, make([]int, len(t.header))
	number := regexp.MustCompile(`^[-−+±<>≤≥≈~ ]*([\d∞]|\.\d)`)
	for _, cells := range t.rows {
		row := make([]string, len(t.header))
		for i, cell := range cells {
			if row[i] = format(cell, t.digits); number.MatchString(row[i]) {
				balance[i]--
			} else if row[i] != "" && row[i] != missing {
				balance[i]++
			}
		}
		rows = append(rows, row)
	}
	for _, b := range balance {
		words = append(words, b > 0)
	}
	return rows, words
}

// HTML returns the table as HTML. It sets no colours, so it follows the notebook's theme.
func (t *Table) HTML() string {
	rich := func(text string) string { return scripts(html.EscapeString(text)) }
	rows, words := t.text()
	var out strings.Builder
	if t.title != "" {
		fmt.Fprintf(&out, "<p><b>%s</b></p>\n", rich(t.title))
	}
	out.WriteString(`<table style="margin-left:0;font-variant-numeric:tabular-nums">` + "\n")
	for i, row := range rows {
		tag, before, after := "td", "<tr>", "</tr>\n"
		if i == 0 {
			tag, before, after = "th", "<thead><tr>", "</tr></thead><tbody>\n"
		}
		out.WriteString(before)
		for j, cell := range row {
			align := "right"
			if words[j] {
				align = "left"
			}
			fmt.Fprintf(&out, `<%s style="text-align:%s">%s</%[1]s>`, tag, align, rich(cell))
		}
		out.WriteString(after)
	}
	out.WriteString("</tbody></table>")
	for _, note := range t.notes {
		fmt.Fprintf(&out, "\n<p><small>%s</small></p>", rich(note))
	}
	return out.String()
}

// String returns the table as aligned plain text.
func (t *Table) String() string {
	rows, words := t.text()
	widths := make([]int, len(t.header))
	for _, row := range rows {
		for j, cell := range row {
			widths[j] = max(widths[j], columns(cell))
		}
	}
	var lines []string
	if t.title != "" {
		lines = append(lines, t.title)
	}
	for _, row := range rows {
		var line string
		for j, cell := range row {
			if padding := strings.Repeat(" ", widths[j]-columns(cell)); words[j] {
				line += cell + padding + "  "
			} else {
				line += padding + cell + "  "
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.Join(append(lines, t.notes...), "\n")
}

// columns is the width of text in a terminal, where combining accents take no room.
func columns(text string) (n int) {
	for _, r := range text {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// script matches a {group}, or a single character that ends a word, so that file_names are left alone.
var script = regexp.MustCompile(`([_^])(?:\{([^{}]*)\}|([\pL\pN])($|[^\pL\pN_.]|\.$|\. ))`)

// scripts turns subscripts and superscripts in escaped text into HTML.
func scripts(text string) string {
	for {
		m := script.FindStringSubmatch(text)
		if m == nil {
			return text
		}
		tag, content := "sub", m[2]+m[3]
		if m[1] == "^" {
			tag, content = "sup", strings.ReplaceAll(content, "-", "−")
		}
		at := script.FindStringIndex(text)
		text = fmt.Sprintf("%s<%s>%s</%[2]s>%[4]s%s", text[:at[0]], tag, content, m[4], text[at[1]:])
	}
}
