package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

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
		rises := base("rises")
		falls := base("falls")
		c := base("c")
		sign := g.floatParam("sign")
		level := g.add(g.mul(g.floatParam("level"), sign), g.zero()) // adding zero turns −0 into +0
		for _, weights := range bezier {
			g.pin(weights[:]...)
		}

		g.each(intParam("cells"), g.width, func(i integer) {
			x := make([]vector, 6)
			for j := range x {
				x[j] = g.load(element(c, i).Offset(4 * j))
				build.VFNMADD213PS(level, sign, x[j])
			}

			before := g.combine(x, bezier[0], 1)
			var rise, fall vector
			for j, weights := range bezier[1:] {
				after := g.combine(x, weights, 1)
				up := g.andNot(before, after)
				down := g.andNot(after, before)
				if j > 0 {
					up, down = g.or(up, rise), g.or(down, fall)
				}
				rise, fall = up, down
				before = after
			}

			g.storeSigns(at(rises), rise)
			g.storeSigns(at(falls), fall)
			advance(rises, g.width/8)
			advance(falls, g.width/8)
		})
	})
}

// pieces emits Kernels.Pieces. It loads four coefficients at a time and transposes them, which is faster than
// gather instructions.
func (g *gen) pieces() {
	g.function("pieces", "func(dst, c []float32, cells []int32)", func() {
		dst := base("dst")
		c := base("c")
		cells := base("cells")

		g.each(length("cells"), lanes, func(i integer) {
			g.parts(func(offset int) {
				var head, tail [4]vector
				for j := range 4 {
					head[j], tail[j] = g.loadQuads(c, element(cells, i).Offset(offset+4*j))
				}
				x := append(g.transposeHalf(head, build.VUNPCKLPS), g.transposeHalf(head, build.VUNPCKHPS)...)
				x = append(x, g.transposeHalf(tail, build.VUNPCKHPS)...)
				for p, weights := range power {
					g.store(at(dst).Offset(p*rowBytes+offset), g.combine(x, weights, 1.0/120))
				}
			})
			advance(dst, pieceBytes)
		})
	})
}

// loadQuads returns coefficients 0 to 3 and 2 to 5 of every fourth cell.
func (g *gen) loadQuads(c integer, cells mem) (head, tail vector) {
	head, tail = g.vector(), g.vector()
	for quad := range g.width / 4 {
		cell := build.GP64()
		build.MOVLQSX(cells.Offset(16*quad), cell)
		for j, v := range []vector{head, tail} {
			from := element(c, cell).Offset(8 * j)
			switch {
			case quad == 0 && g.wide():
				build.VBROADCASTF32X4(from, v)
			case quad == 0:
				build.VBROADCASTF128(from, v)
			case g.wide():
				build.VINSERTF32X4(operand.U8(quad), from, v, v)
			default:
				build.VINSERTF128(operand.U8(quad), from, v, v)
			}
		}
	}
	return head, tail
}

// transposeHalf returns two columns of the 4×4 matrices that lie across the rows.
func (g *gen) transposeHalf(rows [4]vector, unpack func(...op)) []vector {
	a := g.apply(unpack, rows[1], rows[0])
	b := g.apply(unpack, rows[3], rows[2])
	return []vector{g.apply(build.VUNPCKLPD, b, a), g.apply(build.VUNPCKHPD, b, a)}
}

// taylor returns the first n Taylor coefficients of a piece about t: p, p′, p″/2.
func (g *gen) taylor(piece mem, t vector, n int) []vector {
	y := []vector{g.load(piece.Offset(5 * rowBytes))}
	for p := 4; p >= 0; p-- {
		known := len(y)
		if known < n {
			y = append(y, g.load(y[known-1]))
		}
		for d := known - 1; d > 0; d-- {
			hornerStep(y[d], t, y[d-1])
		}
		hornerStep(y[0], t, piece.Offset(p*rowBytes))
	}
	return y
}

// roots emits Kernels.Roots.
func (g *gen) roots() {
	g.function("roots", "func(lo, hi, pieces []float32, level, sign float32)", func() {
		los := base("lo")
		his := base("hi")
		pieces := base("pieces")
		level := g.floatParam("level")
		sign := g.floatParam("sign")

		g.each(length("lo"), lanes, func(i integer) {
			g.parts(func(offset int) {
				lo := g.load(element(los, i).Offset(offset))
				hi := g.load(element(his, i).Offset(offset))
				root := g.newton(at(pieces).Offset(offset), lo, hi, level, sign)
				g.store(element(los, i).Offset(offset), root)
			})
			advance(pieces, pieceBytes)
		})
	})
}

// newton starts from the secant and iterates until every lane has settled.
func (g *gen) newton(piece mem, lo, hi, level, sign vector) vector {
	const tolerance, maxSteps = 1e-4, 24
	y0, y1 := g.taylor(piece, lo, 1)[0], g.taylor(piece, hi, 1)[0]
	t := g.div(g.sub(level, y0), g.sub(y1, y0))
	hornerStep(t, g.sub(hi, lo), lo)
	g.keepInside(t, lo, hi)

	done := g.label()
	g.each(operand.U8(maxSteps), 1, func(integer) {
		y := g.taylor(piece, t, 2)
		excess := g.sub(y[0], level)
		beyond := g.compare(g.mul(excess, sign), greater, g.constant(0))
		g.choose(lo, beyond, lo, t)
		g.choose(hi, beyond, t, hi)

		next := g.sub(t, g.div(excess, y[1]))
		g.keepInside(next, lo, hi)
		moved := g.and(g.sub(next, t), g.bits(1<<31-1)) // the absolute value
		build.VMOVAPS(next, t)
		g.jumpIfNone(g.compare(moved, greater, g.constant(tolerance)), done)
	})
	build.Label(done)
	return t
}

// keepInside replaces t by the middle of the bracket where it is outside or NaN.
func (g *gen) keepInside(t, lo, hi vector) {
	middle := g.mul(g.add(lo, hi), g.constant(0.5))
	aboveLo := g.compare(lo, lessOrEqual, t)
	belowHi := g.compare(t, lessOrEqual, hi)
	g.choose(t, aboveLo, t, middle)
	g.choose(t, belowHi, t, middle)
}

// evaluate emits Kernels.Evaluate.
func (g *gen) evaluate() {
	g.function("evaluate", "func(dst, pieces, t []float32, w0, w1, w2 float32)", func() {
		dst := base("dst")
		pieces := base("pieces")
		ts := base("t")
		weights := []vector{g.floatParam("w0"), g.floatParam("w1"), g.mul(g.floatParam("w2"), g.constant(2))}

		g.each(length("dst"), lanes, func(i integer) {
			g.parts(func(offset int) {
				sum := g.load(element(dst, i).Offset(offset))
				t := g.load(element(ts, i).Offset(offset))
				for d, y := range g.taylor(at(pieces).Offset(offset), t, 3) {
					addProduct(sum, y, weights[d])
				}
				g.store(element(dst, i).Offset(offset), sum)
			})
			advance(pieces, pieceBytes)
		})
	})
}
