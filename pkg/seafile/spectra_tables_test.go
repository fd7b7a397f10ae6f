package seafile

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var warnsLine = regexp.MustCompile(`(?m)^# warns: .*\n`)

func TestWideAndLongTablesOfSpectra(t *testing.T) {
	for _, example := range tableExamples(t, "spectra_wide_and_long") {
		t.Run(example.name, func(t *testing.T) {
			f := textFile(t, warnsLine.ReplaceAllString(example.text, ""))
			s, err := readSpectra(f, Options{}, noCompanions)
			checkExample(t, example, err, func() (outcome, []string) {
				assert.Equal(t, KindSpectra, kindOf(f, Options{}))
				return directionalOutcome(s), s.Warnings
			})
		})
	}
}

// ww3Points has two points and two times. The first spectrum is 5 m²/Hz at 0.1 Hz, going to 210°.
// The second point's columns run together, and Fortran has dropped the E from one exponent.
const ww3Points = `'WAVEWATCH III SPECTRA'      3     4     2 'invented grid'
 0.500E-01 0.100E+00 0.150E+00
  2.094E+00  5.236E-01  5.236E+00  3.665E+00
20230405 060000
'North     '  45.00 -20.00     900.0   8.00 200.0   0.00   0.0
  0.000E+00  0.000E+00  0.000E+00  0.000E+00  0.000E+00  0.000E+00  0.000E+00
  0.000E+00  0.000E+00  0.000E+00  3.183E+00  0.000E+00
'South     ' -45.00-120.00      30.5   8.00 200.0   0.00   0.0
  0.000E+00  0.796E+00  0.123-100  0.000E+00  0.000E+00  0.000E+00  0.000E+00
  0.000E+00  0.000E+00  0.000E+00  0.000E+00  0.000E+00
`

func TestWW3Text(t *testing.T) {
	later := strings.Replace(ww3Points[strings.Index(ww3Points, "20230405"):], "060000", "090000", 1)
	read := func(text, place string) (*Spectra, error) {
		return readSpectra(textFile(t, text), Options{Place: place}, noCompanions)
	}

	all, err := read(ww3Points+later, "")
	require.NoError(t, err)
	assert.Empty(t, all.Warnings)
	assertOutcome(t, "4 2 10 30 900", directionalOutcome(all), "all points")
	assert.Equal(t, time.Date(2023, 4, 5, 9, 0, 0, 0, time.UTC), all.Records[3].Time)

	for _, place := range []string{"2", "45S,120W"} {
		south, err := read(ww3Points+later, place)
		require.NoError(t, err)
		assertOutcome(t, "2 1 10 300 30.5", directionalOutcome(south), place)
	}
	_, err = read(ww3Points, "3")
	require.ErrorContains(t, err, "give a number from 1 to 2")
}

func TestWW3TextThatIsCutAnywhereIsRefused(t *testing.T) {
	whole := strings.TrimSpace(ww3Points)
	for size := len("'WAVEWATCH III SPECTRA'"); size < len(whole); size++ {
		_, err := readSpectra(textFile(t, whole[:size]), Options{}, noCompanions)
		require.Error(t, err, "at %d bytes", size)
	}
}

func TestPlaceNeedsAFileOfPlaces(t *testing.T) {
	_, err := ReadSpectra("testdata/spectra/table.csv", Options{Place: "1"})
	require.ErrorIs(t, err, errNoPlaces)
	_, err = ReadScatter("testdata/scatter/grid.csv", Options{Place: "53,3"})
	require.ErrorIs(t, err, errNoPlaces)

	s, err := ReadSpectra("testdata/spectra/swan_nautical.sp2", Options{Place: "1"})
	require.NoError(t, err)
	for _, record := range s.Records {
		assert.Equal(t, 1, record.Place)
	}
}

func fuzzSpectraFrom(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { readOrRefuse(t, text, readFuzzedSpectra) })
}

func FuzzWW3(f *testing.F) {
	text, err := os.ReadFile("testdata/spectra/ww3text.spec")
	require.NoError(f, err)
	fuzzSpectraFrom(f, string(text), ww3Points)
}

func FuzzWideAndLongSpectra(f *testing.F) {
	var seeds []string
	for _, example := range tableExamples(f, "spectra_wide_and_long") {
		seeds = append(seeds, example.text)
	}
	fuzzSpectraFrom(f, seeds...)
}
