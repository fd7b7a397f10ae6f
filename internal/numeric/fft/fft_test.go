package fft_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/vec"
)

func noise(n int) vec.Complex {
	z, rng := vec.MakeComplex(n), rand.New(rand.NewPCG(1, uint64(n)))
	for i := range n {
		z.Set(i, complex(rng.NormFloat64(), rng.NormFloat64()))
	}
	return z
}

// noisyBins fills so many of the first and the last of n bins, and returns them in float64 too.
func noisyBins(n, positive, negative int) (vec.Bins, []complex128) {
	bins, values, z := vec.MakeBins(n, positive, negative), make([]complex128, n), noise(n)
	for k := range n {
		if k < positive || k >= n-negative {
			values[k] = z.At(k)
			bins.Set(k, values[k])
		}
	}
	return bins, values
}

func relativeError(got vec.Complex, want []complex128) float64 {
	var miss, size float64
	for i, w := range want {
		miss, size = math.Hypot(miss, cmplx.Abs(got.At(i)-w)), math.Hypot(size, cmplx.Abs(w))
	}
	return miss / size
}

// A few units of float32's rounding, 6e-8, growing with the root of the number of passes.
const tolerance = 3e-7

func TestTransformsMatchGonum(t *testing.T) {
	sizes := []int{8192, 100_000, 16 * 2 * 3 * 4 * 5 * 9}
	for n := 16; n <= 2048; n = fft.Size(n + 1) {
		sizes = append(sizes, n)
	}
	for _, n := range sizes {
		full, dense := noisyBins(n, n, 0)
		ends, sparse := noisyBins(n, n/3, n/4+1)
		reference := fourier.NewCmplxFFT(n)
		forward, inverse := reference.Coefficients(nil, dense), reference.Sequence(nil, sparse)
		for _, kernels := range vec.Available() {
			plan, got := fft.NewPlan(kernels, n), noise(n)
			plan.Forward(got, full)
			assert.Less(t, relativeError(got, forward), tolerance, "%s forward %d", kernels.Name, n)
			plan.Inverse(got, ends)
			assert.Less(t, relativeError(got, inverse), tolerance, "%s inverse %d", kernels.Name, n)
		}
	}
}

func TestSize(t *testing.T) {
	for n, want := range map[int]int{0: 16, 16: 16, 17: 32, 97: 128, 1545: 1600, 100_000: 100_000, 100_001: 102_400} {
		assert.Equal(t, want, fft.Size(n), "n = %d", n)
	}
	assert.Panics(t, func() { fft.NewPlan(vec.Best(), 112) })
}

func BenchmarkInverse(b *testing.B) {
	for _, n := range []int{1600, 8192, 100_000, 102_400, 103_680} {
		bins, _ := noisyBins(n, 3*n/10, 3*n/10)
		dst := vec.MakeComplex(n)
		for _, kernels := range vec.Available() {
			plan := fft.NewPlan(kernels, n)
			b.Run(fmt.Sprint(kernels.Name, "/", n), func(b *testing.B) {
				for b.Loop() {
					plan.Inverse(dst, bins)
				}
			})
		}
		reference, x := fourier.NewCmplxFFT(n), make([]complex128, n)
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			for b.Loop() {
				reference.Sequence(x, x)
			}
		})
	}
}
