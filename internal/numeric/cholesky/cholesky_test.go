package cholesky

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// weights are four variables of very different sizes. The second follows from the first.
func weights() [][]float64 {
	return [][]float64{{1, 2, 0}, {-3e-9, -6e-9, 0}, {1e6, 0, 1e6}, {0.5, -1, 2}}
}

func bothForms() map[string]Variables {
	w := weights()
	matrix := mat.NewSymDense(len(w), nil)
	floors := make([]float64, len(w))
	for i := range w {
		for j := range w {
			matrix.SetSym(i, j, floats.Dot(w[i], w[j]))
		}
		floors[i] = 1e-12 * matrix.At(i, i)
	}
	return map[string]Variables{"covariance": Covariance(matrix, floors), "rows": Rows(w, 1e-6)}
}

func TestFactorKeepsTheCovarianceWithTheFewestSources(t *testing.T) {
	lastFirst := Pivoting{Priority: func(i int, _ float64) float64 { return float64(i) }}
	for name, variables := range bothForms() {
		f := Factorize(variables, lastFirst)
		assert.Equal(t, []int{3, 2, 1}, f.Pivots, name)

		for i, a := range weights() {
			for j, b := range weights() {
				scale := floats.Norm(a, 2) * floats.Norm(b, 2)
				assert.InDelta(t, floats.Dot(a, b), floats.Dot(f.Row(i), f.Row(j)), 1e-14*scale, name)
			}
		}
	}
}

func TestTriangleHasAZeroColumnForAVariableThatFollows(t *testing.T) {
	for name, variables := range bothForms() {
		lower := Triangle(variables)
		assert.Equal(t, []float64{0, 0, 0}, []float64{lower[1][1], lower[2][1], lower[3][1]}, name)
		assert.InEpsilon(t, -3e-9*math.Sqrt(5), lower[1][0], 1e-14, name)
		assert.InEpsilon(t, 1e6*math.Sqrt(1.8), lower[2][2], 1e-14, name)
	}
}
