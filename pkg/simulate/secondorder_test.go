package simulate_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func eightDirections(records int, seed uint64) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{Options: simulate.Options{Records: records, Seed: seed}, Directions: 8}
}

func TestASteepSeaMatchesReferenceValues(t *testing.T) {
	runs, err := simulate.SecondOrderUpcrossings(t.Context(), spreadSea(6, wave.Deep), wave.Point{},
		[]float64{-3, 0, 3, 4.5}, eightDirections(1000, 1), wave.W, wave.U, wave.EtaX)
	require.NoError(t, err)
	assert.InDelta(t, 10240.0/3, runs.Levels[0].Duration, 1e-6)
	// The references have errors of their own: 0.1% on rates, and a quarter of ours on moments.
	for i, want := range []float64{1.194e-2, 1.227e-1, 2.009e-2, 2.455e-3} {
		rate := runs.Levels[i].Rate
		assert.InDelta(t, want, rate.Value, 4*math.Hypot(rate.StdErr, 1e-3*want))
	}
	for v, want := range map[wave.Kinematic][3]float64{
		wave.W: {1.1620, 0.6750, 0.527}, wave.U: {1.6975, 0.2478, 0.204}, wave.EtaX: {-0.13807, 0.08708, -0.569},
	} {
		sample := sampleOf(t, runs.Levels[2], v)
		for i, got := range []simulate.Estimate{sample.Mean, sample.StdDev, sample.Skewness} {
			assert.InDelta(t, want[i], got.Value, 4*math.Hypot(1, 0.25)*got.StdErr, "moment %d of %s", i+1, v)
		}
	}
}

func TestSimulatedCumulantsMatchReferenceValues(t *testing.T) {
	c, err := simulate.SecondOrderCumulants(t.Context(), spreadSea(1, 10.471729), wave.Point{}, eightDirections(400, 2),
		wave.Eta, wave.EtaT, wave.U, wave.EtaX)
	require.NoError(t, err)
	for want, got := range map[float64]simulate.Estimate{
		0:          must.Get(c.Mean(wave.Eta)),
		0.06159525: must.Get(c.Covariance(wave.Eta, wave.Eta)),
		0.05519486: must.Get(c.Covariance(wave.U, wave.U)),
		0.975100:   must.Get(c.Correlation(wave.U, wave.Eta)),
		0.116666:   must.Get(c.Coskewness(wave.Eta, wave.Eta, wave.Eta)),
		-0.134351:  must.Get(c.Coskewness(wave.EtaX, wave.Eta, wave.EtaT)),
	} {
		assertWithinNoise(t, want, got, "%v", want)
		assert.Less(t, got.StdErr, 2e-3)
	}
	_, err = c.Correlation(wave.Eta, wave.W)
	assert.ErrorContains(t, err, "w was not simulated")
}

func TestALowSeaUnderWayIsGaussian(t *testing.T) {
	sea := spreadSea(0.001, 30)
	for _, heading := range []float64{0, 2} {
		point := wave.Point{Level: 0.00025, Speed: 11, Heading: heading}
		theory, err := gaussian.Downcrossing(sea, point)
		require.NoError(t, err)
		law, err := theory.Law(wave.EtaX)
		require.NoError(t, err)
		runs, err := simulate.SecondOrderDowncrossings(t.Context(), sea, point, nil, eightDirections(200, 3), wave.EtaX)
		require.NoError(t, err)
		assertWithinNoise(t, theory.Rate, runs.Levels[0].Rate)
		assertWithinNoise(t, law.Mean(), sampleOf(t, runs.Levels[0], wave.EtaX).Mean)
	}
}

func TestSecondOrderDependsOnNeitherWorkersNorTheCache(t *testing.T) {
	options := eightDirections(13, 4)
	cache := memoryCache{}
	options.Directions, options.Duration = 4, 600
	run := func() *simulate.SecondOrderCrossings {
		runs, err := simulate.SecondOrderUpcrossings(t.Context(), spreadSea(3, 20), wave.Point{}, []float64{0, 1},
			options, wave.U)
		require.NoError(t, err)
		return runs
	}
	options.Workers = 1
	first := run()
	options.Workers, options.Cache = 3, cache
	assert.Equal(t, first, run())
	options.RankTolerance = 0.1
	assert.NotEqual(t, first, run())
	options.RankTolerance = 0
	options.Progress = func(int, int) { t.Error("a cached simulation ran again") }
	assert.Equal(t, first, run())
}

func TestSecondOrderTimeSeries(t *testing.T) {
	sea := spreadSea(6, wave.Deep)
	options := simulate.SecondOrderRecordOptions{RecordOptions: simulate.RecordOptions{Duration: 300, Seed: 5},
		Directions: 4}
	fast, err := simulate.SecondOrderTimeSeries(t.Context(), sea, wave.Point{}, options, wave.U, wave.Eta)
	require.NoError(t, err)
	options.DoubleSum = true
	exact, err := simulate.SecondOrderTimeSeries(t.Context(), sea, wave.Point{}, options)
	require.NoError(t, err)
	eta := valuesOf(t, exact.Series, wave.Eta)
	miss := floats.Distance(valuesOf(t, fast.Series, wave.Eta), eta, 2) / floats.Norm(eta, 2)
	assert.Greater(t, miss, 1e-5)
	assert.Less(t, miss, 0.002)
}

func TestSecondOrderInACalmSea(t *testing.T) {
	runs, err := simulate.SecondOrderUpcrossings(t.Context(), spreadSea(0, 30), wave.Point{}, nil,
		simulate.SecondOrderOptions{Options: simulate.Options{Records: 2}}, wave.W)
	require.NoError(t, err)
	assert.Zero(t, runs.Levels[0].Rate)
	c, err := simulate.SecondOrderCumulants(t.Context(), spreadSea(0, 30), wave.Point{}, eightDirections(2, 0))
	require.NoError(t, err)
	_, err = c.Correlation(wave.Eta, wave.Eta)
	assert.ErrorContains(t, err, "does not vary")
}

func TestSecondOrderRefusals(t *testing.T) {
	type change = func(*wave.Point, *simulate.SecondOrderOptions, *wave.Variable)
	for want, alter := range map[string]change{
		"does not vary at first order": func(p *wave.Point, _ *simulate.SecondOrderOptions, _ *wave.Variable) {
			p.Motion = wave.Eta
		},
		"a variable is nil": func(_ *wave.Point, _ *simulate.SecondOrderOptions, v *wave.Variable) {
			*v = wave.AtSurface(nil)
		},
		"rank tolerance is -1": func(_ *wave.Point, o *simulate.SecondOrderOptions, _ *wave.Variable) {
			o.RankTolerance = -1
		},
		"records of 1e+10 s": func(_ *wave.Point, o *simulate.SecondOrderOptions, _ *wave.Variable) {
			o.Duration = 1e10
		},
		"give a longer Options.Duration": func(_ *wave.Point, o *simulate.SecondOrderOptions, _ *wave.Variable) {
			o.Duration = 2
		},
		"in 360 directions": func(_ *wave.Point, o *simulate.SecondOrderOptions, _ *wave.Variable) {
			o.Directions, o.RankTolerance = 360, 1e-4
		},
		"the double sum over": func(_ *wave.Point, o *simulate.SecondOrderOptions, _ *wave.Variable) {
			o.DoubleSum, o.Duration = true, 1e4
		},
	} {
		point := wave.Point{}
		options := eightDirections(2, 0)
		v := wave.Variable(wave.W)
		alter(&point, &options, &v)
		_, err := simulate.SecondOrderUpcrossings(t.Context(), spreadSea(4, 30), point, nil, options, v)
		assert.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := simulate.SecondOrderUpcrossings(ctx, spreadSea(4, 30), wave.Point{}, nil, eightDirections(2, 0))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkConfiguration4(b *testing.B) {
	options := eightDirections(max(b.N, 2), 1)
	options.Workers = 1
	_, err := simulate.SecondOrderUpcrossings(b.Context(), spreadSea(6, wave.Deep), wave.Point{},
		floats.Span(make([]float64, 9), -6, 6), options, wave.W, wave.U, wave.EtaX)
	require.NoError(b, err)
}
