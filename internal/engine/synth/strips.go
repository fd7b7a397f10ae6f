package synth

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/wave"
)

// The three-point Gauss rule on [−1, 1], with weights that add up to 1.
var (
	gaussNodes   = [3]float64{-math.Sqrt(0.6), 0, math.Sqrt(0.6)}
	gaussWeights = [3]float64{5.0 / 18, 8.0 / 18, 5.0 / 18}
)

// strip is a narrow band of frequencies in one direction, known at its three Gauss nodes. Interpolating
// within strips fills any number of bins from a fixed number of calls to the transfer functions.
type strip struct {
	encounter [3]float64
	// amplitudes[v][node] is the transfer function times the root of the variance that the whole strip would have at that node's density.
	amplitudes [][3]complex128
}

// line returns the encounter frequency as mean + slope·x for x in [−1, 1], by least squares.
func (s *strip) line() (mean, slope float64) {
	for i, omega := range s.encounter {
		mean += gaussWeights[i] * omega
	}
	return mean, (s.encounter[2] - s.encounter[0]) / (2 * gaussNodes[2])
}

type strips struct {
	all       []strip
	variables int
	highest   float64 // the largest |encounter frequency|, rad/s
}

// stripEdges divides the grid's panels, more finely the fewer directions there are.
func stripEdges(g *seagrid.Grid) []float64 {
	const budget, fewest, most, mostInPanel = 16_000, 192, 1024, 16
	count := min(max(budget/len(g.Angles.X), fewest), most)
	widest := (g.Edges[len(g.Edges)-1] - g.Edges[0]) / float64(count)
	inPanel := float64(min(max(count/(len(g.Edges)-1), 1), mostInPanel))
	edges := []float64{g.Edges[0]}
	for i := 1; i < len(g.Edges); i++ {
		width := min(widest, (g.Edges[i]-g.Edges[i-1])/(inPanel-0.5))
		edges = append(edges, quadrature.Subdivide(g.Edges[i-1:i+1], width)[1:]...)
	}
	return edges
}

func newStrips(ctx context.Context, g *seagrid.Grid, variables []wave.Variable) (*strips, error) {
	out := &strips{variables: len(variables)}
	edges := stripEdges(g)
	var nodes [3][]seagrid.Node
	for i := 1; i < len(edges); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var waves [3]wave.Component
		for j, x := range gaussNodes {
			width := edges[i] - edges[i-1]
			omega := edges[i-1] + width*(1+x)/2
			waves[j], nodes[j] = g.Sea.Component(g.Point, omega, 0), g.AppendNodes(nodes[j][:0], omega, width)
		}
		if err := out.addBand(g, waves, nodes, variables); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// addBand adds a strip for each direction with energy. The lists of nodes lack the directions that have none.
func (out *strips) addBand(g *seagrid.Grid, waves [3]wave.Component, nodes [3][]seagrid.Node, variables []wave.Variable) error {
	storage := make([][3]complex128, len(g.Angles.X)*len(variables))
	for q, angle := range g.Angles.X {
		s, empty := strip{amplitudes: storage[q*len(variables):][:len(variables)]}, true
		for j := range nodes {
			if direction := g.Sea.Direction + angle; len(nodes[j]) == 0 || nodes[j][0].Direction != direction {
				s.encounter[j] = waves[j].Turned(direction).Encounter
				continue
			}
			if err := s.setNode(j, nodes[j][0], variables); err != nil {
				return err
			}
			nodes[j], empty = nodes[j][1:], false
		}
		if !empty {
			mean, slope := s.line()
			out.all, out.highest = append(out.all, s), max(out.highest, math.Abs(mean)+math.Abs(slope))
		}
	}
	return nil
}

func (s *strip) setNode(j int, node seagrid.Node, variables []wave.Variable) error {
	s.encounter[j] = node.Encounter
	root := math.Sqrt(node.Variance)
	for v, variable := range variables {
		a := scale(variable.Transfer(node.Component), root)
		if cmplx.IsNaN(a) || cmplx.IsInf(a) {
			return fmt.Errorf("the spectrum of %s is not finite at %.4g rad/s: mend the sea or the transfer function, or cut that frequency out with spectrum.Band",
				variable.Name(), node.Omega)
		}
		s.amplitudes[v][j] = a
	}
	return nil
}

func scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }
