package lowrank

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/wave"
)

// Model is all that the records of one problem share. It is safe for concurrent use.
type Model struct {
	*Problem
	layout  *spline.Layout
	plan    *fft.Plan // long enough for the product of two filtered signals
	recipes []recipe  // by signal
}

// recipe makes one signal from the waves' amplitudes.
type recipe struct {
	odd             bool // the variable changes sign when time is reversed
	linear          filter
	sum, difference []square
	mean            float64           // of the difference terms, which is taken off
	whole           *quadratic.Kernel // in place of the squares, for the double sum
}

// square is one term of a kernel. With Ya and Yb the signals that its filters give, it is weight·Ya² in a sum kernel
// and weight·conj(Ya)·Yb in a difference kernel.
type square struct {
	weight float32
	a, b   filter // b is nil if it is the same as a
}

// Model decomposes the kernels.
func (p *Problem) Model(ctx context.Context) (*Model, error) {
	m := &Model{
		Problem: p,
		layout:  spline.NewLayout(p.Kernels, p.shape),
		plan:    fft.NewPlan(p.Kernels, fft.Size(2*p.slots.bins-1)),
	}
	if p.shape.Scale == 0 {
		return m, nil // the sea is calm
	}

	var variables []wave.Kinematic
	for _, s := range p.signals {
		variables = append(variables, s.kinematic)
		linear := p.slots.filter(p.Grid.Linear(s.kinematic), 1/s.stdDev)
		m.recipes = append(m.recipes, recipe{odd: quadratic.Odd(s.kinematic), linear: linear})
	}

	decompose := m.keepLeadingTerms
	if p.DoubleSum {
		decompose = m.keepWholeKernels
	}
	if err := decompose(ctx, variables); err != nil {
		return nil, err
	}
	return m, nil
}

// keepLeadingTerms gives each recipe the squares that stand for its kernels.
func (m *Model) keepLeadingTerms(ctx context.Context, variables []wave.Kinematic) error {
	b, kernels, err := reduce(ctx, m.Grid, variables, m.Tolerance)
	if err != nil {
		return err
	}
	for s, pair := range kernels {
		r := &m.recipes[s]
		r.sum, _, err = m.squares(ctx, b, pair.sum, m.signals[s].stdDev)
		if err != nil {
			return err
		}
		r.difference, r.mean, err = m.squares(ctx, b, pair.difference, m.signals[s].stdDev)
		if err != nil {
			return err
		}
	}
	return nil
}

// squares turns a kernel's leading modes into filters, for a signal of the given standard deviation.
// It also returns the trace of those modes, which is the mean that they add to a record.
func (m *Model) squares(
	ctx context.Context, b *basis, kernel *reduced, stdDev float64,
) (terms []square, trace float64, err error) {
	modes, err := kernel.modes(ctx)
	if err != nil {
		return nil, 0, err
	}
	for _, mode := range modes {
		weight := mode.value / stdDev
		a := b.expand(mode.a)
		term := square{a: m.slots.filter(a, 1)}
		if kernel.skew {
			term.weight = float32(weight)
			term.b = m.slots.filter(b.expand(mode.b), 1)
		} else {
			term.weight = float32(weight / 2)
			trace += weight * floats.Dot(a, a)
		}
		terms = append(terms, term)
	}
	return terms, trace, nil
}

// Ranks returns the ranks of each signal's sum and difference kernels. A record takes one transform for each.
func (m *Model) Ranks() map[wave.Kinematic][2]int {
	ranks := map[wave.Kinematic][2]int{}
	for s, r := range m.recipes {
		difference := len(r.difference)
		if r.odd {
			difference *= 2 // a term of a skew kernel has two filters
		}
		ranks[m.signals[s].kinematic] = [2]int{len(r.sum), difference}
	}
	return ranks
}
