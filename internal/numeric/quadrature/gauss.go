package quadrature

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Gauss is the Gauss rule of a discrete measure: n nodes that give the same sum as all
// of the measure's points do, for every polynomial of a degree below 2n.
type Gauss struct {
	Rule
	// Amplitudes are the square roots of the weights, of either sign.
	Amplitudes []float64

	polynomials [][]float64 // the orthonormal ones at the measure's points, times the roots of the points' weights
	vectors     mat.Dense   // the eigenvectors of their Jacobi matrix, as columns
}

// stableNodes is the most nodes for which the three-term recurrence keeps the polynomials orthogonal by itself.
const stableNodes = 4

// NewGauss returns the rule of a measure on x ≥ 0, whose points may be in any order (Golub and Welsch 1969).
// It has the given number of nodes, or fewer if the measure has fewer distinct points.
func NewGauss(measure Rule, nodes int) *Gauss {
	polynomials, jacobi := lanczos(measure, nodes)
	g := &Gauss{polynomials: polynomials}

	var eigen mat.EigenSym
	eigen.Factorize(jacobi, true)
	eigen.VectorsTo(&g.vectors)
	g.X = eigen.Values(nil)

	total := floats.Sum(measure.W)
	for _, v := range g.vectors.RawRowView(0) {
		g.W = append(g.W, total*v*v)
		g.Amplitudes = append(g.Amplitudes, math.Sqrt(total)*v)
	}
	return g
}

// lanczos returns up to most orthonormal polynomials and their Jacobi matrix, by the recurrence
//
//	β[k]·p[k+1] = (x − α[k])·p[k] − β[k−1]·p[k−1].
func lanczos(measure Rule, most int) ([][]float64, mat.Symmetric) {
	total := floats.Sum(measure.W)
	current := make([]float64, len(measure.W))
	for i, weight := range measure.W {
		current[i] = math.Sqrt(weight / total)
	}

	polynomials := [][]float64{current}
	jacobi := mat.NewSymDense(most, nil)
	for k := range most {
		next := floats.MulTo(make([]float64, len(current)), measure.X, current)
		alpha := floats.Dot(next, current)
		jacobi.SetSym(k, k, alpha)
		if k+1 == most {
			break
		}

		floats.AddScaled(next, -alpha, current)
		if k > 0 {
			floats.AddScaled(next, -jacobi.At(k-1, k), polynomials[k-1])
		}
		if most > stableNodes {
			for _, earlier := range polynomials {
				floats.AddScaled(next, -floats.Dot(next, earlier), earlier)
			}
		}

		beta := floats.Norm(next, 2)
		if beta <= 1e-12*alpha {
			break // there are no more distinct points
		}
		jacobi.SetSym(k, k+1, beta)
		floats.Scale(1/beta, next)
		polynomials = append(polynomials, next)
		current = next
	}
	return polynomials, jacobi.SliceSym(0, len(polynomials))
}

// Project moves another set of amplitudes from the measure's points to the nodes, keeping their products with the
// measure's own. It also returns the sum of the squares that the nodes cannot carry. The argument is overwritten.
func (g *Gauss) Project(amplitudes []float64) (atNodes []float64, leftover float64) {
	coefficients := make([]float64, len(g.polynomials))
	for i, polynomial := range g.polynomials {
		coefficients[i] = floats.Dot(amplitudes, polynomial)
		floats.AddScaled(amplitudes, -coefficients[i], polynomial)
	}

	atNodes = make([]float64, len(g.X))
	for j := range atNodes {
		atNodes[j] = floats.Dot(mat.Col(nil, j, &g.vectors), coefficients)
	}
	return atNodes, floats.Dot(amplitudes, amplitudes)
}
