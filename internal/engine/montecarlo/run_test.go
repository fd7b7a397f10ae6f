package montecarlo

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"
)

// normalJob tallies a count from 1 to 10 and a value of wildly varying size, whose sum is sensitive to order.
func normalJob(records int) (Job, Sums, Ratios) {
	layout := &Layout{}
	sums := layout.Sums(2)
	ratios := layout.Ratios(1, sums)
	record := func(_ int, stream *rand.PCG, tally []float64) error {
		count, value := draw(stream)
		copy(sums.In(tally), []float64{count, value})
		ratios.In(tally)[0] = value
		return nil
	}
	return Job{
		Records: records, Seed: 7, Layout: layout, Describe: func(k *Key) { k.Text("normal") },
		Prepare: func() (func() Record, error) { return func() Record { return record }, nil },
	}, sums, ratios
}

func draw(stream *rand.PCG) (count, value float64) {
	rng := rand.New(stream)
	return float64(1 + rng.IntN(10)), math.Exp(3 * rng.NormFloat64())
}

func TestTotalIsTheSameToTheBitForAnyWorkersAndShards(t *testing.T) {
	job, _, _ := normalJob(3333)
	job.Workers = 1
	want, err := Run(t.Context(), job)
	require.NoError(t, err)
	for _, count := range []int{1, 2, 7, 64, 333} {
		job.Workers = count
		got, err := Run(t.Context(), job)
		require.NoError(t, err)
		assert.Equal(t, want, got)

		var shards []*Shard
		for index := range count {
			shards = append(shards, &Shard{Index: index, Count: count})
			_, err := Run(WithShard(t.Context(), shards[index]), job)
			require.ErrorIs(t, err, ErrShardDone)
		}
		got, err = Run(WithMerged(t.Context(), shards), job)
		require.NoError(t, err)
		assert.Equal(t, want, got)
		_, err = Run(WithMerged(t.Context(), shards[1:]), job)
		assert.Error(t, err)
	}
}

func TestStandardErrorsAreThoseBetweenRecords(t *testing.T) {
	const records = 200
	job, sums, ratios := normalJob(records)
	tally, err := Run(t.Context(), job)
	require.NoError(t, err)

	counts, values := make([]float64, records), make([]float64, records)
	for i := range records {
		counts[i], values[i] = draw(Stream(7, i))
	}
	mean, stdErr := sums.Mean(tally, 1)
	assert.InEpsilon(t, stat.Mean(values, nil), mean, 1e-12)
	assert.InEpsilon(t, stat.StdDev(values, nil)/math.Sqrt(records), stdErr, 1e-12)

	pooled := mean / stat.Mean(counts, nil)
	for i := range values {
		values[i] -= pooled * counts[i]
	}
	want := []float64{pooled, stat.StdDev(values, nil) / stat.Mean(counts, nil) / math.Sqrt(records)}
	value, stdErr := ratios.Ratio(tally, 0)
	assert.InEpsilonSlice(t, want, []float64{value, stdErr}, 1e-12)
	value, stdErr = sums.Estimate(tally, func(m []float64) float64 { return m[1] / m[0] })
	assert.InEpsilonSlice(t, want, []float64{value, stdErr}, 1e-7)
}

type mapCache map[string][]byte

func (c mapCache) Load(key string) ([]byte, bool)       { return c[key], c[key] != nil }
func (c mapCache) Store(key string, value []byte) error { c[key] = value; return nil }

func TestCacheSkipsTheWorkOnlyForTheSameNumbers(t *testing.T) {
	job, _, _ := normalJob(10)
	job.Cache = mapCache{}
	want, err := Run(t.Context(), job)
	require.NoError(t, err)

	errRan := errors.New("ran")
	job.Prepare = func() (func() Record, error) { return nil, errRan }
	got, err := Run(t.Context(), job)
	require.NoError(t, err)
	assert.Equal(t, want, got)

	for _, change := range []func(*Job){
		func(j *Job) { j.Seed++ },
		func(j *Job) { j.Records++ },
		func(j *Job) { j.Describe = func(k *Key) { k.Text("normal"); k.Floats(1) } },
		func(j *Job) { j.Describe = nil },
	} {
		changed := job
		change(&changed)
		_, err := Run(t.Context(), changed)
		assert.ErrorIs(t, err, errRan)
	}
}

func TestCancellingStopsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	job, _, _ := normalJob(MaxRecords)
	job.Progress = func(done, _ int) {
		if done == 100 {
			cancel()
		}
	}
	_, err := Run(ctx, job)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestBadJobsAreRefused(t *testing.T) {
	for phrase, change := range map[string]func(*Job){
		"records is 1":  func(j *Job) { j.Records = 1 },
		"workers is -1": func(j *Job) { j.Workers = -1 },
		"need 100 GB":   func(j *Job) { j.WorkerBytes = 1e11 },
		"came to NaN": func(j *Job) {
			record := func(_ int, _ *rand.PCG, tally []float64) error { tally[0] = math.NaN(); return nil }
			j.Prepare = func() (func() Record, error) { return func() Record { return record }, nil }
		},
	} {
		job, _, _ := normalJob(10)
		change(&job)
		_, err := Run(t.Context(), job)
		assert.ErrorContains(t, err, phrase)
	}
}
