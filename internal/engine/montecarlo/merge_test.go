package montecarlo

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func runShards(t *testing.T, job Job, count int) []Shard {
	t.Helper()
	shards := make([]Shard, count)
	for index := range shards {
		var err error
		shards[index], _, err = RunShard(t.Context(), job, index, count)
		require.NoError(t, err)
	}
	return shards
}

// The totals of laterJob.
const (
	laterValue = iota
	laterLog
	laterCount
)

// laterJob is testJob as a later release might have it: with a new setting, a new block in front,
// a new total among the old ones, and those in another order.
func laterJob(records int) (job Job, sums Sums, ratios Ratios, added Sums) {
	layout := NewLayout("test")
	layout.Note("power", 2)
	layout.Note("level", 1)
	added = layout.Sums("squares", "value")
	sums = layout.Sums("draws", "value", "log", "count")
	ratios = layout.Ratios("per count", 1, sums.Total(laterCount))

	job = Job{Records: records, Seed: testSeed, Layout: layout}
	job.Prepare = prepareWith(func(stream *rand.PCG, tally []float64) error {
		count, value := draw(stream)
		added.In(tally)[0] = value * value
		copy(sums.In(tally), []float64{value, math.Log(value), count})
		ratios.In(tally)[0] = value
		return nil
	})
	return job, sums, ratios, added
}

func pair(value, stdErr float64) []float64 { return []float64{value, stdErr} }

func assertUndefined(t *testing.T, estimate []float64) {
	t.Helper()
	assert.True(t, math.IsNaN(estimate[0]) && math.IsNaN(estimate[1]), "%v should be NaN", estimate)
}

func TestShardsMergeByNameInALaterRelease(t *testing.T) {
	oldJob, oldSums, oldRatios := testJob(50)
	want, err := Run(t.Context(), oldJob)
	require.NoError(t, err)
	job, sums, ratios, added := laterJob(50)

	// One lost shard may have been run again by the later release.
	old := runShards(t, oldJob, 3)
	mixed := []Shard{old[0], runShards(t, job, 3)[1], old[2]}
	for _, shards := range [][]Shard{old, mixed} {
		got, err := Merge(job, shards)
		require.NoError(t, err)
		assert.Equal(t, []string{"squares", "draws/log"}, got.Lacking)

		assert.Equal(t, pair(oldSums.Mean(want, 0)), pair(sums.Mean(got, laterCount)))
		assert.Equal(t, pair(oldSums.Mean(want, 1)), pair(sums.Mean(got, laterValue)))
		assert.Equal(t, pair(oldRatios.Ratio(want, 0)), pair(ratios.Ratio(got, 0)))

		// The terms of this standard error are added in the totals' new order, so its last bit may differ.
		wantQuotient := pair(oldSums.Estimate(want, func(m []float64) float64 { return m[1] / m[0] }))
		gotQuotient := pair(sums.Estimate(got, func(m []float64) float64 { return m[laterValue] / m[laterCount] }))
		assert.InEpsilonSlice(t, wantQuotient, gotQuotient, 1e-14)

		assertUndefined(t, pair(added.Mean(got, 0)))
		assertUndefined(t, pair(sums.Mean(got, laterLog)))
		assertUndefined(t, pair(sums.Estimate(got, func(m []float64) float64 { return m[laterLog] / m[laterCount] })))
	}
}

func TestSumsThatAreNotAskedForAreLeftOut(t *testing.T) {
	job, _, _ := testJob(50)
	want, err := Run(t.Context(), job)
	require.NoError(t, err)

	later, _, _, _ := laterJob(50)
	got, err := Merge(job, runShards(t, later, 3))
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestShardsOfAnotherSimulationAreRefused(t *testing.T) {
	for phrase, change := range map[string]func(*Job){
		"it is of test and not of other":      func(j *Job) { j.Layout.Simulation = "other" },
		"a share of 20 records and not of 21": func(j *Job) { j.Records++ },
		"its seed is 7 and not 8":             func(j *Job) { j.Seed++ },
		`its "level" is [1] and not [1.0001]`: func(j *Job) { j.Layout.Settings[0].Values[0] = 1.0001 },
		"another number of entries":           func(j *Job) { j.Layout.Blocks[1] = RatiosBlock("per count", 2) },
		"holds ratios and not sums":           func(j *Job) { j.Layout.Blocks[1] = SumsBlock("per count", "a", "b") },
		"block draws is declared twice":       func(j *Job) { j.Layout.Sums("draws", "count") },
	} {
		job, _, _ := testJob(20)
		shards := runShards(t, job, 2)

		other, _, _ := testJob(20)
		change(&other)
		_, err := Merge(other, shards)
		assert.ErrorContains(t, err, phrase)
	}
}

func TestAnIncompleteOrDamagedSetIsRefused(t *testing.T) {
	for name, test := range map[string]struct {
		change func([]Shard)
		phrase string
	}{
		"out of order":    {func(s []Shard) { slices.Reverse(s) }, "stands where shard 0/2 should"},
		"twice":           {func(s []Shard) { s[1] = s[0] }, "stands where shard 1/2 should"},
		"of three":        {func(s []Shard) { s[0].Count = 3 }, "shard 0/3 stands"},
		"no nodes":        {func(s []Shard) { s[0].Nodes = nil }, "0/2 is damaged"},
		"a gap":           {func(s []Shard) { s[0].Nodes = s[0].Nodes[:1] }, "1/2 is damaged"},
		"no branch":       {func(s []Shard) { s[0].Nodes[0].Records = 3 }, "0/2 is damaged"},
		"short sums":      {func(s []Shard) { s[1].Nodes[0].Sums = []float64{1} }, "1/2 is damaged"},
		"too many totals": {func(s []Shard) { s[0].Blocks[0].Totals = []string{"a", "b", "c"} }, "0/2 is damaged"},
		"cut short":       {func(s []Shard) { s[1].Nodes = s[1].Nodes[:1] }, "hold 12 of 20 records"},
	} {
		made, _, _ := testJob(20)
		shards := runShards(t, made, 2)
		test.change(shards)

		job, _, _ := testJob(20)
		_, err := Merge(job, shards)
		assert.ErrorContains(t, err, test.phrase, name)
	}
}
