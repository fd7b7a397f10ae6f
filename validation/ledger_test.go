package validation

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/validation/internal/ledger"
)

var (
	seed = flag.Uint64("seed", 1, "seed of the simulations")
	only = flag.String("only", "", "run the studies whose paper/name starts with one of these, separated by commas")
)

// TestLedger asserts every claim, at quick size under -short.
func TestLedger(t *testing.T) {
	result, err := Run(t.Context(), Options{Seed: *seed, Quick: testing.Short(), Only: strings.Split(*only, ",")})
	require.NoError(t, err)
	assert.LessOrEqual(t, result.Statistical, ledger.MostComparisons, "the chance of a false alarm passes its bound")
	if *only == "" {
		assertCoverage(t, result.Claims)
	}

	seen := map[string]bool{}
	for _, c := range result.Claims {
		t.Run(c.ID, func(t *testing.T) {
			t.Logf("%s: expected %.8g, got %.8g ± %.2g, tolerance %.2g (%s)",
				c.Statement, c.Expected, c.Got, c.StdErr, c.Tolerance, c.Reason)
			assert.NotEqual(t, Failed, c.Verdict)
			assert.False(t, seen[c.ID], "two claims share this ID")
			assertExplained(t, c)
		})
		seen[c.ID] = true
	}
}

// assertExplained holds a claim to what a reader needs in order to weigh it.
func assertExplained(t *testing.T, c *Claim) {
	assert.NotEmpty(t, c.Source)
	assert.NotEmpty(t, c.Reason)
	if c.Against == AgainstPaper {
		listed := slices.ContainsFunc(Items(c.Paper), func(item Item) bool { return item.Name == c.Item })
		assert.True(t, listed, "the report's summary would leave this claim out")
	}
	if c.Verdict == StandIn || c.Verdict == NotReproduced || c.Verdict == Discrepancy {
		assert.Equal(t, AgainstPaper, c.Against, "only a check against the paper can have this verdict")
	}
	if c.Verdict == NotReproduced || c.Verdict == Discrepancy {
		assert.NotEmpty(t, c.Printed, "quote the paper")
		assert.NotEmpty(t, c.Note, "say what lies behind the verdict")
	}
}

func TestEveryStudyHasAnIDOfItsOwn(t *testing.T) {
	ids, err := Studies()
	require.NoError(t, err)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(ids))), len(ids))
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
	rate := func(seed uint64, only ...string) *Claim {
		result, err := Run(t.Context(), Options{Seed: seed, Quick: true, Only: only})
		require.NoError(t, err)
		i := slices.IndexFunc(result.Claims, func(c *Claim) bool { return c.ID == "hascoet-2020/at-rest/rate" })
		return result.Claims[i]
	}

	alone := rate(1, "hascoet-2020/at-rest")
	assert.Equal(t, alone, rate(1, "hascoet-2020/at-rest", "hascoet-2021/any-depth"))
	assert.NotEqual(t, alone.Got, rate(2, "hascoet-2020/at-rest").Got)
}
