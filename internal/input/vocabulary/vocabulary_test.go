package vocabulary

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLabelsGiveTheirQuantityAndUnit(t *testing.T) {
	for _, c := range []struct {
		label string
		q     Quantity
		scale float64
	}{
		{"Sig. wave height [ft]", Height, 0.3048},
		{"Hₘ₀_cm", Height, 0.01},
		{"Dominant (peak) wave period (s)", PeakPeriod, 1},
		{"Tm-1,0", EnergyPeriod, 0},
		{"Fréquence (mHz)", Frequency, 2e-3 * math.Pi},
		{"omega_rad_s", Frequency, 1},
		{"S(f), cm^2/Hz", Density, 1e-4 / (2 * math.Pi)},
		{"Vs (kn)", Speed, 1852.0 / 3600},
		{"elevMm", Elevation, 1e-3},
	} {
		m, ok := Parse(c.label).As(c.q)
		require.True(t, ok, c.label)
		assert.Empty(t, m.BadUnit, c.label)
		assert.InDelta(t, c.scale, m.Unit.Scale, 1e-12, c.label)
	}
}

func TestOtherQuantitiesDoNotMatch(t *testing.T) {
	for label, q := range map[string]Quantity{
		"Hs swell": Height, "Hmax": Height, "Hs std": Height, "Tp wind sea": PeakPeriod, "Wind speed (kn)": Speed,
		"Encounter frequency": Frequency, "Relative wave (m)": Elevation, "Cumulative probability": Weight,
	} {
		_, ok := Parse(label).As(q)
		assert.False(t, ok, label)
	}
}

func TestAUnitThatCannotBeConvertedIsKept(t *testing.T) {
	for label, want := range map[string]string{"eta (V)": "V", "eta (cubits)": "cubits", "eta (m x 100)": "x 100"} {
		m, ok := Parse(label).As(Elevation)
		require.True(t, ok, label)
		assert.Equal(t, want, m.BadUnit)
	}
}

func TestBins(t *testing.T) {
	number := func(text string) (float64, bool) {
		value, err := strconv.ParseFloat(text, 64)
		return value, err == nil && !math.IsInf(value, 0)
	}
	for label, want := range map[string][2]float64{
		"2.5": {2.5, 2.5}, "2 - 3": {2, 3}, "[6,8)": {6, 8}, "1 < Hs ≤ 2": {1, 2}, "Tp=7": {7, 7},
		"<4": {math.Inf(-1), 4}, "14+": {14, math.Inf(1)}, "(14, inf]": {14, math.Inf(1)},
	} {
		b, ok := ParseBin(label, number)
		require.True(t, ok, label)
		assert.Equal(t, want, [2]float64{b.Low, b.High}, label)
	}
	for _, label := range []string{"3-2", "Probe 2", "Hm0", "Total"} {
		_, ok := ParseBin(label, number)
		assert.False(t, ok, label)
	}
}

func TestAUnitAfterANumberBelongsToThatNumber(t *testing.T) {
	const note = "Water depth 100 ft, heights in cm"
	mentions := Mentions(note)
	require.Len(t, mentions, 1)
	assert.Equal(t, "cm", mentions[0].Unit.Text)

	statements := Statements(note)
	require.Len(t, statements, 1)
	assert.True(t, statements[0].Gives(Depth))
	assert.Equal(t, "ft", statements[0].Unit.Text)
}
