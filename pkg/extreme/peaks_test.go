package extreme_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

func TestPeaksInOneSea(t *testing.T) {
	sea := extreme.OneSea(wave.Sea{Spectrum: jonswap(8, 10), Depth: wave.Deep})
	options := extreme.Options{Exposure: threeHours, Fractiles: []float64{0.5, 0.9}, Fatigue: 2}
	r, err := extreme.Peaks(context.Background(), sea, wave.Point{}, wave.Eta, options)
	require.NoError(t, err)

	assert.Empty(t, r.Doubts)
	assert.InEpsilon(t, 7.6954, r.Fractiles[0].Value, 2e-4)
	assert.InEpsilon(t, 8.6017, r.Fractiles[1].Value, 2e-4)
	assert.InEpsilon(t, 2*math.Sqrt(2*0.98), r.Equivalent.Value, 1e-7)
	assert.InEpsilon(t, 1, r.Exceedances(r.Once.Value).Value, 1e-9)

	// In 20,000 records the median of this oscillator's largest peak was 9% below the formula's.
	oscillator := wave.Func("oscillator", "m", func(c wave.Component) complex128 {
		x := c.Omega * 10 / (2 * math.Pi)
		return 1 / complex(1-x*x, 0.04*x)
	})
	r, err = extreme.Peaks(context.Background(), sea, wave.Point{}, oscillator, options)
	require.NoError(t, err)
	require.True(t, r.Doubts.Has(warning.Approximation))
	assert.Regexp(t, `too high by about (8|9|10)%`, r.Doubts[0].Message)

	r, err = extreme.Peaks(context.Background(), sea, wave.Point{}, wave.V, options)
	require.NoError(t, err)
	assert.True(t, r.Doubts.Has(warning.Calm))
}

func TestForristallsCrests(t *testing.T) {
	for want, sea := range map[float64]wave.Sea{
		18.03: {Spectrum: spectrum.JONSWAP{Hs: 15, Tp: 16, Gamma: 2}, Depth: 150},
		15.08: {Spectrum: spectrum.JONSWAP{Hs: 12, Tp: 14, Gamma: 3.3}, Depth: 40},
	} {
		options := extreme.Options{Exposure: threeHours, Fractiles: []float64{0.9}}
		r, err := extreme.Forristall(context.Background(), extreme.OneSea(sea), options)
		require.NoError(t, err)
		assert.InDelta(t, want, r.Fractiles[0].Value, 0.006)
		assert.Empty(t, r.Doubts)
	}
}

// The climate is checked against the sum of the exact laws in each of its seas, which share nothing with its tables.
func TestAClimateIsTheSumOfItsSeas(t *testing.T) {
	const exposure = 25 * 365.25 * 86400
	periods := []float64{7, 10, 14}
	seaOf := func(i int, hs float64) wave.Sea {
		return wave.Sea{Spectrum: jonswap(hs, periods[i]), Spreading: spectrum.CosN(2), Depth: wave.Deep}
	}
	climate := extreme.Climate{
		Sea: func(i int) wave.Sea { return seaOf(i, 1) },
		States: []extreme.State{
			{Sea: 0, Scale: 0, Share: 200}, {Sea: 0, Scale: 3, Share: 700}, {Sea: 1, Scale: 6, Share: 90},
			{Sea: 1, Scale: 8, Share: 1}, {Sea: 2, Scale: 11, Share: 9},
		},
	}
	heave := wave.Func("heave", "m", func(c wave.Component) complex128 {
		return complex(math.Exp(-8*c.K), 0) / complex(1-c.Encounter*c.Encounter, 0.4*c.Encounter)
	})
	bow := wave.Point{Level: 4, Speed: 4, Motion: heave}
	headings := []float64{0.5, math.Pi}
	mixed := wave.Combine("mixed", "", wave.Term{Weight: 1, Variable: bow.RelativeVelocity()},
		wave.Term{Weight: 2, Variable: wave.U})

	var counts []float64
	var laws []gaussian.Law
	for _, state := range climate.States[1:] {
		for _, bow.Heading = range headings {
			crossing, err := gaussian.Upcrossing(seaOf(state.Sea, state.Scale), bow)
			require.NoError(t, err)
			law, err := crossing.Law(mixed)
			require.NoError(t, err)
			counts = append(counts, crossing.Rate*exposure*state.Share/1000/2)
			laws = append(laws, law)
		}
	}
	exceedances := func(x float64) (sum float64) {
		for i, law := range laws {
			sum += counts[i] * law.Survival(x)
		}
		return sum
	}

	load := loadOf(func(x []float64) float64 { return x[0] + 2*x[1] }, bow.RelativeVelocity(), wave.U)
	options := extreme.Options{Exposure: exposure, Headings: headings}
	r, err := extreme.Loads(context.Background(), climate, bow, load, options)
	require.NoError(t, err)

	assert.InEpsilon(t, exceedances(-1e3), r.Events.Value, 1e-4)
	once := solve.Root(func(x float64) float64 { return exceedances(x) - 1 }, 0, 100)
	assertWithinError(t, once, r.Once, 2e-4)
	assert.Equal(t, []float64{0, 0}, r.Shares[0])
	for i, law := range laws {
		assert.InDelta(t, counts[i]*law.Survival(once), r.Shares[1+i/2][i%2], 0.01)
	}
}
