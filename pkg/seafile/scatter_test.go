package seafile_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

func TestScatterLayouts(t *testing.T) {
	want := []seafile.ScatterCell{{Hs: 1.5, Period: 7, Share: 0.25}, {Hs: 1.5, Period: 9, Share: 0.5},
		{Hs: 2.5, Period: 9, Share: 0.125}, {Hs: 2.5, Period: 11, Share: 0.125}}
	for _, text := range []string{
		fixture(t, "scatter/grid.csv"),
		fixture(t, "scatter/list.csv"),
		"Site 7\nHs (m) \\ Tp (s);7,0;9,0;11,0;Sum\n1,5;25%;50%;;75%\n2,5;-;12,5%;12,5%;25%\nTotal;25;62,5;12,5;100\n",
		"Tp/Hs\t1–2\t2–3\n6–8\t2\t\n8–10\t4\t1\n10–12\t\t1\n",
		"# Hs down, Tp across\n  7 9 11\n1.5 2 4 0\n2.5 0 1 1\n",
		"Hs (cm)/Tp,<8,8 to 10,>10\n100-200 | 75%,2,4,0\n200-300 | 25%,0,1,1\n",
		"probability,peak period,Hm0\n0.25,6-8,1-2\n0.5,8-10,1-2\n0.125,8-10,2-3\n0.125,10-12,2-3\n",
	} {
		s, err := seafile.ReadScatter(saved(t, "a", text), seafile.Options{})
		require.NoError(t, err, text)
		assert.Equal(t, &seafile.Scatter{Period: seafile.PeakPeriod, Cells: want, Reading: s.Reading}, s, text)
	}
}

func TestScatterPeriodMustBeStated(t *testing.T) {
	path := saved(t, "a", "Hs/T,7,9\n1.5,30.5,50\n")
	_, err := seafile.ReadScatter(path, seafile.Options{})
	require.ErrorContains(t, err, "Options.Period")
	s, err := seafile.ReadScatter(path, seafile.Options{Period: seafile.ZeroCrossingPeriod})
	require.NoError(t, err)
	assert.Contains(t, s.Warnings[0], "add up to 80.5")
	jonswap, err := s.Spectrum(s.Cells[0], 1)
	require.NoError(t, err)
	summary, err := spectrum.Summarize(jonswap)
	require.NoError(t, err)
	assert.InDelta(t, 7, summary.Tz, 1e-6)
}

func TestBadScatterDiagramsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"Hs/Tp,7,9\n1.5,2,x\n":           `line 2: found "x" in column 3, expected a count`,
		"Hs/Tp,7,9\n1.5,2,-4\n":          `line 2: found "-4"`,
		"Hs/Tp,7,9\n1.5,2,4\n2.5,1":      "line 3: found 2 fields, expected 3",
		"Hs/Tp,7,9\n1.5,1,1\nhigh,2,4\n": "line 3: found \"high\"",
		"Hs/Tp,7,9\nlow,2,4\n":           "no row of bins",
		"Hs/Tp,7,9\n1.5,0,0\n":           "no cell above 0",
		"Tp/Hs,7,9\n1.5,2,4\n":           "steeper than waves can be",
		"Hs/Tp,a,b\n1.5,7,9\n2.5,1,1\n":  "no row of bins",
		"Hs/Tp,7,9,7\n1.5,2,4,1\n":       "out of order",
		fixture(t, "spectra/table.csv"):  "expected a scatter diagram",
	} {
		_, err := seafile.ReadScatter(saved(t, "a", text), seafile.Options{Period: seafile.PeakPeriod})
		assert.ErrorContains(t, err, want, text)
	}
}
