// Package design holds the claims on design values, which go beyond the five papers.
package design

import "github.com/upcross/upcross/validation/internal/ledger"

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:       "design",
			Name:      "Design values",
			Title:     "Extremes and return values, checked against simulation and closed forms",
			Extension: true,
		},
		Studies: []ledger.Study{},
	}
}
