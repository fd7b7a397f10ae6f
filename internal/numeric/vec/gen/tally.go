package main

// powers emits Kernels.Powers. It keeps a float64 sum for each power and lane.
func (g *gen) powers() {
	g.function("powers", "func(sums []float64, x []float32, centre float32)", func() {
		out, x, half := g.base("sums"), g.base("x"), g.width/2
		centre := g.widen(g.floatParam("centre"))

		// A vector holds half as many float64 values, so each power has two sums.
		var sums [2][3]vector
		for i := range 6 {
			sums[i/3][i%3] = g.zero()
		}

		g.each(g.length("x"), g.width, func(i integer) {
			for part, sum := range sums {
				d := g.binary(opSub64, g.widen(element(x, i).offset(4*half*part)), centre)
				g.increase64(sum[0], d)
				g.fused(opAddProduct64, sum[1], d, d)
				g.fused(opAddProduct64, sum[2], g.binary(opMul64, d, d), d)
			}
		})

		for power := range 3 {
			g.store(at(out).offset(power*rowBytes), g.binary(opAdd64, sums[1][power], sums[0][power]))
		}
	})
}

// slots emits Kernels.Slots.
func (g *gen) slots() {
	g.function("slots", "func(dst []int32, x []float32, low, scale, top float32)", func() {
		dst := g.base("dst")
		x := g.base("x")
		low := g.floatParam("low")
		scale := g.floatParam("scale")
		top := g.floatParam("top")
		below := g.load(g.constant(-1))

		g.each(g.length("x"), g.width, func(i integer) {
			position := g.mul(g.sub(g.load(element(x, i)), low), scale)

			// A position that is NaN comes out as −1.
			position = g.binary(opMin, g.binary(opMax, position, below), top)
			whole := g.unary(opFloor, position)

			// Taking off −1 numbers the bins from 1.
			g.store(element(dst, i), g.unary(opToInt32, g.sub(whole, below)))
		})
	})
}
