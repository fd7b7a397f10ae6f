// Package quadrature builds rules of integration: composite and adaptive ones on gonum's
// Gauss-Legendre nodes, the Gauss rule of any discrete measure, and a lattice for many dimensions.
package quadrature

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// Rule is a set of ascending nodes X with weights W.
type Rule struct{ X, W []float64 }

// Legendre returns the n-point Gauss rule on [0, 1].
func Legendre(n int) Rule {
	r := Rule{X: make([]float64, n), W: make([]float64, n)}
	quad.Legendre{}.FixedLocations(r.X, r.W, 0, 1)
	if r.X[0] > r.X[n-1] {
		slices.Reverse(r.X)
		slices.Reverse(r.W)
	}
	return r
}

// Single returns the rule with one node, at x, of the given weight.
func Single(x, weight float64) Rule { return Rule{X: []float64{x}, W: []float64{weight}} }

// Add appends a node.
func (r *Rule) Add(x, weight float64) {
	r.X = append(r.X, x)
	r.W = append(r.W, weight)
}

// On repeats a rule for [0, 1] on each panel between consecutive edges.
func (r Rule) On(edges ...float64) Rule {
	size := len(r.X) * max(len(edges)-1, 0)
	out := Rule{X: make([]float64, 0, size), W: make([]float64, 0, size)}
	for i := 1; i < len(edges); i++ {
		width := edges[i] - edges[i-1]
		for j, x := range r.X {
			out.Add(edges[i-1]+width*x, width*r.W[j])
		}
	}
	return out
}

// Integrate returns the weighted sum of f over the nodes.
func (r Rule) Integrate(f func(float64) float64) float64 {
	sum := 0.0
	for i, x := range r.X {
		sum += r.W[i] * f(x)
	}
	return sum
}

// Shared divides about n Gauss nodes between the panels, by their widths. No panel gets fewer than least.
func Shared(edges []float64, n, least int) Rule {
	var out Rule
	span := edges[len(edges)-1] - edges[0]
	for i := 1; i < len(edges); i++ {
		order := max(least, int(math.Round(float64(n)*(edges[i]-edges[i-1])/span)))
		panel := Legendre(order).On(edges[i-1], edges[i])
		out.X = append(out.X, panel.X...)
		out.W = append(out.W, panel.W...)
	}
	return out
}

// Subdivide cuts each panel between finite edges into equal parts no wider than width.
func Subdivide(edges []float64, width float64) []float64 {
	out := []float64{edges[0]}
	for i := 1; i < len(edges); i++ {
		parts := math.Ceil((edges[i] - edges[i-1]) / width)
		for j := 1.0; j < parts; j++ {
			out = append(out, edges[i-1]+(edges[i]-edges[i-1])*j/parts)
		}
		out = append(out, edges[i])
	}
	return out
}

// Clip returns low, the edges strictly between low and high in ascending order, and high.
func Clip(edges []float64, low, high float64) []float64 {
	out := []float64{low, high}
	for _, edge := range edges {
		if edge > low && edge < high {
			out = append(out, edge)
		}
	}
	slices.Sort(out)
	return slices.Compact(out)
}
