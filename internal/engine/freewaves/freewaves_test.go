package freewaves

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// crossingLayout has a point that outruns some of the waves.
func crossingLayout(period float64) Layout {
	system := func(hs, tp, degrees float64, spreading spectrum.Spreading) wave.Sea {
		cut := spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01)
		return wave.Sea{Spectrum: cut, Spreading: spreading, Direction: wave.Degrees(degrees), Depth: 30}
	}
	return Layout{
		Sea:        wave.Superpose(system(4, 8, 0, spectrum.CosN(2)), system(2, 14, 100, nil)),
		Point:      wave.Point{Speed: 7, Heading: 0.3},
		Period:     period,
		Directions: 36,
	}
}

func randomRecord(period float64) Record {
	return Record{Waves: must.Get(crossingLayout(period).Random(rand.New(rand.NewPCG(1, 2))))}
}

// plainSum is the definition of a second-order variable at one time, over all ordered pairs.
func plainSum(r Record, k wave.Kinematic, t float64) float64 {
	sum := 0.0
	for _, a := range r.Waves {
		ca := a.Amplitude * cmplx.Rect(1, a.Encounter*t)
		sum += real(k.Transfer(a.Component) * ca)
		for _, b := range r.Waves {
			cb := b.Amplitude * cmplx.Rect(1, b.Encounter*t)
			plus, minus := wave.Interact(a.Component, b.Component)
			sum += real(plus.Transfer(k)*ca*cb+minus.Transfer(k)*ca*cmplx.Conj(cb)) / 2
		}
		_, own := wave.Interact(a.Component, a.Component)
		sum -= a.Variance * real(own.Transfer(k))
	}
	return sum
}

func TestSumIsTheSumOverWavesAndPairs(t *testing.T) {
	record := randomRecord(100)
	// The step is so long that the fastest waves turn by more than a circle.
	for _, times := range []Times{{First: -3, Count: 2, Step: 0.1}, {First: 5, Count: 127, Step: 2.3}} {
		for _, k := range []wave.Kinematic{wave.Eta, wave.EtaT, wave.V, wave.W} {
			values := must.Get(record.Sum(t.Context(), times, []Signal{{Variable: k, SecondOrder: true, Bound: k}}))
			for _, i := range []int{0, times.Count / 3, times.Count - 1} {
				assert.InDelta(t, plainSum(record, k, times.At(i)), values[0][i], 1e-5, "%s at %g s", k, times.At(i))
			}
		}
	}
}

// The surface carries its water along: w = ∂η/∂t + u·∇η there, to second order.
func TestVelocitiesAtTheSurfaceMeetItsCondition(t *testing.T) {
	layout := crossingLayout(100)
	layout.Point = wave.Point{}
	record := Record{Waves: must.Get(layout.Random(rand.New(rand.NewPCG(3, 4))))}

	signals := []Signal{
		{Variable: wave.W, SecondOrder: true, Bound: wave.W, AtSurface: true},
		{Variable: wave.EtaT, SecondOrder: true, Bound: wave.EtaT},
		{Variable: wave.U}, {Variable: wave.EtaX}, {Variable: wave.V}, {Variable: wave.EtaY},
	}
	at := must.Get(record.Sum(t.Context(), Times{Count: 50, Step: 1}, signals))
	for i := range at[0] {
		assert.InDelta(t, at[1][i]+at[2][i]*at[3][i]+at[4][i]*at[5][i], at[0][i], 1e-5)
	}
}

func TestWavesHoldTheSeasVariances(t *testing.T) {
	layout := crossingLayout(3000)
	still := Record{Waves: must.Get(layout.Still())}
	random := randomRecord(3000)
	for _, k := range []wave.Kinematic{wave.Eta, wave.U, wave.V, wave.EtaT} {
		exact := must.Get(seagrid.New(layout.Sea, layout.Point, k)).Covariance.At(0, 0)
		m0, _ := still.Moments(Signal{Variable: k})
		assert.InEpsilon(t, exact, m0, 1e-4, k)

		// One direction at each frequency leaves a sampling error.
		m0, _ = random.Moments(Signal{Variable: k})
		assert.InEpsilon(t, exact, m0, 0.02, k)
	}
}

func TestSteerReachesTheWantedState(t *testing.T) {
	wanted := State{Value: 3.5, Rate: -1.25}
	for _, secondOrder := range []bool{false, true} {
		record := randomRecord(100)
		elevation := Signal{Variable: wave.Eta, SecondOrder: secondOrder, Bound: wave.Eta}
		rate := Signal{Variable: wave.EtaT, SecondOrder: secondOrder, Bound: wave.EtaT}
		linear, err := record.Steer(t.Context(), elevation, wanted)
		require.NoError(t, err)

		at := must.Get(record.Sum(t.Context(), Times{Count: 1, Step: 1}, []Signal{elevation, rate, {Variable: wave.Eta}}))
		assert.InDelta(t, wanted.Value, at[0][0], 1e-5)
		assert.InDelta(t, wanted.Rate, at[1][0], 1e-5)
		assert.InDelta(t, linear.Value, at[2][0], 1e-9)
		assert.Equal(t, secondOrder, math.Abs(linear.Value-wanted.Value) > 0.01)
	}
}
