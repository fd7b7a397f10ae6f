package quadratic

import (
	"math/cmplx"
	"slices"

	"github.com/upcross/upcross/pkg/wave"
)

// pairTables gives the kernels that must be evaluated for every pair of waves: a user's, and those of products.
type pairTables struct {
	grid   *Grid
	tables []*pairTable
	byTerm map[*term]*pairTable // a user's leaf may not be comparable
}

// pairTable holds H⁺ and H⁻ of one leaf, for one block.
type pairTable struct {
	leaf            wave.Variable
	transfer        func(j, m int) (sum, difference complex128) // of two of the grid's waves
	sum, difference []complex128
}

func newPairTables(g *Grid, parts []Part) *pairTables {
	p := &pairTables{grid: g, byTerm: map[*term]*pairTable{}}
	for _, part := range parts {
		for i, t := range part.terms {
			if _, builtIn := t.leaf.(wave.Kinematic); !builtIn && t.hasKernel() {
				p.byTerm[&part.terms[i]] = p.tableOf(t.leaf)
			}
		}
	}
	return p
}

// tableOf returns the table of a leaf, which it adds if it is new.
func (p *pairTables) tableOf(leaf wave.Variable) *pairTable {
	if i := slices.IndexFunc(p.tables, func(t *pairTable) bool { return sameLeaf(t.leaf, leaf) }); i >= 0 {
		return p.tables[i]
	}

	g := p.grid
	table := &pairTable{leaf: leaf, sum: make([]complex128, g.N*g.N), difference: make([]complex128, g.N*g.N)}
	switch leaf := leaf.(type) {
	case *product:
		x := g.cellTransfers(leaf.height)
		y := g.cellTransfers(leaf.gradient)
		table.transfer = func(j, m int) (sum, difference complex128) { return x[j] * y[m], x[j] * cmplx.Conj(y[m]) }
	case userKernel:
		table.transfer = func(j, m int) (sum, difference complex128) {
			return leaf.QuadraticTransfer(g.Waves[j], g.Waves[m])
		}
	}
	p.tables = append(p.tables, table)
	return table
}

// tabulate fills the tables with rows in direction q1 and columns in q2. It keeps the symmetric part of H⁺ and the
// Hermitian part of H⁻, since the double sum feels nothing else.
func (p *pairTables) tabulate(q1, q2 int) {
	g := p.grid
	for _, table := range p.tables {
		clear(table.sum)
		clear(table.difference)
		for entry := range table.sum {
			j := q1*g.N + entry/g.N
			m := q2*g.N + entry%g.N
			if g.Sigma[j] == 0 || g.Sigma[m] == 0 {
				continue
			}

			sum, difference := table.transfer(j, m)
			swappedSum, swappedDifference := table.transfer(m, j)
			table.sum[entry] = 0.5 * (sum + swappedSum)
			table.difference[entry] = 0.5 * (difference + cmplx.Conj(swappedDifference))
		}
	}
}

// add adds the part's tabulated terms to the block of two directions.
func (p *pairTables) add(block Kernel, part Part, q1, q2 int) {
	for i, t := range part.terms {
		table, found := p.byTerm[&part.terms[i]]
		if !found {
			continue
		}
		p.grid.addTerm(block, part, t, q1, q2, func(entry int) (sum, difference complex128) {
			return table.sum[entry], table.difference[entry]
		})
	}
}
