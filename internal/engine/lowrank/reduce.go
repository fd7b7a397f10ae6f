package lowrank

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// reduced is one kernel on a basis.
type reduced struct {
	upper  [][]float64 // each row from the diagonal on
	skew   bool
	norm   float64 // the sum of the whole kernel's squares
	missed float64 // the part of that which the basis misses
	budget float64 // how much of it may be lost
}

func newReduced(size int, skew bool) reduced {
	r, entries := reduced{skew: skew}, make([]float64, size*(size+1)/2)
	for width := size; width > 0; width-- {
		r.upper, entries = append(r.upper, entries[:width]), entries[width:]
	}
	return r
}

// times returns the matrix times v, reading it once.
func (r *reduced) times(v []float64) []float64 {
	out := make([]float64, len(v))
	for i, row := range r.upper {
		out[i] += floats.Dot(row, v[i:])
		mirrored := v[i]
		if r.skew {
			mirrored = -mirrored
		}
		floats.AddScaled(out[i+1:], mirrored, row[1:])
	}
	return out
}

func squares(m *mat.Dense) float64 { return floats.Dot(m.RawMatrix().Data, m.RawMatrix().Data) }

// reduce returns each variable's sum and difference kernels on a basis that is fine enough for the tolerance.
func reduce(ctx context.Context, g *quadratic.Grid, variables []wave.Kinematic, tolerance float64) (*basis, [][]reduced, error) {
	// The kernels have a kink at equal frequencies, so the basis's error falls as the spacing to the power 3/2.
	const spacingAtOnePercent, shareOfBudget = 0.06, 0.3
	for spacing := spacingAtOnePercent * math.Pow(min(tolerance/0.01, 1), 2.0/3); ; {
		b, err := newBasis(g, spacing)
		if err != nil {
			return nil, nil, err
		}
		kernels, err := b.reduce(ctx, variables, tolerance)
		if err != nil {
			return nil, nil, err
		}
		excess := 0.0
		for _, k := range slices.Concat(kernels...) {
			if k.budget > 0 {
				excess = max(excess, k.missed/(shareOfBudget*k.budget))
			}
		}
		if excess <= 1 || len(b.knots) >= g.N {
			return b, kernels, nil
		}
		spacing *= 0.9 / math.Cbrt(excess)
	}
}

func (b *basis) reduce(ctx context.Context, variables []wave.Kinematic, tolerance float64) ([][]reduced, error) {
	size, knots, nodes := b.size(), len(b.knots), b.coarse.N
	bytes := 8 * float64(len(variables)) * (float64(size)*float64(size) + 6*float64(nodes)*float64(nodes))
	request := fmt.Sprintf("the second-order kernels in %d directions at a rank tolerance of %g", b.fine.Q, tolerance)
	if err := check.Memory(request, bytes, "give a smaller Options.Directions, a narrower band or a larger tolerance"); err != nil {
		return nil, err
	}
	kernels := make([][]reduced, len(variables))
	for v, k := range variables {
		kernels[v] = []reduced{newReduced(size, false), newReduced(size, quadratic.Odd(k))}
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

// insert takes the transpose of the block of directions q1 ≤ q2, and the sum of that block's squares before it was reduced.
func (r *reduced) insert(transposed *mat.Dense, q1, q2 int, norm float64) {
	block := transposed.RawMatrix()
	for i := range block.Rows {
		row, shift := r.upper[q1*block.Rows+i], (q2-q1)*block.Rows-i
		for j := max(0, -shift); j < block.Rows; j++ {
			row[shift+j] = block.Data[j*block.Stride+i]
		}
	}
	copies := 2.0
	if q1 == q2 {
		copies = 1
	}
	r.norm += copies * norm
	r.missed += copies * (norm - squares(transposed))
}
