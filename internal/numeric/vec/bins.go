package vec

// Bins is the input of a transform of n points, and its working space. Bin −j is at n − j.
type Bins struct {
	Complex // n values, after which there is room for a spare row
	// starts says where each sixteenth of the bins is read. Those that stay empty are all read from the first of them,
	// which keeps the others out of the cache.
	starts []int32
	quads  []float32 // for the assembly of Spread
}

// MakeBins returns n empty bins. Only the first positive and the last negative of them may ever be filled.
func MakeBins(n, positive, negative int) Bins {
	const quadsPerRow = 2 * 4 // four of each part
	wholeRows(n)
	b := Bins{Complex: MakeComplex(n+Lanes).Slice(0, n), quads: Make(4 * quadsPerRow * Lanes)}

	rows := n / Lanes
	firstEmpty := (positive + rows - 1) / rows * rows
	for start := 0; start < n; start += rows {
		if start >= positive && start+rows <= n-negative {
			b.starts = append(b.starts, int32(firstEmpty))
		} else {
			b.starts = append(b.starts, int32(start))
		}
	}
	return b
}

// Exchanged returns the same bins with their real and imaginary parts exchanged.
func (b Bins) Exchanged() Bins {
	b.Re, b.Im = b.Im, b.Re
	return b
}

// Pair fills in the spectrum of one complex signal whose parts are the real signals of a and b, for any length of gain.
// For j = first + i, it sets bin j to gain·(a + ib) at i, and bin −j to gain·(conj a + i conj b), unless j is 0.
func (k *Kernels) Pair(dst Bins, first int, a, b Complex, gain []float32) {
	count := len(gain)
	mustFit(2*(first+count) <= dst.Len())
	a, b = a.Slice(0, count), b.Slice(0, count)

	// The mirror of bin 0 falls in the spare row.
	end := dst.Len() - first + 1
	pos, neg := dst.Slice(first, first+count), dst.Slice(end-count, end)

	whole := count / Lanes * Lanes
	rest := count - whole
	k.pair(pos.Re, pos.Im, neg.Re[rest:], neg.Im[rest:], a.Re, a.Im, b.Re, b.Im, gain[:whole])
	pos, a, b = pos.Slice(whole, count), a.Slice(whole, count), b.Slice(whole, count)
	pair(pos.Re, pos.Im, neg.Re, neg.Im, a.Re, a.Im, b.Re, b.Im, gain[whole:])
}

// pair writes the negative bins backwards.
func pair(posRe, posIm, negRe, negIm, aRe, aIm, bRe, bIm, gain []float32) {
	for i, g := range gain {
		xr, xi := g*aRe[i], g*aIm[i]
		yr, yi := g*bRe[i], g*bIm[i]
		mirror := len(gain) - 1 - i
		posRe[i], posIm[i] = xr-yi, xi+yr
		negRe[mirror], negIm[mirror] = xr+yi, yr-xi
	}
}
