package study

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

func TestNorthAtlanticHoldsTheTablesCounts(t *testing.T) {
	// The two cells are those of the table in Snoopy 2.6.0.
	assert.InDelta(t, 8517.74, atlanticCount(2.5, 7.5), 0.011)
	assert.InDelta(t, 5.96, atlanticCount(10.5, 13.5), 0.011)

	var total float64
	for hs := 0.5; hs < 19; hs++ {
		for te := 4.5; te < 20; te++ {
			total += atlanticCount(hs, te)
		}
	}
	assert.InDelta(t, 100_000, total, 0.5)
}

func TestNorthAtlanticBringsItsOwnDefaults(t *testing.T) {
	r, err := Sea{Scatter: NorthAtlantic, Record: 20, Cut: NoCut()}.Run(t.Context())
	require.NoError(t, err)
	assert.InDelta(t, 1.5, r.Sea.Gamma, 0)
	assert.Equal(t, "cosn:3", r.Sea.Spreading)
	assert.InDelta(t, 4.5, r.Highest.Te-float64(int(r.Highest.Te-4)), 1e-6, "Te lies at the centre of a bin")

	r, err = Sea{Scatter: NorthAtlantic, Record: 20, Gamma: 2, Spreading: LongCrested}.Run(t.Context())
	require.NoError(t, err)
	assert.InDelta(t, 2, r.Sea.Gamma, 0)
	assert.Equal(t, spectrum.Spreading(nil), r.Sea.Sea.Spreading)

	_, err = Sea{Scatter: NorthAtlantic, Options: seafile.Options{Period: seafile.PeakPeriod}}.Run(t.Context())
	assert.ErrorContains(t, err, "whose period is Te")
}
