package study

import (
	"fmt"

	"github.com/upcross/upcross/pkg/wave"
)

// The steps of a basis that has to interpolate, in the logarithm of the period or the height.
const (
	// A JONSWAP peak is 7% wide, so a cubic through such steps is good to about 1e-5.
	finePeriodStep = 0.005
	fineHeightStep = 0.02

	// A shape that depends on both takes the product of two grids, so each is coarser.
	coarsePeriodStep = 0.02
	coarseHeightStep = 0.12
	// mostExactSeas is about as many seas as such a product has.
	mostExactSeas = 3000
)

// basis is a few seas from which many sea states are made up. A covariance of linear variables in any state
// is a weighted sum of that covariance in these seas. So thirty years of hourly states cost little more than
// a scatter diagram. Second-order statistics are no such sum.
type basis struct {
	// seas have an Hs of 1 m if the family's shape allows. The swells, if any, come last as one sea.
	seas []wave.Sea

	// terms lists each state's terms in turn, without the swells. Those of state i end at ends[i].
	terms  []term
	ends   []int
	swells bool
}

// term is the weight that one of a basis's seas has in a state. An interpolating weight may be negative.
type term struct {
	sea    int32
	weight float64
}

// scalesWithHs tells whether two states of one peak period differ only by a factor on the waves' heights.
func (s *seas) scalesWithHs() bool {
	return s.hasStates() && !s.family.shapedByHs && len(s.swells) == 0
}

// basis returns the basis of a file of sea states. It is exact for up to some hundreds of different periods.
func (s *seas) basis() (*basis, error) {
	b := &basis{swells: len(s.swells) > 0}
	index := map[heightAndPeak]int32{}
	var nodes []heightAndPeak

	eachNode := s.nodesOfStates()
	for i, cell := range s.file.states.Cells {
		eachNode(i, func(node heightAndPeak, weight float64) {
			sea, known := index[node]
			if !known {
				sea = int32(len(nodes))
				index[node] = sea
				nodes = append(nodes, node)
			}
			// What is interpolated is the covariance over Hs².
			scale := cell.Hs / node.hs
			b.terms = append(b.terms, term{sea, weight * scale * scale})
		})
		b.ends = append(b.ends, len(b.terms))
	}

	if len(nodes) == 0 {
		// Calm states need no sea, but the theories need one. Any will do.
		nodes = append(nodes, heightAndPeak{1, anyPeriod})
	}
	for _, node := range nodes {
		sea := s.ofFamily(node.hs, node.tp)
		if err := sea.Spectrum.Validate(); err != nil {
			return nil, fmt.Errorf("in the seas of %s: %w", s.family.describe(node), err)
		}
		b.seas = append(b.seas, sea)
	}
	if b.swells {
		swells := s.swellSeas(b.seas[0].Depth)
		b.seas = append(b.seas, wave.Superpose(swells[0], swells[1:]...))
	}

	// These show a fault in what all the seas share.
	if err := b.seas[0].Validate(); err != nil {
		return nil, err
	}
	return b, b.seas[len(b.seas)-1].Validate()
}

// nodesOfStates returns the function that visits the seas between which state i is interpolated.
// A calm state has none.
func (s *seas) nodesOfStates() func(i int, visit func(node heightAndPeak, weight float64)) {
	// The shape is given by these two. One that it does not depend on is the same in every state.
	cells := s.file.states.Cells
	heights := make([]float64, len(cells))
	periods := make([]float64, len(cells))
	distinct := map[heightAndPeak]bool{}
	for i, cell := range cells {
		if cell.Hs > 0 {
			shape := s.family.shapeOf(heightAndPeak{cell.Hs, s.peaks[i]})
			heights[i], periods[i] = shape.hs, shape.tp
			if len(distinct) <= mostExactSeas {
				distinct[shape] = true
			}
		}
	}

	heightStep, periodStep := fineHeightStep, finePeriodStep
	if s.family.shapedByHs && s.family.takesPeriod {
		if len(distinct) <= mostExactSeas {
			return func(i int, visit func(heightAndPeak, float64)) {
				if heights[i] > 0 {
					visit(heightAndPeak{heights[i], periods[i]}, 1)
				}
			}
		}
		heightStep, periodStep = coarseHeightStep, coarsePeriodStep
	}

	byHeight := newLogGrid(heights, heightStep)
	byPeriod := newLogGrid(periods, periodStep)
	return func(i int, visit func(heightAndPeak, float64)) {
		h, p := byHeight.stencils[i], byPeriod.stencils[i]
		for j := range h.count {
			for k := range p.count {
				node := heightAndPeak{byHeight.nodes[h.first+j], byPeriod.nodes[p.first+k]}
				visit(node, h.weights[j]*p.weights[k])
			}
		}
	}
}

// combine returns a covariance in each state, given it in each of the basis's seas.
func (b *basis) combine(inSeas []float64) []float64 {
	inStates := make([]float64, len(b.ends))
	start := 0
	for i, end := range b.ends {
		if b.swells {
			inStates[i] = inSeas[len(inSeas)-1]
		}
		for _, t := range b.terms[start:end] {
			inStates[i] += t.weight * inSeas[t.sea]
		}
		start = end
	}
	return inStates
}
