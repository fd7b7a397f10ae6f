package vec

import (
	"math/bits"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/numeric/pcg"
)

// mostWords is how many random words are drawn at a time.
const mostWords = 32 * Lanes

// Bits is the working space of Normals.
type Bits struct {
	words  [mostWords]uint64
	hi, lo [Lanes]uint64 // the halves of each lane's state
}

// overRows[i] jumps over i rows of words.
var overRows = func() (jumps [mostWords/Lanes + 1]pcg.Jump) {
	for i := range jumps {
		jumps[i] = pcg.NewJump(i * Lanes)
	}
	return jumps
}()

// wordConstants holds the jump over one row, the factor with which PCG scrambles a state, and 1.
var wordConstants = func() []uint64 {
	jump := overRows[1].Words()
	return append(jump[:], 0xda942042e4dd58b5, 1)
}()

// draw returns the source's next words, which are whole rows and at most mostWords. Each word of the source waits
// for the one before, so here each lane has a generator of its own, which takes every sixteenth word.
func (k *Kernels) draw(source *rand.PCG, count int, scratch *Bits) []uint64 {
	pcg.States(scratch.hi[:], scratch.lo[:], source)
	*source = overRows[count/Lanes].From(*source)
	k.words(scratch.words[:count], scratch.hi[:], scratch.lo[:], wordConstants)
	return scratch.words[:count]
}

// words makes a word of each lane's state, takes that state to factor·state + offset, and repeats.
func words(dst, his, los, constants []uint64) {
	factorHi, factorLo, offsetHi, offsetLo := constants[0], constants[1], constants[2], constants[3]
	scramble := constants[4]
	hi, lo := (*[Lanes]uint64)(his), (*[Lanes]uint64)(los)
	for i := range dst {
		l := uint(i) % Lanes
		word := (hi[l] ^ hi[l]>>32) * scramble
		dst[i] = (word ^ word>>48) * (lo[l] | 1)

		high, low := bits.Mul64(lo[l], factorLo)
		high += hi[l]*factorLo + lo[l]*factorHi
		low, carry := bits.Add64(low, offsetLo, 0)
		hi[l], lo[l] = high+offsetHi+carry, low
	}
}
