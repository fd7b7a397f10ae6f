package lowrank

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/check"
	"github.com/upcross/upcross/internal/quadratic"
	"github.com/upcross/upcross/pkg/wave"
)

// reduced is one kernel on a basis.
type reduced struct {
	matrix *mat.Dense
	skew   bool
	norm   float64 // the sum of the whole kernel's squares, with what the basis misses
	budget float64 // how much of that may be lost
}

func squares(m *mat.Dense) float64 { return floats.Dot(m.RawMatrix().Data, m.RawMatrix().Data) }

// reduce returns each variable's sum and difference kernels on a basis that is fine enough for the tolerance.
func reduce(ctx context.Context, g *quadratic.Grid, variables []wave.Kinematic, tolerance float64) (*basis, [][2]reduced, error) {
	// The kernels have a kink at equal frequencies, so the basis's error falls as the spacing to the power 3/2.
	const spacingAtOnePercent, shareOfBudget = 0.04, 0.3
	for spacing := spacingAtOnePercent * math.Pow(min(tolerance/0.01, 1), 2.0/3); ; spacing *= 0.7 {
		b, err := newBasis(g, spacing)
		if err != nil {
			return nil, nil, err
		}
		kernels, err := b.reduce(ctx, variables, tolerance)
		if err != nil {
			return nil, nil, err
		}
		enough := true
		for _, pair := range kernels {
			for _, k := range pair {
				enough = enough && k.norm-squares(k.matrix) <= shareOfBudget*k.budget
			}
		}
		if enough || len(b.knots) >= g.N {
			return b, kernels, nil
		}
	}
}

func (b *basis) reduce(ctx context.Context, variables []wave.Kinematic, tolerance float64) ([][2]reduced, error) {
	size, knots, nodes := b.size(), len(b.knots), b.coarse.N
	bytes := 16 * float64(len(variables)) * (float64(size)*float64(size) + 3*float64(nodes)*float64(nodes))
	request := fmt.Sprintf("the second-order kernels in %d directions at a rank tolerance of %g", b.fine.Q, tolerance)
	if err := check.Memory(request, bytes, "give fewer directions (--directions), a narrower band or a larger tolerance"); err != nil {
		return nil, err
	}
	kernels := make([][2]reduced, len(variables))
	for v, k := range variables {
		kernels[v] = [2]reduced{{matrix: mat.NewDense(size, size, nil)}, {matrix: mat.NewDense(size, size, nil), skew: quadratic.Odd(k)}}
	}
	rows, columns, block := mat.NewDense(knots, nodes, nil), mat.NewDense(nodes, knots, nil), mat.NewDense(knots, knots, nil)
	err := b.coarse.EachBlock(ctx, variables, func(q1, q2 int, blocks []quadratic.Kernel) {
		for v := range blocks {
			for sign, whole := range []*mat.Dense{blocks[v].Sum, blocks[v].Difference} {
				b.reduceRows(rows, whole, q1)
				columns.Copy(rows.T())
				b.reduceRows(block, columns, q2)
				kernels[v][sign].insert(block, q1, q2, squares(whole))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for v, pair := range kernels {
		budget := tolerance * tolerance * (pair[0].norm + pair[1].norm)
		if math.IsNaN(budget) || math.IsInf(budget, 0) {
			return nil, fmt.Errorf("the second-order kernel of %s is not finite: check the sea's depth and band", variables[v])
		}
		kernels[v][0].budget, kernels[v][1].budget = budget, budget
	}
	return kernels, nil
}

// insert takes the transpose of the block of directions q1 and q2.
func (r *reduced) insert(transposed *mat.Dense, q1, q2 int, norm float64) {
	knots, _ := transposed.Dims()
	parity := 1.0
	if r.skew {
		parity = -1
	}
	for i := range knots {
		for j, value := range transposed.RawRowView(i) {
			r.matrix.Set(q1*knots+j, q2*knots+i, value)
			r.matrix.Set(q2*knots+i, q1*knots+j, parity*value)
		}
	}
	if r.norm += norm; q1 != q2 {
		r.norm += norm
	}
}
