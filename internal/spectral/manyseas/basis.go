package manyseas

import (
	"sort"

	"github.com/upcross/upcross/internal/numeric/interpolate"
	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// basis is the piecewise polynomials through the Gauss nodes of some panels. A function known only at
// those nodes can then be integrated against any weight, wherever that weight's own kinks and jumps fall.
type basis struct {
	quadrature.Rule
	edges []float64
	unit  quadrature.Rule
}

func newBasis(edges []float64, order int) basis {
	unit := quadrature.Legendre(order)
	return basis{Rule: unit.On(edges...), edges: edges, unit: unit}
}

// share calls add with each node of x's panel and the weight that it has in the value at x.
func (b basis) share(x float64, add func(node int, weight float64)) {
	panel := min(max(sort.SearchFloat64s(b.edges, x), 1), len(b.edges)-1) - 1
	u := (x - b.edges[panel]) / (b.edges[panel+1] - b.edges[panel])
	for i := range b.unit.X {
		add(panel*len(b.unit.X)+i, interpolate.Lagrange(b.unit.X, i, u))
	}
}

// project visits terms (x, weight, node) whose sum Σ weight·density(x)·f(node) is the integral of
// density·f, for any density that is smooth between the ascending breaks and 0 outside them.
func (b basis) project(breaks []float64, visit func(x, weight float64, node int)) {
	order, first, last := len(b.unit.X), breaks[0], breaks[len(breaks)-1]
	firstPanel := max(sort.SearchFloat64s(b.edges, first), 1) - 1
	for panel := firstPanel; panel+1 < len(b.edges) && b.edges[panel] < last; panel++ {
		start, end := b.edges[panel], b.edges[panel+1]
		for from := max(start, first); from < min(end, last); {
			for breaks[0] <= from {
				breaks = breaks[1:]
			}
			to := min(end, breaks[0])
			for i, u := range b.unit.X {
				x, weight := from+u*(to-from), b.unit.W[i]*(to-from)
				if from == start && to == end {
					visit(x, weight, panel*order+i)
				} else {
					b.share(x, func(node int, part float64) { visit(x, weight*part, node) })
				}
			}
			from = to
		}
	}
}
