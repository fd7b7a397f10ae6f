package simulate_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleShard() {
	ctx := context.Background()
	sea := trimmedSea(4)
	point := wave.Point{Level: 1}

	// Each machine runs one share, and stores it as JSON.
	var stored [][]byte
	for index := range 3 {
		shard := &simulate.Shard{Index: index, Count: 3}
		must.Get(simulate.Upcrossings(ctx, sea, point, simulate.Options{Records: 30, Seed: 1, Shard: shard}))
		stored = append(stored, must.Get(json.Marshal(shard)))
	}

	// One machine reads them all, and asks the same question.
	shards := make([]*simulate.Shard, len(stored))
	for i, text := range stored {
		if err := json.Unmarshal(text, &shards[i]); err != nil {
			panic(err)
		}
	}
	merged := must.Get(simulate.Upcrossings(ctx, sea, point, simulate.Options{Records: 30, Seed: 1, Merge: shards}))
	whole := must.Get(simulate.Upcrossings(ctx, sea, point, simulate.Options{Records: 30, Seed: 1}))
	fmt.Println(merged.Records, merged.Rate == whole.Rate)
	// Output: 30 true
}

// storedShards runs count shards, and returns them after a trip through JSON.
func storedShards(t *testing.T, run simulator, sea wave.Sea, options simulate.Options, count int) []*simulate.Shard {
	t.Helper()
	shards := make([]*simulate.Shard, count)
	for index := range shards {
		options.Shard = &simulate.Shard{Index: index, Count: count}
		_, err := run(t.Context(), sea, options)
		require.NoError(t, err)

		text := must.Get(json.Marshal(options.Shard))
		require.NoError(t, json.Unmarshal(text, &shards[index]))
		require.Equal(t, text, must.Get(json.Marshal(shards[index])))
	}
	return shards
}

func TestEverySimulatorMergesItsShardsToTheBit(t *testing.T) {
	sea := trimmedSea(4)
	for name, run := range simulators() {
		t.Run(name, func(t *testing.T) {
			// The shares are of 1, 2 and 2 records.
			options := simulate.Options{Records: 5, Seed: 3}
			want := must.Get(run(t.Context(), sea, options))

			options.Merge = storedShards(t, run, sea, options, 3)
			options.Progress = func(int, int) { t.Error("a merge simulated records") }
			assert.Equal(t, want, must.Get(run(t.Context(), sea, options)))

			_, err := run(t.Context(), trimmedSea(4.1), options)
			assert.ErrorContains(t, err, "shard 0/3 holds the sums of another simulation")
		})
	}
}

func TestAShardReturnsTheStatisticsOfItsShare(t *testing.T) {
	run := func(records int, shard *simulate.Shard) *simulate.Crossings {
		options := simulate.Options{Records: records, Seed: 1, Shard: shard}
		return must.Get(simulate.Upcrossings(t.Context(), trimmedSea(4), wave.Point{}, options, wave.W))
	}
	assert.Equal(t, run(4, nil), run(12, &simulate.Shard{Index: 0, Count: 3}))

	first := run(2, &simulate.Shard{Index: 0, Count: 2})
	second := run(2, &simulate.Shard{Index: 1, Count: 2})
	assert.Equal(t, run(2, nil).Count, first.Count+second.Count)
	assert.Equal(t, 1, first.Records)
	assert.InEpsilon(t, float64(first.Count)/first.Duration, first.Rate.Value, 1e-15)
	assert.True(t, math.IsNaN(first.Rate.StdErr))
	assert.True(t, first.Doubts.Has(warning.FewRecords))
}

func TestAMergeGivesWhatTheShardsHoldAndNamesTheRest(t *testing.T) {
	sea := trimmedSea(4)
	withVariables := func(variables ...wave.Variable) simulator {
		return func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.Upcrossings(ctx, sea, headingIntoWaves, o, variables...)
		}
	}
	options := simulate.Options{Records: 8}
	want := must.Get(simulate.Upcrossings(t.Context(), sea, headingIntoWaves, options, wave.W, wave.U))

	options.Merge = storedShards(t, withVariables(wave.W, wave.U), sea, options, 2)
	got, err := simulate.Upcrossings(t.Context(), sea, headingIntoWaves, options, wave.EtaT, wave.U, wave.W)
	require.NoError(t, err)
	assert.Equal(t, want.Rate, got.Rate)
	assert.Equal(t, sampleOf(t, want, wave.W), sampleOf(t, got, wave.W))
	assert.Equal(t, sampleOf(t, want, wave.U), sampleOf(t, got, wave.U))

	lacking := sampleOf(t, got, wave.EtaT)
	for _, e := range []simulate.Estimate{lacking.Mean, lacking.StdDev, lacking.Skewness,
		lacking.Histogram.Density[0]} {
		assert.True(t, math.IsNaN(e.Value) && math.IsNaN(e.StdErr), e)
	}
	require.Len(t, got.Doubts, 1)
	assert.Equal(t, warning.Unavailable, got.Doubts[0].Code)
	assert.Contains(t, got.Warnings[0], `"eta_t/powers"`)
}

func TestShardsOfOtherSettingsAreRefused(t *testing.T) {
	type question struct {
		point   wave.Point
		options simulate.Options
		w       simulate.Observable
	}
	ask := func(q question) error {
		_, err := simulate.Upcrossings(t.Context(), trimmedSea(4), q.point, q.options, q.w)
		return err
	}
	original := question{headingIntoWaves, simulate.Options{Records: 4}, simulate.Observable{Variable: wave.W}}
	shard := &simulate.Shard{Count: 1}
	original.options.Shard = shard
	require.NoError(t, ask(original))
	original.options.Shard = nil
	original.options.Merge = []*simulate.Shard{shard}
	require.NoError(t, ask(original))

	for phrase, change := range map[string]func(*question){
		`"levels" is [1] and not [2]`:    func(q *question) { q.point.Level = 2 },
		`"speed" is [5] and not [6]`:     func(q *question) { q.point.Speed = 6 },
		`"duration"`:                     func(q *question) { q.options.Duration = 5000 },
		"seed is 0 and not 1":            func(q *question) { q.options.Seed = 1 },
		"4 records and not of 5":         func(q *question) { q.options.Records = 5 },
		`"w/thresholds" is [] and not`:   func(q *question) { q.w.Thresholds = []float64{1} },
		`"w/bins"`:                       func(q *question) { q.w.Bins = simulate.Bins{High: 3, Count: 120} },
		"both Options.Shard and":         func(q *question) { q.options.Shard = &simulate.Shard{Count: 2} },
		"no shard in Options.Merge":      func(q *question) { q.options.Merge = []*simulate.Shard{} },
		"0 of Options.Merge holds no":    func(q *question) { q.options.Merge = []*simulate.Shard{{Count: 1}} },
		"1 of Options.Merge holds no":    func(q *question) { q.options.Merge = []*simulate.Shard{shard, nil} },
		"stands where shard 0/2 should":  func(q *question) { q.options.Merge = []*simulate.Shard{shard, shard} },
		"there is no shard 2/2":          func(q *question) { q.options = sharded(2, 2) },
		"there is no shard 0/0":          func(q *question) { q.options = sharded(0, 0) },
		"4 records cannot be split into": func(q *question) { q.options = sharded(0, 5) },
	} {
		changed := original
		change(&changed)
		assert.ErrorContains(t, ask(changed), phrase)
	}

	_, err := simulate.Downcrossings(t.Context(), trimmedSea(4), original.point, original.options, wave.W)
	assert.ErrorContains(t, err, "of linear up-crossings and not of linear down-crossings")
}

func sharded(index, count int) simulate.Options {
	return simulate.Options{Records: 4, Shard: &simulate.Shard{Index: index, Count: count}}
}

func TestTextThatIsNoShardIsRefused(t *testing.T) {
	for _, text := range []string{`{}`, `[]`, `{"index":2,"count":2}`, `{"index":0,"count":1,"nodes":3}`} {
		assert.Error(t, json.Unmarshal([]byte(text), &simulate.Shard{}), text)
	}
}
