package main

import "math"

// planes addresses a complex array whose parts are the parameters NAMERe and NAMEIm.
type planes struct{ re, im integer }

func (g *gen) planesParam(name string) planes {
	return planes{g.base(name + "Re"), g.base(name + "Im")}
}

func (p planes) at(i integer) (re, im address) { return element(p.re, i), element(p.im, i) }

// put stores z as the values of p from i on.
func (g *gen) put(p planes, i integer, z complexVector) {
	g.storeComplex(element(p.re, i), element(p.im, i), z)
}

// prefetchComplex asks for the values of p that lie so many rows after i.
func (g *gen) prefetchComplex(p planes, i integer, rows int) {
	g.prefetch(element(p.re, i).offset(rows * rowBytes))
	g.prefetch(element(p.im, i).offset(rows * rowBytes))
}

// mulAdd emits Kernels.MulAdd, or Kernels.ConjMulAdd.
func (g *gen) mulAdd(name string, conjugate bool) {
	g.function(name, "func(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scale float32)", func() {
		dst := g.planesParam("dst")
		a := g.planesParam("a")
		b := g.planesParam("b")
		scale := g.floatParam("scale")

		g.each(g.length("dstRe"), g.width, func(i integer) {
			// The factors of a long linear record lie end to end, and outgrow the second-level cache.
			g.prefetchComplex(a, i, 64)
			x := g.scaled(g.loadComplex(a.at(i)), scale)
			y := g.loadComplex(b.at(i))
			sum := g.loadComplex(dst.at(i))

			g.accumulate(sum, y, x.re)
			if conjugate {
				g.addProduct(sum.re, x.im, y.im)
				g.subProduct(sum.im, x.im, y.re)
			} else {
				g.subProduct(sum.re, x.im, y.im)
				g.addProduct(sum.im, x.im, y.re)
			}
			g.put(dst, i, sum)
		})
	})
}

// addScaled emits Kernels.AddScaled.
func (g *gen) addScaled() {
	g.function("addScaled", "func(dst, x []float32, scale float32)", func() {
		dst := g.base("dst")
		x := g.base("x")
		scale := g.floatParam("scale")

		g.each(g.length("dst"), g.width, func(i integer) {
			sum := g.load(element(dst, i))
			g.addProduct(sum, scale, element(x, i))
			g.store(element(dst, i), sum)
		})
	})
}

// pair emits Kernels.Pair.
func (g *gen) pair() {
	g.function("pair", "func(posRe, posIm, negRe, negIm, aRe, aIm, bRe, bIm, gain []float32)", func() {
		pos := g.planesParam("pos")
		neg := g.planesParam("neg")
		a := g.planesParam("a")
		b := g.planesParam("b")
		gain := g.base("gain")
		mirror := g.length("gain")

		g.each(g.length("gain"), g.width, func(i integer) {
			s := g.load(element(gain, i))
			x := g.scaled(g.loadComplex(a.at(i)), s)
			y := g.scaled(g.loadComplex(b.at(i)), s)
			g.put(pos, i, g.plusI(x, y))
			g.prefetchComplex(pos, i, 32)

			g.advance(mirror, -g.width)
			re := g.unary(opReverse, g.add(x.re, y.im))
			im := g.unary(opReverse, g.sub(y.re, x.im))
			g.put(neg, mirror, complexVector{re, im})
			g.prefetchComplex(neg, g.addressOf(at(mirror).offset(-32*lanes)), 0)
		})
	})
}

// project emits Kernels.Project.
func (g *gen) project() {
	g.function("project", "func(dstRe, dstIm, weights, zRe, zIm []float32, terms int)", func() {
		dst := g.planesParam("dst")
		z := g.planesParam("z")
		weights := g.base("weights")
		step := g.intParam("terms")
		g.shiftInteger(step, 4) // from rows to values

		j := g.zeroInteger()
		stop := g.zeroInteger()

		g.each(g.length("dstRe"), lanes, func(i integer) {
			var sums []complexVector
			g.parts(func(int) { sums = append(sums, complexVector{g.zero(), g.zero()}) })

			g.addInteger(stop, step)
			g.while(j, stop, func() {
				// All the weights together outgrow the second-level cache.
				g.prefetch(element(weights, j).offset(32 * rowBytes))
				for part, sum := range sums {
					offset := 4 * g.width * part
					w := g.load(element(weights, j).offset(offset))
					g.addProduct(sum.re, w, element(z.re, j).offset(offset))
					g.addProduct(sum.im, w, element(z.im, j).offset(offset))
				}
				g.advance(j, lanes)
			})

			for part, sum := range sums {
				re, im := dst.at(i)
				g.storeComplex(re.offset(4*g.width*part), im.offset(4*g.width*part), sum)
			}
		})
	})
}

// normals emits the Box-Muller transform; see Kernels.Normals for the use of the bits.
func (g *gen) normals() {
	g.function("normals", "func(dstRe, dstIm []float32, bits []uint64)", func() {
		dst := g.planesParam("dst")
		bits := g.base("bits")

		g.each(g.length("dstRe"), lanes, func(i integer) {
			g.parts(func(offset int) {
				radius := g.rayleigh(g.load(at(bits).offset(offset)))

				// The top bit gives a sign, and the rest an angle from −π/2 to π/2.
				turn := g.load(at(bits).offset(rowBytes + offset))
				radius = g.binary(opXor, radius, g.and(turn, g.bits(1<<31)))
				angle := g.unary(opFromInt32, g.shift(opLeft, turn, 1))
				angle = g.mul(angle, g.constant(math.Pi/(1<<32)))

				re, im := dst.at(i)
				g.storeComplex(re.offset(offset), im.offset(offset), g.scaled(g.cis(angle), radius))
			})
			g.advance(bits, 2*rowBytes)
		})
	})
}

// rayleigh returns √(−2 ln u) for a uniform u made of the bits. With u = m·2ᵉ and √½ ≤ m < √2,
//
//	ln u = e ln 2 + 2 artanh s,  s = (m − 1)/(m + 1)
//
// and five terms of the series of artanh are enough.
func (g *gen) rayleigh(bits vector) vector {
	odd := g.or(g.shift(opRight, bits, 1), g.bits(1))
	u := g.mul(g.unary(opFromInt32, odd), g.constant(1.0/(1<<31)))

	// Integer arithmetic on the bits of u splits off its exponent.
	e := g.shift(opRightSigned, g.binary(opSubInt32, u, g.constant(math.Sqrt(0.5))), 23)
	m := g.binary(opSubInt32, u, g.shift(opLeft, e, 23))

	s := g.div(g.sub(m, g.constant(1)), g.add(m, g.constant(1)))
	square := g.mul(s, g.polynomial(g.mul(s, s), -4, -4.0/3, -4.0/5, -4.0/7, -4.0/9))
	g.addProduct(square, g.unary(opFromInt32, e), g.constant(-2*math.Ln2))
	return g.unary(opSqrt, square)
}

// cis returns exp(ix) for |x| ≤ π/2 by Taylor series, whose remainder is below the rounding of float32.
func (g *gen) cis(x vector) complexVector {
	var cos, sin []float64
	term := 1.0
	for n := 1.0; n < 14; n += 2 {
		cos = append(cos, term)
		sin = append(sin, term/n)
		term /= -n * (n + 1)
	}
	square := g.mul(x, x)
	return complexVector{g.polynomial(square, cos...), g.mul(x, g.polynomial(square, sin...))}
}
