package simulate_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func firstValue(values []float64) (float64, error) { return values[0], nil }

func TestEntryLoadsAreThoseOfTheCountedCrossings(t *testing.T) {
	point := wave.Point{Level: 1}
	options := simulate.Options{Records: 40, Seed: 3}
	w := simulate.Observable{Variable: wave.W, Thresholds: []float64{1.5}}
	counted, err := simulate.Upcrossings(t.Context(), trimmedSea(4), point, options, w)
	require.NoError(t, err)
	events, err := simulate.EntryLoads(t.Context(), trimmedSea(4), point, simulate.EventOptions{Options: options},
		firstValue, wave.W)
	require.NoError(t, err)

	sample := sampleOf(t, counted, wave.W)
	assert.Equal(t, counted.Count, events.Count)
	assert.InEpsilon(t, counted.Rate.StdErr, events.Rate.StdErr, 1e-6)
	assert.InEpsilon(t, sample.Mean.Value, events.Equivalent(1).Value, 1e-5)
	assert.InEpsilon(t, sample.Exceedance[0].Value*counted.Rate.Value, events.RateAbove(1.5).Value, 1e-6)
	assert.InDelta(t, 1.5, events.Exceeded(sample.Exceedance[0].Value).Value, 0.005)

	assert.True(t, math.IsNaN(events.Exceeded(1e-6).Value), "no value is extrapolated")
	assert.True(t, math.IsNaN(events.Fractile(0.9, events.Duration).Value), "only four records pass it")
}

func TestPeaksAreTheHighestPointsOfTheRecords(t *testing.T) {
	options := simulate.EventOptions{Options: simulate.Options{Records: 2, Seed: 3}}
	peaks, err := simulate.Peaks(t.Context(), trimmedSea(4), wave.Point{}, options, wave.Eta)
	require.NoError(t, err)

	// So high up, no crest has two humps.
	const level = 2.5
	counted, err := simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{Level: level}, options.Options)
	require.NoError(t, err)
	require.Greater(t, counted.Count, 50)
	assert.InEpsilon(t, counted.Rate.Value, peaks.RateAbove(level).Value, 1e-9)
}

func TestASimulationOfEventsRefusesBadInput(t *testing.T) {
	two := simulate.EventOptions{Options: simulate.Options{Records: 2}}
	for words, load := range map[string]func([]float64) (float64, error){
		"is nil":   nil,
		"NaN":      func([]float64) (float64, error) { return math.NaN(), nil },
		"my fault": func([]float64) (float64, error) { return 0, errors.New("my fault") },
		"range":    func(values []float64) (float64, error) { return values[1], nil },
	} {
		_, err := simulate.EntryLoads(t.Context(), trimmedSea(4), wave.Point{}, two, load, wave.W)
		assert.ErrorContains(t, err, words)
	}

	_, err := simulate.Peaks(t.Context(), trimmedSea(4), wave.Point{}, two, nil)
	assert.ErrorContains(t, err, "is nil")
	_, err = simulate.Peaks(t.Context(), trimmedSea(4), wave.Point{}, simulate.EventOptions{}, wave.Eta)
	assert.ErrorContains(t, err, "Options.Records")
}
