// Package edgeworth approximates the statistics of crossings in a second-order sea from its
// cumulants up to the third (Hascoët 2022).
//
// The joint density of the elevation η, its rate of change η̇ and other variables is taken as a
// Gaussian one times a cubic polynomial, and Rice's formula is applied to that. The cubic must turn
// negative somewhere, so rates and densities can: both are reported as they come out. The approximation
// suits levels within about Hs/2 of the mean surface. Beyond, use [SaddlePoint] or simulate.LineSampledUpcrossings.
//
// A point may move, and η̇ is then the rate of change that it sees. It may not have a Motion.
package edgeworth

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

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

// Cumulants holds the second and third joint cumulants of [wave.Eta], [wave.EtaT] and other
// variables at an arbitrary instant. One set serves every level.
type Cumulants struct {
	Directions int          // the most that were used; 1 in a long-crested sea, 0 for a record or a calm sea
	Doubts     warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings   []string     // the messages of Doubts

	depth  float64 // m; wave.Deep for a record
	names  []string
	values quadratic.Cumulants
	// extend computes the cumulants of other variables. It is nil for a record.
	extend func(variables []wave.Variable) (*Cumulants, error)
}

// The places of η and η̇ in every set of cumulants.
const (
	elevation = iota
	velocity
)

const (
	frequencies = 48 // gives standard cumulants to 3e-5
	// The terms in three kernels are about 1% of a cumulant and cost the cube of the grid's size, so their grid is coarser.
	traceDirections, traceComponents, traceFrequencies = 24, 128, 12
)

// NewCumulants returns the cumulants in a second-order sea, with the higher-order terms of Equations 28
// and 29 kept. The point's Level plays no part. Variables must be [wave.Kinematic]; those not named
// here are computed each time that they are asked for. The spectrum needs an upper cut.
func NewCumulants(ctx context.Context, sea wave.Sea, point wave.Point, options Options, variables ...wave.Variable) (_ *Cumulants, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	asked, err := quadratic.Validate(sea, point, options.Directions, variables...)
	if err != nil {
		return nil, err
	}
	nonlinearity, err := sea.Nonlinearity()
	if err != nil {
		return nil, err
	}
	c := &Cumulants{depth: sea.Depth, extend: func(variables []wave.Variable) (*Cumulants, error) {
		return NewCumulants(context.WithoutCancel(ctx), sea, point, options, variables...)
	}}
	var kinematics []wave.Kinematic
	for _, k := range append([]wave.Kinematic{wave.Eta, wave.EtaT}, asked...) {
		if !slices.Contains(kinematics, k) {
			kinematics, c.names = append(kinematics, k), append(c.names, k.Name())
		}
	}
	if nonlinearity.Steepness == 0 {
		c.values = quadratic.NewCumulants(len(kinematics))
		return c, nil
	}
	if c.values, c.Directions, c.Doubts, err = quadratic.Leading(ctx, sea, point, kinematics, frequencies, options.Directions); err != nil {
		return nil, err
	}
	c.Doubts = append(nonlinearity.Doubts(), c.Doubts...)
	cut, err := quadratic.CutDoubts(ctx, sea, point, kinematics)
	if err != nil {
		return nil, err
	}
	c.Doubts.Add(cut...)
	c.Warnings = c.Doubts.Messages()
	if err := c.addTraces(ctx, sea, point, kinematics); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Cumulants) addTraces(ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Kinematic) error {
	on := func(directions int) (*quadratic.Grid, error) {
		return quadratic.NewGaussGrid(sea, point, quadratic.FrequenciesFor(traceComponents, traceFrequencies, directions), directions)
	}
	grid, err := on(min(c.Directions, traceDirections))
	if err != nil { // a narrow lobe fell between the directions
		if grid, err = on(c.Directions); err != nil {
			return err
		}
	}
	forms, err := grid.Forms(ctx, variables)
	if err != nil {
		return err
	}
	c.values.AddTraces(forms)
	return c.checkFinite()
}

func (c *Cumulants) checkFinite() error {
	for _, value := range slices.Concat(c.values.Second, c.values.Third) {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return errors.New("the cumulants overflow: check the size and units of the input")
		}
	}
	return nil
}

// find returns cumulants that hold the variables, which may be c, and their places there.
func (c *Cumulants) find(variables ...wave.Variable) (*Cumulants, []int, error) {
	places := make([]int, len(variables))
	for i, v := range variables {
		if v == nil {
			return nil, nil, errors.New("a variable is nil: give one such as wave.W")
		}
		_, kinematic := v.(wave.Kinematic)
		places[i] = slices.Index(c.names, v.Name())
		switch {
		case c.extend != nil && (places[i] < 0 || !kinematic):
			more, err := c.extend(variables)
			if err != nil {
				return nil, nil, err
			}
			return more.find(variables...)
		case places[i] < 0:
			return nil, nil, fmt.Errorf("the record holds %s and not %s: give FromRecord a Channel of it", strings.Join(c.names, ", "), v.Name())
		}
	}
	return c, places, nil
}

// Covariance returns E[xy], in the product of the variables' units (Equation 28).
func (c *Cumulants) Covariance(x, y wave.Variable) (float64, error) {
	held, at, err := c.find(x, y)
	if err != nil {
		return 0, err
	}
	return held.values.Covariance(at[0], at[1]), nil
}

// Coskewness returns E[xyz] over the three standard deviations, the λ of Equation 30.
// It is 0 if one of the variables is constant.
func (c *Cumulants) Coskewness(x, y, z wave.Variable) (float64, error) {
	held, at, err := c.find(x, y, z)
	if err != nil {
		return 0, err
	}
	return held.values.Standard(at[0], at[1], at[2]), nil
}

// Skewness returns that of the elevation, λ30.
func (c *Cumulants) Skewness() float64 { return c.values.Standard(elevation, elevation, elevation) }
