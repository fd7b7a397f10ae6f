// Package ships holds the claims on second-order waves met by a ship, which go beyond the five papers.
package ships

import (
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:       "ships",
			Name:      "Second order on a ship",
			Title:     "Second-order waves met by a moving ship, checked against simulation",
			Extension: true,
		},
		Studies: []ledger.Study{
			{Name: "double-sum", Run: doubleSum},
			{Name: "still-hull", Run: stillHull},
			{Name: "small-sea", Run: smallSea},
			{Name: "lagging-hull", Run: laggingHull},
			{Name: "surface", Run: surface},
		},
	}
}

// noItem is for claims that concern no paper.
var noItem ledger.Item

const (
	proposal = "Hascoët (2022), section 6"

	peakPeriod = 10 // s
	// directions are few, so that the double sum is quick. The methods that a claim compares use the same ones.
	directions = 3
)

// shortCrested returns a sea with cos² spreading, of a height and a depth in m.
func shortCrested(hs, depth float64) wave.Sea {
	jonswap := spectrum.JONSWAP{Hs: hs, Tp: peakPeriod, Gamma: 3.3}
	return wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: depth}
}

// obliqueCourse is a point that meets the waves on its bow at 12 knots, at a level in m.
func obliqueCourse(level float64) wave.Point {
	return wave.Point{Level: level, Speed: wave.Knots(12), Heading: wave.Degrees(135)}
}

// shipsSide is that point, carried by a ship of 100 m. It is near midships, where second order changes most.
func shipsSide(level float64) wave.Point {
	hull := ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}
	return ship.Station{Ship: hull, X: 10}.Ride(obliqueCourse(level))
}

// heaving is a ship that only heaves, with the given RAO.
type heaving func(wave.Component) complex128

func (h heaving) Response(c wave.Component) ship.Response      { return ship.Response{ship.Heave: h(c)} }
func (heaving) Check(wave.Sea, wave.Point, ...ship.Mode) error { return nil }

// options size one simulation on the chapter's directions.
func options(l *ledger.Ledger, fullRecords, quickRecords int) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{Options: l.Options(fullRecords, quickRecords), Directions: directions}
}
