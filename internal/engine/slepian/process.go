// Package slepian draws short Gaussian records that pass through a crossing.
//
// The values of a record are a Gaussian vector L·z, where z is independent normal sources and L is a pivoted Cholesky
// factor of the values' covariance. The first two pivots are the relative motion and velocity at time 0. So setting
// z₀ to the level and z₁ to a Rayleigh variable conditions the whole record on a crossing.
//
// A band-limited record has few degrees of freedom, so L is narrow, and the cost of a record does not depend on how
// many wave components describe the sea.
//
//	process, err := slepian.New(sea, point, wave.EtaX)
//	times, err := process.Times(before, after, process.Step())
//	factor, err := process.Factor(ctx, times)
//	factor.Draw(sources, stream, threshold, 1)
//	slope := factor.Value(sources, slepian.Others, instant)
package slepian

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The numbers of the variables in a process.
const (
	Motion   = iota // the relative motion
	Velocity        // the relative velocity
	Others          // the first of those given to New
)

// Process is the relative motion and velocity at a point, with other variables.
type Process struct {
	MotionStdDev   float64 // m
	VelocityStdDev float64 // m/s

	grid      *seagrid.Grid
	variables []wave.Variable
	highest   float64 // encounter frequency, rad/s
}

// New checks the problem, and returns its process.
func New(sea wave.Sea, point wave.Point, others ...wave.Variable) (*Process, error) {
	if err := sea.Validate(); err != nil {
		return nil, err
	}
	_, high := spectrum.Limits(sea.Spectrum)
	if math.IsInf(high, 1) {
		return nil, check.Uncut("conditional records need a spectrum with an upper cut")
	}

	variables := append([]wave.Variable{point.RelativeMotion(), point.RelativeVelocity()}, others...)
	grid, err := seagrid.New(sea, point, variables...)
	if err != nil {
		return nil, err
	}
	p := &Process{
		MotionStdDev:   math.Sqrt(grid.Covariance.At(Motion, Motion)),
		VelocityStdDev: math.Sqrt(grid.Covariance.At(Velocity, Velocity)),
		grid:           grid,
		variables:      variables,
	}
	if p.MotionStdDev == 0 || p.VelocityStdDev == 0 {
		return nil, errors.New("the sea is calm at the point, so there is no crossing to start from: " +
			"give a sea with Hs above 0")
	}

	for _, node := range grid.Nodes(math.Inf(1)) {
		p.highest = max(p.highest, math.Abs(node.Encounter))
	}
	return p, nil
}

// Period returns the mean period of the relative motion, s.
func (p *Process) Period() float64 { return 2 * math.Pi * p.MotionStdDev / p.VelocityStdDev }

// Step returns a time step in s with six samples to the shortest period met, and at least 16 to the mean period.
func (p *Process) Step() float64 { return min(2*math.Pi/p.highest/6, p.Period()/16) }

// Times are the instants from Before steps before the crossing to After steps after it.
type Times struct {
	Step          float64 // s
	Before, After int
}

// Len returns the number of instants.
func (t Times) Len() int { return t.Before + t.After + 1 }

const (
	mostOperations = 1e11 // in the factorisation: about a minute
	remedy         = "give a shorter duration, a longer step or a narrower band"
)

// Times returns the instants that cover from before to after seconds round the crossing.
// It refuses a record that is too long to factor.
func (p *Process) Times(before, after, step float64) (Times, error) {
	// The margin keeps rounding from adding a step.
	steps := func(span float64) float64 { return math.Ceil(span / step * (1 - 1e-12)) }
	variables := float64(len(p.variables))
	values := (steps(before) + steps(after) + 1) * variables

	// By the sampling theorem, a record needs about two sources for each of its shortest periods.
	sources := p.highest*(before+after)/math.Pi + 10

	request := fmt.Sprintf("a conditional record of %.4g s in steps of %.3g s", before+after, step)
	if err := check.Memory(request, 8*values*(sources+2*variables), remedy); err != nil {
		return Times{}, err
	}
	operations := values * sources * sources
	if operations > mostOperations {
		return Times{}, fmt.Errorf("%s would take %.2g operations to set up and the limit is %.0g: "+
			"%s, or simulate long records", request, operations, mostOperations, remedy)
	}
	return Times{Step: step, Before: int(steps(before)), After: int(steps(after))}, nil
}
