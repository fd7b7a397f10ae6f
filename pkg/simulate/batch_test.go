package simulate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/engine/montecarlo"
)

// totalOf returns the sums of two records, in each of which add fills in a sampler and a joint histogram.
func totalOf(t *testing.T, add func(*sampler, *pairSampler, []float64)) []float64 {
	t.Helper()
	layout := montecarlo.NewLayout("test")
	single := newSampler(layout, "x", 0.1, Binning{Bins: Bins{-1, 1, 8}, Thresholds: []float64{0.25, 9}})
	pair := newPairSampler(layout, "x and y", Bins{-1, 1, 4}, Bins{0.5, 2, 3})

	newWorker := func() montecarlo.Record {
		return func(_ *rand.PCG, tally []float64) error {
			add(single, pair, tally)
			return nil
		}
	}
	total, err := Options{Records: 2, Workers: 1}.run(t.Context(), montecarlo.Job{
		Layout:  layout,
		Prepare: func() (func() montecarlo.Record, error) { return newWorker, nil },
	})
	require.NoError(t, err)
	return total.Sums
}

func TestABatchTalliesWhatSingleEventsDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	x := make([]float32, 1003)
	y := make([]float32, len(x))
	for i := range x {
		x[i] = float32(rng.NormFloat64())
		y[i] = float32(rng.ExpFloat64())
	}
	copy(x, []float32{-1, 1, 0.25}) // on the edges of bins, and on the threshold

	want := totalOf(t, func(single *sampler, pair *pairSampler, tally []float64) {
		for i := range x {
			single.add(tally, float64(x[i]), 1)
			pair.add(tally, float64(x[i]), float64(y[i]), 1)
		}
	})

	work := newBatch()
	got := totalOf(t, func(single *sampler, pair *pairSampler, tally []float64) {
		work.add(single, tally, x)
		work.addPairs(pair, tally, x, y)
	})
	assert.InDeltaSlice(t, want, got, 1e-7)
}
