package seafile

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// outcome is the few words and numbers by which a reading is judged.
type outcome struct {
	kind    string
	numbers []float64
	reading []string
}

func textFile(t testing.TB, text string) *table.File {
	t.Helper()
	f, err := table.Read("file", strings.NewReader(text))
	require.NoError(t, err)
	return f
}

func climateOutcome(f *table.File) (outcome, error) {
	s, err := readScatter(f, Options{})
	if err != nil {
		return outcome{}, err
	}
	var hs, period float64
	for _, c := range s.Cells {
		hs += c.Share * c.Hs
		period += c.Share * c.Period
	}
	return outcome{string(s.Period), []float64{hs, period}, s.Reading}, nil
}

func spectrumOutcome(f *table.File) (outcome, error) {
	s, err := readSpectra(f, Options{}, noCompanions)
	if err != nil {
		return outcome{}, err
	}
	summary := s.Records[0].Summary
	return outcome{"", []float64{summary.Hs, summary.Tp}, s.Reading}, nil
}

func recordOutcome(f *table.File) (outcome, error) {
	e, err := readElevation(f, Options{})
	if err != nil {
		return outcome{}, err
	}
	r := e.Record
	last := len(r.Times) - 1
	step := (r.Times[last] - r.Times[0]) / float64(last)
	return outcome{"", []float64{step, r.Elevations[0], r.Elevations[1]}, e.Reading}, nil
}

func raoOutcome(f *table.File) (outcome, error) {
	r := &raoReader{}
	if err := r.read(f); err != nil {
		return outcome{}, err
	}
	raos, err := r.finish()
	if err != nil {
		return outcome{}, err
	}

	degree := wave.Degrees(1)
	numbers := []float64{raos.Speeds()[0], 0, 0, 0, 0}
	for _, s := range r.samples {
		switch {
		case math.Abs(s.Omega-0.5) > 1e-3 || math.Abs(s.Angle-math.Pi) > 1e-3:
		case s.Mode == ship.Heave:
			numbers[1], numbers[2] = cmplx.Abs(s.Value), cmplx.Phase(s.Value)/degree
		case s.Mode == ship.Pitch:
			numbers[3], numbers[4] = cmplx.Abs(s.Value)/degree, cmplx.Phase(s.Value)/degree
		}
	}
	return outcome{"", numbers, raos.Reading}, nil
}

// assertOutcome compares a reading with the words and numbers of the right one, and tells whether they agree.
func assertOutcome(t *testing.T, want string, got outcome, about string) bool {
	t.Helper()
	words := strings.Fields(want)
	agrees := assert.NotEmpty(t, got.reading, about)
	if got.kind != "" {
		agrees = assert.Equal(t, words[0], got.kind, about) && agrees
		words = words[1:]
	}
	require.Len(t, got.numbers, len(words), about)
	for i, word := range words {
		number, err := strconv.ParseFloat(word, 64)
		require.NoError(t, err)
		agrees = agrees && assert.InDelta(t, number, got.numbers[i], 5e-4*math.Abs(number), "%s\n%q", about, got.reading)
	}
	return agrees
}

type tableExample struct{ name, want, text string }

// tableExamples returns the tables in one of the collections in testdata/tables.
func tableExamples(t testing.TB, collection string) []tableExample {
	t.Helper()
	all, err := os.ReadFile(filepath.Join("testdata", "tables", collection+".txt"))
	require.NoError(t, err)

	var examples []tableExample
	for _, section := range strings.Split(string(all), "\n== ")[1:] {
		title, text, _ := strings.Cut(section, "\n")
		name, want, _ := strings.Cut(title, " => ")
		examples = append(examples, tableExample{name, want, text + "\n"})
	}
	return examples
}

// Each table is read rightly or refused for the right cause, and a folder takes it for what it is.
func TestTablesInTheMannerOfRealOnes(t *testing.T) {
	for _, c := range []struct {
		name string
		kind Kind
		read func(*table.File) (outcome, error)
	}{
		{"climates", KindScatter, climateOutcome},
		{"spectra", KindSpectra, spectrumOutcome},
		{"records", KindElevation, recordOutcome},
		{"raos", KindRAOs, raoOutcome},
	} {
		for _, example := range tableExamples(t, c.name) {
			t.Run(c.name+"/"+example.name, func(t *testing.T) {
				f := textFile(t, example.text)
				got, err := c.read(f)
				if cause, refused := strings.CutPrefix(example.want, "refused: "); refused {
					require.ErrorContains(t, err, cause)
					return
				}
				require.NoError(t, err)
				assertOutcome(t, example.want, got, example.name)
				assert.Equal(t, c.kind, kindOf(f, Options{}))
			})
		}
	}
}

func TestCellsOfAWorkbookAreReadLikeText(t *testing.T) {
	got, err := climateOutcome(table.FromCells("book", [][]string{
		{"Site 7, all year"},
		{},
		{"", "Hs\n(ft)", "Tz, s", "Count"},
		{"", "10", "7", "3"},
		{"", "20", "9", "1"},
	}))
	require.NoError(t, err)
	assertOutcome(t, "tz 3.81 7.5", got, "cells")
}
