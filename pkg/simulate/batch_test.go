package simulate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/engine/montecarlo"
)

func TestABatchTalliesWhatSingleEventsDo(t *testing.T) {
	rng, x, y := rand.New(rand.NewPCG(1, 1)), make([]float32, 1003), make([]float32, 1003)
	for i := range x {
		x[i], y[i] = float32(rng.NormFloat64()), float32(rng.ExpFloat64())
	}
	x[0], x[1], x[2] = -1, 1, 0.25 // on the edges of bins, and on the threshold
	run := func(add func(*sampler, *pairSampler, []float64)) []float64 {
		var layout montecarlo.Layout
		single, err := newSampler(&layout, "x", 0.1, Bins{-1, 1, 8}, []float64{0.25, 9})
		require.NoError(t, err)
		pair, err := newPairSampler(&layout, "x and y", Bins{-1, 1, 4}, Bins{0.5, 2, 3})
		require.NoError(t, err)
		job := Options{Records: 2, Workers: 1}.job(&layout)
		job.Prepare = func() (func() montecarlo.Record, error) {
			return func() montecarlo.Record {
				return func(_ int, _ *rand.PCG, tally []float64) error {
					add(single, pair, tally)
					return nil
				}
			}, nil
		}
		total, err := montecarlo.Run(t.Context(), job)
		require.NoError(t, err)
		return total.Sums
	}
	want := run(func(single *sampler, pair *pairSampler, tally []float64) {
		for i := range x {
			single.add(tally, float64(x[i]), 1)
			pair.add(tally, float64(x[i]), float64(y[i]), 1)
		}
	})
	work := newBatch()
	got := run(func(single *sampler, pair *pairSampler, tally []float64) {
		work.add(single, tally, x)
		work.addPairs(pair, tally, x, y)
	})
	assert.InDeltaSlice(t, want, got, 1e-7)
}
