package main

import (
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
)

const (
	lanes    = 16
	rowBytes = 4 * lanes
)

// Each machine has its own types for these.
type (
	integer any // a 64-bit register
	vector  any // float32 values in registers
	words   any // uint64 values in registers
	source  any // a vector, a constant, or the address of a vector
)

// address is base + scale·index + bytes. The index may be nil.
type address struct {
	base, index  integer
	scale, bytes int
}

func at(p integer) address { return address{base: p} }

// element addresses the 4-byte value i of p.
func element(p, i integer) address { return at(p).indexed(i, 4) }

func (a address) indexed(i integer, scale int) address {
	a.index, a.scale = i, scale
	return a
}

func (a address) offset(bytes int) address {
	a.bytes += bytes
	return a
}

// operation is done in every lane, on float32 values unless its name says otherwise.
type operation int

const (
	// For binary, on a and b.
	opAdd operation = iota
	opSub
	opMul
	opDiv
	opMin
	opMax // b where a is NaN
	opAnd
	opOr
	opXor
	opAndNot // b &^ a
	opSubInt32
	opAdd64
	opSub64
	opMul64
	opZipLow // interleaves the low halves of every 16 bytes of a and b
	opZipHigh
	opZipLow64
	opZipHigh64

	// For unary.
	opSqrt
	opFloor
	opFromInt32
	opToInt32 // rounds towards zero
	opReverse // the order of the lanes

	// For shift, on 32-bit integers.
	opLeft
	opRight
	opRightSigned

	// For fused, which rounds once.
	opAddProduct
	opSubProduct
	opAddProduct64

	// For compare. Both are false for NaN.
	opGreater
	opLessOrEqual
)

// machine is an instruction set. Operands are in reading order, and a result is a new value unless a method has a dst.
type machine interface {
	integerUnit
	vectorUnit
	wordUnit

	// function emits one kernel, whose parameters are then known by name.
	function(name, signature string, body func())
	mark(label string)
	jump(label string)
	jumpIfLess(i integer, end any, label string) // end is an integer or an int
	jumpUnlessEqual(i integer, n int, label string)
}

// integerUnit counts and forms addresses.
type integerUnit interface {
	base(slice string) integer
	length(slice string) integer
	intParam(name string) integer

	newInteger() integer // of no value yet
	zeroInteger() integer
	setInteger(dst, from integer)
	setAddress(dst integer, to address)
	setInt32(dst integer, from address)
	advance(dst integer, by int)
	addInteger(dst, i integer)
	subInteger(dst, i integer)
	shiftInteger(dst integer, left int) // to the right if negative
	maskInteger(dst integer, mask int)
	prefetch(a address)
}

// vectorUnit does the arithmetic.
type vectorUnit interface {
	// vectorWidth is the number of float32 values in a vector.
	vectorWidth() int

	// These give one value in every lane. The result must not be a dst.
	bits(pattern uint32) source
	floatParam(name string) vector
	broadcast(from address) vector
	broadcastTwo(from address) (first, second vector)
	// broadcastQuad gives the same four values in every four lanes.
	broadcastQuad(from address) vector

	// pin asks for a constant to stay in a register to the end of the function.
	pin(pattern uint32)

	zero() vector
	load(from source) vector
	store(to address, v vector)
	set(dst, from vector)

	// widen returns half a vector's values as float64: those at an address, or those of a parameter.
	widen(from source) vector
	// loadQuads returns values 0 to 3 and 2 to 5 from c[cell] on, for every fourth of the int32 cells.
	loadQuads(c integer, cells address) (head, tail vector)
	// windows returns f of the six vectors that start at consecutive values, where f works lane by lane.
	windows(from address, f func(vector) vector) []vector

	unary(op operation, a vector) vector
	binary(op operation, a vector, b source) vector
	shift(op operation, a vector, by int) vector
	fused(op operation, dst, a vector, b source)
	increase64(dst, a vector)
	// horner returns y·t + c, and lessProduct returns c − y·t. Both round once, and may overwrite y.
	horner(y, t vector, c source) vector
	lessProduct(c, y, t vector) vector

	// compare returns a mask. In choose, dst is one of yes and no.
	compare(op operation, a vector, b source) vector
	choose(dst, mask, yes, no vector)
	jumpIfNone(mask vector, label string)

	// signs returns a value that keeps at least the sign bits. It serves opOr, opAndNot and storeSigns.
	signs(v vector) vector
	// storeSigns writes one bit a lane.
	storeSigns(to address, signs vector)
	// unlessOneSign emits a body that would store only zero bits at the outputs if all of a and b had one sign.
	// A machine may test for that, and skip the body.
	unlessOneSign(a, b vector, outputs []address, body func())
}

// wordUnit does the arithmetic of random words, modulo 2⁶⁴. A constant is given by its address.
type wordUnit interface {
	// wordWidth is the number of values in one words.
	wordWidth() int

	loadWords(from address) words
	storeWords(to address, w words)
	constantWords(from address) words

	addWords(a, b words) words
	orWords(a, b words) words
	mulWords(a, b words) words
	// foldWords returns a ^ a>>by.
	foldWords(a words, by int) words
	// wideMulAdd returns the halves of a·factor + offset, modulo 2¹²⁸.
	wideMulAdd(a words, factor, offset address) (hi, lo words)
}

// locate returns the place of a parameter, which is the same on amd64 and arm64.
func locate(parameter gotypes.Component) operand.Mem {
	resolved, err := parameter.Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}
