package seafile

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/pkg/wave"
)

func needNetCDFPrograms(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("ncgen"); err != nil {
		t.Skip("NetCDF's programs are not installed: run make netcdf")
	}
}

// generated returns the path of the file that ncgen writes for an example. Only NetCDF-4 has strings.
func generated(t testing.TB, cdl string) string {
	t.Helper()
	format := "nc3"
	if strings.Contains(cdl, "string ") {
		format = "nc4"
	}

	path := filepath.Join(t.TempDir(), "made.nc")
	command := exec.CommandContext(t.Context(), "ncgen", "-k", format, "-o", path)
	command.Stdin = strings.NewReader("netcdf made {\n" + cdl + "}\n")
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return path
}

// commented returns what an example's comments give after a key.
func commented(text, key string) []string {
	var values []string
	for _, match := range regexp.MustCompile(`(?m)^(?://|#) `+key+`: (.*)`).FindAllStringSubmatch(text, -1) {
		values = append(values, match[1])
	}
	return values
}

func commentedOptions(text string) Options {
	option := func(key string) string { return strings.Join(commented(text, key), "") }
	return Options{Place: option("Place"), Columns: option("Columns"), Period: PeriodKind(option("Period"))}
}

// assertWarnings demands one warning for each of some phrases, and no other.
func assertWarnings(t *testing.T, warnings []string, phrases ...string) {
	t.Helper()
	assert.Len(t, warnings, len(phrases))
	for _, phrase := range phrases {
		assert.Contains(t, strings.Join(warnings, "\n"), phrase)
	}
}

// directionalOutcome gives the count of records, and the first one's Hs, Tp, direction and finite depth.
func directionalOutcome(s *Spectra) outcome {
	first := s.Records[0]
	numbers := []float64{float64(len(s.Records)), first.Summary.Hs, first.Summary.Tp, 0, 0}
	if first.Directional() {
		numbers[3] = first.ComingFrom
	}
	if first.Depth != wave.Deep {
		numbers[4] = first.Depth
	}
	return outcome{"", numbers, s.Reading}
}

// checkExample compares what was read with an example's outcome and warnings.
func checkExample(t *testing.T, example tableExample, err error, judge func() (outcome, []string)) {
	t.Helper()
	if cause, refused := strings.CutPrefix(example.want, "refused: "); refused {
		require.ErrorContains(t, err, cause)
		return
	}
	require.NoError(t, err)
	got, warnings := judge()
	assertOutcome(t, example.want, got, example.name)
	assertWarnings(t, warnings, commented(example.text, "warns")...)
}

// These go through ReadFolder, which must also tell what each file is.
func TestNetCDFSpectraInTheMannerOfRealOnes(t *testing.T) {
	needNetCDFPrograms(t)
	for _, example := range tableExamples(t, "netcdf_spectra") {
		t.Run(example.name, func(t *testing.T) {
			d, err := ReadFolder(generated(t, example.text), commentedOptions(example.text))
			checkExample(t, example, err, func() (outcome, []string) {
				return directionalOutcome(d.Spectra), d.Warnings
			})
		})
	}
}

func TestNetCDFSeriesInTheMannerOfRealOnes(t *testing.T) {
	needNetCDFPrograms(t)
	for _, example := range tableExamples(t, "netcdf_series") {
		t.Run(example.name, func(t *testing.T) {
			d, err := ReadFolder(generated(t, example.text), commentedOptions(example.text))
			checkExample(t, example, err, func() (outcome, []string) {
				hs, period := meanSeaState(d.Scatter)
				numbers := []float64{float64(len(d.Scatter.Cells)), hs, period}
				return outcome{string(d.Scatter.Period), numbers, d.Scatter.Reading}, d.Warnings
			})
		})
	}
}

func meanSeaState(s *Scatter) (hs, period float64) {
	for _, c := range s.Cells {
		hs += c.Share * c.Hs
		period += c.Share * c.Period
	}
	return hs, period
}

// PyPI's netCDF4 wrote this file, compressed and with a variable of strings, as the Climate Data Store does.
func TestERA5AsItIsDownloadedToday(t *testing.T) {
	needNetCDFPrograms(t)
	s, err := ReadScatter("testdata/netcdf/era5.nc", Options{Place: "53.5,3.1"})
	require.NoError(t, err)

	require.Len(t, s.Cells, 48)
	peak := s.Cells[24]
	assert.InDelta(t, 3.3, peak.Hs, 1e-6)
	assert.InDelta(t, 5*math.Sqrt(3.3), peak.Period, 1e-6)
	assert.Equal(t, time.Date(2020, 1, 2, 0, 0, 0, 0, time.UTC), peak.Time)
	assert.Contains(t, strings.Join(s.Reading, "\n"), "at 53.5°N 3.5°E, is used", "the nearest place is land")
	assert.Empty(t, s.Warnings)
}

func TestNetCDFThatClaimsAHugeGridIsRefused(t *testing.T) {
	needNetCDFPrograms(t)
	path := generated(t, `dimensions: time = 1000 ; lat = 11000 ; lon = 11000 ;
		variables: string expver ; float lat(lat) ; float lon(lon) ;
		float swh(time, lat, lon) ; swh:_ChunkSizes = 1, 9, 9 ; float pp1d(time, lat, lon) ; pp1d:_ChunkSizes = 1, 9, 9 ;`)

	// The positions were never written, so a search among them would end in another error.
	_, err := ReadScatter(path, Options{Place: "53,3"})
	require.ErrorContains(t, err, "the header claims 484 GB")
	assert.Equal(t, 1, strings.Count(err.Error(), path))
}

func TestNetCDFOfAnotherKindIsNamed(t *testing.T) {
	_, err := ReadSpectra("testdata/netcdf/bulk.nc", Options{})
	require.ErrorIs(t, err, ErrSeaStates)
	_, err = ReadScatter("testdata/netcdf/ww3.nc", Options{})
	require.ErrorContains(t, err, "found spectra")
	_, err = ReadSpectra("testdata/netcdf/barge.nc", Options{})
	require.ErrorContains(t, err, "give it as a file of RAOs")
	_, err = ReadRAOs("testdata/netcdf/ww3.nc")
	require.ErrorContains(t, err, "expected RAOs or a dataset from Capytaine")
	_, err = ReadElevation("testdata/netcdf/ww3.nc", Options{})
	require.ErrorContains(t, err, "found a NetCDF file")
}

func TestPlacesAreUnderstoodOrRefused(t *testing.T) {
	for text, want := range map[string]position{
		"53.5,-3": {53.5, -3}, "53.5N 3W": {53.5, -3}, " 10°s, 170°e": {-10, 170}, "-10,350": {-10, 350},
	} {
		got, ok := parsePosition(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "53", "100,3", "3E,53N", "-3S,2", "53,5,3,2", "1.2.3,4", "Ekofisk"} {
		_, ok := parsePosition(text)
		assert.False(t, ok, text)
	}
	assert.InDelta(t, 111.19, position{0, 359.5}.distance(position{0, 0.5}), 0.01)
}

// The search keeps only the nearest few thousand places of a large grid.
func TestNearestPlaceOfAGlobalGrid(t *testing.T) {
	const columns = 360
	grid := places{
		count:    181 * columns,
		position: func(i int) position { return position{float64(90 - i/columns), float64(i % columns)} },
		hasData:  func(i, _ int) (bool, error) { return i%columns != 0, nil },
	}
	place, err := grid.nearestWithData(position{-40.2, -0.1})
	require.NoError(t, err)
	assert.Equal(t, position{-40, 359}, grid.position(place))
}

// Whatever a classic file holds, it is read as seas or RAOs, or is refused by its name.
func FuzzNetCDF(f *testing.F) {
	paths := []string{"testdata/netcdf/ww3.nc", "testdata/netcdf/bulk.nc", "testdata/netcdf/barge_speed.nc"}
	if _, err := exec.LookPath("ncgen"); err == nil {
		for _, example := range append(tableExamples(f, "netcdf_spectra"), tableExamples(f, "netcdf_series")...) {
			paths = append(paths, generated(f, example.text))
		}
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(data, "")
		f.Add(data, "50,-5")
	}

	f.Fuzz(func(t *testing.T, data []byte, place string) {
		file, err := netcdf.Read("fuzzed", bytes.NewReader(data), int64(len(data)))
		if err == nil {
			err = readFuzzedNetCDF(t, file, Options{Place: place})
		}
		if err != nil {
			require.ErrorContains(t, err, "fuzzed")
		}
	})
}

func readFuzzedNetCDF(t *testing.T, file *netcdf.File, options Options) error {
	switch kindOfNetCDF(file, options) {
	case KindRAOs:
		r := &raoReader{}
		if err := r.readNetCDF(file); err != nil {
			return err
		}
		_, err := r.finish()
		return err

	case KindSpectra:
		s, err := readNetCDFSpectra(file, options)
		if err == nil {
			requireSeas(t, s)
		}
		return err
	}

	s, err := readNetCDFSeries(file, options)
	if err == nil {
		hs, period := meanSeaState(s)
		require.Less(t, hs+period, math.Inf(1))
	}
	return err
}
