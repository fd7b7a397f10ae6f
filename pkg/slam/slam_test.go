package slam_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	unitSea = wave.Sea{Spectrum: spectrum.Rescale(spectrum.Band(spectrum.Bretschneider(4, 10), 0, 2), 4), Depth: wave.Deep}
	keel    = wave.Point{Level: -1.5}
	bow     = ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
)

func TestIntensityMatchesReferenceValues(t *testing.T) {
	slams := must.Get(slam.New(unitSea, keel, 0.5))
	assert.InDelta(t, 0.03593949, slams.Rate, 1e-8)
	memory := must.Get(slams.Memory(t.Context()))
	for at, want := range map[float64]float64{4: 0.000208903, 6: 0.00942390, 8: 0.0775119, 10: 0.0719965, 15: 0.0223843,
		20: 0.0425350} {
		assert.InEpsilon(t, want, memory.Intensity(at), 2e-6)
	}
	assert.Zero(t, memory.Intensity(0))
	assert.InDelta(t, slams.Rate, memory.Intensity(math.Inf(1)), 0)
	assert.InEpsilon(t, slams.Rate, memory.Intensity(memory.Horizon), 0.01)
}

// printedIntensity is Equation 7 as printed, with the 4 × 4 covariance of a lagged motion by adaptive quadrature.
func printedIntensity(sea wave.Sea, point wave.Point, threshold, lag float64) float64 {
	now := point.RelativeMotion()
	later := wave.Func("later", "m", func(c wave.Component) complex128 {
		sin, cos := math.Sincos(c.Encounter * lag)
		return now.Transfer(c) * complex(cos, sin)
	})
	var cov mat.Symmetric = must.Get(gaussian.Covariance(sea, point, now, later, wave.Derivative(now),
		wave.Derivative(later)))
	normal, _ := distmv.NewNormal(make([]float64, 4), cov, nil)
	rule := quadrature.Legendre(60).On(threshold, threshold+8*math.Sqrt(cov.At(2, 2)))
	return rule.Integrate(func(a float64) float64 {
		return rule.Integrate(func(b float64) float64 {
			return a * b * normal.Prob([]float64{point.Level, point.Level, a, b})
		})
	}) / must.Get(slam.New(sea, point, threshold)).Rate
}

func TestIntensityIsThePrintedDoubleIntegral(t *testing.T) {
	spread := unitSea
	spread.Spreading, spread.Depth = spectrum.CosN(2), 40
	for name, c := range map[string]struct {
		sea   wave.Sea
		point wave.Point
	}{
		"head seas":      {unitSea, bow.Ride(wave.Point{Level: -2, Speed: 8, Heading: math.Pi})},
		"following seas": {unitSea, bow.Ride(wave.Point{Level: 1, Speed: 8})},
		"short crests":   {spread, wave.Point{Level: -1, Speed: 2, Heading: 2}},
	} {
		memory := must.Get(must.Get(slam.New(c.sea, c.point, 0.4)).Memory(t.Context()))
		for _, lag := range []float64{5.3, 21} {
			assert.InEpsilon(t, printedIntensity(c.sea, c.point, 0.4, lag), memory.Intensity(lag), 1e-6, "%s at %g s", name, lag)
		}
	}
}

func TestEveryLawOfIntervalsIsALaw(t *testing.T) {
	slams := must.Get(slam.New(unitSea, keel, 0.5))
	memory := must.Get(slams.Memory(t.Context()))
	for name, law := range map[string]*slam.IntervalLaw{
		"Psaraftis": memory.Psaraftis(), "renewal": memory.Renewal(), "Poisson": must.Get(slams.Poisson()), "Ochi": must.Get(slams.Ochi(7)),
	} {
		t.Run(name, func(t *testing.T) {
			lawtest.Suite{Edges: quadrature.Subdivide([]float64{0, 7, 1000}, 0.5), Integral: 1e-5, Tail: 1e-6, Inverse: 1e-9,
				Draws: 4000}.Run(t, law)
			assert.Equal(t, []float64{0, 0, 1}, []float64{law.Prob(-1), law.CDF(-1), law.Run(1, 5)})
		})
	}
	assert.InEpsilon(t, 1/slams.Rate, memory.Renewal().Mean(), 1e-4)
	assert.InDelta(t, 7, must.Get(slams.Ochi(7)).Mode(), 0)
}

func TestRareSlamsStayFinite(t *testing.T) {
	slams := must.Get(slam.New(unitSea, wave.Point{Level: -12}, 5))
	memory := must.Get(slams.Memory(t.Context()))
	for _, law := range []*slam.IntervalLaw{memory.Psaraftis(), memory.Renewal()} {
		assert.InEpsilon(t, 1/slams.Rate, law.Mean(), 0.01)
		assert.InEpsilon(t, 1/slams.Rate, law.StdDev(), 0.01)
	}
	assert.InEpsilon(t, slams.Rate*1e4, memory.CountVariance(1e4), 0.01)
	assert.InDelta(t, 9, memory.MostProbable, 2)
}

func TestShortCountsAreZeroOrOne(t *testing.T) {
	slams := must.Get(slam.New(unitSea, keel, 0.5))
	p := slams.Rate * 1.234
	assert.InEpsilon(t, p*(1-p), must.Get(slams.Memory(t.Context())).CountVariance(1.234), 1e-6)
	assert.InEpsilon(t, p*p/2*math.Exp(-p), slams.PoissonCount(2, 1.234), 1e-12)
	assert.Equal(t, []float64{1, 0, 0},
		[]float64{slams.PoissonCount(0, 0), slams.PoissonCount(1, 0), slams.PoissonCount(-1, 9)})
}

func TestOtherEventsAreCrossings(t *testing.T) {
	want := must.Get(gaussian.Downcrossing(unitSea, keel)).Rate
	assert.InEpsilon(t, want, must.Get(slam.Emergence(unitSea, keel)).Rate, 1e-14)
	assert.InEpsilon(t, want, must.Get(slam.Wetness(unitSea, wave.Point{Level: 1.5})).Rate, 1e-14)
	assert.InEpsilon(t, want, must.Get(slam.Racing(unitSea, wave.Point{Level: -2.5}, 4)).Rate, 1e-14)
	slams := must.Get(slam.New(unitSea, keel, 0))
	assert.InEpsilon(t, 1.0/3600, must.Get(slam.New(unitSea, keel, slams.Velocity(3600))).Rate, 1e-12)
	assert.Zero(t, slams.Velocity(1))
}

func TestBadProblemsAreRefused(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	memoryOf := func(s spectrum.Spectrum, level float64) error {
		return failure(must.Get(slam.New(wave.Sea{Spectrum: s, Depth: wave.Deep}, wave.Point{Level: level},
			0)).Memory(t.Context()))
	}
	for want, err := range map[string]error{
		"threshold velocity is -1": failure(slam.New(unitSea, keel, -1)),
		"give its freeboard":       failure(slam.Wetness(unitSea, keel)),
		"above the water":          failure(slam.Emergence(unitSea, wave.Point{Level: 1})),
		"out of calm water":        failure(slam.Racing(unitSea, keel, 8)),
		"pitch period is NaN":      failure(must.Get(slam.New(unitSea, keel, 0)).Ochi(math.NaN())),
		"the sea is calm":          memoryOf(spectrum.Bretschneider(0, 10), 0),
		"an upper cut":             memoryOf(spectrum.Bretschneider(4, 10), 0),
		"too rare":                 memoryOf(unitSea.Spectrum, -50),
		"very narrow band":         memoryOf(spectrum.Band(unitSea.Spectrum, 0.6, 0.6001), 0),
	} {
		require.ErrorContains(t, err, want)
	}
}

// The paper's case from nothing: the spectrum's integrals, then φ and f on 4000 times.
func BenchmarkIntensityAndDensity(b *testing.B) {
	sea, point := psaraftis1978.Sea(), must.Get(psaraftis1978.Keel())
	for b.Loop() {
		memory := must.Get(must.Get(slam.New(sea, point, psaraftis1978.Threshold)).Memory(b.Context()))
		law := memory.Psaraftis()
		for i := range 4000 {
			memory.Intensity(0.05 * float64(i))
			law.Prob(0.05 * float64(i))
		}
	}
}

func TestMemoryStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := must.Get(slam.New(unitSea, keel, 0.5)).Memory(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

// The slowest case: waves from many directions keep pace with the ship, so the correlation lingers.
func BenchmarkMemoryInShortCrestedFollowingSeas(b *testing.B) {
	sea := unitSea
	sea.Spreading = spectrum.CosN(2)
	slams := must.Get(slam.New(sea, bow.Ride(wave.Point{Level: -2, Speed: 10}), 0.5))
	for b.Loop() {
		must.Get(slams.Memory(b.Context()))
	}
}
