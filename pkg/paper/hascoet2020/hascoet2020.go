// Package hascoet2020 holds the set-ups and printed numbers of R. Hascoët, M. Prevosto, N. Raillard, N. Jacques
// and A. Tassin (2020), "Stochastic prediction of wave impact kinematics and loads for ship appendages",
// 17èmes Journées de l'Hydrodynamique.
//
// The paper states no cut of its spectra. That of Hascoët et al. (2021), 1% of the variance off each end, stands in.
// It prints neither its RAOs nor the equations of its load model, so [StandInShip] and entry.Wagner stand in for them.
package hascoet2020

import (
	"math"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Case is a point in a long-crested, deep sea, with the impact rate that the paper prints for it.
type Case struct {
	Name        string
	Uncut       spectrum.JONSWAP // the spectrum as the paper states it
	Sea         wave.Sea         // with the spectrum cut
	Point       wave.Point
	Pitch       wave.Variable // δθ, rad, bow down; nil off the ship
	PrintedRate float64       // Hz, to two digits
}

func newCase(name string, hs, tp, level, printedRate float64) Case {
	uncut := spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}
	return Case{
		Name:        name,
		Uncut:       uncut,
		PrintedRate: printedRate,
		Sea:         wave.Sea{Spectrum: spectrum.Trim(uncut, 0.01, 0.01), Depth: wave.Deep},
		Point:       wave.Point{Level: level, Heading: math.Pi},
	}
}

// Fixed returns the point at rest of Figures 2 and 3: 1 m above a sea of Hs 4 m and Tp 10 s.
func Fixed() Case { return newCase("fixed", 4, 10, 1, 0.073) }

// StandInShip returns an ordinary hull of the paper's length, 100 m. Nothing in it was fitted to the paper's results.
func StandInShip() ship.Jensen { return ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7} }

// InPhaseShip returns [StandInShip] without its phase lag. Jensen et al. (2004) give only the amplitudes of the
// motions, so the two ships are two readings of the same formulas. This one comes nearer to the printed rates.
func InPhaseShip() ship.Jensen {
	hull := StandInShip()
	hull.InPhase = true
	return hull
}

// OnShip returns the points P1, P2 and P3 of Figure 3: the bow, midship and stern of a ship at rest in head seas.
func OnShip(hull ship.Ship) []Case {
	place := func(name string, x, printedRate float64) Case {
		station := ship.Station{Ship: hull, X: x}
		c := Fixed()
		c.Name = name
		c.Point = station.Ride(c.Point)
		c.Pitch = station.Motion(ship.Pitch)
		c.PrintedRate = printedRate
		return c
	}
	return []Case{place("bow", 50, 0.079), place("midship", 0, 0.056), place("stern", -50, 0.079)}
}

// Tank returns the lowest point of the foil of Figure 4: 0.10 m above a sea of Hs 0.27 m and Tp 3 s.
// Its γ of 3.3 is assumed.
func Tank() Case { return newCase("tank", 0.27, 3, 0.10, 0.13) }

// Foil returns the NACA 0028 section of Figures 1 and 4. Its nose faces the waves, so its slope is wave.EtaX.
func Foil() entry.NACA { return entry.NACA{Thickness: 0.28, Chord: 0.15} }
