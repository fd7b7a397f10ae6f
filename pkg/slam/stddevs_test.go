package slam_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func trimmedSea(hs, tp, degrees float64, spreading spectrum.Spreading) wave.Sea {
	return wave.Sea{
		Spectrum:  spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01),
		Spreading: spreading,
		Direction: wave.Degrees(degrees),
		Depth:     wave.Deep,
	}
}

// Crossing seas are split between groups, and the third sea has two systems in one group.
func TestClimatesAgreeWithTheirSeasOneByOne(t *testing.T) {
	seas := []wave.Sea{
		trimmedSea(4, 9, 0, nil),
		wave.Superpose(trimmedSea(5, 8, 0, spectrum.CosN(2)), trimmedSea(3, 14, 110, nil)),
		wave.Superpose(trimmedSea(3, 7, 0, nil), trimmedSea(2, 15, 0, nil), trimmedSea(2, 12, 180, nil)),
	}
	shares := []float64{5, 2, 1}
	point := wave.Point{Level: -2, Speed: 6, Heading: wave.Degrees(150)}
	const threshold = 1.5

	var motions, velocities []float64
	var rate float64
	for i, sea := range seas {
		one, err := slam.New(sea, point, threshold)
		require.NoError(t, err)
		motions = append(motions, one.MotionStdDev)
		velocities = append(velocities, one.VelocityStdDev)
		rate += shares[i] / 8 * one.Rate
	}

	known, err := slam.FromStdDevs(shares, motions, velocities, point.Level, threshold)
	require.NoError(t, err)
	assert.InEpsilon(t, rate, known.Rate, 1e-12)

	climate := slam.Climate{Shares: shares, Sea: func(i int) wave.Sea { return seas[i] }}
	integrated, err := slam.Over(t.Context(), climate, point, threshold, slam.Options{})
	require.NoError(t, err)
	for i, state := range integrated.Seas {
		assert.Equal(t, i, known.Seas[i].Index)
		assert.InEpsilon(t, known.Seas[i].Rate, state.Rate, 1e-4)
		assert.InEpsilon(t, known.Seas[i].Contribution, state.Contribution, 1e-4)
	}
}

func TestFromStdDevsRefusesBadInput(t *testing.T) {
	one := []float64{1}
	cases := map[string][3][]float64{
		"give one of each":     {one, one, nil},
		"has no seas":          {{0}, one, one},
		"share of sea 1 is -1": {{-1}, one, one},
		"sea 2 of the climate": {{1, 1}, {1, math.NaN()}, {1, 1}},
		"of the velocity is -": {one, one, {-1}},
	}
	for message, c := range cases {
		_, err := slam.FromStdDevs(c[0], c[1], c[2], 0, 0)
		assert.ErrorContains(t, err, message)
	}

	calm, err := slam.FromStdDevs(one, []float64{0}, []float64{0}, 1, 0)
	require.NoError(t, err)
	assert.Zero(t, calm.Rate)
}

func TestOchiThresholdNeedsALength(t *testing.T) {
	for _, length := range []float64{0, -175, math.NaN()} {
		_, err := slam.New(trimmedSea(4, 9, 0, nil), wave.Point{}, slam.OchiThreshold(length))
		assert.ErrorContains(t, err, "a ship's length above 0")
	}
}
