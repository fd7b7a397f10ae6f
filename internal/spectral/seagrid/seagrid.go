// Package seagrid is the quadrature over frequency and direction that theory and simulation share.
package seagrid

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	firstDirections    = 32
	maxDoublings       = 4
	directionTolerance = 1e-8
	directionAccepted  = 1e-3 // kinks, such as an RAO table's, converge slowly
)

// Grid is a quadrature that has been refined until it resolves the covariance of some variables.
// Its methods are safe to call concurrently.
type Grid struct {
	Sea   wave.Sea
	Point wave.Point
	// Edges bound the frequency panels, in rad/s. For a spectrum with no upper cut they
	// run on until the tail no longer counts, which can be very far.
	Edges []float64
	// Angles is the rule over the spreading's angles, without its density. [Grid.SetAngles] changes it.
	Angles quadrature.Rule
	// Covariance is ∫∫ Re{Hp conj(Hq)} G dω dθ for the variables, in their order.
	Covariance *mat.SymDense

	systems  []wave.Sea
	bearings []bearing // one for each angle
}

// Node is a wave component with the elevation variance, in m², that it stands for.
type Node struct {
	wave.Component
	Variance float64
	bearing  int // its place among the grid's angles
}

// New validates the problem and builds the grid for one or more variables.
func New(sea wave.Sea, point wave.Point, variables ...wave.Variable) (_ *Grid, err error) {
	defer parallel.Recover(&err)
	if len(variables) == 0 {
		return nil, errors.New("no variable was named: give at least one, such as wave.W")
	}
	if err := wave.Validate(sea, point, variables...); err != nil {
		return nil, err
	}

	g := &Grid{Sea: sea, Point: point, systems: sea.Systems()}
	g.SetAngles(g.doubledAngles(0))
	low, high := spectrum.Limits(sea.Spectrum)
	breaks := quadrature.Clip(append(wave.Breaks(variables...), sea.Spectrum.Breaks()...), low, high)

	var fault error
	sum, edges, err := quadrature.Adapt(g.covarianceIntegrand(variables, &fault), breaks)
	if err == nil && sea.Spreading != nil {
		sum, err = g.refineAngles(variables, &fault, sum, edges)
	}
	if fault != nil {
		return nil, fault
	}
	if err != nil {
		return nil, explain(err, variables)
	}

	g.Edges = edges
	g.Covariance = mat.NewSymDense(len(variables), sum)
	return g, nil
}

func (g *Grid) doubledAngles(doublings int) quadrature.Rule {
	panels := 1
	if g.Sea.Spreading != nil {
		panels = len(g.Sea.Spreading.Breaks()) - 1
	}
	least := min(max(firstDirections/panels, 2), quadrature.Order) + doublings
	return Angles(g.Sea, firstDirections<<doublings, least)
}

// refineAngles doubles the directions until that changes nothing, and keeps the last rule that was enough.
func (g *Grid) refineAngles(variables []wave.Variable, fault *error, sum, edges []float64) ([]float64, error) {
	frequencies := quadrature.Legendre(quadrature.Order).On(edges...)
	share := 0.0
	for doublings := 1; doublings <= maxDoublings; doublings++ {
		coarser := g.Angles
		g.SetAngles(g.doubledAngles(doublings))
		f := g.covarianceIntegrand(variables, fault)
		finer := f.Over(frequencies)
		floats.Sub(sum, finer)
		share, _ = f.Share(sum, finer)
		sum = finer
		if share < directionTolerance {
			g.SetAngles(coarser)
			break
		}
	}
	if share > directionAccepted {
		return nil, quadrature.ErrRough
	}
	return sum, nil
}

// AppendNodes appends one node for each direction that holds energy at omega rad/s. Their variances
// add up to S(omega)·width, so a width of 1 gives densities.
func (g *Grid) AppendNodes(nodes []Node, omega, width float64) []Node {
	if len(g.systems) > 1 {
		return g.appendSystemNodes(nodes, omega, width)
	}

	variance := g.Sea.Spectrum.Density(omega) * width
	if variance == 0 {
		return nodes
	}
	c := g.Sea.Component(g.Point, omega, g.Sea.Direction)
	if g.Sea.Spreading == nil {
		return append(nodes, Node{Component: c, Variance: variance})
	}

	first := len(nodes)
	total := 0.0
	for i, angle := range g.Angles.X {
		if share := g.Angles.W[i] * g.Sea.Spreading.Density(omega, angle); share != 0 {
			nodes = g.appendNode(nodes, &c, i, share)
			total += share
		}
	}
	// Dividing by the rule's own total keeps Hs exact however coarse the rule is.
	for i := first; i < len(nodes); i++ {
		nodes[i].Variance *= variance / total
	}
	return nodes
}

// Nodes returns the whole rule, with frequency panels no wider than width rad/s.
// A spectrum with no upper cut needs a width of +Inf.
func (g *Grid) Nodes(width float64) []Node {
	var nodes []Node
	frequencies := quadrature.Legendre(quadrature.Order).On(quadrature.Subdivide(g.Edges, width)...)
	for i, omega := range frequencies.X {
		nodes = g.AppendNodes(nodes, omega, frequencies.W[i])
	}
	return nodes
}

// covarianceIntegrand fills the upper triangle of an n × n matrix, and puts the first bad value it meets in fault.
// It serves until the angles change.
func (g *Grid) covarianceIntegrand(variables []wave.Variable, fault *error) quadrature.Integrand {
	n := len(variables)
	h := make([]complex128, n)
	leaves := quadratic.NewLeaves(variables, len(g.bearings))
	var nodes []Node
	add := func(omega, width float64, sum []float64) {
		if *fault != nil {
			return
		}
		nodes = g.AppendNodes(nodes[:0], omega, width)
		if len(nodes) == 0 && g.Sea.Spectrum.Density(omega)*width > 0 {
			*fault = fmt.Errorf("the spreading is zero in every direction at %.4g rad/s, "+
				"where the spectrum has energy: make it integrate to 1", omega)
		}
		for i := range nodes {
			node := &nodes[i]
			leaves.Transfers(h, node.Component, node.bearing)
			if err := checkNode(node, variables, h); err != nil {
				*fault = err
				return
			}
			for p, hp := range h {
				for q := p; q < n; q++ {
					sum[p*n+q] += node.Variance * (real(hp)*real(h[q]) + imag(hp)*imag(h[q]))
				}
			}
		}
	}

	// The error of a covariance is judged against the two standard deviations.
	scales := func(sum []float64) []float64 {
		out := make([]float64, n*n)
		for p := range n {
			for q := range n {
				out[p*n+q] = math.Sqrt(sum[p*n+p]) * math.Sqrt(sum[q*n+q])
			}
		}
		return out
	}
	return quadrature.Integrand{Size: n * n, Add: add, Scales: scales}
}

// checkNode refuses a node whose variance is negative, or at which the variables' transfer functions h are not finite.
func checkNode(node *Node, variables []wave.Variable, h []complex128) error {
	if !(node.Variance >= 0) {
		return fmt.Errorf("the sea's energy is negative or NaN at %.4g rad/s, direction %.4g°: "+
			"check its spectrum and spreading", node.Omega, node.Direction/wave.Degrees(1))
	}
	for i, v := range variables {
		if cmplx.IsNaN(h[i]) || cmplx.IsInf(h[i]) {
			return fmt.Errorf("the transfer function of %s is %v at %.4g rad/s, direction %.4g°: "+
				"make it finite, or cut that frequency out with spectrum.Band",
				v.Name(), h[i], node.Omega, node.Direction/wave.Degrees(1))
		}
	}
	return nil
}

// explain words a failure of the integral for a user.
func explain(err error, variables []wave.Variable) error {
	var divergent quadrature.Divergent
	if errors.As(err, &divergent) {
		name := variables[int(divergent)%len(variables)].Name()
		return check.Uncut(fmt.Sprintf("the variance of %s diverges, as the spectrum has no upper cut", name))
	}
	return fmt.Errorf("cannot integrate over the sea: %w; narrow the band or smooth the transfer functions", err)
}
