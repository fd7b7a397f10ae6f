package entry_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// momentum is the force d(h²V)/dt, whose impulse is h²V at the end.
type momentum struct{ height float64 }

func (m momentum) EndDepth(float64) (float64, error) { return m.height, nil }
func (momentum) Force(m entry.Motion, _ float64) float64 {
	return m.Depth * (2*m.Velocity*m.Velocity + m.Depth*m.Acceleration)
}

// sine is the path h = sin t, every half second.
func sine(yield func(entry.Motion) bool) {
	for t := 0.0; yield(entry.Motion{Depth: math.Sin(t), Velocity: math.Cos(t), Acceleration: -math.Sin(t)}); t += 0.5 {
	}
}

func TestFrozen(t *testing.T) {
	through, err := entry.Frozen(momentum{1}, 2, -1.5, 0)
	require.NoError(t, err)
	assert.True(t, through.Separated)
	assert.InDelta(t, 2.0/3, through.Duration, 1e-12)
	assert.InDelta(t, 1, through.Impulse, 1e-5)
	assert.InDelta(t, 64.0/30, through.PeakForce, 1e-6) // the top of h(8 − 7.5h)

	stopped, err := entry.Frozen(momentum{1}, 1, -1, 0)
	require.NoError(t, err)
	assert.False(t, stopped.Separated)
	assert.InDelta(t, 1, stopped.Duration, 1e-12)
	assert.InDelta(t, 0, stopped.Impulse, 1e-6)
}

func TestFollow(t *testing.T) {
	through, err := entry.Follow(momentum{0.8}, sine, 0.5, 0)
	require.NoError(t, err)
	assert.True(t, through.Separated)
	assert.InDelta(t, math.Asin(0.8), through.Duration, 1e-6)
	assert.InDelta(t, 0.64*0.6, through.Impulse, 1e-5)

	stopped, err := entry.Follow(momentum{1.2}, sine, 0.5, 0)
	require.NoError(t, err)
	assert.False(t, stopped.Separated)
	assert.InDelta(t, math.Pi/2, stopped.Duration, 1e-5)
	assert.InDelta(t, 0, stopped.Impulse, 1e-5)
}

func TestFollowIsFrozenAtConstantAcceleration(t *testing.T) {
	model, rng := wagner(t, unitFoil), rand.New(rand.NewPCG(1, 2))
	for range 200 {
		v, a, inclination := 0.01+rng.Float64(), 3*rng.NormFloat64(), 0.02*rng.Float64()
		frozen, err := entry.Frozen(model, v, a, inclination)
		require.NoError(t, err)
		followed, err := entry.Follow(model, func(yield func(entry.Motion) bool) {
			for s := 0.0; yield(entry.Motion{Depth: v*s + a*s*s/2, Velocity: v + a*s, Acceleration: a}); s += 0.07 {
			}
		}, 0.07, inclination)
		require.NoError(t, err)
		assert.Equal(t, frozen.Separated, followed.Separated)
		assert.InDelta(t, frozen.Impulse, followed.Impulse, 1e-9)
		assert.InDelta(t, frozen.PeakForce, followed.PeakForce, 1e-9)
	}
}

type broken struct{ momentum }

func (broken) Force(entry.Motion, float64) float64 { return math.NaN() }

func TestBadImpacts(t *testing.T) {
	message := func(_ entry.Impact, err error) error { return err }
	path := func(motions ...entry.Motion) error {
		return message(entry.Follow(momentum{1}, slices.Values(motions), 0.1, 0))
	}
	for want, err := range map[string]error{
		"model is missing":    message(entry.Frozen(nil, 1, 0, 0)),
		"entry.NewWagner":     message(entry.Frozen((*entry.Wagner)(nil), 1, 0, 0)),
		"make one with":       message(entry.Frozen(&entry.Wagner{}, 1, 0, 0)),
		"contact is -1 m/s":   message(entry.Frozen(momentum{1}, -1, 0, 0)),
		"EndDepth is 0 m":     message(entry.Frozen(momentum{}, 1, 0, 0)),
		"force is not finite": message(entry.Frozen(broken{momentum{1}}, 1, 0, 0)),
		"inclination is NaN":  message(entry.Frozen(momentum{1}, 1, 0, math.NaN())),
		"step is 0 s":         message(entry.Follow(momentum{1}, sine, 0, 0)),
		"path is missing":     message(entry.Follow(momentum{1}, nil, 1, 0)),
		"longer duration":     path(entry.Motion{Velocity: 1}),
		"at first contact":    path(entry.Motion{Depth: 0.5, Velocity: 1}),
		"sample 2":            path(entry.Motion{Velocity: 1}, entry.Motion{Depth: math.NaN()}),
	} {
		assert.ErrorContains(t, err, want)
	}
}

func TestFrozenRatio(t *testing.T) {
	ratio, warning, err := entry.FrozenRatio(0.1, 4)
	require.NoError(t, err)
	assert.InDelta(t, 0.05, ratio, 1e-15)
	assert.Empty(t, warning)
	_, warning, err = entry.FrozenRatio(2, 4)
	require.NoError(t, err)
	assert.Contains(t, warning, "too tall")
	_, _, err = entry.FrozenRatio(2, 0)
	assert.ErrorContains(t, err, "wave height is 0 m")
}

func TestPressureLawsAreLaws(t *testing.T) {
	each := entry.PressureLaw{Least: 2e4, Scale: 3e4}
	edges := quadrature.Subdivide([]float64{0, each.Least, each.Least + 50*each.Scale}, each.Scale/4)
	suite := lawtest.Suite{Edges: edges, Integral: 1e-12, Tail: 1e-4, Inverse: 1e-11, Draws: 4000}
	suite.Run(t, each)
	suite.Run(t, entry.ExtremePressureLaw{Each: each, Slams: 10})
}

func TestSlamPressureAgainstPoissonSlams(t *testing.T) {
	slams := entry.SlamPressure{Coefficient: 8, Threshold: 3, VelocityStdDev: 2, CrossingRate: 0.01}
	law, err := slams.Law()
	require.NoError(t, err)
	extreme, err := slams.Extreme(1000)
	require.NoError(t, err)

	const voyages = 20000
	rng, design := rand.New(rand.NewPCG(3, 4)), extreme.Quantile(0.9)
	var count, sum, held, calm float64
	for range voyages {
		largest := 0.0
		for time := rng.ExpFloat64() / 0.01; time < 1000; time += rng.ExpFloat64() / 0.01 {
			if v := 2 * math.Hypot(rng.NormFloat64(), rng.NormFloat64()); v > 3 {
				pressure := entry.Seawater * 8 * v * v / 2
				count, sum, largest = count+1, sum+pressure, max(largest, pressure)
			}
		}
		if largest <= design {
			held++
		}
		if largest == 0 {
			calm++
		}
	}
	assert.InDelta(t, extreme.Slams, count/voyages, 4*math.Sqrt(count)/voyages)
	assert.InDelta(t, law.Mean(), sum/count, 4*law.StdDev()/math.Sqrt(count))
	assert.InDelta(t, 0.9, held/voyages, 4*0.3/math.Sqrt(voyages))
	assert.InDelta(t, extreme.CDF(0), calm/voyages, 4*math.Sqrt(calm)/voyages)

	assert.Greater(t, extreme.Prob(extreme.Mode()),
		max(extreme.Prob(extreme.Mode()-100), extreme.Prob(extreme.Mode()+100)))
	assert.Zero(t, extreme.Quantile(0.01))

	_, err = entry.SlamPressure{Coefficient: 8, VelocityStdDev: 2}.Extreme(1000)
	assert.ErrorContains(t, err, "crossing rate is 0 Hz")
	k, err := entry.WedgeCoefficient(wave.Degrees(45))
	require.NoError(t, err)
	assert.InDelta(t, 1+math.Pi*math.Pi/4, k, 1e-12)
}

// At a steady velocity the force on a leaning wedge peaks in a cusp, just as the flow leaves the flatter side.
func TestPeakAtFirstSeparation(t *testing.T) {
	model := wagner(t, entry.Wedge{Deadrise: wave.Degrees(10), Breadth: 2})
	for _, degrees := range []float64{0, 0.1, 3.3, -7} {
		left, right, err := model.Separation(wave.Degrees(degrees))
		require.NoError(t, err)
		impact, err := entry.Frozen(model, 1, 0, wave.Degrees(degrees))
		require.NoError(t, err)
		assert.InEpsilon(t, flow(t, model, min(left, right), degrees).Slamming, impact.PeakForce, 1e-3)
	}
}
