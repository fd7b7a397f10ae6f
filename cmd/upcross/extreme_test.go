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
	dragLoad  = " --load 0.5*1025*(5*relative_velocity^2+2.5*u*abs(u))"
	wedgeLoad = " --load 0.5*1025*relative_velocity^2*(1+(pi/2/tan(max(0.35-abs(eta_x),0.05)))^2)"
	rareLoads = " --trim 0.01,0.01 --probabilities 1e-2,1e-4,1e-8"
)

// assertValues runs each command line, and compares numbers of its JSON with the right ones. The share is the error
// of those, to which four of our own standard errors are added.
func assertValues(t *testing.T, share float64, cases map[string]map[string]float64) {
	t.Helper()
	for line, values := range cases {
		r := ask(t, line)
		for path, want := range values {
			tolerance := share*want + 4*r.number(path+"_se")
			assert.InDelta(t, want, r.number(path), tolerance, "%s of %s", path, line)
		}
	}
}

// The values are those of a NumPy program that finds each load's roots along the Rayleigh variable,
// and of its line sampling.
func TestDesignValuesOfASecondProgram(t *testing.T) {
	scatter := filepath.Join(t.TempDir(), "seas.csv")
	require.NoError(t, os.WriteFile(scatter, []byte("Hs,Tp,count\n2,7,700\n4,9,250\n7,11,45\n11,14,5\n"), 0o600))
	const deck = "extreme --hs 8 --tp 12 --level 5 --depth 40 --spread cosn:2" + rareLoads
	climate := "extreme --scatter " + scatter + " --trim 0.01,0.01 --level 4 --speed 5 --fatigue 3" + dragLoad

	assertValues(t, 0.001, map[string]map[string]float64{
		deck + dragLoad: {
			"at_probability.0.value": 49249, "at_probability.1.value": 87266, "at_probability.2.value": 163300,
			"once": 42734,
		},
		deck + wedgeLoad: {
			"at_probability.0.value": 3.2265e6, "at_probability.1.value": 1.4992e7, "at_probability.2.value": 2.9997e7,
		},
		"extreme --hs 8 --tp 10 --trim 0.01,0.01 --of eta": {"fractiles.0.value": 7.6954, "fractiles.1.value": 8.6017},

		climate:                             {"events": 557810, "once": 249450, "equivalent": 35980},
		climate + " --heading 0,90,180,270": {"events": 402040, "once": 221980, "equivalent": 27970},

		"extreme --hs 12 --tp 14 --depth 40 --trim 0.01,0.01 --rescale=false --of eta --model second-order": {
			"fractiles.1.value": 15.088, "forristall.fractiles.1.value": 15.08,
		},
	})
}

func TestDesignValuesOfTheS175(t *testing.T) {
	ship := "extreme --rao " + realFile(t, "rao/s175_veres.re1")
	assertValues(t, 0.003, map[string]map[string]float64{
		ship + " --at 63.797 --level -9.5 --speed 20kn --hs 7 --tp 11" + rareLoads + wedgeLoad: {
			"at_probability.2.value": 3.3640e8, "once": 3.3022e7,
		},
	})

	// These are Snoopy 2.6.0's, on a grid of its own.
	atlantic := ship + " --at 63.8 --level -9.5 --speed 5kn --scatter iacs-34 --band 0.105,3.142 " +
		"--load relative_velocity"
	assertValues(t, 0.015, map[string]map[string]float64{
		atlantic:                    {"once": 9.315},
		atlantic + " --heading all": {"once": 7.846},
	})

	// With a slope of 1 the fatigue equivalent is the mean, which the NumPy program gives.
	bow := ship + " --at 63.797 --hs 8 --tp 10 --speed 10kn --trim 0.01,0.01 --rescale=false --model second-order " +
		"--load relative_velocity --fatigue 1 --exposure 1000"
	assertValues(t, 0.01, map[string]map[string]float64{
		bow + " --level 9.5":  {"events": 13.709, "equivalent": 5.576},
		bow + " --level -9.5": {"events": 10.314, "equivalent": 4.196},
	})
}

func TestExtremeTakesVelocitiesAtTheSurfaceByDefault(t *testing.T) {
	const deck = "extreme --hs 10 --tp 13 --depth 60 --level 9 --trim 0.01,0.01 --rescale=false --model second-order " +
		"--load u --fatigue 1"
	assertValues(t, 0.005, map[string]map[string]float64{
		deck:                        {"equivalent": 6.361},
		deck + " --kinematics mean": {"equivalent": 4.363},
	})

	r := ask(t, deck)
	assert.Equal(t, "surface", r.at("inputs.kinematics"))
	assert.Positive(t, r.number("once_se"))
	assert.Less(t, r.number("linear.once"), r.number("once"))
}

func TestExtremeOverAClimateNamesWhatGoverns(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "climate.svg")
	r := ask(t, "extreme --scatter iacs-34 --hull 175,25,9.5,0.57 --at 60 --level -9.5 --speed 5kn --heading 0,90,180 "+
		"--load relative_velocity --top 2", "--plot", plot)
	assert.FileExists(t, plot)
	assert.InDelta(t, 25*365.25*86400, r.number("inputs.exposure_s"), 0)
	assert.Len(t, r.at("contributors"), 2)
	assert.Greater(t, r.number("contributors.0.share"), r.number("contributors.1.share"))
	assert.InDelta(t, 180, r.number("contributors.0.heading_deg"), 0)
	assert.InDelta(t, 1, r.number("headings.0.share")+r.number("headings.1.share")+r.number("headings.2.share"), 1e-9)
}

func TestAClimateThatIsShortForItsExposureIsDoubted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "seas.csv")
	const rows = "time,Hs,Tp\n2001-01-01 00:00,2,8\n2001-01-02 00:00,4,10\n2001-01-03 00:00,3,9\n"
	require.NoError(t, os.WriteFile(path, []byte(rows), 0o600))
	assert.Contains(t, ask(t, "extreme --scatter", path).at("warnings.0"), "span only 2 days")
	assert.Empty(t, ask(t, "extreme --exposure 3d --scatter", path).at("warnings"))
}

func TestExtremeIsCheckedBySimulation(t *testing.T) {
	for _, flags := range []string{
		"--load w^2 --level 2",
		"--section wedge:45,0.5 --level 1 --tolerance 0.005",
		"--of u --model second-order",
	} {
		r := ask(t, "extreme --hs 5 --tp 11 --exposure 20min --simulate 200 "+flags)
		for _, key := range []string{"events", "once"} {
			stdErr := math.Hypot(r.number(key+"_se"), r.number("simulation."+key+"_se"))
			assert.InDelta(t, r.number(key), r.number("simulation."+key), 4*stdErr, "%s with %s", key, flags)
		}
	}
}

func TestAPointThatIsNeverWettedHasNoDesignValues(t *testing.T) {
	for flags, code := range map[string]string{
		"--hs 2 --level 50":                      "calm",
		"--hs 0":                                 "calm",
		"--hs 2 --level 5":                       "unavailable",
		"--hs 2 --level 50 --model second-order": "calm",
		"--hs 2 --level 5 --model second-order":  "unavailable",
	} {
		r := ask(t, "extreme --tp 8 --load w "+flags, "--plot", filepath.Join(t.TempDir(), "none.svg"))
		assert.Nil(t, r.at("once"), flags)
		assert.Nil(t, r.at("fractiles.0.value"), flags)
		assert.Equal(t, []any{code}, r.at("warning_codes"), flags)
	}
}

func TestFormulasOfAnyShape(t *testing.T) {
	const deck = "extreme --hs 8 --tp 12 --level 5 --load "
	w := ask(t, deck+"w").number("once")
	require.Greater(t, w, 3.0)
	assertValues(t, 1e-3, map[string]map[string]float64{
		deck + "7/2":        {"once": 3.5},
		deck + "eta":        {"once": 5},
		deck + "w>3":        {"once": 1},
		deck + "w>3?10*w:w": {"once": 10 * w},
		deck + "(w-1)^2":    {"once": (w - 1) * (w - 1)},
	})

	assert.Equal(t, []any{"unconverged"}, ask(t, deck+"1/(w-1) --fatigue 3").at("warning_codes"))
	assert.Equal(t, []any{"no-effect"}, ask(t, deck+"v").at("warning_codes"))

	_, stdout, _ := invoke(t, deck+"1e300*w")
	assert.Regexp(t, `3\.\d+e\+300 ± `, stdout)
}

func TestExtremeRefusesBadInput(t *testing.T) {
	for flags, phrase := range map[string]string{
		"--load 2*velocity":               `no variable "velocity"`,
		"--load sqrt(eta_x)":              "sqrt(-0.",
		"--load exp(1000*w)":              "is +Inf",
		"--load w+":                       "ends too soon",
		"--load pitch":                    "needs a ship",
		"--load w --of eta":               "--of does not apply with --load",
		"--of height":                     "choose from",
		"--section cone:1":                "wedge:DEADRISE,BREADTH",
		"--slope eta_x":                   "without --section",
		"--exposure 0":                    "--exposure",
		"--exposure 1e-9":                 "--exposure",
		"--exposure 1e30":                 "--exposure",
		"--exposure NaN":                  "--exposure",
		"--fractiles 90":                  "--fractiles is 90",
		"--probabilities 1":               "--probabilities is 1",
		"--probabilities 1e-30":           "--probabilities is 1e-30",
		"--fatigue -1":                    "--fatigue, is -1",
		"--tolerance 1":                   "--tolerance",
		"--kinematics surface":            "linear model",
		"--model edgeworth":               "fails in the tails",
		"--heading all --simulate 20":     "one heading",
		"--simulate 20 --shard 0/2":       "--shard does not apply",
		"--trim 0,0 --load eta_x":         "no upper cut",
		"--top -1":                        "--top is -1",
		"--model second-order --trim 0,0": "no upper cut",
	} {
		requireRefused(t, "extreme --hs 8 --tp 12 --level 5 "+flags, phrase)
	}
	requireRefused(t, "extreme --scatter iacs-34 --simulate 20", "for one sea")
}
