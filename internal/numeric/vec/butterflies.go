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
	require(z.Len()%(radix*span*Lanes) == 0 && len(z.Im) == z.Len() && len(twiddles) == 2*(radix-1)*span)
	k.radix[radix](z.Re, z.Im, twiddles, span)
}

// rotate returns (re + i·im)(cos + i·sin).
func rotate(re, im, cos, sin float32) (float32, float32) { return re*cos - im*sin, re*sin + im*cos }

func radix2(re, im, twiddles []float32, span int) {
	stride := span * Lanes
	for group := 0; group < len(re); group += 2 * stride {
		for j := range span {
			i, w := group+j*Lanes, [2]float32(twiddles[2*j:])
			r0, i0, r1, i1 := rowAt(re, i), rowAt(im, i), rowAt(re, i+stride), rowAt(im, i+stride)
			for l := range Lanes {
				xr, xi := rotate(r1[l], i1[l], w[0], w[1])
				r0[l], i0[l], r1[l], i1[l] = r0[l]+xr, i0[l]+xi, r0[l]-xr, i0[l]-xi
			}
		}
	}
}

func radix3(re, im, twiddles []float32, span int) {
	const sin60 = 0.8660254037844386
	stride := span * Lanes
	for group := 0; group < len(re); group += 3 * stride {
		for j := range span {
			i, w := group+j*Lanes, [4]float32(twiddles[4*j:])
			r0, r1, r2 := rowAt(re, i), rowAt(re, i+stride), rowAt(re, i+2*stride)
			i0, i1, i2 := rowAt(im, i), rowAt(im, i+stride), rowAt(im, i+2*stride)
			for l := range Lanes {
				ar, ai := rotate(r1[l], i1[l], w[0], w[1])
				br, bi := rotate(r2[l], i2[l], w[2], w[3])
				sr, si, dr, di := ar+br, ai+bi, (ar-br)*sin60, (ai-bi)*sin60
				mr, mi := r0[l]-sr/2, i0[l]-si/2
				r0[l], i0[l] = r0[l]+sr, i0[l]+si
				r1[l], i1[l], r2[l], i2[l] = mr-di, mi+dr, mr+di, mi-dr
			}
		}
	}
}

func radix4(re, im, twiddles []float32, span int) {
	stride := span * Lanes
	for group := 0; group < len(re); group += 4 * stride {
		for j := range span {
			i, w := group+j*Lanes, [6]float32(twiddles[6*j:])
			r0, r1, r2, r3 := rowAt(re, i), rowAt(re, i+stride), rowAt(re, i+2*stride), rowAt(re, i+3*stride)
			i0, i1, i2, i3 := rowAt(im, i), rowAt(im, i+stride), rowAt(im, i+2*stride), rowAt(im, i+3*stride)
			for l := range Lanes {
				xr, xi := rotate(r2[l], i2[l], w[2], w[3])
				ar, ai, br, bi := r0[l]+xr, i0[l]+xi, r0[l]-xr, i0[l]-xi
				xr, xi = rotate(r1[l], i1[l], w[0], w[1])
				yr, yi := rotate(r3[l], i3[l], w[4], w[5])
				cr, ci, dr, di := xr+yr, xi+yi, xr-yr, xi-yi
				r0[l], i0[l], r2[l], i2[l] = ar+cr, ai+ci, ar-cr, ai-ci
				r1[l], i1[l], r3[l], i3[l] = br-di, bi+dr, br+di, bi-dr
			}
		}
	}
}

func radix5(re, im, twiddles []float32, span int) {
	const sin72, sin144, quarterRoot5 = 0.9510565162951535, 0.5877852522924731, 0.5590169943749475
	stride := span * Lanes
	for group := 0; group < len(re); group += 5 * stride {
		for j := range span {
			i, w := group+j*Lanes, [8]float32(twiddles[8*j:])
			r0, r1, r2, r3, r4 := rowAt(re, i), rowAt(re, i+stride), rowAt(re, i+2*stride), rowAt(re, i+3*stride), rowAt(re, i+4*stride)
			i0, i1, i2, i3, i4 := rowAt(im, i), rowAt(im, i+stride), rowAt(im, i+2*stride), rowAt(im, i+3*stride), rowAt(im, i+4*stride)
			for l := range Lanes {
				xr, xi := rotate(r1[l], i1[l], w[0], w[1])
				yr, yi := rotate(r4[l], i4[l], w[6], w[7])
				s1r, s1i, d1r, d1i := xr+yr, xi+yi, xr-yr, xi-yi
				xr, xi = rotate(r2[l], i2[l], w[2], w[3])
				yr, yi = rotate(r3[l], i3[l], w[4], w[5])
				s2r, s2i, d2r, d2i := xr+yr, xi+yi, xr-yr, xi-yi
				sr, si, gr, gi := s1r+s2r, s1i+s2i, (s1r-s2r)*quarterRoot5, (s1i-s2i)*quarterRoot5
				mr, mi := r0[l]-sr/4, i0[l]-si/4
				r0[l], i0[l] = r0[l]+sr, i0[l]+si
				xr, xi, yr, yi = mr+gr, mi+gi, sin72*d1r+sin144*d2r, sin72*d1i+sin144*d2i
				r1[l], i1[l], r4[l], i4[l] = xr-yi, xi+yr, xr+yi, xi-yr
				xr, xi, yr, yi = mr-gr, mi-gi, sin144*d1r-sin72*d2r, sin144*d1i-sin72*d2i
				r2[l], i2[l], r3[l], i3[l] = xr-yi, xi+yr, xr+yi, xi-yr
			}
		}
	}
}
