package extreme

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Loads returns the design values of a load. An event is an entry of the point into the water, at its level.
//
// It fails, and shows the variables' values, if the load is NaN or infinite at entries that are not far rarer
// than any value asked for.
func Loads(ctx context.Context, climate Climate, point wave.Point, load Load, options Options) (_ *Result, err error) {
	defer parallel.Recover(&err)
	if err := load.Validate(); err != nil {
		return nil, err
	}
	p, err := newProblem(ctx, climate, point, options, point.RelativeMotion(), point.Level, load.Variables)
	if err != nil {
		return nil, err
	}
	if p.linearRate() < leastRate {
		return p.result(nil, valuesOf(nil, options)), nil
	}

	entries := newLinearEntries(p)
	features := entries.features()
	linear := &integral{problem: p, load: load, source: entries, strata: newStrata(p.cells, features)}
	law, values, err := linear.solve(ctx, linearEffort)
	if err != nil {
		return nil, err
	}

	entries.noteIdleVariables()
	if options.SecondOrder {
		return secondOrderLoads(ctx, law, values, features)
	}
	return p.result(law, values), nil
}

// leastRate is the rate of entries, per second, below which there are none. Weights would underflow.
const leastRate = 1e-200

// linearEntries gives the variables at the entries of a linear sea.
type linearEntries struct {
	*problem
	laws []lawAtEvents // by course; nil for one that has no entries
	// columns are those of the laws' b and L that some course uses. Each is an axis of the integral.
	columns []int
}

func newLinearEntries(p *problem) *linearEntries {
	e := &linearEntries{problem: p, laws: make([]lawAtEvents, len(p.courses))}
	used := make([]bool, firstVariable+len(p.variables))
	for _, c := range p.cells {
		if c.rate == 0 || e.laws[c.course] != nil {
			continue
		}
		e.laws[c.course] = p.courses[c.course].atEvents(len(p.variables), p.level)
		for i, row := range e.laws[c.course] {
			used[firstVariable+i] = used[firstVariable+i] || row[firstVariable+i] != 0
		}
	}

	const rayleighColumn = 1
	e.columns = []int{rayleighColumn}
	for column, isUsed := range used {
		if isUsed {
			e.columns = append(e.columns, column)
		}
	}
	return e
}

func (e *linearEntries) axes() []axis {
	axes := []axis{rayleighAxis()}
	for range e.columns[1:] {
		axes = append(axes, normalAxis())
	}
	return axes
}

func (e *linearEntries) isExact() bool { return true }

func (e *linearEntries) newDrawer() drawer {
	return func(cellIndex int, z []float64, _ *rand.Rand, values []float64) float64 {
		c := &e.cells[cellIndex]
		for i, row := range e.laws[c.course] {
			random := 0.0
			for axis, column := range e.columns {
				if column < len(row) {
					random += row[column] * z[axis]
				}
			}
			values[i] = row[0] + c.scale*random
		}
		// A Rayleigh density is z√(2π) times the normal one.
		return z[0] * math.Sqrt(2*math.Pi)
	}
}

// term returns one entry of a cell's law, at the cell's own height.
func (e *linearEntries) term(c cell, variable, column int) float64 {
	term := e.laws[c.course][variable][column]
	if column == 0 {
		return term
	}
	return c.scale * term
}

// sizes returns the largest term of each variable's law in any cell.
func (e *linearEntries) sizes() []float64 {
	sizes := make([]float64, len(e.variables))
	for _, c := range e.cells {
		if c.rate == 0 {
			continue
		}
		for i, row := range e.laws[c.course] {
			for column := range row {
				sizes[i] = max(sizes[i], math.Abs(e.term(c, i, column)))
			}
		}
	}
	return sizes
}

// features returns the terms of a cell's law, each as a share of its variable's size.
func (e *linearEntries) features() []feature {
	var features []feature
	for i, size := range e.sizes() {
		for _, column := range append([]int{0}, e.columns...) {
			if size > 0 && column <= firstVariable+i {
				features = append(features, func(c cell) float64 { return e.term(c, i, column) / size })
			}
		}
	}
	return features
}

// noteIdleVariables warns of a variable that is always 0, as where v was taken for the speed of entry.
func (e *linearEntries) noteIdleVariables() {
	for i, size := range e.sizes() {
		hasOwnKernel := e.SecondOrder && quadratic.Expand(e.variables[i]).HasUserKernel()
		if size == 0 && !hasOwnKernel {
			e.doubts.Addf(warning.NoEffect,
				"%s is 0 at every entry in this sea: check that it is the variable you mean", e.variables[i].Name())
		}
	}
}
