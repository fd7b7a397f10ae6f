package entry_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

var unitFoil = entry.NACA{Thickness: 0.28, Chord: 1}

func wagner(t testing.TB, section entry.Section) *entry.Wagner {
	t.Helper()
	model, err := entry.NewWagner(section, entry.Options{Density: 1})
	require.NoError(t, err)
	return model
}

func flow(t *testing.T, model *entry.Wagner, depth, degrees float64) entry.Flow {
	t.Helper()
	f, err := model.Flow(depth, wave.Degrees(degrees))
	require.NoError(t, err)
	return f
}

func TestWedge(t *testing.T) {
	for deadrise, want := range map[float64]float64{4: 1462.1416, 10: 209.27413, 20: 42.87438, 30: 15.08566} {
		model, slope := wagner(t, entry.Wedge{Deadrise: wave.Degrees(deadrise), Breadth: 2}), math.Tan(wave.Degrees(deadrise))
		assert.InEpsilon(t, want, flow(t, model, 0.01, 0).Slamming/0.01, 4e-7)
		assert.Zero(t, flow(t, model, 0, 0).Slamming)
		end, err := model.EndDepth(0)
		require.NoError(t, err)
		assert.InEpsilon(t, 2*slope/math.Pi, end, 1e-8)
		assert.InEpsilon(t, want*end, model.Force(entry.Motion{Depth: end, Velocity: 1}, 0), 1e-6)
	}
	leaning := flow(t, wagner(t, entry.Wedge{Deadrise: wave.Degrees(20), Breadth: 2}), 0.01, 10)
	assert.InDelta(t, -0.43171432, leaning.Centre/leaning.HalfWidth, 1e-8)
	assert.InDelta(t, 79.9170, leaning.Slamming/0.01, 1e-4)
}

func TestFoil(t *testing.T) {
	model := wagner(t, unitFoil)
	assert.InDelta(t, 0.68751, flow(t, model, 0, 5).Slamming/(2*math.Pi), 1e-5)
	nose, tail, err := model.Separation(wave.Degrees(5))
	require.NoError(t, err)
	assert.InDelta(t, 0.031722, nose, 1e-6)
	assert.InDelta(t, 0.118244, tail, 1e-6)
	assert.InDelta(t, 2.89856, flow(t, model, 0.03, 5).Slamming, 1e-5)
	assert.InDelta(t, 2.75199, flow(t, model, tail, 5).Slamming, 1e-5)
	assert.InDelta(t, 0.401260, flow(t, model, tail, 5).AddedMass, 1e-6)
}

func TestCircleIsTheSameAtAnyInclination(t *testing.T) {
	model := wagner(t, entry.Circle{Radius: 2})
	for _, depth := range []float64{0, 1e-4, 0.3, 0.8} {
		upright, leaning := flow(t, model, depth, 0), flow(t, model, depth, -25)
		assert.InEpsilon(t, upright.Slamming, leaning.Slamming, 1e-7)
		assert.InDelta(t, 0, leaning.Centre, 1e-8)
	}
}

func TestOffsetsOfAWedgeWithUprightSides(t *testing.T) {
	slope := math.Tan(wave.Degrees(20))
	hull := wagner(t, entry.Offsets([]float64{0, 0.3, 1, 1}, []float64{5, 5 + 0.3*slope, 5 + slope, 7}))
	wedge := wagner(t, entry.Wedge{Deadrise: wave.Degrees(20), Breadth: 2})
	for _, depth := range []float64{0.01, 0.2, 0.35} {
		assert.InEpsilon(t, flow(t, wedge, depth, 7).Slamming, flow(t, hull, depth, 7).Slamming, 1e-7)
		assert.InEpsilon(t, flow(t, wedge, depth, 7).AddedMass, flow(t, hull, depth, 7).AddedMass, 1e-7)
	}
}

// The water that the flow lifts must meet the body at each contact point: f(x) = ∫ |x − m|/√((x − m)² − c²) dh.
func TestSurfaceMeetsAnAsymmetricBody(t *testing.T) {
	const depth, steps = 0.02, 200
	model := wagner(t, unitFoil)
	last := flow(t, model, depth, 0)
	keel := 0.0
	for u := 0.0; u < 1; u += 1e-6 {
		if _, _, _, dz := unitFoil.Outline(u); dz < 0 {
			keel = u
		}
	}
	x0, z0, _, _ := unitFoil.Outline(keel)
	for _, x := range []float64{last.Centre - last.HalfWidth, last.Centre + last.HalfWidth} {
		risen := 0.0
		for i := range steps { // h = depth·sin²θ takes the singularities off both ends
			theta := (float64(i) + 0.5) * math.Pi / 2 / steps
			f := flow(t, model, depth*math.Pow(math.Sin(theta), 2), 0)
			reach := f.HalfWidth / (x - f.Centre)
			risen += depth * math.Sin(2*theta) * math.Pi / 2 / steps / math.Sqrt(1-reach*reach)
		}
		_, z, _, _ := unitFoil.Outline(math.Sqrt(x0 + x))
		assert.InEpsilon(t, z-z0, risen, 1e-4)
	}
}

func TestTableFollowsTheFlow(t *testing.T) {
	for _, c := range []struct {
		section entry.Section
		degrees []float64
	}{
		{unitFoil, []float64{-17, -3.3, 0, 4.1, 29}},
		{entry.Wedge{Deadrise: wave.Degrees(5), Breadth: 3}, []float64{-4.9, 1}},
		{entry.Wedge{Deadrise: wave.Degrees(50), Breadth: 3}, []float64{0, 25}},
		{entry.Parabola{Radius: 100, Breadth: 30}, []float64{0, 8}},
		{entry.Offsets([]float64{0, 2, 3, 3.5, 3.5}, []float64{0, 0.5, 1.2, 2, 4}), []float64{0, -6}},
	} {
		model := wagner(t, c.section)
		for _, degrees := range c.degrees {
			t.Run(fmt.Sprint(c.section, degrees), func(t *testing.T) {
				end, err := model.EndDepth(wave.Degrees(degrees))
				require.NoError(t, err)
				left, right, err := model.Separation(wave.Degrees(degrees))
				require.NoError(t, err)
				assert.InEpsilon(t, max(left, right), end, 1e-3)
				for _, share := range []float64{0.02, 0.13, 0.9} {
					f := flow(t, model, share*end, degrees)
					assert.InEpsilon(t, f.Slamming,
						model.Force(entry.Motion{Depth: share * end, Velocity: 1}, wave.Degrees(degrees)), 3e-3)
					assert.InEpsilon(t, f.AddedMass,
						model.Force(entry.Motion{Depth: share * end, Acceleration: 1}, wave.Degrees(degrees)), 3e-3)
				}
			})
		}
	}
}

func TestBadSections(t *testing.T) {
	for want, section := range map[string]entry.Section{
		"section is missing":     nil,
		"wave.Degrees":           entry.Wedge{Deadrise: 20, Breadth: 1},
		"too sharp":              entry.Wedge{Deadrise: wave.Degrees(65), Breadth: 1},
		"radius is NaN":          entry.Circle{Radius: math.NaN()},
		"breadth is 0":           entry.Parabola{Radius: 1},
		"share of its chord":     entry.NACA{Thickness: 28, Chord: 1},
		"in pairs":               entry.Offsets([]float64{0, 1}, nil),
		"start at the keel":      entry.Offsets([]float64{1, 2}, []float64{0, 1}),
		"flat bottom":            entry.Offsets([]float64{0, 1, 2}, []float64{0, 0, 1}),
		"end it below the flare": entry.Offsets([]float64{0, 1, 3}, []float64{0, 1, 2}),
	} {
		_, err := entry.NewWagner(section, entry.Options{})
		assert.ErrorContains(t, err, want)
	}
	_, err := entry.NewWagner(unitFoil, entry.Options{SmoothAngle: 60})
	assert.ErrorContains(t, err, "smooth angle is 60 rad")

	model := wagner(t, unitFoil)
	_, err = model.EndDepth(wave.Degrees(-20))
	assert.ErrorContains(t, err, "holds from -18.1° to 30°")
	_, err = model.Flow(-1, 0)
	assert.ErrorContains(t, err, "depth is -1 m")
	assert.Zero(t, model.Force(entry.Motion{Depth: -1, Velocity: 1}, 0))
}

func BenchmarkFoilColumn(b *testing.B) {
	for b.Loop() {
		_, err := wagner(b, unitFoil).EndDepth(0)
		require.NoError(b, err)
	}
}

func TestRandomHullSections(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 10 {
		scale, angle := math.Pow(10, 4*rng.Float64()-2), wave.Degrees(2+40*rng.Float64())
		inclination := (2*rng.Float64() - 1) * 0.95 * min(angle, wave.Degrees(30))
		y, z := []float64{0}, []float64{0}
		for i := range 1 + rng.IntN(5) {
			length := scale * (0.05 + rng.Float64())
			y, z = append(y, y[i]+length*math.Cos(angle)), append(z, z[i]+length*math.Sin(angle))
			angle = min(angle+0.6*rng.Float64(), math.Pi/2)
		}
		model := wagner(t, entry.Offsets(y, z))
		impact, err := entry.Frozen(model, 1, 0, inclination)
		require.NoError(t, err)
		mirrored, err := entry.Frozen(model, 1, 0, -inclination)
		require.NoError(t, err)
		assert.Positive(t, impact.Impulse)
		assert.InEpsilon(t, impact.Impulse, mirrored.Impulse, 1e-4)
		assert.InEpsilon(t, impact.PeakForce, mirrored.PeakForce, 1e-4)
	}
}
