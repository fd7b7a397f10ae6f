package simulate_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

func TestSlamsFollowTheExactResults(t *testing.T) {
	sea := trimmedSea(4)
	keel := wave.Point{Level: -1.5}
	slams, err := slam.New(sea, keel, 0.5)
	require.NoError(t, err)
	memory, err := slams.Memory(t.Context())
	require.NoError(t, err)
	runs, err := simulate.Slams(t.Context(), sea, keel, simulate.Options{Records: 300, Seed: 1},
		simulate.SlamSetup{Threshold: 0.5, Bins: simulate.Bins{Low: 8, High: 12, Count: 16}, Within: 12, Exposure: 300})
	require.NoError(t, err)
	assert.Empty(t, runs.Warnings)
	assertWithinNoise(t, slams.Rate, runs.Rate)
	assertWithinNoise(t, slams.CrossingRate, runs.CrossingRate)
	assertWithinNoise(t, memory.CountVariance(300), runs.CountVariance)
	for i, centre := range runs.Intensity.Centres() {
		assertWithinNoise(t, memory.Intensity(centre), runs.Intensity.Density[i], "at %g s", centre)
	}
	assert.InDelta(t, runs.Intervals.CDF[16].Value, runs.P2.Value, 1e-12)
	assert.Less(t, runs.P3.Value, runs.P2.Value)
}

func TestIntervalsLongerThanARecordAreNotLost(t *testing.T) {
	sea := trimmedSea(4)
	keel := wave.Point{Level: -3}
	long, err := simulate.Slams(t.Context(), sea, keel, simulate.Options{Records: 100, Duration: 1e5, Seed: 2},
		simulate.SlamSetup{})
	require.NoError(t, err)
	short, err := simulate.Slams(t.Context(), sea, keel, simulate.Options{Records: 10_000, Duration: 1000, Seed: 3},
		simulate.SlamSetup{})
	require.NoError(t, err)
	require.Less(t, short.Rate.Value*short.Duration, 1.5, "many short records have no slam")
	for _, pair := range [][2]simulate.Estimate{{long.IntervalMean, short.IntervalMean},
		{long.IntervalStdDev, short.IntervalStdDev}} {
		assert.InDelta(t, pair[0].Value, pair[1].Value, 4*math.Hypot(pair[0].StdErr, pair[1].StdErr))
	}
}

func TestSlamsThatCannotBeSeen(t *testing.T) {
	options := simulate.Options{Records: 4, Duration: 2000}
	for _, sea := range []wave.Sea{trimmedSea(4), {Spectrum: bretschneiderTo3().Spectrum, Depth: 20}} {
		runs, err := simulate.Slams(t.Context(), sea, wave.Point{Level: -20}, options, simulate.SlamSetup{})
		require.NoError(t, err)
		assert.Zero(t, runs.IntervalMean)
		assert.Contains(t, runs.Warnings[0], "held 0 slams")
	}
	for want, setup := range map[string]simulate.SlamSetup{
		"at least twice as long": {Exposure: 1500}, "threshold velocity is NaN": {Threshold: math.NaN()},
		"give 1 to": {Bins: simulate.Bins{High: 5}},
	} {
		_, err := simulate.Slams(t.Context(), trimmedSea(4), wave.Point{}, options, setup)
		assert.ErrorContains(t, err, want)
	}
}
