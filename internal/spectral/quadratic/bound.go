package quadratic

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/wave"
)

// boundTables gives the kernels of the built-in variables. The bound waves depend only on the angle between two
// components. So they are tabulated once for each angle, with the first component along x, and then turned.
type boundTables struct {
	grid    *Grid
	tables  map[wave.Kinematic]Kernel
	scratch Kernel
}

func newBoundTables(g *Grid, parts []Part) *boundTables {
	b := &boundTables{grid: g, tables: map[wave.Kinematic]Kernel{}, scratch: newKernel(g.N)}
	for _, part := range parts {
		for _, k := range part.Kinematics() {
			for _, piece := range b.turn(k, 0) {
				b.tables[piece.source] = newKernel(g.N)
			}
		}
	}
	return b
}

// tabulate fills the tables for a point at rest, with rows along x and columns at the given angle.
func (b *boundTables) tabulate(angle float64) {
	if len(b.tables) == 0 {
		return
	}
	columns := make([]wave.Component, b.grid.N)
	for n := range columns {
		columns[n] = b.grid.Waves[n]
		columns[n].Speed = 0
		columns[n] = columns[n].Turned(angle)
	}

	sums := make([]wave.Bound, len(columns))
	differences := make([]wave.Bound, len(columns))
	for n := range columns {
		first := columns[n].Turned(0)
		for m := range columns {
			sums[m], differences[m] = wave.Interact(first, columns[m])
		}
		for k, table := range b.tables {
			sum := table.Sum.RawRowView(n)
			difference := table.Difference.RawRowView(n)
			for m := range sum {
				sum[m] = withoutPhase(sums[m].Transfer(k))
				difference[m] = withoutPhase(differences[m].Transfer(k))
			}
		}
	}
}

// withoutPhase drops the factor f from a transfer function that is either real or imaginary.
func withoutPhase(h complex128) float64 { return real(h) + imag(h) }

// piece is a weight on one of the tables.
type piece struct {
	weight float64
	source wave.Kinematic
}

// turn writes a variable in terms of those of a point at rest whose x axis lies along direction q.
func (b *boundTables) turn(k wave.Kinematic, q int) []piece {
	c := b.grid.Waves[q*b.grid.N]
	cos, sin := c.Kx/c.K, c.Ky/c.K
	for _, vector := range [][2]wave.Kinematic{{wave.U, wave.V}, {wave.UT, wave.VT}, {wave.EtaX, wave.EtaY}} {
		switch k {
		case vector[0]:
			return []piece{{cos, vector[0]}, {-sin, vector[1]}}
		case vector[1]:
			return []piece{{sin, vector[0]}, {cos, vector[1]}}
		}
	}
	if k == wave.EtaT && c.Speed != 0 {
		sin, cos = math.Sincos(c.Heading - c.Direction)
		return []piece{{1, k}, {c.Speed * cos, wave.EtaX}, {c.Speed * sin, wave.EtaY}}
	}
	return []piece{{1, k}}
}

// add adds the part's built-in terms to the block of two directions, whose angle has been tabulated.
func (b *boundTables) add(block Kernel, part Part, q1, q2 int) {
	for _, t := range part.terms {
		k, builtIn := t.leaf.(wave.Kinematic)
		if !builtIn {
			continue
		}
		if t.order == 0 {
			b.addTurned(block, t.weight, k, q1)
			continue
		}

		b.scratch.Sum.Zero()
		b.scratch.Difference.Zero()
		b.addTurned(b.scratch, 1, k, q1)
		phase := complex(1, 0)
		if isOdd(k) {
			phase = 1i
		}
		entries := b.scratch.data()
		b.grid.addTerm(block, part, t, q1, q2, func(entry int) (sum, difference complex128) {
			return phase * complex(entries[0][entry], 0), phase * complex(entries[1][entry], 0)
		})
	}
}

// addTurned adds weight times a variable's kernel, for rows in direction q.
func (b *boundTables) addTurned(block Kernel, weight float64, k wave.Kinematic, q int) {
	for _, piece := range b.turn(k, q) {
		table := b.tables[piece.source].data()
		for sign, entries := range block.data() {
			floats.AddScaled(entries, weight*piece.weight, table[sign])
		}
	}
}
