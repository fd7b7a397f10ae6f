package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	standInSlam = "slam --hull 100,16,6,0.7 --at 45 --level -5 --speed 12kn --threshold ochi "
	raftFiles   = "../../pkg/seafile/testdata/rao/raft"
)

func s175Slam(t *testing.T) string {
	return "slam --rao " + realFile(t, "rao/s175_veres.re1") + " --at 63.797 --level -9.5 --threshold ochi "
}

func assertSimulated(t *testing.T, r reply, theory, simulated string) {
	t.Helper()
	assert.InDelta(t, r.number(theory), r.number("simulation."+simulated), 4*r.number("simulation."+simulated+"_se"),
		simulated)
}

func TestSlamOfTheS175(t *testing.T) {
	const sea = "--hs 6 --tp 10 --gamma 1 --band 0.105,3.14 --speed "
	for speed, want := range map[string][2]float64{"0": {0.0001769, 0.003362}, "10kn": {0.5145, 1.314},
		"20kn": {1.482, 2.599}} {
		r := ask(t, s175Slam(t)+sea+speed)
		assert.InEpsilon(t, want[0], r.number("per_hour"), 1e-3, speed)
		assert.InEpsilon(t, want[1], 3600*r.number("crossing_rate_hz"), 1e-3, speed)
		assert.Empty(t, r.at("warnings"))
	}
	r := ask(t, s175Slam(t)+sea+"20kn --simulate 500")
	assertSimulated(t, r, "per_hour", "per_hour")
	assertSimulated(t, r, "intervals.exact_mean_s", "intervals.mean_s")
	requireRefused(t, s175Slam(t)+sea+"25kn", "25 kn", "outside the RAOs")
}

func TestSlamOfTheS175OverClimates(t *testing.T) {
	r := ask(t, s175Slam(t)+"--speed 20kn --sea "+realFile(t, "ndbc/46042w1996.txt.gz"))
	assert.InEpsilon(t, 0.00907, r.number("per_hour"), 1e-3)
	assert.InEpsilon(t, 17.04, r.number("worst.per_hour"), 1e-3)
	assert.Equal(t, []any{8600.0, "1996-03-13T08:00:00Z"}, []any{r.at("records"), r.at("worst.time")})

	directional := s175Slam(t) + "--speed 15kn --heading 140 --sea " + realFile(t, "spectra/swanfile.spec")
	r = ask(t, directional)
	alone := ask(t, directional+fmt.Sprint(" --record ", r.at("worst.record")))
	assert.InEpsilon(t, alone.number("per_hour"), r.number("worst.per_hour"), 5e-3)
}

func TestSlamInOneSea(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "slam.svg")
	r := ask(t, standInSlam+"--hs 6 --tp 10 --times 0,7,1e6 --within 12 --pitch-period 7 --simulate 100 --plot", plot)
	assert.FileExists(t, plot)
	assert.InDelta(t, 0.093*math.Sqrt(981), r.number("inputs.threshold_m_s"), 1e-12)
	assert.Equal(t, []any{0.0, r.at("rate_hz")}, []any{r.at("phi.0"), r.at("phi.2")})
	assert.Contains(t, r.at("warnings.0"), "φ is taken to be the mean rate")
	assert.InEpsilon(t, math.Pow(r.number("intervals.psaraftis.p2"), 2), r.number("intervals.psaraftis.p3"), 1e-12)
	assert.InEpsilon(t, 7+1/r.number("rate_hz"), r.number("intervals.ochi.mean_s"), 1e-12)
	for _, key := range []string{"rate_hz", "crossing_rate_hz", "count.variance"} {
		assertSimulated(t, r, key, key)
	}
}

func TestSlamWhereThereAreNoIntervals(t *testing.T) {
	for _, flags := range []string{"--hs 0 --tp 10", "--hs 0.1 --tp 10 --level -20"} {
		r := ask(t, "slam --times 5 --simulate 20 "+flags+" --plot", filepath.Join(t.TempDir(), "slam.svg"))
		assert.Zero(t, r.number("per_hour"))
		assert.Equal(t, []any{nil, nil, nil},
			[]any{r.at("phi.0"), r.at("intervals.psaraftis.mean_s"), r.at("simulation.intervals.mean_s")})
	}
	assert.Contains(t, fmt.Sprint(ask(t, "slam --hs 4 --tp 10 --level -6 --simulate 20").at("warnings")),
		"rate is too small for this simulation")
	assert.Contains(t, ask(t, "slam --hs 4 --tp 10 --trim none").at("warnings.0"), "upper cut")
}

func TestSlamOverAScatterDiagram(t *testing.T) {
	scatter := filepath.Join(t.TempDir(), "scatter.csv")
	require.NoError(t, os.WriteFile(scatter, []byte("Hs (m),Tp (s),count\n0.1,10,6\n4,9,3\n6,10,1\n"), 0o600))
	r := ask(t, standInSlam+"--max-per-hour 100 --speeds 12kn,0 --exposure 25y --scatter", scatter, "--plot",
		scatter+".svg")
	moderate, rough := ask(t, standInSlam+"--hs 4 --tp 9").number("per_hour"), ask(t,
		standInSlam+"--hs 6 --tp 10").number("per_hour")
	require.True(t, moderate < 100 && rough > 100, "%g and %g", moderate, rough)
	assert.InEpsilon(t, 0.3*moderate+0.1*rough, r.number("per_hour"), 1e-4)
	assert.InEpsilon(t, rough, r.number("worst.per_hour"), 1e-4)
	assert.InDelta(t, 0.9, r.number("operability"), 1e-12)
	assert.InDelta(t, 0.9, r.number("diagram.operability.1.6"), 1e-12)
	assert.Nil(t, r.at("worst.time"))
	once := ask(t, standInSlam+"--exposure 25y --scatter", scatter, "--threshold", fmt.Sprint(r.at("velocity_once_m_s")))
	assert.InEpsilon(t, 1, once.number("count.mean"), 1e-6)
	assert.Nil(t, ask(t, "slam --level -900 --scatter", scatter, "--plot", scatter+".svg").at("velocity_once_m_s"))
}

func TestCrossingOnAShip(t *testing.T) {
	assert.InDelta(t, 0.090466,
		ask(t, "crossing --hs 4 --tp 10 --level 1 --hull 100,16,6,0.7 --at 50").number("rate_hz"), 1e-6)
	const line = "crossing --hs 4 --tp 10 --level 1 --at 8 --rao " + raftFiles
	want := ask(t, line+".re1").number("rate_hz")
	for _, files := range []string{".4", ".csv", "_heave.rao," + raftFiles + "_pitch.rao",
		"_heave.rao --rao " + raftFiles + "_pitch.rao"} {
		assert.InEpsilon(t, want, ask(t, line+files).number("rate_hz"), 1e-4, files)
	}
	assert.Contains(t, ask(t, line+".csv --depth 30").at("warnings.0"), "RAOs are for deep water")
	assert.InDelta(t, 10, ask(t, "crossing --hs 0.2 --tp 3 --rao",
		realFile(t, "rao/cylinder_hams_heave.rao")).number("inputs.sea.depth_m"), 0)
}

func TestBadSlamFlagsAreRefused(t *testing.T) {
	for flags, want := range map[string]string{
		"--threshold ochi":                            "give --length",
		"--threshold -1":                              "0 m/s or more",
		"--at 5":                                      "--at does not apply",
		"--length 100":                                "--length does not apply",
		"--hull 100,16":                               "block coefficient",
		"--hull 100,16,6,0.7 --at 1,2":                "no roll",
		"--hull 100,16,6,0.7 --at 1,2,3":              "X or X,Y",
		"--rao " + raftFiles + "_heave.rao --at 5":    "no pitch",
		"--rao " + raftFiles + ".csv --speed 1":       "outside the RAOs",
		"--rao " + raftFiles + ".csv --band 2.5,3":    "miss the sea",
		"--rao " + raftFiles + ".csv --wamit-ulen 2":  "for WAMIT files",
		"--rao nowhere.re1":                           "cannot read nowhere.re1",
		"--times -1":                                  "--times",
		"--within 0":                                  "--within",
		"--exposure soon":                             "such as 3h",
		"--top 3":                                     "does not apply to one sea",
		"--heading all --times 5":                     "does not apply to several headings",
		"--heading 0,north":                           "a list such as",
		"--wamit-xbody 20,0":                          "without --rao",
		"--scatter any.csv":                           "--hs does not apply",
		"--simulate 20 --duration 2000 --within 1500": "twice as long",
	} {
		requireRefused(t, "slam --hs 4 --tp 10 "+flags, want)
	}
	requireRefused(t, "slam --simulate 10 --scatter "+seafileData+"scatter/grid.csv", "does not apply to a climate")
}
