// Package vec holds the simulators' inner loops on float32 arrays, each in pure Go, AVX2, AVX-512 and NEON.
//
// [Best] returns the fastest [Kernels] that the processor runs. All agree to rounding, and NEON gives the same bits as
// AVX2. The build tag purego, or any architecture but amd64 and arm64, selects pure Go. GODEBUG=cpu.avx512f=off selects
// AVX2. The program in the folder gen writes all the assembly from one description of each kernel.
//
// Kernels work on rows of [Lanes] values, so lengths are multiples of Lanes unless a method says otherwise. Each method
// checks its lengths and then calls the implementation. A wrong length is a bug in the caller, so it panics.
package vec

import "unsafe"

// Lanes is the number of values in a row, the unit on which every kernel works.
const Lanes = 16

// Kernels is one implementation of the inner loops.
type Kernels struct {
	// Name is "go", "avx2", "avx512" or "neon".
	Name string

	radix              [6]butterflies // by radix
	spread             func(re, im, binsRe, binsIm []float32, starts, order []int32, table, quads []float32)
	words              func(dst, hi, lo, constants []uint64)
	normals            func(re, im []float32, bits []uint64)
	mulAdd, conjMulAdd func(dstRe, dstIm, aRe, aIm, bRe, bIm []float32, scale float32)
	addScaled          func(dst, x []float32, scale float32)
	pair               func(posRe, posIm, negRe, negIm, aRe, aIm, bRe, bIm, gain []float32)
	project            func(dstRe, dstIm, weights, zRe, zIm []float32, terms int)
	scan               func(rises, falls []uint64, c []float32, cells int, level, sign float32)
	pieces             func(dst, c []float32, cells []int32)
	roots              func(lo, hi, pieces []float32, level, sign float32)
	evaluate           func(dst, pieces, t []float32, w0, w1, w2 float32)
	powers             func(sums []float64, x []float32, centre float32)
	slots              func(dst []int32, x []float32, low, scale, top float32)
	form               func(dst, panel []float32, lefts, ends, columns []int32, weights []float32)
}

// butterflies is the kernel of Kernels.Butterflies for one radix.
type butterflies func(re, im, twiddles []float32, span int)

var pureGo = Kernels{
	Name:       "go",
	radix:      [6]butterflies{2: radix2, 3: radix3, 4: radix4, 5: radix5},
	spread:     spread,
	words:      words,
	normals:    normals,
	mulAdd:     mulAdd,
	conjMulAdd: conjMulAdd,
	addScaled:  addScaled,
	pair:       pair,
	project:    project,
	scan:       scan,
	pieces:     pieces,
	roots:      roots,
	evaluate:   evaluate,
	powers:     powers,
	slots:      slots,
	form:       form,
}

// Available lists the implementations that this processor runs, from pure Go to the fastest.
func Available() []*Kernels { return append([]*Kernels{&pureGo}, accelerated()...) }

// Best returns the fastest implementation that this processor runs.
func Best() *Kernels {
	all := Available()
	return all[len(all)-1]
}

// Pad rounds n up to whole rows.
func Pad(n int) int { return (n + Lanes - 1) / Lanes * Lanes }

// Make returns n zeros that start on a cache line.
func Make(n int) []float32 {
	const valueBytes, lineBytes = 4, 64
	buffer := make([]float32, n+Lanes)
	toNextLine := -uintptr(unsafe.Pointer(&buffer[0])) % lineBytes
	skip := int(toNextLine / valueBytes)
	return buffer[skip : skip+n : skip+n]
}

// Complex is a complex array with its real and imaginary parts apart, so that no kernel has to shuffle them.
type Complex struct{ Re, Im []float32 }

// MakeComplex returns n complex zeros.
func MakeComplex(n int) Complex {
	// The gap keeps equal indices of the two parts out of one cache set.
	start := Pad(n) + 5*Lanes
	buffer := Make(start + n)
	return Complex{Re: buffer[:n:n], Im: buffer[start:]}
}

// Len returns the number of values.
func (z Complex) Len() int { return len(z.Re) }

// Slice returns the values from lo up to hi, sharing their storage.
func (z Complex) Slice(lo, hi int) Complex { return Complex{z.Re[lo:hi], z.Im[lo:hi]} }

// At returns value i.
func (z Complex) At(i int) complex128 { return complex(float64(z.Re[i]), float64(z.Im[i])) }

// Set rounds v and stores it as value i.
func (z Complex) Set(i int, v complex128) {
	z.Re[i] = float32(real(v))
	z.Im[i] = float32(imag(v))
}

// Clear sets every value to zero.
func (z Complex) Clear() {
	clear(z.Re)
	clear(z.Im)
}

// wholeRows guards the assembly, which checks no bounds: n must be whole rows, and every array that long.
func wholeRows(n int, arrays ...[]float32) {
	mustFit(n%Lanes == 0)
	for _, a := range arrays {
		mustFit(len(a) >= n)
	}
}

func mustFit(ok bool) {
	if !ok {
		panic("vec: array of the wrong length")
	}
}

type row = [Lanes]float32

// rowAt returns the row that starts at value i. Indexing it by a lane needs no check of bounds.
func rowAt(x []float32, i int) *row { return (*row)(x[i:]) }
