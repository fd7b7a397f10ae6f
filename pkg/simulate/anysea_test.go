package simulate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// awkwardProblem mixes the cases that trouble a simulator. The sea is so low that it is linear at second order too.
func awkwardProblem(rng *rand.Rand) (wave.Sea, wave.Point, []wave.Variable) {
	const hs = 1e-4
	jonswap := spectrum.JONSWAP{Hs: hs, Tp: oneOf(rng, 4, 10, 17.0), Gamma: oneOf(rng, 1, 3.3, 20)}
	peak := 2 * math.Pi / jonswap.Tp
	sea := wave.Sea{
		Spectrum: oneOf(rng,
			spectrum.Trim(jonswap, 0.01, 0.01), spectrum.Band(jonswap, 0, 2*peak),
			spectrum.Band(jonswap, 0.95*peak, 1.05*peak),
			spectrum.Table([]float64{0.2, 0.3, 0.4, 0.9, 1, 1.1}, []float64{0, hs * hs, 0, 0, hs * hs, hs * hs})),
		Spreading: oneOf[spectrum.Spreading](rng, nil, spectrum.CosN(2), spectrum.Isotropic{}),
		Direction: oneOf(rng, 0, math.Pi/2, 1),
		Depth:     oneOf(rng, wave.Deep, 10, 50),
	}
	point := wave.Point{Level: oneOf(rng, 0, -0.1*hs), Speed: oneOf(rng, 0, 1e-9, -3, wave.Gravity/peak),
		Heading: oneOf(rng, 0, math.Pi/2, 1)}
	var variables []wave.Variable
	for _, k := range rng.Perm(10)[:3] {
		variables = append(variables, wave.Kinematic(k))
	}
	return sea, point, variables
}

func assertGaussian(t *testing.T, sea wave.Sea, point wave.Point, variables []wave.Variable, runs *simulate.Crossings) {
	theory, err := gaussian.Upcrossing(sea, point)
	require.NoError(t, err)
	const limit = 5 // standard errors, for some two hundred comparisons
	assert.InDelta(t, theory.Rate, runs.Rate.Value, limit*runs.Rate.StdErr)
	for _, v := range variables {
		law, err := theory.Law(v)
		require.NoError(t, err)
		covariance, err := gaussian.Covariance(sea, point, v)
		require.NoError(t, err)
		sample := sampleOf(t, runs, v)
		rounding := 1e-4 * math.Sqrt(covariance.At(0, 0))
		assert.InDelta(t, law.Mean(), sample.Mean.Value, limit*sample.Mean.StdErr+rounding, "mean of %s", v.Name())
		assert.InDelta(t, law.StdDev(), sample.StdDev.Value, limit*sample.StdDev.StdErr+rounding, "deviation of %s",
			v.Name())
	}
}

func TestAwkwardSeasAgreeWithTheory(t *testing.T) {
	for i := range uint64(12) {
		sea, point, variables := awkwardProblem(rand.New(rand.NewPCG(1, i)))
		options := simulate.Options{Records: 100, Seed: i}
		t.Run(fmt.Sprint("linear ", i), func(t *testing.T) {
			runs, err := simulate.Upcrossings(t.Context(), sea, point, options, variables...)
			require.NoError(t, err)
			assertGaussian(t, sea, point, variables, runs)
		})
		t.Run(fmt.Sprint("second order ", i), func(t *testing.T) {
			runs, err := simulate.SecondOrderUpcrossings(t.Context(), sea, point, nil,
				simulate.SecondOrderOptions{Options: options, Directions: 8}, variables...)
			require.NoError(t, err)
			assertGaussian(t, sea, point, variables, runs.Levels[0])
		})
	}
}
