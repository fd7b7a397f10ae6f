package main

// words emits the random generator; see its twin in package vec.
func (g *gen) words() {
	g.function("words", "func(dst, hi, lo, constants []uint64)", func() {
		dst := g.base("dst")
		his := g.base("hi")
		los := g.base("lo")
		constants := g.base("constants")
		constant := func(i int) address { return at(constants).offset(8 * i) }
		factorHi, factorLo, offsetHi, offsetLo := constant(0), constant(1), constant(2), constant(3)
		scramble, one := constant(4), constant(5)

		g.each(g.length("dst"), lanes, func(integer) {
			for offset := 0; offset < 8*lanes; offset += 8 * g.wordWidth() {
				hi := g.loadWords(at(his).offset(offset))
				lo := g.loadWords(at(los).offset(offset))

				high, low := g.wideMulAdd(lo, factorLo, offsetLo)
				g.storeWords(at(los).offset(offset), low)
				high = g.addWords(high, g.constantWords(offsetHi))
				high = g.addWords(high, g.mulWords(lo, g.constantWords(factorHi)))
				high = g.addWords(high, g.mulWords(hi, g.constantWords(factorLo)))
				g.storeWords(at(his).offset(offset), high)

				word := g.mulWords(g.foldWords(hi, 32), g.constantWords(scramble))
				word = g.mulWords(g.foldWords(word, 48), g.orWords(lo, g.constantWords(one)))
				g.storeWords(at(dst).offset(offset), word)
			}
			g.advance(dst, 8*lanes)
		})
	})
}
