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
	_, _ = fmt.Fprintln(t, strings.TrimRight(strings.Join(texts, "\t"), "\t")) // Flush reports a failure
}

// Text writes how each paper's figures and numbers came out, the counts of checks, and every failed claim.
// With all, every claim comes first.
func (r *Report) Text(w io.Writer, all bool) error {
	t := textTable{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
	papers := r.papers()
	if all {
		for _, p := range papers {
			t.claims(p.Claims)
		}
	}

	for _, p := range papers {
		t.items(p)
	}
	published, extensions := splitExtensions(papers)
	t.counts("checks against", published)
	t.counts("our extensions, against", extensions)
	for _, c := range r.Failed() {
		t.failure(c)
	}

	headlines := r.Headlines()
	for _, sentence := range headlines {
		t.row(sentence)
	}
	if len(headlines) > 0 {
		t.row(`Our copies are machine-read text without the images, and those of 2021 and 2022 are preprints.`)
		t.row(`One miss makes an item "not reproduced".`)
		t.row(`A miss rests on our substitute for an input, or on our reading of a word such as "close", which we`)
		t.row("chose knowing the results. So none shows that a paper is wrong, and no discrepancy changes a result.")
	}
	t.row(r.Outcome())

	m := r.Machine
	t.row(fmt.Sprintf("Seed %d; %d comparisons with sampling error; %.0f s on %d cores, %s, %s.",
		r.Inputs.Seed, r.Statistical, r.Elapsed.Seconds(), m.Cores, m.Kernels(), m.Go))
	t.row("Commit " + m.Version() + ".")
	return t.Flush()
}

func (t textTable) items(p paperSummary) {
	if len(p.Items) == 0 {
		return
	}

	t.row(p.Name)
	for _, item := range p.Items {
		subject := item.Subject
		if item.Tally() != "" {
			subject += " (" + item.Tally() + ")"
		}
		t.row("", item.Name, item.Verdict, subject)
	}
	t.row()
}

func (t textTable) counts(heading string, papers []paperSummary) {
	if len(papers) == 0 {
		return
	}

	t.row(heading, "the paper", "simulation", "a reference program", "theory", "failed")
	for _, p := range papers {
		cells := []any{p.Key}
		for _, basis := range bases {
			cells = append(cells, p.Checks[basis])
		}
		t.row(append(cells, len(having(p.Claims, validation.Failed)))...)
	}
	t.row()
}

func (t textTable) claims(claims []*validation.Claim) {
	t.row("claim", "against", "verdict", "expected", "got", "s.e.", "tolerance", "detects", "statement")
	for _, c := range claims {
		n := numbersOf(c)
		statement := c.Statement + " (" + c.Source + "). " + c.Note
		t.row(c.ID, c.Against, label(c), n.Expected, n.Got, n.StdErr, n.Tolerance, n.Detects, statement)
	}
	t.row()
}

func (t textTable) failure(c *validation.Claim) {
	t.row("FAILED " + c.ID)
	t.row("", c.Statement+" ("+c.Source+")")
	if c.Values > 0 {
		n := numbersOf(c)
		t.row("", fmt.Sprintf("expected %s, got %s; tolerance %s: %s", n.Expected, n.Got, n.Tolerance, c.Reason))
	} else {
		t.row("", c.Reason)
	}
	t.row()
}
