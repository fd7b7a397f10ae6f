package vec

import "math"

// fineRows splits a row's twiddle into a fine and a coarse factor, so that the table of twiddles
// stays in the first-level cache.
const fineRows = 32

// rootRows is how many rows of roots the transform across the lanes takes, as it has two steps of radix 4.
const rootRows = 4

// Spreader is the first pass of a transform of n = 16·rows points. With sample 16m + l in lane l of row m,
//
//	x[16m+l] = Σₖ exp(2πi mk/rows) · exp(2πi lk/n) Σₜ X[k + t·rows] exp(2πi lt/16)
//
// This pass forms the factor after the dot. Each lane then needs only a transform along the rows.
type Spreader struct {
	order []int32 // where each row is stored, counted in values
	// table holds rows of roots of unity, each as its real and then its imaginary parts:
	// those for the transform across the lanes, then the fine twiddles, then the coarse ones.
	table []float32
}

// NewSpreader returns the pass that stores its row k as row order[k]. The order is a permutation.
func NewSpreader(order []int) *Spreader {
	rows := len(order)
	coarseRows := (rows + fineRows - 1) / fineRows
	tableSize := 2 * Lanes * (rootRows + fineRows + coarseRows)
	// The assembly looks ahead in the order, so that has room after it.
	s := &Spreader{order: make([]int32, rows, rows+Lanes), table: Make(tableSize)[:0]}
	for k, place := range order {
		mustFit(0 <= place && place < rows)
		s.order[k] = int32(place * Lanes)
	}

	s.addRoots(rootRows, 1.0/Lanes)
	s.addRoots(fineRows, 1/float64(Lanes*rows))
	s.addRoots(coarseRows, fineRows/float64(Lanes*rows))
	return s
}

// addRoots appends the rows exp(2πi·turn·lk) for k < count.
func (s *Spreader) addRoots(count int, turn float64) {
	for k := range count {
		var re, im row
		for l := range Lanes {
			sin, cos := math.Sincos(2 * math.Pi * turn * float64(l*k))
			re[l], im[l] = float32(cos), float32(sin)
		}
		s.table = append(s.table, re[:]...)
		s.table = append(s.table, im[:]...)
	}
}

// Spread runs the pass on the bins X.
func (k *Kernels) Spread(s *Spreader, dst Complex, bins Bins) {
	n := Lanes * len(s.order)
	wholeRows(n, dst.Re, dst.Im)
	mustFit(bins.Len() == n && len(bins.starts) == Lanes)
	bins.Complex = bins.Slice(0, n+Lanes) // the assembly reads whole rows
	k.spread(dst.Re, dst.Im, bins.Re, bins.Im, bins.starts, s.order, s.table, bins.quads)
}

func spread(re, im, binsRe, binsIm []float32, starts, order []int32, table, _ []float32) {
	for k, place := range order {
		// Gather X[k + t·rows] into lane t.
		var xr, xi row
		for t, start := range (*[Lanes]int32)(starts) {
			xr[t], xi[t] = binsRe[int(start)+k], binsIm[int(start)+k]
		}
		dft16(&xr, &xi, table)

		fine := rootsAt(table, rootRows+k%fineRows)
		coarse := rootsAt(table, rootRows+fineRows+k/fineRows)
		outRe, outIm := rowAt(re, int(place)), rowAt(im, int(place))
		for l := range Lanes {
			yr, yi := rotate(xr[l], xi[l], fine[l], fine[Lanes+l])
			outRe[l], outIm[l] = rotate(yr, yi, coarse[l], coarse[Lanes+l])
		}
	}
}

// rootsAt returns one row of a Spreader's table.
func rootsAt(table []float32, row int) *[2 * Lanes]float32 {
	return (*[2 * Lanes]float32)(table[2*Lanes*row:])
}

// dft16 transforms across the lanes of one row. It takes them as a 4×4 matrix, and transforms its columns,
// applies the twiddles, transposes it, and transforms its columns again.
func dft16(re, im *row, table []float32) {
	var yr, yi row
	dft4s(&yr, &yi, re, im)

	for t := 1; t < 4; t++ {
		roots := rootsAt(table, t)
		for l := 1; l < 4; l++ {
			yr[4*l+t], yi[4*l+t] = rotate(yr[4*l+t], yi[4*l+t], roots[l], roots[Lanes+l])
		}
	}

	for l := range 4 {
		for t := range l {
			yr[4*l+t], yr[4*t+l] = yr[4*t+l], yr[4*l+t]
			yi[4*l+t], yi[4*t+l] = yi[4*t+l], yi[4*l+t]
		}
	}
	dft4s(re, im, &yr, &yi)
}

// dft4s transforms the four columns of a 4×4 matrix, as radix4 does.
func dft4s(yr, yi, xr, xi *row) {
	for t := range 4 {
		ar, ai := xr[t]+xr[t+8], xi[t]+xi[t+8]
		br, bi := xr[t]-xr[t+8], xi[t]-xi[t+8]
		cr, ci := xr[t+4]+xr[t+12], xi[t+4]+xi[t+12]
		dr, di := xr[t+4]-xr[t+12], xi[t+4]-xi[t+12]

		yr[t], yi[t] = ar+cr, ai+ci
		yr[t+8], yi[t+8] = ar-cr, ai-ci
		yr[t+4], yi[t+4] = br-di, bi+dr
		yr[t+12], yi[t+12] = br+di, bi-dr
	}
}
