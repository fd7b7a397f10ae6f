package display

import (
	"fmt"
	"html"
	"os"
	"strings"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/warning"
)

// Answer is any result of package study.
type Answer interface {
	Page() page.Page
	Figure() *chart.Figure
}

// Result shows all of an answer: its warnings, what was asked, its tables and its figure.
//
// Where figures are saved, this one is named for the kind of answer, as in "crossing.png". To save two of
// one kind, show each with [Page] and [Figure].
func Result(answer Answer) {
	shown := answer.Page()
	Page(shown)
	Figure(shown.Name, answer.Figure())
}

// Page shows an answer without its figure. The warnings come first, so that a long table cannot hide them.
func Page(p page.Page) {
	Warnings(p.Warnings)
	showLines(p.Setup, "<p>%s</p>")
	for _, table := range p.Tables {
		fromPage(table).Show()
	}
	showLines(p.Notes, "<p><small>%s</small></p>")
}

func fromPage(table page.Table) *Table {
	header := table.Header
	if header == nil {
		header = []string{"", "value"}
	}
	shown := NewTable(table.Title, header...)
	for _, cells := range table.Rows {
		shown.Row(cells...)
	}
	return shown
}

// showLines shows text as it is, since it may hold the names of files and columns.
func showLines(lines []string, wrapper string) {
	if len(lines) == 0 {
		return
	}
	text := strings.Join(lines, "\n")
	rich := strings.ReplaceAll(html.EscapeString(text), "\n", "<br>")
	show("", map[string]any{"text/html": fmt.Sprintf(wrapper, rich), "text/plain": text})
}

// warningHTML marks a warning with a bar and a tint that read in light and dark themes alike.
const warningHTML = `<div style="border-left:4px solid #e69f00;background:rgba(230,159,0,0.12);` +
	`padding:0.3em 0.7em;margin:0.3em 0"><b>Warning:</b> %s <small>(%s)</small></div>`

// Warnings shows each of the lists' warnings once, with its code. It shows nothing if there are none.
// Outside a notebook it writes to standard error.
func Warnings(lists ...warning.List) {
	var all warning.List
	for _, list := range lists {
		all.Add(list...)
	}

	for _, w := range all {
		text := fmt.Sprintf("Warning: %s (%s)", w.Message, w.Code)
		if !inNotebook() {
			fmt.Fprintln(os.Stderr, text)
			continue
		}
		rich := fmt.Sprintf(warningHTML, html.EscapeString(w.Message), html.EscapeString(string(w.Code)))
		show("", map[string]any{"text/html": rich, "text/plain": text})
	}
}
