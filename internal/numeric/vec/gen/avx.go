package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx is the machine of AVX2 and of AVX-512. The package avo chooses its registers and writes its files.
type avx struct {
	width     int                    // float32 values in a register
	constants map[uint32]operand.Mem // those in memory, by their bits
	pinned    map[uint32]source      // those in registers, in the present kernel
}

func newAVX(width int) *avx { return &avx{width: width, constants: map[uint32]operand.Mem{}} }

var avxInstructions = map[operation]func(...operand.Op){
	opAdd: build.VADDPS, opSub: build.VSUBPS, opMul: build.VMULPS, opDiv: build.VDIVPS,
	opMin: build.VMINPS, opMax: build.VMAXPS,
	opAnd: build.VANDPS, opOr: build.VORPS, opXor: build.VXORPS, opAndNot: build.VANDNPS,
	opSubInt32: build.VPSUBD,
	opAdd64:    build.VADDPD, opSub64: build.VSUBPD, opMul64: build.VMULPD,
	opZipLow: build.VUNPCKLPS, opZipHigh: build.VUNPCKHPS, opZipLow64: build.VUNPCKLPD, opZipHigh64: build.VUNPCKHPD,
	opSqrt: build.VSQRTPS, opFromInt32: build.VCVTDQ2PS, opToInt32: build.VCVTTPS2DQ,
	opLeft: build.VPSLLD, opRight: build.VPSRLD, opRightSigned: build.VPSRAD,
	opAddProduct: build.VFMADD231PS, opSubProduct: build.VFNMADD231PS, opAddProduct64: build.VFMADD231PD,
}

func (m *avx) vectorWidth() int { return m.width }

// wide tells whether a register holds a whole row, as with AVX-512.
func (m *avx) wide() bool { return m.width == lanes }

func (m *avx) register() reg.VecVirtual {
	if m.wide() {
		return build.ZMM()
	}
	return build.YMM()
}

// apply emits an instruction that writes a fresh register. The operands are in the assembler's order.
func (m *avx) apply(instruction func(...operand.Op), operands ...operand.Op) vector {
	v := m.register()
	instruction(append(operands, v)...)
	return v
}

// bits keeps its constants in memory. The linker aligns data to 32 bytes only,
// so AVX-512 broadcasts one copy where AVX2 reads eight.
func (m *avx) bits(pattern uint32) source {
	if pinned, ok := m.pinned[pattern]; ok {
		return pinned
	}
	data, ok := m.constants[pattern]
	if !ok {
		data = build.GLOBL(fmt.Sprintf("x%08x", pattern), attr.RODATA|attr.NOPTR)
		size := 4 * m.width
		if m.wide() {
			size = 8 // the least that one directive writes here
		}
		for offset := 0; offset < size; offset += 8 {
			build.DATA(offset, operand.U64(uint64(pattern)<<32|uint64(pattern)))
		}
		m.constants[pattern] = data
	}
	if m.wide() {
		return m.apply(build.VBROADCASTSS, data)
	}
	return data
}

// pin does nothing with AVX2, which has too few registers.
func (m *avx) pin(pattern uint32) {
	if m.wide() {
		m.pinned[pattern] = m.bits(pattern)
	}
}

func (m *avx) floatParam(name string) vector {
	x := build.XMM()
	build.VMOVSS(locate(build.Param(name)), x)
	return m.apply(build.VBROADCASTSS, x)
}

func (m *avx) broadcast(from address) vector { return m.apply(build.VBROADCASTSS, op(from)) }

func (m *avx) broadcastTwo(from address) (first, second vector) {
	return m.broadcast(from), m.broadcast(from.offset(4))
}

func (m *avx) broadcastQuad(from address) vector {
	if m.wide() {
		return m.apply(build.VBROADCASTF32X4, op(from))
	}
	v := m.register()
	build.VBROADCASTF128(op(from), v)
	return v
}

func (m *avx) zero() vector {
	v := m.register()
	build.VXORPS(v, v, v)
	return v
}

func (m *avx) load(from source) vector  { return m.apply(build.VMOVUPS, op(from)) }
func (*avx) store(to address, v vector) { build.VMOVUPS(op(v), op(to)) }
func (*avx) set(dst, from vector)       { build.VMOVAPS(op(from), op(dst)) }

func (m *avx) widen(from source) vector {
	if v, ok := from.(reg.VecVirtual); ok {
		from = v.AsX()
		if m.wide() {
			from = v.AsY()
		}
	}
	return m.apply(build.VCVTPS2PD, op(from))
}

func (m *avx) loadQuads(c integer, cells address) (head, tail vector) {
	head, tail = m.register(), m.register()
	for quad := range m.width / 4 {
		cell := m.newInteger()
		m.setInt32(cell, cells.offset(16*quad))
		for j, v := range []operand.Op{op(head), op(tail)} {
			from := op(element(c, cell).offset(8 * j))
			switch {
			case quad == 0 && m.wide():
				build.VBROADCASTF32X4(from, v)
			case quad == 0:
				build.VBROADCASTF128(from, v)
			case m.wide():
				build.VINSERTF32X4(op(quad), from, v, v)
			default:
				build.VINSERTF128(op(quad), from, v, v)
			}
		}
	}
	return head, tail
}

func (m *avx) windows(from address, f func(vector) vector) []vector {
	x := make([]vector, 6)
	for j := range x {
		x[j] = f(m.load(from.offset(4 * j)))
	}
	return x
}

func (m *avx) unary(o operation, a vector) vector {
	if o == opReverse {
		return m.reverse(a)
	}
	if o != opFloor {
		return m.apply(avxInstructions[o], op(a))
	}
	const down = 9 // round down, and raise no exception
	if m.wide() {
		return m.apply(build.VRNDSCALEPS, op(down), op(a))
	}
	whole := m.register()
	build.VROUNDPS(op(down), op(a), whole)
	return whole
}

// reverse turns round the values within each four, and then the fours.
func (m *avx) reverse(a vector) vector {
	const backwards, exchanged = 0b00_01_10_11, 1
	v := op(m.apply(build.VPERMILPS, op(backwards), op(a)))
	if m.wide() {
		return m.apply(build.VSHUFF32X4, op(backwards), v, v)
	}
	build.VPERM2F128(op(exchanged), v, v, v)
	return v
}

func (m *avx) binary(o operation, a vector, b source) vector {
	return m.apply(avxInstructions[o], op(b), op(a))
}

func (m *avx) shift(o operation, a vector, by int) vector { return m.binary(o, a, by) }

func (*avx) fused(o operation, dst, a vector, b source) { avxInstructions[o](op(b), op(a), op(dst)) }
func (*avx) increase64(dst, a vector)                   { build.VADDPD(op(a), op(dst), op(dst)) }

func (*avx) horner(y, t vector, c source) vector {
	build.VFMADD213PS(op(c), op(t), op(y))
	return y
}

func (*avx) lessProduct(c, y, t vector) vector {
	build.VFNMADD213PS(op(c), op(t), op(y))
	return y
}

func (m *avx) compare(o operation, a vector, b source) vector {
	var mask operand.Op = build.YMM()
	if m.wide() {
		mask = build.K()
	}
	predicate := map[operation]int{opLessOrEqual: 0x12, opGreater: 0x1e}[o]
	build.VCMPPS(op(predicate), op(b), op(a), mask)
	return mask
}

func (m *avx) choose(dst, mask, yes, no vector) {
	if m.wide() {
		build.VBLENDMPS(op(yes), op(no), op(mask), op(dst))
	} else {
		build.VBLENDVPS(op(mask), op(yes), op(no), op(dst))
	}
}

func (m *avx) jumpIfNone(mask vector, label string) {
	if m.wide() {
		build.KORTESTW(op(mask), op(mask))
	} else {
		build.VTESTPS(op(mask), op(mask))
	}
	build.JZ(operand.LabelRef(label))
}

func (*avx) signs(v vector) vector { return v }

func (m *avx) storeSigns(to address, signs vector) {
	if m.wide() {
		mask := build.K()
		build.VPMOVD2M(op(signs), mask)
		build.KMOVW(mask, op(to))
		return
	}
	bits := build.GP32()
	build.VMOVMSKPS(op(signs), bits)
	build.MOVB(bits.As8(), op(to))
}

func (*avx) unlessOneSign(_, _ vector, _ []address, body func()) { body() }
