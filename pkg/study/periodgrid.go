package study

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// periodStep is the ratio of neighbouring periods, less 1, where a grid has to interpolate. A JONSWAP
// peak is 7% wide, so a cubic through such steps is good to about 1e-5.
const periodStep = 0.005

// periodGrid is the periods at which a response is computed, and how the response in each sea follows from them.
type periodGrid struct {
	nodes    []float64 // s, ascending
	stencils []stencil // for each sea
}

// stencil holds the weights of up to four neighbouring nodes.
type stencil struct {
	first, count int
	weights      [4]float64
}

// newPeriodGrid takes the seas' own periods as nodes, unless an even grid over them has fewer.
// A period of 0 marks a calm sea, whose response is 0.
func newPeriodGrid(periods []float64) periodGrid {
	index := map[float64]int{}
	for _, period := range periods {
		if period > 0 {
			index[period] = 0
		}
	}
	grid := periodGrid{nodes: slices.Sorted(maps.Keys(index)), stencils: make([]stencil, len(periods))}
	if len(grid.nodes) == 0 {
		// Calm seas need no node, but a sweep needs a sea. Any period will do.
		grid.nodes = []float64{10}
		return grid
	}

	shortest := grid.nodes[0]
	longest := grid.nodes[len(grid.nodes)-1]
	even := max(4, int(math.Log(longest/shortest)/periodStep)+2)
	if even < len(grid.nodes) {
		grid.nodes = floats.LogSpan(make([]float64, even), shortest, longest)
		step := math.Log(longest/shortest) / float64(even-1)
		for i, period := range periods {
			if period > 0 {
				grid.stencils[i] = cubicStencil(math.Log(period/shortest)/step, even)
			}
		}
		return grid
	}

	for node, period := range grid.nodes {
		index[period] = node
	}
	for i, period := range periods {
		if period > 0 {
			grid.stencils[i] = stencil{first: index[period], count: 1, weights: [4]float64{1}}
		}
	}
	return grid
}

// cubicStencil gives Lagrange's weights at a position counted in steps from the first of some evenly spaced nodes.
func cubicStencil(position float64, nodes int) stencil {
	first := min(max(int(position)-1, 0), nodes-4)
	x := position - float64(first)
	return stencil{first: first, count: 4, weights: [4]float64{
		-(x - 1) * (x - 2) * (x - 3) / 6,
		x * (x - 2) * (x - 3) / 2,
		-x * (x - 1) * (x - 3) / 2,
		x * (x - 1) * (x - 2) / 6,
	}}
}

// spread returns, for each sea, a quantity that is known at the nodes and cannot be negative.
func (g periodGrid) spread(atNode func(node int) float64) []float64 {
	known := make([]float64, len(g.nodes))
	for node := range known {
		known[node] = atNode(node)
	}
	values := make([]float64, len(g.stencils))
	for i, s := range g.stencils {
		for k := range s.count {
			values[i] += s.weights[k] * known[s.first+k]
		}
		values[i] = max(values[i], 0)
	}
	return values
}
