// Package slam gives how often a ship slams and how its slams cluster, in one sea (Psaraftis 1978)
// and over a climate of many. Deck wetness, keel emergence and propeller racing are the same calculation.
//
// [New] starts the work on one sea, and [Over] and [Sweep] that on a [Climate].
//
// A slam is an entry of a point into the water, that is an up-crossing of its level by its relative motion,
// at a relative velocity of at least a threshold. The keel at a draught of k m has the level −k.
// The sea is linear, and may be short-crested and met at any heading. Equation numbers are Psaraftis's.
package slam

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/wave"
)

// OchiThreshold returns Ochi's threshold velocity 0.093 √(gL) in m/s, for a length between perpendiculars in m.
// It is his 12 ft/s for a ship of 520 ft, scaled by Froude's law and rounded as is customary.
//
// A length that is not above 0, as RAOs that state none have, gives NaN. Every function that takes a threshold
// refuses that, where a threshold of 0 would count every entry as a slam.
func OchiThreshold(length float64) float64 {
	if !(length > 0) {
		return math.NaN()
	}
	return 0.093 * math.Sqrt(wave.Gravity*length)
}

// Rates says how often a point slams in one sea. In a calm sea all are 0.
type Rates struct {
	Rate           float64 // λ, slams per second (Equation 1)
	CrossingRate   float64 // entries per second at any velocity; as many as there are emergences
	Probability    float64 // slams per mean period, λT̄: Ochi's probability of slamming
	MeanPeriod     float64 // T̄, of the relative motion, s (Equation 17)
	MotionStdDev   float64 // of the relative motion, m
	VelocityStdDev float64 // of the relative velocity, m/s
}

func newRates(motionStdDev, velocityStdDev, level, threshold float64) Rates {
	if motionStdDev == 0 || velocityStdDev == 0 {
		return Rates{}
	}

	r := Rates{MotionStdDev: motionStdDev, VelocityStdDev: velocityStdDev}
	r.MeanPeriod = 2 * math.Pi * motionStdDev / velocityStdDev
	r.CrossingRate = gaussian.Rice(motionStdDev, velocityStdDev, level)
	r.Rate = r.above(threshold)
	r.Probability = r.Rate * r.MeanPeriod
	return r
}

// above is the entries per second faster than velocity, whose law at an entry is Rayleigh's.
func (r Rates) above(velocity float64) float64 {
	if r.CrossingRate == 0 {
		return 0
	}
	ratio := velocity / r.VelocityStdDev
	return r.CrossingRate * math.Exp(-ratio*ratio/2)
}

// Velocity returns the speed of entry, in m/s, that is exceeded on average once in an exposure in s.
// It is 0 if no more than one entry is expected.
func (r Rates) Velocity(exposure float64) float64 {
	if entries := r.CrossingRate * exposure; entries > 1 {
		return r.VelocityStdDev * math.Sqrt(2*math.Log(entries))
	}
	return 0
}

// Process is the slams of one point in one sea.
type Process struct {
	Rates

	sea       wave.Sea
	point     wave.Point
	threshold float64
	grid      *seagrid.Grid // resolves the relative motion and velocity, which is costly for a ship
}

// New returns the slams of a point that enters the water at threshold m/s or faster.
// With a threshold of 0 every entry counts.
func New(sea wave.Sea, point wave.Point, threshold float64) (*Process, error) {
	if err := checkThreshold(threshold); err != nil {
		return nil, err
	}
	grid, err := seagrid.New(sea, point, point.RelativeMotion(), point.RelativeVelocity())
	if err != nil {
		return nil, err
	}
	motion := math.Sqrt(grid.Covariance.At(0, 0))
	velocity := math.Sqrt(grid.Covariance.At(1, 1))
	rates := newRates(motion, velocity, point.Level, threshold)
	return &Process{Rates: rates, sea: sea, point: point, threshold: threshold, grid: grid}, nil
}

func checkThreshold(threshold float64) error {
	if math.IsNaN(threshold) {
		return errors.New("the threshold velocity is NaN: give 0 m/s or more, and for Ochi's a ship's length above 0")
	}
	return check.AtLeast("the threshold velocity", threshold, "m/s", 0)
}

// Wetness returns the times at which the water rises over a deck, whose level is its freeboard.
func Wetness(sea wave.Sea, deck wave.Point) (*Process, error) {
	if deck.Level < 0 {
		return nil, fmt.Errorf("the deck's level is %g m, under water: "+
			"give its freeboard, which is positive", deck.Level)
	}
	return New(sea, deck, 0)
}

// Emergence returns the times at which a keel leaves the water. A linear sea is
// the same run backwards, so these have the statistics of the keel's entries.
func Emergence(sea wave.Sea, keel wave.Point) (*Process, error) {
	if keel.Level > 0 {
		return nil, fmt.Errorf("the level is %g m, above the water: give minus the depth under it", keel.Level)
	}
	return New(sea, keel, 0)
}

// Racing returns the times at which a quarter of a propeller's diameter, in m, leaves the water.
// For another share, give [Emergence] the level that must emerge.
func Racing(sea wave.Sea, shaft wave.Point, diameter float64) (*Process, error) {
	if err := check.Positive("the propeller's diameter", diameter, "m"); err != nil {
		return nil, err
	}

	shaft.Level += diameter / 4
	if shaft.Level > 0 {
		return nil, fmt.Errorf("a quarter of the propeller is out of calm water by %g m: "+
			"give the shaft's level as minus its depth", shaft.Level)
	}
	return New(sea, shaft, 0)
}

// PoissonCount returns the probability of exactly count slams in a duration in s,
// if slams had no memory (Equation 2). They do have: see [Memory.CountVariance].
func (r Rates) PoissonCount(count int, duration float64) float64 {
	mean := r.Rate * max(duration, 0)
	if count == 0 {
		return math.Exp(-mean)
	}
	if count < 0 || mean == 0 {
		return 0
	}
	logFactorial, _ := math.Lgamma(float64(count) + 1)
	return math.Exp(float64(count)*math.Log(mean) - mean - logFactorial)
}
