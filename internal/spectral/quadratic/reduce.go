package quadratic

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/pkg/warning"
)

const (
	// mostReducedDirections keeps the eigenvalue problem, which costs (NQ)³, to some seconds.
	mostReducedDirections = 64
	// reducedTolerance bounds the rms error of each variable's second-order part, as a share of that part.
	reducedTolerance = 0.01
	// linearWeight makes the linear coefficients outweigh every kernel, so that they are kept whole.
	linearWeight = 1e6

	// The components of a grid that is to be reduced. Cells are less accurate than Gauss nodes, so they take more.
	gaussComponents, cellComponents, mostComponents = 192, 288, 768
	leastFrequencies                                = 16
)

// ReducibleGrid chooses a grid that is fine enough for the problem, and small enough for [Grid.ReducedForms].
// The doubts are those of the grid alone. A sea with no energy gives [ErrCalm].
func (p *Problem) ReducibleGrid(ctx context.Context) (*Grid, warning.List, error) {
	if p.Directions > mostReducedDirections {
		return nil, nil, fmt.Errorf("%d directions are too many for line sampling and the saddle point, "+
			"whose cost grows as their cube: give at most %d", p.Directions, mostReducedDirections)
	}
	size := Size{Continuous: p.Directions == 0}
	directions, doubts, err := p.ChooseDirections(ctx, size.Continuous)
	if err != nil {
		return nil, nil, err
	}

	size.Directions = directions
	size.Frequencies = FrequenciesFor(gaussComponents, leastFrequencies, directions)
	if p.resolution != nil {
		size.Frequencies = FrequenciesFor(cellComponents, leastFrequencies, directions)
	}
	frequencies, coarse, err := p.ChooseFrequencies(ctx, size, mostComponents/directions)
	if err != nil {
		return nil, nil, err
	}
	doubts.Add(coarse...)

	size.Frequencies = frequencies
	grid, err := p.Grid(size)
	return grid, doubts, err
}

// FrequenciesFor returns the size of a Gauss grid that has about the given number of components,
// and at least least frequencies.
func FrequenciesFor(components, least, directions int) int {
	const most = 64
	return min(max(components/directions/panelOrder*panelOrder, least), most)
}

// ReducedForms returns the parts of the variables as quadratic forms in few dimensions, usually some tens. Linear
// parts are kept whole and second-order parts to 1% rms, which changes their variances by 1 in 10,000.
// If the first part has an A and a B, they are diagonal.
func (g *Grid) ReducedForms(ctx context.Context, variables []Variable) ([]Form, error) {
	forms, err := g.Forms(ctx, variables)
	if err != nil {
		return nil, err
	}
	basis, err := commonBasis(ctx, forms, len(g.Waves))
	if err != nil {
		return nil, err
	}
	rotate(forms, basis, basis)
	if forms[0].A == nil {
		return forms, nil
	}

	_, forA, err := eigen(forms[0].A)
	if err != nil {
		return nil, err
	}
	_, forB, err := eigen(forms[0].B)
	if err != nil {
		return nil, err
	}
	rotate(forms, forA, forB)
	return forms, nil
}

// commonBasis returns, as columns, the fewest orthonormal vectors that span the forms to within the tolerance.
// Size is the number of components.
func commonBasis(ctx context.Context, forms []Form, size int) (mat.Matrix, error) {
	// Each part is weighed against its whole variable, since one of the two may be mere rounding.
	linearNorms := map[int]float64{}
	kernelNorms := map[int]float64{}
	for _, f := range forms {
		linearNorms[f.Owner] += floats.Dot(f.Linear, f.Linear)
		kernelNorms[f.Owner] += f.kernelNorm()
	}

	gram := mat.NewSymDense(size, nil)
	add := func(weight float64, m mat.Matrix) {
		if !math.IsInf(weight, 0) { // a variable across long crests is zero
			gram.SymRankK(gram, weight, m)
		}
	}
	for _, f := range forms {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		add(linearWeight/linearNorms[f.Owner], mat.NewDense(size, 1, f.Linear[:size]))

		weight := 1 / kernelNorms[f.Owner]
		switch {
		case f.IsLinear():
		case f.Odd:
			add(weight, f.C)
			add(weight, mat.DenseCopyOf(f.C.T()))
		default:
			add(weight, f.A)
			add(weight, f.B)
		}
	}

	values, vectors, err := eigenOfSymmetric(gram)
	if err != nil {
		return nil, err
	}
	first := 0
	for lost := values[0]; first < size-1 && lost < reducedTolerance*reducedTolerance; lost += values[first] {
		first++
	}
	return vectors.Slice(0, size, first, size), nil
}

// kernelNorm is the sum of squares against which a loss of rows is judged. That of A and B is halved,
// since they lose their columns too.
func (f Form) kernelNorm() float64 {
	switch {
	case f.IsLinear():
		return 0
	case f.Odd:
		return dot(f.C, f.C)
	}
	return (dot(f.A, f.A) + dot(f.B, f.B)) / 2
}

// eigen returns the ascending eigenvalues of a symmetric matrix, and its eigenvectors as columns.
func eigen(m *mat.Dense) ([]float64, *mat.Dense, error) {
	raw := m.RawMatrix()
	return eigenOfSymmetric(mat.NewSymDense(raw.Rows, raw.Data))
}

func eigenOfSymmetric(m *mat.SymDense) ([]float64, *mat.Dense, error) {
	var decomposition mat.EigenSym
	if floats.HasNaN(m.RawSymmetric().Data) || !decomposition.Factorize(m, true) {
		return nil, nil, errors.New("the second-order kernels cannot be diagonalised: check the sea's depth and band")
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)
	return decomposition.Values(nil), &vectors, nil
}

// rotate rewrites the forms on new orthonormal bases for a and for b. Entries beyond the kernels stay as they are.
func rotate(forms []Form, forA, forB mat.Matrix) {
	between := func(left mat.Matrix, m *mat.Dense, right mat.Matrix) *mat.Dense {
		var half, whole mat.Dense
		half.Mul(left.T(), m)
		whole.Mul(&half, right)
		return &whole
	}

	size, _ := forA.Dims()
	for i := range forms {
		f := &forms[i]
		switch {
		case f.IsLinear():
		case f.Odd:
			f.C = between(forA, f.C, forB)
		default:
			f.A = between(forA, f.A, forA)
			f.B = between(forB, f.B, forB)
		}

		own := forA
		if f.Odd {
			own = forB
		}
		var linear mat.VecDense
		linear.MulVec(own.T(), mat.NewVecDense(size, f.Linear[:size]))
		f.Linear = append(linear.RawVector().Data, f.Linear[size:]...)
	}
}

// dot is the sum of the products of two matrices' elements.
func dot(a, b *mat.Dense) float64 { return floats.Dot(a.RawMatrix().Data, b.RawMatrix().Data) }
