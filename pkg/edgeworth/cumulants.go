// Package edgeworth approximates the statistics of crossings in a second-order sea from its
// cumulants up to the third (Hascoët 2022).
//
// The joint density of the elevation η, its rate of change η̇ and other variables is taken as a
// Gaussian one times a cubic polynomial, and Rice's formula is applied to that. The cubic must turn
// negative somewhere, so rates and densities can: both are reported as they come out. The approximation
// suits levels within about Hs/2 of the mean surface. Beyond, use [SaddlePoint] or simulate.LineSampledUpcrossings.
//
// A point may move, and η̇ is then the rate of change that it sees. If it has a Motion, as on a ship, its relative
// motion takes the place of η: the wave to second order, less the Motion to first. See also wave.Point.Monitor.
package edgeworth

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Options sets how a sea is discretised. The zero value gives converged results.
type Options struct {
	// Directions places this many at the midpoints of equal sectors of the spreading. The paper's 8
	// put the skewness up to 11% low in shallow water. With 0 the spreading is continuous.
	Directions int
}

// Cumulants holds the second and third joint cumulants of the process whose crossings are counted, of its rate of
// change, and of other variables, at an arbitrary instant. One set serves every level.
type Cumulants struct {
	Directions int          // the most that were used; 1 in a long-crested sea, 0 for a record or a calm sea
	Doubts     warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings   []string     // the messages of Doubts

	values quadratic.Cumulants
	means  []float64 // 0 but for a variable that keeps its mean
	// kurtosis is the process's excess kurtosis. It is NaN for the elevation, whose skewness gives it well enough.
	kurtosis float64

	names []string   // of a record's variables
	sea   *seaSource // nil for a record
}

// Every set of cumulants starts with the process whose crossings are counted, and its rate of change.
// Formulas call these two η and η̇, as the paper does.
const (
	motion = iota
	velocity
)

const (
	frequencies     = 48  // gives standard cumulants to 3e-5
	mostFrequencies = 192 // for a kernel that the user wrote
	// The terms in three kernels are about 1% of a cumulant and cost the cube of the grid's size,
	// so their grid is coarser.
	traceDirections, traceComponents, traceFrequencies = 24, 128, 12
)

// NewCumulants returns the cumulants in a second-order sea, with the higher-order terms of Equations 28 and 29 kept.
// Variables may be built in, linear, a [wave.QuadraticFunc], or [wave.AtSurface]. Those not named here are computed
// each time that they are asked for. The spectrum needs an upper cut.
//
// The point's Level matters only to a variable at the surface, whose cumulants are for the height at which the
// surface meets the point. Its law at any other level is computed afresh.
func NewCumulants(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable,
) (_ *Cumulants, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	asked, err := quadratic.NewProblem(ctx, sea, point, options.Directions, variables...)
	if err != nil {
		return nil, err
	}

	problem := asked.AtLevel(point.Level)
	c := &Cumulants{
		values:   quadratic.NewCumulants(len(problem.Signals)),
		means:    make([]float64, len(problem.Signals)),
		kurtosis: math.NaN(),
		sea:      newSeaSource(ctx, problem, variables),
	}
	if problem.IsCalm() {
		return c, nil
	}

	c.Doubts, err = problem.Doubts(ctx)
	if err != nil {
		return nil, err
	}
	surface, err := problem.SurfaceDoubts(point.Level)
	if err != nil {
		return nil, err
	}
	c.Doubts.Add(surface...)

	if err := c.takeLeading(ctx, problem); err != nil {
		return nil, err
	}
	if err := c.addTraces(ctx, problem); err != nil {
		return nil, err
	}
	c.Warnings = c.Doubts.Messages()
	return c, nil
}

// takeLeading computes all of the cumulants but their terms in three kernels.
func (c *Cumulants) takeLeading(ctx context.Context, problem *quadratic.Problem) error {
	doubts, err := problem.AskedDirectionsDoubts()
	if err != nil {
		return err
	}
	c.Doubts.Add(doubts...)

	size := quadratic.Size{Frequencies: frequencies, Directions: cmp.Or(problem.Directions, traceDirections)}
	count, doubts, err := problem.ChooseFrequencies(ctx, size, mostFrequencies)
	if err != nil {
		return err
	}
	c.Doubts.Add(doubts...)

	values, directions, doubts, err := problem.Leading(ctx, problem.Signals, count, problem.Directions)
	if err != nil {
		return err
	}
	c.values = values
	c.Directions = directions
	c.Doubts.Add(doubts...)
	return nil
}

// addTraces adds the terms in three kernels. It also takes the means and the kurtosis from their grid.
func (c *Cumulants) addTraces(ctx context.Context, problem *quadratic.Problem) error {
	gridOf := func(directions int) (*quadratic.Grid, error) {
		return problem.Grid(quadratic.Size{
			Frequencies: quadratic.FrequenciesFor(traceComponents, traceFrequencies, directions),
			Directions:  directions,
			Continuous:  problem.Directions == 0,
		})
	}
	grid, err := gridOf(min(c.Directions, traceDirections))
	if err != nil { // a narrow lobe fell between the directions
		grid, err = gridOf(c.Directions)
	}
	if err != nil {
		return err
	}

	forms, err := grid.Forms(ctx, problem.Signals)
	if err != nil {
		return err
	}
	c.values.AddTraces(forms)
	for _, f := range forms {
		c.means[f.Owner] += f.Mean
	}
	if !problem.IsElevation() {
		process := quadratic.Whole(forms, quadratic.Process)
		c.kurtosis = kurtosisOf(process, c.values.Covariance(motion, motion))
	}
	return c.checkFinite()
}

func (c *Cumulants) checkFinite() error {
	for _, value := range slices.Concat(c.values.Second, c.values.Third, c.means) {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return errors.New("the cumulants overflow: check the size and units of the input")
		}
	}
	return nil
}

// Covariance returns E[xy] about the means, in the product of the variables' units (Equation 28).
func (c *Cumulants) Covariance(x, y wave.Variable) (float64, error) {
	held, places, err := c.find(c.ownLevel(), x, y)
	if err != nil {
		return 0, err
	}
	return held.values.Covariance(places[0], places[1]), nil
}

// Coskewness returns E[xyz] over the three standard deviations, the λ of Equation 30.
// It is 0 if one of the variables is constant.
func (c *Cumulants) Coskewness(x, y, z wave.Variable) (float64, error) {
	held, places, err := c.find(c.ownLevel(), x, y, z)
	if err != nil {
		return 0, err
	}
	return held.values.Standard(places[0], places[1], places[2]), nil
}

// Skewness returns λ30, that of the elevation, or of the relative motion if the point has a Motion.
func (c *Cumulants) Skewness() float64 { return c.values.Standard(motion, motion, motion) }
