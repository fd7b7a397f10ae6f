package spline

import (
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// points are places in a record, each a cell and an offset from 0 to 1 within it.
// The arrays are padded to whole rows.
type points struct {
	count   int
	cells   []int32
	offsets []float32
	ends    []float32   // while a root is sought, it lies between its offset and its end
	pieces  []float32   // one signal's polynomial in each cell of a block; see vec.Kernels.Pieces
	values  [][]float32 // by variable
	times   []float64
	roots   []bracket // of the crossings whose cell may hold several
}

// resize returns n values of no particular content. When it must allocate, it leaves room to grow.
func resize(x []float32, n int) []float32 {
	if n > cap(x) {
		return vec.Make(n + n/8)[:n]
	}
	return x[:n]
}

// pad repeats the last cell up to a whole row, and sizes the other arrays to match.
func (p *points) pad() {
	p.count = len(p.cells)
	for len(p.cells)%vec.Lanes != 0 {
		p.cells = append(p.cells, p.cells[p.count-1])
	}

	n := len(p.cells)
	p.offsets = resize(p.offsets, n)
	p.ends = resize(p.ends, n)
}

// At chooses the points at the given finite times, in s. The record repeats, so any time will do.
func (r *Record) At(times []float64) {
	place := func(t float64) (cell, offset float64) {
		turns := t / r.Duration
		return math.Modf((turns - math.Floor(turns)) * float64(r.Samples))
	}

	r.cells = r.cells[:0]
	for _, t := range times {
		cell, _ := place(t)
		// A time just before 0 may round up to the cell after the last.
		r.cells = append(r.cells, int32(uint32(cell)%uint32(r.Samples)))
	}
	r.pad()
	for i, t := range times {
		_, offset := place(t)
		r.offsets[i] = float32(offset)
	}

	r.evaluate(func(int, int) {})
}

// blockPoints is how many points are worked on at a time, so that their pieces stay in the first-level cache.
const blockPoints = 32 * vec.Lanes

// evaluate computes every variable at the points, a block at a time. When the pieces of signal 0 are in place,
// locate may set the offsets of the block's points, which are those from lo up to hi.
func (r *Record) evaluate(locate func(lo, hi int)) {
	for v := range r.values {
		r.values[v] = resize(r.values[v], len(r.cells))
	}

	for lo := 0; lo < len(r.cells); lo += blockPoints {
		hi := min(lo+blockPoints, len(r.cells))
		for _, values := range r.values {
			clear(values[lo:hi])
		}
		for s, weights := range r.weights {
			r.Kernels.Pieces(r.pieces, r.coefficients(s), r.cells[lo:hi])
			if s == 0 {
				locate(lo, hi)
			}
			for v, w := range weights {
				if w != [3]float32{} {
					r.Kernels.Evaluate(r.values[v][lo:hi], r.pieces, r.offsets[lo:hi], w)
				}
			}
		}
	}

	for _, product := range r.Products {
		target := r.values[product.Target]
		for i, a := range r.values[product.A] {
			target[i] += a * r.values[product.B][i]
		}
	}
}

// Values returns a variable at the points last chosen. The slice is reused for the next.
func (r *Record) Values(variable int) []float32 { return r.values[variable][:r.count] }

// Times returns the times of the points last chosen, in s from 0 to Duration. The slice is reused for the next.
func (r *Record) Times() []float64 {
	r.times = slices.Grow(r.times[:0], r.count)[:r.count]
	step := r.Duration / float64(r.Samples)
	for i := range r.times {
		r.times[i] = (float64(r.cells[i]) + float64(r.offsets[i])) * step
	}
	return r.times
}
