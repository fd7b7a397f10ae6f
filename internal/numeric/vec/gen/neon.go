package main

import (
	"fmt"
	"strings"
)

// neon is the machine of arm64. Its vector is two of the 32 registers, so it has as many vectors as AVX2, as wide.
// The kernels thus take the same steps on both, and give the same bits. One instruction loads or stores both halves.
type neon struct {
	neonKernel
	assembly, stubs strings.Builder
	skips           int // labels used so far
}

func newNEON() *neon { return &neon{} }

// These are the forms of a source, besides an address.
type (
	// halves is a vector. If they are equal, as in a parameter, one register serves for both.
	halves [2]*register

	// scalar stands for a vector of copies of one lane. A multiplication takes it as it is.
	scalar struct {
		register *register
		lane     int
	}

	constant uint32
)

func newVector() *register    { return &register{isVector: true} }
func newHalves() halves       { return halves{newVector(), newVector()} }
func both(r *register) halves { return halves{r, r} }

func (h halves) shared() bool { return h[0] == h[1] }

// row returns the constant in each lane of a register.
func (c constant) row() [4]uint32 { return [4]uint32{uint32(c), uint32(c), uint32(c), uint32(c)} }

// inRegisters returns any source as a vector, which must not be overwritten.
func (m *neon) inRegisters(x source) halves {
	switch x := x.(type) {
	case address:
		return m.load(x).(halves)
	case constant:
		return both(m.loadOne(m.constantRows(x.row())))
	case scalar:
		return both(m.fresh(duplicate(x.lane), x.register))
	default:
		return x.(halves)
	}
}

// fresh emits an instruction that writes a new vector register.
func (m *neon) fresh(e encoding, operands ...*register) *register {
	r := newVector()
	m.emit(e, append([]*register{r}, operands...)...)
	return r
}

// apply emits an instruction for each half of a new vector, or just one if the halves are alike.
func (m *neon) apply(e encoding, operands ...halves) halves {
	var low, high []*register
	shared := true
	for _, h := range operands {
		low, high = append(low, h[0]), append(high, h[1])
		shared = shared && h.shared()
	}
	if shared {
		return both(m.fresh(e, low...))
	}
	return halves{m.fresh(e, low...), m.fresh(e, high...)}
}

// update emits an instruction for each half of dst.
func (m *neon) update(e encoding, dst vector, a, b halves) {
	for i, r := range writable(dst) {
		m.emit(e, r, a[i], b[i])
	}
}

func writable(v vector) halves {
	h := v.(halves)
	if h.shared() {
		panic("a vector that shares one register cannot be changed")
	}
	return h
}

// encode returns the instruction for an operation, and its operands in registers.
func (m *neon) encode(op operation, a, b source) (encoding, halves, halves) {
	if _, multiplies := byLaneInstructions[op]; multiplies {
		if _, ok := a.(scalar); ok {
			a, b = b, a
		}
		if c, ok := b.(constant); ok {
			b = m.factor(c)
		}
		if s, ok := b.(scalar); ok {
			return byLane(op, s.lane), m.inRegisters(a), both(s.register)
		}
	}
	if op == opAndNot || op == opLessOrEqual {
		a, b = b, a
	}
	return neonInstructions[op], m.inRegisters(a), m.inRegisters(b)
}

func (*neon) vectorWidth() int           { return 8 }
func (*neon) bits(pattern uint32) source { return constant(pattern) }

// pin has nothing to do, since every constant factor stays in a register.
func (*neon) pin(uint32) {}

func (m *neon) floatParam(name string) vector {
	word := &register{}
	m.plain("MOVWU %s, %s", locate(m.parameters.Lookup(name)).Asm(), word)
	return both(m.fresh(fromInteger, word))
}

func (m *neon) broadcast(from address) vector {
	r := newVector()
	m.transfer(loadFloat, from, r)
	return scalar{r, 0}
}

func (m *neon) broadcastTwo(from address) (first, second vector) {
	r := newVector()
	m.transfer(loadTwoFloats, from, r)
	return scalar{r, 0}, scalar{r, 1}
}

func (m *neon) broadcastQuad(from address) vector { return both(m.loadOne(from)) }

func (m *neon) zero() vector { return halves{m.fresh(clearVector), m.fresh(clearVector)} }

func (m *neon) loadOne(from address) *register {
	r, how := newVector(), loadVector
	if from.bytes%how.unit != 0 {
		how = loadUnaligned
	}
	m.transfer(how, from, r)
	return r
}

func (m *neon) load(from source) vector {
	v := newHalves()
	switch from := from.(type) {
	case constant:
		return m.load(m.constantRows(from.row(), from.row()))
	case address:
		if from.bytes%loadTwoVectors.unit != 0 {
			return halves{m.loadOne(from), m.loadOne(from.offset(16))}
		}
		m.transfer(loadTwoVectors, from, v[0], v[1])
	default:
		m.set(v, from)
	}
	return v
}

func (m *neon) store(to address, v vector) {
	h := m.inRegisters(v)
	m.transfer(storeTwoVectors, to, h[0], h[1])
}

func (m *neon) set(dst, from vector) {
	h := m.inRegisters(from)
	for i, r := range writable(dst) {
		m.plain("VMOV %[2]s.B16, %[1]s.B16", r, h[i])
		m.lines[len(m.lines)-1].isCopy = true
	}
}

func (m *neon) widen(from source) vector {
	if a, ok := from.(address); ok {
		r := m.loadOne(a)
		return halves{m.fresh(widenLow, r), m.fresh(widenHigh, r)}
	}
	return m.apply(widenLow, m.inRegisters(from))
}

func (m *neon) loadQuads(c integer, cells address) (head, tail vector) {
	var heads, tails halves
	for i := range heads {
		cell := m.newInteger()
		m.setInt32(cell, cells.offset(16*i))
		heads[i] = m.loadOne(element(c, cell))
		tails[i] = m.loadOne(element(c, cell).offset(8))
	}
	return heads, tails
}

// windows applies f to the first and the last only, and cuts the others out of those.
func (m *neon) windows(from address, f func(vector) vector) []vector {
	first := f(m.load(from)).(halves)              // values 0 to 7
	last := f(m.load(from.offset(4 * 5))).(halves) // values 5 to 12
	four := func(h halves, start int) *register {
		if start%4 == 0 {
			return h[start/4]
		}
		return m.fresh(extract(start), h[0], h[1])
	}

	x := []vector{first}
	for j := 1; j < 5; j++ {
		x = append(x, halves{four(first, j), four(last, j-1)})
	}
	return append(x, last)
}

func (m *neon) unary(op operation, a vector) vector {
	h := m.apply(neonInstructions[op], m.inRegisters(a))
	if op == opReverse {
		// The instruction turns round each two values, which leaves the twos and the halves to be exchanged.
		h = m.apply(extract(2), h, h)
		return halves{h[1], h[0]}
	}
	return h
}

func (m *neon) binary(op operation, a vector, b source) vector {
	e, x, y := m.encode(op, a, b)
	return m.apply(e, x, y)
}

func (m *neon) shift(op operation, a vector, by int) vector {
	return m.apply(shiftBy(op, by), m.inRegisters(a))
}

func (m *neon) fused(op operation, dst, a vector, b source) {
	e, x, y := m.encode(op, a, b)
	m.update(e, dst, x, y)
}

func (m *neon) increase64(dst, a vector) { m.fused(opAdd64, dst, dst, a) }

func (m *neon) horner(y, t vector, c source) vector {
	sum := m.load(c)
	m.fused(opAddProduct, sum, y, t)
	return sum
}

func (m *neon) lessProduct(c, y, t vector) vector {
	rest := m.load(c)
	m.fused(opSubProduct, rest, y, t)
	return rest
}

func (m *neon) compare(op operation, a vector, b source) vector { return m.binary(op, a, b) }

func (m *neon) choose(dst, mask, yes, no vector) {
	switch dst {
	case no:
		m.update(insertIfTrue, dst, m.inRegisters(yes), mask.(halves))
	case yes:
		m.update(insertIfFalse, dst, m.inRegisters(no), mask.(halves))
	default:
		panic("choose must overwrite one of its choices")
	}
}

// firstWord moves lane 0 to an integer.
func (m *neon) firstWord(r *register) *register {
	word := &register{}
	m.emit(toInteger, word, r)
	return word
}

func (m *neon) jumpIfNone(mask vector, label string) {
	packed := m.signs(mask).(halves)[0]
	m.branch("CBZW %s,", label, m.firstWord(m.fresh(largestWord, packed)))
}

// signs packs the top 16 bits of all eight lanes into one register, which halves the work on them.
func (m *neon) signs(v vector) vector {
	h := v.(halves)
	return both(m.fresh(topHalves, h[0], h[1]))
}

func (m *neon) storeSigns(to address, signs vector) {
	placeValues := m.loadOne(m.constantRows([4]uint32{2<<16 | 1, 8<<16 | 4, 32<<16 | 16, 128<<16 | 64}))
	negative := m.fresh(negativeHalves, signs.(halves)[0])
	bits := m.fresh(neonInstructions[opAnd], negative, placeValues)
	m.transfer(storeByte, to, m.fresh(sumOfHalves, bits))
}

// unlessOneSign makes the test, since the body costs twice the instructions that it does with AVX2.
func (m *neon) unlessOneSign(a, b vector, outputs []address, body func()) {
	m.skips++
	skip := fmt.Sprint("skip", m.skips)
	for _, to := range outputs {
		m.plain("MOVB ZR, (%s)", m.pointer(to))
	}

	// Each of the 16 values that is negative adds −1, so the sum is a multiple of 16 just when all or none are.
	tops := m.fresh(topBytes, m.signs(a).(halves)[0], m.signs(b).(halves)[0])
	sum := m.firstWord(m.fresh(sumOfBytes, m.fresh(negativeBytes, tops)))
	m.plain("TST $15, %s", sum)
	m.branch("BEQ", skip)
	body()
	m.mark(skip)
}
