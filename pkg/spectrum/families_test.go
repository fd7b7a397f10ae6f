package spectrum_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/spectrum"
)

func TestFamiliesHaveTheirHeightAndPeak(t *testing.T) {
	for _, lambda := range []float64{0.75, 1, 3, 100} {
		summary := summarize(t, spectrum.OchiHubble(4, 10, lambda))
		assert.InEpsilon(t, 4, summary.Hs, 1e-9)
		assert.InEpsilon(t, 10, summary.Tp, 1e-6)
	}
	assert.InEpsilon(t, spectrum.Bretschneider(4, 10).Density(0.9), spectrum.OchiHubble(4, 10, 1).Density(0.9), 1e-12)
	assert.InEpsilon(t, 6*math.Hypot(0.84, 0.54), summarize(t, spectrum.MostProbableOchiHubble(6)).Hs, 1e-9)

	jonswap := spectrum.JONSWAP{Hs: 3, Tp: 9, Gamma: 3.3}
	assert.InEpsilon(t, 3, summarize(t, spectrum.TMA(jonswap, 12)).Hs, 1e-9)
	assert.InEpsilon(t, jonswap.Density(0.7), spectrum.TMA(jonswap, 5000).Density(0.7), 1e-9)

	for _, tp := range []float64{6, 6.6 * math.Cbrt(4), 14, 30} {
		assert.InEpsilon(t, 4, summarize(t, spectrum.Torsethaugen(4, tp)).Hs, 0.01)
	}
	assert.Zero(t, summarize(t, spectrum.Torsethaugen(0, 10)).Hs)
}

// The peaks are found from series for the moments, and are checked here by integrating the spectrum.
func TestTorsethaugenPeaksFindEveryPeakPeriod(t *testing.T) {
	several := 0
	for _, hs := range []float64{0.1, 0.5, 2, 6, 12, 18} {
		for tp := 2*math.Sqrt(hs) + 1; tp < 30; tp *= 1.13 {
			summary := summarize(t, spectrum.Torsethaugen(hs, tp))
			for order, period := range map[int]float64{2: summary.Tz, 1: summary.Tm01, -1: summary.Te} {
				peaks, err := spectrum.TorsethaugenPeaks(hs, period, order)
				require.NoError(t, err)

				nearest := math.Inf(1)
				for _, peak := range peaks {
					nearest = min(nearest, math.Abs(peak/tp-1))
				}
				assert.Less(t, nearest, 1e-5, "Hs %g m, Tp %g s, order %d: %v", hs, tp, order, peaks)
				if len(peaks) > 1 {
					several++
				}
			}
		}
	}
	assert.Positive(t, several)

	peaks, err := spectrum.TorsethaugenPeaks(1, 9, 2)
	require.NoError(t, err)
	assert.Empty(t, peaks, "the wind sea keeps Tz short")
}

func TestFuncFindsANarrowPeakInAWideBand(t *testing.T) {
	const width = 0.005
	bell := func(omega float64) float64 {
		x := (omega - 0.61) / width
		return math.Exp(-x*x/2) / (width * math.Sqrt(2*math.Pi))
	}
	assert.InEpsilon(t, 4, summarize(t, spectrum.Func(bell, 0, math.Inf(1))).Hs, 1e-8)

	pierson := func(omega float64) float64 { return 5 * math.Pow(omega, -5) * math.Exp(-1.25*math.Pow(omega, -4)) }
	assert.InEpsilon(t, 3.96, summarize(t, spectrum.Trim(spectrum.Func(pierson, 0, math.Inf(1)), 0.01, 0.01)).Hs, 1e-4)
}

func TestFamiliesRefuseBadParameters(t *testing.T) {
	cases := map[string]spectrum.Spectrum{
		"lambda is 0":        spectrum.OchiHubble(4, 10, 0),
		"Hs is 40 m":         spectrum.MostProbableOchiHubble(40),
		"Tp is 0 s":          spectrum.Torsethaugen(4, 0),
		"too steep to exist": spectrum.Torsethaugen(20, 1),
		"the depth is 0 m":   spectrum.TMA(spectrum.Bretschneider(4, 10), 0),
		"formula is nil":     spectrum.Func(nil, 0, 1),
		"an upper end above": spectrum.Func(math.Exp, 2, 1),
		"outside the band":   spectrum.Func(math.Exp, 1, 2, 3),
		"spectral density":   spectrum.Func(math.Log, 0.5, 2),
	}
	for message, s := range cases {
		_, err := spectrum.Moment(s, 0)
		assert.ErrorContains(t, err, message)
	}
}
