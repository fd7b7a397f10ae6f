// Package transect states what a sea looks like along one straight line. The theory
// and the simulation of apparent waves both start from it.
package transect

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Component is the wave Re{A exp(i(Omega·t − K·x))}, with x along the line.
type Component struct {
	K        float64 // rad/m, not negative
	Omega    float64 // rad/s; negative for a wave that runs against the line
	Variance float64 // of the elevation, m²
}

// Transect is a sea along a line.
type Transect struct {
	grid *seagrid.Grid
}

// New validates the sea and takes its transect along heading, in rad.
func New(sea wave.Sea, heading float64) (*Transect, error) {
	if err := check.First(sea.Validate(), check.Finite("the heading", heading, "rad")); err != nil {
		return nil, err
	}
	if variance, _ := spectrum.Moment(sea.Spectrum, 0); variance < 1e-100 {
		return nil, errors.New("the sea is calm, so it has no waves: give a sea with Hs above 0")
	}
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) {
		return nil, check.Uncut("the spectrum has no upper cut, " +
			"so ever shorter ripples make the number of waves and their slope diverge")
	}

	sea.Direction -= heading
	grid, err := seagrid.New(sea, wave.Point{}, wave.Eta, wave.EtaX, wave.W)
	switch {
	case err != nil:
		return nil, err
	case grid.Covariance.At(1, 1) == 0:
		return nil, fmt.Errorf("the heading %.4g° runs along the crests, so no wave lies on the line: "+
			"give another heading or a spreading", heading/wave.Degrees(1))
	}
	return &Transect{grid}, nil
}

// LargestWavenumber returns that of the shortest wave in the sea, rad/m.
func (t *Transect) LargestWavenumber() float64 {
	return wave.Wavenumber(t.grid.Edges[len(t.grid.Edges)-1], t.grid.Sea.Depth)
}

// Components returns a rule fine enough for the covariance of points up to reach metres apart.
func (t *Transect) Components(reach float64) []Component {
	const phasePerPanel = 3 // rad; eight Gauss nodes follow this to rounding
	grid := *t.grid
	if spreading := grid.Sea.Spreading; spreading != nil {
		// The phase between two points turns with the direction too.
		breaks := spreading.Breaks()
		span := breaks[len(breaks)-1] - breaks[0]
		extra := int(0.4 * t.LargestWavenumber() * reach * span)
		if extra > len(grid.Angles.X)/2 {
			grid.SetAngles(seagrid.Angles(grid.Sea, len(grid.Angles.X)+extra, 2))
		}
	}

	slowest := wave.GroupVelocity(grid.Edges[len(grid.Edges)-1], grid.Sea.Depth)
	nodes := grid.Nodes(phasePerPanel * slowest / reach)
	components := make([]Component, len(nodes))
	for i, node := range nodes {
		components[i] = Component{
			K:        math.Abs(node.Kx),
			Omega:    math.Copysign(node.Omega, node.Kx),
			Variance: node.Variance,
		}
	}
	return components
}

// Sum returns the sum of f over the components, each weighted by its variance.
func Sum(components []Component, f func(Component) float64) float64 {
	sum := 0.0
	for _, c := range components {
		sum += c.Variance * f(c)
	}
	return sum
}

// Wavenumbers returns the mean and the standard deviation of K, weighted by variance, in rad/m.
func Wavenumbers(components []Component) (mean, stdDev float64) {
	total := Sum(components, func(Component) float64 { return 1 })
	mean = Sum(components, func(c Component) float64 { return c.K }) / total
	squares := Sum(components, func(c Component) float64 { return (c.K - mean) * (c.K - mean) })
	return mean, math.Sqrt(squares / total)
}
