package ledger

import (
	"context"
	"fmt"
	"slices"
)

// Paper is one part of the ledger.
type Paper struct {
	Key             string // starts the ID of each claim, and the name of the paper's notebook
	Name, Title     string
	Figures, Tables int    // how many the paper has
	Limits          string // what the paper leaves to us, in whole sentences
	Extension       bool   // the part is our own work, which no paper reports
}

// Kind is what sort of thing an item is.
type Kind string

// The kinds of item.
const (
	Figure  Kind = "figure"
	Table   Kind = "table"
	Number  Kind = "number"  // printed in the text or in a caption
	Passage Kind = "passage" // an equation or a remark
)

// Item is something in a paper that claims are about. One without a Name lies beyond the paper.
type Item struct {
	Kind    Kind
	Name    string // such as "Figure 2"
	Subject string // what it shows
	Section string // the heading of the notebook section that shows it
	// NoResult says why the item holds nothing to reproduce, as a sketch does not. It is "" for a result.
	NoResult string
}

// Study is a group of claims that share a calculation.
type Study struct {
	Name string
	Run  func(*Ledger)
}

// Chapter is all that the ledger holds on one paper.
type Chapter struct {
	Paper
	Items   []Item // in the order of the report
	Studies []Study
}

// Sample is how much one study simulated.
type Sample struct {
	ID          string `json:"id"`
	Paper       string `json:"paper"`
	Simulations int    `json:"simulations"` // 0 if the study does not depend on the seed
	Records     int    `json:"records"`     // in all of them together
}

// Run runs one study of a paper, and judges its claims.
func Run(ctx context.Context, paper string, study Study, seed uint64, quick bool) ([]*Claim, Sample) {
	l := &Ledger{ctx: ctx, paper: paper, id: paper + "/" + study.Name, seed: seed, quick: quick}
	l.write(study)

	claims := Map(l.checks, (*Check).finish)
	return claims, Sample{ID: l.id, Paper: paper, Simulations: l.simulations, Records: l.records}
}

// write runs the study. One that cannot finish keeps the claims that have comparisons, and adds a failed one.
func (l *Ledger) write(study Study) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}

		l.checks = slices.DeleteFunc(l.checks, func(c *Check) bool { return len(c.claim.comparisons) == 0 })
		l.Theory("finished", "The study runs to its end").Because(fmt.Sprint(cause))
	}()
	study.Run(l)
}
