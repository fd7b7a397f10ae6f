package main

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	seafileData     = "../../pkg/seafile/testdata/"
	spectraFixtures = seafileData + "spectra/"
	buoyFixture     = spectraFixtures + "00000w2001.txt"
	probeFixture    = seafileData + "elevation/probe.csv"
)

func TestSeaReportsTheSpectrumAsCut(t *testing.T) {
	r := ask(t, "sea --hs 4 --tp 10")
	assert.InDelta(t, 4*math.Sqrt(0.98), r.number("records.0.hs_m"), 1e-6)
	assert.Nil(t, r.at("records.0.time"))
	assert.InDelta(t, 7.104, ask(t, "sea --hs 4 --tp 10 --gamma 1 --trim 0,0").number("records.0.tz_s"), 5e-4)
	assert.Nil(t, ask(t, "sea --hs 0 --tp 10").at("records.0.tz_s"))
	assert.InDelta(t, 4*math.Sqrt(0.7*0.8), ask(t, "sea --trim 0.1,0.1", buoyFixture).number("records.0.hs_m"), 1e-6)
}

func TestSeaListsAFile(t *testing.T) {
	r := ask(t, "sea", buoyFixture)
	assert.Len(t, r.at("records"), 2)
	assert.Equal(t, 1.0, r.number("missing"))
	assert.Equal(t, "2001-02-03T04:00:00Z", r.at("records.0.time"))
	assert.InDelta(t, 4*math.Sqrt(0.7), r.number("records.0.hs_m"), 1e-12)
	assert.Nil(t, r.at("records.1.tp_s"))
	assert.Equal(t, []any{r.at("records.1")}, ask(t, "sea --record 2 --sea", buoyFixture).at("records"))
	assert.Equal(t, "measured", ask(t, "sea --record 1", buoyFixture).at("inputs.sea.spread"))
	assert.Equal(t, "none", ask(t, "sea --record 1 --spread none", buoyFixture).at("inputs.sea.spread"))
}

func TestSeaOfARealYear(t *testing.T) {
	r := ask(t, "sea", realFile(t, "ndbc/46042w1996.txt.gz"))
	assert.Len(t, r.at("records"), 8600)
	assert.Equal(t, 112.0, r.number("missing"))
	assert.InDelta(t, 8.3133, r.number("records.0.tz_s"), 5e-5)
	assert.Equal(t, "1996-03-13T10:00:00Z", r.at("highest.time"))
}

func TestSeaFileFlagsAreChecked(t *testing.T) {
	requireRefused(t, "sea "+buoyFixture+" --record 3", "no record 3", "1 to 2")
	requireRefused(t, "sea "+buoyFixture+" --hs 4", "--hs does not apply")
	requireRefused(t, "sea "+buoyFixture+" --sea "+buoyFixture, "--sea does not apply")
	requireRefused(t, "sea "+buoyFixture+" --frequency-unit rad/s", "drop the option")
	requireRefused(t, "sea --hs 4 --tp 10 --record 1", "--record does not apply")
	requireRefused(t, "sea absent.txt", "cannot read absent.txt")
	requireRefused(t, "crossing --sea "+buoyFixture, "2 usable records", "--record")
}

// Theory and simulation share nothing but the measured spreading, which decides the spread of v.
func TestMeasuredSpreadingReachesTheoryAndSimulation(t *testing.T) {
	r := ask(t, "crossing --record 1 --level 0.5 --speed 5 --heading 130 --vars v --simulate 40 --sea", buoyFixture)
	assert.InDelta(t, r.number("rate_hz"), r.number("simulation.rate_hz"), 4*r.number("simulation.rate_hz_se"))
	assert.Greater(t, r.number("variables.v.std"), 0.1)
	assert.InDelta(t, r.number("variables.v.std"), r.number("simulation.variables.v.std"),
		4*r.number("simulation.variables.v.std_se"))
}

func TestShortRecordHasCountsAndNoPredictions(t *testing.T) {
	r := ask(t, "record --levels 0,2.5", probeFixture)
	assert.Equal(t, 3.0, r.number("levels.0.observed"))
	assert.Equal(t, 1.0, r.number("levels.1.observed"))
	assert.Equal(t, 4.0, r.number("observed_s"))
	assert.Nil(t, r.at("levels.0.gaussian"))
	assert.Nil(t, r.at("levels.0.edgeworth"))
	requireRefused(t, "record "+probeFixture+" --levels x", "--levels")
	requireRefused(t, "record "+probeFixture+" --elevation-unit mm", "drop the option")
}

func TestRealRecords(t *testing.T) {
	r := ask(t, "record", realFile(t, "elevation/sea.dat"))
	assert.InDelta(t, r.number("hs_m")/2, r.number("levels.4.level_m"), 1e-12)
	assert.Equal(t, 96.0, r.number("levels.4.observed"))
	assert.Less(t, r.number("levels.4.gaussian"), r.number("levels.4.edgeworth"))
	assert.NotEmpty(t, ask(t, "record", realFile(t, "elevation/spotter_0002_FLT.csv")).at("warnings"))
}

func TestSeaAndRecordDraw(t *testing.T) {
	for _, line := range []string{"sea --hs 0 --tp 10 --trim none", "sea " + buoyFixture,
		"sea --record 2 " + buoyFixture, "sea --record 1 " + buoyFixture, "record " + probeFixture} {
		path := filepath.Join(t.TempDir(), "plot.svg")
		ask(t, line, "--plot", path)
		drawing, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(drawing), "<svg", line)
	}
}
