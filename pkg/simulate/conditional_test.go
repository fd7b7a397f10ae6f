package simulate_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func valueAt(variable wave.Variable, instant int) simulate.Measure {
	return simulate.Measure{Of: func(record simulate.Series) (float64, error) {
		return must.Get(record.Values(variable))[instant], nil
	}}
}

func TestConditionalRecordsCrossAtTimeZero(t *testing.T) {
	c := hascoet2020.OnShip(hascoet2020.StandInShip())[0]
	c.Point.Level = -15 // once in the age of the universe
	for _, down := range []bool{false, true} {
		window := simulate.Window{Before: 0.3, After: 0.25, Step: 0.1, Threshold: 2, Down: down}
		records, err := simulate.NewConditional(t.Context(), c.Sea, c.Point, window, c.Point.RelativeMotion(),
			c.Point.RelativeVelocity(), wave.EtaY)
		require.NoError(t, err)
		assert.InDeltaSlice(t, []float64{-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3}, records.Times(), 1e-15)
		for i := range 50 {
			r := records.Record(1, i)
			motion := must.Get(r.Values(c.Point.RelativeMotion()))
			velocity := must.Get(r.Values(c.Point.RelativeVelocity()))
			assert.InDelta(t, -15, motion[3], 1e-12)
			assert.Greater(t, math.Abs(velocity[3]), 2.0)
			assert.Equal(t, down, velocity[3] < 0)
			assert.InDelta(t, motion[6]-motion[4], 0.1/3*(velocity[4]+4*velocity[5]+velocity[6]), 1e-5,
				"the velocity integrates to the motion")
			assert.Zero(t, slices.Max(must.Get(r.Values(wave.EtaY))))
		}
	}
}

// A variable some time from the crossing is itself a variable, so the exact law is known.
func TestConditionalLawsAwayFromTheCrossing(t *testing.T) {
	c := hascoet2020.OnShip(hascoet2020.StandInShip())[0]
	c.Sea.Spreading = spectrum.CosN(2)
	c.Point.Speed = 6
	c.Point.Heading = wave.Degrees(150)
	variables := []wave.Variable{c.Pitch, wave.EtaY}
	records, err := simulate.NewConditional(t.Context(), c.Sea, c.Point, simulate.Window{Before: 2, After: 3, Step: 1},
		variables...)
	require.NoError(t, err)
	samples, err := records.Samples(t.Context(), simulate.Options{Records: 20000, Seed: 1}, valueAt(c.Pitch, 0),
		valueAt(wave.EtaY, 5))
	require.NoError(t, err)
	theory, err := gaussian.Upcrossing(c.Sea, c.Point)
	require.NoError(t, err)
	for i, time := range []float64{-2, 3} {
		law, err := theory.Law(wave.Func("later", "", func(w wave.Component) complex128 {
			sin, cos := math.Sincos(w.Encounter * time)
			return variables[i].Transfer(w) * complex(cos, sin)
		}))
		require.NoError(t, err)
		assert.InDelta(t, 0, samples[i].Mean.Z(law.Mean()), 4)
		assert.InDelta(t, 0, samples[i].StdDev.Z(law.StdDev()), 4)
		decile, err := samples[i].Histogram.Quantile(0.9)
		require.NoError(t, err)
		assert.InDelta(t, 0, decile.Z(law.Quantile(0.9)), 4)
		assert.InEpsilon(t, math.Sqrt(0.09/20000)/law.Prob(decile.Value), decile.StdErr, 0.25)
	}
}

func TestConditionalSamplesAreThoseOfRecord(t *testing.T) {
	c := hascoet2020.Fixed()
	records, err := simulate.NewConditional(t.Context(), c.Sea, c.Point, simulate.Window{}, wave.WT)
	require.NoError(t, err)
	constant := simulate.Measure{Of: func(simulate.Series) (float64, error) { return 0, nil }}
	samples, err := records.Samples(t.Context(), simulate.Options{Records: 2, Seed: 5}, valueAt(wave.WT, 0), constant)
	require.NoError(t, err)
	first := must.Get(records.Record(5, 0).Values(wave.WT))
	second := must.Get(records.Record(5, 1).Values(wave.WT))
	assert.InDelta(t, (first[0]+second[0])/2, samples[0].Mean.Value, 1e-12)
	assert.Zero(t, samples[1].Mean)
}

func TestConditionalIntervalsHaveTheMeanOfRice(t *testing.T) {
	c := hascoet2020.Fixed()
	c.Point.Level = 0.3
	setup := simulate.IntervalSetup{Threshold: 0.2, Bins: simulate.Bins{High: 60, Count: 240}}
	h := must.Get(simulate.ConditionalIntervals(t.Context(), c.Sea, c.Point, simulate.Options{Records: 10000, Seed: 1},
		setup)).Intervals
	theory, err := gaussian.Upcrossing(c.Sea, c.Point)
	require.NoError(t, err)
	var mean, square float64
	for i, centre := range h.Centres() {
		mean += centre * h.Density[i].Value / 4
		square += centre * centre * h.Density[i].Value / 4
	}
	rate := theory.Rate * math.Exp(-0.02/(theory.VelocityStdDev*theory.VelocityStdDev))
	assert.InDelta(t, 1/rate, mean, 4*math.Sqrt((square-mean*mean)/10000))
}

func TestConditionalRefusals(t *testing.T) {
	c := hascoet2020.Fixed()
	options := simulate.Options{Records: 10}
	prepare := func(s spectrum.Spectrum, window simulate.Window, variables ...wave.Variable) error {
		_, err := simulate.NewConditional(t.Context(), wave.Sea{Spectrum: s, Depth: wave.Deep}, c.Point, window,
			variables...)
		return err
	}
	records, err := simulate.NewConditional(t.Context(), c.Sea, c.Point, simulate.Window{After: 1}, wave.WT)
	require.NoError(t, err)
	sample := func(options simulate.Options, measures ...simulate.Measure) error {
		_, err := records.Samples(t.Context(), options, measures...)
		return err
	}
	_, noBins := simulate.ConditionalIntervals(t.Context(), c.Sea, c.Point, options, simulate.IntervalSetup{})
	_, outside := simulate.Histogram{}.Quantile(0.5)
	for want, err := range map[string]error{
		"spectrum is missing": prepare(nil, simulate.Window{}, wave.W),
		"upper cut":           prepare(c.Uncut, simulate.Window{}, wave.W),
		"calm":                prepare(spectrum.Band(spectrum.Bretschneider(0, 10), 0.3, 2), simulate.Window{}, wave.W),
		"no variable":         prepare(c.Sea.Spectrum, simulate.Window{}),
		"variable is nil":     prepare(c.Sea.Spectrum, simulate.Window{}, nil),
		"crossing is NaN s":   prepare(c.Sea.Spectrum, simulate.Window{After: math.NaN()}, wave.W),
		"velocity is -1 m/s":  prepare(c.Sea.Spectrum, simulate.Window{Threshold: -1}, wave.W),
		"GB of memory":        prepare(c.Sea.Spectrum, simulate.Window{After: 1, Step: 1e-300}, wave.W),
		"long records":        prepare(c.Sea.Spectrum, simulate.Window{After: 5000}, wave.W),
		"no measure":          sample(options),
		"has no function":     sample(options, simulate.Measure{}),
		"measure 1 is NaN": sample(options,
			simulate.Measure{Of: func(simulate.Series) (float64, error) { return math.NaN(), nil }}),
		"measure 1: no good": sample(options,
			simulate.Measure{Of: func(simulate.Series) (float64, error) { return 0, errors.New("no good") }}),
		"window sets it": sample(simulate.Options{Records: 10, Duration: 5}, valueAt(wave.WT, 0)),
		"records is 0":   sample(simulate.Options{}, valueAt(wave.WT, 0)),
		"has 0 bins":     noBins,
		"wider bins":     outside,
	} {
		assert.ErrorContains(t, err, want)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = simulate.NewConditional(cancelled, c.Sea, c.Point, simulate.Window{After: 100}, wave.W)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestConditionalWarnsOfTooFewDirections(t *testing.T) {
	sea := hascoet2020.Fixed().Sea
	point := wave.Point{Speed: 20}
	sea.Spreading = spectrum.CosN(2)
	assert.Empty(t, must.Get(simulate.NewConditional(t.Context(), sea, point, simulate.Window{After: 5},
		wave.Eta)).Warnings)
	long := must.Get(simulate.NewConditional(t.Context(), sea, point, simulate.Window{After: 150, Step: 50}, wave.Eta))
	require.Len(t, long.Warnings, 1)
	assert.Contains(t, long.Warnings[0], "directions")
}
