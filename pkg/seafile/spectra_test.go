package seafile_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The fixtures' sea, worked by hand: m0 = 0.05 (8 + 4 + 2) m² and m2 = 0.05 (0.08 + 0.09 + 0.08) m² Hz².
var (
	fixtureHs   = 4 * math.Sqrt(0.7)
	fixtureTz   = math.Sqrt(0.7 / 0.0125)
	fixtureFrom = 270 + math.Atan2(2+math.Sqrt(3), 9+2*math.Sqrt(3))/wave.Degrees(1)
)

func fixture(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(text)
}

// saved writes files, given as name and text in turn, to one folder and returns the path of the first.
func saved(t testing.TB, namesAndTexts ...string) string {
	t.Helper()
	folder := t.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		require.NoError(t, os.WriteFile(filepath.Join(folder, namesAndTexts[i]), []byte(namesAndTexts[i+1]), 0o600))
	}
	return filepath.Join(folder, namesAndTexts[0])
}

func spectraOf(t *testing.T, namesAndTexts ...string) *seafile.Spectra {
	t.Helper()
	s, err := seafile.ReadSpectra(saved(t, namesAndTexts...), seafile.Options{})
	require.NoError(t, err)
	return s
}

func assertFixtureSea(t *testing.T, record seafile.Record, about string) {
	t.Helper()
	assert.InEpsilon(t, fixtureHs, record.Summary.Hs, 1e-5, about)
	assert.InEpsilon(t, fixtureTz, record.Summary.Tz, 1e-5, about)
	assert.InEpsilon(t, 10, record.Summary.Tp, 1e-5, about)
}

func TestEveryFormatGivesTheSameSea(t *testing.T) {
	for _, c := range []struct {
		name, format                string
		timed, directional, several bool
	}{
		{"00000w2001.txt", "NDBC historical", true, true, true},
		{"00000.data_spec", "NDBC real-time", true, true, true},
		{"swan_nautical.sp2", "SWAN 2-D", true, true, true},
		{"swan_cartesian_sector.sp2", "SWAN 2-D", true, true, true},
		{"swan.sp1", "SWAN 1-D", false, true, true},
		{"spotter.csv", "Spotter CSV", true, true, true},
		{"spotter.json", "Spotter JSON", true, true, true},
		{"triaxys.DIRSPEC", "TRIAXYS directional", true, true, false},
		{"triaxys.NONDIRSPEC", "TRIAXYS non-directional", true, false, false},
		{"datawell_2001-02-03T04h00Z.spt", "Datawell spt", true, true, false},
		{"table.csv", "table", false, false, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, err := seafile.ReadSpectra(filepath.Join("testdata", "spectra", c.name), seafile.Options{})
			require.NoError(t, err)
			first := s.Records[0]
			assert.Equal(t, c.format, s.Format)
			assertFixtureSea(t, first, c.name)
			assert.Equal(t, c.timed, first.Time.Equal(time.Date(2001, 2, 3, 4, 0, 0, 0, time.UTC)))
			require.Equal(t, c.directional, first.Directional())
			if c.directional {
				assert.InDelta(t, fixtureFrom, first.ComingFrom, 0.01)
				// Waves from 330° travel to the right of the mean, which is from 287°.
				atLast := cmplx.Phase(moment(first.Sea().Spreading, 2*math.Pi*0.2, 1))
				assert.InDelta(t, fixtureFrom-330, atLast/wave.Degrees(1), 0.05)
			}
			if c.several {
				require.Len(t, s.Records, 2)
				assert.Equal(t, 1, s.Missing)
				calm, err := gaussian.Upcrossing(s.Records[1].Sea(), wave.Point{})
				require.NoError(t, err)
				assert.Zero(t, calm.Rate)
			}
			// The name counts for nothing, and nor do letter case and line ends.
			text := strings.ReplaceAll(fixture(t, "spectra/"+c.name), "\n", "\r\n")
			assertFixtureSea(t, spectraOf(t, "data", "\ufeff"+strings.ToLower(text)).Records[0], "lower case")
		})
	}
}

// Waves from 270° meet a ship that steers 270° head on.
func TestComingFromIsNotGoingTo(t *testing.T) {
	record := spectraOf(t, "a", strings.NewReplacer("300.0", "270.0", "330.0",
		"270.0").Replace(fixture(t, "spectra/datawell_2001-02-03T04h00Z.spt"))).Records[0]
	ship := wave.Point{Speed: 5, Heading: record.Heading(270)}
	sea := record.Sea()
	assert.InDelta(t, 1.5097, sea.Component(ship, 1, sea.Direction).Encounter, 5e-5)
	// They run east, so north is a quarter turn anticlockwise.
	assert.InDelta(t, math.Pi/2, record.Heading(0), 1e-12)
}

func TestMeanDirectionWeighsBinWidths(t *testing.T) {
	text := `{"frequencyData": [{"timestamp": "2001-02-03T04:00:00Z", "frequency": [0.1, 0.16], "df": [0.02, 0.1],
		"varianceDensity": [1, 1], "a1": [0, -0.9], "b1": [-0.9, 0]}]}`
	assert.InDelta(t, 78.69, spectraOf(t, "a", text).Records[0].ComingFrom, 0.005)
}

// A spread of 20.97° has r₁ = (2 + √3)/4, so s = r₁/(1 − r₁) = 7 + 4√3.
func TestMeanAndSpreadAloneGiveOneLobe(t *testing.T) {
	record := spectraOf(t, "a", fixture(t, "spectra/swan.sp1")).Records[0]
	d, law := record.Sea().Spreading, spectrum.Cos2S(7+4*math.Sqrt(3))
	for _, theta := range d.Breaks() {
		assert.InDelta(t, law.Density(0, theta-wave.Degrees(fixtureFrom-270)), d.Density(record.Frequencies[1], theta), 0.003)
	}
}

func TestNDBCHeaderForms(t *testing.T) {
	const frequencies, densities = " .05 .10 .15 .20 .25\n", " .00 8.00 4.00 2.00 .00\n"
	joined := ""
	for i, form := range []struct{ header, stamp string }{
		{"YY MM DD hh", "96 02 03 04"},
		{"YYYY MM DD hh", "1997 02 03 04"},
		{"YYYY MM DD hh mm", "1998 02 03 04 00"},
		{"#YY  MM DD hh mm", "#yr  mo dy hr mn\n1999 02 03 04 00"},
	} {
		joined = form.header + frequencies + form.stamp + densities + joined
		records := spectraOf(t, "a", joined).Records
		require.Len(t, records, i+1)
		assert.Equal(t, time.Date(1996+i, 2, 3, 4, 0, 0, 0, time.UTC), records[i].Time)
		assertFixtureSea(t, records[i], form.header)
	}
}

func TestNDBCSavedByASpreadsheet(t *testing.T) {
	text := `"#YY";"MM";"DD";"hh";"0,05";"0,1";"0,15";"0,2";"0,25"` + "\n96;2;3;4;0;8;4;2;0\n"
	assertFixtureSea(t, spectraOf(t, "a", text).Records[0], text)
}

func TestNDBCPartlyMissingRecordsAreCounted(t *testing.T) {
	s := spectraOf(t, "a", `YY MM DD hh .05 .10 .15
96 01 01 00 0.5 8 4
96 01 01 01 0.5 999.00 4
96 01 01 02 0.5 MM 4
96 01 01 03 99.00 99.00 99.00
96 01 01 00 0.5 99.00 4
96 01 01 05 0.5 8`)
	assert.Len(t, s.Records, 2)
	assert.Equal(t, 4, s.Missing)
	assert.Regexp(t, "left out 4 of 6.*first on line 7.*1 record with the time of an earlier one",
		strings.Join(s.Warnings, " "))
}

func TestFaultyDirectionsDoNotSpoilTheSpectrum(t *testing.T) {
	densities, alpha, r1 := fixture(t, "spectra/00000.data_spec"), fixture(t, "spectra/00000.swdir"), fixture(t,
		"spectra/00000.swr1")
	for want, c := range map[string]struct {
		directional bool
		files       []string
	}{
		"follow a cos-2s law":       {true, []string{"a.swdir", alpha, "a.swr1", r1}},
		"spread evenly":             {true, []string{"a.swdir", strings.Replace(alpha, "330.00", "999.0", 1), "a.swr1", r1}},
		"cannot be used":            {false, []string{"a.swdir", alpha}},
		"a.swr1, line 4":            {false, []string{"a.swdir", alpha, "a.swr1", strings.Replace(r1, "0.93", "x", 1)}},
		"give nothing for 1 record": {false, []string{"a.swdir", strings.ReplaceAll(alpha, "2001", "2002"), "a.swr1", r1}},
	} {
		s := spectraOf(t, append([]string{"a.data_spec", densities}, c.files...)...)
		assertFixtureSea(t, s.Records[0], want)
		assert.Equal(t, c.directional, s.Records[0].Directional(), want)
		assert.Contains(t, strings.Join(s.Warnings, " "), want)
	}
}

func TestPlainTablesInAnyUnit(t *testing.T) {
	rows := func(format string, perHz, perDensity float64) (text string) {
		for i, density := range []float64{0, 8, 4, 2, 0} {
			text += fmt.Sprintf(format, 0.05*float64(i+1)*perHz, density*perDensity)
		}
		return text
	}
	hertz, radians := rows("%.4f %g\n", 1, 1), rows("%.8f %.8f\n", 2*math.Pi, 0.5/math.Pi)
	for _, text := range []string{
		"omega (rad/s)  S (m^2 s/rad)\n" + radians,
		"omega S\n" + radians,
		"# frequency in Hz, sampled at 4 rad/s\n" + hertz,
		"f_hz s_cm2_per_hz\n" + rows("%.4f %g\n", 1, 1e4),
		"w [rad/s] S [m2/Hz]\n" + rows("%.8f %g\n", 2*math.Pi, 1),
		"Note;Density;Frequency (Hz)\n" + strings.ReplaceAll(rows("ok;%.1[2]f;%.2[1]f\n", 1, 1), ".", ","),
		"Hz,m2/Hz\n0.25,0\n0.2,2\n0.15,4\n0.1,8\n0.05,0\n",
	} {
		assertFixtureSea(t, spectraOf(t, "a", text).Records[0], text)
	}
	assert.Equal(t, 30.0, spectraOf(t, "a", "# depth: 30 m\nf (Hz) S\n"+hertz).Records[0].Sea().Depth)

	for _, header := range []string{"", "frequency S\n", "# sampled at a frequency of 2 Hz\n"} {
		path := saved(t, "a", header+radians)
		_, err := seafile.ReadSpectra(path, seafile.Options{})
		require.ErrorContains(t, err, "Options.Frequency", header)
		s, err := seafile.ReadSpectra(path, seafile.Options{Frequency: seafile.RadiansPerSecond})
		require.NoError(t, err)
		assertFixtureSea(t, s.Records[0], header)
	}
	_, err := seafile.ReadSpectra("testdata/spectra/table.csv", seafile.Options{Frequency: seafile.RadiansPerSecond})
	assert.ErrorContains(t, err, "drop the option")
}

func TestBadSpectraAreRefusedWithTheirLine(t *testing.T) {
	for _, c := range [][4]string{
		{"00000w2001.txt", "8.00", "8.x", `line 2: found "8.x" in column 7, expected a number`},
		{"00000w2001.txt", "8.00", "-8.00", "line 2: found the density -8"},
		{"00000w2001.txt", "8.00", "8.00 1", "line 2: found 6 values after the time, expected 5"},
		{"00000w2001.txt", "02 03 04", "02 30 04", "line 2: found \"30\" in column 3, expected a day of that month"},
		{"00000w2001.txt", ".1500", ".1000", "line 1: found the frequency 0.1 after 0.1"},
		{"swan_nautical.sp2", "5   number", "999999999   number",
			"expected the number of frequencies, a whole number from 1 to 2000"},
		{"swan_nautical.sp2", "12   number", "99999   number", "from 1 to 3600"},
		{"swan_nautical.sp2", "ZERO\n", "", "found the end of the file, expected the spectrum of location 3"},
		{"swan_nautical.sp2", " 60.0", " 70.0", "evenly spaced"},
		{"swan_nautical.sp2", "20010203.040000", "010203", "yyyymmdd.hhmmss"},
		{"swan.sp1", "ZERO", "ZERO\nZERO", "expected the end of the file"},
		{"triaxys.DIRSPEC", "=   5", "=   6", "found the end of the file"},
		{"triaxys.NONDIRSPEC", "=   5", "=   4", "line 11: found"},
		{"spotter.json", "\n]}}", "", "found the end of the file"},
		{"spotter.json", "[0, null", `["x", null`, `line 3: in spectrum 2, found "x", expected a number`},
		{"spotter.json", "frequencyData", "waves", "includeFrequencyData"},
		{"spotter.csv", "Epoch Time", "When", "Epoch Time"},
		{"datawell_2001-02-03T04h00Z.spt", "300.0,", "", "line 15: found"},
		{"table.csv", "0.15", "0.05", "line 4: found \"0.05\" in column 1, expected frequencies in order"},
		{"table.csv", "4.0", "4,0", "line 4: found"},
		{"table.csv", "frequency (Hz)", "time (s)", "line 1: found"},
	} {
		text := fixture(t, "spectra/"+c[0])
		require.Contains(t, text, c[1])
		_, err := seafile.ReadSpectra(saved(t, "bad", strings.Replace(text, c[1], c[2], 1)), seafile.Options{})
		assert.ErrorContains(t, err, c[3], c[0])
	}
}

func BenchmarkReadTenYears(b *testing.B) {
	text := new(strings.Builder)
	text.WriteString("YYYY MM DD hh")
	for i := range 47 {
		fmt.Fprintf(text, " %.3f", 0.02+0.01*float64(i))
	}
	for hour := range 87660 {
		text.WriteString(time.Unix(int64(hour)*3600, 0).UTC().Format("\n2006 01 02 15") + strings.Repeat("   1.25", 47))
	}
	path := saved(b, "ten-years", text.String())
	for b.Loop() {
		_, err := seafile.ReadSpectra(path, seafile.Options{})
		require.NoError(b, err)
	}
}
