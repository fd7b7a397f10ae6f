package wave_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

func trimmed(s spectrum.Spectrum) spectrum.Spectrum { return spectrum.Trim(s, 0.01, 0.01) }

func jonswap(hs, tp float64) spectrum.JONSWAP { return spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3} }

func TestSeasThatWouldBreakAreDoubted(t *testing.T) {
	steep := jonswap(10, 4)
	for name, s := range map[string]spectrum.Spectrum{
		"uncut":          steep,
		"trimmed":        trimmed(steep),
		"a coarse table": spectrum.Table([]float64{1, 1.5, 2}, []float64{0, 12, 0}),
		"under a swell":  trimmed(spectrum.Sum(steep, jonswap(6, 18))),
	} {
		doubts := wave.Sea{Spectrum: s, Depth: wave.Deep}.Doubts()
		require.Len(t, doubts, 1, name)
		assert.Equal(t, warning.Steep, doubts[0].Code, name)
		assert.Contains(t, doubts[0].Message, "steep", name)
	}

	doubts := wave.Sea{Spectrum: trimmed(jonswap(3, 14)), Depth: 5}.Doubts()
	require.Len(t, doubts, 1)
	assert.Equal(t, warning.Shallow, doubts[0].Code)
	assert.Contains(t, doubts[0].Message, "too high for its depth: Hs is 2.97 m in 5 m of water")
}

func TestOrdinaryAndInvalidSeasAreNotDoubted(t *testing.T) {
	seas := []wave.Sea{
		{Spectrum: trimmed(jonswap(4, 7)), Depth: wave.Deep},
		{Spectrum: trimmed(jonswap(16, 13)), Depth: math.Inf(1)},
		{Spectrum: trimmed(jonswap(4, 10)), Depth: 10},
		{Spectrum: jonswap(0, 10), Depth: 1},
		{Spectrum: jonswap(-1, 10), Depth: 1},
		{Spectrum: jonswap(4, 10)},
		{},
	}
	for _, configuration := range hascoet2022.Configurations() {
		seas = append(seas, configuration.Sea())
	}
	for i, sea := range seas {
		assert.Empty(t, sea.Doubts(), "sea %d", i)
	}
}

func TestRealSeasAreNotDoubted(t *testing.T) {
	const data = "../../../shared/data/"
	if _, err := os.Stat(data); err != nil {
		t.Skip("the real data are absent")
	}

	buoy := must.Get(seafile.ReadSpectra(data+"ndbc/SWD-46022-2004b.txt", seafile.Options{}))
	for _, record := range buoy.Records {
		require.Empty(t, record.Sea().Doubts(), record.Time)
	}

	scatter := must.Get(seafile.ReadScatter(data+"scatter/metno_Hs_Tp_scatter.csv", seafile.Options{}))
	for _, cell := range scatter.Cells {
		sea := wave.Sea{Spectrum: trimmed(must.Get(scatter.Spectrum(cell, 1))), Depth: wave.Deep}
		require.Empty(t, sea.Doubts(), cell)
	}
}

func TestALevelUnderTheSeabedIsRefused(t *testing.T) {
	sea := wave.Sea{Spectrum: jonswap(1, 10), Depth: 8}
	assert.ErrorContains(t, wave.Validate(sea, wave.Point{Level: -9}), "-9 m is under the seabed")
	assert.NoError(t, wave.Validate(sea, wave.Point{Level: -8}))
}
