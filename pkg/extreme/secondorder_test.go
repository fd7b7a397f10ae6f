package extreme_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

var foredeck = ship.Station{Ship: ship.Jensen{Length: 175, Breadth: 25, Draught: 9.5, Block: 0.57}, X: 60}.
	Ride(wave.Point{Level: 7, Speed: 5, Heading: math.Pi})

func longCrested(hs, tp float64) wave.Sea {
	return wave.Sea{Spectrum: jonswap(hs, tp), Depth: wave.Deep}
}

func squaredSpeeds(point wave.Point) extreme.Load {
	sum := func(x []float64) float64 { return x[0]*x[0] + x[1]*x[1] }
	return loadOf(sum, point.RelativeVelocity(), wave.AtSurface(wave.U))
}

func secondOrderLoads(t *testing.T, climate extreme.Climate, point wave.Point, seed uint64) *extreme.Result {
	t.Helper()
	options := extreme.Options{Exposure: threeHours, Probabilities: []float64{1e-8}, SecondOrder: true, Seed: seed}
	r, err := extreme.Loads(t.Context(), climate, point, squaredSpeeds(point), options)
	require.NoError(t, err)
	return r
}

func assertAgree(t *testing.T, want, got probability.Estimate) {
	t.Helper()
	assert.InDelta(t, want.Value, got.Value, 4.5*math.Hypot(want.StdErr, got.StdErr))
}

func TestASmallSecondOrderSeaIsLinear(t *testing.T) {
	point := foredeck
	point.Level = 0.004
	r := secondOrderLoads(t, extreme.OneSea(longCrested(0.008, 10)), point, 1)
	assertAgree(t, r.Linear.Events, r.Events)
	assertAgree(t, r.Linear.Once, r.Once)
	assertAgree(t, r.Linear.AtProbability[0].Estimate, r.AtProbability[0].Estimate)
}

// There the quadratic part of the speed of entry makes the rare loads, and the sample has to find it.
func TestARareLoadOnAShipUnderWayConverges(t *testing.T) {
	sea := extreme.OneSea(longCrested(7, 10))
	first := secondOrderLoads(t, sea, foredeck, 1)
	second := secondOrderLoads(t, sea, foredeck, 2)

	rare := first.AtProbability[0].Estimate
	assert.False(t, first.Doubts.Has(warning.Unconverged))
	assert.Less(t, rare.StdErr, 0.005*rare.Value)
	assertAgree(t, rare, second.AtProbability[0].Estimate)
}

func TestAScaledSecondOrderSeaIsTheSeaOfThatHeight(t *testing.T) {
	scaled := extreme.OneSea(longCrested(1, 10))
	scaled.States[0].Scale = 7
	want := secondOrderLoads(t, extreme.OneSea(longCrested(7, 10)), foredeck, 1)
	got := secondOrderLoads(t, scaled, foredeck, 2)
	assertAgree(t, want.Events, got.Events)
	assertAgree(t, want.Once, got.Once)
	assert.Greater(t, got.Once.Value, 1.1*got.Linear.Once.Value)
}

func TestCrestsAndEntriesCountTheSameWettings(t *testing.T) {
	sea := extreme.OneSea(longCrested(7, 10))
	options := extreme.Options{Exposure: threeHours, SecondOrder: true}
	crests, err := extreme.Peaks(t.Context(), sea, foredeck, foredeck.RelativeMotion(), options)
	require.NoError(t, err)
	assertAgree(t, secondOrderLoads(t, sea, foredeck, 1).Events, crests.Exceedances(foredeck.Level))
}

func TestAHullsOwnMotionHasNoSecondOrderPart(t *testing.T) {
	options := extreme.Options{Exposure: threeHours, SecondOrder: true}
	r, err := extreme.Peaks(t.Context(), extreme.OneSea(longCrested(7, 10)), foredeck, foredeck.Motion, options)
	require.NoError(t, err)
	assert.True(t, r.Doubts.Has(warning.NoEffect))
	assert.Zero(t, r.Once.StdErr)
}

func TestASecondOrderLoadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := extreme.Options{Exposure: threeHours, SecondOrder: true, Progress: func(int, int) { cancel() }}
	_, err := extreme.Loads(ctx, extreme.OneSea(longCrested(7, 10)), foredeck, squaredSpeeds(foredeck), options)
	assert.ErrorIs(t, err, context.Canceled)
}
