package study_test

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	buoy      = "../seafile/testdata/spectra/00000w2001.txt"
	wamitRaft = "../seafile/testdata/rao/raft.4"
)

var moderate = study.Sea{Hs: 4, Tp: 10}

// answer runs a question that must have one.
func answer[R any](t *testing.T, run func(context.Context) (R, error)) R {
	t.Helper()
	result, err := run(t.Context())
	require.NoError(t, err)
	return result
}

// errorOf turns a question's Run into a function that keeps only the error.
func errorOf[R any](run func(context.Context) (R, error)) func(context.Context) error {
	return func(ctx context.Context) error {
		_, err := run(ctx)
		return err
	}
}

func writeFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input.csv")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestBadQuestionsAreRefusedByTheirField(t *testing.T) {
	var noRAOs *seafile.RAOs
	twin := wave.Func("w", "m", func(wave.Component) complex128 { return 1 })
	raft := study.Point{RAOFiles: []string{wamitRaft}}
	mixed := wave.Combine("twice", "m/s", wave.Term{Weight: 2, Variable: study.RelativeVelocity})

	for phrase, run := range map[string]func(context.Context) error{
		"no sea was given":         errorOf(study.Crossing{}.Run),
		"exactly one of Sea.Tp":    errorOf(study.Sea{Hs: 4, Tp: 10, Tz: 7}.Run),
		"Sea.Hs does not apply":    errorOf(study.Sea{Hs: 4, File: buoy}.Run),
		"Sea.Gamma does not apply": errorOf(study.Sea{Gamma: 2, File: buoy}.Run),
		"Sea.Depth, is NaN":        errorOf(study.Sea{Hs: 4, Tp: 10, Depth: math.NaN()}.Run),
		"Sea.Family, is":           errorOf(study.Sea{Hs: 4, Tp: 10, Family: "white"}.Run),
		"with Sea.Record":          errorOf(study.Slams{Sea: study.Sea{File: buoy}}.Run),
		"takes one heading": errorOf(study.Slams{Sea: study.Sea{File: buoy, Record: 1},
			Point: study.Point{Headings: study.AllHeadings()}}.Run),
		"give Point.Length":            errorOf(study.Slams{Sea: moderate, Point: raft, Threshold: study.Ochi}.Run),
		"Slams.Threshold, is -1":       errorOf(study.Slams{Sea: moderate, Threshold: -1}.Run),
		"Point.Forward does not apply": errorOf(study.Slams{Sea: moderate, Point: study.Point{Forward: 5}}.Run),
		"nil pointer: check":           errorOf(study.Slams{Sea: moderate, Point: study.Point{Ship: noRAOs}}.Run),
		"Crossing.Model, is":           errorOf(study.Crossing{Sea: moderate, Model: "cubic"}.Run),
		"a variable is nil":            errorOf(study.Crossing{Sea: moderate, Variables: []wave.Variable{nil}}.Run),
		"a name of its own":            errorOf(study.Crossing{Sea: moderate, Variables: []wave.Variable{wave.W, twin}}.Run),
		"only by itself":               errorOf(study.Crossing{Sea: moderate, Variables: []wave.Variable{mixed}}.Run),
		"call RunShard":                errorOf(study.Waves{Simulation: simulate.Options{Shard: &simulate.Shard{}}}.Run),
		"at least one speed": errorOf(study.Climate{Sea: study.Sea{File: buoy},
			Operability: study.Operability{Speeds: []float64{}}}.Run),
		"no record was given": errorOf(study.Record{}.Run),
	} {
		assert.ErrorContains(t, run(t.Context()), phrase)
	}
}

// panicking is a spectrum with a bug in it.
type panicking struct{ spectrum.JONSWAP }

func (panicking) Density(float64) float64 { panic("a bug in the user's spectrum") }

func TestANilContextAndAPanicComeBackAsErrors(t *testing.T) {
	broken := study.Sea{Spectrum: panicking{spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 1}}}
	var none context.Context
	for _, run := range []func(context.Context) error{
		errorOf(broken.Run),
		errorOf(study.Crossing{Sea: broken}.Run),
		errorOf(study.Slams{Sea: broken}.Run),
		errorOf(study.Climate{Sea: broken}.Run),
		errorOf(study.Waves{Sea: broken}.Run),
	} {
		assert.ErrorContains(t, run(none), "context is nil")
		assert.ErrorContains(t, run(t.Context()), "a bug in the user's spectrum")
	}
	assert.ErrorContains(t, errorOf(study.Record{File: buoy}.Run)(none), "context is nil")
}

func TestAPanicInsideAWorkerComesBackAsAnError(t *testing.T) {
	progress := func(done, _ int) {
		if done > 0 {
			panic("a bug in the user's progress bar")
		}
	}
	options := simulate.Options{Records: 20, Duration: 500, Progress: progress}
	for _, run := range []func(context.Context) error{
		errorOf(study.Climate{Sea: study.Sea{File: buoy}, Progress: progress}.Run),
		errorOf(study.Crossing{Sea: moderate, Simulation: options}.Run),
		errorOf(study.Crossing{Sea: moderate, Model: study.SecondOrder,
			Simulation: simulate.Options{Progress: progress}}.Run),
		errorOf(study.Slams{Sea: moderate, Simulation: options}.Run),
		errorOf(study.Waves{Sea: moderate, Simulation: simulate.Options{Progress: progress}}.Run),
	} {
		assert.ErrorContains(t, run(t.Context()), "a bug in the user's progress bar")
	}
}

func TestTheDefaultHeadingIsIntoTheWaves(t *testing.T) {
	rate := func(heading study.Angle) float64 {
		return answer(t, study.Slams{Sea: moderate, Point: study.Point{Speed: 5, Heading: heading}}.Run).Rate
	}
	assert.Equal(t, rate(study.Degrees(180)), rate(study.Angle{}))
	assert.Equal(t, rate(study.Degrees(180)), rate(study.Radians(math.Pi)))
	assert.Greater(t, rate(study.Degrees(180)), 1.5*rate(study.Degrees(0)))
}

func TestAnAngleInTheWrongUnitIsDoubted(t *testing.T) {
	doubted := func(angle study.Angle) bool {
		return answer(t, study.Sea{Hs: 4, Tp: 10, Direction: angle}.Run).Warnings.Has(warning.Suspect)
	}
	for _, slip := range []study.Angle{
		study.Radians(180), study.Radians(-22.5), study.Radians(10),
		study.Degrees(math.Pi), study.Degrees(3.14), study.Degrees(1.57), study.Degrees(-2.356),
	} {
		assert.True(t, doubted(slip), "%g°", slip.Degrees())
	}
	for _, sound := range []study.Angle{
		study.Degrees(0), study.Degrees(3), study.Degrees(2.5), study.Degrees(1.05), study.Degrees(400), study.Degrees(-720),
		study.Radians(3), study.Radians(2 * math.Pi), study.Radians(3 * math.Pi),
	} {
		assert.False(t, doubted(sound), "%g°", sound.Degrees())
	}
}

func TestEventsAreNamedForWhatTheyAre(t *testing.T) {
	for _, c := range []struct {
		level, threshold float64
		name             string
	}{{-2, 1, "slams"}, {-2, 0, "emergences"}, {0, 0, "entries"}, {2, 0, "wettings"}, {2, 1, "impacts"}} {
		question := study.Slams{Sea: moderate, Point: study.Point{Level: c.level}, Threshold: c.threshold}
		question.Simulation = simulate.Options{Records: 2, Duration: 500}
		result := answer(t, question.Run)
		assert.Equal(t, c.name, result.Event.Name)

		shown := result.Page()
		assert.Contains(t, shown.String(), c.name+" an hour")
		if c.name != "slams" {
			assert.NotContains(t, shown.String(), "slam")
			assert.NotRegexp(t, "slam", shown.Warnings)
		}
	}
}

func TestRAOsThatAreAlreadyReadAreLeftAsTheyWere(t *testing.T) {
	raos, err := seafile.ReadRAOs(wamitRaft)
	require.NoError(t, err)
	inMemory := study.Point{Ship: raos, Length: 20, Forward: 60}
	fromFile := study.Point{RAOFiles: []string{wamitRaft}, Length: 20, Forward: 60}

	got := answer(t, study.Slams{Sea: moderate, Point: inMemory, Threshold: study.Ochi}.Run)
	want := answer(t, study.Slams{Sea: moderate, Point: fromFile, Threshold: study.Ochi}.Run)
	assert.Equal(t, want.Rates, got.Rates)
	assert.Equal(t, want.Warnings, got.Warnings)
	assert.True(t, got.Warnings.Has(warning.OffHull))
	assert.Zero(t, raos.Length)
}

func TestALoadedSeaIsReadOnceUnlessItsFileIsChanged(t *testing.T) {
	path := writeFile(t, "f (Hz),S (m2/Hz)\n0.05,0\n0.1,9\n0.2,1\n")
	sea, err := study.Sea{File: path}.Load()
	require.NoError(t, err)
	require.NoError(t, os.Remove(path))
	assert.False(t, sea.IsClimate())
	assert.Len(t, answer(t, sea.Run).Records, 1)

	sea.File = buoy
	assert.Len(t, answer(t, sea.Run).Records, 2)
}

func TestYourOwnSpectrumIsCutOnlyIfItHasNoEnd(t *testing.T) {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	assert.Equal(t, answer(t, moderate.Run).Records[0].Tz, answer(t, study.Sea{Spectrum: jonswap}.Run).Records[0].Tz)
	assert.Equal(t, [2]float64{0.3, 2}, answer(t, study.Sea{Spectrum: spectrum.Band(jonswap, 0.3, 2)}.Run).Sea.Band)
}

func TestShardsStoredAsJSONMergeIntoTheUnsplitResult(t *testing.T) {
	question := study.Crossing{Sea: moderate, Simulation: simulate.Options{Records: 21, Duration: 500, Seed: 3}}
	want := answer(t, question.Run)

	var merged []*simulate.Shard
	for index := range 3 {
		shard, err := question.RunShard(t.Context(), index, 3)
		require.NoError(t, err)
		text, err := json.Marshal(shard.Sums)
		require.NoError(t, err)
		merged = append(merged, nil)
		require.NoError(t, json.Unmarshal(text, &merged[index]))
	}
	question.Simulation.Merge = merged
	assert.Equal(t, want.Page().String(), answer(t, question.Run).Page().String())
}

func TestARecordInMemoryIsAnalysed(t *testing.T) {
	var samples elevation.Record
	for i := range 4000 {
		samples.Times = append(samples.Times, 0.25*float64(i))
		samples.Elevations = append(samples.Elevations, math.Cos(2*math.Pi*float64(i)/40))
	}
	result := answer(t, study.Record{Samples: samples, Levels: []float64{0.5, 2}}.Run)
	assert.Equal(t, 100, result.Counts[0].Observed)
	assert.Zero(t, result.Counts[1].Observed)
	assert.InDelta(t, 10, result.CountedTz, 0.01)
}
