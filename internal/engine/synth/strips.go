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
	encounter [3]float64 // rad/s
	// amplitudes[v][node] is the transfer function of variable v, times the standard deviation that the strip's
	// elevation would have if its density were that of the node throughout.
	amplitudes [][3]complex128
}

// line returns the encounter frequency as mean + slope·x for x in [−1, 1], by least squares.
func (s *strip) line() (mean, slope float64) {
	for i, omega := range s.encounter {
		mean += gaussWeights[i] * omega
	}
	return mean, (s.encounter[2] - s.encounter[0]) / (2 * gaussNodes[2])
}

// setNode fills in Gauss node j.
func (s *strip) setNode(j int, node seagrid.Node, variables []wave.Variable) error {
	s.encounter[j] = node.Encounter
	stdDev := math.Sqrt(node.Variance)
	for v, variable := range variables {
		amplitude := scale(variable.Transfer(node.Component), stdDev)
		if cmplx.IsNaN(amplitude) || cmplx.IsInf(amplitude) {
			return fmt.Errorf("the spectrum of %s is not finite at %.4g rad/s: "+
				"mend the sea or the transfer function, or cut that frequency out with spectrum.Band",
				variable.Name(), node.Omega)
		}
		s.amplitudes[v][j] = amplitude
	}
	return nil
}

// strips covers the whole of a sea.
type strips struct {
	all       []strip
	variables int
	highest   float64 // the largest |encounter frequency|, rad/s
}

func newStrips(ctx context.Context, g *seagrid.Grid, variables []wave.Variable) (*strips, error) {
	out := &strips{variables: len(variables)}
	edges := stripEdges(g)
	var nodes [3][]seagrid.Node
	for i := 1; i < len(edges); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}

		width := edges[i] - edges[i-1]
		var waves [3]wave.Component
		for j, x := range gaussNodes {
			omega := edges[i-1] + width*(1+x)/2
			waves[j] = g.Sea.Component(g.Point, omega, 0)
			nodes[j] = g.AppendNodes(nodes[j][:0], omega, width)
		}
		if err := out.addBand(g, waves, nodes, variables); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// stripEdges divides the grid's panels into bands of frequency. The fewer directions there are, the more bands.
func stripEdges(g *seagrid.Grid) []float64 {
	const (
		wantedStrips = 16_000
		fewestBands  = 192
		mostBands    = 1024
		mostPerPanel = 16
	)
	panels := len(g.Edges) - 1
	bands := min(max(wantedStrips/len(g.Angles.X), fewestBands), mostBands)
	widest := (g.Edges[panels] - g.Edges[0]) / float64(bands)

	// A narrow panel marks fine detail, so it too is divided into so many bands.
	perPanel := float64(min(max(bands/panels, 1), mostPerPanel))

	edges := []float64{g.Edges[0]}
	for i := range panels {
		panel := g.Edges[i : i+2]
		width := min(widest, (panel[1]-panel[0])/(perPanel-0.5)) // the half keeps rounding from adding a band
		edges = append(edges, quadrature.Subdivide(panel, width)[1:]...)
	}
	return edges
}

// addBand adds a strip for each direction that has energy in one band of frequencies. For each Gauss node it takes
// a wave of that frequency, and the grid's nodes there, which leave out the directions that have no energy.
func (s *strips) addBand(
	g *seagrid.Grid, waves [3]wave.Component, nodes [3][]seagrid.Node, variables []wave.Variable,
) error {
	storage := make([][3]complex128, len(g.Angles.X)*len(variables))
	for q, angle := range g.Angles.X {
		direction := g.Sea.Direction + angle
		next := strip{amplitudes: storage[q*len(variables):][:len(variables)]}

		hasEnergy := false
		for j := range nodes {
			if len(nodes[j]) == 0 || nodes[j][0].Direction != direction {
				next.encounter[j] = waves[j].Turned(direction).Encounter
				continue
			}
			if err := next.setNode(j, nodes[j][0], variables); err != nil {
				return err
			}
			nodes[j] = nodes[j][1:]
			hasEnergy = true
		}

		if hasEnergy {
			mean, slope := next.line()
			s.highest = max(s.highest, math.Abs(mean)+math.Abs(slope))
			s.all = append(s.all, next)
		}
	}
	return nil
}

// scale multiplies by a real number, in half the operations of a complex product.
func scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }
