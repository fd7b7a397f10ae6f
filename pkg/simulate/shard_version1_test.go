package simulate

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// storedRun is two shards that a released command made, and what it printed when it merged them.
type storedRun struct {
	options    Options
	simulation map[string]any
}

func readStoredRun(t *testing.T, name string) storedRun {
	t.Helper()
	read := func(file string, into any) {
		text, err := os.ReadFile(filepath.Join("../../cmd/upcross/testdata/stored", name, file))
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(text, into))
	}

	run := storedRun{options: Options{Records: 32, Seed: 1}}
	for index := range 2 {
		var file struct{ Shard json.RawMessage }
		read(fmt.Sprintf("shard-%d.json", index), &file)
		shard := &Shard{}
		require.NoError(t, json.Unmarshal(file.Shard, shard))
		require.Equal(t, string(file.Shard), string(must.Get(json.Marshal(shard))), "the checksum is over this text")
		run.options.Merge = append(run.options.Merge, shard)
	}

	var merged struct{ Simulation map[string]any }
	read("merged.json", &merged)
	run.simulation = merged.Simulation
	return run
}

// assertStored compares an estimate with the one stored under the last of the keys.
func (r storedRun) assertStored(t *testing.T, got Estimate, keys ...string) {
	t.Helper()
	object := r.simulation
	for _, key := range keys[:len(keys)-1] {
		object = object[key].(map[string]any)
	}
	last := keys[len(keys)-1]
	assert.InEpsilon(t, object[last], got.Value, 1e-12, "%v", keys)
	// Some standard errors come from numerical derivatives, which processors round differently.
	assert.InEpsilon(t, object[last+"_se"], got.StdErr, 1e-6, "%v", keys)
}

func assertUndefined(t *testing.T, e Estimate) {
	t.Helper()
	assert.True(t, math.IsNaN(e.Value) && math.IsNaN(e.StdErr), "%v should be NaN", e)
}

// storedSea is that of the stored second-order run.
func storedSea() wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
}

func TestStoredSlamsMergeAfterAStatisticIsAdded(t *testing.T) {
	// A later release counts hard slams among the old totals, and tallies their velocity in blocks ahead of the rest.
	released := slamTotals
	t.Cleanup(func() { slamTotals = released })
	hardSlams := len(released)
	slamTotals = append(released[:hardSlams:hardSlams], "hard slams")

	const duration = 8000
	layout := montecarlo.NewLayout("slams")
	layout.Note("levels", -0.3)
	layout.Note("duration", duration)
	velocity := newSampler(layout, "velocity", 1, Binning{Bins: Bins{High: 5, Count: 10}})
	setup := SlamSetup{Threshold: 0.3, Within: 7.87456, Exposure: 3600, Bins: Bins{High: 41.9976, Count: 96}}
	slams := newSlamTally(layout, setup, duration)

	stored := readStoredRun(t, "v1-slam")
	total, err := stored.options.run(t.Context(), montecarlo.Job{Layout: layout})
	require.NoError(t, err)

	stats := slams.result(total)
	assert.EqualValues(t, stored.simulation["slams"], stats.Count)
	stored.assertStored(t, stats.Rate, "rate_hz")
	stored.assertStored(t, stats.CrossingRate, "crossing_rate_hz")
	stored.assertStored(t, stats.CountVariance, "count", "variance")
	stored.assertStored(t, stats.IntervalMean, "intervals", "mean_s")
	stored.assertStored(t, stats.IntervalStdDev, "intervals", "std_s")
	stored.assertStored(t, stats.P2, "intervals", "p2")
	stored.assertStored(t, stats.P3, "intervals", "p3")

	assertUndefined(t, estimate(slams.totals.Mean(total, hardSlams)))
	assertUndefined(t, velocity.sample(total).Mean)
	doubts := shardDoubts(total)
	require.Len(t, doubts, 1)
	assert.Equal(t, warning.Unavailable, doubts[0].Code)
	assert.Contains(t, doubts[0].Message, `"slams/hard slams"`)
	assert.Contains(t, doubts[0].Message, `"velocity/powers"`)
}

func TestStoredCrossingsMergeAfterAVariableIsAdded(t *testing.T) {
	stored := readStoredRun(t, "v1-second-order")
	options := SecondOrderOptions{Options: stored.options}
	result, err := SecondOrderUpcrossings(t.Context(), storedSea(), wave.Point{Level: 1}, nil, options, wave.U, wave.W)
	require.NoError(t, err)

	level := result.Levels[0]
	w := must.Get(level.Sample(wave.W))
	stored.assertStored(t, level.Rate, "rate_hz")
	stored.assertStored(t, w.Mean, "variables", "w", "mean")
	stored.assertStored(t, w.StdDev, "variables", "w", "std")
	stored.assertStored(t, w.Skewness, "variables", "w", "skewness")

	assertUndefined(t, must.Get(level.Sample(wave.U)).Mean)
	assert.True(t, result.Doubts.Has(warning.Unavailable))
}

func TestStoredShardsOfOtherSettingsAreRefused(t *testing.T) {
	crossings := SecondOrderOptions{Options: readStoredRun(t, "v1-second-order").options}
	merge := func(level float64, options SecondOrderOptions, variables ...wave.Variable) error {
		_, err := SecondOrderUpcrossings(t.Context(), storedSea(), wave.Point{Level: level}, nil, options, variables...)
		return err
	}
	assert.ErrorContains(t, merge(2, crossings, wave.W), `its "levels" is [1] and not [2]`)
	assert.ErrorContains(t, merge(1, crossings, wave.U), "none of those asked for")
	assert.ErrorContains(t, merge(1, crossings, Observable{Variable: wave.W, Thresholds: []float64{1}}),
		"none of those")

	for _, name := range []string{"v1-crossing", "v1-slam", "v1-waves"} {
		other := SecondOrderOptions{Options: readStoredRun(t, name).options}
		assert.ErrorContains(t, merge(1, other, wave.W), "not that of this kind of simulation", name)
	}
}

func TestStoredVariablesWithTheSameBinsAreTakenInOrderOrRefused(t *testing.T) {
	// Two variables with the same bins. The first threshold equals the size of the block that follows it.
	variable := []float64{0, -1, 1, 14, 14, 14, 11, 5}
	stored := slices.Concat([]float64{1000, 0, 2}, variable, variable)
	name := func(variables ...string) (montecarlo.Contents, error) {
		layout := montecarlo.NewLayout("linear up-crossings")
		for _, key := range variables {
			newSampler(layout, key, 0, Binning{Bins: Bins{-1, 1, 2}, Thresholds: []float64{14}})
		}
		return nameVersion1(stored, layout.Contents)
	}

	contents, err := name("eta_x", "eta_y")
	require.NoError(t, err)
	require.Len(t, contents.Blocks, 9)
	assert.Equal(t, "eta_x/powers", contents.Blocks[1].Name)
	assert.Equal(t, "eta_y/powers", contents.Blocks[5].Name)

	_, err = name("eta_x", "slope", "eta_y")
	assert.ErrorContains(t, err, "do not pair off with eta_x and slope and eta_y")
}
