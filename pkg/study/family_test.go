package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
)

func TestEveryFamilyHasTheMeanPeriodThatWasAskedFor(t *testing.T) {
	for _, family := range []study.Family{study.JONSWAP, study.Torsethaugen, study.TMA} {
		sea := study.Sea{Family: family, Hs: 5, Tz: 6.5, Depth: 20, Cut: study.NoCut()}
		assert.InEpsilon(t, 6.5, answer(t, sea.Run).Highest.Tz, 1e-6, family)

		sea.Tz, sea.Te = 0, 12
		assert.InEpsilon(t, 12, answer(t, sea.Run).Highest.Te, 1e-6, family)
	}
}

func TestFamiliesAndSwellsRefuseWhatTheyCannotUse(t *testing.T) {
	swell := []study.Swell{{Hs: 2, Tp: 14}}
	cases := map[string]study.Sea{
		"Sea.Gamma does not apply to the Torsethaugen": {Family: study.Torsethaugen, Hs: 4, Tp: 9, Gamma: 2},
		"Sea.Tp does not apply to the Ochi–Hubble":     {Family: study.OchiHubble, Hs: 4, Tp: 9},
		"give Sea.Depth": {Family: study.TMA, Hs: 4, Tp: 9},
		"no Torsethaugen spectrum of Hs 1 m has a Tz":   {Family: study.Torsethaugen, Hs: 1, Tz: 9},
		"in swell 1 of Sea.Swells: Tp is 0 s":           {Hs: 4, Tp: 9, Swells: []study.Swell{{Hs: 2}}},
		"in swell 1 of Sea.Swells: the band":            {Hs: 4, Tp: 20, Cut: study.Band(0.1, 0.13), Swells: swell},
		"Sea.Swells does not apply to a listing of man": {Scatter: study.NorthAtlantic, Swells: swell},
	}
	for message, sea := range cases {
		_, err := sea.Run(t.Context())
		assert.ErrorContains(t, err, message)
	}
}

func TestAChoiceOfPeakPeriodIsWarnedOf(t *testing.T) {
	r := answer(t, study.Sea{Family: study.Torsethaugen, Hs: 12, Tz: 9.5}.Run)
	assert.True(t, r.Warnings.Has(warning.Assumed), r.Warnings)
	assert.Empty(t, answer(t, study.Sea{Family: study.Torsethaugen, Hs: 12, Tz: 9}.Run).Warnings)
}

func TestEachSystemIsCutOnItsOwn(t *testing.T) {
	// One cut of the sum would take this swell off whole.
	swell := study.Swell{Hs: 0.4, Tp: 25, Direction: study.Degrees(90)}
	r := answer(t, study.Sea{Hs: 6, Tp: 8, Swells: []study.Swell{swell}}.Run)
	assert.InEpsilon(t, math.Sqrt(0.98)*0.4, r.Sea.Swells[0].HsInBand, 1e-8)
	assert.InEpsilon(t, math.Sqrt(0.98)*math.Hypot(6, 0.4), r.Highest.Hs, 1e-8)
	assert.InEpsilon(t, math.Hypot(6, 0.4), r.Sea.State.Hs, 1e-12)

	// A measured spectrum stays whole, and the swell still ends.
	buoy := study.Sea{File: "../../notebooks/synthetic/synthw2001.txt", Record: 1, Swells: []study.Swell{swell}}
	assert.Less(t, answer(t, buoy.Run).Sea.Swells[0].Band[1], 1.0)
}

func TestASwellDoesNotHideASteepWindSea(t *testing.T) {
	r := answer(t, study.Sea{Hs: 3, Tp: 3.5, Swells: []study.Swell{{Hs: 6, Tp: 16, Direction: study.Degrees(90)}}}.Run)
	assert.True(t, r.Warnings.Has(warning.Steep))
}

// manyStates returns a list of sea states that are all different, with the given kind of period.
func manyStates(count int, period string) string {
	random := rand.New(rand.NewPCG(3, 4))
	var list strings.Builder
	fmt.Fprintf(&list, "Hs (m),%s (s),count\n", period)
	for range count {
		hs := 1.5 + 5*random.Float64()
		fmt.Fprintf(&list, "%.4f,%.4f,1\n", hs, 3.5*math.Sqrt(hs)+6*random.Float64())
	}
	return list.String()
}

// A climate scales and interpolates. One sea at a time, nothing is scaled or interpolated.
func TestEachSeaOfAClimateHasItsOwnShape(t *testing.T) {
	swells := []study.Swell{
		{Hs: 2, Tp: 14, Direction: study.Degrees(70)},
		{Hs: 1, Tp: 11, Direction: study.Degrees(200), Spreading: spectrum.Cos2S(20)},
	}
	cases := []struct {
		name      string
		sea       study.Sea
		states    string
		tolerance float64
	}{
		{"swells", study.Sea{Swells: swells}, manyStates(400, "Tz"), 1e-4},
		{"TMA", study.Sea{Family: study.TMA, Depth: 25}, manyStates(400, "Te"), 1e-4},
		{"Ochi–Hubble", study.Sea{Family: study.OchiHubble}, manyStates(400, "Tp"), 1e-4},
		{"few Torsethaugen", study.Sea{Family: study.Torsethaugen}, manyStates(40, "Te"), 1e-4},
		// The spectrum has a corner where the wind sea and the swell change places, which a cubic rounds off.
		{"many Torsethaugen", study.Sea{Family: study.Torsethaugen}, manyStates(3100, "Tp"), 5e-3},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			c.sea.Scatter = writeFile(t, c.states)
			c.sea.Cut = study.Trim(0.01, 0.01)
			sea, err := c.sea.Load()
			require.NoError(t, err)
			climate := answer(t, study.Climate{Sea: sea, Point: keel}.Run)
			seas := climate.LongTerm.Seas

			for sea.Record = 1; sea.Record <= len(seas); sea.Record += len(seas) / 8 {
				setup := answer(t, sea.Run).Sea
				alone, err := slam.New(setup.Sea, climate.Point.Point, 0)
				require.NoError(t, err)
				assert.InEpsilon(t, alone.MotionStdDev, seas[sea.Record-1].MotionStdDev, c.tolerance)
				assert.InEpsilon(t, alone.VelocityStdDev, seas[sea.Record-1].VelocityStdDev, c.tolerance)
			}
		})
	}
}
