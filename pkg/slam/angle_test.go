package slam_test

import (
	"fmt"
	"log"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Only some of the slams meet the surface nearly flat.
func ExampleProcess_RateWithin() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(6, 9), 0.01, 0.01), Depth: wave.Deep}
	bow := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	keel := bow.Ride(wave.Point{Level: -4, Speed: 5, Heading: math.Pi})
	slams, err := slam.New(sea, keel, slam.OchiThreshold(100))
	if err != nil {
		log.Fatal(err)
	}

	angle := slam.KeelAngle(keel.Heading, bow.Motion(ship.Pitch))
	flat, err := slams.RateWithin(angle, wave.Degrees(5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f slams an hour, of which %.1f within 5°\n", 3600*slams.Rate, 3600*flat)
	// Output: 119.3 slams an hour, of which 27.5 within 5°
}

func angleSea(hs float64) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(hs, 9), 0.3, 2), Depth: wave.Deep}
}

func TestRateWithinIsTheIntegralOfTheJointLaw(t *testing.T) {
	const threshold = 1.5
	bow := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	for _, heading := range []float64{0.3, math.Pi} {
		keel := bow.Ride(wave.Point{Level: -2, Speed: 3, Heading: heading})
		angle := slam.KeelAngle(heading, bow.Motion(ship.Pitch))
		slams, err := slam.New(angleSea(6), keel, threshold)
		require.NoError(t, err)
		entries, err := gaussian.Upcrossing(angleSea(6), keel)
		require.NoError(t, err)
		joint, err := entries.Joint(keel.RelativeVelocity(), angle)
		require.NoError(t, err)

		for _, limit := range []float64{0, 0.02, 0.1, 1.5} {
			aboveLower, err := joint.Survival(threshold, -limit)
			require.NoError(t, err)
			aboveUpper, err := joint.Survival(threshold, limit)
			require.NoError(t, err)

			rate, err := slams.RateWithin(angle, limit)
			require.NoError(t, err)
			assert.InDelta(t, aboveLower-aboveUpper, rate/slams.CrossingRate, 2e-4)
		}
	}
}

func TestRateWithinTakesAnglesWithNoScatterOfTheirOwn(t *testing.T) {
	slams, err := slam.New(angleSea(6), wave.Point{}, 0.5)
	require.NoError(t, err)
	faster, err := slam.New(angleSea(6), wave.Point{}, 1)
	require.NoError(t, err)

	// This angle passes its limit at 1 m/s exactly.
	rate, err := slams.RateWithin(wave.Combine("angle", "rad", wave.Term{Weight: -0.1, Variable: wave.W}), 0.1)
	require.NoError(t, err)
	assert.InEpsilon(t, slams.Rate-faster.Rate, rate, 1e-9)

	// Along long crests the surface is level.
	rate, err = slams.RateWithin(slam.KeelAngle(math.Pi/2, nil), 0.01)
	require.NoError(t, err)
	assert.InEpsilon(t, slams.Rate, rate, 1e-9)
}

func TestRateWithinRefusesBadInput(t *testing.T) {
	calm, err := slam.New(angleSea(0), wave.Point{}, 0)
	require.NoError(t, err)
	rate, err := calm.RateWithin(wave.EtaX, 0.1)
	require.NoError(t, err)
	assert.Zero(t, rate)

	for _, limit := range []float64{-0.1, 5, math.NaN()} {
		_, err = calm.RateWithin(wave.EtaX, limit)
		assert.ErrorContains(t, err, "the limit of the keel's angle")
	}
	_, err = calm.RateWithin(nil, 0.1)
	assert.ErrorContains(t, err, "nil")

	slams, err := slam.New(angleSea(6), wave.Point{}, 0)
	require.NoError(t, err)
	_, err = slams.RateWithin(slam.KeelAngle(math.NaN(), nil), 0.1)
	assert.Error(t, err)
}
