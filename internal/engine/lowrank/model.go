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
	odd             bool
	linear          filter
	sum, difference []square
	mean            float64           // of the difference terms
	whole           *quadratic.Kernel // in place of the squares, for the double sum
}

// square is weight·Ya² in a sum kernel and weight·conj(Ya)·Yb in a difference kernel. A nil b is a.
type square struct {
	weight float32
	a, b   filter
}

// Model decomposes the kernels.
func (p *Problem) Model(ctx context.Context) (*Model, error) {
	m := &Model{Problem: p, layout: spline.NewLayout(p.Kernels, p.shape), plan: fft.NewPlan(p.Kernels, fft.Size(2*p.slots.bins-1))}
	if p.shape.Scale == 0 { // a calm sea
		return m, nil
	}
	var variables []wave.Kinematic
	for _, s := range p.signals {
		variables = append(variables, s.kinematic)
		m.recipes = append(m.recipes, recipe{odd: quadratic.Odd(s.kinematic), linear: p.slots.filter(p.Grid.Linear(s.kinematic), 1/s.deviation)})
	}
	if p.DoubleSum {
		return m, m.keepWholeKernels(ctx, variables)
	}
	b, kernels, err := reduce(ctx, p.Grid, variables, p.Tolerance)
	if err != nil {
		return nil, err
	}
	for s, pair := range kernels {
		r := &m.recipes[s]
		if r.sum, _, err = m.squares(ctx, b, &pair[0], p.signals[s].deviation); err != nil {
			return nil, err
		}
		if r.difference, r.mean, err = m.squares(ctx, b, &pair[1], p.signals[s].deviation); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// squares turns a kernel into filters, and returns its trace as they have it.
func (m *Model) squares(ctx context.Context, b *basis, kernel *reduced, deviation float64) (terms []square, trace float64, err error) {
	modes, err := kernel.modes(ctx)
	for _, mode := range modes {
		weight, a := mode.value/deviation, b.expand(mode.a)
		if kernel.skew {
			terms = append(terms, square{float32(weight), m.slots.filter(a, 1), m.slots.filter(b.expand(mode.b), 1)})
			continue
		}
		terms, trace = append(terms, square{float32(weight / 2), m.slots.filter(a, 1), nil}), trace+weight*floats.Dot(a, a)
	}
	return terms, trace, err
}

// Ranks returns those of each signal's sum and difference kernels: the transforms that a record takes.
func (m *Model) Ranks() map[wave.Kinematic][2]int {
	ranks := map[wave.Kinematic][2]int{}
	for s, r := range m.recipes {
		difference := len(r.difference)
		if r.odd {
			difference *= 2
		}
		ranks[m.signals[s].kinematic] = [2]int{len(r.sum), difference}
	}
	return ranks
}
