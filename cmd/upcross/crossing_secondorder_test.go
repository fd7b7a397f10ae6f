package main

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

const steepCrossing = "crossing --hs 6 --tp 10 --spread cosn:2 "

func TestEdgeworthModelGivesTheReferenceValues(t *testing.T) {
	r := ask(t, steepCrossing+"--model edgeworth --directions 8 --level 3 --exceed w=0 --plot",
		filepath.Join(t.TempDir(), "plot.svg"))
	assert.InEpsilon(t, 2.0404e-2, r.number("rate_hz"), 1e-4)
	assert.InDelta(t, 1.7709, r.number("variables.u.mean"), 1e-4)
	assert.InDelta(t, -0.269, r.number("variables.eta_x.skewness"), 1e-3)
	assert.Positive(t, r.number("negative_mass.u"))
	assert.Contains(t, fmt.Sprint(r.at("warnings")), "density of u has a negative mass")
}

func TestEdgeworthModelReportsANegativeRate(t *testing.T) {
	r := ask(t, steepCrossing+"--model edgeworth --directions 8 --level -6")
	assert.InEpsilon(t, -3.0039e-5, r.number("rate_hz"), 3e-4)
	assert.Nil(t, r.at("variables.w.mean"))
	assert.Contains(t, fmt.Sprint(r.at("warnings")), "is negative")
}

func TestSecondOrderModelReachesTheTail(t *testing.T) {
	r := ask(t, steepCrossing+"--model second-order --level 6 --vars w")
	assert.InDelta(t, 1.542e-4, r.number("rate_hz"), 4*r.number("rate_hz_se")+2e-7)
	assert.Less(t, r.number("rate_hz_se"), 0.005*r.number("rate_hz"))
	assert.Equal(t, 8.0, r.number("directions"))
}

func TestSecondOrderSimulationAgreesAtSpeed(t *testing.T) {
	r := ask(t, "crossing --hs 6 --tp 10 --model second-order --level 3 --speed 5 --vars w "+
		"--simulate 100 --duration 1000")
	for _, key := range []string{"rate_hz", "variables.w.mean"} {
		assertSimulationAgrees(t, r, key)
	}
}

func TestSecondOrderWarningsAndRefusals(t *testing.T) {
	for _, model := range []string{"edgeworth", "second-order"} {
		line := "crossing --tp 10 --vars w --model " + model
		warnings := fmt.Sprint(ask(t, line+" --hs 6 --depth 8").at("warnings"))
		assert.Contains(t, warnings, "steepness")
		assert.Contains(t, warnings, "Ursell")
		assert.Zero(t, ask(t, line+" --hs 0 --simulate 2").number("rate_hz"))
		requireRefused(t, line+" --hs 4 --trim 0,0", "no upper cut")
	}
}

func TestSecondOrderSpeedOfEntryIsTheSurfacesRateOfRise(t *testing.T) {
	for _, model := range []string{"edgeworth", "second-order"} {
		r := ask(t, "crossing --hs 4 --tp 10 --level 1 --speed 5 --exceed relative_velocity=1,eta_t=2 --model "+model)
		assert.Equal(t, "relative_velocity", r.at("inputs.vars.0"))
		assert.Equal(t, r.at("variables.eta_t"), r.at("variables.relative_velocity"))
		assert.Greater(t, r.number("exceedance.relative_velocity"), r.number("exceedance.eta_t")+0.1)
	}
}

// The right values come from an independent NumPy program: line sampling on 160 frequencies, checked by counting.
func TestSecondOrderOnAShipGivesTheReferenceValues(t *testing.T) {
	s175 := "crossing --at 63.797 --hs 8 --tp 10 --speed 10kn --model second-order --vars relative_velocity --rao " +
		realFile(t, "rao/s175_veres.re1")

	deck := ask(t, s175+" --level 9.5")
	assert.InEpsilon(t, 0.013709, deck.number("rate_hz"), 0.012)
	assert.InEpsilon(t, 5.576, deck.number("variables.relative_velocity.mean"), 0.01)

	keel := ask(t, s175+" --level -9.5")
	assert.InEpsilon(t, 0.010314, keel.number("rate_hz"), 0.012)
	assert.InEpsilon(t, 4.196, keel.number("variables.relative_velocity.mean"), 0.01)

	counted := ask(t, s175+" --level 4 --simulate 300")
	assert.InEpsilon(t, 0.09618, counted.number("rate_hz"), 0.012)
	assert.InEpsilon(t, 0.09618, counted.number("simulation.rate_hz"), 0.015)
}

func TestKinematicsGiveTheReferenceValuesAndSayWhere(t *testing.T) {
	const deck = "crossing --hs 10 --tp 13 --depth 60 --level 9 --model second-order --vars w,u"
	for _, c := range []struct {
		flag, name string
		w, u       float64
	}{{"", "mean", 1.50, 4.363}, {" --kinematics surface", "surface", 2.29, 6.361}} {
		r := ask(t, deck+c.flag)
		assert.Equal(t, c.name, r.at("inputs.kinematics"))
		assert.InEpsilon(t, c.w, r.number("variables.w.mean"), 0.01)
		assert.InEpsilon(t, c.u, r.number("variables.u.mean"), 0.01)
		assert.Empty(t, r.at("warnings"))
	}

	_, table, _ := invoke(t, "crossing --hs 4 --tp 10 --model edgeworth --kinematics surface")
	assert.Contains(t, table, "taken where the surface is")
}

func TestKinematicsWarningsAndRefusals(t *testing.T) {
	const sea = "crossing --hs 8 --tp 10 --kinematics "
	requireRefused(t, sea+"surface", "--kinematics", "--model")
	requireRefused(t, sea+"crest --model edgeworth", "--kinematics", "mean, surface")
	assert.Contains(t, fmt.Sprint(ask(t, sea+"surface --model edgeworth --vars eta_x").at("warnings")),
		"changes nothing")
	assert.Contains(t, fmt.Sprint(ask(t, sea+"surface --model edgeworth --level 7 --vars u_t").at("warnings")),
		"outgrows")
}
