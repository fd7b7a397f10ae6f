// Package ships holds the claims on second-order waves met by a ship, which go beyond the five papers.
package ships

import "github.com/upcross/upcross/validation/internal/ledger"

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:       "ships",
			Name:      "Second order on a ship",
			Title:     "Second-order waves met by a moving ship, checked against simulation",
			Extension: true,
		},
		Studies: []ledger.Study{},
	}
}
