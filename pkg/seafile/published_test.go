package seafile_test

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The tests in this file read real files, which the repository does not carry, and compare them
// with independently computed reference values to the last digit given.

func published(t testing.TB, name string) string {
	t.Helper()
	folder := filepath.Join("..", "..", "..", "shared", "data")
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the real data files are not at %s", folder)
	}
	return filepath.Join(folder, name)
}

func publishedSpectra(t testing.TB, name string) *seafile.Spectra {
	t.Helper()
	s, err := seafile.ReadSpectra(published(t, name), seafile.Options{})
	require.NoError(t, err)
	return s
}

func TestPublishedFirstRecords(t *testing.T) {
	for _, want := range []struct {
		name                   string
		records, missing       int
		newestFirst            bool
		hs, tp, tm01, tz, from float64 // 0 where there is no reference value
	}{
		{"ndbc/46042w1996.txt.gz", 8600, 112, false, 3.7306, 16.667, 9.7001, 8.3133, 0},
		{"ndbc/44004w2000.txt", 3, 0, false, 1.2881, 7.692, 4.8610, 4.5871, 0},
		{"ndbc/SWD-46022-2004b.txt", 2214, 0, false, 3.1837, 11.429, 7.9594, 7.2712, 0},
		{"ndbc/41010w2019part.txt.gz", 99, 0, false, 1.9023, 9.091, 7.5073, 7.1371, 27.33},
		{"ndbc/41010.data_spec", 149, 0, true, 1.1188, 5.556, 5.2893, 5.0274, 158.62},
		{"spectra/swanfile.spec", 5, 0, false, 1.7158, 13.569, 0, 7.6839, 250.02},
		{"spectra/P1.SP2", 4, 0, false, 1.6016, 10.905, 0, 5.1999, 298.77},
		{"spectra/P1.SP1", 4, 0, false, 1.6016, 10.905, 0, 0, 0},
		{"spectra/triaxys.NONDIRSPEC", 1, 0, false, 3.4349, 11.111, 0, 6.9267, 0},
		{"spectra/triaxys.DIRSPEC", 1, 0, false, 3.4128, 11.111, 0, 7.2344, 230.83},
		{"spectra/spotter_20180214.json", 8, 0, false, 1.6222, 10.240, 8.7307, 8.1834, 0},
		{"spectra/spotter_20210929b.csv", 21, 0, true, 0.8781, 9.309, 0, 4.3654, 0},
		{"spectra/datawell_2024-09-09T01h15Z.spt", 1, 0, false, 0.8488, 6.250, 0, 4.5687, 0},
	} {
		t.Run(want.name, func(t *testing.T) {
			s := publishedSpectra(t, want.name)
			require.Len(t, s.Records, want.records)
			assert.Equal(t, want.missing, s.Missing)
			assert.True(t, slices.IsSortedFunc(s.Records, func(a, b seafile.Record) int { return a.Time.Compare(b.Time) }))
			first := s.Records[0]
			if want.newestFirst {
				first = s.Records[len(s.Records)-1]
			}
			for _, c := range [][3]float64{
				{want.hs, first.Summary.Hs, 5e-5}, {want.tp, first.Summary.Tp, 5e-4}, {want.tm01, first.Summary.Tm01, 5e-5},
				{want.tz, first.Summary.Tz, 5e-5}, {want.from, first.ComingFrom, 5e-3},
			} {
				if c[0] != 0 {
					assert.InDelta(t, c[0], c[1], c[2])
				}
			}
			// Theory must accept the sea, and find its mean direction along +x.
			sea := first.Sea()
			cov, err := gaussian.Covariance(sea, wave.Point{}, wave.Eta, wave.U, wave.V)
			require.NoError(t, err)
			m0, err := spectrum.Moment(sea.Spectrum, 0)
			require.NoError(t, err)
			assert.InEpsilon(t, m0, cov.At(0, 0), 1e-9)
			assert.Greater(t, cov.At(0, 1), math.Abs(cov.At(0, 2)))
		})
	}
}

func TestPublishedNDBCOverTime(t *testing.T) {
	for name, want := range map[string]struct {
		largest, mean float64
		at            string
	}{
		"46042w1996.txt.gz":     {6.4657, 2.1925, "1996-03-13 10:00:00"},
		"44004w2000.txt":        {1.7536, 1.5889, "2000-01-01 01:00:00"},
		"SWD-46022-2004b.txt":   {6.7010, 2.5880, "2004-12-09 16:00:00"},
		"41010w2019part.txt.gz": {4.6649, 1.3064, "2019-02-10 05:40:00"},
		"41010.data_spec":       {2.9877, 1.2729, "2020-06-02 02:50:00"},
	} {
		records := publishedSpectra(t, "ndbc/"+name).Records
		largest, sum := records[0], 0.0
		for _, record := range records {
			if sum += record.Summary.Hs; record.Summary.Hs > largest.Summary.Hs {
				largest = record
			}
		}
		assert.InDelta(t, want.largest, largest.Summary.Hs, 5e-5, name)
		assert.Equal(t, want.at, largest.Time.Format(time.DateTime), name)
		assert.InDelta(t, want.mean, sum/float64(len(records)), 5e-5, name)
	}
}

// NDBC's own summary lists the same records, newest first.
func TestPublishedNDBCAgreesWithItsSummary(t *testing.T) {
	text, err := os.ReadFile(published(t, "ndbc/41010.spec"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(text)), "\n")[2:]
	slices.Reverse(rows)
	for i, record := range publishedSpectra(t, "ndbc/41010.data_spec").Records {
		height, err := strconv.ParseFloat(strings.Fields(rows[i])[5], 64)
		require.NoError(t, err)
		assert.InDelta(t, height, record.Summary.Hs, 0.12)
	}
}

func TestPublishedSWANHeights(t *testing.T) {
	for name, heights := range map[string][]float64{
		"swanfile.spec": {1.7158, 2.7616, 2.9257, 2.6727, 4.2587},
		"P1.SP2":        {1.6016, 1.0552, 0.8060, 0.9797},
		"P1.SP1":        {1.6016, 1.0552, 0.8060, 0.9797},
	} {
		for i, record := range publishedSpectra(t, "spectra/"+name).Records {
			assert.InDelta(t, heights[i], record.Summary.Hs, 5e-5, name)
		}
	}
}

// The 1-D and 2-D output of one run reach a spreading by separate routes.
func TestPublishedSWANSpreadingsAgree(t *testing.T) {
	oneD, twoD := publishedSpectra(t, "spectra/P1.SP1").Records[1], publishedSpectra(t, "spectra/P1.SP2").Records[1]
	assert.InDelta(t, twoD.ComingFrom, oneD.ComingFrom, 0.1)
	a, b := oneD.Sea().Spreading, twoD.Sea().Spreading
	for _, omega := range oneD.Frequencies[15:40] {
		assert.InDelta(t, 0, cmplx.Abs(moment(a, omega, 1)-moment(b, omega, 1)), 0.005)
	}
}

// At the peak α1 = 29°, α2 = 26°, r1 = 0.88 and r2 = 0.66, where the Fourier series falls to −0.111.
func TestPublishedNDBCSpreading(t *testing.T) {
	first := publishedSpectra(t, "ndbc/41010w2019part.txt.gz").Records[0]
	d, peak := first.Sea().Spreading, 2*math.Pi*0.11
	assert.InDelta(t, 0, cmplx.Abs(moment(d, peak, 1)-cmplx.Rect(0.88, wave.Degrees(first.ComingFrom-29))), 1e-3)
	assert.InDelta(t, 0, cmplx.Abs(moment(d, peak, 2)-cmplx.Rect(0.66, 2*wave.Degrees(first.ComingFrom-26))), 1e-3)
	for _, omega := range first.Frequencies {
		for _, theta := range d.Breaks() {
			require.Positive(t, d.Density(omega, theta))
		}
	}

	realTime := publishedSpectra(t, "ndbc/41010.data_spec")
	newest := realTime.Records[len(realTime.Records)-1]
	atPeak := cmplx.Phase(moment(newest.Sea().Spreading, 2*math.Pi/newest.Summary.Tp, 1))
	assert.InDelta(t, 196, newest.ComingFrom-atPeak/wave.Degrees(1), 0.1)
}

func TestPublishedSpotterAgreesWithTheBuoy(t *testing.T) {
	assert.InDelta(t, 349.21, publishedSpectra(t, "spectra/spotter_20180214.json").Records[0].ComingFrom, 0.05)
	path := published(t, "spectra/spotter_20210929b.csv")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	slices.Reverse(rows)
	for i, record := range publishedSpectra(t, "spectra/spotter_20210929b.csv").Records {
		own := func(column int) float64 {
			value, err := strconv.ParseFloat(strings.TrimSpace(strings.Split(rows[i], ",")[column]), 64)
			require.NoError(t, err)
			return value
		}
		assert.InDelta(t, own(4), record.Summary.Hs, 5e-4)
		assert.InDelta(t, own(9), record.ComingFrom, 0.05)
	}
}

func TestPublishedFilesThatAreNotSpectra(t *testing.T) {
	for name, want := range map[string]string{
		"ndbc/41010.spec":                 "NDBC's summary",
		"ndbc/41010.swdir":                "directional data",
		"ndbc/41010.swdir2":               "directional data",
		"ndbc/41010.swr1":                 "directional data",
		"ndbc/41010.swr2":                 "directional data",
		"ndbc/41010d2019part.txt.gz":      "directional data",
		"ndbc/41010i2019part.txt.gz":      "directional data",
		"ndbc/41010j2019part.txt.gz":      "directional data",
		"ndbc/41010k2019part.txt.gz":      "directional data",
		"elevation/sea.dat":               "expected a spectral density",
		"elevation/spotter_0002_FLT.csv":  "expected a spectrum",
		"scatter/metno_Hs_Tp_scatter.csv": "expected a spectrum",
		"rao/tanker_wamit.4":              "expected a spectrum",
	} {
		_, err := seafile.ReadSpectra(published(t, name), seafile.Options{})
		assert.ErrorContains(t, err, want, name)
	}
}

func TestPublishedScatter(t *testing.T) {
	s, err := seafile.ReadScatter(published(t, "scatter/metno_Hs_Tp_scatter.csv"), seafile.Options{})
	require.NoError(t, err)
	assert.Equal(t, seafile.PeakPeriod, s.Period)
	assert.Len(t, s.Cells, 114)
	assert.Empty(t, s.Warnings)
	var hs, tp, high float64
	for _, cell := range s.Cells {
		hs, tp = hs+cell.Share*cell.Hs, tp+cell.Share*cell.Period
		if cell.Hs > 6 {
			high += cell.Share
		}
	}
	assert.InDelta(t, 2.4409, hs, 5e-5)
	assert.InDelta(t, 9.0059, tp, 5e-5)
	assert.InDelta(t, 0.029724, high, 5e-7)
}

// moment returns the mean of e^(inθ) over a spreading at one frequency.
func moment(d spectrum.Spreading, omega, n float64) complex128 {
	var sum complex128
	rule := quadrature.Legendre(4).On(d.Breaks()...)
	for i, theta := range rule.X {
		sum += cmplx.Rect(rule.W[i]*d.Density(omega, theta), n*theta)
	}
	return sum
}
