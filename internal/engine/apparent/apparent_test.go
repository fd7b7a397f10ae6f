package apparent

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var trimmed = spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)

func TestComponentsKeepTheSeasCovariances(t *testing.T) {
	const lag = 60.0
	ahead := wave.Func("slope ahead", "", func(c wave.Component) complex128 {
		return complex(0, -c.Kx) * complex(math.Cos(c.Kx*lag), -math.Sin(c.Kx*lag))
	})
	for _, spreading := range []spectrum.Spreading{nil, spectrum.Cos2S(2)} {
		sea := wave.Sea{Spectrum: trimmed, Spreading: spreading, Direction: 0.5, Depth: 25}
		components, err := Components(sea, 0)
		require.NoError(t, err)
		require.Less(t, len(components), 400)
		grid, err := seagrid.New(sea, wave.Point{}, wave.Eta, wave.W, ahead)
		require.NoError(t, err)
		for at, term := range map[[2]int]func(transect.Component) float64{
			{0, 0}: func(transect.Component) float64 { return 1 },
			{1, 1}: func(c transect.Component) float64 { return c.Omega * c.Omega },
			{2, 2}: func(c transect.Component) float64 { return c.K * c.K },
			{0, 2}: func(c transect.Component) float64 { return -c.K * math.Sin(c.K*lag) },
			{1, 2}: func(c transect.Component) float64 { return -c.K * c.Omega * math.Cos(c.K*lag) },
		} {
			scale := math.Sqrt(grid.Covariance.At(at[0], at[0]) * grid.Covariance.At(at[1], at[1]))
			require.InDelta(t, grid.Covariance.At(at[0], at[1]), transect.Sum(components, term), 1e-4*scale, at)
		}
	}
}

func TestRegularWaveIsMeasuredExactly(t *testing.T) {
	// The faint ripple makes the steps so short that the profile must be followed over several tracks.
	regular := []transect.Component{{K: 0.05, Omega: 0.7, Variance: 1}, {K: 8, Omega: 0.7, Variance: 1e-30}}
	survey, err := Overtaking(regular, 4, 100)
	require.NoError(t, err)
	count := 0
	require.NoError(t, survey.Surveyor().Record(t.Context(), rand.New(rand.NewPCG(1, 1)), func(w Wave) {
		count++
		require.InEpsilon(t, math.Pi/2/0.05, w.CrestDistance, 1e-6)
		require.InEpsilon(t, w.CrestDistance, w.TroughDistance, 1e-6)
		require.InEpsilon(t, w.Crest, -w.Trough, 1e-6)
		require.InEpsilon(t, -0.05*w.Crest, w.Slope, 1e-6)
		require.InEpsilon(t, 14, w.Velocity, 1e-9)
	}))
	require.Positive(t, count)

	survey, err = Overtaking(regular, 15, 1000)
	require.NoError(t, err)
	require.NoError(t, survey.Surveyor().Record(t.Context(), rand.New(rand.NewPCG(1, 1)), func(Wave) {
		t.Fatal("a wave overtook a faster ship")
	}))
}

func TestBriefExcursionIsFound(t *testing.T) {
	// cos(s − 0.15) − 0.999 is above zero only between the first two samples.
	track := newTrack([]float64{1, 0}, 0.3)
	var found []float64
	track.rises(signal{math.Cos(0.15), -math.Sin(0.15), -0.999, 0}, make(signal, 4), 5, func(step int, part float64) bool {
		found = append(found, (float64(step)+part)*0.3)
		return true
	})
	require.Len(t, found, 1)
	require.InDelta(t, 0.15-math.Acos(0.999), found[0], 1e-3)
}
