package main

import (
	"maps"
	"math/bits"

	"github.com/mmcloughlin/avo/gotypes"
)

func (m *neon) mark(label string) {
	clear(m.addresses)
	m.lines = append(m.lines, line{label: label})
}

// branch emits a jump, whose last operand is the label.
func (m *neon) branch(format, label string, operands ...any) {
	m.plain(format+" "+label, operands...)
	m.lines[len(m.lines)-1].target = label
}

func (m *neon) jump(label string) { m.branch("B", label) }

func (m *neon) jumpIfLess(i integer, end any, label string) {
	if n, ok := end.(int); ok {
		m.plain("CMP $%d, %s", n, i)
	} else {
		m.plain("CMP %s, %s", end, i)
	}
	m.branch("BLT", label)
}

func (m *neon) jumpUnlessEqual(i integer, n int, label string) {
	m.plain("CMP $%d, %s", n, i)
	m.branch("BNE", label)
}

func (m *neon) parameter(p gotypes.Component) integer {
	i := m.newInteger()
	m.plain("MOVD %s, %s", locate(p).Asm(), i)
	return i
}

func (m *neon) base(slice string) integer    { return m.parameter(m.parameters.Lookup(slice).Base()) }
func (m *neon) length(slice string) integer  { return m.parameter(m.parameters.Lookup(slice).Len()) }
func (m *neon) intParam(name string) integer { return m.parameter(m.parameters.Lookup(name)) }

func (*neon) newInteger() integer { return &register{} }

// change emits an instruction whose last operand is dst, and forgets the addresses that were formed from dst.
func (m *neon) change(dst integer, format string, operands ...any) {
	m.plain(format+", %s", append(operands, dst)...)
	maps.DeleteFunc(m.addresses, func(a address, _ *register) bool { return a.base == dst || a.index == dst })
}

func (m *neon) zeroInteger() integer {
	i := m.newInteger()
	m.change(i, "MOVD $0")
	return i
}

func (m *neon) setInteger(dst, from integer)      { m.change(dst, "MOVD %s", from) }
func (m *neon) addInteger(dst, i integer)         { m.change(dst, "ADD %s", i) }
func (m *neon) subInteger(dst, i integer)         { m.change(dst, "SUB %s", i) }
func (m *neon) maskInteger(dst integer, mask int) { m.change(dst, "AND $%d", mask) }

func (m *neon) advance(dst integer, by int) {
	if by < 0 {
		m.change(dst, "SUB $%d", -by)
	} else {
		m.change(dst, "ADD $%d", by)
	}
}

func (m *neon) shiftInteger(dst integer, left int) {
	if left < 0 {
		m.change(dst, "LSR $%d", -left)
	} else {
		m.change(dst, "LSL $%d", left)
	}
}

func (m *neon) setAddress(dst integer, to address) {
	if to.index == nil {
		m.change(dst, "ADD $%d, %s", to.bytes, to.base)
		return
	}
	m.change(dst, "ADD %s<<%d, %s", to.index, bits.TrailingZeros(uint(to.scale)), to.base)
	if to.bytes != 0 {
		m.advance(dst, to.bytes)
	}
}

func (m *neon) setInt32(dst integer, from address) {
	if from.index != nil && from.scale == 4 && from.bytes == 0 {
		m.change(dst, "MOVW (%s)(%s<<2)", from.base, from.index)
	} else {
		m.change(dst, "MOVW %d(%s)", from.bytes, m.pointer(from.offset(-from.bytes)))
	}
}

func (m *neon) prefetch(a address) {
	m.plain("PRFM %d(%s), PLDL1KEEP", a.bytes, m.pointer(a.offset(-a.bytes)))
}

// pointer returns a register that holds an address. Loads of two vectors take no index, so it is added beforehand,
// once for all the accesses that share it.
func (m *neon) pointer(a address) *register {
	if a.index == nil && a.bytes == 0 {
		return a.base.(*register)
	}
	if m.addresses[a] == nil {
		p := &register{}
		m.setAddress(p, a)
		m.addresses[a] = p
	}
	return m.addresses[a]
}

// transfer loads or stores one or two registers.
func (m *neon) transfer(how access, a address, first *register, second ...*register) {
	near := a.bytes
	if !how.reaches(near) {
		near %= 256
	}
	m.emit(how.at(near), append([]*register{first, m.pointer(a.offset(-near))}, second...)...)
}
