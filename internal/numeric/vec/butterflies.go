package vec

import "math"

// Twiddles returns the factors of Butterflies: exp(2πi jp/(radix·span)) for j < span and 0 < p < radix.
func Twiddles(radix, span int) []float32 {
	twiddles := make([]float32, 0, 2*(radix-1)*span)
	for j := range span {
		for p := 1; p < radix; p++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(j*p) / float64(radix*span))
			twiddles = append(twiddles, float32(cos), float32(sin))
		}
	}
	return twiddles
}

// Butterflies joins, in place and in each lane, every radix consecutive transforms of span rows into one.
// The radix is 2, 3, 4 or 5, and the exponent is positive.
func (k *Kernels) Butterflies(z Complex, radix, span int, twiddles []float32) {
	mustFit(z.Len()%(radix*span*Lanes) == 0 && len(z.Im) == z.Len())
	mustFit(len(twiddles) == 2*(radix-1)*span)
	k.radix[radix](z.Re, z.Im, twiddles, span)
}

// rotate returns (re + i·im)(cos + i·sin).
func rotate(re, im, cos, sin float32) (float32, float32) { return re*cos - im*sin, re*sin + im*cos }

// In the passes below, each line works on one complex number, whose parts end in r and i. The inputs x₀, x₁, … of a
// butterfly are rows that lie stride apart, and all but the first are rotated by their twiddles w.

// radix2 forms x₀ ± x₁.
func radix2(re, im, twiddles []float32, span int) {
	stride := span * Lanes
	for group := 0; group < len(re); group += 2 * stride {
		for j := range span {
			w := [2]float32(twiddles[2*j:])
			i := group + j*Lanes
			r0, i0 := rowAt(re, i), rowAt(im, i)
			r1, i1 := rowAt(re, i+stride), rowAt(im, i+stride)

			for l := range Lanes {
				x0r, x0i := r0[l], i0[l]
				x1r, x1i := rotate(r1[l], i1[l], w[0], w[1])
				r0[l], i0[l] = x0r+x1r, x0i+x1i
				r1[l], i1[l] = x0r-x1r, x0i-x1i
			}
		}
	}
}

// radix3 forms x₀ + s and x₀ − s/2 ± i·d, where s = x₁ + x₂ and d = (x₁ − x₂)·sin 60°.
func radix3(re, im, twiddles []float32, span int) {
	const sin60 = 0.8660254037844386
	stride := span * Lanes
	for group := 0; group < len(re); group += 3 * stride {
		for j := range span {
			w := [4]float32(twiddles[4*j:])
			i := group + j*Lanes
			r0, i0 := rowAt(re, i), rowAt(im, i)
			r1, i1 := rowAt(re, i+stride), rowAt(im, i+stride)
			r2, i2 := rowAt(re, i+2*stride), rowAt(im, i+2*stride)

			for l := range Lanes {
				x1r, x1i := rotate(r1[l], i1[l], w[0], w[1])
				x2r, x2i := rotate(r2[l], i2[l], w[2], w[3])
				sr, si := x1r+x2r, x1i+x2i
				dr, di := (x1r-x2r)*sin60, (x1i-x2i)*sin60
				mr, mi := r0[l]-sr/2, i0[l]-si/2

				r0[l], i0[l] = r0[l]+sr, i0[l]+si
				r1[l], i1[l] = mr-di, mi+dr
				r2[l], i2[l] = mr+di, mi-dr
			}
		}
	}
}

// radix4 forms a ± c and b ± i·d, where a and b are x₀ ± x₂, and c and d are x₁ ± x₃.
func radix4(re, im, twiddles []float32, span int) {
	stride := span * Lanes
	for group := 0; group < len(re); group += 4 * stride {
		for j := range span {
			w := [6]float32(twiddles[6*j:])
			i := group + j*Lanes
			r0, i0 := rowAt(re, i), rowAt(im, i)
			r1, i1 := rowAt(re, i+stride), rowAt(im, i+stride)
			r2, i2 := rowAt(re, i+2*stride), rowAt(im, i+2*stride)
			r3, i3 := rowAt(re, i+3*stride), rowAt(im, i+3*stride)

			for l := range Lanes {
				x2r, x2i := rotate(r2[l], i2[l], w[2], w[3])
				ar, ai := r0[l]+x2r, i0[l]+x2i
				br, bi := r0[l]-x2r, i0[l]-x2i

				x1r, x1i := rotate(r1[l], i1[l], w[0], w[1])
				x3r, x3i := rotate(r3[l], i3[l], w[4], w[5])
				cr, ci := x1r+x3r, x1i+x3i
				dr, di := x1r-x3r, x1i-x3i

				r0[l], i0[l] = ar+cr, ai+ci
				r2[l], i2[l] = ar-cr, ai-ci
				r1[l], i1[l] = br-di, bi+dr
				r3[l], i3[l] = br+di, bi-dr
			}
		}
	}
}

// radix5 starts from s₁ and d₁, which are x₁ ± x₄, and s₂ and d₂, which are x₂ ± x₃. With s = s₁ + s₂,
// m = x₀ − s/4 and g = (s₁ − s₂)·√5/4, it forms
//
//	y₀     = x₀ + s
//	y₁, y₄ = m + g ± i(d₁ sin 72° + d₂ sin 144°)
//	y₂, y₃ = m − g ± i(d₁ sin 144° − d₂ sin 72°)
func radix5(re, im, twiddles []float32, span int) {
	const (
		sin72        = 0.9510565162951535
		sin144       = 0.5877852522924731
		quarterRoot5 = 0.5590169943749475
	)
	stride := span * Lanes
	for group := 0; group < len(re); group += 5 * stride {
		for j := range span {
			w := [8]float32(twiddles[8*j:])
			i := group + j*Lanes
			r0, i0 := rowAt(re, i), rowAt(im, i)
			r1, i1 := rowAt(re, i+stride), rowAt(im, i+stride)
			r2, i2 := rowAt(re, i+2*stride), rowAt(im, i+2*stride)
			r3, i3 := rowAt(re, i+3*stride), rowAt(im, i+3*stride)
			r4, i4 := rowAt(re, i+4*stride), rowAt(im, i+4*stride)

			for l := range Lanes {
				x1r, x1i := rotate(r1[l], i1[l], w[0], w[1])
				x4r, x4i := rotate(r4[l], i4[l], w[6], w[7])
				s1r, s1i := x1r+x4r, x1i+x4i
				d1r, d1i := x1r-x4r, x1i-x4i

				x2r, x2i := rotate(r2[l], i2[l], w[2], w[3])
				x3r, x3i := rotate(r3[l], i3[l], w[4], w[5])
				s2r, s2i := x2r+x3r, x2i+x3i
				d2r, d2i := x2r-x3r, x2i-x3i

				sr, si := s1r+s2r, s1i+s2i
				gr, gi := (s1r-s2r)*quarterRoot5, (s1i-s2i)*quarterRoot5
				mr, mi := r0[l]-sr/4, i0[l]-si/4
				r0[l], i0[l] = r0[l]+sr, i0[l]+si

				evenR, evenI := mr+gr, mi+gi
				oddR, oddI := sin72*d1r+sin144*d2r, sin72*d1i+sin144*d2i
				r1[l], i1[l] = evenR-oddI, evenI+oddR
				r4[l], i4[l] = evenR+oddI, evenI-oddR

				evenR, evenI = mr-gr, mi-gi
				oddR, oddI = sin144*d1r-sin72*d2r, sin144*d1i-sin72*d2i
				r2[l], i2[l] = evenR-oddI, evenI+oddR
				r3[l], i3[l] = evenR+oddI, evenI-oddR
			}
		}
	}
}
