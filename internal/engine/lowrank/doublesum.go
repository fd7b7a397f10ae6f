package lowrank

import (
	"context"
	"fmt"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
)

// keepWholeKernels gives each recipe its kernels over every pair of waves.
func (m *Model) keepWholeKernels(ctx context.Context, parts []quadratic.Part) error {
	waves := float64(len(m.Grid.Waves))
	request := fmt.Sprintf("the double sum over %.0f waves", waves)
	bytes := 16 * waves * waves * float64(countKernels(parts))
	const remedy = "give a shorter duration or fewer directions, or use the low-rank synthesis"
	if err := check.Memory(request, bytes, remedy); err != nil {
		return err
	}

	kernels, err := m.Grid.Kernels(ctx, parts)
	if err != nil {
		return err
	}
	for i, kernel := range kernels {
		if kernel.Exists() {
			r := &m.recipes[i]
			r.whole = &kernel
			r.mean += mat.Trace(kernel.Difference) / m.signals[r.signal].stdDev
		}
	}
	return nil
}

// addDoubleSum adds to a signal the bound waves of every pair, in float64. For an even part they are
//
//	½ Re Σⱼₖ (S⁺ⱼₖ zⱼ zₖ exp(i(ωⱼ + ωₖ)t) + S⁻ⱼₖ zⱼ conj(zₖ) exp(i(ωⱼ − ωₖ)t))
//
// and for an odd one the sum is multiplied by i.
func (r *Record) addDoubleSum(recipe *recipe) {
	m := r.model
	z := make([]complex128, len(m.bins))
	for j, slot := range m.slots.of {
		if slot != noSlot {
			z[j] = r.z.At(slot)
		}
	}

	// The sums run over negative and positive bins, with bin 0 in the middle.
	middle := r.Bins - 1
	sums := make([]complex128, 2*middle+1)
	for j, bin := range m.bins {
		plus := recipe.whole.Sum.RawRowView(j)
		minus := recipe.whole.Difference.RawRowView(j)
		for k, other := range m.bins {
			sums[middle+bin+other] += complex(plus[k], 0) * z[j] * z[k]
			sums[middle+bin-other] += complex(minus[k], 0) * z[j] * cmplx.Conj(z[k])
		}
	}

	factor := complex(0.5/m.signals[recipe.signal].stdDev, 0)
	if recipe.odd {
		factor *= 1i
	}
	spectrum := r.Spectra[recipe.signal]
	for bin := range r.Bins {
		amplitude := factor * sums[middle+bin]
		if bin > 0 {
			amplitude += cmplx.Conj(factor * sums[middle-bin])
		}
		spectrum.Set(bin, spectrum.At(bin)+amplitude)
	}
}
