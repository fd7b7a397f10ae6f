package ship

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// longestShip is longer, in m, than any ship that has been built.
const longestShip = 500

// checkOnHull warns of a station that lies further from the origin than reach times the ship's length.
func (s Station) checkOnHull(doubts *warning.List, length, reach float64) {
	distance := math.Hypot(s.X, s.Y)
	if distance <= reach*length {
		return
	}
	doubts.Addf(warning.OffHull,
		"the station is %.4g m from the RAOs' origin, beyond the ends of a ship %.4g m long: check its position",
		distance, length)
}

// checkOnHullOfUnknownLength warns of a station that no ship with these RAOs could reach.
func (t *Table) checkOnHullOfUnknownLength(doubts *warning.List, s Station) {
	distance := math.Hypot(s.X, s.Y)
	longest := t.greatestLength()
	switch {
	case math.Abs(s.X) > longest:
		doubts.Addf(warning.OffHull, "the station is %.4g m from the RAOs' origin, beyond the ends of the ship, "+
			"which pitches like one under %.3g m long: check its position", distance, longest)
	case distance > longestShip:
		doubts.Addf(warning.OffHull,
			"the station is %.4g m from the RAOs' origin, beyond the ends of any ship: check its position", distance)
	}
}

// greatestLength returns the most, in m, that the ship's length can be, or +Inf if the table does not show it.
//
// The moment that waves along a hull exert on it falls to zero at kL = 9, where tan(kL/2) = kL/2.
// A ship whose pitch is still half the slope at the wavenumber k is therefore shorter than 9/k.
func (t *Table) greatestLength() float64 {
	const (
		firstZero = 9
		nearAxis  = 0.85 // the cosine of a little over 30°
	)

	longest := 0.0
	for i, angle := range t.angles {
		cos := math.Abs(math.Cos(angle))
		if cos < nearAxis {
			continue
		}
		along := t.lastSlopeFollowed(t.row(t.slowest(), i), cos)
		if along == 0 {
			return math.Inf(1)
		}
		longest = max(longest, firstZero/along)
	}
	return cmp.Or(longest, math.Inf(1))
}

// lastSlopeFollowed returns the wavenumber along the hull, in rad/m, up to which pitch is at least half the slope.
// It returns 0 unless the row starts near the slope and falls below half of it.
func (t *Table) lastSlopeFollowed(row []Response, cos float64) float64 {
	followed := 0.0
	for i, omega := range t.omega {
		along := cos * wave.Wavenumber(omega, cmp.Or(t.Depth, wave.Deep))
		ratio := cmplx.Abs(row[i][Pitch]) / along
		if ratio < 0.5 || i == 0 && ratio > 2 {
			return followed
		}
		followed = along
	}
	return 0
}
