package main

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

const secondOrderKeel = "slam --hull 100,16,6,0.7 --at 45 --level -6 --speed 12kn --hs 6 --tp 10 "

// assertSimulationAgrees compares a sampled value of the theory with the simulation's.
func assertSimulationAgrees(t *testing.T, r reply, key string) {
	t.Helper()
	stdErr := math.Hypot(r.number(key+"_se"), r.number("simulation."+key+"_se"))
	assert.InDelta(t, r.number(key), r.number("simulation."+key), 4*stdErr, key)
}

// The right values are those of TestSecondOrderOnAShipGivesTheReferenceValues.
func TestSecondOrderSlamsGiveTheReferenceRates(t *testing.T) {
	s175 := "slam --at 63.797 --hs 8 --tp 10 --speed 10kn --model second-order --rao " +
		realFile(t, "rao/s175_veres.re1")
	for level, want := range map[string]float64{"9.5": 0.013709, "-9.5": 0.010314} {
		r := ask(t, s175+" --level "+level)
		assert.InEpsilon(t, want, r.number("rate_hz"), 0.012)
		assert.InEpsilon(t, 0.011571, r.number("linear_rate_hz"), 0.001)
	}
}

func TestSecondOrderSlamsAgreeWithTheirSimulation(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "slams.svg")
	r := ask(t, secondOrderKeel+"--threshold 6 --model second-order --simulate 200 --plot", plot)
	assertSimulationAgrees(t, r, "rate_hz")
	assertSimulationAgrees(t, r, "crossing_rate_hz")
	assert.Less(t, r.number("rate_hz"), 0.9*r.number("linear_rate_hz"))
	assert.Empty(t, r.at("warnings"))

	assert.Nil(t, r.at("intervals.psaraftis.mean_s"))
	assert.InEpsilon(t, 1/r.number("rate_hz"), r.number("intervals.poisson.mean_s"), 1e-9)
	assert.FileExists(t, plot)
}

// One entry in twenty million is this fast, so a million plain lines would not meet it. Importance sampling round
// the most likely such sea, in all its dimensions, gives 1.414 ± 0.020 entries above 16.734 m/s.
func TestSecondOrderSlamsReachRareSpeeds(t *testing.T) {
	r := ask(t, secondOrderKeel+"--model second-order --exposure 25y --threshold 16.734")
	exposure := r.number("inputs.exposure_s")
	assert.InDelta(t, 1.414, r.number("rate_hz")*exposure, 4*math.Hypot(0.020, r.number("rate_hz_se")*exposure))
	assert.InEpsilon(t, 16.93, r.number("velocity_once_m_s"), 0.005)
	assert.Empty(t, r.at("warnings"))
}

func TestEdgeworthSlamsAreCloseButDoubtTheirTail(t *testing.T) {
	approximate := ask(t, secondOrderKeel+"--threshold ochi --model edgeworth")
	sampled := ask(t, secondOrderKeel+"--threshold ochi --model second-order")
	assert.InEpsilon(t, sampled.number("rate_hz"), approximate.number("rate_hz"), 0.03)

	rare := ask(t, secondOrderKeel+"--threshold 14 --model edgeworth")
	assert.Contains(t, fmt.Sprint(rare.at("warnings")), "at the threshold, 14 m/s")
}

func TestSecondOrderSlamsInACalmSea(t *testing.T) {
	for _, model := range []string{"edgeworth", "second-order"} {
		r := ask(t, "slam --hs 0 --tp 10 --level 1 --model "+model)
		assert.Zero(t, r.number("rate_hz"))
		assert.Nil(t, r.at("velocity_once_m_s"))
		assert.Contains(t, r.at("warning_codes"), "calm")
	}
}

func TestSecondOrderSlamsRefuseWhatNeedsALinearSea(t *testing.T) {
	const keel = secondOrderKeel + "--model second-order "
	requireRefused(t, keel+"--times 3", "--times", "second-order")
	requireRefused(t, keel+"--pitch-period 7", "--pitch-period", "second-order")
	requireRefused(t, keel+"--operability", "--operability", "second-order")
	requireRefused(t, keel+"--heading all", "several headings", "upcross extreme")
	requireRefused(t, "slam --scatter iacs-34 --level 5 --model second-order", "a climate", "upcross extreme")
	requireRefused(t, secondOrderKeel+"--directions 8", "--directions", "linear model")
}
