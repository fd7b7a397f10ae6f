package vec

// Order is the number of coefficients of a quintic. Cell i of a B-spline c depends on c[i] to c[i+5].
const Order = 6

// Bezier returns 120 times the Bézier points of the cell whose B-spline coefficients are c.
func Bezier(c *[Order]float32) [Order]float32 {
	return [Order]float32{
		knot(c[0], c[1], c[2], c[3], c[4]),
		16*c[1] + 66*c[2] + 36*c[3] + 2*c[4],
		8*c[1] + 60*c[2] + 48*c[3] + 4*c[4],
		4*c[1] + 48*c[2] + 60*c[3] + 8*c[4],
		2*c[1] + 36*c[2] + 66*c[3] + 16*c[4],
		knot(c[1], c[2], c[3], c[4], c[5]),
	}
}

// knot returns 120 times the spline's value at a knot. The two cells that meet there must agree on which side of the
// level it lies, so the conversions forbid the compiler to fuse their two copies of this sum in different ways.
func knot(a, b, c, d, e float32) float32 { return a + e + float32(26*(b+d)) + float32(66*c) }

// Scan marks the cells of the B-spline c whose Bézier points of sign·(c − level) pass from ≤ 0 to > 0 (rises)
// or back (falls), with one bit for each cell. A cell with a rise and no fall holds exactly one rising root, and one
// with no rise holds none.
func (k *Kernels) Scan(rises, falls []uint64, c []float32, level, sign float32) {
	cells := len(c) - (Order - 1)
	words := (cells + 63) / 64
	mustFit(cells > 0 && cells%Lanes == 0 && len(rises) == words && len(falls) == words)

	// The assembly may write only a part of the last word.
	rises[words-1] = 0
	falls[words-1] = 0
	k.scan(rises, falls, c, cells, level, sign)
}

func scan(rises, falls []uint64, c []float32, cells int, level, sign float32) {
	clear(rises)
	clear(falls)

	const all = 1<<Order - 1
	var beyond uint // a bit for each of the last six coefficients, set if it is beyond the level
	for i, v := range c[:cells+Order-1] {
		beyond = beyond << 1 & all
		if sign*(v-level) > 0 {
			beyond |= 1
		}

		// The spline stays within the range of its coefficients, so they must lie on both sides.
		cell := i - (Order - 1)
		if cell < 0 || beyond == 0 || beyond == all {
			continue
		}

		var x [Order]float32
		for j, v := range (*[Order]float32)(c[cell:]) {
			x[j] = sign * (v - level)
		}
		var sides uint // the same for the Bézier points
		for j, point := range Bezier(&x) {
			if point > 0 {
				sides |= 1 << j
			}
		}

		next := sides >> 1
		rising := next &^ sides
		falling := sides &^ next & (all >> 1)
		rises[cell/64] |= uint64(min(rising, 1)) << (cell % 64)
		falls[cell/64] |= uint64(min(falling, 1)) << (cell % 64)
	}
}

// Pieces writes the polynomials of the given cells of the B-spline c: for each row of cells, six rows of
// coefficients in rising powers. The caller answers for the cells being within c.
func (k *Kernels) Pieces(dst, c []float32, cells []int32) {
	wholeRows(len(cells))
	wholeRows(Order*len(cells), dst)
	k.pieces(dst, c, cells)
}

// pieceRows holds the polynomials of one row of cells.
type pieceRows = [Order * Lanes]float32

// piece returns the rows that hold polynomial i, and its lane.
func piece(pieces []float32, i int) (*pieceRows, uint) {
	return (*pieceRows)(pieces[i/Lanes*Lanes*Order:]), uint(i) % Lanes
}

func pieces(dst, c []float32, cells []int32) {
	for i, cell := range cells {
		x := (*[Order]float32)(c[cell:])

		// Even powers are symmetric about x[2], and odd ones antisymmetric.
		outer := x[0] + x[4]
		inner := x[1] + x[3]
		outerGap := x[4] - x[0]
		innerGap := x[3] - x[1]

		p, l := piece(dst, i)
		p[l] = (outer + 26*inner + 66*x[2]) * (1.0 / 120)
		p[Lanes+l] = (outerGap + 10*innerGap) * (1.0 / 24)
		p[2*Lanes+l] = (outer + 2*inner - 6*x[2]) * (1.0 / 12)
		p[3*Lanes+l] = (outerGap - 2*innerGap) * (1.0 / 12)
		p[4*Lanes+l] = (outer - 4*inner + 6*x[2]) * (1.0 / 24)
		p[5*Lanes+l] = (x[5] - x[0] + 5*(x[1]-x[4]) + 10*(x[3]-x[2])) * (1.0 / 120)
	}
}

// taylor returns the value, the slope and half the second derivative of a polynomial at t, by Horner's rule.
func taylor(p *pieceRows, lane uint, t float32) (y, slope, bend float32) {
	for power := Order - 1; power >= 0; power-- {
		bend = bend*t + slope
		slope = slope*t + y
		y = y*t + p[uint(power)*Lanes+lane]
	}
	return y, slope, bend
}

// Roots replaces each lo by the root of its polynomial minus level between lo and hi, where sign times that
// difference rises through zero. Newton's steps that leave the bracket become bisections.
func (k *Kernels) Roots(lo, hi, pieces []float32, level, sign float32) {
	wholeRows(len(lo), hi)
	wholeRows(Order*len(lo), pieces)
	k.roots(lo, hi, pieces, level, sign)
}

func roots(los, his, pieces []float32, level, sign float32) {
	const (
		tolerance = 1e-4 // a last step of this size leaves an error of about its square
		maxSteps  = 24
	)
	for i, lo := range los {
		hi := his[i]
		p, lane := piece(pieces, i)

		// Start from the secant.
		y0, _, _ := taylor(p, lane, lo)
		y1, _, _ := taylor(p, lane, hi)
		t := keepInside(lo+(hi-lo)*(level-y0)/(y1-y0), lo, hi)

		for range maxSteps {
			y, slope, _ := taylor(p, lane, t)
			if sign*(y-level) > 0 {
				hi = t
			} else {
				lo = t
			}

			last := t
			t = keepInside(t-(y-level)/slope, lo, hi)
			if (t-last)*(t-last) <= tolerance*tolerance {
				break
			}
		}
		los[i] = t
	}
}

// keepInside replaces t by the middle of the bracket if it is outside or NaN.
func keepInside(t, lo, hi float32) float32 {
	if lo <= t && t <= hi {
		return t
	}
	return (lo + hi) / 2
}

// Evaluate adds to dst the weighted sum of each polynomial and its first two derivatives at t.
func (k *Kernels) Evaluate(dst, pieces, t []float32, weights [3]float32) {
	wholeRows(len(dst), t)
	wholeRows(Order*len(dst), pieces)
	k.evaluate(dst, pieces, t, weights[0], weights[1], weights[2])
}

func evaluate(dst, pieces, t []float32, w0, w1, w2 float32) {
	for i := range dst {
		p, lane := piece(pieces, i)
		y, slope, bend := taylor(p, lane, t[i])
		dst[i] += w0*y + w1*slope + 2*w2*bend
	}
}
