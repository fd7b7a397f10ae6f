package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes    = 16
	rowBytes = 4 * lanes
)

type (
	op      = operand.Op
	mem     = operand.Mem
	vector  = reg.VecVirtual
	integer = reg.GPVirtual
)

// gen hides the differences between the two instruction sets. Operands are in reading order: sub(a, b) is a − b.
type gen struct {
	width     int            // float32 values in a register
	suffix    string         // of the kernels' names
	constants map[uint32]mem // those in memory, by their bits
	pinned    map[uint32]op  // those in registers, in the present kernel
	labels    int            // used so far
}

// wide tells whether a register holds a whole row, as with AVX-512.
func (g *gen) wide() bool { return g.width == lanes }

// function emits one kernel.
func (g *gen) function(name, signature string, body func()) {
	build.TEXT(name+g.suffix, attr.NOSPLIT, signature)
	build.Pragma("noescape")
	g.pinned = map[uint32]op{}
	body()
	build.VZEROUPPER()
	build.RET()
}

func (g *gen) label() string {
	g.labels++
	return fmt.Sprintf("l%d", g.labels)
}

// while repeats body as long as i < end. The body advances i.
func (g *gen) while(i integer, end op, body func()) {
	top := g.label()
	test := g.label()
	build.JMP(operand.LabelRef(test))
	build.Label(top)
	body()
	build.Label(test)
	build.CMPQ(i, end)
	build.JL(operand.LabelRef(top))
}

// each calls body for i = 0, step, 2·step... below end.
func (g *gen) each(end op, step int, body func(i integer)) {
	i := zeroInteger()
	g.while(i, end, func() {
		body(i)
		advance(i, step)
	})
}

// parts calls body with the byte offset of each register of a row.
func (g *gen) parts(body func(offset int)) {
	for offset := 0; offset < rowBytes; offset += 4 * g.width {
		body(offset)
	}
}

func zeroInteger() integer {
	i := build.GP64()
	build.XORQ(i, i)
	return i
}

func copyInteger(from op) integer {
	i := build.GP64()
	build.MOVQ(from, i)
	return i
}

func advance(i integer, by int) { build.ADDQ(operand.U32(by), i) }

// base loads the address of a slice parameter.
func base(name string) integer {
	i := build.GP64()
	build.Load(build.Param(name).Base(), i)
	return i
}

// length loads the length of a slice parameter.
func length(name string) integer {
	i := build.GP64()
	build.Load(build.Param(name).Len(), i)
	return i
}

func intParam(name string) integer {
	i := build.GP64()
	build.Load(build.Param(name), i)
	return i
}

func at(p integer) mem { return mem{Base: p} }

// element addresses the 4-byte value i of p.
func element(p, i integer) mem { return mem{Base: p, Index: i, Scale: 4} }

func (g *gen) vector() vector {
	if g.wide() {
		return build.ZMM()
	}
	return build.YMM()
}

// bits returns a 32-bit pattern in every lane. The linker aligns data to 32 bytes only,
// so AVX-512 broadcasts one copy where AVX2 reads eight.
func (g *gen) bits(pattern uint32) op {
	if pinned, ok := g.pinned[pattern]; ok {
		return pinned
	}
	m, ok := g.constants[pattern]
	if !ok {
		m = build.GLOBL(fmt.Sprintf("x%08x", pattern), attr.RODATA|attr.NOPTR)
		size := 4 * g.width
		if g.wide() {
			size = 8 // the least that one directive writes here
		}
		for offset := 0; offset < size; offset += 8 {
			build.DATA(offset, operand.U64(uint64(pattern)<<32|uint64(pattern)))
		}
		g.constants[pattern] = m
	}
	if g.wide() {
		return g.broadcast(m)
	}
	return m
}

// constant returns a float32 in every lane.
func (g *gen) constant(x float64) op { return g.bits(math.Float32bits(float32(x))) }

// pin keeps constants in registers to the end of the function, where there are enough of them.
func (g *gen) pin(constants ...float64) {
	for _, x := range constants {
		if g.wide() && x != 0 {
			g.pinned[math.Float32bits(float32(x))] = g.constant(x)
		}
	}
}

// apply emits an instruction that writes a fresh register.
func (g *gen) apply(instruction func(...op), operands ...op) vector {
	v := g.vector()
	instruction(append(operands, v)...)
	return v
}

func (g *gen) load(from op) vector       { return g.apply(build.VMOVUPS, from) }
func (g *gen) store(to mem, v vector)    { build.VMOVUPS(v, to) }
func (g *gen) broadcast(m op) vector     { return g.apply(build.VBROADCASTSS, m) }
func (g *gen) add(a vector, b op) vector { return g.apply(build.VADDPS, b, a) }
func (g *gen) sub(a vector, b op) vector { return g.apply(build.VSUBPS, b, a) }
func (g *gen) mul(a vector, b op) vector { return g.apply(build.VMULPS, b, a) }
func (g *gen) div(a vector, b op) vector { return g.apply(build.VDIVPS, b, a) }
func (g *gen) and(a vector, b op) vector { return g.apply(build.VANDPS, b, a) }
func (g *gen) or(a vector, b op) vector  { return g.apply(build.VORPS, b, a) }

// andNot returns b &^ a.
func (g *gen) andNot(a, b vector) vector { return g.apply(build.VANDNPS, b, a) }

func (g *gen) zero() vector {
	v := g.vector()
	build.VXORPS(v, v, v)
	return v
}

// floatParam loads a float32 parameter into every lane.
func (g *gen) floatParam(name string) vector {
	x := build.XMM()
	build.VMOVSS(paramAddress(name), x)
	return g.broadcast(x)
}

func paramAddress(name string) mem {
	resolved, err := build.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

// addProduct does sum += a·b.
func addProduct(sum, a vector, b op) { build.VFMADD231PS(b, a, sum) }

// subProduct does sum −= a·b.
func subProduct(sum, a vector, b op) { build.VFNMADD231PS(b, a, sum) }

// hornerStep does y = y·t + c.
func hornerStep(y, t vector, c op) { build.VFMADD213PS(c, t, y) }

// polynomial returns Σ c[i]·tⁱ.
func (g *gen) polynomial(t vector, c ...float64) vector {
	y := g.load(g.constant(c[len(c)-1]))
	for i := len(c) - 2; i >= 0; i-- {
		hornerStep(y, t, g.constant(c[i]))
	}
	return y
}

// combine returns scale·Σ weights[i]·x[i].
func (g *gen) combine(x []vector, weights [6]float64, scale float64) vector {
	var sum vector
	for i, w := range weights {
		switch {
		case w == 0:
		case w*scale == 1 && sum != nil:
			sum = g.add(sum, x[i])
		case sum == nil:
			sum = g.mul(x[i], g.constant(w*scale))
		default:
			addProduct(sum, x[i], g.constant(w*scale))
		}
	}
	return sum
}

// Predicates of VCMPPS; both are false for NaN.
const (
	lessOrEqual = 0x12
	greater     = 0x1e
)

// compare returns a mask for choose and anyOf.
func (g *gen) compare(a vector, predicate uint8, b op) op {
	var mask op = build.YMM()
	if g.wide() {
		mask = build.K()
	}
	build.VCMPPS(operand.U8(predicate), b, a, mask)
	return mask
}

// choose sets dst to yes where the mask holds and to no elsewhere.
func (g *gen) choose(dst vector, mask op, yes, no vector) {
	if g.wide() {
		build.VBLENDMPS(yes, no, mask, dst)
	} else {
		build.VBLENDVPS(mask, yes, no, dst)
	}
}

// jumpIfNone jumps if the mask holds in no lane.
func (g *gen) jumpIfNone(mask op, label string) {
	if g.wide() {
		build.KORTESTW(mask, mask)
	} else {
		build.VTESTPS(mask, mask)
	}
	build.JZ(operand.LabelRef(label))
}

// storeSigns writes one bit a lane.
func (g *gen) storeSigns(to mem, v vector) {
	if g.wide() {
		mask := build.K()
		build.VPMOVD2M(v, mask)
		build.KMOVW(mask, to)
		return
	}
	signs := build.GP32()
	build.VMOVMSKPS(v, signs)
	build.MOVB(signs.As8(), to)
}

// complexVector holds real and imaginary parts in separate registers.
type complexVector struct{ re, im vector }

func (g *gen) loadComplex(re, im mem) complexVector { return complexVector{g.load(re), g.load(im)} }

func (g *gen) storeComplex(re, im mem, z complexVector) {
	g.store(re, z.re)
	g.store(im, z.im)
}

func (g *gen) plus(a, b complexVector) complexVector {
	return complexVector{g.add(a.re, b.re), g.add(a.im, b.im)}
}

func (g *gen) minus(a, b complexVector) complexVector {
	return complexVector{g.sub(a.re, b.re), g.sub(a.im, b.im)}
}

// plusI returns a + ib.
func (g *gen) plusI(a, b complexVector) complexVector {
	return complexVector{g.sub(a.re, b.im), g.add(a.im, b.re)}
}

// minusI returns a − ib.
func (g *gen) minusI(a, b complexVector) complexVector {
	return complexVector{g.add(a.re, b.im), g.sub(a.im, b.re)}
}

func (g *gen) times(a, b complexVector) complexVector {
	z := complexVector{g.mul(a.re, b.re), g.mul(a.re, b.im)}
	subProduct(z.re, a.im, b.im)
	addProduct(z.im, a.im, b.re)
	return z
}

func (g *gen) scaled(a complexVector, s op) complexVector {
	return complexVector{g.mul(a.re, s), g.mul(a.im, s)}
}

// accumulate does sum += s·a for a real s, and returns sum.
func accumulate(sum, a complexVector, s op) complexVector {
	addProduct(sum.re, a.re, s)
	addProduct(sum.im, a.im, s)
	return sum
}
