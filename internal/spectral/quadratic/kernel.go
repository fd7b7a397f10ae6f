package quadratic

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Kernel holds S⁺ and S⁻ of one part, or a block of each. Both are nil for a part that is linear.
type Kernel struct{ Sum, Difference *mat.Dense }

func newKernel(size int) Kernel {
	return Kernel{Sum: mat.NewDense(size, size, nil), Difference: mat.NewDense(size, size, nil)}
}

// newKernels returns zeros for each part that has a kernel.
func newKernels(parts []Part, size int) []Kernel {
	kernels := make([]Kernel, len(parts))
	for i, part := range parts {
		if !part.IsLinear() {
			kernels[i] = newKernel(size)
		}
	}
	return kernels
}

// Exists is false for the kernel of a linear part.
func (k Kernel) Exists() bool { return k.Sum != nil }

// data returns the entries of S⁺ and of S⁻.
func (k Kernel) data() [2][]float64 {
	return [2][]float64{k.Sum.RawMatrix().Data, k.Difference.RawMatrix().Data}
}

// covariance returns the covariance of the second-order parts that two kernels give, or two blocks' share of it.
func (k Kernel) covariance(other Kernel) float64 {
	if !k.Exists() || !other.Exists() {
		return 0
	}
	return dot(k.Sum, other.Sum) + dot(k.Difference, other.Difference)
}

// EachBlock visits the N × N blocks of the parts' kernels, with rows in direction q1 and columns in q2,
// for every q1 ≤ q2. The other blocks follow by symmetry. The blocks are overwritten after each visit.
func (g *Grid) EachBlock(ctx context.Context, parts []Part, visit func(q1, q2 int, blocks []Kernel)) error {
	tables := newBoundTables(g, parts)
	pairs := newPairTables(g, parts)
	blocks := newKernels(parts, g.N)
	sigmas := mat.NewDense(g.N, g.N, nil)

	for _, turn := range g.sectors.Turns() {
		tables.tabulate(turn.Angle)
		for _, directions := range turn.Pairs {
			if err := ctx.Err(); err != nil {
				return err
			}
			q1, q2 := directions[0], directions[1]
			for n := range g.N {
				floats.ScaleTo(sigmas.RawRowView(n), g.Sigma[q1*g.N+n], g.Sigma[q2*g.N:(q2+1)*g.N])
			}
			pairs.tabulate(q1, q2)

			for i, block := range blocks {
				if !block.Exists() {
					continue
				}
				block.Sum.Zero()
				block.Difference.Zero()
				tables.add(block, parts[i], q1, q2)
				pairs.add(block, parts[i], q1, q2)
				for _, entries := range block.data() {
					floats.Mul(entries, sigmas.RawMatrix().Data)
				}

				if parts[i].HasUserKernel() && !isFinite(math.Sqrt(block.covariance(block))) {
					return fmt.Errorf("the quadratic transfer function of %s is not finite for every pair of waves: "+
						"it must also hold for a wave with itself", parts[i].Name)
				}
			}
			visit(q1, q2, blocks)
		}
	}
	return nil
}

// blockCopies is how often a block of [Grid.EachBlock] stands in the whole kernel.
func blockCopies(q1, q2 int) float64 {
	if q1 == q2 {
		return 1
	}
	return 2
}

// Kernels returns the parts' whole kernels, which take 16 (NQ)² bytes each.
func (g *Grid) Kernels(ctx context.Context, parts []Part) ([]Kernel, error) {
	kernels := newKernels(parts, len(g.Waves))
	block := func(whole *mat.Dense, q1, q2 int) *mat.Dense {
		return whole.Slice(q1*g.N, (q1+1)*g.N, q2*g.N, (q2+1)*g.N).(*mat.Dense)
	}
	err := g.EachBlock(ctx, parts, func(q1, q2 int, blocks []Kernel) {
		for i, b := range blocks {
			if !b.Exists() {
				continue
			}
			block(kernels[i].Sum, q2, q1).Copy(b.Sum.T())
			block(kernels[i].Difference, q2, q1).Scale(parts[i].parity(), b.Difference.T())
			block(kernels[i].Sum, q1, q2).Copy(b.Sum)
			block(kernels[i].Difference, q1, q2).Copy(b.Difference)
		}
	})
	return kernels, err
}

// addTerm adds a part of weight·(iΩ)^order·H to a block, where Ω is the sum or the difference of two encounter
// frequencies. Leaf returns H⁺ and H⁻ at an entry of the block.
func (g *Grid) addTerm(block Kernel, part Part, t term, q1, q2 int, leaf func(entry int) (sum, difference complex128)) {
	entries := block.data()
	for n, a := range g.Waves[q1*g.N:][:g.N] {
		for m := range g.N {
			entry := n*g.N + m
			other := g.Waves[q2*g.N+m].Encounter
			sum, difference := leaf(entry)
			entries[0][entry] += part.of(t.factor(a.Encounter+other) * sum)
			entries[1][entry] += part.of(t.factor(a.Encounter-other) * difference)
		}
	}
}
