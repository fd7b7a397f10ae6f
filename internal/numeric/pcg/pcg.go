// Package pcg jumps ahead in the stream of a [rand.PCG], so that its parts can be drawn in any order, or
// side by side.
package pcg

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
)

// uint128 is an integer modulo 2¹²⁸.
type uint128 struct{ hi, lo uint64 }

func (a uint128) times(b uint128) uint128 {
	hi, lo := bits.Mul64(a.lo, b.lo)
	return uint128{hi + a.hi*b.lo + a.lo*b.hi, lo}
}

func (a uint128) plus(b uint128) uint128 {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	return uint128{a.hi + b.hi + carry, lo}
}

// Jump passes over a fixed number of words. It takes the generator's state s to factor·s + offset.
type Jump struct{ factor, offset uint128 }

// oneWord is the generator's own step, whose constants belong to the definition of PCG.
var oneWord = Jump{
	factor: uint128{2549297995355413924, 4865540595714422341},
	offset: uint128{6364136223846793005, 1442695040888963407},
}

// NewJump returns the jump over so many words, by repeated doubling.
func NewJump(words int) Jump {
	jump := Jump{factor: uint128{lo: 1}}
	for step := oneWord; words > 0; words /= 2 {
		if words%2 == 1 {
			jump = jump.then(step)
		}
		step = step.then(step)
	}
	return jump
}

func (j Jump) then(next Jump) Jump {
	return Jump{factor: next.factor.times(j.factor), offset: next.apply(j.offset)}
}

func (j Jump) apply(state uint128) uint128 { return j.factor.times(state).plus(j.offset) }

// From returns the source as it will be after those words have been drawn.
func (j Jump) From(source rand.PCG) rand.PCG {
	state := j.apply(stateOf(&source))
	source.Seed(state.hi, state.lo)
	return source
}

// Words returns the high and the low word of the jump's factor, and then those of its offset.
func (j Jump) Words() [4]uint64 { return [4]uint64{j.factor.hi, j.factor.lo, j.offset.hi, j.offset.lo} }

// States sets hi and lo to the halves of the states from which the source will make its next words.
func States(hi, lo []uint64, source *rand.PCG) {
	state := stateOf(source)
	for i := range hi {
		state = oneWord.apply(state)
		hi[i], lo[i] = state.hi, state.lo
	}
}

// stateOf reads the state from the last 16 bytes of the source's encoding, which is the only way to it.
func stateOf(source *rand.PCG) uint128 {
	var room [32]byte
	encoded, _ := source.AppendBinary(room[:0]) // never fails
	encoded = encoded[len(encoded)-16:]
	return uint128{binary.BigEndian.Uint64(encoded), binary.BigEndian.Uint64(encoded[8:])}
}
