package seafile_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
)

func TestEveryNamedFormatOfSpectraSaysHowItWasRead(t *testing.T) {
	for name, want := range map[string]string{
		"00000w2001.txt":                 "NDBC historical.*m²/Hz.*α1, α2, r1, r2",
		"00000.data_spec":                "NDBC real-time.*true north",
		"swan_nautical.sp2":              "SWAN 2-D.*VaDens in m2/Hz/degr.*NDIR",
		"swan.sp1":                       "SWAN 1-D.*-99.*CDIR",
		"spotter.csv":                    "Spotter CSV.*m²/Hz.*going to",
		"spotter.json":                   "Spotter JSON.*m²/Hz.*going to",
		"triaxys.DIRSPEC":                "TRIAXYS directional.*magnetic",
		"triaxys.NONDIRSPEC":             "TRIAXYS non-directional.*m2/Hz",
		"datawell_2001-02-03T04h00Z.spt": "Datawell.*peak of 8 m²/Hz.*magnetic.*file's name",
	} {
		s, err := seafile.ReadSpectra(filepath.Join("testdata", "spectra", name), seafile.Options{})
		require.NoError(t, err)
		assert.Regexp(t, want, strings.Join(s.Reading, " "))
	}
}

func TestTRIAXYSTitlesDatesAndUnits(t *testing.T) {
	const name = "triaxys_month_name.NONDIRSPEC"
	s, err := editedSpectra(t, name, "BUOY DATA REPORT", "BUOY REPORT")
	require.NoError(t, err)
	assert.InEpsilon(t, 2, s.Records[0].Summary.Hs, 1e-9)
	assert.Equal(t, time.Date(2019, 1, 1, 0, 0, 0, 0, time.UTC), s.Records[0].Time)

	s, err = editedSpectra(t, name, "M^2/Hz", "FT^2/Hz")
	require.NoError(t, err)
	assert.InEpsilon(t, 2*0.3048, s.Records[0].Summary.Hs, 1e-9)

	_, err = editedSpectra(t, name, "M^2/Hz", "dB")
	require.ErrorContains(t, err, "line 9")
	_, err = editedSpectra(t, name, "1 = FREQUENCY (Hz)", "1 = PERIOD (s)")
	assert.ErrorContains(t, err, "line 8")
}

func TestTRIAXYSColumnsMayStartAtAnyDirection(t *testing.T) {
	s, err := editedSpectra(t, "triaxys.DIRSPEC", "NUMBER OF DIR", "COLUMNS = 10.00 TO 370.00 DEG\nNUMBER OF DIR")
	require.NoError(t, err)
	assert.InDelta(t, fixtureFrom+10, s.Records[0].ComingFrom, 0.01)
}

func TestSpotterCSVFollowsEachHeaderOfJoinedFiles(t *testing.T) {
	s := spectraOf(t, "a", "Epoch Time,f_0,f_1,varianceDensity_0,varianceDensity_1\n0,0.1,0.2,3,5\n"+
		"Epoch Time,varianceDensity_0,varianceDensity_1,f_0,f_1\n1800,3,5,0.1,0.2\n")
	assert.Equal(t, s.Records[0].Summary, s.Records[1].Summary)

	_, err := editedSpectra(t, "spotter.csv", "df_0", "df_0 (mHz)")
	assert.ErrorContains(t, err, "Sofar's own label")
}

// stokesWave is a steep wave of 10 s, in m, whose skewness is 3·0.2/4/0.52^1.5 = 0.400.
func stokesWave(t float64) float64 {
	phase := 2 * math.Pi * t / 10
	return math.Cos(phase) + 0.2*math.Cos(2*phase)
}

// spotterRows returns the rows that a Spotter writes in a stokesWave, every 0.4 s from time 0.
// It filters with the coefficients that Sofar publishes for its default filter, in sd_file_parser.py.
func spotterRows(n int) []string {
	const settling = 1000 // samples before time 0
	heave := make([]float64, settling+n)
	for i := range heave {
		heave[i] = stokesWave(0.4 * float64(i-settling))
	}

	for _, section := range []struct{ b0, b1, b2, a1, a2 float64 }{
		{0.8972684452, -1.7945369122, 0.8972684291, -1.8514229621, 0.8578089736},
		{1, -1.9999999768, 1.0000000180, -1.9318795385, 0.9385430645},
	} {
		x, y := heave, make([]float64, len(heave))
		for i := 2; i < len(x); i++ {
			y[i] = section.b0*x[i] + section.b1*x[i-1] + section.b2*x[i-2] - section.a1*y[i-1] - section.a2*y[i-2]
		}
		heave = y
	}

	var rows []string
	for i, z := range heave[settling:] {
		rows = append(rows, fmt.Sprintf("%d,%.2f,0,0,%.2f,\n", 400*i, 1e9+0.4*float64(i), 1000*z))
	}
	return rows
}

func spotterRecord(t *testing.T, rows []string) *seafile.Elevation {
	t.Helper()
	text := "millis,GPS_Epoch_Time(s),outx(mm),outy(mm),outz(mm)\n" + strings.Join(rows, "")
	e, err := seafile.ReadElevation(saved(t, "a", text), seafile.Options{})
	require.NoError(t, err)
	return e
}

func TestSpotterFilterIsUndoneOnEachSideOfAGap(t *testing.T) {
	rows := spotterRows(3000)
	e := spotterRecord(t, append(rows[:1500:1500], rows[1507:]...))
	assert.True(t, e.Doubts.Has(warning.Assumed))
	assert.Contains(t, strings.Join(e.Reading, " "), "run backwards")

	// The backward filter starts from rest at the end of each stretch, and takes a minute or two to settle.
	const settling = 250
	for _, stretch := range [][2]int{{0, 1500}, {1500, 2993}} {
		for i := stretch[0]; i < stretch[1]-settling; i++ {
			elapsed := e.Record.Times[i] - e.Record.Times[0]
			require.InDelta(t, stokesWave(elapsed), e.Record.Elevations[i], 1e-3, "sample %d", i)
		}
	}
}

func TestSpotterSkewnessIsRestored(t *testing.T) {
	e, err := seafile.ReadElevation("testdata/elevation/spotter_raw_FLT.csv", seafile.Options{})
	require.NoError(t, err)
	a, err := elevation.Analyze(e.Record, elevation.Options{})
	require.NoError(t, err)
	assert.InEpsilon(t, 0.209, a.Skewness, 0.05, "as written, it is −0.006")
}

func TestSpotterRecordWithSpikesIsLeftAsWritten(t *testing.T) {
	rows := spotterRows(1000)
	rows[500] = "200000,1000000200.00,0,0,-14000,\n"
	e := spotterRecord(t, rows)
	assert.InDelta(t, -14, e.Record.Elevations[500], 1e-9)
	assert.Regexp(t, "phases.*not undone.*spikes", strings.Join(e.Warnings, " "))
}
