package spectrum_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"

	"github.com/upcross/upcross/pkg/spectrum"
)

func summarize(t *testing.T, s spectrum.Spectrum) spectrum.Summary {
	t.Helper()
	summary, err := spectrum.Summarize(s)
	require.NoError(t, err)
	return summary
}

func TestAnyJONSWAPHasItsHsAndTpAndTrimsWhatIsAsked(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		j := spectrum.JONSWAP{Hs: 20 * rng.Float64(), Tp: 0.5 + 25*rng.Float64(), Gamma: math.Pow(100, rng.Float64())}
		summary := summarize(t, j)
		assert.InEpsilon(t, j.Hs, summary.Hs, 1e-12, "%+v", j)
		assert.InEpsilon(t, j.Tp, summary.Tp, 1e-12, "%+v", j)

		low, high := 0.3*rng.Float64(), math.Pow(10, -1-6*rng.Float64())
		trimmed := spectrum.Trim(j, low, high)
		assert.InEpsilon(t, j.Hs*math.Sqrt(1-low-high), summarize(t, trimmed).Hs, 1e-11)
		_, top := spectrum.Limits(trimmed)
		cutOff := summarize(t, spectrum.Band(j, top, math.Inf(1))).Hs / j.Hs
		assert.InDelta(t, high, cutOff*cutOff, 1e-13, "the cut is placed to the rounding of the whole variance")
		assert.InEpsilon(t, j.Hs, summarize(t, spectrum.Rescale(trimmed, j.Hs)).Hs, 1e-12)
	}
}

func TestOtherPeriodsGiveBackTp(t *testing.T) {
	fromTz, err := spectrum.JONSWAPFromTz(4, 7.104, 1)
	require.NoError(t, err)
	assert.InDelta(t, 10, fromTz.Tp, 1e-3)
	fromTe, err := spectrum.JONSWAPFromTe(4, 8.572, 1)
	require.NoError(t, err)
	assert.InDelta(t, 10, fromTe.Tp, 1e-3)
	_, err = spectrum.JONSWAPFromTz(4, -7, 1)
	assert.ErrorContains(t, err, "Tz is -7 s")
}

func TestTablesInHertzAndRadiansAgree(t *testing.T) {
	pm := spectrum.Bretschneider(4, 10)
	hertz := floats.Span(make([]float64, 1500), 0.002, 3)
	var omega, perHertz, perRadian []float64
	for _, f := range hertz {
		omega = append(omega, 2*math.Pi*f)
		perRadian = append(perRadian, pm.Density(2*math.Pi*f))
		perHertz = append(perHertz, 2*math.Pi*pm.Density(2*math.Pi*f))
	}
	assert.InDelta(t, 14.325, floats.Max(perHertz), 6e-4)
	for _, s := range []spectrum.Spectrum{spectrum.Table(omega, perRadian), spectrum.TableHz(hertz, perHertz)} {
		assert.InDelta(t, 2.2799, s.Density(2*math.Pi/10), 6e-5)
		assert.InDelta(t, 4, summarize(t, s).Hs, 1e-5)
	}
}

func TestSumAddsVariances(t *testing.T) {
	swell := spectrum.Band(spectrum.JONSWAP{Hs: 3, Tp: 16, Gamma: 7}, 0, 100)
	summary := summarize(t, spectrum.Sum(swell, spectrum.Bretschneider(4, 7)))
	assert.InDelta(t, 5, summary.Hs, 1e-9)
	assert.InDelta(t, 16, summary.Tp, 1e-3)
}

func TestCalmSeaHasNoHeightAndNoPeriods(t *testing.T) {
	assert.Equal(t, spectrum.Summary{},
		summarize(t, spectrum.Rescale(spectrum.Trim(spectrum.Bretschneider(0, 10), 0.01, 0.01), 0)))
	_, high := spectrum.Limits(spectrum.Trim(spectrum.Bretschneider(0, 10), 0.01, 0.01))
	assert.Less(t, high, 2.0, "a trimmed calm sea has an upper cut like any other")
}

func TestDivergentMomentsNameTheRemedy(t *testing.T) {
	pm := spectrum.Bretschneider(4, 10)
	m3, err := spectrum.Moment(pm, 3)
	require.NoError(t, err)
	const peak = 2 * math.Pi / 10
	assert.InEpsilon(t, peak*peak*peak*math.Pow(1.25, 0.75)*math.Gamma(0.25), m3, 1e-11)
	_, err = spectrum.Moment(pm, 4)
	assert.ErrorContains(t, err, "m4 diverges")
	assert.ErrorContains(t, err, "spectrum.Trim")

	_, err = spectrum.Moment(spectrum.Table([]float64{0, 1}, []float64{1, 1}), -1)
	assert.ErrorContains(t, err, "energy at 0 rad/s")
	assert.InDelta(t, 4*math.Pi, summarize(t, spectrum.Table([]float64{0, 1}, []float64{0, 1})).Te, 1e-12)
}

func TestBadSpectraNameTheValue(t *testing.T) {
	pm := spectrum.Bretschneider(4, 10)
	for phrase, s := range map[string]spectrum.Spectrum{
		"Hs is -4 m":              spectrum.Trim(spectrum.Bretschneider(-4, 10), 0.01, 0.01),
		"Tp is NaN s":             spectrum.Bretschneider(4, math.NaN()),
		"gamma is 0":              spectrum.JONSWAP{Hs: 4, Tp: 10},
		"is missing":              nil,
		"leaves nothing":          spectrum.Trim(pm, 0.5, 0.5),
		"from 2 to 1 rad/s":       spectrum.Band(pm, 2, 1),
		"misses the spectrum":     spectrum.Band(pm, 0, 0.01),
		"no parts":                spectrum.Sum(),
		"part 2 of the sum":       spectrum.Sum(pm, nil),
		"cannot be rescaled":      spectrum.Rescale(spectrum.Bretschneider(0, 10), 1),
		"2 frequencies and 1":     spectrum.Table([]float64{1, 2}, []float64{1}),
		"0.1 Hz follows 0.2":      spectrum.TableHz([]float64{0.2, 0.1}, []float64{1, 1}),
		"the density is -1 m²/Hz": spectrum.TableHz([]float64{0.1, 0.2}, []float64{1, -1}),
	} {
		_, err := spectrum.Summarize(s)
		assert.ErrorContains(t, err, phrase)
	}
}

func TestSpreadingsIntegrateToOneWithinTheirBreaks(t *testing.T) {
	assert.InDelta(t, 2/math.Pi, spectrum.CosN(2).Density(1, 0), 1e-15)
	assert.Zero(t, spectrum.CosN(2).Density(1, 2))
	for _, d := range []spectrum.Spreading{
		spectrum.CosN(0), spectrum.CosN(2), spectrum.CosN(7.5), spectrum.CosN(1e5),
		spectrum.Cos2S(0), spectrum.Cos2S(1.5), spectrum.Cos2S(300), spectrum.Isotropic{},
	} {
		require.NoError(t, d.Validate())
		breaks := d.Breaks()
		angles := floats.Span(make([]float64, 4001), breaks[0], breaks[len(breaks)-1])
		densities := make([]float64, len(angles))
		for i, theta := range angles {
			densities[i] = d.Density(1, theta)
		}
		assert.InDelta(t, 1, integrate.Simpsons(angles, densities), 1e-9, "%T %v", d, d)
	}
	assert.ErrorContains(t, spectrum.Cos2S(-1).Validate(), "s is -1")
}
