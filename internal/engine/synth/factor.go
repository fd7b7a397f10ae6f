package synth

import (
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// column is one column of every bin's factor. It is zero outside the bins from lo to hi, which are whole rows.
type column struct {
	lo, hi  int
	factors []vec.Complex // by signal, then by bin from lo
}

// factor returns, for each bin, an L such that L·Lᴴ is its matrix, in as few columns as the matrix's rank.
// It uses Cholesky's method with pivots, which gonum lacks for complex matrices. It consumes the matrices.
func (m *crossSpectra) factor() []column {
	var columns []column
	powers := make([]float64, m.signals)
	l := make([]complex128, m.signals)
	pivots := make([]int, m.signals)
	for bin := range m.bins {
		for s := range powers {
			powers[s] = m.power(bin, s)
		}

		for rank := range m.signals {
			pivot, found := m.choosePivot(bin, powers)
			if !found {
				break
			}
			m.eliminate(bin, pivot, l)

			// Only rounding is left of an earlier pivot, and an exact zero need not be stored.
			for _, s := range pivots[:rank] {
				l[s] = 0
			}
			pivots[rank] = pivot

			if rank == len(columns) {
				columns = append(columns, m.newColumn(bin))
			}
			c := &columns[rank]
			c.hi = vec.Pad(bin + 1)
			for s, value := range l {
				c.factors[s].Set(bin-c.lo, value)
			}
		}
	}
	return columns
}

// newColumn returns a column of zeros that has room from the row of the given bin on.
func (m *crossSpectra) newColumn(bin int) column {
	c := column{lo: bin / vec.Lanes * vec.Lanes}
	for range m.signals {
		c.factors = append(c.factors, vec.MakeComplex(vec.Pad(m.bins)-c.lo))
	}
	return c
}

// choosePivot returns the signal that has the largest fraction of its original power left in a bin, if any has
// enough to count.
func (m *crossSpectra) choosePivot(bin int, original []float64) (pivot int, found bool) {
	const (
		rankTolerance = 1e-6 // as a fraction of a signal's power in the bin
		// leastPower is a fraction of a signal's whole variance. Less would only make slow, subnormal numbers.
		leastPower = 1e-24
		// margin keeps rounding from choosing between equals, which would change the draws.
		margin = 1.001
	)
	largest := rankTolerance
	for s, power := range original {
		left := m.power(bin, s) / power
		if power > leastPower && left > largest*margin {
			pivot = s
			largest = left
			found = true
		}
	}
	return pivot, found
}

// eliminate sets l to the factor's next column, and takes l·lᴴ out of the bin's matrix.
func (m *crossSpectra) eliminate(bin, pivot int, l []complex128) {
	entries := m.at(bin)
	inverse := 1 / math.Sqrt(m.power(bin, pivot))
	for s := range l {
		if s >= pivot {
			l[s] = scale(entries[triangle(s)+pivot], inverse)
		} else {
			l[s] = scale(cmplx.Conj(entries[triangle(pivot)+s]), inverse)
		}
	}
	m.add(bin, l, -1)
}
