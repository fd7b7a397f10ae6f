package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// butterflies emits one decimation-in-time pass. A pass of span 1 has no twiddles and gets a loop of its own.
func (g *gen) butterflies(radix int) {
	g.function(fmt.Sprint("radix", radix), "func(re, im, twiddles []float32, span int)", func() {
		re, im, end, stride := base("re"), base("im"), length("re"), intParam("span")
		build.LEAQ(element(re, end), end)
		build.SHLQ(operand.U8(6), stride)
		triple := build.GP64()
		build.LEAQ(mem{Base: stride, Index: stride, Scale: 2}, triple)
		leg := func(p integer, i int) mem {
			return []mem{at(p), at(p).Idx(stride, 1), at(p).Idx(stride, 2), at(p).Idx(triple, 1), at(p).Idx(stride, 4)}[i]
		}
		row := func(twiddles integer) {
			g.parts(func(offset int) {
				x := make([]complexVector, radix)
				for i := range x {
					x[i] = g.loadComplex(leg(re, i).Offset(offset), leg(im, i).Offset(offset))
					if i > 0 && twiddles != nil {
						w := at(twiddles).Offset(8 * (i - 1))
						x[i] = g.times(x[i], complexVector{g.broadcast(w), g.broadcast(w.Offset(4))})
					}
				}
				g.dft(x, func(i int, y complexVector) {
					g.storeComplex(leg(re, i).Offset(offset), leg(im, i).Offset(offset), y)
				})
			})
		}

		general := g.label()
		build.CMPQ(stride, operand.U8(rowBytes))
		build.JNE(operand.LabelRef(general))
		g.while(re, end, func() {
			row(nil)
			advance(re, radix*rowBytes)
			advance(im, radix*rowBytes)
		})
		build.Label(general)
		g.while(re, end, func() {
			twiddles, stop := base("twiddles"), build.GP64()
			build.LEAQ(leg(re, 1), stop)
			g.while(re, stop, func() {
				row(twiddles)
				advance(twiddles, 8*(radix-1))
				advance(re, rowBytes)
				advance(im, rowBytes)
			})
			build.LEAQ(leg(re, radix-1), re)
			build.LEAQ(leg(im, radix-1), im)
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
		sum, diff := g.plus(x[1], x[2]), g.scaled(g.minus(x[1], x[2]), g.constant(math.Sqrt(3)/2))
		put(0, g.plus(x[0], sum))
		mid := accumulate(x[0], sum, g.constant(-0.5))
		put(1, g.plusI(mid, diff))
		put(2, g.minusI(mid, diff))
	case 4:
		a, b := g.plus(x[0], x[2]), g.minus(x[0], x[2])
		c, d := g.plus(x[1], x[3]), g.minus(x[1], x[3])
		put(0, g.plus(a, c))
		put(1, g.plusI(b, d))
		put(2, g.minus(a, c))
		put(3, g.minusI(b, d))
	case 5:
		g.dft5(x, put)
	}
}

func (g *gen) dft5(x []complexVector, put func(int, complexVector)) {
	sin1, sin2 := math.Sin(2*math.Pi/5), math.Sin(4*math.Pi/5)
	s1, d1 := g.plus(x[1], x[4]), g.minus(x[1], x[4])
	s2, d2 := g.plus(x[2], x[3]), g.minus(x[2], x[3])
	sum, gap := g.plus(s1, s2), g.minus(s1, s2)
	put(0, g.plus(x[0], sum))
	mid := accumulate(x[0], sum, g.constant(-0.25))
	gap = g.scaled(gap, g.constant(math.Sqrt(5)/4))
	even1, even2 := g.plus(mid, gap), g.minus(mid, gap)
	odd1 := accumulate(g.scaled(d1, g.constant(sin1)), d2, g.constant(sin2))
	put(1, g.plusI(even1, odd1))
	put(4, g.minusI(even1, odd1))
	odd2 := accumulate(g.scaled(d1, g.constant(sin2)), d2, g.constant(-sin1))
	put(2, g.plusI(even2, odd2))
	put(3, g.minusI(even2, odd2))
}

// spread emits the first pass of a long transform; see Kernels.Spread.
func (g *gen) spread() {
	const signature = "func(re, im, posRe, posIm, negRe, negIm []float32, order []int32, table []float32)"
	g.function("spread", signature, func() {
		rows, table := length("order"), base("table")
		posRe, posIm, negRe, negIm := base("posRe"), base("posIm"), base("negRe"), base("negIm")
		positives, negatives := length("posRe"), length("negRe")
		g.each(rows, 1, func(k integer) {
			var sums [][2]complexVector
			g.parts(func(int) { sums = append(sums, [2]complexVector{{g.zero(), g.zero()}, {g.zero(), g.zero()}}) })
			bin, root := copyInteger(k), copyInteger(table)
			g.while(bin, positives, func() {
				g.spreadBin(sums, element(posRe, bin), element(posIm, bin), root)
				build.ADDQ(rows, bin)
				advance(root, 2*rowBytes)
			})
			build.MOVQ(rows, bin)
			build.SUBQ(k, bin)
			build.LEAQ(at(table).Offset(lanes*2*rowBytes), root)
			g.while(bin, negatives, func() {
				build.SUBQ(operand.U32(2*rowBytes), root)
				g.spreadBin(sums, element(negRe, bin), element(negIm, bin), root)
				build.ADDQ(rows, bin)
			})
			g.twiddleAndStore(sums, k, table)
		})
	})
}

// spreadBin adds one bin times a row of roots. Four separate sums keep the multiply-adds independent.
func (g *gen) spreadBin(sums [][2]complexVector, re, im mem, root integer) {
	x := complexVector{g.broadcast(re), g.broadcast(im)}
	for part, sum := range sums {
		m := at(root).Offset(4 * g.width * part)
		w := g.loadComplex(m, m.Offset(rowBytes))
		accumulate(sum[0], w, x.re)
		accumulate(sum[1], w, x.im)
	}
}

func (g *gen) twiddleAndStore(sums [][2]complexVector, k, table integer) {
	const fineRows = 32
	var z []complexVector
	for _, sum := range sums {
		z = append(z, g.plusI(sum[0], sum[1]))
	}
	rotate := func(row integer, first int) {
		build.SHLQ(operand.U8(7), row)
		for part := range z {
			m := at(table).Idx(row, 1).Offset(first*2*rowBytes + 4*g.width*part)
			z[part] = g.times(z[part], g.loadComplex(m, m.Offset(rowBytes)))
		}
	}
	fine := copyInteger(k)
	build.ANDQ(operand.U8(fineRows-1), fine)
	rotate(fine, lanes)
	coarse := copyInteger(k)
	build.SHRQ(operand.U8(5), coarse)
	rotate(coarse, lanes+fineRows)

	place := base("order")
	build.MOVLQSX(element(place, k), place)
	re, im := base("re"), base("im")
	for part := range z {
		offset := 4 * g.width * part
		g.storeComplex(element(re, place).Offset(offset), element(im, place).Offset(offset), z[part])
	}
}
