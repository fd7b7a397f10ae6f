package validation

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	seed = flag.Uint64("seed", 1, "seed of the simulations")
	only = flag.String("only", "", "run the studies whose paper/name starts with one of these, separated by commas")
)

// TestLedger asserts every claim, at quick size under -short.
func TestLedger(t *testing.T) {
	result, err := Run(t.Context(), Options{Seed: *seed, Quick: testing.Short(), Only: strings.Split(*only, ",")})
	require.NoError(t, err)
	assert.LessOrEqual(t, result.Statistical, shares, "raise shares, or the chance of a false alarm passes its bound")
	if *only == "" {
		assertCoverage(t, result.Claims)
	}
	seen := map[string]bool{}
	for _, c := range result.Claims {
		t.Run(c.ID, func(t *testing.T) {
			t.Logf("%s: expected %.8g, got %.8g ± %.2g, tolerance %.2g (%s)", c.Statement, c.Expected, c.Got, c.StdErr, c.Tolerance, c.Reason)
			assert.NotEqual(t, Failed, c.Verdict)
			assert.False(t, seen[c.ID], "two claims share this ID")
			assert.NotEmpty(t, c.Source)
			assert.NotEmpty(t, c.Reason)
			seen[c.ID] = true
		})
	}
}

func TestEveryStudyHasAPaperAndAnIDOfItsOwn(t *testing.T) {
	ids, err := Studies()
	require.NoError(t, err)
	slices.Sort(ids)
	assert.Len(t, slices.Compact(ids), len(studies))
}

func TestOnlyChoosesStudies(t *testing.T) {
	ids, err := Studies("hascoet-2021/rate/c1-speed", "foundations/spec")
	require.NoError(t, err)
	assert.Equal(t, []string{"foundations/spectra", "hascoet-2021/rate"}, ids)
	_, err = Studies("foundations", "rice-1944")
	assert.ErrorContains(t, err, `"rice-1944": give one of foundations, `)
	_, err = Studies("foundations/tides")
	assert.ErrorContains(t, err, "foundations/spectra")
}

func TestSeedAloneDecidesAResult(t *testing.T) {
	got := func(seed uint64, only ...string) *Claim {
		result, err := Run(t.Context(), Options{Seed: seed, Quick: true, Only: only})
		require.NoError(t, err)
		return result.Claims[slices.IndexFunc(result.Claims, func(c *Claim) bool { return c.ID == "hascoet-2020/at-rest/rate" })]
	}
	alone := got(1, "hascoet-2020/at-rest")
	assert.Equal(t, alone, got(1, "hascoet-2020/at-rest", "hascoet-2021/any-depth"))
	assert.NotEqual(t, alone.Got, got(2, "hascoet-2020/at-rest").Got)
}
