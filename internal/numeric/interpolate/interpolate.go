// Package interpolate gives the weights of interpolation on a grid. Gonum's interpolators give
// only values, of one real function of one variable.
package interpolate

import (
	"sort"

	"gonum.org/v1/gonum/floats"
)

// Bracket returns the neighbours of x in an ascending grid, and the weight of the upper one. Outside the grid both
// are its end.
func Bracket(grid []float64, x float64) (below, above int, share float64) {
	above = sort.SearchFloat64s(grid, x)
	if above == 0 || above == len(grid) {
		nearest := min(above, len(grid)-1)
		return nearest, nearest, 0
	}
	return above - 1, above, (x - grid[above-1]) / (grid[above] - grid[above-1])
}

// Lagrange returns the weight of node i in the value at x of the polynomial through the nodes.
func Lagrange(nodes []float64, i int, x float64) float64 {
	weight := 1.0
	for j, node := range nodes {
		if j != i {
			weight *= (x - node) / (nodes[i] - node)
		}
	}
	return weight
}

// Bicubic interpolates z[i][j] at (x, y) through the sixteen nearest nodes.
func Bicubic(xs, ys []float64, z [][]float64, x, y float64) float64 {
	firstX, onX := cubicWeights(xs, x)
	firstY, onY := cubicWeights(ys, y)
	sum := 0.0
	for i, weight := range onX {
		sum += weight * floats.Dot(z[firstX+i][firstY:firstY+4], onY[:])
	}
	return sum
}

// cubicWeights returns Lagrange's weights on four nodes round x, and the index of the first.
func cubicWeights(nodes []float64, x float64) (first int, weights [4]float64) {
	first = min(max(sort.SearchFloat64s(nodes, x)-2, 0), len(nodes)-4)
	near := nodes[first : first+4]
	for i := range weights {
		weights[i] = Lagrange(near, i, x)
	}
	return first, weights
}
