package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

const abergWaves = "waves --hs 11.5 --tp 12.25 --gamma 1 --band 0,1.25 --rescale --resolution 0.5 "

func TestWavesInSpace(t *testing.T) {
	r := ask(t, abergWaves+"--slopes -0.2,-0.1 --wave-dir 70")
	require.InDelta(t, 0.00812470, r.number("intensity"), 1e-8)
	require.InDelta(t, 0.79285, r.number("slope_cdf.1"), 1e-5)
	require.InEpsilon(t, 44.76, r.number("half_wavelength_m.mean"), 0.01)
	require.InEpsilon(t, 3.215, r.number("height_m.std"), 0.01)
	require.InDelta(t, 1, r.number("mass"), 0.01)
	require.Equal(t, 70.0, r.number("inputs.heading_deg"))
	require.Nil(t, r.at("inputs.speed_m_s"))
}

func TestWavesOvertakingWithSimulationAndPlot(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "waves.png")
	r := ask(t, abergWaves+"--speed 7 --slopes -0.2 --simulate 30 --duration 3000 --plot", plot)
	require.InDelta(t, 0.0474019, r.number("intensity"), 1e-7)
	for _, key := range []string{"intensity", "slope.mean", "half_wavelength_m.mean", "height_m.std", "correlation"} {
		require.InDelta(t, r.number(key), r.number("simulation."+key), 5*r.number("simulation."+key+"_se"), key)
	}
	require.InDelta(t, 0.35914, r.number("simulation.slope_cdf.0"), 5*r.number("simulation.slope_cdf_se.0"))
	require.FileExists(t, plot)
}

func TestWavesShardsMerge(t *testing.T) {
	const line = abergWaves + "--speed 7 --slopes -0.2 --simulate 20 --duration 500 --json"
	var files []string
	for i := range 2 {
		status, stdout, stderr := invoke(t, line, "--shard", fmt.Sprintf("%d/2", i))
		require.Zero(t, status, stderr)
		files = append(files, filepath.Join(t.TempDir(), "shard.json"))
		require.NoError(t, os.WriteFile(files[i], []byte(stdout), 0o600))
	}
	require.Equal(t, ask(t, line).root, ask(t, "merge", files...).root)
}

func TestWavesKeepClosedFormsWhenSizesCannotBeHad(t *testing.T) {
	r := ask(t, "waves --hs 4 --tp 10 --band 0,30 --speed 0")
	require.Positive(t, r.number("intensity"))
	require.Nil(t, r.at("height_m.mean"))
	require.Nil(t, r.at("mass"))
	require.Empty(t, r.at("slope_cdf"))
	require.Contains(t, r.at("warnings.0"), "cut it")
}

func TestWavesThatNeverOvertakeAreNull(t *testing.T) {
	r := ask(t, "waves --hs 4 --tp 10 --band 0.62,0.6201 --speed 40 --slopes -0.1 --simulate 20 --duration 100 "+
		"--resolution 0.5")
	require.Zero(t, r.number("simulation.waves"))
	require.Nil(t, r.at("simulation.height_m.mean"))
	require.Nil(t, r.at("simulation.slope_cdf.0"))
	require.Contains(t, r.at("warnings.0"), "only 0 waves")
}

func TestWavesRefusals(t *testing.T) {
	requireRefused(t, "waves --hs 4 --tp 10 --trim 0,0", "no upper cut")
	requireRefused(t, "waves --hs 0 --tp 10", "calm")
	requireRefused(t, "waves --hs 4 --tp 10 --heading 90", "along the crests")
	requireRefused(t, "waves --hs 4 --tp 10 --speed fast", "--speed")
	requireRefused(t, "waves --hs 4 --tp 10 --slopes a", "--slopes")
	requireRefused(t, "waves --hs 4 --tp 10 --resolution 0", "--resolution")
	requireRefused(t, "waves --hs 4 --tp 10 --seed 2", "without --simulate")
	requireRefused(t, "waves --hs 4 --tp 10 --level 1", "unknown flag")
}
