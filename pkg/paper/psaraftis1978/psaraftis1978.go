// Package psaraftis1978 holds the set-ups and printed numbers of H. N. Psaraftis, "Some New Aspects
// of Slamming Probability Theory", Journal of Ship Research (1978).
//
// Its case is the SS Wolverine State, Voyage 288, Interval 58. The paper gives neither the ship's RAOs
// nor the draught at the slamming station, so [Hull] and [Keel] are stand-ins.
package psaraftis1978

import (
	"math"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The printed set-up and results (Appendix, and the captions of Figures 1 and 2).
const (
	Length      = 151.18 // between perpendiculars, m
	StationX    = 69.49  // of the pressure transducer, m forward of amidships
	Speed       = 1.03   // in head seas, m/s
	Threshold   = 3.57   // v0, m/s
	PitchPeriod = 7.2    // t*, natural, in calm water, s
	Rate        = 0.032  // λ from Equation 1, slams per second

	Slams     = 43     // detected on board
	Duration  = 1210.0 // of the measurement, s
	FirstSlam = 75.6   // s after its start
)

// StandIn names what the paper omits, for a note under each figure.
const StandIn = "Stand-in: closed-form RAOs of Jensen et al. (2004) for the paper's unprinted ones"

const seaPeak = 0.725 // rad/s

// bretschneider is cut, as all the paper's integrals are, at seven times the sea's peak frequency.
func bretschneider(hs, peak float64) spectrum.Spectrum {
	return spectrum.Band(spectrum.Bretschneider(hs, 2*math.Pi/peak), 0, 7*seaPeak)
}

// Sea returns the sea and swell of Figures 1 to 3. The swell is not rescaled after its cut.
func Sea() wave.Sea {
	swell := spectrum.Band(bretschneider(9.27, 0.567), 0.378, 0.685)
	return wave.Sea{Spectrum: spectrum.Sum(bretschneider(6.59, seaPeak), swell), Depth: wave.Deep}
}

// Figure4Sea returns the two-parameter spectrum of Figure 4.
func Figure4Sea() wave.Sea { return wave.Sea{Spectrum: bretschneider(8.53, seaPeak), Depth: wave.Deep} }

// Hull returns the stand-in for the ship. Its breadth is that of the C4 class, its block coefficient is
// assumed, and its draught gives the printed pitch period, t* = 2π√(2D/g). Nothing in it is fitted to a result.
func Hull() ship.Jensen {
	return ship.Jensen{Length: Length, Breadth: 21.79, Draught: 6.44, Block: 0.61}
}

// KeelAt returns the keel at the slamming station for a draught k there, in m.
func KeelAt(draught float64) wave.Point {
	station := ship.Station{Ship: Hull(), X: StationX}
	return station.Ride(wave.Point{Level: -draught, Speed: Speed, Heading: math.Pi})
}

// Keel returns the keel at the draught for which Equation 1 gives the printed [Rate] in [Sea].
// That is the one fitted number: it is not the ship's draught, and the rate's agreement proves nothing.
func Keel() (wave.Point, error) {
	awash, err := slam.New(Sea(), KeelAt(0), Threshold)
	if err != nil {
		return wave.Point{}, err
	}

	// The rate falls with the draught as exp(−k²/2m₀).
	draught := awash.MotionStdDev * math.Sqrt(2*math.Log(awash.Rate/Rate))
	return KeelAt(draught), nil
}

// Case is a draught k at the slamming station, in m, and a threshold velocity v0, in m/s.
type Case struct{ Draught, Threshold float64 }

// Figure4Cases returns stand-ins for the values of Figure 4, which the text does not give. The thresholds
// are none, the paper's own, and the one that it quotes from Aertssen.
func Figure4Cases() []Case {
	return []Case{{4, Threshold}, {6, Threshold}, {8, Threshold}, {4, 0}, {6, 0}, {4, 5.486}, {6, 5.486}}
}

// Intervals returns the 42 times between slams, in s, that were measured on board by J. W. Wheaton et al.,
// "Analysis of Slamming Data From the S.S. Wolverine State", Ship Structure Committee (1970), page 9.
// They stand column by column as Psaraftis lists them; their order in time is not stated.
func Intervals() []float64 {
	return []float64{
		11.4, 8.0, 39.1, 28.9, 8.2, 41.2, 41.4, 9.5, 15.5, 30.5, 20.0, 16.0, 36.0, 7.5,
		8.0, 25.0, 66.5, 21.0, 62.0, 45.5, 8.5, 8.0, 8.5, 127.5, 15.0, 90.0, 7.5, 31.5,
		8.5, 79.5, 51.0, 9.0, 8.0, 8.0, 10.0, 7.0, 55.0, 10.0, 14.0, 7.0, 9.0, 10.0,
	}
}
