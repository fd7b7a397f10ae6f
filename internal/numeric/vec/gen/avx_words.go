package main

import "github.com/mmcloughlin/avo/build"

func (m *avx) wordWidth() int { return m.width / 2 }

func (m *avx) loadWords(from address) words     { return m.load(from) }
func (m *avx) storeWords(to address, w words)   { m.store(to, w) }
func (m *avx) constantWords(from address) words { return m.apply(build.VPBROADCASTQ, op(from)) }

func (m *avx) addWords(a, b words) words { return m.apply(build.VPADDQ, op(b), op(a)) }
func (m *avx) orWords(a, b words) words  { return m.binary(opOr, a, b) }

func (m *avx) foldWords(a words, by int) words {
	return m.binary(opXor, a, m.apply(build.VPSRLQ, op(by), op(a)))
}

// The rest works on halves of 32 bits, whose products are whole words.

func (m *avx) upperHalves(a words) words { return m.apply(build.VPSRLQ, op(32), op(a)) }
func (m *avx) raise(a words) words       { return m.apply(build.VPSLLQ, op(32), op(a)) }

// mulLower multiplies the lower halves.
func (m *avx) mulLower(a, b words) words { return m.apply(build.VPMULUDQ, op(b), op(a)) }

func (m *avx) mulWords(a, b words) words {
	if m.wide() {
		return m.apply(build.VPMULLQ, op(b), op(a))
	}
	middle := m.addWords(m.mulLower(m.upperHalves(a), b), m.mulLower(a, m.upperHalves(b)))
	return m.addWords(m.mulLower(a, b), m.raise(middle))
}

// wideMulAdd is long multiplication. A product of two halves has room for two more halves to be added.
func (m *avx) wideMulAdd(a words, factor, offset address) (hi, lo words) {
	mask := m.upperHalves(m.load(m.bits(1<<32 - 1)))
	lowerHalves := func(w words) words { return m.binary(opAnd, w, mask) }

	a1 := m.upperHalves(a)
	b0 := m.constantWords(factor)
	b1 := m.broadcast(factor.offset(4))
	c := m.constantWords(offset)

	first := m.addWords(m.mulLower(a, b0), lowerHalves(c))
	second := m.addWords(m.addWords(m.mulLower(a, b1), m.upperHalves(c)), m.upperHalves(first))
	third := m.addWords(m.mulLower(a1, b0), lowerHalves(second))

	hi = m.addWords(m.addWords(m.mulLower(a1, b1), m.upperHalves(second)), m.upperHalves(third))
	return hi, m.orWords(m.raise(third), lowerHalves(first))
}
