// Package fft is the simulators' Fourier transform, in float32.
//
// It exists because gonum's, against which it is tested, is some fifty times slower on the records used here.
// A transform of 16·m points is one pass that deals the bins out to 16 lanes, then transforms of m rows in all lanes at once.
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

type pass struct {
	radix, span int
	twiddles    []float32
}

// Size returns the smallest length of at least n that has a plan: 16 times a product of twos, threes and fives.
func Size(n int) int {
	best := 0
	for fives := vec.Lanes; best == 0 || fives < best; fives *= 5 {
		for size := fives; best == 0 || size < best; size *= 3 {
			doubled := size
			for doubled < n {
				doubled *= 2
			}
			if best == 0 || doubled < best {
				best = doubled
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
	order := []int{0}
	for _, radix := range []int{5, 3, 4, 2} {
		for n/vec.Lanes/len(order)%radix == 0 {
			span := len(order)
			p.passes = append(p.passes, pass{radix, span, vec.Twiddles(radix, span)})
			longer := make([]int, radix*span)
			for k := range longer {
				longer[k] = k%radix*span + order[k/radix]
			}
			order = longer
		}
	}
	p.spreader = vec.NewSpreader(order)
	return p
}

// Len returns the number of points.
func (p *Plan) Len() int { return p.n }

// Inverse sets dst[t] = Σₖ pos[k]·exp(2πi kt/n) + Σₖ₌₁ neg[k]·exp(−2πi kt/n).
// The inputs may have any length up to n, the shorter the faster, and must not overlap dst.
func (p *Plan) Inverse(dst, pos, neg vec.Complex) {
	p.kernels.Spread(p.spreader, dst, pos, neg)
	p.join(dst.Slice(0, p.n), p.passes)
}

// Forward sets dst[k] = Σₜ src[t]·exp(−2πi kt/n). The two must not overlap.
func (p *Plan) Forward(dst, src vec.Complex) {
	// Exchanging the parts on both sides conjugates the transform.
	p.Inverse(vec.Complex{Re: dst.Im, Im: dst.Re}, vec.Complex{Re: src.Im, Im: src.Re}, vec.Complex{})
}

// join works depth first, finishing each block while it is in the cache.
func (p *Plan) join(z vec.Complex, passes []pass) {
	if z.Len() > cachedRows*vec.Lanes {
		last := len(passes) - 1
		block := passes[last].span * vec.Lanes
		for lo := 0; lo < z.Len(); lo += block {
			p.join(z.Slice(lo, lo+block), passes[:last])
		}
		passes = passes[last:]
	}
	for _, s := range passes {
		p.kernels.Butterflies(z, s.radix, s.span, s.twiddles)
	}
}
