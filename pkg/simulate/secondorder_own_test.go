package simulate_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// This process has twice the linear waves, and so four times their bound waves. It is a sea of twice the height.
func ExampleLineSampledUpcrossings_ownProcess() {
	doubled := wave.QuadraticFunc("doubled", "m",
		func(wave.Component) complex128 { return 2 },
		func(a, b wave.Component) (complex128, complex128) {
			sum, difference := wave.Interact(a, b)
			return 4 * sum.Transfer(wave.Eta), 4 * difference.Transfer(wave.Eta)
		})

	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 3, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	point := wave.Point{Level: 5}.Monitor(doubled)
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 200, Seed: 1}}
	lines, err := simulate.LineSampledUpcrossings(context.Background(), sea, point, nil, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("5 m is passed %.1f times an hour\n", 3600*lines.Levels[0].Rate.Value)
	// Output: 5 m is passed 4.4 times an hour
}

// secondOrderSimulator is line sampling, or the counting of crossings in records.
type secondOrderSimulator func(
	context.Context, wave.Sea, wave.Point, []float64, simulate.SecondOrderOptions, ...wave.Variable,
) (*simulate.SecondOrderCrossings, error)

var secondOrderSimulators = map[string]secondOrderSimulator{
	"lines":   simulate.LineSampledUpcrossings,
	"records": simulate.SecondOrderUpcrossings,
}

// withBothSimulators runs a test once with each. Its function simulates the point's own level.
func withBothSimulators(
	t *testing.T, test func(*testing.T, func(wave.Sea, wave.Point, ...wave.Variable) *simulate.Crossings),
) {
	t.Helper()
	for name, simulator := range secondOrderSimulators {
		t.Run(name, func(t *testing.T) {
			options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 200, Seed: 1}, Directions: 3}
			test(t, func(sea wave.Sea, point wave.Point, variables ...wave.Variable) *simulate.Crossings {
				runs, err := simulator(t.Context(), sea, point, nil, options, variables...)
				require.NoError(t, err)
				return runs.Levels[0]
			})
		})
	}
}

func assertAgree(t *testing.T, want, got simulate.Estimate, what string) {
	t.Helper()
	assert.InDelta(t, want.Value, got.Value, 4*math.Hypot(want.StdErr, got.StdErr), what)
}

// copyOf hides a built-in variable behind functions, as if a user had written it.
func copyOf(k wave.Kinematic) wave.Variable {
	return wave.QuadraticFunc("my_"+k.Name(), k.Unit(), k.Transfer, func(a, b wave.Component) (complex128, complex128) {
		sum, difference := wave.Interact(a, b)
		return sum.Transfer(k), difference.Transfer(k)
	})
}

func TestOwnCopiesOfBuiltInVariablesBehaveAsTheyDo(t *testing.T) {
	withBothSimulators(t, func(t *testing.T, run func(wave.Sea, wave.Point, ...wave.Variable) *simulate.Crossings) {
		sea := spreadSea(5, 40)
		point := wave.Point{Level: 2.5, Speed: 4, Heading: 2}
		want := run(sea, point, wave.U, wave.EtaX)
		got := run(sea, point.Monitor(copyOf(wave.Eta)), copyOf(wave.U), copyOf(wave.EtaX))

		assertAgree(t, want.Rate, got.Rate, "rate")
		for _, k := range []wave.Kinematic{wave.U, wave.EtaX} {
			assertAgree(t, sampleOf(t, want, k).Mean, sampleOf(t, got, copyOf(k)).Mean, k.Name())
			assertAgree(t, sampleOf(t, want, k).StdDev, sampleOf(t, got, copyOf(k)).StdDev, k.Name())
		}
	})
}

// oscillator is a lightly damped resonance near the sea's peak, which no few frequencies resolve.
var oscillator = wave.Func("oscillator", "m", func(c wave.Component) complex128 {
	x := c.Encounter / 0.7
	return 1 / complex(1-x*x, 0.1*x)
})

func TestAnOwnLinearProcessStaysGaussianInASteepSea(t *testing.T) {
	withBothSimulators(t, func(t *testing.T, run func(wave.Sea, wave.Point, ...wave.Variable) *simulate.Crossings) {
		sea := trimmedSea(7)
		point := wave.Point{Level: 12, Speed: 2, Heading: math.Pi}.Monitor(oscillator)
		lagging := wave.Func("lagging", "m", func(c wave.Component) complex128 { return cmplx.Rect(1, -c.Omega) })
		theory := must.Get(gaussian.Upcrossing(sea, point))

		got := run(sea, point, lagging)
		assertWithinNoise(t, theory.Rate, got.Rate)
		assertWithinNoise(t, must.Get(theory.Law(lagging)).Mean(), sampleOf(t, got, lagging).Mean)
	})
}

// Y = x + c x², with x the linear elevation, rises through a level when x rises through one root or falls through
// the other. Rice's formula gives both rates.
func TestAnOwnQuadraticProcessHasItsExactRate(t *testing.T) {
	const c, level = 0.5, 2.0
	process := wave.QuadraticFunc("y", "m",
		func(wave.Component) complex128 { return 1 },
		func(_, _ wave.Component) (complex128, complex128) { return c, c })

	sea := trimmedSea(4)
	linear := must.Get(gaussian.Upcrossing(sea, wave.Point{}))
	rate := func(level float64) float64 {
		root := math.Sqrt(1 + 4*c*level)
		return gaussian.Rice(linear.MotionStdDev, linear.VelocityStdDev, (root-1)/(2*c)) +
			gaussian.Rice(linear.MotionStdDev, linear.VelocityStdDev, (root+1)/(2*c))
	}
	mean := c * linear.MotionStdDev * linear.MotionStdDev

	withBothSimulators(t, func(t *testing.T, run func(wave.Sea, wave.Point, ...wave.Variable) *simulate.Crossings) {
		point := wave.Point{Level: level}
		assertWithinNoise(t, rate(level), run(sea, point.Monitor(wave.WithMean(process))).Rate, "with its mean")
		assertWithinNoise(t, rate(level+mean), run(sea, point.Monitor(process)).Rate, "less its mean")
	})
}

func TestAnOwnVariableWithNoLinearPartKeepsItsMeanIfAsked(t *testing.T) {
	withBothSimulators(t, func(t *testing.T, run func(wave.Sea, wave.Point, ...wave.Variable) *simulate.Crossings) {
		elevation := wave.Func("linear", "m", wave.Eta.Transfer)
		square := wave.WithMean(wave.QuadraticFunc("square", "m²", nil,
			func(_, _ wave.Component) (complex128, complex128) { return 1, 1 }))

		crossings := run(trimmedSea(4), wave.Point{Level: 1.5}.Monitor(elevation), square)
		assert.InEpsilon(t, 1.5*1.5, sampleOf(t, crossings, square).Mean.Value, 1e-3)
	})
}

func TestFaultyOwnVariablesAreRefused(t *testing.T) {
	one := func(wave.Component) complex128 { return 1 }
	faulty := map[string]wave.Variable{
		"a wave with itself": wave.QuadraticFunc("x", "m", one, func(a, b wave.Component) (complex128, complex128) {
			return 0, complex(1/(a.Omega-b.Omega), 0)
		}),
		"not finite everywhere": wave.Func("x", "m", func(wave.Component) complex128 { return cmplx.NaN() }),
		"out of order": wave.QuadraticFunc("x", "m", one, func(_, _ wave.Component) (complex128, complex128) {
			panic("out of order")
		}),
	}
	for want, v := range faulty {
		for _, simulator := range secondOrderSimulators {
			_, err := simulator(t.Context(), trimmedSea(4), wave.Point{}, nil, lineOptions(2), v)
			assert.ErrorContains(t, err, want)
		}
	}
}
