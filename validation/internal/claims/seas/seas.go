// Package seas holds the claims on spectra, crossing seas and design waves, which go beyond the five papers.
package seas

import (
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:   "seas",
			Name:  "Spectra and design waves",
			Title: "Further spectra, crossing seas and design waves, checked against other programs and simulation",
			Limits: "The spectra, the North Atlantic table and the most likely waves are compared with values that " +
				"other people's programs gave once, and not with the text of any standard. A second-order design " +
				"wave is a linear one with its bound waves, which is checked only against Stokes's wave.",
			Extension: true,
		},
		Studies: []ledger.Study{
			{Name: "spectra", Run: spectra},
			{Name: "north-atlantic", Run: northAtlantic},
			{Name: "crossing-linear", Run: crossingLinear},
			{Name: "crossing-conditional", Run: crossingConditional},
			{Name: "crossing-slams", Run: crossingSlams},
			{Name: "crossing-waves", Run: crossingWaves},
			{Name: "crossing-cumulants", Run: crossingCumulants},
			{Name: "crossing-second-order", Run: crossingSecondOrder},
			{Name: "likely-waves", Run: likelyWaves},
			{Name: "picked-waves", Run: pickedWaves},
			{Name: "random-waves", Run: randomWaves},
		},
	}
}

// The sections of the report.
var (
	spectraItem  = ledger.Item{Section: "Spectra"}
	crossingItem = ledger.Item{Section: "Crossing seas"}
	designItem   = ledger.Item{Section: "Design waves"}
)

// system returns a JONSWAP sea with 1% trimmed off each end. It travels to the given degrees.
func system(hs, tp, degrees float64, spreading spectrum.Spreading, depth float64) wave.Sea {
	return wave.Sea{
		Spectrum:  spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01),
		Spreading: spreading,
		Direction: wave.Degrees(degrees),
		Depth:     depth,
	}
}
