// Package sobol gives Sobol's points under Owen's random scrambling, which gonum lacks.
//
// Each point is uniform in the unit cube, so a mean over the points has no bias. For any integrand, even one with
// jumps, it is never much worse than plain sampling and usually far better. A shifted lattice has no such bound.
// The points are most even in numbers that are powers of two.
package sobol

import (
	"math/bits"
	"math/rand/v2"
	"sync"
)

// polynomials holds, for each dimension after the first, the inner coefficients of a primitive polynomial and the
// first direction numbers, as many as its degree (Joe and Kuo 2008).
var polynomials = [...]struct {
	coefficients uint
	first        []uint64
}{
	{0, []uint64{1}},
	{1, []uint64{1, 3}},
	{1, []uint64{1, 3, 1}},
	{2, []uint64{1, 1, 1}},
	{1, []uint64{1, 1, 3, 3}},
	{4, []uint64{1, 3, 5, 13}},
	{2, []uint64{1, 1, 5, 5, 17}},
	{4, []uint64{1, 1, 5, 5, 5}},
	{7, []uint64{1, 1, 7, 11, 19}},
	{11, []uint64{1, 1, 5, 1, 1}},
	{13, []uint64{1, 1, 1, 3, 11}},
	{14, []uint64{1, 3, 5, 5, 31}},
	{1, []uint64{1, 3, 3, 9, 7, 49}},
	{13, []uint64{1, 1, 1, 15, 21, 21}},
	{16, []uint64{1, 3, 1, 13, 27, 49}},
	{19, []uint64{1, 1, 1, 15, 7, 5}},
	{22, []uint64{1, 3, 1, 15, 13, 25}},
}

// MostDimensions is the most that a sequence can have.
const MostDimensions = len(polynomials) + 1

const digits = 64

// directions holds each dimension's direction numbers. Their bits are reversed, so that the first binary digit
// of a fraction is the lowest bit, as scrambling needs.
var directions = sync.OnceValue(func() *[MostDimensions][digits]uint64 {
	var table [MostDimensions][digits]uint64
	for k := range digits {
		table[0][k] = 1 << k
	}

	for i, p := range polynomials {
		v := &table[i+1]
		degree := len(p.first)
		for k, m := range p.first {
			v[k] = bits.Reverse64(m << (digits - 1 - k))
		}
		for k := degree; k < digits; k++ {
			v[k] = v[k-degree] ^ v[k-degree]<<degree
			for j := 1; j < degree; j++ {
				if p.coefficients>>(degree-1-j)&1 == 1 {
					v[k] ^= v[k-j]
				}
			}
		}
	}
	return &table
})

// Sequence is one scrambling of the points. It serves one goroutine.
type Sequence struct {
	directions *[MostDimensions][digits]uint64
	count      uint64
	point      []uint64    // before scrambling, with the bits reversed
	keys       [][2]uint64 // of each dimension's scrambling
}

// New returns a sequence of up to [MostDimensions], scrambled by numbers from rng.
func New(dimensions int, rng *rand.Rand) *Sequence {
	s := &Sequence{directions: directions(), point: make([]uint64, dimensions)}
	for range dimensions {
		s.keys = append(s.keys, [2]uint64{rng.Uint64(), rng.Uint64()})
	}
	return s
}

// Next fills in the next point, whose coordinates lie strictly between 0 and 1.
func (s *Sequence) Next(point []float64) {
	s.count++
	changed := bits.TrailingZeros64(s.count) // the one digit in which successive Gray codes differ
	for i, x := range s.point {
		const kept = 52
		fraction := bits.Reverse64(scramble(x, s.keys[i])) >> (digits - kept)
		point[i] = (float64(fraction) + 0.5) / (1 << kept)
		s.point[i] ^= s.directions[i][changed]
	}
}

// scramble flips each bit at random, in a way that depends only on the bits below it. Sums, odd multiples, and
// an exclusive or with an even multiple all do that (Laine and Karras 2011). The constants are arbitrary.
func scramble(x uint64, key [2]uint64) uint64 {
	x ^= x * 0x9e3779b97f4a7c16
	x += key[0]
	x *= key[1] | 1
	x ^= x * 0xbf58476d1ce4e5ba
	x += key[1] >> 32
	x ^= x * 0x94d049bb133111ec
	return x
}
