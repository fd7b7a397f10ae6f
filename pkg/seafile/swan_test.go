package seafile_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// editedSpectra reads a fixture in which each of some texts, given in pairs, is replaced by the next.
func editedSpectra(t *testing.T, name string, fromAndTo ...string) (*seafile.Spectra, error) {
	t.Helper()
	text := fixture(t, "spectra/"+name)
	for i := 0; i < len(fromAndTo); i += 2 {
		require.Contains(t, text, fromAndTo[i])
	}
	return seafile.ReadSpectra(saved(t, "a", strings.NewReplacer(fromAndTo...).Replace(text)), seafile.Options{})
}

func TestSWANExceptionValueIsNoEnergy(t *testing.T) {
	s, err := editedSpectra(t, "swan_exception.sp1")
	require.NoError(t, err)
	require.Len(t, s.Records, 4)
	assert.Empty(t, s.Doubts)
	assert.Zero(t, s.Records[1].Summary.Hs, "a calm block is all exception values")
	assert.InEpsilon(t, 4*math.Sqrt(0.02*(30+8+2)), s.Records[2].Summary.Hs, 1e-9)
	assert.InEpsilon(t, 4.741, s.Records[3].Summary.Hs, 1e-4)

	excepted, err := editedSpectra(t, "swan_nautical.sp2", "  80", " -99")
	require.NoError(t, err)
	zeroed, err := editedSpectra(t, "swan_nautical.sp2", "  80", "   0")
	require.NoError(t, err)
	assert.Equal(t, zeroed.Missing, excepted.Missing)
	assert.Equal(t, zeroed.Records[0].Densities, excepted.Records[0].Densities)
}

func TestSWANSpreadIsKnownByTheStartOfItsName(t *testing.T) {
	// A spread of 21° has r₁ = 1 − σ²/2. The first moment of cos²¹θ is Γ(11.5)²/(Γ(11) Γ(12)).
	inDegrees := 1 - math.Pow(wave.Degrees(21), 2)/2
	asPower := math.Pow(math.Gamma(11.5), 2) / (math.Gamma(11) * math.Gamma(12))

	for name, want := range map[string]float64{
		"DSPRD": inDegrees, "DSPR": inDegrees, "Degrees": inDegrees, "DSPRP": asPower, "DSPRPOWER": asPower, "POWER": asPower,
	} {
		s, err := editedSpectra(t, "swan.sp1", "DSPRDEGR", name)
		require.NoError(t, err)
		first := s.Records[0]
		require.True(t, first.Directional(), name)
		assert.InDelta(t, want, cmplx.Abs(moment(first.Sea().Spreading, first.Frequencies[1], 1)), 1e-3, name)
	}

	s, err := editedSpectra(t, "swan.sp1", "DSPRDEGR", "WIDTH")
	require.NoError(t, err)
	assert.False(t, s.Records[0].Directional())
	assert.True(t, s.Doubts.Has(warning.LeftOut))
	assert.Contains(t, s.Warnings[0], "WIDTH")
}

func TestSWANSpreadReachesAShipInBeamSeas(t *testing.T) {
	s, err := editedSpectra(t, "swan_DSPRD.sp1")
	require.NoError(t, err)

	bow := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	point := bow.Ride(wave.Point{Level: -3, Speed: wave.Knots(10), Heading: math.Pi / 2})
	theory, err := gaussian.Upcrossing(s.Records[0].Sea(), point)
	require.NoError(t, err)
	assert.InEpsilon(t, 3.7592, 3600*theory.Rate, 1e-3)
}

func TestSWANUnitsAreConvertedOrRefused(t *testing.T) {
	const factor = "0.16666667E-02"
	for about, edits := range map[string][]string{
		"energy":     {"VaDens", "EnDens", "m2/Hz", "J/m2/Hz", factor, "16.75875"},
		"cm²":        {"m2/Hz", "cm2/Hz", factor, "16.666667"},
		"per radian": {"/degr", "/rad", factor, "0.09549297"},
	} {
		s, err := editedSpectra(t, "swan_nautical.sp2", edits...)
		require.NoError(t, err, about)
		assertFixtureSea(t, s.Records[0], about)
	}

	for want, edits := range map[string][]string{
		"the unit of VaDens":       {"m2/Hz", "J/m2/Hz"},
		"the unit of EnDens":       {"VaDens", "EnDens"},
		"per degree in a 2-D file": {"m2/Hz", "m2/Hz/degr"},
		"the unit of CDIR":         {"degr", "grad"},
	} {
		_, err := editedSpectra(t, "swan.sp1", edits...)
		assert.ErrorContains(t, err, want)
	}
}
