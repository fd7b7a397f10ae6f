package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// logGrid is the periods or heights at which something costly is computed, and how its value in each of
// many seas follows from them.
type logGrid struct {
	nodes    []float64 // ascending
	stencils []stencil // for each sea
}

// stencil holds the weights of up to four neighbouring nodes.
type stencil struct {
	first, count int
	weights      [4]float64
}

// newLogGrid takes the seas' own values as nodes, unless a grid that is even in their logarithm has fewer.
// Step is that grid's widest. A value of 0 marks a sea that needs no node.
func newLogGrid(values []float64, step float64) logGrid {
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	distinct = slices.DeleteFunc(distinct, func(value float64) bool { return value == 0 })
	grid := logGrid{nodes: distinct, stencils: make([]stencil, len(values))}
	if len(distinct) == 0 {
		return grid
	}

	least, most := distinct[0], distinct[len(distinct)-1]
	span := math.Log(most / least)
	count := max(4, int(span/step)+2)
	stencilAt := func(value float64) stencil {
		node, _ := slices.BinarySearch(distinct, value)
		return stencil{first: node, count: 1, weights: [4]float64{1}}
	}
	if count < len(distinct) {
		grid.nodes = floats.LogSpan(make([]float64, count), least, most)
		grid.nodes[count-1] = most // and not a rounding error beyond it
		stencilAt = func(value float64) stencil {
			return cubicStencil(math.Log(value/least)/span*float64(count-1), count)
		}
	}

	for i, value := range values {
		if value > 0 {
			grid.stencils[i] = stencilAt(value)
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

// interpolate returns, for each sea, a quantity that is computed only at the nodes.
func (g logGrid) interpolate(at func(node float64) (float64, error)) ([]float64, error) {
	known := make([]float64, len(g.nodes))
	for i, node := range g.nodes {
		var err error
		known[i], err = at(node)
		if err != nil {
			return nil, err
		}
	}

	values := make([]float64, len(g.stencils))
	for i, s := range g.stencils {
		values[i] = floats.Dot(s.weights[:s.count], known[s.first:][:s.count])
	}
	return values, nil
}
