// Package fft is the simulators' Fourier transform, in float32.
//
// It exists because gonum's, against which it is tested, is some fifty times slower on the records used here.
//
// A transform of 16·m points has two stages. The first deals the bins out to the 16 lanes of the vector kernels.
// The second is a transform of m rows in all the lanes at once, by passes of radix 2 to 5.
package fft

import (
	"fmt"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// cachedRows is how many rows the first-level cache is taken to hold.
const cachedRows = 200

// Plan holds the tables of one length. It is safe for concurrent use.
type Plan struct {
	kernels  *vec.Kernels
	n        int
	spreader *vec.Spreader
	passes   []pass
}

// pass joins every radix transforms of span rows into one.
type pass struct {
	radix, span int
	twiddles    []float32
}

// Size returns the smallest length of at least n that has a plan: 16 times a product of twos, threes and fives.
func Size(n int) int {
	// Try every product of threes and fives below the best so far, and double it until it is long enough.
	best := 0
	for fives := vec.Lanes; best == 0 || fives < best; fives *= 5 {
		for threes := fives; best == 0 || threes < best; threes *= 3 {
			size := threes
			for size < n {
				size *= 2
			}
			if best == 0 || size < best {
				best = size
			}
		}
	}
	return best
}

// NewPlan returns the plan for n points, where n is a value of Size.
func NewPlan(kernels *vec.Kernels, n int) *Plan {
	if n != Size(n) {
		panic(fmt.Sprintf("fft: no plan for %d points; use %d", n, Size(n)))
	}

	p := &Plan{kernels: kernels, n: n}
	rows := n / vec.Lanes
	order := []int{0}
	for _, radix := range []int{5, 3, 4, 2} {
		for rows/len(order)%radix == 0 {
			span := len(order)
			p.passes = append(p.passes, pass{radix: radix, span: span, twiddles: vec.Twiddles(radix, span)})
			order = reverseDigit(order, radix)
		}
	}
	p.spreader = vec.NewSpreader(order)
	return p
}

// reverseDigit extends the order in which the passes want their rows by one more pass: the lowest digit of a row's
// number, in that pass's radix, becomes the highest digit of its place.
func reverseDigit(order []int, radix int) []int {
	longer := make([]int, radix*len(order))
	for k := range longer {
		longer[k] = k%radix*len(order) + order[k/radix]
	}
	return longer
}

// Len returns the number of points.
func (p *Plan) Len() int { return p.n }

// Inverse sets dst[t] = Σₖ bins[k]·exp(2πi kt/n). The two must not overlap.
func (p *Plan) Inverse(dst vec.Complex, bins vec.Bins) {
	p.kernels.Spread(p.spreader, dst, bins)
	p.join(dst.Slice(0, p.n), p.passes)
}

// Forward sets dst[k] = Σₜ src[t]·exp(−2πi kt/n). The two must not overlap.
func (p *Plan) Forward(dst vec.Complex, src vec.Bins) {
	// Exchanging the parts on both sides conjugates the transform.
	p.Inverse(vec.Complex{Re: dst.Im, Im: dst.Re}, src.Exchanged())
}

// join runs the passes on z. It works depth first, so that each block is finished while it is in the cache.
func (p *Plan) join(z vec.Complex, passes []pass) {
	if z.Len() > cachedRows*vec.Lanes {
		last := len(passes) - 1
		block := passes[last].span * vec.Lanes
		for lo := 0; lo < z.Len(); lo += block {
			p.join(z.Slice(lo, lo+block), passes[:last])
		}
		passes = passes[last:]
	}
	for _, pass := range passes {
		p.kernels.Butterflies(z, pass.radix, pass.span, pass.twiddles)
	}
}
