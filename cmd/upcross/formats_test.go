package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// withFormats makes each word of a command line that starts with @ the path of a sample.
func withFormats(line string) string {
	return strings.ReplaceAll(line, "@", "../../pkg/seafile/testdata/")
}

func TestHindcastsWorkbooksAndSolversFiles(t *testing.T) {
	for _, c := range []struct {
		line, key string
		want      float64
	}{
		{fixedPointIn + "@workbook/book.xlsx", "per_hour", 0.0768},
		{fixedPointIn + "@netcdf/bulk.nc", "per_hour", 8.1708},
		{"sea @netcdf/ww3.nc", "records.0.hs_m", 2.8844},
		{"sea @netcdf/ww3.nc", "inputs.sea.coming_from_deg", 270},
		{"sea @spectra/ww3text.spec", "records.0.hs_m", 3.533},
		{"sea @spectra/ww3text.spec --place 45N,20W", "inputs.sea.coming_from_deg", 225},
		{"sea @workbook/series.xlsx --sheet South", "records.0.hs_m", 2},
		{"record @workbook/study.xlsx --sheet Probe", "step_s", 0.5},
		{bodyOf + "@rao/nemoh.dat", "motion_std_m", 1.6742},
		{bodyOf + "@rao/aqwa.LIS --rao-body 1", "motion_std_m", 1.6742},
		{bodyOf + "@rao/orcaflex.yml", "motion_std_m", 1.6742},
	} {
		assert.InEpsilon(t, c.want, ask(t, withFormats(c.line)).number(c.key), 0.005, c.line)
	}
}

func TestSheetFlagsReachTheirFiles(t *testing.T) {
	want := ask(t, withFormats(shipOf+"@rao/raft.csv")).number("motion_std_m")
	got := ask(t, withFormats(shipOf+"@workbook/study.xlsx --sheet RAOs")).number("motion_std_m")
	assert.InDelta(t, want, got, 0)

	const both = "slam --level -1 --scatter @workbook/series.xlsx --rao @workbook/study.xlsx"
	ask(t, withFormats(both+" --sheet North --rao-sheet RAOs"))
	requireRefused(t, withFormats(both), "--sheet")
	requireRefused(t, withFormats(both+" --sheet North --rao-sheet Hull"), "--rao-sheet")
	requireRefused(t, "slam --hs 4 --tp 9 --level 3 --sheet North", "--sheet")
	requireRefused(t, "slam --hs 4 --tp 9 --level 3 --place 53,3", "--place")
}

func needNccopy(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("nccopy"); err != nil {
		t.Skip("NetCDF's programs are not installed: run make netcdf")
	}
}

// The sample's storm follows a formula, so the same seas can be typed.
func TestOneLineFromERA5AndCapytaineToADesignValue(t *testing.T) {
	needNccopy(t)
	typed := "Hs (m),Tp (s)\n"
	for hour := range 48 {
		hs := 2 - math.Cos(2*math.Pi*float64(hour)/48)
		typed += fmt.Sprintf("%g,%g\n", hs, 5*math.Sqrt(hs))
	}
	path := filepath.Join(t.TempDir(), "storm.csv")
	require.NoError(t, os.WriteFile(path, []byte(typed), 0o600))

	line := withFormats("extreme --rao @netcdf/barge.nc --at 10 --exposure 2d --scatter")
	want := ask(t, line, path).number("once")
	got := ask(t, line, withFormats("@netcdf/era5.nc"), "--place", "53,3").number("once")
	assert.InEpsilon(t, want, got, 1e-5)
}

func TestRealHindcasts(t *testing.T) {
	needNccopy(t)
	for _, c := range []struct {
		name, flags string
		records     int
		hs, tp      float64
	}{
		{"spectra/ww3station.spec", "", 4, 1.1573, 13.569},
		{"netcdf/ww3_spectra.nc", "", 18, 0.7413, 13.707},
		{"netcdf/era5_spectra.nc", "--place 72,0", 1, 4.5993, 13.510},
		{"netcdf/ndbc_42098.nc", "", 100, 0.1784, 3.704},
		{"netcdf/era5_dutch_coast.nc", "--place 53,3", 67, 1.3487, 5.1756},
	} {
		r := ask(t, "sea "+c.flags, realFile(t, c.name))
		assert.Len(t, r.at("records"), c.records, c.name)
		assert.InEpsilon(t, c.hs, r.number("records.0.hs_m"), 5e-4, c.name)
		assert.InEpsilon(t, c.tp, r.number("records.0.tp_s"), 5e-4, c.name)
	}

	buoy := ask(t, "sea", realFile(t, "netcdf/ndbc_41001.nc"))
	assert.Len(t, buoy.at("records"), 264)
	assert.InEpsilon(t, 1.5092, buoy.number("records.0.hs_m"), 5e-4)

	requireRefused(t, fixedPointIn+realFile(t, "netcdf/era5_dutch_coast.nc"), "220 places", "--place")
	sphere := ask(t, "slam --heading 0 --hs 2 --tp 6 --gamma 1 --band 0.4,2 --level -0.5 --rao",
		realFile(t, "netcdf/capytaine_sphere.nc"))
	assert.InEpsilon(t, 0.36978, sphere.number("motion_std_m"), 0.005)
}
