package lowrank

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
)

// reduced is one kernel on a basis: a symmetric or skew-symmetric matrix.
type reduced struct {
	upper [][]float64 // each row from the diagonal on
	skew  bool

	// These are sums of squared entries.
	norm   float64 // of the whole kernel
	missed float64 // of the part that the basis misses
	budget float64 // of the part that may be lost in all
}

// kernelPair is the two kernels of one part.
type kernelPair struct {
	part            int // its place among all the parts, some of which may be linear
	sum, difference *reduced
}

func countKernels(parts []quadratic.Part) int {
	count := 0
	for _, part := range parts {
		if !part.IsLinear() {
			count++
		}
	}
	return count
}

func newReduced(size int, skew bool) *reduced {
	r := &reduced{skew: skew}
	entries := make([]float64, size*(size+1)/2)
	for width := size; width > 0; width-- {
		r.upper = append(r.upper, entries[:width])
		entries = entries[width:]
	}
	return r
}

// times returns the matrix times v. It reads the upper triangle once, for both halves.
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

// insert stores the block of directions q1 ≤ q2, given its transpose and its sum of squares before it was reduced.
func (r *reduced) insert(transposed *mat.Dense, q1, q2 int, norm float64) {
	block := transposed.RawMatrix()
	knots := block.Rows
	for i := range knots {
		// Column j of the block lies at shift + j in this row, which is left of the diagonal if that is negative.
		row := r.upper[q1*knots+i]
		shift := (q2-q1)*knots - i
		for j := max(0, -shift); j < knots; j++ {
			row[shift+j] = block.Data[j*block.Stride+i]
		}
	}

	copies := 2.0 // the block and its mirror image
	if q1 == q2 {
		copies = 1
	}
	r.norm += copies * norm
	r.missed += copies * (norm - sumOfSquares(transposed))
}

func sumOfSquares(m *mat.Dense) float64 {
	entries := m.RawMatrix().Data
	return floats.Dot(entries, entries)
}

// reduce returns each part's kernels on a basis that is fine enough for the tolerance.
func reduce(
	ctx context.Context, g *quadratic.Grid, parts []quadratic.Part, tolerance float64,
) (*basis, []kernelPair, error) {
	// The kernels have a kink at equal frequencies, so the basis's rms error goes as its spacing to the power 3/2.
	const spacingAtOnePercent = 0.06
	spacing := spacingAtOnePercent * math.Pow(min(tolerance/0.01, 1), 2.0/3)
	for {
		b, err := newBasis(g, spacing)
		if err != nil {
			return nil, nil, err
		}
		kernels, err := b.reduce(ctx, parts, tolerance)
		if err != nil {
			return nil, nil, err
		}

		excess := worstExcess(kernels)
		if excess <= 1 || len(b.knots) >= g.N {
			return b, kernels, nil
		}
		spacing *= 0.9 / math.Cbrt(excess)
	}
}

// worstExcess returns the largest ratio of what the basis misses of a kernel to what it may miss.
func worstExcess(kernels []kernelPair) float64 {
	const allowance = 0.3 // of the budget; the rest is for the modes that are dropped
	excess := 0.0
	for _, pair := range kernels {
		for _, k := range []*reduced{pair.sum, pair.difference} {
			if k.budget > 0 {
				excess = max(excess, k.missed/(allowance*k.budget))
			}
		}
	}
	return excess
}

// reduce projects each part's kernels on to the basis, one pair of directions at a time.
func (b *basis) reduce(ctx context.Context, parts []quadratic.Part, tolerance float64) ([]kernelPair, error) {
	if err := b.checkMemory(countKernels(parts), tolerance); err != nil {
		return nil, err
	}
	var kernels []kernelPair
	for i, part := range parts {
		if !part.IsLinear() {
			pair := kernelPair{part: i, sum: newReduced(b.size(), false), difference: newReduced(b.size(), part.Odd)}
			kernels = append(kernels, pair)
		}
	}

	knots := len(b.knots)
	rows := mat.NewDense(knots, b.coarse.N, nil)
	columns := mat.NewDense(b.coarse.N, knots, nil)
	block := mat.NewDense(knots, knots, nil)
	project := func(dst *reduced, whole *mat.Dense, q1, q2 int) {
		b.reduceRows(rows, whole, q1)
		columns.Copy(rows.T())
		b.reduceRows(block, columns, q2)
		dst.insert(block, q1, q2, sumOfSquares(whole))
	}
	err := b.coarse.EachBlock(ctx, parts, func(q1, q2 int, blocks []quadratic.Kernel) {
		for _, pair := range kernels {
			project(pair.sum, blocks[pair.part].Sum, q1, q2)
			project(pair.difference, blocks[pair.part].Difference, q1, q2)
		}
	})
	if err != nil {
		return nil, err
	}

	// The budget is a share of the whole signal's kernels, since one of its two parts may be mere rounding.
	norms := map[int]float64{}
	for _, pair := range kernels {
		norms[parts[pair.part].Owner] += pair.sum.norm + pair.difference.norm
	}
	for _, pair := range kernels {
		budget := tolerance * tolerance * norms[parts[pair.part].Owner]
		if math.IsNaN(budget) || math.IsInf(budget, 0) {
			return nil, fmt.Errorf("the second-order kernel of %s is not finite: check the sea's depth and band",
				parts[pair.part].Name)
		}
		pair.sum.budget = budget
		pair.difference.budget = budget
	}
	return kernels, nil
}

// checkMemory counts two triangles on the basis for each variable, and the blocks on the coarse grid.
func (b *basis) checkMemory(variables int, tolerance float64) error {
	size := float64(b.size())
	nodes := float64(b.coarse.N)
	bytes := 8 * float64(variables) * (size*size + 6*nodes*nodes)
	request := fmt.Sprintf("the second-order kernels in %d directions at a rank tolerance of %g", b.fine.Q, tolerance)
	return check.Memory(request, bytes, "give a smaller Options.Directions, a narrower band or a larger tolerance")
}
