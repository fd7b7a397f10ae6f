package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/upcross/upcross/validation"
)

// textTable lines up rows until the next one with a single cell.
type textTable struct{ *tabwriter.Writer }

func (t textTable) row(cells ...any) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = oneLine(fmt.Sprint(cell))
	}
	_, _ = fmt.Fprintln(t, strings.Join(texts, "\t")) // Flush reports a failure
}

// Text writes the verdicts of each paper and every failed claim; with all, every claim comes first.
func (r *Report) Text(w io.Writer, all bool) error {
	t := textTable{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
	if all {
		for _, p := range r.parts() {
			t.claims(p.Claims)
		}
	}
	heads := []any{"paper", "claims"}
	for _, verdict := range verdicts {
		heads = append(heads, verdict)
	}
	t.row(heads...)
	for _, p := range r.parts() {
		cells := []any{p.Key, len(p.Claims)}
		for _, verdict := range verdicts {
			cells = append(cells, len(having(p.Claims, verdict)))
		}
		t.row(cells...)
	}
	t.row()
	for _, c := range r.Failed() {
		t.failure(c)
	}
	t.row(r.Outcome())
	m := r.Machine
	t.row(fmt.Sprintf("Seed %d; %d comparisons with sampling error; %.0f s on %d cores, %s, %s.",
		r.Inputs.Seed, r.Statistical, r.Elapsed.Seconds(), m.Cores, m.Kernels(), m.Go))
	t.row("Commit " + m.Version() + ".")
	return t.Flush()
}

func (t textTable) claims(claims []*validation.Claim) {
	t.row("claim", "verdict", "expected", "got", "s.e.", "tolerance", "detects", "statement")
	for _, c := range claims {
		n := numbersOf(c)
		t.row(c.ID, c.Verdict, n.Expected, n.Got, n.StdErr, n.Tolerance, n.Detects, c.Statement+" ("+c.Source+")")
	}
	t.row()
}

func (t textTable) failure(c *validation.Claim) {
	t.row("FAILED " + c.ID)
	t.row("", c.Statement+" ("+c.Source+")")
	if n := numbersOf(c); c.Values > 0 {
		t.row("", fmt.Sprintf("expected %s, got %s; tolerance %s: %s", n.Expected, n.Got, n.Tolerance, c.Reason))
	} else {
		t.row("", c.Reason)
	}
	t.row()
}
