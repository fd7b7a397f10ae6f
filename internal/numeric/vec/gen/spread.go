package main

// These are as in package vec.
const (
	rootRows = 4
	fineRows = 32
)

// quadsBytes is the room for one part, real or imaginary, of a quad for each of 16 rows.
const quadsBytes = 4 * rowBytes

// spread emits the first pass of a long transform; see Kernels.Spread.
//
// It splits the sum over t = s + 4u in two. The sums over u depend on the lane l only through l mod 4, so they make a
// quad of values for each s, and are formed for 16 rows at once. Each row then adds its four quads, times their roots.
func (g *gen) spread() {
	const signature = "func(re, im, binsRe, binsIm []float32, starts, order []int32, table, quads []float32)"
	g.function("spread", signature, func() {
		rows := g.length("order")
		table := g.base("table")
		quads := g.base("quads")

		k := g.zeroInteger()
		g.while(k, rows, func() {
			for s := range 4 {
				g.formQuads(at(quads).offset(2*s*quadsBytes), s, k)
			}

			stop := g.addressOf(at(k).offset(lanes))
			within := g.label()
			g.jumpIfLess(stop, rows, within)
			g.setInteger(stop, rows)
			g.mark(within)

			root := g.roots16(table)
			g.while(k, stop, func() {
				g.twiddleAndStore(g.addQuads(quads, k, root), k, table)
				g.advance(k, 1)
			})
		})
	})
}

// formQuads stores the quads of one s, for 16 rows from k on. That of row k + 4a + b is the a-th of the b-th row of 16.
func (g *gen) formQuads(to address, s int, k integer) {
	bins := g.planesParam("bins")
	starts := g.base("starts")
	var first [4]integer
	for u := range first {
		first[u] = g.loadInt32(at(starts).offset(4 * (s + 4*u)))
		g.addInteger(first[u], k)

		// The processor cannot foresee so many streams.
		g.prefetchComplex(bins, first[u], 2)
	}

	g.parts(func(offset int) {
		var x []complexVector
		for _, i := range first {
			re, im := bins.at(i)
			x = append(x, g.loadComplex(re.offset(offset), im.offset(offset)))
		}
		var re, im [4]vector
		g.dft(x, func(l int, y complexVector) { re[l], im[l] = y.re, y.im })
		g.storeTransposed(to.offset(offset), re)
		g.storeTransposed(to.offset(quadsBytes+offset), im)
	})
}

// storeTransposed stores the transposes of the 4×4 matrices that lie across the vectors, a row apart.
func (g *gen) storeTransposed(to address, vectors [4]vector) {
	for half, zip := range []operation{opZipLow, opZipHigh} {
		for i, v := range g.transposeHalf(vectors, zip) {
			g.store(to.offset((2*half+i)*rowBytes), v)
		}
	}
}

// roots16 returns a function that gives exp(2πi ls/16) for the lanes at an offset.
// Only AVX-512 has the registers to keep them.
func (g *gen) roots16(table integer) func(s, offset int) complexVector {
	load := func(s, offset int) complexVector {
		m := at(table).offset(2*s*rowBytes + offset)
		return g.loadComplex(m, m.offset(rowBytes))
	}
	if g.width < lanes {
		return load
	}
	kept := []complexVector{1: load(1, 0), 2: load(2, 0), 3: load(3, 0)}
	return func(s, _ int) complexVector { return kept[s] }
}

// addQuads returns the vectors of row k before its twiddles.
func (g *gen) addQuads(quads, k integer, root func(s, offset int) complexVector) (z []complexVector) {
	b := g.copyInteger(k)
	g.maskInteger(b, 3)
	g.shiftInteger(b, 6) // from rows to bytes
	g.addInteger(b, quads)
	fourA := g.copyInteger(k)
	g.maskInteger(fourA, 12)
	place := g.addressOf(element(b, fourA))

	for s := range 4 {
		m := at(place).offset(2 * s * quadsBytes)
		quad := complexVector{g.broadcastQuad(m), g.broadcastQuad(m.offset(quadsBytes))}
		g.parts(func(offset int) {
			if s == 0 {
				z = append(z, complexVector{g.load(quad.re), g.load(quad.im)})
				return
			}
			w := root(s, offset)
			sum := g.accumulate(z[offset/(4*g.width)], w, quad.re)
			g.subProduct(sum.re, w.im, quad.im)
			g.addProduct(sum.im, w.re, quad.im)
		})
	}
	return z
}

// twiddleAndStore finishes row k: it applies the fine and the coarse twiddle, and stores it.
func (g *gen) twiddleAndStore(z []complexVector, k, table integer) {
	// rotate multiplies z by row first + row of the table.
	rotate := func(row integer, first int) {
		g.shiftInteger(row, 7) // from complex rows to bytes
		for part := range z {
			m := at(table).indexed(row, 1).offset(first*2*rowBytes + 4*g.width*part)
			z[part] = g.times(z[part], g.loadComplex(m, m.offset(rowBytes)))
		}
	}

	fine := g.copyInteger(k)
	g.maskInteger(fine, fineRows-1)
	rotate(fine, rootRows)
	coarse := g.copyInteger(k)
	g.shiftInteger(coarse, -5) // divides by fineRows
	rotate(coarse, rootRows+fineRows)

	order := g.base("order")
	re := g.base("re")
	im := g.base("im")

	// The rows are scattered, so ask now for the place of a later one.
	later := g.loadInt32(element(order, k).offset(4 * lanes))
	g.prefetch(element(re, later))
	g.prefetch(element(im, later))

	place := g.loadInt32(element(order, k))
	for part := range z {
		offset := 4 * g.width * part
		g.storeComplex(element(re, place).offset(offset), element(im, place).offset(offset), z[part])
	}
}
