package validation

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	seed = flag.Uint64("seed", 1, "seed of the simulations")
	only = flag.String("only", "", "run the studies whose paper/name starts with this")
)

// TestLedger asserts every claim, at quick size under -short.
func TestLedger(t *testing.T) {
	result, err := Run(t.Context(), Options{Seed: *seed, Quick: testing.Short(), Only: *only})
	require.NoError(t, err)
	seen := map[string]bool{}
	for _, c := range result.Claims {
		t.Run(c.ID, func(t *testing.T) {
			t.Logf("%s: expected %.8g, got %.8g ± %.2g, tolerance %.2g (%s)", c.Statement, c.Expected, c.Got, c.StdErr, c.Tolerance, c.Reason)
			assert.NotEqual(t, Failed, c.Verdict)
			assert.False(t, seen[c.ID], "two claims share this ID")
			assert.Contains(t, papers, c.Paper)
			assert.NotEmpty(t, c.Source)
			assert.NotEmpty(t, c.Reason)
			seen[c.ID] = true
		})
	}
}
