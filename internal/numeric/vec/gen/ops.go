package main

import (
	"fmt"
	"math"
)

// gen builds loops and formulas from a machine's operations.
type gen struct {
	machine
	width  int // float32 values in a vector
	labels int // used so far
}

func (g *gen) label() string {
	g.labels++
	return fmt.Sprintf("l%d", g.labels)
}

// while repeats body as long as i < end, which is an integer or an int. The body advances i.
func (g *gen) while(i integer, end any, body func()) {
	top := g.label()
	test := g.label()
	g.jump(test)
	g.mark(top)
	body()
	g.mark(test)
	g.jumpIfLess(i, end, top)
}

// each calls body for i = 0, step, 2·step... below end.
func (g *gen) each(end any, step int, body func(i integer)) {
	i := g.zeroInteger()
	g.while(i, end, func() {
		body(i)
		g.advance(i, step)
	})
}

// parts calls body with the byte offset of each vector of a row.
func (g *gen) parts(body func(offset int)) {
	for offset := 0; offset < rowBytes; offset += 4 * g.width {
		body(offset)
	}
}

func (g *gen) copyInteger(from integer) integer {
	i := g.newInteger()
	g.setInteger(i, from)
	return i
}

func (g *gen) addressOf(a address) integer {
	i := g.newInteger()
	g.setAddress(i, a)
	return i
}

func (g *gen) loadInt32(from address) integer {
	i := g.newInteger()
	g.setInt32(i, from)
	return i
}

// constant returns a float32 in every lane.
func (g *gen) constant(x float64) source { return g.bits(math.Float32bits(float32(x))) }

// pinAll pins the constants that are not 0.
func (g *gen) pinAll(constants ...float64) {
	for _, x := range constants {
		if x != 0 {
			g.pin(math.Float32bits(float32(x)))
		}
	}
}

func (g *gen) add(a vector, b source) vector { return g.binary(opAdd, a, b) }
func (g *gen) sub(a vector, b source) vector { return g.binary(opSub, a, b) }
func (g *gen) mul(a vector, b source) vector { return g.binary(opMul, a, b) }
func (g *gen) div(a vector, b source) vector { return g.binary(opDiv, a, b) }
func (g *gen) and(a vector, b source) vector { return g.binary(opAnd, a, b) }
func (g *gen) or(a vector, b source) vector  { return g.binary(opOr, a, b) }

// andNot returns b &^ a.
func (g *gen) andNot(a, b vector) vector { return g.binary(opAndNot, a, b) }

// addProduct does sum += a·b.
func (g *gen) addProduct(sum, a vector, b source) { g.fused(opAddProduct, sum, a, b) }

// subProduct does sum −= a·b.
func (g *gen) subProduct(sum, a vector, b source) { g.fused(opSubProduct, sum, a, b) }

// polynomial returns Σ c[i]·tⁱ.
func (g *gen) polynomial(t vector, c ...float64) vector {
	y := g.load(g.constant(c[len(c)-1]))
	for i := len(c) - 2; i >= 0; i-- {
		y = g.horner(y, t, g.constant(c[i]))
	}
	return y
}

// combine returns scale·Σ weights[i]·x[i].
func (g *gen) combine(x []vector, weights [6]float64, scale float64) vector {
	var sum vector
	for i, w := range weights {
		switch {
		case w == 0:
		case w*scale == 1 && sum != nil:
			sum = g.add(sum, x[i])
		case sum == nil:
			sum = g.mul(x[i], g.constant(w*scale))
		default:
			g.addProduct(sum, x[i], g.constant(w*scale))
		}
	}
	return sum
}
