package lowrank

import (
	"context"
	"fmt"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

func (m *Model) keepWholeKernels(ctx context.Context, variables []wave.Kinematic) error {
	waves := float64(len(m.Grid.Waves))
	request := fmt.Sprintf("the double sum over %.0f waves", waves)
	if err := check.Memory(request, 16*waves*waves*float64(len(variables)), "give a shorter duration or fewer directions, or use the low-rank synthesis"); err != nil {
		return err
	}
	kernels, err := m.Grid.Kernels(ctx, variables)
	if err != nil {
		return err
	}
	for s := range kernels {
		m.recipes[s].whole, m.recipes[s].mean = &kernels[s], mat.Trace(kernels[s].Difference)/m.signals[s].deviation
	}
	return nil
}

// addDoubleSum adds the bound waves of every pair, in float64.
func (r *Record) addDoubleSum(signal int) {
	m := r.model
	z := make([]complex128, len(m.bins))
	for j, slot := range m.slots.of {
		if slot >= 0 {
			z[j] = r.z.At(slot)
		}
	}
	recipe, middle := m.recipes[signal], r.Bins-1
	sums := make([]complex128, 2*middle+1)
	for j, bin := range m.bins {
		plus, minus := recipe.whole.Sum.RawRowView(j), recipe.whole.Difference.RawRowView(j)
		for k, other := range m.bins {
			sums[middle+bin+other] += complex(plus[k], 0) * z[j] * z[k]
			sums[middle+bin-other] += complex(minus[k], 0) * z[j] * cmplx.Conj(z[k])
		}
	}
	factor := complex(0.5/m.signals[signal].deviation, 0)
	if recipe.odd {
		factor *= 1i
	}
	for bin := range r.Bins {
		amplitude := factor * sums[middle+bin]
		if bin > 0 {
			amplitude += cmplx.Conj(factor * sums[middle-bin])
		}
		r.Spectra[signal].Set(bin, r.Spectra[signal].At(bin)+amplitude)
	}
}
