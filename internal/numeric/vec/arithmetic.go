package vec

// MulAdd does dst += scale·a·b.
func (k *Kernels) MulAdd(dst, a, b Complex, scale float32) {
	wholeRows(dst.Len(), dst.Im, a.Re, a.Im, b.Re, b.Im)
	k.mulAdd(dst.Re, dst.Im, a.Re, a.Im, b.Re, b.Im, scale)
}

func mulAdd(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scale float32) {
	signedMulAdd(dstRe, dstIm, aRe, aIm, bRe, bIm, scale, scale)
}

// ConjMulAdd does dst += scale·conj(a)·b.
func (k *Kernels) ConjMulAdd(dst, a, b Complex, scale float32) {
	wholeRows(dst.Len(), dst.Im, a.Re, a.Im, b.Re, b.Im)
	k.conjMulAdd(dst.Re, dst.Im, a.Re, a.Im, b.Re, b.Im, scale)
}

func conjMulAdd(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scale float32) {
	signedMulAdd(dstRe, dstIm, aRe, aIm, bRe, bIm, scale, -scale)
}

// signedMulAdd does dst += a·b, after scaling the two parts of a separately.
func signedMulAdd(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scaleRe, scaleIm float32) {
	// Cutting the arrays to one length lets the compiler drop the checks of bounds.
	n := len(dstRe)
	dstIm, aRe, aIm, bRe, bIm = dstIm[:n], aRe[:n], aIm[:n], bRe[:n], bIm[:n]
	for i := range dstRe {
		re, im := rotate(scaleRe*aRe[i], scaleIm*aIm[i], bRe[i], bIm[i])
		dstRe[i] += re
		dstIm[i] += im
	}
}

// AddScaled does dst += scale·x, for any length.
func (k *Kernels) AddScaled(dst, x []float32, scale float32) {
	mustFit(len(x) >= len(dst))
	whole := len(dst) / Lanes * Lanes
	k.addScaled(dst[:whole], x, scale)
	addScaled(dst[whole:], x[whole:], scale)
}

func addScaled(dst, x []float32, scale float32) {
	for i, v := range x[:len(dst)] {
		dst[i] += scale * v
	}
}

// Project sets row r of dst to the sum of weights·z over their rows r·terms to r·terms + terms − 1.
func (k *Kernels) Project(dst Complex, weights []float32, z Complex, terms int) {
	wholeRows(dst.Len(), dst.Im)
	wholeRows(dst.Len()*terms, weights, z.Re, z.Im)
	k.project(dst.Re, dst.Im, weights, z.Re, z.Im, terms)
}

func project(dstRe, dstIm, weights, zRe, zIm []float32, terms int) {
	for i := 0; i < len(dstRe); i += Lanes {
		var re, im row
		for j := i * terms; j < (i+Lanes)*terms; j += Lanes {
			w := rowAt(weights, j)
			xr, xi := rowAt(zRe, j), rowAt(zIm, j)
			for l := range Lanes {
				re[l] += w[l] * xr[l]
				im[l] += w[l] * xi[l]
			}
		}
		*rowAt(dstRe, i), *rowAt(dstIm, i) = re, im
	}
}
