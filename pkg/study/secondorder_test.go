package study_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleSlams_secondOrder() {
	deck := study.Point{Ship: hull, Forward: 45, Level: 9, Speed: wave.Knots(12), Heading: study.Degrees(150)}
	question := study.Slams{Sea: study.Sea{Hs: 6, Tp: 10}, Point: deck, Model: study.SecondOrder}
	result := must.Get(question.Run(context.Background()))
	fmt.Printf("%.1f %s an hour, and %.1f in a linear sea\n",
		result.Rate*study.Hour, result.Event.Name, result.SecondOrder.LinearRate*study.Hour)
	// Output: 7.7 wettings an hour, and 7.1 in a linear sea
}

// The water that meets a deck moves much faster than that at z = 0.
func ExampleCrossing_atTheSurface() {
	question := study.Crossing{
		Sea:       study.Sea{Hs: 10, Tp: 13, Depth: 60},
		Point:     study.Point{Level: 9},
		Variables: []wave.Variable{wave.U},
		Model:     study.SecondOrder,
	}
	for _, question.Kinematics = range []study.Kinematics{study.AtMeanSurface, study.AtSurface} {
		result := must.Get(question.Run(context.Background()))
		fmt.Printf("%s: %.1f m/s\n", result.Kinematics, result.Variables[0].Mean.Value)
	}
	// Output:
	// mean: 4.4 m/s
	// surface: 6.4 m/s
}

// stress is 20 MPa for each metre of the linear elevation, and 1 MPa for each square metre of its square.
var stress = wave.QuadraticFunc("stress", "MPa",
	func(wave.Component) complex128 { return 20 },
	func(_, _ wave.Component) (sum, difference complex128) { return 1, 1 })

func ExampleCrossing_ownProcess() {
	question := study.Crossing{
		Sea:       study.Sea{Hs: 6, Tp: 10},
		Process:   stress,
		Point:     study.Point{Level: 100}, // MPa
		Variables: []wave.Variable{wave.Eta},
		Model:     study.SecondOrder,
	}
	result := must.Get(question.Run(context.Background()))
	fmt.Printf("100 MPa is passed %.1f times an hour, when the surface is %.1f m up\n",
		result.Rate.Value*study.Hour, result.Variables[0].Mean.Value)
	// Output: 100 MPa is passed 7.8 times an hour, when the surface is 4.4 m up
}

func TestAnOwnProcessHasItsUnitAndItsSimulation(t *testing.T) {
	question := study.Crossing{
		Sea:        study.Sea{Hs: 4, Tp: 10, Depth: 30},
		Process:    stress,
		Point:      study.Point{Level: -40}, // as a height, this would be under the seabed
		Model:      study.SecondOrder,
		Simulation: simulate.Options{Records: 100, Seed: 1},
	}
	result := answer(t, question.Run)
	assertCountedAgrees(t, result)
	assert.Empty(t, result.Warnings)
	assert.Contains(t, fmt.Sprint(result.Page().Setup), "-40 MPa")

	question.Point.Ship = hull
	assert.ErrorContains(t, errorOf(question.Run)(t.Context()), "Point.Ship")
}

// assertCountedAgrees compares line sampling with the crossings that were counted in records.
func assertCountedAgrees(t *testing.T, result *study.CrossingResult) {
	t.Helper()
	agree := func(sampled, counted simulate.Estimate, what string) {
		assert.InDelta(t, sampled.Value, counted.Value, 4*math.Hypot(sampled.StdErr, counted.StdErr), what)
	}
	agree(result.Rate, result.Simulated.Rate, "rate")
	for i, v := range result.Variables {
		agree(v.Mean, result.Simulated.Variables[i].Mean, v.Name)
	}
}

func TestLinesAndRecordsAgreeOnAShipInAnySea(t *testing.T) {
	cases := map[string]study.Crossing{
		"riding with the waves": {
			Sea:   study.Sea{Hs: 5, Tp: 10},
			Point: study.Point{Level: 2, Speed: 15.6, Heading: study.Degrees(0)},
		},
		"quartering, short-crested and shallow": {
			Sea:        study.Sea{Hs: 4, Tp: 10, Depth: 25, Spreading: spectrum.CosN(2)},
			Point:      study.Point{Level: -2, Speed: 6, Heading: study.Degrees(40)},
			Directions: 4,
		},
		"a swell on the beam": {
			Sea:   study.Sea{Hs: 3, Tp: 8, Swells: []study.Swell{{Hs: 3, Tp: 14, Direction: study.Degrees(70)}}},
			Point: study.Point{Level: 3, Speed: 6},
		},
	}
	for name, question := range cases {
		t.Run(name, func(t *testing.T) {
			question.Point.Ship = hull
			question.Point.Forward = 45
			question.Variables = []wave.Variable{study.RelativeVelocity, wave.U}
			question.Model = study.SecondOrder
			question.Kinematics = study.AtSurface
			question.Simulation = simulate.Options{Records: 200, Seed: 1}
			assertCountedAgrees(t, answer(t, question.Run))
		})
	}
}

func TestRayleighsVelocityIsWithheldAtSecondOrder(t *testing.T) {
	question := study.Slams{Sea: moderate, Point: study.Point{Level: 2}}
	linear := answer(t, question.Run)
	assert.InEpsilon(t, linear.VelocityOnce, linear.Velocity(study.Hour), 1e-12)

	question.Model = study.Edgeworth
	assert.True(t, math.IsNaN(answer(t, question.Run).Velocity(study.Hour)))
}
