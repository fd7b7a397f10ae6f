package palm

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var rough = Options{Points: 256, Resolution: 0.5}

func sizes(t testing.TB, options Options, w *Waves) *SizeLaw {
	t.Helper()
	laws, err := w.line.Sizes(t.Context(), options, w)
	require.NoError(t, err)
	return laws[0]
}

func TestMassIsOneInAwkwardSeas(t *testing.T) {
	swell := spectrum.Sum(spectrum.JONSWAP{Hs: 3, Tp: 16, Gamma: 10}, spectrum.JONSWAP{Hs: 1, Tp: 6, Gamma: 2})
	for name, c := range map[string]struct {
		sea   wave.Sea
		speed float64
	}{
		"fast ship":         {aberg2008.Sea(), 60},
		"astern":            {aberg2008.Sea(), -20},
		"narrow, slow ship": {deep(spectrum.Band(jonswap, 0.62, 0.6201)), 7},
		"narrow, fast ship": {deep(spectrum.Band(jonswap, 0.62, 0.63)), 20},
		"shallow":           {wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: 1}, 3},
		"isotropic": {wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.05), Spreading: spectrum.Isotropic{},
			Depth: 30}, 7},
		"two peaks": {deep(spectrum.Band(swell, 0, 1.5)), 7},
	} {
		mass := sizes(t, Options{Points: 256}, overtaking(t, along(t, c.sea), c.speed)).Mass
		require.InDelta(t, 1, mass.Value, 0.01+4*mass.StdErr, name)
		require.Less(t, mass.StdErr, 0.02, name)
	}
}

func TestNarrowSpectrumGivesRayleighHeights(t *testing.T) {
	line := along(t, deep(spectrum.Band(jonswap, 0.62, 0.621)))
	law, sigma := sizes(t, Options{Points: 64}, line.InSpace()), math.Sqrt(line.moments.L00)
	require.InDelta(t, 1, law.Mass.Value, 1e-3)
	require.InEpsilon(t, math.Pi*wave.Gravity/(0.6205*0.6205), law.HalfWavelength.Mean.Value, 1e-4)
	require.InEpsilon(t, math.Sqrt(2*math.Pi)*sigma, law.Height.Mean.Value, 1e-3)
	require.InDelta(t, -math.Expm1(-2), law.CDF(math.Inf(1), 4*sigma), 1e-3)
}

func TestSizesFollowFroudeScaling(t *testing.T) {
	const scale = 1e-4
	model := deep(spectrum.Rescale(spectrum.Band(spectrum.Bretschneider(1, aberg2008.Tp/100), 0, aberg2008.Cut*100),
		aberg2008.Hs*scale))
	full, small := sizes(t, rough, overtaking(t, along(t, aberg2008.Sea()), 7)), sizes(t, rough,
		overtaking(t, along(t, model), 0.07))
	require.InDelta(t, full.HalfWavelength.Mean.Value, small.HalfWavelength.Mean.Value/scale,
		4*full.HalfWavelength.Mean.StdErr)
	require.InDelta(t, full.Height.Mean.Value, small.Height.Mean.Value/scale, 4*full.Height.Mean.StdErr)
}

func TestSizeLawAgreesWithItself(t *testing.T) {
	law := sizes(t, Options{Points: 256}, along(t, aberg2008.Sea()).InSpace())
	level, unit := law.ContourLevels(0.75)[0], quadrature.Legendre(4)
	integral := func(length, height float64, f func(density float64) float64) float64 {
		heights := unit.On(quadrature.Subdivide([]float64{0, height}, 0.25)...)
		return unit.On(quadrature.Subdivide([]float64{0, length}, 2)...).Integrate(func(x float64) float64 {
			return heights.Integrate(func(y float64) float64 { return f(law.Prob(x, y)) })
		}) / law.Mass.Value
	}
	require.InDelta(t, law.CDF(50, 6), integral(50, 6, func(density float64) float64 { return density }), 1e-3)
	require.InDelta(t, 0.75, integral(150, 20,
		func(density float64) float64 { return density * max(0, math.Copysign(1, density-level)) }), 0.005)
	require.InDelta(t, 1, law.CDF(math.Inf(1), math.Inf(1)), 1e-12)
	require.Zero(t, law.Prob(-1, 3)+law.Prob(1e4, 3)+law.Prob(30, 1e3)+law.CDF(30, 0))
	require.True(t, math.IsNaN(law.ContourLevels(2)[0]))
}

func TestStandardErrorsMatchTheScatterBetweenSeeds(t *testing.T) {
	waves := overtaking(t, along(t, aberg2008.Sea()), 13)
	var masses, stdErrs []float64
	for seed := range uint64(24) {
		mass := sizes(t, Options{Points: 256, Resolution: 0.4, SlopePoints: 24, Seed: seed}, waves).Mass
		masses, stdErrs = append(masses, mass.Value), append(stdErrs, mass.StdErr)
	}
	require.InDelta(t, 1, stat.StdDev(masses, nil)/stat.Mean(stdErrs, nil), 0.5)
}

func TestWorkersChangeNothing(t *testing.T) {
	waves, many := along(t, aberg2008.Sea()).InSpace(), rough
	many.Workers = 7
	require.Equal(t, sizes(t, rough, waves), sizes(t, many, waves))
}

func TestShapesIntegrateToSizes(t *testing.T) {
	const halfWavelength, height = 60.0, 6.0
	waves := overtaking(t, along(t, shortCrested()), 5)
	distances, crests := quadrature.Legendre(20).On(0, halfWavelength), quadrature.Legendre(40).On(0, height)
	var shapes []Shape
	for _, r := range distances.X {
		for _, u := range crests.X {
			shapes = append(shapes, Shape{r, halfWavelength - r, u, u - height})
		}
	}
	densities, err := waves.ShapeProb(t.Context(), Options{Points: 256, SlopePoints: 40}, shapes...)
	require.NoError(t, err)
	sum := 0.0
	for i, density := range densities {
		sum += distances.W[i/len(crests.X)] * crests.W[i%len(crests.X)] * density.Value
	}
	want, err := waves.SizeProb(t.Context(), Options{SlopePoints: 40}, halfWavelength, height)
	require.NoError(t, err)
	require.InEpsilon(t, want.Value, sum, 0.02)
}

func TestImpossibleWavesHaveNoDensity(t *testing.T) {
	waves := along(t, aberg2008.Sea()).InSpace()
	densities, err := waves.ShapeProb(t.Context(), rough, Shape{30, 30, -1, -2}, Shape{}, Shape{30, 30, 1e6, -2},
		Shape{1e-9, 1e-9, 1, -1})
	require.NoError(t, err)
	require.Equal(t, make([]Estimate, 4), densities)
	density, err := waves.SizeProb(t.Context(), rough, -30, 4)
	require.NoError(t, err)
	require.Zero(t, density)
}

func TestBadRequestsAreRefused(t *testing.T) {
	line, ctx := along(t, aberg2008.Sea()), t.Context()
	for phrase, options := range map[string]Options{
		"lattice points": {Points: 3}, "slope points": {SlopePoints: -1}, "resolution": {Resolution: math.NaN()}, "workers": {Workers: -1},
	} {
		_, err := line.Sizes(ctx, options, line.InSpace())
		require.ErrorContains(t, err, phrase)
	}
	_, err := line.Sizes(ctx, rough)
	require.ErrorContains(t, err, "at least one")
	_, err = line.Sizes(ctx, rough, along(t, aberg2008.Sea()).InSpace())
	require.ErrorContains(t, err, "not of this line")
	_, err = line.InSpace().ShapeProb(ctx, rough, Shape{math.NaN(), 1, 1, -1})
	require.ErrorContains(t, err, "crest's distance")
	_, err = line.InSpace().SizeProb(ctx, rough, 1e9, 1)
	require.ErrorIs(t, err, ErrUnresolved)

	ripples := along(t, deep(spectrum.Band(jonswap, 0, 30)))
	_, err = ripples.Sizes(ctx, rough, ripples.InSpace())
	require.ErrorContains(t, err, "nearer the peak")

	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	_, err = line.Sizes(cancelled, rough, line.InSpace())
	require.ErrorIs(t, err, context.Canceled)
	_, err = line.InSpace().SizeProb(cancelled, rough, 30, 4)
	require.ErrorIs(t, err, context.Canceled)
}

// BenchmarkFigure4 goes from the sea to all three densities. B/op is all that is allocated, and so bounds the memory.
func BenchmarkFigure4(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		line := along(b, aberg2008.Sea())
		laws, err := line.Sizes(b.Context(), Options{}, line.InSpace(), overtaking(b, line, 7), overtaking(b, line, 13))
		require.NoError(b, err)
		b.ReportMetric(laws[2].Mass.Value, "mass")
	}
}

func BenchmarkSizesShortCrested(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		sizes(b, Options{}, overtaking(b, along(b, shortCrested()), 7))
	}
}

func BenchmarkShapeProb(b *testing.B) {
	waves := overtaking(b, along(b, aberg2008.Sea()), 7)
	for b.Loop() {
		_, err := waves.ShapeProb(b.Context(), Options{}, Shape{30, 30, 2.5, -2.5})
		require.NoError(b, err)
	}
}

func TestProgressRisesToItsTotal(t *testing.T) {
	line := along(t, aberg2008.Sea())
	var shares []float64
	options := Options{Points: 64, Resolution: 0.5,
		Progress: func(done, total int) { shares = append(shares, float64(done)/float64(total)) }}
	for _, work := range []func() (any, error){
		func() (any, error) { return line.Sizes(t.Context(), options, line.InSpace()) },
		func() (any, error) { return line.InSpace().SizeProb(t.Context(), options, 30, 4) },
	} {
		shares = nil
		_, err := work()
		require.NoError(t, err)
		require.Greater(t, len(shares), 1)
		require.IsIncreasing(t, shares)
		require.Equal(t, 1.0, last(shares))
	}
}
