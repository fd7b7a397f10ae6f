package main

import (
	"fmt"
	"math"
)

// butterflies emits one decimation-in-time pass. A pass of span 1 has no twiddles and gets a loop of its own.
func (g *gen) butterflies(radix int) {
	g.function(fmt.Sprint("radix", radix), "func(re, im, twiddles []float32, span int)", func() {
		re := g.base("re")
		im := g.base("im")
		end := g.length("re")
		stride := g.intParam("span")
		g.setAddress(end, element(re, end)) // from a length to an address
		g.shiftInteger(stride, 6)           // from rows to bytes

		// leg addresses input i of a butterfly. An address can scale the stride by 1, 2 or 4, but not by 3.
		triple := g.addressOf(at(stride).indexed(stride, 2))
		leg := func(p integer, i int) address {
			if i == 0 {
				return at(p)
			}
			if i == 3 {
				return at(p).indexed(triple, 1)
			}
			return at(p).indexed(stride, i)
		}

		// row emits the butterflies of one row.
		row := func(twiddles integer) {
			g.parts(func(offset int) {
				x := make([]complexVector, radix)
				for i := range x {
					x[i] = g.loadComplex(leg(re, i).offset(offset), leg(im, i).offset(offset))
					if i > 0 && twiddles != nil {
						x[i] = g.times(x[i], g.broadcastComplex(at(twiddles).offset(8*(i-1))))
					}
				}
				g.dft(x, func(i int, y complexVector) {
					g.storeComplex(leg(re, i).offset(offset), leg(im, i).offset(offset), y)
				})
			})
		}

		general := g.label()
		g.jumpUnlessEqual(stride, rowBytes, general)
		g.while(re, end, func() {
			row(nil)
			g.advance(re, radix*rowBytes)
			g.advance(im, radix*rowBytes)
		})

		g.mark(general)
		g.while(re, end, func() {
			twiddles := g.base("twiddles")
			stop := g.addressOf(leg(re, 1))
			g.while(re, stop, func() {
				row(twiddles)
				g.advance(twiddles, 8*(radix-1))
				g.advance(re, rowBytes)
				g.advance(im, rowBytes)
			})

			// Skip the other legs, to the next group.
			g.setAddress(re, leg(re, radix-1))
			g.setAddress(im, leg(im, radix-1))
		})
	})
}

// dft hands each y[k] = Σ x[j]·exp(2πi jk/n) to put as soon as it is known, which frees its registers.
func (g *gen) dft(x []complexVector, put func(int, complexVector)) {
	switch len(x) {
	case 2:
		put(0, g.plus(x[0], x[1]))
		put(1, g.minus(x[0], x[1]))
	case 3:
		sum := g.plus(x[1], x[2])
		diff := g.scaled(g.minus(x[1], x[2]), g.constant(math.Sqrt(3)/2))
		put(0, g.plus(x[0], sum))
		mid := g.accumulate(x[0], sum, g.constant(-0.5))
		put(1, g.plusI(mid, diff))
		put(2, g.minusI(mid, diff))
	case 4:
		a := g.plus(x[0], x[2])
		b := g.minus(x[0], x[2])
		c := g.plus(x[1], x[3])
		d := g.minus(x[1], x[3])
		put(0, g.plus(a, c))
		put(1, g.plusI(b, d))
		put(2, g.minus(a, c))
		put(3, g.minusI(b, d))
	case 5:
		g.dft5(x, put)
	}
}

// dft5 is the butterfly of radix5 in package vec, whose comment has the formulas.
func (g *gen) dft5(x []complexVector, put func(int, complexVector)) {
	sin1 := math.Sin(2 * math.Pi / 5)
	sin2 := math.Sin(4 * math.Pi / 5)
	s1 := g.plus(x[1], x[4])
	d1 := g.minus(x[1], x[4])
	s2 := g.plus(x[2], x[3])
	d2 := g.minus(x[2], x[3])
	sum := g.plus(s1, s2)
	gap := g.minus(s1, s2)
	put(0, g.plus(x[0], sum))

	mid := g.accumulate(x[0], sum, g.constant(-0.25))
	gap = g.scaled(gap, g.constant(math.Sqrt(5)/4))
	even1 := g.plus(mid, gap)
	even2 := g.minus(mid, gap)

	odd1 := g.accumulate(g.scaled(d1, g.constant(sin1)), d2, g.constant(sin2))
	put(1, g.plusI(even1, odd1))
	put(4, g.minusI(even1, odd1))

	odd2 := g.accumulate(g.scaled(d1, g.constant(sin2)), d2, g.constant(-sin1))
	put(2, g.plusI(even2, odd2))
	put(3, g.minusI(even2, odd2))
}
