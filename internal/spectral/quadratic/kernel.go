package quadratic

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/pkg/wave"
)

// Kernel holds S⁺ and S⁻ of one variable, or a block of each.
type Kernel struct{ Sum, Difference *mat.Dense }

func newKernel(size int) Kernel {
	return Kernel{mat.NewDense(size, size, nil), mat.NewDense(size, size, nil)}
}

// EachBlock visits the N × N blocks of the variables' kernels, with rows in direction q1 and columns in q2,
// for every q1 ≤ q2. The other blocks follow by symmetry. The blocks are overwritten after each visit.
func (g *Grid) EachBlock(ctx context.Context, variables []wave.Kinematic, visit func(q1, q2 int, blocks []Kernel)) error {
	// The bound waves depend only on the angle between two components. So they are tabulated
	// once for each angle, with the first component along x, and then turned.
	tables, blocks := map[wave.Kinematic]Kernel{}, make([]Kernel, len(variables))
	for i, k := range variables {
		blocks[i] = newKernel(g.N)
		for _, part := range g.turn(k, 0) {
			tables[part.source] = newKernel(g.N)
		}
	}
	sigmas := mat.NewDense(g.N, g.N, nil)
	for _, turn := range g.sectors.Turns() {
		g.tabulate(tables, turn.Angle)
		for _, pair := range turn.Pairs {
			q1, q2 := pair[0], pair[1]
			if err := ctx.Err(); err != nil {
				return err
			}
			for n := range g.N {
				floats.ScaleTo(sigmas.RawRowView(n), g.Sigma[q1*g.N+n], g.Sigma[q2*g.N:(q2+1)*g.N])
			}
			for i, k := range variables {
				blocks[i].combine(tables, g.turn(k, q1), sigmas)
			}
			visit(q1, q2, blocks)
		}
	}
	return nil
}

// tabulate fills the tables for a point at rest, with rows along x and columns at the given angle.
func (g *Grid) tabulate(tables map[wave.Kinematic]Kernel, angle float64) {
	columns := make([]wave.Component, g.N)
	for n := range columns {
		columns[n] = g.Waves[n]
		columns[n].Speed = 0
		columns[n] = columns[n].Turned(angle)
	}
	sums, differences := make([]wave.Bound, g.N), make([]wave.Bound, g.N)
	for n := range g.N {
		first := columns[n].Turned(0)
		for m := range columns {
			sums[m], differences[m] = wave.Interact(first, columns[m])
		}
		for k, table := range tables {
			sum, difference := table.Sum.RawRowView(n), table.Difference.RawRowView(n)
			for m := range sum {
				sum[m], difference[m] = withoutPhase(sums[m].Transfer(k)), withoutPhase(differences[m].Transfer(k))
			}
		}
	}
}

type part struct {
	weight float64
	source wave.Kinematic
}

// turn writes a variable in terms of those of a point at rest whose x axis lies along direction q.
func (g *Grid) turn(k wave.Kinematic, q int) []part {
	c := g.Waves[q*g.N]
	cos, sin := c.Kx/c.K, c.Ky/c.K
	for _, vector := range [][2]wave.Kinematic{{wave.U, wave.V}, {wave.UT, wave.VT}, {wave.EtaX, wave.EtaY}} {
		switch k {
		case vector[0]:
			return []part{{cos, vector[0]}, {-sin, vector[1]}}
		case vector[1]:
			return []part{{sin, vector[0]}, {cos, vector[1]}}
		}
	}
	if k == wave.EtaT && c.Speed != 0 {
		sin, cos = math.Sincos(c.Heading - c.Direction)
		return []part{{1, k}, {c.Speed * cos, wave.EtaX}, {c.Speed * sin, wave.EtaY}}
	}
	return []part{{1, k}}
}

func (k Kernel) data() [2][]float64 {
	return [2][]float64{k.Sum.RawMatrix().Data, k.Difference.RawMatrix().Data}
}

func (k Kernel) combine(tables map[wave.Kinematic]Kernel, parts []part, sigmas *mat.Dense) {
	for sign, block := range k.data() {
		floats.ScaleTo(block, parts[0].weight, tables[parts[0].source].data()[sign])
		for _, p := range parts[1:] {
			floats.AddScaled(block, p.weight, tables[p.source].data()[sign])
		}
		floats.Mul(block, sigmas.RawMatrix().Data)
	}
}

// Kernels returns the variables' whole kernels, which take 16 (NQ)² bytes each.
func (g *Grid) Kernels(ctx context.Context, variables []wave.Kinematic) ([]Kernel, error) {
	kernels := make([]Kernel, len(variables))
	for i := range kernels {
		kernels[i] = newKernel(len(g.Waves))
	}
	block := func(whole *mat.Dense, q1, q2 int) *mat.Dense {
		return whole.Slice(q1*g.N, (q1+1)*g.N, q2*g.N, (q2+1)*g.N).(*mat.Dense)
	}
	err := g.EachBlock(ctx, variables, func(q1, q2 int, blocks []Kernel) {
		for i, b := range blocks {
			block(kernels[i].Sum, q2, q1).Copy(b.Sum.T())
			block(kernels[i].Difference, q2, q1).Scale(Parity(variables[i]), b.Difference.T())
			block(kernels[i].Sum, q1, q2).Copy(b.Sum)
			block(kernels[i].Difference, q1, q2).Copy(b.Difference)
		}
	})
	return kernels, err
}

// Parity is −1 for an [Odd] variable and 1 for an even one: the sign that S⁻ takes when transposed.
func Parity(k wave.Kinematic) float64 {
	if Odd(k) {
		return -1
	}
	return 1
}

// covariance returns the covariance of the second-order parts that two kernels give, or two blocks' share of it.
func (k Kernel) covariance(other Kernel) float64 {
	return dot(k.Sum, other.Sum) + dot(k.Difference, other.Difference)
}

// blockCopies is how often a block of [Grid.EachBlock] stands in the whole kernel.
func blockCopies(q1, q2 int) float64 {
	if q1 == q2 {
		return 1
	}
	return 2
}
