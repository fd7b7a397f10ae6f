package seafile_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/seafile"
)

var fixtureElevations = []float64{-1, 0, 0, 1, -1, 2, -1, 3, -3}

// samples formats the fixture's times, as argument 1, and elevations, as argument 2.
func samples(format string, perSecond, perMetre float64) (text string) {
	for i, x := range fixtureElevations {
		text += fmt.Sprintf(format+"\n", float64(i)/2*perSecond, x*perMetre)
	}
	return text
}

func TestElevationLayouts(t *testing.T) {
	for _, c := range []struct {
		text    string
		options seafile.Options
	}{
		{text: fixture(t, "elevation/probe.csv")},
		{text: fixture(t, "elevation/spotter_FLT.csv")},
		{text: "TIME_MS,ETA_CM\n" + samples("%g,%g", 1000, 100)},
		{text: "Probe 3, depth 2 m\nz;t\nmm;s\n" + strings.ReplaceAll(samples("%.1[2]f;%.1[1]f", 1, 1000), ".", ",")},
		{text: "% elevation in feet\n" + samples("%g %.12f", 1, 1/0.3048)},
		{text: "time,heave (m),pitch (deg)\n" + samples("2001-02-03T04:00:%04.1fZ,%g,7", 1, 1)},
		{text: "time elevation (m)\n" + samples("2001-02-03 04:00:%04.1f %g", 1, 1)},
		{text: "date,time,level (m)\n" + samples("2001/02/03,04:00:%04.1f,%g", 1, 1)},
		{samples("%g 7 %g", 1, 1000), seafile.Options{Column: 3, Elevation: seafile.Millimetres}},
		{samples("%[2]g", 1, 1), seafile.Options{SampleRate: 2, Elevation: seafile.Metres}},
	} {
		e, err := seafile.ReadElevation(saved(t, "a", c.text), c.options)
		require.NoError(t, err, c.text)
		assert.InDeltaSlice(t, fixtureElevations, e.Record.Elevations, 1e-9, c.text)
		assert.InDelta(t, 4, e.Record.Times[8]-e.Record.Times[0], 1e-9, c.text)
	}
}

func TestMissingElevationsAreNaN(t *testing.T) {
	e, err := seafile.ReadElevation(saved(t, "a", "t,z (m)\n0,1.5\n1,\n2,NaN\n3,-999\n4,#N/A\n5,9.99\n"),
		seafile.Options{})
	require.NoError(t, err)
	assert.Equal(t, "[1.5 NaN NaN NaN NaN 9.99]", fmt.Sprint(e.Record.Elevations))
}

func TestUnitOfElevationIsNotGuessed(t *testing.T) {
	for perMetre, accepted := range map[float64]bool{1: true, 100: false, 1000: false, 0.001: false} {
		text := ""
		for i := range 400 {
			text += fmt.Sprintln(float64(i)/4, perMetre*math.Sin(float64(i)/4))
		}
		e, err := seafile.ReadElevation(saved(t, "a", text), seafile.Options{})
		if !accepted {
			assert.ErrorContains(t, err, "Options.Elevation", perMetre)
			continue
		}
		require.NoError(t, err)
		assert.Contains(t, e.Warnings[0], "read as metres")
	}
}

func TestBadElevationFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"t,z (m)\n0,1.5\n1,x\n2,1\n":                                 `line 3: found "x" in column 2, expected an elevation`,
		"t,z (m)\n0,1.5\n1,1,5\n2,1\n":                               "line 3: found",
		"time,z (m)\n01/02/2001 04:00,1.5\n01/03/2001 04:00,1\n":     "the day or the month first",
		"time,z (m)\n43832.12779,1.5\n43832.12780,1\n":               "time (days)",
		"time,z (m)\n2001-02-03 04:00:00,x\n2001-02-03 04:00:01,1\n": `line 2: found "x"`,
		"z (m)\n1.5\n2.5\n":                                          "Options.SampleRate",
		"t,probe 1 (m),probe 2 (m)\n0,1.5,2\n1,2,3\n":                "Options.Columns",
		fixture(t, "spectra/swan.sp1"):                               "ReadSpectra",
		fixture(t, "spectra/table.csv"):                              "ReadSpectra",
	} {
		_, err := seafile.ReadElevation(saved(t, "a", text), seafile.Options{})
		assert.ErrorContains(t, err, want, text)
	}
}

func publishedRecord(t *testing.T, name string) (*seafile.Elevation, *elevation.Analysis) {
	t.Helper()
	e, err := seafile.ReadElevation(published(t, "elevation/"+name), seafile.Options{})
	require.NoError(t, err)
	a, err := elevation.Analyze(e.Record, elevation.Options{})
	require.NoError(t, err)
	return e, a
}

func TestPublishedCleanRecord(t *testing.T) {
	_, a := publishedRecord(t, "sea.dat")
	assert.Equal(t, 9524, a.Samples)
	assert.Empty(t, a.Warnings)
	assert.InDeltaSlice(t, []float64{1.8918, 0.2546, 0.1739, 1.8795, -1.7505, 1.9005, 4.8808, 4.1226},
		[]float64{4 * a.StdDev, a.Skewness, a.ExcessKurtosis, a.Max, a.Min, a.Summary.Hs, a.Summary.Tm01, a.Summary.Tz}, 5e-5)
	assert.InDelta(t, 11.636, a.Summary.Tp, 5e-4)
	assert.InDelta(t, 4.450, a.Observed/535, 5e-4)
	for sigmas, want := range []int{535, 339, 96} {
		assert.Equal(t, want, a.Upcrossings(float64(sigmas)*a.StdDev).Observed)
	}
	high := a.Upcrossings(2 * a.StdDev)
	assert.InEpsilon(t, 2380.75/4.1226*math.Exp(-2*1.8918*1.8918/(1.9005*1.9005)), high.Gaussian, 1e-3)
	assert.Less(t, math.Abs(high.Edgeworth-96), math.Abs(high.Gaussian-96))
}

func TestPublishedDirtyRecord(t *testing.T) {
	e, a := publishedRecord(t, "spotter_0002_FLT.csv")
	assert.Equal(t, 24523, a.Samples)
	assert.InDelta(t, 1.3636, 4*a.StdDev, 5e-5)
	assert.InDeltaSlice(t, []float64{-2.38, -14.03, 25.6}, []float64{a.Skewness, a.Min, a.Summary.Tp}, 5e-3)
	assert.InDelta(t, 271, a.ExcessKurtosis, 0.5)
	assert.Regexp(t, `cut short.*"I" on 68 rows and "V" on 33 rows`, strings.Join(e.Warnings, " "))
	assert.Regexp(t, "gaps: 4, the largest a jump of 9.2 s.*spikes.*too far from a Gaussian sea",
		strings.Join(a.Warnings, " "))
}
