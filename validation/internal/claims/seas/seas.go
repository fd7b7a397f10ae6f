// Package seas holds the claims on spectra and design waves, which go beyond the five papers.
package seas

import "github.com/upcross/upcross/validation/internal/ledger"

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:       "seas",
			Name:      "Spectra and design waves",
			Title:     "Further spectra and design waves, checked against simulation and closed forms",
			Extension: true,
		},
		Studies: []ledger.Study{},
	}
}
