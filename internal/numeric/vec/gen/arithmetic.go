package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// planes addresses a complex array whose parts are the parameters NAMERe and NAMEIm.
type planes struct{ re, im integer }

func planesParam(name string) planes { return planes{base(name + "Re"), base(name + "Im")} }

func (p planes) at(i integer) (re, im mem) { return element(p.re, i), element(p.im, i) }

// put stores z as the values of p from i on.
func (g *gen) put(p planes, i integer, z complexVector) {
	g.storeComplex(element(p.re, i), element(p.im, i), z)
}

// mulAdd emits Kernels.MulAdd, or Kernels.ConjMulAdd.
func (g *gen) mulAdd(name string, conjugate bool) {
	g.function(name, "func(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scale float32)", func() {
		dst := planesParam("dst")
		a := planesParam("a")
		b := planesParam("b")
		scale := g.floatParam("scale")

		g.each(length("dstRe"), g.width, func(i integer) {
			x := g.scaled(g.loadComplex(a.at(i)), scale)
			y := g.loadComplex(b.at(i))
			sum := g.loadComplex(dst.at(i))

			accumulate(sum, y, x.re)
			if conjugate {
				addProduct(sum.re, x.im, y.im)
				subProduct(sum.im, x.im, y.re)
			} else {
				subProduct(sum.re, x.im, y.im)
				addProduct(sum.im, x.im, y.re)
			}
			g.put(dst, i, sum)
		})
	})
}

// addScaled emits Kernels.AddScaled.
func (g *gen) addScaled() {
	g.function("addScaled", "func(dst, x []float32, scale float32)", func() {
		dst := base("dst")
		x := base("x")
		scale := g.floatParam("scale")

		g.each(length("dst"), g.width, func(i integer) {
			sum := g.load(element(dst, i))
			addProduct(sum, scale, element(x, i))
			g.store(element(dst, i), sum)
		})
	})
}

// pair emits Kernels.Pair.
func (g *gen) pair() {
	g.function("pair", "func(aRe, aIm, bRe, bIm, gain []float32)", func() {
		a := planesParam("a")
		b := planesParam("b")
		gain := base("gain")

		g.each(length("gain"), g.width, func(i integer) {
			s := g.load(element(gain, i))
			x := g.scaled(g.loadComplex(a.at(i)), s)
			y := g.scaled(g.loadComplex(b.at(i)), s)
			g.put(a, i, g.plusI(x, y))
			g.put(b, i, complexVector{g.add(x.re, y.im), g.sub(y.re, x.im)})
		})
	})
}

// project emits Kernels.Project.
func (g *gen) project() {
	g.function("project", "func(dstRe, dstIm, weights, zRe, zIm []float32, terms int)", func() {
		dst := planesParam("dst")
		z := planesParam("z")
		weights := base("weights")
		step := intParam("terms")
		build.SHLQ(operand.U8(4), step) // from rows to values

		j := zeroInteger()
		stop := zeroInteger()

		g.each(length("dstRe"), lanes, func(i integer) {
			var sums []complexVector
			g.parts(func(int) { sums = append(sums, complexVector{g.zero(), g.zero()}) })

			build.ADDQ(step, stop)
			g.while(j, stop, func() {
				// All the weights together outgrow the second-level cache.
				build.PREFETCHT0(element(weights, j).Offset(32 * rowBytes))
				for part, sum := range sums {
					offset := 4 * g.width * part
					w := g.load(element(weights, j).Offset(offset))
					addProduct(sum.re, w, element(z.re, j).Offset(offset))
					addProduct(sum.im, w, element(z.im, j).Offset(offset))
				}
				advance(j, lanes)
			})

			for part, sum := range sums {
				re, im := dst.at(i)
				g.storeComplex(re.Offset(4*g.width*part), im.Offset(4*g.width*part), sum)
			}
		})
	})
}

// normals emits the Box-Muller transform; see Kernels.Normals for the use of the bits.
func (g *gen) normals() {
	g.function("normals", "func(dstRe, dstIm []float32, bits []uint64)", func() {
		dst := planesParam("dst")
		bits := base("bits")

		g.each(length("dstRe"), lanes, func(i integer) {
			g.parts(func(offset int) {
				radius := g.rayleigh(g.load(at(bits).Offset(offset)))

				// The top bit gives a sign, and the rest an angle from −π/2 to π/2.
				turn := g.load(at(bits).Offset(rowBytes + offset))
				radius = g.apply(build.VXORPS, g.and(turn, g.bits(1<<31)), radius)
				angle := g.apply(build.VCVTDQ2PS, g.apply(build.VPSLLD, operand.U8(1), turn))
				angle = g.mul(angle, g.constant(math.Pi/(1<<32)))

				re, im := dst.at(i)
				g.storeComplex(re.Offset(offset), im.Offset(offset), g.scaled(g.cis(angle), radius))
			})
			advance(bits, 2*rowBytes)
		})
	})
}

// rayleigh returns √(−2 ln u) for a uniform u made of the bits. With u = m·2ᵉ and √½ ≤ m < √2,
//
//	ln u = e ln 2 + 2 artanh s,  s = (m − 1)/(m + 1)
//
// and five terms of the series of artanh are enough.
func (g *gen) rayleigh(bits vector) vector {
	odd := g.or(g.apply(build.VPSRLD, operand.U8(1), bits), g.bits(1))
	u := g.mul(g.apply(build.VCVTDQ2PS, odd), g.constant(1.0/(1<<31)))

	// Integer arithmetic on the bits of u splits off its exponent.
	e := g.apply(build.VPSRAD, operand.U8(23), g.apply(build.VPSUBD, g.constant(math.Sqrt(0.5)), u))
	m := g.apply(build.VPSUBD, g.apply(build.VPSLLD, operand.U8(23), e), u)

	s := g.div(g.sub(m, g.constant(1)), g.add(m, g.constant(1)))
	square := g.mul(s, g.polynomial(g.mul(s, s), -4, -4.0/3, -4.0/5, -4.0/7, -4.0/9))
	addProduct(square, g.apply(build.VCVTDQ2PS, e), g.constant(-2*math.Ln2))
	return g.apply(build.VSQRTPS, square)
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
