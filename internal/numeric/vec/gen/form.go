package main

const panelLanes = 3 * lanes

// form emits Kernels.Form.
func (g *gen) form() {
	g.function("form", "func(dst, panel []float32, lefts, ends, columns []int32, weights []float32)", func() {
		dst := g.base("dst")
		panel := g.base("panel")
		lefts := g.base("lefts")
		ends := g.base("ends")
		columns := g.base("columns")
		weights := g.base("weights")
		entry := g.zeroInteger()

		// coordinate returns the address in the panel that an offset leads to.
		coordinate := func(offset address) address {
			p := g.loadInt32(offset)
			g.setAddress(p, element(panel, p))
			return at(p)
		}

		g.each(g.length("ends"), 1, func(pair integer) {
			var sums [2][]vector // by row, then by part of the lanes
			for row := range sums {
				for range panelLanes / g.width {
					sums[row] = append(sums[row], g.zero())
				}
			}

			g.while(entry, g.loadInt32(element(ends, pair)), func() {
				first, second := g.broadcastTwo(ofPair(weights, entry, 0))
				column := coordinate(element(columns, entry))
				for part := range sums[0] {
					z := g.load(column.offset(4 * g.width * part))
					g.addProduct(sums[0][part], first, z)
					g.addProduct(sums[1][part], second, z)
				}
				g.advance(entry, 1)
			})

			for row := range sums {
				left := coordinate(ofPair(lefts, pair, row))
				for part, sum := range sums[row] {
					offset := 4 * g.width * part
					total := g.load(at(dst).offset(offset))
					g.addProduct(total, sum, left.offset(offset))
					g.store(at(dst).offset(offset), total)
				}
			}
		})
	})
}

// ofPair addresses member 0 or 1 of pair i, in an array of pairs of 4-byte values.
func ofPair(p, i integer, member int) address { return at(p).indexed(i, 8).offset(4 * member) }
