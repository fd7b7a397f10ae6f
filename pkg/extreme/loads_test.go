package extreme_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const threeHours = 10800

var (
	storm = wave.Sea{Spectrum: jonswap(8, 12), Spreading: spectrum.CosN(2), Depth: 40}
	deck  = wave.Point{Level: 5}
	// None of sixVariables follows from the rest.
	sixVariables = []wave.Variable{wave.W, wave.U, wave.V, wave.WT, wave.EtaX, wave.EtaY}
)

func jonswap(hs, tp float64) spectrum.Spectrum {
	return spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01)
}

func square(x float64) float64 { return x * x }

func loadOf(f func(x []float64) float64, variables ...wave.Variable) extreme.Load {
	return extreme.Load{Variables: variables, Func: f}
}

func onDeck(load extreme.Load, options extreme.Options) (*extreme.Result, error) {
	if options.Exposure == 0 {
		options.Exposure = threeHours
	}
	return extreme.Loads(context.Background(), extreme.OneSea(storm), deck, load, options)
}

func jointOnDeck(t *testing.T, variables ...wave.Variable) *gaussian.Joint {
	crossing, err := gaussian.Upcrossing(storm, deck)
	require.NoError(t, err)
	joint, err := crossing.Joint(variables...)
	require.NoError(t, err)
	return joint
}

// assertWithinError checks an estimate against its own standard error, and that error against the value.
func assertWithinError(t *testing.T, want float64, got probability.Estimate, largestError float64, label ...any) {
	t.Helper()
	assert.InDelta(t, want, got.Value, 4.5*got.StdErr+1e-7*math.Abs(want), label...)
	assert.LessOrEqual(t, got.StdErr, largestError*math.Abs(want), label...)
}

// Each load is built so that its tail is known in closed form.
func TestRareLoadsWithKnownTails(t *testing.T) {
	laws := jointOnDeck(t, sixVariables...).Marginals()
	w, u, v, acrossSlope := laws[0], laws[1], laws[2], laws[5]
	weights := []float64{1, -2, 1.5, 1, 20, -15}
	var terms []wave.Term
	for i, weight := range weights {
		terms = append(terms, wave.Term{Weight: weight, Variable: sixVariables[i]})
	}
	sum := jointOnDeck(t, wave.Combine("sum", "", terms...)).Marginals()[0]

	// The three velocities are independent, and the square of a Rayleigh variable counts twice. So this is χ²₄.
	chiSquared := func(x []float64) float64 {
		return square(x[0]/w.Rayleigh) + square(x[1]/v.Normal) + square((x[2]-u.Shift)/u.Normal)
	}

	for name, c := range map[string]struct {
		load     extreme.Load
		survival func(x float64) float64
	}{
		"the speed of entry": {loadOf(func(x []float64) float64 { return x[0] }, wave.W), w.Survival},
		"no part in the Rayleigh variable": {
			loadOf(func(x []float64) float64 { return x[0] }, wave.U), u.Survival},
		"falling, and negative": {
			loadOf(func(x []float64) float64 { return -x[0] - 20 }, wave.U),
			func(x float64) float64 { return u.CDF(-x - 20) }},
		"two design points": {
			loadOf(func(x []float64) float64 { return max(x[0], -1.02*x[0]) }, wave.EtaY),
			func(x float64) float64 { return acrossSlope.Survival(x) + acrossSlope.Survival(x/1.02) }},
		"singular at slow entries": {
			loadOf(func(x []float64) float64 { return 1 / x[0] }, wave.W),
			func(x float64) float64 { return -math.Expm1(-0.5 / square(x*w.Rayleigh)) }},
		"a sphere": {loadOf(chiSquared, wave.W, wave.V, wave.U), distuv.ChiSquared{K: 4}.Survival},
		"six variables": {
			loadOf(func(x []float64) float64 { return 20 + floats.Dot(weights, x) }, sixVariables...),
			func(x float64) float64 { return sum.Survival(x - 20) }},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := onDeck(c.load, extreme.Options{Probabilities: []float64{1e-2, 1e-6, 1e-10}, Tolerance: 1e-3})
			require.NoError(t, err)
			assert.Empty(t, r.Doubts)
			for _, got := range r.AtProbability {
				gap := func(x float64) float64 { return c.survival(x) - got.P }
				want := solve.Root(gap, got.Value-math.Abs(got.Value)/2, got.Value+math.Abs(got.Value)/2)
				assertWithinError(t, want, got.Estimate, 2e-3, "at %g", got.P)
			}
		})
	}
}

func TestRoughLoadsAgainstPlainSampling(t *testing.T) {
	const draws = 400_000
	joint := jointOnDeck(t, sixVariables...)
	rng := rand.New(rand.NewPCG(1, 2))
	entries := make([][]float64, draws)
	for i := range entries {
		entries[i] = joint.Rand(rng)
	}

	for name, f := range map[string]func(x []float64) float64{
		"waving":       func(x []float64) float64 { return x[0]*math.Sin(9*x[0]) + x[1]*math.Cos(40*x[4]) },
		"a thin ridge": func(x []float64) float64 { return x[0] + 30*math.Exp(-square((x[1]-x[2]-2)/0.01)) },
		"steps":        func(x []float64) float64 { return math.Floor(x[0])*x[3] + math.Copysign(2, x[5])*x[2] },
		"a product":    func(x []float64) float64 { return x[0] * x[1] * x[2] * x[3] * x[4] * x[5] },
	} {
		t.Run(name, func(t *testing.T) {
			r, err := onDeck(loadOf(f, sixVariables...), extreme.Options{
				Probabilities: []float64{0.3, 1e-2, 1e-3}, Fatigue: 1, Tolerance: 0.01})
			require.NoError(t, err)

			loads := make([]float64, draws)
			var damage, squares float64
			for i, x := range entries {
				loads[i] = f(x)
				damage += max(loads[i], 0) / draws
				squares += math.Pow(max(loads[i], 0), 2) / draws
			}
			slices.Sort(loads)

			for _, got := range r.AtProbability {
				below, _ := slices.BinarySearch(loads, got.Value)
				ownError := r.Exceedances(got.Value).StdErr / r.Events.Value
				stdErr := math.Hypot(math.Sqrt(got.P/draws), ownError)
				assert.InDelta(t, got.P, 1-float64(below)/draws, 4.5*stdErr)
			}
			assert.InDelta(t, damage, r.Equivalent.Value, 4.5*math.Hypot(math.Sqrt(squares/draws), r.Equivalent.StdErr))
		})
	}
}

func TestStandardErrorsAreHonest(t *testing.T) {
	law := jointOnDeck(t, wave.Combine("sum", "", wave.Term{Weight: 1, Variable: wave.W},
		wave.Term{Weight: 3, Variable: wave.U}, wave.Term{Weight: 1, Variable: wave.V})).Marginals()[0]
	want := solve.Root(func(x float64) float64 { return law.Survival(x) - 1e-8 }, 0, 100)
	load := loadOf(func(x []float64) float64 { return x[0] + 3*x[1] + x[2] }, wave.W, wave.U, wave.V)

	const seeds = 40
	var mean, squares float64
	for seed := range uint64(seeds) {
		options := extreme.Options{Exposure: 1, Probabilities: []float64{1e-8}, Seed: seed, Tolerance: 0.01}
		r, err := onDeck(load, options)
		require.NoError(t, err)
		z := r.AtProbability[0].Z(want)
		mean += z / seeds
		squares += z * z / seeds
	}
	assert.InDelta(t, 0, mean, 0.6)
	assert.InDelta(t, 1, math.Sqrt(squares), 0.4)
}

func TestBoundedAndConstantLoadsAreExact(t *testing.T) {
	options := extreme.Options{Probabilities: []float64{1e-10}, Fractiles: []float64{0.9}, Fatigue: 3}
	for want, load := range map[float64]extreme.Load{
		7:  loadOf(func([]float64) float64 { return 7 }),
		5:  loadOf(func(x []float64) float64 { return x[0] }, wave.Eta),
		0:  loadOf(func(x []float64) float64 { return min(x[0], 0) }, wave.EtaX),
		-3: loadOf(func([]float64) float64 { return -3 }, wave.W),
		2:  loadOf(func(x []float64) float64 { return min(x[0], 2) }, wave.W),
	} {
		r, err := onDeck(load, options)
		require.NoError(t, err)
		assert.Empty(t, r.Doubts)
		for _, got := range []probability.Estimate{r.Once, r.Fractiles[0].Estimate, r.AtProbability[0].Estimate} {
			assert.InDelta(t, want, got.Value, 1e-12)
			assert.Zero(t, got.StdErr)
		}
		if want != 2 {
			assert.InDelta(t, max(want, 0), r.Equivalent.Value, 1e-9)
		}
	}

	hump, err := onDeck(loadOf(func(x []float64) float64 { return x[0] * math.Exp(1-x[0]) }, wave.W), options)
	require.NoError(t, err)
	assert.InDelta(t, 1, hump.AtProbability[0].Value, 1e-6)
}

func TestFatigueOfTheSquaredSpeed(t *testing.T) {
	variance := math.Pow(jointOnDeck(t, wave.W).Marginals()[0].Rayleigh, 2)
	for _, m := range []float64{1, 3, 20} {
		r, err := onDeck(loadOf(func(x []float64) float64 { return x[0] * x[0] }, wave.W), extreme.Options{Fatigue: m})
		require.NoError(t, err)
		assert.Empty(t, r.Doubts)
		assertWithinError(t, 2*variance*math.Pow(math.Gamma(1+m), 1/m), r.Equivalent, 2e-4)
	}
}

func TestWhatCannotBeIntegratedIsNotPassedInSilence(t *testing.T) {
	for name, c := range map[string]struct {
		f       func(x []float64) float64
		options extreme.Options
	}{
		"damage that grows without end": {
			func(x []float64) float64 { return math.Exp(x[0] * x[0]) }, extreme.Options{Fatigue: 3, Tolerance: 0.01}},
		"damage of slow entries": {
			func(x []float64) float64 { return 1 / x[0] }, extreme.Options{Fatigue: 3, Tolerance: 0.01}},
		"a pole": {
			func(x []float64) float64 { return 1 / math.Abs(x[0]-1) },
			extreme.Options{Probabilities: []float64{1e-10}}},
	} {
		r, err := onDeck(loadOf(c.f, wave.W), c.options)
		require.NoError(t, err, name)
		assert.True(t, r.Doubts.Has(warning.Unconverged), name)
	}
}

func TestALoadOfNaNIsAnErrorThatShowsTheValues(t *testing.T) {
	_, err := onDeck(loadOf(func(x []float64) float64 { return math.Sqrt(x[1]) }, wave.W, wave.EtaX), extreme.Options{})
	assert.Regexp(t, `% of the entries, the load is NaN at an entry with w = [\d.]+, eta_x = -0\.\d+`, err)

	// One entry in 1e9 is this fast, and none is 9 standard deviations out.
	scale := jointOnDeck(t, wave.W).Marginals()[0].Rayleigh
	_, err = onDeck(loadOf(func(x []float64) float64 { return math.Sqrt(6.4*scale - x[0]) }, wave.W), extreme.Options{})
	assert.ErrorContains(t, err, "e-09 of the entries")
	_, err = onDeck(loadOf(func(x []float64) float64 { return math.Sqrt(9*scale - x[0]) }, wave.W), extreme.Options{})
	assert.NoError(t, err)

	_, err = onDeck(loadOf(func(x []float64) float64 { return x[1] }, wave.W), extreme.Options{})
	assert.ErrorContains(t, err, "index out of range")
}

func TestFewerThanOneEvent(t *testing.T) {
	load := loadOf(func(x []float64) float64 { return x[0] }, wave.W)
	r, err := onDeck(load, extreme.Options{Exposure: 100, Fractiles: []float64{0.5, 0.9}})
	require.NoError(t, err)
	require.Less(t, r.Events.Value, math.Ln2)

	assert.True(t, r.Doubts.Has(warning.Unavailable))
	assert.True(t, math.IsNaN(r.Once.Value))
	assert.True(t, math.IsNaN(r.Fractiles[0].Value))
	want := jointOnDeck(t, wave.W).Marginals()[0].Quantile(1 + math.Log(0.9)/r.Events.Value)
	assertWithinError(t, want, r.Fractiles[1].Estimate, 2e-4)

	unreached, err := extreme.Loads(context.Background(), extreme.OneSea(storm), wave.Point{Level: 200}, load,
		extreme.Options{Exposure: 1, Probabilities: []float64{0.1}})
	require.NoError(t, err)
	assert.True(t, unreached.Doubts.Has(warning.Calm))
	assert.True(t, math.IsNaN(unreached.AtProbability[0].Value))
}

func TestWorkersDoNotChangeTheResult(t *testing.T) {
	load := loadOf(func(x []float64) float64 { return x[0] * x[1] }, wave.W, wave.U)
	one, err := onDeck(load, extreme.Options{Workers: 1, Tolerance: 0.01})
	require.NoError(t, err)
	three, err := onDeck(load, extreme.Options{Workers: 3, Tolerance: 0.01})
	require.NoError(t, err)
	assert.Equal(t, one.Once, three.Once)
}

func TestPeakForceAgainstPlainSampling(t *testing.T) {
	model, err := entry.NewWagner(entry.Circle{Radius: 0.2}, entry.Options{})
	require.NoError(t, err)
	load, err := extreme.Body{Model: model}.PeakForce(deck)
	require.NoError(t, err)
	r, err := onDeck(load, extreme.Options{Probabilities: []float64{0.1}, Tolerance: 0.005})
	require.NoError(t, err)

	const draws = 20_000
	joint := jointOnDeck(t, wave.W, wave.WT)
	rng := rand.New(rand.NewPCG(3, 4))
	above := 0.0
	for range draws {
		x := joint.Rand(rng)
		impact, err := entry.Frozen(model, x[0], x[1], 0)
		require.NoError(t, err)
		if impact.PeakForce > r.AtProbability[0].Value {
			above++
		}
	}
	assert.InDelta(t, 0.1, above/draws, 4.5*math.Sqrt(0.1/draws))
}

func TestBadInputIsRefused(t *testing.T) {
	load := loadOf(func(x []float64) float64 { return x[0] }, wave.W)
	for words, options := range map[string]extreme.Options{
		"Options.Exposure":      {Exposure: -1},
		"Options.Fractiles":     {Fractiles: []float64{90}},
		"Options.Probabilities": {Probabilities: []float64{0}},
		"Options.Fatigue":       {Fatigue: math.NaN()},
		"Options.Tolerance":     {Tolerance: 1},
		"the heading":           {Headings: []float64{math.Inf(1)}},
		"the least is":          {Exposure: 1e30},
	} {
		_, err := onDeck(load, options)
		assert.ErrorContains(t, err, words)
	}

	_, err := onDeck(extreme.Load{}, extreme.Options{})
	assert.ErrorContains(t, err, "Load.Func")
	_, err = extreme.Loads(context.Background(), extreme.Climate{}, deck, load, extreme.Options{Exposure: 1})
	assert.ErrorContains(t, err, "no seas")
}
