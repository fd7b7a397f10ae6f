package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// powers emits Kernels.Powers. It keeps a float64 sum for each power and lane.
func (g *gen) powers() {
	g.function("powers", "func(sums []float64, x []float32, centre float32)", func() {
		out, x, half := base("sums"), base("x"), g.width/2
		centre := g.floatParam("centre")
		if g.wide() {
			centre = g.apply(build.VCVTPS2PD, centre.AsY())
		} else {
			centre = g.apply(build.VCVTPS2PD, centre.AsX())
		}

		// A register holds half as many float64 values, so each power has two sums.
		var sums [2][3]vector
		for i := range 6 {
			sums[i/3][i%3] = g.zero()
		}

		g.each(length("x"), g.width, func(i integer) {
			for part, sum := range sums {
				d := g.apply(build.VSUBPD, centre, g.apply(build.VCVTPS2PD, element(x, i).Offset(4*half*part)))
				build.VADDPD(d, sum[0], sum[0])
				build.VFMADD231PD(d, d, sum[1])
				build.VFMADD231PD(d, g.apply(build.VMULPD, d, d), sum[2])
			}
		})

		for power := range 3 {
			g.store(at(out).Offset(power*rowBytes), g.apply(build.VADDPD, sums[0][power], sums[1][power]))
		}
	})
}

// slots emits Kernels.Slots.
func (g *gen) slots() {
	g.function("slots", "func(dst []int32, x []float32, low, scale, top float32)", func() {
		dst := base("dst")
		x := base("x")
		low := g.floatParam("low")
		scale := g.floatParam("scale")
		top := g.floatParam("top")
		below := g.load(g.constant(-1))

		g.each(length("x"), g.width, func(i integer) {
			position := g.mul(g.sub(g.load(element(x, i)), low), scale)

			// Where the position is NaN, VMAXPS returns its other operand.
			position = g.apply(build.VMINPS, top, g.apply(build.VMAXPS, below, position))

			round := build.VROUNDPS
			if g.wide() {
				round = func(mode, from, to op) { build.VRNDSCALEPS(mode, from, to) }
			}
			const down = 9 // round down, and raise no exception
			whole := g.vector()
			round(operand.U8(down), position, whole)

			// Taking off −1 numbers the bins from 1.
			g.store(element(dst, i), g.apply(build.VCVTTPS2DQ, g.sub(whole, below)))
		})
	})
}
