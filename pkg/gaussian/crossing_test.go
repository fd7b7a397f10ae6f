package gaussian_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	trimmed = spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)
	spread  = wave.Sea{Spectrum: trimmed, Spreading: spectrum.CosN(2), Depth: 30}
	oblique = wave.Point{Level: 1, Speed: 5, Heading: 0.8}
)

func TestSingularVariablesAreExact(t *testing.T) {
	up := must.Get(gaussian.Upcrossing(wave.Sea{Spectrum: trimmed, Direction: math.Pi, Depth: wave.Deep},
		wave.Point{Level: 1}))
	assert.Equal(t, gaussian.Law{}, must.Get(up.Law(wave.V)))
	w, eta := must.Get(up.Law(wave.W)), must.Get(up.Law(wave.Eta))
	assert.Equal(t, []float64{0, 0, 0, 0}, []float64{w.Shift, w.Normal, eta.Rayleigh, eta.Normal})
	assert.InDelta(t, 1, eta.Shift, 1e-15)
}

func TestDowncrossingsMirrorTheRayleighPart(t *testing.T) {
	up, down := must.Get(gaussian.Upcrossing(spread, oblique)), must.Get(gaussian.Downcrossing(spread, oblique))
	assert.Equal(t, up.Rate, down.Rate)
	rising := must.Get(up.Law(wave.W))
	rising.Rayleigh = -rising.Rayleigh
	assert.Equal(t, rising, must.Get(down.Law(wave.W)))
}

func TestDrawsOfAllTenVariablesKeepTheirIdentitiesAndMoments(t *testing.T) {
	var all []wave.Variable
	for k := wave.Eta; k <= wave.EtaY; k++ {
		all = append(all, k)
	}
	joint := must.Get(must.Get(gaussian.Upcrossing(spread, oblique)).Joint(all...))
	rng, draws := rand.New(rand.NewPCG(1, 2)), mat.NewDense(40_000, len(all), nil)
	worst := 0.0
	for i := range 40_000 {
		x := joint.Rand(rng)
		draws.SetRow(i, x)
		seen := x[wave.W] + 5*(x[wave.EtaX]*math.Cos(0.8)+x[wave.EtaY]*math.Sin(0.8))
		worst = max(worst, math.Abs(x[wave.Eta]-1), math.Abs(x[wave.UT]+9.81*x[wave.EtaX]), math.Abs(x[wave.EtaT]-seen),
			-x[wave.EtaT])
	}
	assert.Less(t, worst, 1e-9)
	var got mat.SymDense
	stat.CovarianceMatrix(&got, draws, nil)
	want := joint.Covariance()
	for p := 1; p < len(all); p++ {
		assert.InDelta(t, joint.Mean()[p], stat.Mean(mat.Col(nil, p, draws), nil), 5*math.Sqrt(want.At(p, p))/200)
		for q := 1; q < len(all); q++ {
			assert.InDelta(t, want.At(p, q), got.At(p, q), 5*1.5*math.Sqrt(want.At(p, p)*want.At(q, q))/200)
		}
	}
	_, err := joint.Prob(joint.Mean()...)
	assert.ErrorContains(t, err, "no joint density")
}

func TestJointDensityIntegratesToItsMarginalAndItsOrthants(t *testing.T) {
	// At rest w has no normal part, so the pair's normal covariance is singular though it has a density.
	for _, point := range []wave.Point{oblique, {Level: 1}} {
		joint := must.Get(must.Get(gaussian.Upcrossing(spread, point)).Joint(wave.W, wave.EtaX))
		w, slope := joint.Marginals()[0], joint.Marginals()[1]
		rule := func(low, high float64) quadrature.Rule {
			return quadrature.Legendre(8).On(quadrature.Subdivide([]float64{low, high}, (high-low)/12)...)
		}
		mass := func(ws, slopes quadrature.Rule) float64 {
			return ws.Integrate(func(x float64) float64 {
				return slopes.Integrate(func(y float64) float64 { return must.Get(joint.Prob(x, y)) })
			})
		}
		assert.InEpsilon(t, w.Prob(1),
			rule(-0.4, 0.2).Integrate(func(y float64) float64 { return must.Get(joint.Prob(1, y)) }), 1e-8)
		assert.InDelta(t, mass(rule(w.Quantile(1e-12), 1), rule(-0.4, -0.05)), must.Get(joint.CDF(1, -0.05)), 1e-4)
		assert.InEpsilon(t, mass(rule(4, 8), rule(-0.2, 0.1)), must.Get(joint.Survival(4, -0.2)), 1e-2)
		assert.InDelta(t, slope.CDF(-0.05), must.Get(joint.CDF(math.Inf(1), -0.05)), 1e-4)
		_, err := joint.CDF(1)
		assert.ErrorContains(t, err, "one number for each")
	}
}

func TestJointCDFOfProportionalVariables(t *testing.T) {
	joint := must.Get(must.Get(gaussian.Upcrossing(spread, oblique)).Joint(wave.UT, wave.EtaX))
	acceleration := joint.Marginals()[0]
	assert.InDelta(t, acceleration.CDF(0.6)-acceleration.CDF(0.02*9.81), must.Get(joint.CDF(0.6, -0.02)), 1e-4)
}

func TestSharpResonanceIsFound(t *testing.T) {
	oscillator := wave.Func("heave", "m", func(c wave.Component) complex128 {
		ratio := c.Omega / 0.63
		return 1 / complex(1-ratio*ratio, 0.02*ratio)
	})
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.3, 1.5), Depth: wave.Deep}
	assert.InDelta(t, 10.43, math.Sqrt(must.Get(gaussian.Covariance(sea, wave.Point{}, oscillator)).At(0, 0)), 6e-3)
}

func TestDistantPointInAnIsotropicSeaFollowsBessel(t *testing.T) {
	const distance = 150
	far := wave.Func("far", "m", func(c wave.Component) complex128 { return cmplx.Exp(complex(0, -c.Kx*distance)) })
	want := quadrature.Legendre(8).On(quadrature.Subdivide(trimmed.Breaks(),
		0.01)...).Integrate(func(omega float64) float64 {
		return trimmed.Density(omega) * math.J0(omega*omega/9.81*distance)
	})
	sea := wave.Sea{Spectrum: trimmed, Spreading: spectrum.Isotropic{}, Depth: wave.Deep}
	assert.InDelta(t, want, must.Get(gaussian.Covariance(sea, wave.Point{}, wave.Eta, far)).At(0, 1), 1e-8)
}

func TestMinimumRateSpeedInShallowWater(t *testing.T) {
	speed := must.Get(gaussian.MinimumRateSpeed(spread, 0.5))
	rate := func(v float64) float64 {
		return must.Get(gaussian.Upcrossing(spread, wave.Point{Speed: v, Heading: 0.5})).Rate
	}
	assert.InEpsilon(t, rate(speed-1), rate(speed+1), 1e-10)
	assert.Less(t, rate(speed), rate(speed+1))
	_, err := gaussian.MinimumRateSpeed(wave.Sea{Spectrum: trimmed, Depth: 30}, wave.Degrees(90))
	assert.ErrorContains(t, err, "along the crests")
}

func TestLocalFrameInHeadSeas(t *testing.T) {
	up := must.Get(gaussian.Upcrossing(spread, wave.Point{Level: 1, Speed: 5, Heading: math.Pi}))
	frame := must.Get(up.LocalFrame())
	assert.InDelta(t, up.VelocityStdDev, frame.NormalVelocity.Rayleigh, 1e-12)
	assert.Zero(t, frame.NormalVelocity.Normal)
	assert.InDelta(t, -must.Get(up.Law(wave.U)).Mean()-5, frame.TangentialVelocity.Mean(), 1e-12)
	assert.InDelta(t, must.Get(up.Law(wave.WT)).Mean(), frame.NormalAcceleration.Mean(), 1e-12)
	assert.InDelta(t, -must.Get(up.Law(wave.UT)).Mean(), frame.TangentialAcceleration.Mean(), 1e-12)
}

func TestCalmSeaHasRateZeroAndNoLaw(t *testing.T) {
	up := must.Get(gaussian.Upcrossing(wave.Sea{Spectrum: spectrum.Bretschneider(0, 10), Spreading: spectrum.CosN(2),
		Depth: 30}, wave.Point{}))
	assert.Zero(t, up.Rate)
	_, err := up.Law(wave.W)
	assert.ErrorIs(t, err, gaussian.ErrCalm)
}

func TestUncutSpectrumAnswersWhatConvergesAndNamesWhatDoesNot(t *testing.T) {
	uncut := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, Depth: wave.Deep}
	up := must.Get(gaussian.Upcrossing(uncut, wave.Point{Level: 1}))
	assert.InDelta(t, 0.07802, up.Rate, 6e-6)
	_, err := up.Joint(wave.W, wave.EtaX, wave.U)
	require.ErrorContains(t, err, "variance of eta_x diverges")
	assert.ErrorContains(t, err, "spectrum.Trim")
	_, err = gaussian.Upcrossing(uncut, wave.Point{Speed: 0.1})
	assert.ErrorContains(t, err, "variance of relative_velocity diverges")
}

func TestBadTransferFunctionIsNamed(t *testing.T) {
	_, err := gaussian.Covariance(spread, oblique, wave.Func("load", "N", func(wave.Component) complex128 {
		return cmplx.NaN()
	}))
	assert.ErrorContains(t, err, "transfer function of load is (NaN+NaNi) at")
}

func BenchmarkLawUnderWayInASpreadSea(b *testing.B) {
	for b.Loop() {
		must.Get(must.Get(gaussian.Upcrossing(spread, oblique)).Law(wave.W))
	}
}
