package simulate_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"sort"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleWavesInSpace() {
	waves, err := simulate.WavesInSpace(context.Background(), aberg2008.Sea(), 0,
		simulate.Options{Records: 20, Seed: 1}, simulate.WaveSetup{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f waves a kilometre, %.0f m high\n", 1000*waves.Intensity.Value, waves.Height.Mean.Value)
	// Output: 8 waves a kilometre, 6 m high
}

func ExampleOvertakingWaves() {
	steep := func(w simulate.ApparentWave) bool { return w.Slope < -0.3 }
	tally := simulate.WaveSetup{Events: []func(simulate.ApparentWave) bool{steep}}
	waves, err := simulate.OvertakingWaves(context.Background(), aberg2008.Sea(), 0, 7,
		simulate.Options{Records: 20, Seed: 1}, tally)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f of them are steep\n", waves.Probabilities[0].Value)
	// Output: 0.1 of them are steep
}

func ExampleDrawProfile() {
	profile, err := simulate.DrawProfile(aberg2008.Sea(), 0, 1000, 1)
	if err != nil {
		log.Fatal(err)
	}
	first := profile.Waves[0]
	fmt.Println(first.Crest > 0, first.Trough < 0, first.Slope < 0)
	// Output: true true true
}

func TestProfileHasACentreAtEachFall(t *testing.T) {
	profile, err := simulate.DrawProfile(aberg2008.Sea(), 0, 3000, 1)
	require.NoError(t, err)
	falls := 0
	for i := 1; i < len(profile.X); i++ {
		if profile.Elevations[i-1] > 0 && profile.Elevations[i] <= 0 {
			falls++
			require.LessOrEqual(t, profile.Centres[sort.SearchFloat64s(profile.Centres, profile.X[i-1])], profile.X[i])
		}
	}
	require.Greater(t, falls, 10)
	require.InDelta(t, falls, len(profile.Waves), 1)
}

func TestWavesDoNotDependOnWorkers(t *testing.T) {
	run := func(workers int) *simulate.WaveStats {
		waves, err := simulate.OvertakingWaves(t.Context(), aberg2008.Sea(), 0, 7,
			simulate.Options{Records: 9, Duration: 2000, Workers: workers}, simulate.WaveSetup{})
		require.NoError(t, err)
		return waves
	}
	require.Equal(t, run(1), run(4))
}

func TestShipThatNothingOvertakes(t *testing.T) {
	narrow := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.62, 0.62001), Depth: wave.Deep}
	waves, err := simulate.OvertakingWaves(t.Context(), narrow, 0, 30, simulate.Options{Records: 2, Duration: 500},
		simulate.WaveSetup{})
	require.NoError(t, err)
	require.Zero(t, waves.Count)
	require.Zero(t, waves.Intensity)
	require.Zero(t, waves.Correlation)
}

func TestBadWaveSimulationsAreRefused(t *testing.T) {
	sea := aberg2008.Sea()
	two := simulate.Options{Records: 2}
	for phrase, c := range map[string]struct {
		sea     wave.Sea
		speed   float64
		options simulate.Options
		tally   simulate.WaveSetup
	}{
		"no upper cut":     {sea: wave.Sea{Spectrum: spectrum.Bretschneider(4, 10), Depth: 30}, options: two},
		"speed":            {sea: sea, speed: math.NaN(), options: two},
		"records":          {sea: sea},
		"duration is -1":   {sea: sea, options: simulate.Options{Records: 2, Duration: -1}},
		"shorter duration": {sea: sea, options: simulate.Options{Records: 2, Duration: 1e300}},
		"the height":       {sea: sea, options: two, tally: simulate.WaveSetup{Height: simulate.Bins{Count: 3}}},
		"event 1": {sea: sea, options: two,
			tally: simulate.WaveSetup{Events: make([]func(simulate.ApparentWave) bool, 1)}},
	} {
		_, err := simulate.OvertakingWaves(t.Context(), c.sea, 0, c.speed, c.options, c.tally)
		require.ErrorContains(t, err, phrase)
	}
	_, err := simulate.DrawProfile(sea, 0, 1e12, 1)
	require.ErrorContains(t, err, "length")
}

func BenchmarkOvertakingWaves(b *testing.B) {
	count := 0
	for b.Loop() {
		waves, err := simulate.OvertakingWaves(b.Context(), aberg2008.Sea(), 0, 7, simulate.Options{Records: 50},
			simulate.WaveSetup{})
		require.NoError(b, err)
		count += waves.Count
	}
	b.ReportMetric(float64(count)/b.Elapsed().Seconds(), "waves/s")
}
