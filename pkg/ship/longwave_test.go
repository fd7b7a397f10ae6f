package ship_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// spoiled returns the long-wave warnings of the samples, after a fault has changed each value.
func spoiled(t *testing.T, samples []ship.Sample, fault func(ship.Sample) complex128) string {
	samples = slices.Clone(samples)
	for i, s := range samples {
		samples[i].Value = fault(s)
	}
	return strings.Join(table(t, samples).LongWaveWarnings(), "\n")
}

func conjugated(s ship.Sample) complex128 { return cmplx.Conj(s.Value) }

func rotationsTimes(factor float64) func(ship.Sample) complex128 {
	return func(s ship.Sample) complex128 {
		if s.Mode >= ship.Roll {
			return s.Value * complex(factor, 0)
		}
		return s.Value
	}
}

// placedAt refers the phases to an origin from which the ship lies at (x, y).
func placedAt(x, y float64) func(ship.Sample) complex128 {
	return func(s ship.Sample) complex128 {
		k := wave.Wavenumber(s.Omega, wave.Deep)
		return s.Value * cmplx.Rect(1, -k*(x*math.Cos(s.Angle)+y*math.Sin(s.Angle)))
	}
}

func TestLongWavesExposeConjugatedRAOs(t *testing.T) {
	warnings := spoiled(t, raft(atRest, oneSide, wide), conjugated)
	assert.Regexp(t, `^.*roll is 1 times.*\n.*pitch is 1 times the surface's, with a phase of -?180°.*$`, warnings)
}

// No table here knows its length. Each starts at a wave that is 12 or 3 ship lengths long.
func TestLongWavesExposeFaultsAtAnyScale(t *testing.T) {
	for _, length := range []float64{2, 20, 100} {
		for _, firstKL := range []float64{0.5, 2} {
			hull := ship.Jensen{Length: length, Breadth: length / 6, Draught: length / 17, Block: 0.7}
			first := math.Sqrt(wave.Gravity * firstKL / length)
			samples := tabulate(hull, oneSide, steps(first, 4*first, first/8))

			assert.Empty(t, table(t, samples).LongWaveDoubts(), length)
			assert.Regexp(t, `pitch .* phase of -?1[78]\d°`, spoiled(t, samples, conjugated), length)
			assert.Regexp(t, `pitch is [45]\d`, spoiled(t, samples, rotationsTimes(180/math.Pi)), length)
			assert.Contains(t, spoiled(t, samples, rotationsTimes(math.Pi/180)), "pitch is 0.01", length)
			assert.Contains(t, spoiled(t, samples, placedAt(0.3*length, 0)), "origin", length)
		}
	}
}

func TestDisplacedOriginIsMeasured(t *testing.T) {
	omegas := []float64{0.35, 0.5, 0.65, 0.8}
	allRound := raft(atRest, oneSide, omegas)
	headOnly := raft(atRest, []float64{180}, omegas)

	for want, warnings := range map[string]string{
		"at 0° .* 20 m down-wave of the origin":  spoiled(t, allRound, placedAt(20, 0)),
		"at 90° .* 15 m up-wave of the origin":   spoiled(t, allRound, placedAt(0, -15)),
		"at 180° .* 20 m up-wave of the origin":  spoiled(t, headOnly, placedAt(20, 0)),
		"at 0° .* 150 m down-wave of the origin": spoiled(t, allRound, placedAt(150, 0)),
	} {
		assert.Regexp(t, want, warnings)
		assert.NotContains(t, warnings, "\n", "the rotations are not blamed as well")
	}
}

func TestDampingIsNotADisplacedOrigin(t *testing.T) {
	for _, angles := range [][]float64{oneSide, {180}} {
		samples := tabulate(oscillator{natural: 1, damping: 0.22}, angles, steps(0.4, 1.6, 0.15))
		assert.Empty(t, table(t, samples).LongWaveDoubts())
	}
}

func TestRollMayResonateInLongWaves(t *testing.T) {
	resonant := func(s ship.Sample) complex128 {
		if s.Mode != ship.Roll {
			return s.Value
		}
		gain := oscillator{natural: 0.3, damping: 0.05}.Response(wave.Component{Omega: s.Omega})[ship.Heave]
		return s.Value * gain
	}
	assert.Empty(t, spoiled(t, raft(atRest, oneSide, steps(0.25, 1, 0.05)), resonant))
}

func TestShallowWaterIsNotAWrongUnit(t *testing.T) {
	samples := raft(atRest, oneSide, steps(0.1, 1, 0.05))
	for i, s := range samples {
		steeper := wave.Wavenumber(s.Omega, 20) / wave.Wavenumber(s.Omega, wave.Deep)
		samples[i].Value = rotationsTimes(steeper)(s)
	}
	hull := table(t, samples)
	assert.Empty(t, hull.LongWaveDoubts(), "the depth is not known")

	hull.Depth = wave.Deep
	require.True(t, hull.LongWaveDoubts().Has(warning.RAOLongWave))

	assert.Contains(t, spoiled(t, raft(atRest, oneSide, steps(0.1, 1, 0.05)), rotationsTimes(7)), "pitch is 7 times")
}
