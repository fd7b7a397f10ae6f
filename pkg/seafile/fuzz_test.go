package seafile

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/elevation"
)

// fuzzFrom seeds a target with the fixtures that match a pattern. Whatever read does not accept, it must refuse by
// the file's name.
func fuzzFrom(f *testing.F, pattern string, read func(*testing.T, *table.File) error) {
	paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
	require.NotEmpty(f, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) { readOrRefuse(t, text, read) })
}

func readOrRefuse(t *testing.T, text string, read func(*testing.T, *table.File) error) {
	file, err := table.Read("fuzzed", strings.NewReader(text))
	if err == nil {
		err = read(t, file)
	}
	if err != nil {
		require.ErrorContains(t, err, "fuzzed")
	}
}

// requireSeas demands that whatever was read is a sea that every calculation will take.
func requireSeas(t *testing.T, s *Spectra) {
	for _, record := range s.Records[:min(len(s.Records), 3)] {
		sea, summary := record.Sea(), record.Summary
		require.NoError(t, sea.Spectrum.Validate())
		require.Less(t, summary.Hs+summary.Tp+summary.Tz+summary.Tm01+summary.Te+record.ComingFrom, math.Inf(1))
		if sea.Spreading != nil {
			require.NoError(t, sea.Spreading.Validate())
			require.GreaterOrEqual(t, sea.Spreading.Density(record.Frequencies[1], 0), 0.0)
		}
	}
}

func readFuzzedSpectra(t *testing.T, file *table.File) error {
	s, err := readSpectra(file, Options{}, noCompanions)
	if err == nil {
		requireSeas(t, s)
	}
	return err
}

func fuzzSpectra(f *testing.F, pattern string) { fuzzFrom(f, "spectra/"+pattern, readFuzzedSpectra) }

func FuzzNDBC(f *testing.F)          { fuzzSpectra(f, "00000*") }
func FuzzSWAN(f *testing.F)          { fuzzSpectra(f, "swan*") }
func FuzzSpotterCSV(f *testing.F)    { fuzzSpectra(f, "spotter.csv") }
func FuzzSpotterJSON(f *testing.F)   { fuzzSpectra(f, "spotter.json") }
func FuzzTRIAXYS(f *testing.F)       { fuzzSpectra(f, "triaxys*") }
func FuzzDatawell(f *testing.F)      { fuzzSpectra(f, "datawell*") }
func FuzzPlainSpectrum(f *testing.F) { fuzzSpectra(f, "table*") }

// Whatever stands in for the directional files, the densities must still be read.
func FuzzNDBCDirections(f *testing.F) {
	densities, err := table.Open("testdata/spectra/00000w2001.txt")
	require.NoError(f, err)
	fuzzFrom(f, "spectra/00000*", func(t *testing.T, file *table.File) error {
		s, err := readSpectra(densities, Options{}, func(string) (*table.File, error) { return file, nil })
		require.NoError(t, err)
		requireSeas(t, s)
		return nil
	})
}

func FuzzElevation(f *testing.F) {
	fuzzFrom(f, "elevation/*", func(t *testing.T, file *table.File) error {
		e, err := readElevation(file, Options{})
		if err != nil {
			return err
		}
		if a, err := elevation.Analyze(e.Record, elevation.Options{Segment: 8}); err == nil {
			require.Less(t, a.StdDev+a.Observed+a.Summary.Hs, math.Inf(1))
			require.Less(t, a.Upcrossings(0).Observed, a.Samples)
		}
		return nil
	})
}

// Whatever a table is taken for, reading it must not panic.
func FuzzPlainTables(f *testing.F) {
	for _, name := range []string{"climates", "spectra", "records", "raos"} {
		for _, example := range tableExamples(f, name) {
			f.Add(example.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := table.Read("fuzzed", strings.NewReader(text))
		if err != nil {
			return
		}
		switch kindOf(file, Options{}) {
		case KindRAOs:
			err = new(raoReader).read(file)
		case KindScatter:
			_, err = readScatter(file, Options{})
		case KindElevation:
			_, err = readElevation(file, Options{})
		default:
			_, err = readSpectra(file, Options{}, noCompanions)
		}
		if err != nil {
			require.ErrorContains(t, err, "fuzzed")
		}
	})
}

func FuzzScatter(f *testing.F) {
	fuzzFrom(f, "scatter/*", func(t *testing.T, file *table.File) error {
		s, err := readScatter(file, Options{})
		if err != nil {
			return err
		}
		total := 0.0
		for _, cell := range s.Cells {
			total += cell.Share
		}
		require.InDelta(t, 1, total, 1e-9)
		return nil
	})
}
