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

		// coordinate returns the address in the panel that element i of the offsets leads to.
		coordinate := func(offsets, i integer) mem {
			address := loadIndex(offsets, i)
			build.LEAQ(element(panel, address), address)
			return at(address)
		}

		g.each(length("ends"), 1, func(row integer) {
			sums := make([]vector, panelLanes/g.width)
			for part := range sums {
				sums[part] = g.zero()
			}

			g.while(entry, loadIndex(ends, row), func() {
				weight := g.broadcast(element(weights, entry))
				z := coordinate(columns, entry)
				for part, sum := range sums {
					addProduct(sum, weight, z.Offset(4*g.width*part))
				}
				advance(entry, 1)
			})

			left := coordinate(lefts, row)
			for part, sum := range sums {
				offset := 4 * g.width * part
				total := g.load(at(dst).Offset(offset))
				addProduct(total, sum, left.Offset(offset))
				g.store(at(dst).Offset(offset), total)
			}
		})
	})
}

// loadIndex loads value i of an array of int32.
func loadIndex(p, i integer) integer {
	index := build.GP64()
	build.MOVLQSX(element(p, i), index)
	return index
}
