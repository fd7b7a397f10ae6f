package simulate_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Troughs reach −Hs in the paper's steepest sea about once in four days, where its approximation is negative.
func ExampleLineSampledUpcrossings() {
	sea := hascoet2022.Configurations()[3].Sea()
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 100, Seed: 1}}
	lines, _ := simulate.LineSampledUpcrossings(context.Background(), sea, wave.Point{}, []float64{-6, 6}, options)
	fmt.Printf("%.0e and %.1e Hz\n", lines.Levels[0].Rate.Value, lines.Levels[1].Rate.Value)
	// Output: 3e-06 and 1.5e-04 Hz
}

func lineOptions(records int) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{Options: simulate.Options{Records: records, Seed: 1}, Directions: 3}
}

func TestLineSamplingOfALowSeaIsGaussian(t *testing.T) {
	sea := hascoet2022.Configuration{Hs: 1e-4, DepthFactor: 2}.Sea()
	sea.Spreading = nil
	point := wave.Point{Level: 1e-4, Speed: 4, Heading: 0.5}
	options := lineOptions(60)
	w := simulate.Observable{Variable: wave.W, Thresholds: []float64{-2e-5},
		Paired: &simulate.Observable{Variable: wave.U}}
	lines, err := simulate.LineSampledDowncrossings(t.Context(), sea, point, nil, options, w, wave.V, wave.Eta)
	require.NoError(t, err)
	theory, err := gaussian.Downcrossing(sea, point)
	require.NoError(t, err)
	law, err := theory.Law(wave.W)
	require.NoError(t, err)
	got, err := lines.Levels[0].Sample(w)
	require.NoError(t, err)
	for _, z := range []float64{lines.Levels[0].Rate.Z(theory.Rate), got.Mean.Z(law.Mean()), got.StdDev.Z(law.StdDev()),
		got.Exceedance[0].Z(law.Survival(-2e-5))} {
		assert.Less(t, math.Abs(z), 4.0)
	}
	assert.NotEmpty(t, got.Joint.Density)
	for v, want := range map[wave.Kinematic]float64{wave.V: 0, wave.Eta: 1e-4} {
		constant, err := lines.Levels[0].Sample(v)
		require.NoError(t, err)
		assert.InDelta(t, want, constant.Mean.Value, 1e-15)
		assert.Zero(t, constant.StdDev.Value)
	}
}

type lineCache map[string][]byte

func (c lineCache) Load(key string) ([]byte, bool)       { value, ok := c[key]; return value, ok }
func (c lineCache) Store(key string, value []byte) error { c[key] = value; return nil }

func TestLineSamplingDependsOnTheProblemAndNotTheWorkers(t *testing.T) {
	sea := hascoet2022.Configurations()[3].Sea()
	options := lineOptions(4)
	cache := lineCache{}
	run := func(point wave.Point, v wave.Variable) *simulate.SecondOrderCrossings {
		lines, err := simulate.LineSampledUpcrossings(t.Context(), sea, point, nil, options, v)
		require.NoError(t, err)
		return lines
	}
	first := run(wave.Point{}, wave.W)
	options.Workers, options.Cache = 1, cache
	assert.Equal(t, first, run(wave.Point{}, wave.W))
	assert.Equal(t, first, run(wave.Point{}, wave.W))
	run(wave.Point{Speed: 1}, wave.W)
	run(wave.Point{}, wave.U)
	_, err := simulate.LineSampledDowncrossings(t.Context(), sea, wave.Point{}, nil, options, wave.W)
	require.NoError(t, err)
	assert.Len(t, cache, 4)
}

func TestLineSamplingWithNoCrossings(t *testing.T) {
	sea := hascoet2022.Configurations()[3].Sea()
	calm := wave.Sea{Spectrum: spectrum.Band(spectrum.JONSWAP{Tp: 10, Gamma: 1}, 0.3, 2), Depth: wave.Deep}
	for _, s := range []wave.Sea{sea, calm} {
		lines, err := simulate.LineSampledUpcrossings(t.Context(), s, wave.Point{}, []float64{-1e300, 1e3},
			lineOptions(2), wave.U)
		require.NoError(t, err)
		for _, level := range lines.Levels {
			assert.Zero(t, level.Rate)
			_, err = level.Sample(wave.U)
			assert.ErrorContains(t, err, "no crossing")
			_, err = level.Sample(wave.W)
			assert.ErrorContains(t, err, "not simulated")
		}
	}
}

func TestLineSamplingRefusals(t *testing.T) {
	sea := hascoet2022.Configurations()[3].Sea()
	refusal := func(point wave.Point, options simulate.SecondOrderOptions, v wave.Variable) error {
		_, err := simulate.LineSampledUpcrossings(t.Context(), sea, point, nil, options, v)
		return err
	}
	many := lineOptions(2)
	many.Directions = 65
	assert.ErrorContains(t, refusal(wave.Point{Motion: wave.Eta}, lineOptions(2), wave.W),
		"does not vary at first order")
	assert.ErrorContains(t, refusal(wave.Point{}, lineOptions(2), wave.QuadraticFunc("x", "m", nil, nil)),
		"no quadratic transfer function")
	assert.ErrorContains(t, refusal(wave.Point{}, lineOptions(2), simulate.Observable{}), "nil")
	assert.ErrorContains(t, refusal(wave.Point{Level: math.NaN()}, lineOptions(2), wave.W), "level")
	assert.ErrorContains(t, refusal(wave.Point{}, lineOptions(1), wave.W), "records")
	assert.ErrorContains(t, refusal(wave.Point{}, many, wave.W), "at most 64")
}

// BenchmarkLineSampling gives both rates at ±Hs in the paper's steepest sea, and reports the larger relative standard
// error.
func BenchmarkLineSampling(b *testing.B) {
	options := lineOptions(1000)
	options.Directions = 0
	for b.Loop() {
		lines, err := simulate.LineSampledUpcrossings(b.Context(), hascoet2022.Configurations()[3].Sea(), wave.Point{},
			[]float64{-6, 6}, options)
		require.NoError(b, err)
		rate, stdErr := lines.Rates()
		b.ReportMetric(100*max(stdErr[0]/rate[0], stdErr[1]/rate[1]), "%error")
	}
}
