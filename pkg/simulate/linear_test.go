package simulate_test

import (
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func trimmedSea(hs float64) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
}

func spreadSea(hs, depth float64) wave.Sea {
	sea := trimmedSea(hs)
	sea.Spreading = spectrum.CosN(2)
	sea.Depth = depth
	return sea
}

func bretschneiderTo3() wave.Sea {
	return wave.Sea{Spectrum: spectrum.Band(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 1}, 0, 3), Depth: wave.Deep}
}

var headingIntoWaves = wave.Point{Level: 1, Speed: 5, Heading: math.Pi}

func sampleOf(t *testing.T, c *simulate.Crossings, v wave.Variable) *simulate.Sample {
	t.Helper()
	sample, err := c.Sample(v)
	require.NoError(t, err)
	return sample
}

func assertWithinNoise(t *testing.T, want float64, got simulate.Estimate, what ...any) {
	t.Helper()
	assert.InDelta(t, want, got.Value, 4*got.StdErr, what...)
}

func TestHeadSeasInFiniteDepthMatchReferenceValues(t *testing.T) {
	runs, err := simulate.Upcrossings(t.Context(), spreadSea(4, 30), headingIntoWaves,
		simulate.Options{Records: 1000, Seed: 1},
		simulate.Observable{Variable: wave.W, Thresholds: []float64{1}}, wave.U, wave.EtaX)
	require.NoError(t, err)
	assert.Equal(t, 1e4, runs.Duration)
	assert.Empty(t, runs.Warnings)
	assertWithinNoise(t, 0.1038166376, runs.Rate)
	assert.InEpsilon(t, runs.Rate.Value*1e7, runs.Count, 1e-12)
	for v, want := range map[wave.Kinematic][2]float64{
		wave.W: {0.94892487, 0.50266716}, wave.U: {0.68264743, 0.20779718}, wave.EtaX: {-0.07982045, 0.04479095},
	} {
		sample := sampleOf(t, runs, v)
		assertWithinNoise(t, want[0], sample.Mean, "mean of %s", v)
		assertWithinNoise(t, want[1], sample.StdDev, "deviation of %s", v)
		cdf := sample.Histogram.CDF
		assert.Greater(t, cdf[len(cdf)-1].Value-cdf[0].Value, 0.99999, "the default bins hold %s", v)
	}
	assertWithinNoise(t, 0.41979222, sampleOf(t, runs, wave.W).Exceedance[0])
}

func TestDowncrossingsMirrorUpcrossings(t *testing.T) {
	options, point := simulate.Options{Records: 100, Seed: 2}, wave.Point{Level: 1}
	up, err := simulate.Upcrossings(t.Context(), trimmedSea(4), point, options, wave.W)
	require.NoError(t, err)
	down, err := simulate.Downcrossings(t.Context(), trimmedSea(4), point, options, wave.W)
	require.NoError(t, err)
	assert.Equal(t, up.Count, down.Count, "a periodic record comes down as often as it goes up")
	rayleighMean := 0.302991 * 4 * (2 * math.Pi / 10) * math.Sqrt(math.Pi/2)
	assertWithinNoise(t, rayleighMean, sampleOf(t, up, wave.W).Mean)
	assertWithinNoise(t, -rayleighMean, sampleOf(t, down, wave.W).Mean)
}

func TestFollowingSeasWithZeroEncounterFrequency(t *testing.T) {
	runs, err := simulate.Upcrossings(t.Context(), bretschneiderTo3(), wave.Point{Speed: 10},
		simulate.Options{Records: 200, Seed: 3}, wave.W)
	require.NoError(t, err)
	assert.InDelta(t, 1/13.85, runs.Rate.Value, 4*runs.Rate.StdErr+0.005/13.85/13.85)
}

func TestAmplitudesAreRandom(t *testing.T) {
	// The count's variance over its mean follows from the two-point Rice formula. Fixed amplitudes would give 0.24.
	const records = 2000
	runs, err := simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{Level: 1},
		simulate.Options{Records: records, Seed: 4})
	require.NoError(t, err)
	count := runs.Rate.Scaled(runs.Duration)
	dispersion := count.StdErr * count.StdErr * records / count.Value
	assert.InEpsilon(t, 0.41414, dispersion, 4*math.Sqrt(2.0/records))
}

func TestConfidenceIntervalsCoverTheTruth(t *testing.T) {
	const seeds = 200
	sea := bretschneiderTo3()
	point := wave.Point{Level: 1}
	theory, err := gaussian.Upcrossing(sea, point)
	require.NoError(t, err)
	covered := 0
	for seed := range uint64(seeds) {
		runs, err := simulate.Upcrossings(t.Context(), sea, point,
			simulate.Options{Records: 100, Duration: 1000, Seed: seed})
		require.NoError(t, err)
		if math.Abs(runs.Rate.Z(theory.Rate)) < 1.984 { // Student's t with 99 degrees of freedom
			covered++
		}
	}
	assert.InDelta(t, 0.95*seeds, covered, 3*math.Sqrt(0.95*0.05*seeds))
}

func TestLinearResultsDoNotDependOnWorkers(t *testing.T) {
	run := func(workers int, seed uint64) *simulate.Crossings {
		runs, err := simulate.Upcrossings(t.Context(), spreadSea(4, 30), headingIntoWaves,
			simulate.Options{Records: 37, Duration: 2000, Seed: seed, Workers: workers},
			simulate.Observable{Variable: wave.U, Paired: &simulate.Observable{Variable: wave.V}}, wave.W)
		require.NoError(t, err)
		return runs
	}
	one := run(1, 5)
	assert.Equal(t, one, run(5, 5))
	assert.NotEqual(t, one.Rate, run(1, 6).Rate)

	joint := sampleOf(t, one, wave.U).Joint
	mass := 0.0
	for _, cell := range slices.Concat(joint.Density...) {
		area := (joint.X.High - joint.X.Low) * (joint.Y.High - joint.Y.Low)
		mass += cell.Value * area / float64(joint.X.Count*joint.Y.Count)
	}
	assert.InDelta(t, 1, mass, 1e-9)
}

func TestLinearSimulationStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	finished := 0
	options := simulate.Options{Records: 1e6, Workers: 2, Progress: func(done, _ int) {
		if finished = done; done == 3 {
			cancel()
		}
	}}
	_, err := simulate.Upcrossings(ctx, trimmedSea(4), wave.Point{}, options)
	require.ErrorIs(t, err, context.Canceled)
	assert.LessOrEqual(t, finished, 5)
	_, err = simulate.TimeSeries(ctx, trimmedSea(4), wave.Point{}, simulate.RecordOptions{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestLinearMemoryDoesNotGrowWithRecords(t *testing.T) {
	live := func(records int) (bytes uint64) {
		options := simulate.Options{Records: records, Workers: 1, Progress: func(done, total int) {
			if done == total {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				bytes = stats.HeapAlloc
			}
		}}
		_, err := simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{}, options, wave.W, wave.U)
		require.NoError(t, err)
		return bytes
	}
	assert.Less(t, live(2000), live(20)+1<<20, "keeping the crossings would take 20 MB")
}

func TestLevelsThatAreNeverCrossed(t *testing.T) {
	riding := wave.Point{Motion: wave.Eta}
	for name, c := range map[string]struct {
		sea   wave.Sea
		point wave.Point
	}{
		"a calm sea":      {spreadSea(0, 30), wave.Point{Speed: 5}},
		"a calm sea's up": {trimmedSea(0), wave.Point{Level: 1}},
		"far above":       {trimmedSea(4), wave.Point{Level: 1e200}},
		"riding the wave": {trimmedSea(4), riding},
	} {
		runs, err := simulate.Upcrossings(t.Context(), c.sea, c.point, simulate.Options{Records: 2}, wave.W)
		require.NoError(t, err, name)
		assert.Equal(t, simulate.Estimate{}, runs.Rate, name)
		_, err = runs.Sample(wave.W)
		assert.ErrorContains(t, err, "no crossing", name)
	}
}

func TestConstantsAtCrossingsHaveNoSpread(t *testing.T) {
	for _, level := range []float64{0, 1} {
		runs, err := simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{Level: level},
			simulate.Options{Records: 4}, wave.Eta, wave.V)
		require.NoError(t, err)
		for v, want := range map[wave.Kinematic]float64{wave.Eta: level, wave.V: 0} {
			sample := sampleOf(t, runs, v)
			assert.InDelta(t, want, sample.Mean.Value, 1e-6)
			assert.Zero(t, sample.StdDev)
			assert.Zero(t, sample.Skewness)
		}
	}
}

func TestResultsScaleWithTheSea(t *testing.T) {
	run := func(hs float64) (int, float64) {
		runs, err := simulate.Upcrossings(t.Context(), trimmedSea(hs), wave.Point{Level: hs / 4},
			simulate.Options{Records: 4}, wave.U)
		require.NoError(t, err)
		return runs.Count, sampleOf(t, runs, wave.U).StdDev.Value / hs
	}
	count, deviation := run(4)
	for _, hs := range []float64{4e-12, 40} {
		scaledCount, scaledDeviation := run(hs)
		assert.Equal(t, count, scaledCount)
		assert.InEpsilon(t, deviation, scaledDeviation, 1e-6)
	}
}

func TestLinearRefusals(t *testing.T) {
	sea := trimmedSea(4)
	two := simulate.Options{Records: 2}
	uncut := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 1}, Depth: wave.Deep}
	for want, c := range map[string]struct {
		sea       wave.Sea
		options   simulate.Options
		variables []wave.Variable
	}{
		"no upper cut":                   {uncut, two, nil},
		"spectrum is missing":            {wave.Sea{}, two, nil},
		"records is 0":                   {sea, simulate.Options{}, nil},
		"duration is -1 s":               {sea, simulate.Options{Records: 2, Duration: -1}, nil},
		"duration is NaN":                {sea, simulate.Options{Records: 2, Duration: math.NaN()}, nil},
		"records of 1e+10 s":             {sea, simulate.Options{Records: 2, Duration: 1e10}, nil},
		"GB of memory":                   {sea, simulate.Options{Records: 2, Duration: 1e300}, nil},
		"give a longer Options.Duration": {sea, simulate.Options{Records: 2, Duration: 1}, nil},
		"variable is nil":                {sea, two, []wave.Variable{simulate.Observable{}}},
		"is nil": {sea, two,
			[]wave.Variable{simulate.Observable{Variable: wave.W, Paired: &simulate.Observable{}}}},
		`named "w"`: {sea, two, []wave.Variable{wave.W, wave.W}},
		"has 0 bins": {sea, two,
			[]wave.Variable{simulate.Observable{Variable: wave.W, Bins: simulate.Bins{High: 1}}}},
	} {
		_, err := simulate.Upcrossings(t.Context(), c.sea, wave.Point{}, c.options, c.variables...)
		assert.ErrorContains(t, err, want)
	}
	runs, err := simulate.Upcrossings(t.Context(), sea, wave.Point{}, simulate.Options{Records: 2, Duration: 50},
		wave.W)
	require.NoError(t, err)
	assert.Len(t, runs.Warnings, 1)
	_, err = runs.Sample(wave.U)
	assert.ErrorContains(t, err, "u was not simulated")
	_, err = simulate.TimeSeries(t.Context(), sea, wave.Point{}, simulate.RecordOptions{Step: 1e-9})
	assert.ErrorContains(t, err, "GB of memory")
}

type memoryCache map[string][]byte

func (c memoryCache) Load(key string) ([]byte, bool) { return c[key], c[key] != nil }

func (c memoryCache) Store(key string, value []byte) error {
	c[key] = value
	return nil
}

func TestLinearCacheTellsProblemsApart(t *testing.T) {
	cache, ran := memoryCache{}, 0
	options := simulate.Options{Records: 2, Duration: 1000, Cache: cache,
		Progress: func(done, _ int) { ran += min(done, 1) }}
	bins := simulate.Bins{Low: -1, High: 1, Count: 4}
	all := func() (results []*simulate.Crossings) {
		for _, v := range []wave.Variable{wave.W, wave.UT} {
			for _, speed := range []float64{0, 1} {
				up, err := simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{Speed: speed}, options,
					simulate.Observable{Variable: v, Bins: bins})
				require.NoError(t, err)
				down, err := simulate.Downcrossings(t.Context(), trimmedSea(4), wave.Point{Speed: speed}, options,
					simulate.Observable{Variable: v, Bins: bins})
				require.NoError(t, err)
				results = append(results, up, down)
			}
		}
		return results
	}
	assert.Equal(t, all(), all())
	assert.Len(t, cache, 8)
	assert.Equal(t, 8*options.Records, ran)
}

func valuesOf(t *testing.T, s simulate.Series, v wave.Variable) []float64 {
	t.Helper()
	values, err := s.Values(v)
	require.NoError(t, err)
	return values
}

func TestTimeSeriesAreTheRecordsThatAreCounted(t *testing.T) {
	sea := spreadSea(4, 30)
	count := 0
	for index := range 2 {
		options := simulate.RecordOptions{Duration: 1000, Step: 0.01, Seed: 7, Index: index}
		record, err := simulate.TimeSeries(t.Context(), sea, headingIntoWaves, options, wave.Eta, wave.EtaT)
		require.NoError(t, err)
		require.Len(t, record.Times, 100_000)
		count += len(record.Upcrossings.Times)
		eta := valuesOf(t, record.Series, wave.Eta)
		slopes := valuesOf(t, record.Upcrossings, wave.EtaT)
		for i, time := range record.Upcrossings.Times {
			before := eta[int(time/0.01)]
			after := eta[(int(time/0.01)+1)%len(eta)]
			assert.True(t, before <= 1+1e-6 && after > 1-1e-6, "at %g s", time)
			assert.InDelta(t, (after-before)/0.01, slopes[i], 0.05)
		}
		assert.Negative(t, slices.Max(valuesOf(t, record.Downcrossings, wave.EtaT)))
	}
	runs, err := simulate.Upcrossings(t.Context(), sea, headingIntoWaves,
		simulate.Options{Records: 2, Duration: 1000, Seed: 7}, wave.Eta, wave.EtaT)
	require.NoError(t, err)
	assert.Equal(t, runs.Count, count)
}

func TestAShortTimeSeriesIsCutFromALongerOne(t *testing.T) {
	short, err := simulate.TimeSeries(t.Context(), trimmedSea(4), wave.Point{},
		simulate.RecordOptions{Duration: 30, Step: 1})
	require.NoError(t, err)
	long, err := simulate.TimeSeries(t.Context(), trimmedSea(4), wave.Point{},
		simulate.RecordOptions{Duration: 1000, Step: 1})
	require.NoError(t, err)
	assert.Equal(t, valuesOf(t, long.Series, wave.Eta)[:30], valuesOf(t, short.Series, wave.Eta))
	assert.Less(t, slices.Max(short.Upcrossings.Times), 30.0)
}

func TestARecordFromACoarseSpectrumDoesNotRepeat(t *testing.T) {
	var omega, density []float64
	for i := range 32 {
		omega = append(omega, 2*math.Pi*(1.0/30+float64(i)*(0.5-1.0/30)/31))
		density = append(density, spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 1}.Density(omega[i]))
	}
	sea := wave.Sea{Spectrum: spectrum.Table(omega, density), Depth: wave.Deep}
	record, err := simulate.TimeSeries(t.Context(), sea, wave.Point{},
		simulate.RecordOptions{Duration: 3 * 3600, Step: 1})
	require.NoError(t, err)
	eta := valuesOf(t, record.Series, wave.Eta)
	for lag := 30; lag <= len(eta)/2; lag++ {
		require.Less(t, math.Abs(stat.Correlation(eta[lag:], eta[:len(eta)-lag], nil)), 0.25, "lag %d s", lag)
	}
}

// BenchmarkUnderWay is Figure 2 with cos² spreading, in head seas at a third of the speed of the peak's waves.
func BenchmarkUnderWay(b *testing.B) {
	sea := trimmedSea(4)
	sea.Spreading = spectrum.CosN(2)
	point := wave.Point{Level: 1, Speed: 5.2, Heading: math.Pi}
	options := simulate.Options{Records: max(b.N, 2), Duration: 1e5, Workers: 1}
	_, err := simulate.Upcrossings(b.Context(), sea, point, options, wave.W, wave.WT, wave.U, wave.UT, wave.EtaX)
	require.NoError(b, err)
}

func BenchmarkFigure2(b *testing.B) {
	options := simulate.Options{Records: max(b.N, 2), Duration: 1e5, Workers: 1}
	_, err := simulate.Upcrossings(b.Context(), trimmedSea(4), wave.Point{Level: 1}, options, wave.W, wave.WT, wave.U,
		wave.UT, wave.EtaX)
	require.NoError(b, err)
}
