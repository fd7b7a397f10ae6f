package ship_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// steps returns the numbers from first to last, a step apart.
func steps(first, last, step float64) []float64 {
	var values []float64
	for i := range int(math.Round((last-first)/step)) + 1 {
		values = append(values, first+float64(i)*step)
	}
	return values
}

// tabulate samples the heave and pitch of a ship at rest in deep water, at angles in degrees.
func tabulate(hull ship.Ship, angles, omegas []float64) []ship.Sample {
	var samples []ship.Sample
	for _, angle := range angles {
		for _, omega := range omegas {
			c := sea.Component(wave.Point{}, omega, wave.Degrees(angle))
			response := hull.Response(c)
			for _, mode := range []ship.Mode{ship.Heave, ship.Pitch} {
				samples = append(samples, ship.Sample{Angle: c.Direction, Omega: omega, Mode: mode, Value: response[mode]})
			}
		}
	}
	return samples
}

// oscillator is a small body whose heave and pitch resonate at one frequency, in rad/s, with a damping ratio.
type oscillator struct{ natural, damping float64 }

func (o oscillator) Response(c wave.Component) ship.Response {
	ratio := c.Omega / o.natural
	gain := 1 / complex(1-ratio*ratio, 2*o.damping*ratio)
	slope := complex(0, c.K*math.Cos(c.Direction-c.Heading))
	return ship.Response{ship.Heave: gain, ship.Pitch: gain * slope}
}

func (oscillator) Check(wave.Sea, wave.Point, ...ship.Mode) error { return nil }

func TestDoubts(t *testing.T) {
	onRaft := func(angles, omegas []float64) ship.Station {
		return ship.Station{Ship: table(t, raft(atRest, angles, omegas)), X: 20}
	}
	shallow := table(t, raft(atRest, oneSide, wide))
	shallow.Depth = 30
	assert.Empty(t, onRaft(oneSide, wide).Doubts(sea, headSeas))

	for _, c := range []struct {
		station ship.Station
		code    warning.Code
		words   string
	}{
		{onRaft(oneSide, []float64{0.1, 0.9}), warning.RAORange, "0.1 to 0.9 rad/s"},
		{onRaft(oneSide, []float64{0.6, 3}), warning.RAORange, "0.6 to 3 rad/s"},
		// There is little energy above 1.6 rad/s, but the raft is far from still there.
		{onRaft(oneSide, []float64{0.1, 1.6}), warning.RAORange, "0.1 to 1.6"},
		{onRaft([]float64{30, 90, 150}, wide), warning.RAOCoarse, "60° apart"},
		{ship.Station{Ship: table(t, raft([]float64{-5, 5}, oneSide, wide))}, warning.RAOCoarse, "-5 and 5 m/s"},
		{ship.Station{Ship: shallow}, warning.RAODepth, "a depth of 30 m"},
		{ship.Station{Ship: box, X: 70}, warning.OffHull, "beyond the ends"},
	} {
		doubts := c.station.Doubts(sea, headSeas)
		require.Len(t, doubts, 1, c.words)
		assert.Equal(t, c.code, doubts[0].Code, c.words)
		assert.Contains(t, doubts[0].Message, c.words)
		assert.Equal(t, doubts.Messages(), c.station.Warnings(sea, headSeas))
	}
}

func TestStationOffAHullOfUnknownLength(t *testing.T) {
	offHull := func(hull ship.Ship, x float64) bool {
		return ship.Station{Ship: hull, X: x}.Doubts(sea, headSeas).Has(warning.OffHull)
	}

	for _, length := range []float64{20, 100, 200} {
		hull := ship.Jensen{Length: length, Breadth: length / 6, Draught: length / 17, Block: 0.7}
		made := table(t, tabulate(hull, oneSide, steps(0.1, 3, 0.05)))
		assert.False(t, offHull(made, length), "the origin could be at the stern of %g m", length)
		assert.True(t, offHull(made, 2.5*length), length)
		assert.True(t, offHull(made, -2.5*length), length)
	}

	// A raft follows every wave, so its RAOs say nothing of its size.
	endless := table(t, raft(atRest, oneSide, wide))
	assert.False(t, offHull(endless, 400))
	assert.True(t, offHull(endless, 600))
}

func TestPeakIsDoubtedWhereTheTableChangesTheResult(t *testing.T) {
	body := oscillator{natural: 0.63, damping: 0.01}
	banded := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 9), 0.4, 1.6), Depth: wave.Deep}
	motion := func(hull ship.Ship) float64 {
		theory, err := gaussian.Upcrossing(banded, ship.Station{Ship: hull}.Ride(headSeas))
		require.NoError(t, err)
		return theory.MotionStdDev
	}
	exact := motion(body)

	coarse := ship.Station{Ship: table(t, tabulate(body, oneSide, steps(0.4, 1.6, 0.05)))}
	assert.Less(t, motion(coarse.Ship), 0.7*exact)
	doubts := coarse.Doubts(banded, headSeas)
	require.Len(t, doubts, 1)
	assert.Contains(t, doubts[0].Message, "heave has a resonant peak near 0.65 rad/s")

	spread := banded
	spread.Spreading = spectrum.CosN(2)
	assert.True(t, coarse.Doubts(spread, headSeas).Has(warning.RAOCoarse))

	shortWaves := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(1, 5), 0.8, 1.5), Depth: wave.Deep}
	assert.Empty(t, coarse.Doubts(shortWaves, headSeas), "this sea does not excite the resonance")

	fine := ship.Station{Ship: table(t, tabulate(body, oneSide, steps(0.3, 1.7, 0.002)))}
	assert.InEpsilon(t, exact, motion(fine.Ship), 0.01)
	assert.Empty(t, fine.Doubts(banded, headSeas))
}

func BenchmarkWarnings(b *testing.B) {
	bow := ship.Station{Ship: table(b, tabulate(box, oneSide, steps(0.2, 1.5, 0.05))), X: 45}
	for b.Loop() {
		bow.Warnings(sea, headSeas)
	}
}
