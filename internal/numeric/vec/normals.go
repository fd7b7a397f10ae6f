package vec

import (
	"math"
	"math/rand/v2"
)

// Normals fills both parts of dst with independent standard normal values by the Box-Muller transform.
// It takes one word of the source for each complex value, so all implementations draw the same values, to rounding.
// The modulus comes from 30 bits, and so ends at 6.56, which a true one passes once in 2·10⁹ draws.
func (k *Kernels) Normals(dst Complex, source *rand.PCG, scratch *Bits) {
	wholeRows(dst.Len(), dst.Im)
	for lo := 0; lo < dst.Len(); lo += mostWords {
		bits := k.draw(source, min(mostWords, dst.Len()-lo), scratch)
		k.normals(dst.Re[lo:lo+len(bits)], dst.Im[lo:lo+len(bits)], bits)
	}
}

// normals takes a row's 16 moduli from the halves of eight words, and its 16 angles from the next eight.
func normals(re, im []float32, bits []uint64) {
	for i := range re {
		word := i/Lanes*Lanes + i%Lanes/2
		shift := 32 * (i % 2)
		modulusBits := uint32(bits[word] >> shift)
		angleBits := uint32(bits[word+Lanes/2] >> shift)

		// The uniform value is an odd multiple of 2⁻³¹, so it is never 0. It is rounded as the assembly rounds it.
		uniform := float64(float32(modulusBits>>1|1)) / (1 << 31)
		radius := math.Sqrt(-2 * math.Log(uniform))

		// The top bit gives a sign, and the rest an angle from −π/2 to π/2.
		radius *= float64(int32(angleBits)>>31 | 1)
		sin, cos := math.Sincos(float64(int32(angleBits<<1)) * (math.Pi / (1 << 32)))
		re[i], im[i] = float32(radius*cos), float32(radius*sin)
	}
}
