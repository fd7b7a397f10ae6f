package validation

import (
	"slices"

	"github.com/upcross/upcross/validation/internal/claims/aberg2008"
	"github.com/upcross/upcross/validation/internal/claims/design"
	"github.com/upcross/upcross/validation/internal/claims/foundations"
	"github.com/upcross/upcross/validation/internal/claims/hascoet2020"
	"github.com/upcross/upcross/validation/internal/claims/hascoet2021"
	"github.com/upcross/upcross/validation/internal/claims/hascoet2022"
	"github.com/upcross/upcross/validation/internal/claims/psaraftis1978"
	"github.com/upcross/upcross/validation/internal/claims/seas"
	"github.com/upcross/upcross/validation/internal/claims/ships"
	"github.com/upcross/upcross/validation/internal/ledger"
)

type (
	// Paper is one part of the ledger.
	Paper = ledger.Paper
	// Item is a figure, a table, a printed number or a passage of a paper.
	Item = ledger.Item
	// Kind is what sort of thing an item is.
	Kind = ledger.Kind
)

// The kinds of item.
const (
	Figure  = ledger.Figure
	Table   = ledger.Table
	Number  = ledger.Number  // printed in the text or in a caption
	Passage = ledger.Passage // an equation or a remark
)

func chapters() []ledger.Chapter {
	all := []ledger.Chapter{
		foundations.Chapter(),
		psaraftis1978.Chapter(),
		aberg2008.Chapter(),
		hascoet2020.Chapter(),
		hascoet2021.Chapter(),
		hascoet2022.Chapter(),
		design.Chapter(),
		seas.Chapter(),
		ships.Chapter(),
	}
	return slices.DeleteFunc(all, func(c ledger.Chapter) bool { return len(c.Studies) == 0 })
}

// Papers returns the parts in order: the checks of what all the papers share, the papers, and our own extensions.
func Papers() []Paper {
	return ledger.Map(chapters(), func(c ledger.Chapter) Paper { return c.Paper })
}

// Items returns what the ledger tests in the paper with the given key, figures and printed numbers first.
func Items(key string) []Item {
	all := chapters()
	i := slices.IndexFunc(all, func(c ledger.Chapter) bool { return c.Key == key })
	if i < 0 {
		return nil
	}
	return all[i].Items
}
