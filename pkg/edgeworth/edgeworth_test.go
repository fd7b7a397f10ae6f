package edgeworth_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var eight = edgeworth.Options{Directions: 8}

func deepSea(hs float64) wave.Sea { return hascoet2022.Configuration{Hs: hs, DepthFactor: 1}.Sea() }

func cumulants(t *testing.T, sea wave.Sea, point wave.Point) *edgeworth.Cumulants {
	return must.Get(edgeworth.NewCumulants(t.Context(), sea, point, eight, hascoet2022.Variables()...))
}

func over(low, high float64, panels int) quadrature.Rule {
	return quadrature.Legendre(8).On(quadrature.Subdivide([]float64{low, high}, (high-low)/float64(panels))...)
}

func TestLawsAreDistributions(t *testing.T) {
	crossing := must.Get(cumulants(t, deepSea(6), wave.Point{}).Upcrossing(3))
	for _, v := range []wave.Variable{wave.W, wave.U, wave.EtaX, wave.EtaT, wave.WT} {
		t.Run(v.Name(), func(t *testing.T) {
			law := must.Get(crossing.Law(v))
			edges := floats.Span(make([]float64, 2001), law.Mean()-14*law.StdDev(), law.Mean()+14*law.StdDev())
			lawtest.Suite{Edges: edges, Integral: 1e-6, Tail: 1e-9, Inverse: 1e-8, Draws: 1000}.Run(t, law)
			rule := quadrature.Legendre(8).On(edges...)
			assert.InDelta(t, 1, rule.Integrate(law.SignedProb), 1e-6)
			assert.InDelta(t, law.NegativeMass,
				rule.Integrate(func(x float64) float64 { return max(0, -law.SignedProb(x)) }), 1e-6)
		})
	}
}

func TestDowncrossingsMirrorOddVariables(t *testing.T) {
	c := cumulants(t, deepSea(6), wave.Point{Speed: 3, Heading: 2})
	up := must.Get(c.Upcrossing(2))
	down := must.Get(c.Downcrossing(2))
	assert.Equal(t, up.Rate, down.Rate)
	for v, sign := range map[wave.Kinematic]float64{wave.W: -1, wave.EtaT: -1, wave.U: 1} {
		a := must.Get(up.Law(v))
		b := must.Get(down.Law(v))
		assert.InDelta(t, a.Mean(), sign*b.Mean(), 1e-10)
		assert.InDelta(t, a.Skewness(), sign*b.Skewness(), 1e-10)
	}
}

func TestJointHasItsMarginals(t *testing.T) {
	crossing := must.Get(cumulants(t, deepSea(6), wave.Point{}).Upcrossing(3))
	for _, first := range []wave.Variable{wave.EtaT, wave.EtaX} {
		joint := must.Get(crossing.Joint(first, wave.U))
		other := joint.Marginals()[0]
		u := joint.Marginals()[1]
		low := other.Mean() - 12*other.StdDev()
		if first == wave.EtaT {
			low = 0
		}
		across := over(low, other.Mean()+12*other.StdDev(), 40)
		negative := 0.0
		along := over(u.Mean()-12*u.StdDev(), u.Mean()+12*u.StdDev(), 20)
		for i, y := range along.X {
			density := func(x float64) float64 { return must.Get(joint.SignedProb(x, y)) }
			require.InDelta(t, u.SignedProb(y), across.Integrate(density), 1e-8)
			negative += along.W[i] * across.Integrate(func(x float64) float64 { return max(0, -density(x)) })
		}
		assert.InEpsilon(t, negative, joint.NegativeMass, 0.02)
	}
	_, err := crossing.Joint(wave.W, wave.W)
	assert.ErrorContains(t, err, "no joint density")
	_, err = must.Get(crossing.Joint(wave.W)).Prob(1, 2)
	assert.ErrorContains(t, err, "one number for each")
}

// As Hs falls, w merges with η̇ and the Gaussian baseline becomes degenerate.
func TestVerticalVelocityTendsToRayleigh(t *testing.T) {
	for hs := 1e-2; hs > 1e-9; hs /= 3 {
		sea := deepSea(hs)
		sea.Spreading = nil
		got := must.Get(must.Get(edgeworth.Upcrossing(sea, wave.Point{Level: hs / 2})).Law(wave.W))
		want := must.Get(must.Get(gaussian.Upcrossing(sea, wave.Point{Level: hs / 2})).Law(wave.W))
		assert.InEpsilon(t, want.Mean(), got.Mean(), 0.1*hs+1e-7, "Hs %g", hs)
		assert.InDelta(t, want.Skewness(), got.Skewness(), 0.1*hs+1e-6, "Hs %g", hs)
	}
}

func TestConstantsArePointMasses(t *testing.T) {
	sea := deepSea(4)
	sea.Spreading = nil
	crossing := must.Get(edgeworth.Upcrossing(sea, wave.Point{Level: 1}))
	for v, value := range map[wave.Kinematic]float64{wave.Eta: 1, wave.V: 0, wave.EtaY: 0} {
		law := must.Get(crossing.Law(v))
		assert.InDeltaSlice(t, []float64{value, value, 0, 0, 1, 1},
			[]float64{law.Mean(), law.Quantile(0.3), law.StdDev(), law.Skewness(), law.CDF(value + 1e-9),
				law.Survival(value - 1e-9)}, 1e-12)
	}
}

func TestTurningTheWholeProblemChangesNothing(t *testing.T) {
	sea := deepSea(4)
	want := must.Get(must.Get(cumulants(t, sea, wave.Point{Speed: 5, Heading: 2}).Upcrossing(1)).Law(wave.U))
	sea.Direction = math.Pi / 2
	got := must.Get(must.Get(cumulants(t, sea, wave.Point{Speed: 5, Heading: 2 + math.Pi/2}).Upcrossing(1)).Law(wave.V))
	assert.InDeltaSlice(t, []float64{want.Mean(), want.StdDev(), want.Skewness()},
		[]float64{got.Mean(), got.StdDev(), got.Skewness()}, 1e-9)
}

func TestNegativeRateIsReported(t *testing.T) {
	crossing := must.Get(cumulants(t, deepSea(6), wave.Point{}).Upcrossing(-6))
	assert.Negative(t, crossing.Rate)
	assert.Contains(t, fmt.Sprint(crossing.Warnings), "negative")
	_, err := crossing.Law(wave.W)
	assert.ErrorIs(t, err, edgeworth.ErrNegativeRate)
}

func TestCalmSeaAndFarLevels(t *testing.T) {
	calm := deepSea(4)
	calm.Spectrum = spectrum.Band(spectrum.JONSWAP{Tp: 10, Gamma: 1}, 0.3, 2)
	crossing := must.Get(edgeworth.Upcrossing(calm, wave.Point{}))
	assert.Zero(t, crossing.Rate)
	_, err := crossing.Law(wave.W)
	assert.ErrorIs(t, err, gaussian.ErrCalm)
	assert.Zero(t, must.Get(edgeworth.NewSaddlePoint(t.Context(), calm, wave.Point{}, eight)).Rate(0))

	c := cumulants(t, deepSea(4), wave.Point{})
	saddle := must.Get(edgeworth.NewSaddlePoint(t.Context(), deepSea(4), wave.Point{}, eight))
	for _, level := range []float64{-1e300, -1e5, 1e5, 1e300} {
		assert.Zero(t, c.Rate(level))
		assert.Zero(t, saddle.Rate(level))
		_, err = must.Get(c.Upcrossing(level)).Law(wave.W)
		assert.ErrorContains(t, err, "never crossed")
	}
}

func TestRefusals(t *testing.T) {
	refusal := func(sea wave.Sea, point wave.Point, directions int, v wave.Variable) error {
		_, err := edgeworth.NewCumulants(t.Context(), sea, point, edgeworth.Options{Directions: directions}, v)
		return err
	}
	sea := deepSea(4)
	uncut := wave.Sea{Spectrum: spectrum.Bretschneider(4, 10), Depth: wave.Deep}
	assert.ErrorContains(t, refusal(sea, wave.Point{Motion: wave.Eta}, 8, wave.W), "does not vary at first order")
	assert.ErrorContains(t, refusal(uncut, wave.Point{}, 8, wave.W), "no upper cut")
	assert.ErrorContains(t, refusal(sea, wave.Point{}, -1, wave.W), "directions")
	assert.ErrorContains(t, refusal(sea, wave.Point{}, 8, nil), "nil")
	_, err := must.Get(cumulants(t, sea, wave.Point{}).Upcrossing(0)).Law(wave.QuadraticFunc("x", "m", nil, nil))
	assert.ErrorContains(t, err, "no quadratic transfer function")
}

// stokesRecord samples cos t + b cos 2t and its rate of change over whole periods.
func stokesRecord(b, step float64, n int) (eta, rate []float64) {
	for i := range n {
		t := step * float64(i)
		eta = append(eta, 7+math.Cos(t)+b*math.Cos(2*t))
		rate = append(rate, -math.Sin(t)-2*b*math.Sin(2*t))
	}
	return eta, rate
}

func TestRecordOfAStokesWave(t *testing.T) {
	const b, step = 0.1, 2 * math.Pi / 10
	eta, rate := stokesRecord(b, step, 1016)
	pooled := slices.Concat(eta, []float64{math.NaN()}, eta)
	for _, c := range []*edgeworth.Cumulants{
		must.Get(edgeworth.FromRecord(step, pooled)),
		must.Get(edgeworth.FromRecord(step, eta[:1000], edgeworth.Channel{Variable: wave.EtaT, Values: rate[:1000]})),
	} {
		variance := (1 + b*b) / 2
		rateVariance := (1 + 4*b*b) / 2
		assert.InEpsilon(t, rateVariance, must.Get(c.Covariance(wave.EtaT, wave.EtaT)), 1e-5)
		assert.InEpsilon(t, 0.75*b/math.Pow(variance, 1.5), c.Skewness(), 1e-9)
		assert.InEpsilon(t, 0.75*b/math.Sqrt(variance)/rateVariance,
			must.Get(c.Coskewness(wave.Eta, wave.EtaT, wave.EtaT)), 1e-4)
		_, err := must.Get(c.Upcrossing(0)).Law(wave.U)
		assert.ErrorContains(t, err, "not u")
	}
	assert.Equal(t, 7+1+b, eta[0], "the input is not modified")
}

func TestBadRecords(t *testing.T) {
	eta, _ := stokesRecord(0.1, 0.5, 100)
	refusal := func(step float64, eta []float64, others ...edgeworth.Channel) error {
		_, err := edgeworth.FromRecord(step, eta, others...)
		return err
	}
	assert.ErrorContains(t, refusal(0, eta), "time step")
	assert.ErrorContains(t, refusal(1, nil), "0 usable samples")
	assert.ErrorContains(t, refusal(1, eta, edgeworth.Channel{Variable: wave.W, Values: eta[1:]}), "99 samples")
	assert.ErrorContains(t, refusal(1, eta, edgeworth.Channel{Variable: wave.Eta, Values: eta}), "twice")
	assert.ErrorContains(t, refusal(1, slices.Concat(eta, []float64{math.Inf(1)}, eta)), "overflow")
	assert.Zero(t, must.Get(edgeworth.FromRecord(1, slices.Repeat([]float64{0.1}, 100))).Rate(0))
}

// BenchmarkAnswer is a whole answer with converged directions: the rate and the laws of three variables.
func BenchmarkAnswer(b *testing.B) {
	for _, number := range []int{4, 7} {
		config := hascoet2022.Configurations()[number-1]
		b.Run(fmt.Sprint("configuration-", number), func(b *testing.B) {
			for b.Loop() {
				c := must.Get(edgeworth.NewCumulants(b.Context(), config.Sea(), wave.Point{}, edgeworth.Options{},
					hascoet2022.Variables()...))
				for _, v := range hascoet2022.Variables() {
					must.Get(must.Get(c.Upcrossing(config.Hs / 2)).Law(v))
				}
			}
		})
	}
}
