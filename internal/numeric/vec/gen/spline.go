package main

// These matrices take the six B-spline coefficients of a cell to 120 times its Bézier points, and to 120 times its
// coefficients in rising powers.
var (
	bezier = [6][6]float64{
		{1, 26, 66, 26, 1, 0},
		{0, 16, 66, 36, 2, 0},
		{0, 8, 60, 48, 4, 0},
		{0, 4, 48, 60, 8, 0},
		{0, 2, 36, 66, 16, 0},
		{0, 1, 26, 66, 26, 1},
	}
	power = [6][6]float64{
		{1, 26, 66, 26, 1, 0},
		{-5, -50, 0, 50, 5, 0},
		{10, 20, -60, 20, 10, 0},
		{-10, 20, 0, -20, 10, 0},
		{5, -20, 30, -20, 5, 0},
		{-1, 5, -10, 10, -5, 1},
	}
)

// pieceBytes is the size of the polynomials of one row of cells.
const pieceBytes = 6 * rowBytes

// scan emits Kernels.Scan. It works on sign·(level − c), whose sign bit is set beyond the level.
func (g *gen) scan() {
	g.function("scan", "func(rises, falls []uint64, c []float32, cells int, level, sign float32)", func() {
		rises := g.base("rises")
		falls := g.base("falls")
		c := g.base("c")
		sign := g.floatParam("sign")
		level := g.add(g.mul(g.floatParam("level"), sign), g.zero()) // adding zero turns −0 into +0
		for _, weights := range bezier {
			g.pinAll(weights[:]...)
		}

		g.each(g.intParam("cells"), g.width, func(i integer) {
			x := g.windows(element(c, i), func(v vector) vector { return g.lessProduct(level, v, sign) })

			// The Bézier points lie within the range of the coefficients, which are all in the first and last windows.
			g.unlessOneSign(x[0], x[5], []address{at(rises), at(falls)}, func() {
				rise, fall := g.signChanges(x)
				g.storeSigns(at(rises), rise)
				g.storeSigns(at(falls), fall)
			})
			g.advance(rises, g.width/8)
			g.advance(falls, g.width/8)
		})
	})
}

// signChanges marks the cells in which the sign bit of the Bézier points turns on, and those in which it turns off.
func (g *gen) signChanges(x []vector) (rise, fall vector) {
	before := g.signs(g.combine(x, bezier[0], 1))
	for j, weights := range bezier[1:] {
		after := g.signs(g.combine(x, weights, 1))
		up := g.andNot(before, after)
		down := g.andNot(after, before)
		if j > 0 {
			up, down = g.or(up, rise), g.or(down, fall)
		}
		rise, fall = up, down
		before = after
	}
	return rise, fall
}

// pieces emits Kernels.Pieces. It loads four coefficients at a time and transposes them, which is faster than
// gather instructions.
func (g *gen) pieces() {
	g.function("pieces", "func(dst, c []float32, cells []int32)", func() {
		dst := g.base("dst")
		c := g.base("c")
		cells := g.base("cells")

		g.each(g.length("cells"), lanes, func(i integer) {
			g.parts(func(offset int) {
				var head, tail [4]vector
				for j := range 4 {
					head[j], tail[j] = g.loadQuads(c, element(cells, i).offset(offset+4*j))
				}
				x := append(g.transposeHalf(head, opZipLow), g.transposeHalf(head, opZipHigh)...)
				x = append(x, g.transposeHalf(tail, opZipHigh)...)
				for p, weights := range power {
					g.store(at(dst).offset(p*rowBytes+offset), g.combine(x, weights, 1.0/120))
				}
			})
			g.advance(dst, pieceBytes)
		})
	})
}

// transposeHalf returns two columns of the 4×4 matrices that lie across the rows.
func (g *gen) transposeHalf(rows [4]vector, zip operation) []vector {
	a := g.binary(zip, rows[0], rows[1])
	b := g.binary(zip, rows[2], rows[3])
	return []vector{g.binary(opZipLow64, a, b), g.binary(opZipHigh64, a, b)}
}

// taylor returns the first n Taylor coefficients of a piece about t: p, p′, p″/2.
func (g *gen) taylor(piece address, t vector, n int) []vector {
	y := []vector{g.load(piece.offset(5 * rowBytes))}
	for p := 4; p >= 0; p-- {
		known := len(y)
		if known < n {
			y = append(y, g.load(y[known-1]))
		}
		for d := known - 1; d > 0; d-- {
			y[d] = g.horner(y[d], t, y[d-1])
		}
		y[0] = g.horner(y[0], t, piece.offset(p*rowBytes))
	}
	return y
}

// roots emits Kernels.Roots.
func (g *gen) roots() {
	g.function("roots", "func(lo, hi, pieces []float32, level, sign float32)", func() {
		los := g.base("lo")
		his := g.base("hi")
		pieces := g.base("pieces")
		level := g.floatParam("level")
		sign := g.floatParam("sign")

		g.each(g.length("lo"), lanes, func(i integer) {
			g.parts(func(offset int) {
				lo := g.load(element(los, i).offset(offset))
				hi := g.load(element(his, i).offset(offset))
				root := g.newton(at(pieces).offset(offset), lo, hi, level, sign)
				g.store(element(los, i).offset(offset), root)
			})
			g.advance(pieces, pieceBytes)
		})
	})
}

// newton starts from the secant and iterates until every lane has settled.
func (g *gen) newton(piece address, lo, hi, level, sign vector) vector {
	const tolerance, maxSteps = 1e-4, 24
	y0, y1 := g.taylor(piece, lo, 1)[0], g.taylor(piece, hi, 1)[0]
	t := g.div(g.sub(level, y0), g.sub(y1, y0))
	t = g.horner(t, g.sub(hi, lo), lo)
	g.keepInside(t, lo, hi)

	done := g.label()
	g.each(maxSteps, 1, func(integer) {
		y := g.taylor(piece, t, 2)
		excess := g.sub(y[0], level)
		beyond := g.compare(opGreater, g.mul(excess, sign), g.constant(0))
		g.choose(lo, beyond, lo, t)
		g.choose(hi, beyond, t, hi)

		next := g.sub(t, g.div(excess, y[1]))
		g.keepInside(next, lo, hi)
		moved := g.and(g.sub(next, t), g.bits(1<<31-1)) // the absolute value
		g.set(t, next)
		g.jumpIfNone(g.compare(opGreater, moved, g.constant(tolerance)), done)
	})
	g.mark(done)
	return t
}

// keepInside replaces t by the middle of the bracket where it is outside or NaN.
func (g *gen) keepInside(t, lo, hi vector) {
	middle := g.mul(g.add(lo, hi), g.constant(0.5))
	aboveLo := g.compare(opLessOrEqual, lo, t)
	belowHi := g.compare(opLessOrEqual, t, hi)
	g.choose(t, aboveLo, t, middle)
	g.choose(t, belowHi, t, middle)
}

// evaluate emits Kernels.Evaluate.
func (g *gen) evaluate() {
	g.function("evaluate", "func(dst, pieces, t []float32, w0, w1, w2 float32)", func() {
		dst := g.base("dst")
		pieces := g.base("pieces")
		ts := g.base("t")
		weights := []vector{g.floatParam("w0"), g.floatParam("w1"), g.mul(g.floatParam("w2"), g.constant(2))}

		g.each(g.length("dst"), lanes, func(i integer) {
			g.parts(func(offset int) {
				sum := g.load(element(dst, i).offset(offset))
				t := g.load(element(ts, i).offset(offset))
				for d, y := range g.taylor(at(pieces).offset(offset), t, 3) {
					g.addProduct(sum, y, weights[d])
				}
				g.store(element(dst, i).offset(offset), sum)
			})
			g.advance(pieces, pieceBytes)
		})
	})
}
