// Package foundations holds the claims on what theory and simulation share: spectra, transfer functions and ships.
// A mistake there would move both alike, so these are checked against physics and closed forms.
package foundations

import (
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:   "foundations",
			Name:  "Foundations",
			Title: "What theory and simulation share, checked against physics and closed forms",
		},
		Studies: []ledger.Study{
			{Name: "spectra", Run: spectra},
			{Name: "linear-waves", Run: linearWaves},
			{Name: "ship-stand-in", Run: standInShips},
			{Name: "ship-files", Run: shipFiles},
			{Name: "climate", Run: climate},
			{Name: "standard-errors", Run: standardErrors},
		},
	}
}

// noItem is for claims that concern no paper.
var noItem ledger.Item
