package study_test

import (
	"context"
	"fmt"
	"math/cmplx"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// The most likely wave with a crest of 5 m, which is known as NewWave.
func ExampleSeries() {
	question := study.Series{
		Sea:      study.Sea{Hs: 6, Tp: 10, Cut: study.Band(0.2, 2)},
		Peak:     5,
		Mean:     true,
		Duration: 20,
		Step:     5,
	}
	result, err := question.Run(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Times)
	fmt.Printf("%.3f\n", result.Columns[0].Values)
	// Output:
	// [-10 -5 0 5 10]
	// [2.466 -3.427 5.000 -3.427 2.466]
}

var seriesSea = study.Sea{Hs: 6, Tp: 10}

func atTimeZero(r *study.SeriesResult, v wave.Variable) float64 {
	return must.Get(r.Values(v))[len(r.Times)/2]
}

func TestADesignWaveHasItsEventInBothModels(t *testing.T) {
	for _, model := range []study.Model{study.Linear, study.SecondOrder} {
		r := answer(t, study.Series{Sea: seriesSea, Point: keel, Entry: 5, Mean: true, Model: model}.Run)
		assert.InDelta(t, keel.Level, atTimeZero(r, study.RelativeMotion), 1e-5)
		assert.InDelta(t, 5, atTimeZero(r, study.RelativeVelocity), 1e-5)
		assert.Empty(t, r.Warnings)

		r = answer(t, study.Series{Sea: seriesSea, Peak: -2, Of: wave.U, Model: model, Seed: 4}.Run)
		assert.InDelta(t, -2, atTimeZero(r, wave.U), 1e-5)
	}
}

// In deep water the velocity under a crest grows upwards by about the factor 1 + kη.
func TestASecondOrderCrestIsFasterAtTheSurface(t *testing.T) {
	question := study.Series{
		Sea:       study.Sea{Hs: 2, Tp: 10, Cut: study.Band(0.599, 0.601), Rescale: true},
		Variables: []wave.Variable{wave.U},
		Model:     study.SecondOrder,
		Peak:      2,
		Mean:      true,
	}
	below := atTimeZero(answer(t, question.Run), wave.U)
	question.Kinematics = study.AtSurface
	r := answer(t, question.Run)
	linear := r.Columns[1].Values[len(r.Times)/2]
	assert.InEpsilon(t, 1+wave.Wavenumber(0.6, wave.Deep)*linear, atTimeZero(r, wave.U)/below, 1e-3)
}

// So low a peak would be a dip between two others in about four draws of ten.
func TestALowPeakIsStillAPeak(t *testing.T) {
	for seed := range uint64(12) {
		r := answer(t, study.Series{Sea: seriesSea, Peak: 0.1, Seed: seed, Duration: 0.02, Step: 0.01}.Run)
		eta := r.Columns[0].Values
		assert.Greater(t, eta[1], max(eta[0], eta[2]))
	}
}

func TestASeedGivesTheSameFreeWavesInBothModels(t *testing.T) {
	question := study.Series{Sea: seriesSea, Duration: 60, Seed: 7}
	linear := answer(t, question.Run)
	question.Model = study.SecondOrder
	assert.Equal(t, linear.Columns[0].Values, answer(t, question.Run).Columns[1].Values)

	question.Seed++
	assert.NotEqual(t, linear.Columns[0].Values, answer(t, question.Run).Columns[1].Values)
}

// An oscillator with 0.3% damping rings for longer than the usual frequencies can show.
func TestTheMostLikelyWaveResolvesASharpResonance(t *testing.T) {
	oscillator := wave.Func("x", "m", func(c wave.Component) complex128 {
		x := c.Omega / 0.7
		return 1 / complex(1-x*x, 0.006*x)
	})
	r := answer(t, study.Series{Sea: seriesSea, Peak: 40, Of: oscillator, Mean: true}.Run)

	// Each amplitude is R σ² |H| / m0, so the sum of the amplitudes over |H| is R (Hs/4)² / m0.
	sum := 0.0
	for _, c := range r.Components {
		sum += c.Amplitude / cmplx.Abs(oscillator.Transfer(c.Component))
	}
	ratio := r.Sea.HsInBand / 4 / r.Design.StdDev
	assert.InEpsilon(t, 40*ratio*ratio, sum, 3e-3)
}

func TestDoubtfulSeriesAreWarnedOf(t *testing.T) {
	cases := map[warning.Code]study.Series{
		warning.Steep:       {Sea: study.Sea{Hs: 6, Tp: 8}, Peak: 8.5, Mean: true},
		warning.Shallow:     {Sea: study.Sea{Hs: 4, Tp: 12, Depth: 9}, Peak: 5, Mean: true},
		warning.Suspect:     {Sea: study.Sea{Hs: 1, Tp: 12}, Peak: 2, Mean: true},
		warning.Unconverged: {Sea: seriesSea, Step: 4},
		warning.NoEffect:    {Sea: seriesSea, Duration: 10, Directions: 8},
	}
	for code, question := range cases {
		warnings := answer(t, question.Run).Warnings
		require.Len(t, warnings, 1, code)
		assert.Equal(t, code, warnings[0].Code)
	}
}

func TestSeriesRefuseWhatTheyCannotMake(t *testing.T) {
	own := []wave.Variable{wave.Func("own", "m", wave.Eta.Transfer)}
	cases := map[string]study.Series{
		"Series.Mean does not apply":   {Sea: seriesSea, Mean: true},
		"Series.Peak does not apply":   {Sea: seriesSea, Peak: 1, Entry: 1},
		"Series.Seed does not apply":   {Sea: seriesSea, Peak: 1, Mean: true, Seed: 1},
		"Series.Entry is -1 m/s":       {Sea: seriesSea, Entry: -1},
		"choose linear or second-ord":  {Sea: seriesSea, Model: study.Edgeworth},
		"no upper cut":                 {Sea: study.Sea{Hs: 6, Tp: 10, Cut: study.NoCut()}},
		"v does not vary":              {Sea: seriesSea, Peak: 1, Of: wave.V},
		"pitch needs a ship":           {Sea: seriesSea, Peak: 1, Of: study.Pitch},
		"own is your own":              {Sea: seriesSea, Model: study.SecondOrder, Variables: own},
		"w is in Series.Variables twi": {Sea: seriesSea, Variables: []wave.Variable{wave.W, wave.W}},
		"half the duration":            {Sea: seriesSea, Duration: 10, Step: 6},
		"GB of memory":                 {Sea: seriesSea, Duration: study.Year * 30},
		"waves are too many":           {Sea: seriesSea, Duration: 2 * study.Day, Step: 60, Model: study.SecondOrder},
		"its bound waves outgrow it":   {Sea: seriesSea, Peak: -40, Mean: true, Model: study.SecondOrder},
	}
	for message, question := range cases {
		_, err := question.Run(t.Context())
		assert.ErrorContains(t, err, message)
	}
}

func TestSaveLeavesTheInputsAlone(t *testing.T) {
	const scatter = "Hs (m),Tp (s),count\n4,9,1\n"
	input := writeFile(t, scatter)
	r := answer(t, study.Series{Sea: study.Sea{Scatter: input}, Duration: 10}.Run)

	folder := t.TempDir()
	record, link := filepath.Join(folder, "record.csv"), filepath.Join(folder, "link.csv")
	require.NoError(t, os.Link(input, link))

	assert.ErrorContains(t, r.Save(record, link), "one of the inputs")
	assert.ErrorContains(t, r.Save(record, filepath.Join(folder, ".", "record.csv")), "a name of its own")
	assert.ErrorContains(t, r.Save(record, folder), "not a regular file")
	assert.NoFileExists(t, record)
	assert.Equal(t, scatter, string(must.Get(os.ReadFile(input))))
}
