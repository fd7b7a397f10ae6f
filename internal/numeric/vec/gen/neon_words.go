package main

// NEON cannot multiply 64-bit lanes, so each word has an integer register.
func (*neon) wordWidth() int { return 1 }

// word emits an instruction whose last operand is a new integer.
func (m *neon) word(format string, operands ...any) words {
	w := m.newInteger()
	m.change(w, format, operands...)
	return w
}

func (m *neon) loadWords(from address) words {
	return m.word("MOVD %d(%s)", from.bytes, m.pointer(from.offset(-from.bytes)))
}

func (m *neon) storeWords(to address, w words) {
	m.plain("MOVD %s, %d(%s)", w, to.bytes, m.pointer(to.offset(-to.bytes)))
}

func (m *neon) constantWords(from address) words { return m.loadWords(from) }

func (m *neon) addWords(a, b words) words       { return m.word("ADD %s, %s", b, a) }
func (m *neon) orWords(a, b words) words        { return m.word("ORR %s, %s", b, a) }
func (m *neon) mulWords(a, b words) words       { return m.word("MUL %s, %s", b, a) }
func (m *neon) foldWords(a words, by int) words { return m.word("EOR %s>>%d, %s", a, by, a) }

func (m *neon) wideMulAdd(a words, factor, offset address) (hi, lo words) {
	b := m.constantWords(factor)
	c := m.constantWords(offset)
	hi = m.word("UMULH %s, %s", b, a)
	lo = m.word("ADDS %s, %s", c, m.mulWords(a, b))
	return m.word("ADC ZR, %s", hi), lo
}
