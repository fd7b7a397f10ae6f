package entry_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// The tests in this file hold the explanations in docs/water-entry.md of the foil's loads.

// Integrating by parts, the impulse of an entry that stops is ρ∫(Cs − dCa/dh)·V dh, since V is 0 at its end.
func TestTheImpulseOfAnEntryThatStopsIsNegative(t *testing.T) {
	const velocity, acceleration = 0.25, -0.6
	model := wagner(t, unitFoil)
	impact := must.Get(entry.Frozen(model, velocity, acceleration, 0))
	assert.False(t, impact.Separated)

	// Taking h = deepest·sin²θ makes V = velocity·cos θ, and removes the square roots at both ends.
	const steps = 200
	deepest := velocity * velocity / (2 * -acceleration)
	angle := func(step float64) float64 { return step * math.Pi / 2 / steps }
	depth := func(step float64) float64 { return deepest * math.Pow(math.Sin(angle(step)), 2) }
	want := 0.0
	for step := 0.0; step < steps; step++ {
		slamming := flow(t, model, depth(step+0.5), 0).Slamming * (depth(step+1) - depth(step))
		addedMass := flow(t, model, depth(step+1), 0).AddedMass - flow(t, model, depth(step), 0).AddedMass
		want += (slamming - addedMass) * velocity * math.Cos(angle(step+0.5))
	}
	assert.Negative(t, want)
	assert.InEpsilon(t, want, impact.Impulse, 1e-3)
}

func TestTheEdgeAngleMattersOnlyIfTheFlowLeavesTheEdgeFirst(t *testing.T) {
	usual := wagner(t, unitFoil)
	steeper := must.Get(entry.NewWagner(unitFoil, entry.Options{Density: 1, EdgeAngle: wave.Degrees(60)}))
	impulse := func(model entry.Model, degrees float64) float64 {
		return must.Get(entry.Frozen(model, 1, 0, wave.Degrees(degrees))).Impulse
	}

	for _, degrees := range []float64{-4, 0, 10} {
		assert.InEpsilon(t, impulse(usual, degrees), impulse(steeper, degrees), 1e-6)
	}
	assert.Less(t, impulse(steeper, -10), 0.99*impulse(usual, -10))
}

func TestTheForceFallsAsASquareRootPastASharpEdge(t *testing.T) {
	model := wagner(t, unitFoil)
	nose, tail, err := model.Separation(wave.Degrees(-5))
	assert.NoError(t, err)
	assert.Less(t, tail, nose)
	assert.InEpsilon(t, tail, nose, 1e-3)

	fall := func(overshoot float64) float64 {
		return flow(t, model, tail, -5).Slamming - flow(t, model, tail*(1+overshoot), -5).Slamming
	}
	assert.InEpsilon(t, 2, fall(4e-5)/fall(1e-5), 0.02)
}
