package spline

import (
	"math"
	"math/bits"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// Upcrossings chooses, in order of time, every point where the process passes from at most level to above it,
// and returns how many there are. The cell that wraps round counts, and so do pairs of crossings between two knots.
func (r *Record) Upcrossings(level float64) int { return r.cross(level, 1) }

// Downcrossings is Upcrossings for the passages from at least level to below it.
func (r *Record) Downcrossings(level float64) int { return r.cross(level, -1) }

// cross chooses the points where sign·(process − level) rises through zero.
func (r *Record) cross(level float64, sign float32) int {
	scaled := r.scaleLevel(level)
	c := r.coefficients(0)

	r.Kernels.Scan(r.rises, r.falls, c, scaled, sign)
	r.collect(c, scaled, sign)
	r.pad()
	r.setBrackets()

	r.evaluate(func(lo, hi int) {
		r.Kernels.Roots(r.offsets[lo:hi], r.ends[lo:hi], r.pieces, scaled, sign)
	})
	return r.count
}

// scaleLevel returns a level in the unit of signal 0.
func (r *Record) scaleLevel(level float64) float32 {
	const farOff = 1e6 // standard deviations: never reached, and far from overflow
	if r.Scale > 0 {
		return float32(max(-farOff, min(level/r.Scale, farOff)))
	}
	return farOff
}

// bracket is the part of a cell that holds the root with the given index.
type bracket struct {
	index  int
	lo, hi float32
}

// collect lists the cell of each root, and the brackets of those whose cell may hold several.
func (r *Record) collect(c []float32, level, sign float32) {
	cells := r.cells[:0]
	r.roots = r.roots[:0]
	for word, rises := range r.rises {
		falls := r.falls[word]
		for ; rises != 0; rises &= rises - 1 { // clears the lowest bit
			bit := bits.TrailingZeros64(rises)
			cell := int32(64*word + bit)

			// A cell with a rise and no fall holds exactly one root.
			if falls>>bit&1 == 0 {
				cells = append(cells, cell)
				continue
			}

			first := len(r.roots)
			r.roots = isolate(r.roots, controlPoints(c[cell:], level, sign), 0, 1)
			for i := first; i < len(r.roots); i++ {
				r.roots[i].index = len(cells)
				cells = append(cells, cell)
			}
		}
	}
	r.cells = cells
}

// setBrackets gives every point the whole of its cell to search, except those that have a narrower bracket.
func (p *points) setBrackets() {
	if p.count == 0 {
		return
	}
	clear(p.offsets)

	// Copying in doubling runs fills the array with ones faster than a loop does.
	p.ends[0] = 1
	for done := 1; done < len(p.ends); done *= 2 {
		copy(p.ends[done:], p.ends[:done])
	}

	for _, root := range p.roots {
		p.offsets[root.index] = root.lo
		p.ends[root.index] = root.hi
	}
}

// controlPoints returns the Bézier points of sign·(spline − level) in the cell whose coefficients start at c.
func controlPoints(c []float32, level, sign float32) [vec.Order]float32 {
	var x [vec.Order]float32
	for i := range x {
		x[i] = sign * (c[i] - level)
	}
	return vec.Bezier(&x)
}

// narrowest is the part of a cell within which two roots are lost in rounding.
const narrowest = 1.0 / (1 << 12)

// isolate appends a bracket for each rising root of the Bézier curve b on [lo, hi]. A curve has no more
// roots than its points have changes of sign, so halving it until there is one change or none finds them all.
func isolate(roots []bracket, b [vec.Order]float32, lo, hi float32) []bracket {
	const last = vec.Order - 1
	if signChanges(&b) <= 1 || hi-lo <= narrowest {
		if b[0] <= 0 && b[last] > 0 {
			roots = append(roots, bracket{lo: lo, hi: hi})
		}
		return roots
	}

	// De Casteljau's algorithm halves the curve. It leaves the right half in b.
	var left [vec.Order]float32
	for step := range left {
		left[step] = b[0]
		for i := range last - step {
			b[i] = (b[i] + b[i+1]) / 2
		}
	}

	middle := (lo + hi) / 2
	roots = isolate(roots, left, lo, middle)
	return isolate(roots, b, middle, hi)
}

// signChanges counts the neighbouring points of which one is above zero and the other is not.
// It works on bits, since a branch on each sign would be mispredicted half the time.
func signChanges(b *[vec.Order]float32) int {
	var above uint32
	for i, point := range b {
		// The sign bit of 0 − point is set just when the point is above zero.
		above |= math.Float32bits(0-point) >> 31 << i
	}
	const neighbours = 1<<(vec.Order-1) - 1
	return bits.OnesCount32((above ^ above>>1) & neighbours)
}
