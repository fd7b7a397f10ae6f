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

	"github.com/upcross/upcross/internal/support/parallel"
)

const testSeed = 7

// draw gives a count from 1 to 10, and a value of such varying size that its sum is sensitive to the order of adding.
func draw(stream *rand.PCG) (count, value float64) {
	rng := rand.New(stream)
	count = float64(1 + rng.IntN(10))
	value = math.Exp(3 * rng.NormFloat64())
	return count, value
}

// prepareWith is the Prepare of a job whose workers need no scratch space.
func prepareWith(record Record) func() (func() Record, error) {
	return func() (func() Record, error) {
		return func() Record { return record }, nil
	}
}

// testJob tallies the count and the value as Sums, and the value over the count as Ratios.
func testJob(records int) (Job, Sums, Ratios) {
	layout := NewLayout("test")
	layout.Note("level", 1)
	sums := layout.Sums("draws", "count", "value")
	ratios := layout.Ratios("per count", 1, sums.Total(0))

	job := Job{Records: records, Seed: testSeed, Layout: layout, Describe: func(*Key) {}}
	job.Prepare = prepareWith(func(stream *rand.PCG, tally []float64) error {
		count, value := draw(stream)
		copy(sums.In(tally), []float64{count, value})
		ratios.In(tally)[0] = value
		return nil
	})
	return job, sums, ratios
}

func TestTotalIsTheSameToTheBitForAnyWorkersAndShards(t *testing.T) {
	job, _, _ := testJob(3333)
	job.Workers = 1
	want, err := Run(t.Context(), job)
	require.NoError(t, err)

	for _, count := range []int{1, 2, 7, 64, 333} {
		job.Workers = count
		got, err := Run(t.Context(), job)
		require.NoError(t, err)
		assert.Equal(t, want, got)

		got, err = Merge(job, runShards(t, job, count))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestStandardErrorsAreThoseBetweenRecords(t *testing.T) {
	const records = 200
	job, sums, ratios := testJob(records)
	tally, err := Run(t.Context(), job)
	require.NoError(t, err)

	counts := make([]float64, records)
	values := make([]float64, records)
	for i := range records {
		counts[i], values[i] = draw(Stream(testSeed, i))
	}
	mean, stdErr := sums.Mean(tally, 1)
	assert.InEpsilon(t, stat.Mean(values, nil), mean, 1e-12)
	assert.InEpsilon(t, stat.StdDev(values, nil)/math.Sqrt(records), stdErr, 1e-12)

	// A pooled ratio has the error of its residuals' mean, over the mean count.
	meanCount := stat.Mean(counts, nil)
	pooled := mean / meanCount
	residuals := make([]float64, records)
	for i := range residuals {
		residuals[i] = values[i] - pooled*counts[i]
	}
	want := []float64{pooled, stat.StdDev(residuals, nil) / meanCount / math.Sqrt(records)}

	value, stdErr := ratios.Ratio(tally, 0)
	assert.InEpsilonSlice(t, want, []float64{value, stdErr}, 1e-12)
	value, stdErr = sums.Estimate(tally, func(m []float64) float64 { return m[1] / m[0] })
	assert.InEpsilonSlice(t, want, []float64{value, stdErr}, 1e-7)
}

type mapCache map[string][]byte

func (c mapCache) Load(key string) ([]byte, bool) { return c[key], c[key] != nil }

func (c mapCache) Store(key string, value []byte) error {
	c[key] = value
	return nil
}

func TestCacheSkipsTheWorkOnlyForTheSameNumbers(t *testing.T) {
	cache := mapCache{}
	job, _, _ := testJob(10)
	job.Cache = cache
	want, err := Run(t.Context(), job)
	require.NoError(t, err)

	errRan := errors.New("ran")
	cachedOnly := func() Job {
		job, _, _ := testJob(10)
		job.Cache = cache
		job.Prepare = func() (func() Record, error) { return nil, errRan }
		return job
	}
	got, err := Run(t.Context(), cachedOnly())
	require.NoError(t, err)
	assert.Equal(t, want, got)

	for name, change := range map[string]func(*Job){
		"seed":           func(j *Job) { j.Seed++ },
		"records":        func(j *Job) { j.Records++ },
		"simulation":     func(j *Job) { j.Layout.Simulation = "other" },
		"setting":        func(j *Job) { j.Layout.Settings[0].Values[0]++ },
		"block":          func(j *Job) { j.Layout.Blocks[0].Name = "other" },
		"description":    func(j *Job) { j.Describe = func(k *Key) { k.Floats(1) } },
		"no description": func(j *Job) { j.Describe = nil },
	} {
		changed := cachedOnly()
		change(&changed)
		_, err := Run(t.Context(), changed)
		assert.ErrorIs(t, err, errRan, name)
	}
}

func TestCancellingStopsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	job, _, _ := testJob(MaxRecords)
	job.Progress = func(done, _ int) {
		if done == 100 {
			cancel()
		}
	}
	_, err := Run(ctx, job)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestBadJobsAreRefused(t *testing.T) {
	notFinite := func(_ *rand.PCG, tally []float64) error {
		tally[0] = math.NaN()
		return nil
	}
	panicking := func(*rand.PCG, []float64) error { panic("no sea") }

	for phrase, change := range map[string]func(*Job){
		"records is 1":  func(j *Job) { j.Records = 1 },
		"workers is -1": func(j *Job) { j.Workers = -1 },
		"need 100 GB":   func(j *Job) { j.WorkerBytes = 1e11 },
		"came to NaN":   func(j *Job) { j.Prepare = prepareWith(notFinite) },
		"no sea":        func(j *Job) { j.Prepare = prepareWith(panicking) },
	} {
		job, _, _ := testJob(10)
		change(&job)
		_, err := Run(t.Context(), job)
		assert.ErrorContains(t, err, phrase)
	}

	var noContext context.Context
	job, _, _ := testJob(10)
	_, err := Run(noContext, job)
	assert.ErrorIs(t, err, parallel.ErrNilContext)
}
