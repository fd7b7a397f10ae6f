// Package page holds a result as a person reads it: what was asked, some tables, and the warnings.
//
// Package study makes pages. The command prints them as text, and package display shows them in a notebook.
package page

import (
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/upcross/upcross/pkg/warning"
)

// Page is one result, laid out for reading. Its wording and rows may change from one release to
// the next, so a program should use the typed result that the page was made from.
type Page struct {
	Name     string   // the kind of result, such as "crossing"
	Setup    []string // lines that restate the question, defaults included
	Tables   []Table
	Notes    []string // sentences that help to read the tables, and say how the files were read
	Warnings warning.List
}

// Table is rows of cells. A cell is text, a number, or anything with a String method. NaN and nil
// stand for a value that does not exist.
type Table struct {
	Title  string   // may be empty
	Header []string // nil for a table whose rows are each a label and its value
	Rows   [][]any
}

// Add appends a row.
func (t *Table) Add(cells ...any) { t.Rows = append(t.Rows, cells) }

// String returns the page as plain text, without its warnings.
func (p Page) String() string {
	var blocks []string
	if len(p.Setup) > 0 {
		blocks = append(blocks, lines(p.Setup))
	}
	for _, table := range p.Tables {
		blocks = append(blocks, table.String())
	}
	if len(p.Notes) > 0 {
		blocks = append(blocks, lines(p.Notes))
	}
	return strings.Join(blocks, "\n")
}

// String returns the table as plain text in aligned columns.
func (t Table) String() string {
	var text strings.Builder
	if t.Title != "" {
		text.WriteString(lines([]string{t.Title}))
	}

	// Writing to a strings.Builder cannot fail.
	var aligned strings.Builder
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	if t.Header != nil {
		_, _ = fmt.Fprintln(columns, row(t.Header, len(t.Header)))
	}
	for _, cells := range t.Rows {
		_, _ = fmt.Fprintln(columns, row(cells, len(t.Header)))
	}
	_ = columns.Flush()

	for line := range strings.Lines(aligned.String()) {
		text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return text.String()
}

func lines(texts []string) string {
	var joined strings.Builder
	for _, text := range texts {
		joined.WriteString(printable(text) + "\n")
	}
	return joined.String()
}

// row fills a short row with empty cells, since it would otherwise end the alignment of the columns that it lacks.
func row[T any](cells []T, columns int) string {
	texts := make([]string, max(len(cells), columns))
	for i, cell := range cells {
		texts[i] = printable(cellText(cell))
	}
	return strings.Join(texts, "\t")
}

func cellText(cell any) string {
	number, isNumber := cell.(float64)
	switch {
	case cell == nil || math.IsNaN(number) || math.IsInf(number, 0):
		return "-"
	case isNumber:
		return fmt.Sprintf("%.5g", number)
	}
	return fmt.Sprint(cell)
}

// printable keeps control characters in a file's text from reaching the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
