package lowrank

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// chooseSignals lists the signals, the process first, and puts in the shape how each variable follows from them.
// The factors of any products come after the problem's own variables.
func (p *Problem) chooseSignals(ctx context.Context, problem *quadratic.Problem) error {
	process, err := p.newSignal(ctx, problem, problem.Signals[quadratic.Process])
	if err != nil {
		return err
	}
	p.signals = []signal{process}

	var wanted []int // places among the problem's signals
	for _, recipe := range problem.Recipes {
		wanted = append(wanted, recipe.Base)
	}
	for v, recipe := range problem.Recipes {
		for _, pair := range recipe.Products {
			p.shape.Products = append(p.shape.Products, spline.Product{Target: v, A: len(wanted), B: len(wanted) + 1})
			wanted = append(wanted, pair[0], pair[1])
		}
	}

	for _, place := range wanted {
		mix, err := p.mixOf(ctx, problem, problem.Signals[place])
		if err != nil {
			return err
		}
		p.shape.Variables = append(p.shape.Variables, mix)
	}
	return nil
}

// mixOf returns how a variable follows from the signals, to which it adds one if need be.
// A variable that is the time derivative of another needs no signal of its own.
func (p *Problem) mixOf(ctx context.Context, problem *quadratic.Problem, v quadratic.Variable) (spline.Mix, error) {
	placeOf := func(v quadratic.Variable) int {
		return slices.IndexFunc(p.signals, func(s signal) bool { return s.Equal(v) })
	}
	derivative := 0
	if integral, ok := v.Integral(problem.Point.Speed == 0); ok && placeOf(v) < 0 {
		v = integral
		derivative = 1
	}

	place := placeOf(v)
	if place < 0 {
		s, err := p.newSignal(ctx, problem, v)
		if err != nil || s.stdDev == 0 {
			return nil, err // as along long crests, where the second order vanishes too
		}
		place = len(p.signals)
		p.signals = append(p.signals, s)
	}

	mix := make(spline.Mix, place+1)
	mix[place][derivative] = p.signals[place].stdDev
	return mix, nil
}

func (p *Problem) newSignal(ctx context.Context, problem *quadratic.Problem, v quadratic.Variable) (signal, error) {
	s := signal{Variable: v, stdDev: math.Sqrt(p.Grid.Variances(v)[0])}
	if !v.HasUserKernel() {
		return s, nil
	}

	// Such a variable may have no linear part.
	const frequencies = 8
	rough, _, _, err := problem.Leading(ctx, []quadratic.Variable{v}, frequencies, p.Directions)
	if errors.Is(err, quadratic.ErrCalm) {
		return s, nil
	}
	if err != nil {
		return s, err
	}
	s.stdDev = max(s.stdDev, rough.StdDev(0))
	return s, nil
}
