package quadratic

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/pkg/wave"
)

const (
	// mostReducedDirections keeps the eigenvalue problem, which costs (NQ)³, to some seconds.
	mostReducedDirections = 64
	// reducedTolerance bounds the rms error of each variable's second-order part, as a share of that part.
	reducedTolerance = 0.01
	// linearWeight makes the linear coefficients outweigh every kernel, so that they are kept whole.
	linearWeight = 1e6
)

// NewReducibleGrid returns the Gauss grid of a valid problem that is small enough for [Grid.ReducedForms].
func NewReducibleGrid(sea wave.Sea, point wave.Point, directions int) (*Grid, error) {
	if directions > mostReducedDirections {
		return nil, fmt.Errorf("%d directions are too many for line sampling and the saddle point, whose cost grows as their cube: give at most %d", directions, mostReducedDirections)
	}
	return NewGaussGrid(sea, point, FrequenciesFor(192, 16, directions), directions)
}

// ReducedForms returns the variables as quadratic forms in few dimensions, usually some tens. Linear parts
// are kept whole and second-order parts to 1% rms, which changes their variances by 1 in 10,000.
// The first variable must be even; its A and B are diagonal.
func (g *Grid) ReducedForms(ctx context.Context, variables []wave.Kinematic) ([]Form, error) {
	forms, err := g.Forms(ctx, variables)
	if err != nil {
		return nil, err
	}
	basis, err := commonBasis(ctx, forms)
	if err != nil {
		return nil, err
	}
	rotate(forms, basis, basis)
	_, forA, errA := eigen(forms[0].A)
	_, forB, errB := eigen(forms[0].B)
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	rotate(forms, forA, forB)
	return forms, nil
}

// FrequenciesFor returns the size of a Gauss grid that has about the given number of components, and at least least frequencies.
func FrequenciesFor(components, least, directions int) int {
	return min(max(components/directions/panelOrder*panelOrder, least), 64)
}

// commonBasis returns, as columns, the fewest orthonormal vectors that span the forms to within the tolerance.
func commonBasis(ctx context.Context, forms []Form) (mat.Matrix, error) {
	size := len(forms[0].Linear)
	gram := mat.NewDense(size, size, nil)
	var square mat.Dense
	add := func(weight float64, m mat.Matrix) {
		if !math.IsInf(weight, 0) { // a variable across long crests is zero
			square.Mul(m, m.T())
			floats.AddScaled(gram.RawMatrix().Data, weight, square.RawMatrix().Data)
		}
	}
	for _, f := range forms {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		add(linearWeight/floats.Dot(f.Linear, f.Linear), mat.NewVecDense(size, f.Linear))
		if f.Odd {
			add(1/dot(f.C, f.C), f.C)
			add(1/dot(f.C, f.C), f.C.T())
			continue
		}
		weight := 2 / (dot(f.A, f.A) + dot(f.B, f.B)) // 2 as both rows and columns are lost
		add(weight, f.A)
		add(weight, f.B)
	}
	values, vectors, err := eigen(gram)
	if err != nil {
		return nil, err
	}
	first := 0
	for lost := values[0]; first < size-1 && lost < reducedTolerance*reducedTolerance; lost += values[first] {
		first++
	}
	return vectors.Slice(0, size, first, size), nil
}

// eigen returns the ascending eigenvalues of a symmetric matrix, and its eigenvectors as columns.
func eigen(m *mat.Dense) ([]float64, *mat.Dense, error) {
	var decomposition mat.EigenSym
	raw := m.RawMatrix()
	if floats.HasNaN(raw.Data) || !decomposition.Factorize(mat.NewSymDense(raw.Rows, raw.Data), true) {
		return nil, nil, errors.New("the second-order kernels cannot be diagonalised: check the sea's depth and band")
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)
	return decomposition.Values(nil), &vectors, nil
}

// rotate rewrites the forms on new orthonormal bases for a and for b.
func rotate(forms []Form, forA, forB mat.Matrix) {
	between := func(left mat.Matrix, m *mat.Dense, right mat.Matrix) *mat.Dense {
		var half, whole mat.Dense
		half.Mul(left.T(), m)
		whole.Mul(&half, right)
		return &whole
	}
	for i := range forms {
		f, own := &forms[i], forA
		if f.Odd {
			f.C, own = between(forA, f.C, forB), forB
		} else {
			f.A, f.B = between(forA, f.A, forA), between(forB, f.B, forB)
		}
		var linear mat.VecDense
		linear.MulVec(own.T(), mat.NewVecDense(len(f.Linear), f.Linear))
		f.Linear = linear.RawVector().Data
	}
}

// dot is the sum of the products of two matrices' elements.
func dot(a, b *mat.Dense) float64 { return floats.Dot(a.RawMatrix().Data, b.RawMatrix().Data) }
