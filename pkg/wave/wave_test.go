package wave_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func TestWavenumberFromShallowToDeep(t *testing.T) {
	assert.InDelta(t, 10.19368, wave.Wavenumber(10, 5000), 6e-6)
	assert.InDelta(t, 0.0319330, wave.Wavenumber(0.1, 1), 6e-8)
	assert.InDelta(t, 0.0440486, wave.Wavenumber(2*math.Pi/12, 17), 6e-8)
	assert.Zero(t, wave.Wavenumber(0, 10))
	assert.Zero(t, wave.Wavenumber(0, math.Inf(1)))
	assert.InDelta(t, 10.19368, wave.Wavenumber(10, wave.Deep), 6e-6)
}

func TestGroupVelocityIsTheSlopeOfTheDispersionRelation(t *testing.T) {
	for _, depth := range []float64{1, 20, 1e4, wave.Deep} {
		slope := 2e-6 / (wave.Wavenumber(0.7+1e-6, depth) - wave.Wavenumber(0.7-1e-6, depth))
		assert.InEpsilon(t, slope, wave.GroupVelocity(0.7, depth), 1e-8)
	}
}

func TestSteeringWhereTheWavesComeFromIsAHeadSea(t *testing.T) {
	// From compass 270° the waves travel east, which is +x; the ship steers west.
	c := wave.Sea{Depth: wave.Deep}.Component(wave.Point{Speed: 5, Heading: wave.Degrees(180)}, 1, 0)
	assert.InDelta(t, 1.5097, c.Encounter, 6e-5)
}

func TestEveryKinematicIsFoundByNameAndFiniteAtZeroFrequency(t *testing.T) {
	still := wave.Sea{Depth: 10}.Component(wave.Point{}, 0, 0)
	for k := wave.Eta; k <= wave.EtaY; k++ {
		parsed, err := wave.ParseKinematic(k.Name())
		require.NoError(t, err)
		assert.Equal(t, k, parsed)
		assert.False(t, math.IsNaN(real(k.Transfer(still))), k)
	}
	assert.InDelta(t, math.Sqrt(0.981), real(wave.U.Transfer(still)), 1e-15)
	_, err := wave.ParseKinematic("z")
	assert.ErrorContains(t, err, "eta_x")
}

func TestEncounterSpectrumThroughZeroFrequency(t *testing.T) {
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0, 3), Depth: wave.Deep}
	met, err := wave.EncounterSpectrum(sea, wave.Point{Speed: 10})
	require.NoError(t, err)
	summary, err := spectrum.Summarize(met)
	require.NoError(t, err)
	assert.InDelta(t, 0.9976, summary.Hs*summary.Hs/16, 6e-5)
	assert.InDelta(t, 13.85, summary.Tz, 6e-3)
}

func TestEncounterSpectrumKeepsTheMomentsInAShallowSpreadSea(t *testing.T) {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(2, 10), 0.01, 0.01), Spreading: spectrum.CosN(2),
		Depth: 15}
	point := wave.Point{Speed: 5, Heading: 0.4}
	met, err := wave.EncounterSpectrum(sea, point)
	require.NoError(t, err)
	theory, err := gaussian.Upcrossing(sea, point)
	require.NoError(t, err)
	summary, err := spectrum.Summarize(met)
	require.NoError(t, err)
	assert.InEpsilon(t, 4*theory.MotionStdDev, summary.Hs, 1e-10)
	assert.InEpsilon(t, 1/theory.Rate, summary.Tz, 1e-5)
}

func TestValidateNamesTheValue(t *testing.T) {
	pm := spectrum.Bretschneider(4, 10)
	deep := wave.Sea{Spectrum: pm, Depth: wave.Deep}
	_, uncut := wave.EncounterSpectrum(deep, wave.Point{})
	for phrase, err := range map[string]error{
		"the depth is 0 m: give a depth above 0, or wave.Deep": wave.Sea{Spectrum: pm}.Validate(),
		"the depth is NaN m":       wave.Sea{Spectrum: pm, Depth: math.NaN()}.Validate(),
		"the spectrum is missing":  wave.Sea{Depth: 10}.Validate(),
		"exponent n is -2":         wave.Sea{Spectrum: pm, Depth: 10, Spreading: spectrum.CosN(-2)}.Validate(),
		"the level is +Inf m":      wave.Validate(deep, wave.Point{Level: math.Inf(1)}),
		"a variable is nil":        wave.Validate(deep, wave.Point{}, wave.Derivative(nil)),
		"has no transfer function": wave.Validate(deep, wave.Point{Motion: wave.Func("heave", "m", nil)}),
		"Kinematic(99)":            wave.Validate(deep, wave.Point{}, wave.Kinematic(99)),
		"needs an upper cut":       uncut,
	} {
		assert.ErrorContains(t, err, phrase)
	}
}
