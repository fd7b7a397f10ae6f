package simulate_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func entryModel(t testing.TB, section entry.Section) *entry.Wagner {
	t.Helper()
	model, err := entry.NewWagner(section, entry.Options{})
	require.NoError(t, err)
	return model
}

// The force on a small circle peaks at first contact, at 2πρR·v², which is exponential above the threshold's.
func TestEntriesOfASmallCircleOnAMovingShip(t *testing.T) {
	c := hascoet2020.OnShip(hascoet2020.StandInShip())[0]
	c.Sea.Spreading = spectrum.CosN(2)
	c.Point.Speed = 5
	c.Point.Level = -6
	body := simulate.EntrySetup{Model: entryModel(t, entry.Circle{Radius: 0.05}), Threshold: 2}
	loads, err := simulate.Entries(t.Context(), c.Sea, c.Point, simulate.Options{Records: 10000, Seed: 1}, body)
	require.NoError(t, err)
	theory, err := gaussian.Upcrossing(c.Sea, c.Point)
	require.NoError(t, err)
	force := entry.SlamPressure{Coefficient: 4 * math.Pi * 0.05, Threshold: 2, VelocityStdDev: theory.VelocityStdDev}
	law, err := force.Law()
	require.NoError(t, err)
	for _, approach := range []simulate.Loads{loads.Frozen, loads.Evolving} {
		assert.InDelta(t, 0, approach.PeakForce.Mean.Z(law.Mean()), 4)
		assert.InDelta(t, 0, approach.PeakForce.StdDev.Z(law.StdDev()), 4)
		assert.InDelta(t, 1, approach.Separated.Value, 1e-12)
	}
	assert.Empty(t, loads.Warnings)
	assert.Equal(t, loads.Frozen.Impulse.Histogram.Bins, loads.Evolving.Impulse.Histogram.Bins)
	assert.InDelta(t, loads.Frozen.Impulse.Mean.Value-loads.Evolving.Impulse.Mean.Value, loads.ImpulseGap.Value, 1e-9)
	assert.InDelta(t, 0, loads.ImpulseGap.Value/loads.Frozen.Impulse.Mean.Value, 1e-3)
}

func TestEntriesFromASolversRAOs(t *testing.T) {
	const path = "../../../shared/data/rao/s175_veres.re1"
	if _, err := os.Stat(path); err != nil {
		t.Skip("the S175's RAOs are not at hand:", err)
	}
	raos, err := seafile.ReadRAOs(path)
	require.NoError(t, err)
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(6, 10), 0.105, 3.14), Depth: wave.Deep}
	bow := ship.Station{Ship: raos.Table, X: 63.797}
	keel := bow.Ride(wave.Point{Level: -9.5, Speed: wave.Knots(20), Heading: math.Pi})
	body := simulate.EntrySetup{Model: entryModel(t, entry.Circle{Radius: 1}), Threshold: 3.853}
	loads, err := simulate.Entries(t.Context(), sea, keel, simulate.Options{Records: 5000, Seed: 1}, body)
	require.NoError(t, err)
	const velocityStdDev = 3.6355 // an independently computed reference value
	meanSquare := 3.853*3.853 + 2*velocityStdDev*velocityStdDev
	assert.InDelta(t, 0, loads.Evolving.PeakForce.Mean.Z(2*math.Pi*entry.Seawater*meanSquare), 4)
}

func TestEntriesDoNotDependOnWorkers(t *testing.T) {
	c := hascoet2020.Tank()
	var results []*simulate.EntryStats
	for _, workers := range []int{1, 3} {
		body := simulate.EntrySetup{Model: entryModel(t, hascoet2020.Foil()), Slope: wave.EtaX}
		loads, err := simulate.Entries(t.Context(), c.Sea, c.Point,
			simulate.Options{Records: 300, Seed: 1, Workers: workers}, body)
		require.NoError(t, err)
		results = append(results, loads)
	}
	assert.Equal(t, results[0], results[1])
}

// An entry ends at the first crest, which must come within the default duration even where waves keep pace with the
// point.
func TestEntriesOfATallSectionInAFollowingSea(t *testing.T) {
	c := hascoet2020.Fixed()
	body := simulate.EntrySetup{Model: entryModel(t, entry.Circle{Radius: 20})}
	for _, speed := range []float64{5, 8, 15} {
		loads, err := simulate.Entries(t.Context(), c.Sea, wave.Point{Level: -2, Speed: speed},
			simulate.Options{Records: 3000, Seed: 1}, body)
		require.NoError(t, err)
		require.Len(t, loads.Warnings, 1)
		assert.Contains(t, loads.Warnings[0], "too tall")
	}
}

func TestEntriesRefusals(t *testing.T) {
	c := hascoet2020.Tank()
	run := func(body simulate.EntrySetup, duration float64) error {
		_, err := simulate.Entries(t.Context(), c.Sea, c.Point, simulate.Options{Records: 100, Duration: duration},
			body)
		return err
	}
	flat := entryModel(t, entry.Wedge{Deadrise: wave.Degrees(3), Breadth: 1})
	for want, err := range map[string]error{
		"no load model":        run(simulate.EntrySetup{}, 0),
		"entry.NewWagner":      run(simulate.EntrySetup{Model: (*entry.Wagner)(nil)}, 0),
		"holds from -3° to 3°": run(simulate.EntrySetup{Model: flat, Slope: wave.EtaX}, 0),
		"longer duration":      run(simulate.EntrySetup{Model: flat}, 0.01),
		"duration is -1 s":     run(simulate.EntrySetup{Model: flat}, -1),
		"of the impulse": run(simulate.EntrySetup{Model: flat,
			Impulse: simulate.Binning{Bins: simulate.Bins{Count: 3}}}, 0),
	} {
		assert.ErrorContains(t, err, want)
	}
}

// BenchmarkEntries is 100,000 entries of the foil of Hascoët et al. (2020) by both approaches, all set-up included.
func BenchmarkEntries(b *testing.B) {
	c := hascoet2020.Tank()
	for b.Loop() {
		body := simulate.EntrySetup{Model: entryModel(b, hascoet2020.Foil()), Slope: wave.EtaX}
		_, err := simulate.Entries(b.Context(), c.Sea, c.Point, simulate.Options{Records: 100_000, Seed: 1}, body)
		require.NoError(b, err)
	}
}
