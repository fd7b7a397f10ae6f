package main

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const headSeas = "crossing --hs 4 --tp 10 --spread cosn:2 --depth 30 --level 1 --speed 5 --exceed w=1"

func TestCrossingGivesTheReferenceValuesAndEchoesItsInputs(t *testing.T) {
	r := ask(t, headSeas)
	for path, want := range map[string]float64{
		"rate_hz": 0.1038166376, "variables.w.mean": 0.94892487, "variables.u.std": 0.20779718,
		"variables.eta_x.mean": -0.07982045, "exceedance.w": 0.41979222,
		"inputs.sea.gamma": 3.3, "inputs.sea.hs_in_band_m": 4 * math.Sqrt(0.98), "inputs.point.heading_deg": 180,
	} {
		assert.InDelta(t, want, r.number(path), 1e-8, path)
	}
	assert.Empty(t, r.at("warnings"))
}

func requireAgreement(t *testing.T, r reply, paths ...string) {
	t.Helper()
	for _, path := range paths {
		stdErr := r.number("simulation." + path + "_se")
		require.Positive(t, stdErr, path)
		assert.InDelta(t, r.number(path), r.number("simulation."+path), 4.5*stdErr, path)
	}
}

func TestCrossingSimulationAgreesWhateverTheWorkers(t *testing.T) {
	r := ask(t, headSeas+" --simulate 100 --workers 1")
	requireAgreement(t, r, "rate_hz", "variables.w.mean", "variables.u.std", "variables.eta_x.skewness", "exceedance.w")
	assert.Equal(t, r.root, ask(t, headSeas+" --simulate 100 --workers 3").root)
	assert.NotEqual(t, r.at("simulation"), ask(t, headSeas+" --simulate 100 --seed 2").at("simulation"))
}

func TestCrossingInABuoysSea(t *testing.T) {
	r := ask(t, "crossing --record 1 --level 1 --speed 10kn --simulate 200 --sea", realFile(t, "ndbc/46042w1996.txt.gz"))
	requireAgreement(t, r, "rate_hz", "variables.w.mean", "variables.u.mean", "variables.eta_x.std")
}

func TestCrossingUndefinedValuesAreNull(t *testing.T) {
	calm := ask(t, "crossing --hs 0 --tp 10 --simulate 20 --exceed w=1")
	assert.Zero(t, calm.number("rate_hz"))
	assert.Zero(t, calm.number("simulation.crossings"))
	assert.Nil(t, calm.at("variables.w.mean"))
	assert.Nil(t, calm.at("simulation.exceedance.w"))
	assert.Contains(t, calm.at("warnings.0"), "calm")

	high := ask(t, "crossing --hs 1 --tp 10 --level 3 --simulate 20 --vars w,v")
	assert.Positive(t, high.number("variables.w.mean"))
	assert.Nil(t, high.at("variables.v.skewness"))
	assert.Nil(t, high.at("simulation.variables.w.mean"))
	assert.Contains(t, high.at("warnings.0"), "0 crossings")
}

func TestCrossingDrawsEveryKindOfLaw(t *testing.T) {
	for _, line := range []string{"crossing --hs 4 --tp 10 --vars w,v --simulate 20", "crossing --hs 0 --tp 10"} {
		path := filepath.Join(t.TempDir(), "laws.svg")
		status, stdout, stderr := invoke(t, line, "--plot", path)
		require.Zero(t, status, stderr)
		assert.Contains(t, stdout, "rate, Hz")
		assert.NotContains(t, stdout, "NaN")
		drawing, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(drawing), "<svg")
	}
}

func TestCrossingRefusesBadInputByName(t *testing.T) {
	for flags, phrase := range map[string]string{
		"--hs -4":                      "Hs is -4 m",
		"--hs NaN":                     "Hs is NaN m",
		"--tz 7":                       "exactly one of",
		"--depth 0":                    "--depth is 0",
		"--level Inf":                  "level is +Inf m",
		"--speed fast":                 "such as 10kn",
		"--trim 0,0":                   "eta_x diverges",
		"--trim 0.1":                   "LO,HI",
		"--band 1,2 --trim 0,0":        "--trim does not apply",
		"--spread cos":                 "cosn:N",
		"--vars w,z":                   `no variable "z"`,
		"--exceed w":                   "such as w=1.2",
		"--exceed w=1,w=2":             "twice",
		"--model cubic":                "choose from",
		"--directions 8":               "--directions does not apply",
		"--seed 2":                     "without --simulate",
		"--simulate 1":                 "2 or more",
		"--simulate 9 --duration 0":    "--duration is 0",
		"--simulate 9 --duration 1e12": "GB",
		"--simulate 9 --shard 2/2":     "I/N",
		"--simulate 9 --shard 0/10":    "fewer shards",
		"--plot figure.jpg":            ".png",
		"--threshold 1":                "unknown flag",
	} {
		requireRefused(t, "crossing --hs 4 --tp 10 "+flags, phrase)
	}
	requireRefused(t, "crossing", "no sea was given")
	requireRefused(t, "crossing --sea absent.txt", "absent.txt")
}
