package edgeworth_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// For Y = x + c x², with x normal, the variance is σ² + 2c²σ⁴ and the third cumulant 6cσ⁴ + 8c³σ⁶.
func TestAnOwnQuadraticProcessHasItsExactCumulants(t *testing.T) {
	const c = 0.04
	process := wave.QuadraticFunc("y", "kN",
		func(wave.Component) complex128 { return 1 },
		func(_, _ wave.Component) (complex128, complex128) { return c, c })

	sea := deepSea(4)
	sea.Spreading = nil
	linear := must.Get(gaussian.Upcrossing(sea, wave.Point{}))
	square := linear.MotionStdDev * linear.MotionStdDev
	variance := square + 2*c*c*square*square
	third := 6*c*square*square + 8*c*c*c*square*square*square

	point := wave.Point{}.Monitor(process)
	got := must.Get(edgeworth.NewCumulants(t.Context(), sea, point, edgeworth.Options{}))
	assert.InEpsilon(t, variance, must.Get(got.Covariance(process, process)), 1e-6)
	assert.InEpsilon(t, third/math.Pow(variance, 1.5), got.Skewness(), 1e-6)
	assert.Contains(t, got.RateDoubts(-5).Messages()[0], "kN")

	// The other root of the parabola is too far off to be crossed.
	const level = 4
	root := (math.Sqrt(1+4*c*(level+c*square)) - 1) / (2 * c)
	exact := gaussian.Rice(linear.MotionStdDev, linear.VelocityStdDev, root)
	saddle := must.Get(edgeworth.NewSaddlePoint(t.Context(), sea, point, edgeworth.Options{}))
	assert.InEpsilon(t, exact, saddle.Rate(level), 0.02)
}

// The sea is so mild that no density has a negative mass to clip.
func TestAShipAndVelocitiesAtTheSurfaceFollowLineSampling(t *testing.T) {
	sea := deepSea(1.5)
	hull := ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}
	bow := ship.Station{Ship: hull, X: 45}.Ride(wave.Point{Level: 1, Speed: 5, Heading: wave.Degrees(135)})
	variables := []wave.Variable{bow.RelativeVelocity(), wave.AtSurface(wave.W), wave.AtSurface(wave.U)}

	held := must.Get(edgeworth.NewCumulants(t.Context(), sea, bow, edgeworth.Options{Directions: 4}, variables...))
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 300, Seed: 1}, Directions: 4}
	sampled := must.Get(simulate.LineSampledUpcrossings(t.Context(), sea, bow, nil, options, variables...)).Levels[0]

	crossing := must.Get(held.Upcrossing(bow.Level))
	assert.InEpsilon(t, sampled.Rate.Value, crossing.Rate, 0.01)
	for _, v := range variables {
		want := must.Get(sampled.Sample(v))
		assert.InDelta(t, want.Mean.Value, must.Get(crossing.Law(v)).Mean(), 0.01*want.StdDev.Value, v.Name())
	}
}
