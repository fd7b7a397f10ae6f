package lowrank

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// Model is all that the records of one problem share. It is safe for concurrent use.
type Model struct {
	*Problem
	layout  *spline.Layout
	plan    *fft.Plan // long enough for the product of two filtered signals
	recipes []recipe  // one for each part of each signal
}

// recipe makes the even or the odd part of a signal from the waves' amplitudes.
type recipe struct {
	signal          int
	odd             bool // the part changes sign when time is reversed
	linear          filter
	sum, difference []square
	mean            float64           // of the difference terms, less any that is kept; it is taken off
	whole           *quadratic.Kernel // in place of the squares, for the double sum
}

// square is one term of a kernel. With Ya and Yb the signals that its filters give, it is weight·Ya² in a sum kernel
// and weight·conj(Ya)·Yb in a difference kernel.
type square struct {
	weight  float32
	filters []filter // of Ya, and of Yb unless it is the same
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

	var variables []quadratic.Variable
	for _, s := range p.signals {
		variables = append(variables, s.Variable)
	}
	parts := quadratic.Split(variables...)
	for i, linear := range p.Grid.Linear(parts) {
		part := parts[i]
		scale := 1 / p.signals[part.Owner].stdDev
		r := recipe{signal: part.Owner, odd: part.Odd, linear: p.slots.filter(linear, scale)}
		if !part.Odd {
			r.mean = -scale * p.Grid.Mean(part.Variable)
		}
		m.recipes = append(m.recipes, r)
	}

	decompose := m.keepLeadingTerms
	if p.DoubleSum {
		decompose = m.keepWholeKernels
	}
	if err := decompose(ctx, parts); err != nil {
		return nil, err
	}
	return m, nil
}

// keepLeadingTerms gives each recipe the squares that stand for its kernels.
func (m *Model) keepLeadingTerms(ctx context.Context, parts []quadratic.Part) error {
	b, kernels, err := reduce(ctx, m.Grid, parts, m.Tolerance)
	if err != nil {
		return err
	}
	for _, pair := range kernels {
		r := &m.recipes[pair.part]
		stdDev := m.signals[r.signal].stdDev
		r.sum, _, err = m.squares(ctx, b, pair.sum, stdDev)
		if err != nil {
			return err
		}

		var trace float64
		r.difference, trace, err = m.squares(ctx, b, pair.difference, stdDev)
		if err != nil {
			return err
		}
		r.mean += trace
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
		term := square{filters: []filter{m.slots.filter(a, 1)}}
		if kernel.skew {
			term.weight = float32(weight)
			term.filters = append(term.filters, m.slots.filter(b.expand(mode.b), 1))
		} else {
			term.weight = float32(weight / 2)
			trace += weight * floats.Dot(a, a)
		}
		terms = append(terms, term)
	}
	return terms, trace, nil
}

// Ranks returns the ranks of a variable's sum and difference kernels. A record takes one transform for each.
// They are 0 unless the variable is a signal.
func (m *Model) Ranks(v quadratic.Variable) (ranks [2]int) {
	for _, r := range m.recipes {
		if !m.signals[r.signal].Equal(v) {
			continue
		}
		ranks[0] += len(r.sum)
		ranks[1] += len(r.difference)
		if r.odd {
			ranks[1] += len(r.difference) // a term of a skew kernel has two filters
		}
	}
	return ranks
}
