package probability_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func testSea() wave.Sea { return hascoet2022.Configurations()[3].Sea() }

func panics(wave.Component) complex128 { panic("a user's fault") }

// panicking is a spreading whose Density panics.
type panicking struct{ spectrum.Isotropic }

func (panicking) Density(_, _ float64) float64 { panic("a user's fault") }

func failure(_ any, err error) error { return err }

func climateOf(seas ...wave.Sea) slam.Climate {
	return slam.Climate{Shares: slices.Repeat([]float64{1}, len(seas)), Sea: func(i int) wave.Sea { return seas[i] }}
}

// Each law has a closed form or a simple decay where its density underflows.
func TestLogProbReachesBeyondUnderflow(t *testing.T) {
	assert.InEpsilon(t, distuv.UnitNormal.LogProb(-60), gaussian.Law{Normal: 1}.LogProb(-60), 1e-14)
	// Far on its short side, the density of R + N tends to exp(−x²/2)/(x²√(2π)).
	shortSide := distuv.UnitNormal.LogProb(1e3) - 2*math.Log(1e3)
	assert.InDelta(t, shortSide, gaussian.Law{Rayleigh: 1, Normal: 1}.LogProb(-1e3), 1e-4)

	slams := must.Get(slam.New(testSea(), wave.Point{}, 0))
	assert.InEpsilon(t, math.Log(slams.Rate)-1e6*slams.Rate, must.Get(slams.Poisson()).LogProb(1e6), 1e-14)

	velocity := must.Get(palm.Along(testSea(), 0)).InSpace().Velocity
	assert.InDelta(t, 3*math.Log(10), velocity.LogProb(1e200)-velocity.LogProb(1e201), 1e-9)

	// Edgeworth's tail is that of the normal law of u given the elevation, on the side where its cubic is positive.
	cumulants := must.Get(edgeworth.NewCumulants(t.Context(), testSea(), wave.Point{}, edgeworth.Options{}, wave.U,
		wave.W))
	covariance := func(x, y wave.Variable) float64 { return must.Get(cumulants.Covariance(x, y)) }
	slope := covariance(wave.U, wave.Eta) / covariance(wave.Eta, wave.Eta)
	far := 500 * math.Sqrt(covariance(wave.U, wave.U)-slope*covariance(wave.U, wave.Eta))
	crossing := must.Get(cumulants.Upcrossing(1))
	u := must.Get(crossing.Law(wave.U))
	assert.InEpsilon(t, -500*500/2, max(u.LogProb(slope+far), u.LogProb(slope-far)), 1e-3)
	joint := must.Get(crossing.Joint(wave.U, wave.W))
	assert.InDelta(t, math.Log(must.Get(joint.Prob(1, 1))), must.Get(joint.LogProb(1, 1)), 1e-12)
}

func TestTheoriesRefuseANilContext(t *testing.T) {
	var none context.Context
	line := must.Get(palm.Along(testSea(), 0))
	for i, err := range []error{
		failure(edgeworth.NewCumulants(none, testSea(), wave.Point{}, edgeworth.Options{})),
		failure(edgeworth.NewSaddlePoint(none, testSea(), wave.Point{}, edgeworth.Options{})),
		failure(line.Sizes(none, palm.Options{}, line.InSpace())),
		failure(line.InSpace().SizeProb(none, palm.Options{}, 30, 4)),
		failure(line.InSpace().ShapeProb(none, palm.Options{})),
		failure(must.Get(slam.New(testSea(), wave.Point{}, 0)).Memory(none)),
		failure(slam.Over(none, climateOf(testSea()), wave.Point{}, 0, slam.Options{})),
	} {
		assert.ErrorIs(t, err, parallel.ErrNilContext, "call %d", i)
	}
}

func TestTheoriesReturnAUsersPanicAsAnError(t *testing.T) {
	ctx := t.Context()
	bad := testSea()
	bad.Spreading = panicking{}
	moving := wave.Point{Motion: wave.Func("heave", "m", panics)}
	line := must.Get(palm.Along(testSea(), 0))
	noisy := palm.Options{Points: 8, Progress: func(_, _ int) { panics(wave.Component{}) }}

	for i, err := range []error{
		failure(gaussian.Upcrossing(testSea(), moving)),
		failure(wave.EncounterSpectrum(bad, wave.Point{})),
		failure(edgeworth.Upcrossing(bad, wave.Point{})),
		failure(palm.Along(bad, 0)),
		failure(line.Sizes(ctx, noisy, line.InSpace())),
		failure(line.InSpace().SizeProb(ctx, noisy, 30, 4)),
		failure(slam.Over(ctx, climateOf(testSea()), moving, 0, slam.Options{})),
	} {
		assert.ErrorContains(t, err, "a user's fault", "call %d", i)
	}
}

func TestTheSeaThatFailsIsNamed(t *testing.T) {
	bad := testSea()
	bad.Spreading = panicking{}
	shallow := testSea()
	shallow.Depth = 5
	for _, second := range []wave.Sea{bad, shallow} {
		_, err := slam.Over(t.Context(), climateOf(testSea(), second), wave.Point{Level: -6}, 0, slam.Options{})
		assert.ErrorContains(t, err, "sea 2 of the climate")
	}
}
