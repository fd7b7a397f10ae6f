package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// op returns an integer, a vector, a source or a small int as avo's operand.
func op(x any) operand.Op {
	switch x := x.(type) {
	case int:
		return operand.U8(x)
	case address:
		m := operand.Mem{Base: x.base.(reg.Register), Disp: x.bytes}
		if x.index != nil {
			m = m.Idx(x.index.(reg.Register), uint8(x.scale))
		}
		return m
	default:
		return x.(operand.Op)
	}
}

func (m *avx) function(name, signature string, body func()) {
	suffix := "AVX2"
	if m.wide() {
		suffix = "AVX512"
	}
	build.TEXT(name+suffix, attr.NOSPLIT, signature)
	build.Pragma("noescape")
	m.pinned = map[uint32]source{}
	body()
	build.VZEROUPPER()
	build.RET()
}

func (*avx) mark(label string) { build.Label(label) }
func (*avx) jump(label string) { build.JMP(operand.LabelRef(label)) }

func (*avx) jumpIfLess(i integer, end any, label string) {
	build.CMPQ(op(i), op(end))
	build.JL(operand.LabelRef(label))
}

func (*avx) jumpUnlessEqual(i integer, n int, label string) {
	build.CMPQ(op(i), op(n))
	build.JNE(operand.LabelRef(label))
}

func (*avx) base(slice string) integer    { return build.Load(build.Param(slice).Base(), build.GP64()) }
func (*avx) length(slice string) integer  { return build.Load(build.Param(slice).Len(), build.GP64()) }
func (*avx) intParam(name string) integer { return build.Load(build.Param(name), build.GP64()) }

func (*avx) newInteger() integer { return build.GP64() }

func (*avx) zeroInteger() integer {
	i := build.GP64()
	build.XORQ(i, i)
	return i
}

func (*avx) setInteger(dst, from integer)       { build.MOVQ(op(from), op(dst)) }
func (*avx) setAddress(dst integer, to address) { build.LEAQ(op(to), op(dst)) }
func (*avx) setInt32(dst integer, from address) { build.MOVLQSX(op(from), op(dst)) }
func (*avx) addInteger(dst, i integer)          { build.ADDQ(op(i), op(dst)) }
func (*avx) subInteger(dst, i integer)          { build.SUBQ(op(i), op(dst)) }
func (*avx) maskInteger(dst integer, mask int)  { build.ANDQ(op(mask), op(dst)) }
func (*avx) prefetch(a address)                 { build.PREFETCHT0(op(a)) }

func (*avx) advance(dst integer, by int) {
	if by < 0 {
		build.SUBQ(operand.U32(-by), op(dst))
	} else {
		build.ADDQ(operand.U32(by), op(dst))
	}
}

func (*avx) shiftInteger(dst integer, left int) {
	if left < 0 {
		build.SHRQ(op(-left), op(dst))
	} else {
		build.SHLQ(op(left), op(dst))
	}
}
