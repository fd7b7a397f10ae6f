package main

import "github.com/mmcloughlin/avo/build"

const panelLanes = 3 * lanes

// form emits Kernels.Form.
func (g *gen) form() {
	g.function("form", "func(dst, panel []float32, lefts, ends, columns []int32, weights []float32)", func() {
		dst := base("dst")
		panel := base("panel")
		lefts := base("lefts")
		ends := base("ends")
		columns := base("columns")
		weights := base("weights")
		entry := zeroInteger()

		// coordinate returns the address in the panel that an offset leads to.
		coordinate := func(offset mem) mem {
			address := loadIndex(offset)
			build.LEAQ(element(panel, address), address)
			return at(address)
		}

		g.each(length("ends"), 1, func(pair integer) {
			var sums [2][]vector // by row, then by part of the lanes
			for row := range sums {
				for range panelLanes / g.width {
					sums[row] = append(sums[row], g.zero())
				}
			}

			g.while(entry, loadIndex(element(ends, pair)), func() {
				first := g.broadcast(ofPair(weights, entry, 0))
				second := g.broadcast(ofPair(weights, entry, 1))
				column := coordinate(element(columns, entry))
				for part := range sums[0] {
					z := g.load(column.Offset(4 * g.width * part))
					addProduct(sums[0][part], first, z)
					addProduct(sums[1][part], second, z)
				}
				advance(entry, 1)
			})

			for row := range sums {
				left := coordinate(ofPair(lefts, pair, row))
				for part, sum := range sums[row] {
					offset := 4 * g.width * part
					total := g.load(at(dst).Offset(offset))
					addProduct(total, sum, left.Offset(offset))
					g.store(at(dst).Offset(offset), total)
				}
			}
		})
	})
}

// ofPair addresses member 0 or 1 of pair i, in an array of pairs of 4-byte values.
func ofPair(p, i integer, member int) mem { return mem{Base: p, Index: i, Scale: 8, Disp: 4 * member} }

// loadIndex loads an int32.
func loadIndex(from mem) integer {
	index := build.GP64()
	build.MOVLQSX(from, index)
	return index
}
