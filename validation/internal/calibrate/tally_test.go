package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/validation"
)

// synthetic tallies 100 runs of 50 claims, each of 8 strongly correlated scores, altered by change.
func synthetic(change func(claim int, z float64) validation.Score) *tally {
	random := rand.New(rand.NewPCG(1, 2))
	t := &tally{}
	for range 100 {
		t.startRun()
		for claim := range 50 {
			shared := random.NormFloat64()
			var scores []validation.Score
			for range 8 {
				scores = append(scores, change(claim, 0.8*shared+0.6*random.NormFloat64()))
			}
			t.add(fmt.Sprint("claim-", claim), scores)
		}
	}
	return t
}

func TestCalibrationTellsSoundScoresFromUnsound(t *testing.T) {
	one := func(scale, shift, low, high float64) func(int, float64) validation.Score {
		return func(claim int, z float64) validation.Score {
			if claim == 7 {
				return validation.Score{Z: scale*z + shift, Low: low, High: high}
			}
			return validation.Score{Z: z}
		}
	}
	allTooLarge := func(_ int, z float64) validation.Score { return validation.Score{Z: 1.06 * z} }

	for name, c := range map[string]struct {
		change func(int, float64) validation.Score
		marked string
	}{
		"sound":                   {one(1, 0, 0, 0), ""},
		"within its gap":          {one(1, 2, -3, 3), ""},
		"on its own side":         {one(1, -20, math.Inf(-1), 0), ""},
		"outside its gap":         {one(1, -4, -3, 3), "claim-7 "},
		"one bias":                {one(1, 0.7, 0, 0), "claim-7 "},
		"one error too small":     {one(1.6, 0, 0, 0), "claim-7 "},
		"one error too large":     {one(0.5, 0, 0, 0), "claim-7 "},
		"all errors 6% too small": {allTooLarge, "mean of z²"},
	} {
		text, ok := synthetic(c.change).report(3)
		assert.Equal(t, c.marked == "", ok, "%s\n%s", name, text)
		if c.marked != "" {
			assert.Regexp(t, c.marked+".*NOT CALIBRATED", text, name)
		}
	}
}

func TestTwoFailedRunsInAHundredAreTooMany(t *testing.T) {
	sound := synthetic(func(_ int, z float64) validation.Score { return validation.Score{Z: z} })
	sound.runs[0].failed = true
	sound.runs[1].failed = true
	text, ok := sound.report(3)
	assert.False(t, ok)
	assert.Contains(t, text, "2 of 100 whole runs failed. NOT CALIBRATED")
}

func TestEachSeedDrawsAfresh(t *testing.T) {
	studies := []string{"hascoet-2020/at-rest", "hascoet-2020/rates"}
	runs, err := run(t.Context(), validation.Options{Seed: 1, Quick: true, Only: studies}, 10)
	require.NoError(t, err)
	rates := runs.comparisons[comparison{"hascoet-2020/at-rest/rate", 0}]
	require.Len(t, rates, 10)
	assert.NotEqual(t, rates[1], rates[2])

	_, err = run(t.Context(), validation.Options{Only: []string{"hascoet-2020/rates"}}, 10)
	assert.ErrorContains(t, err, "none of these claims has sampling error")
}
