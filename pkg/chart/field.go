package chart

import (
	"fmt"
	"slices"
)

const fieldSamples = 101

// Field is a function of two variables on a grid: Z[i][j] is its value at X[i], Y[j].
// X and Y increase. NaN marks a place where it has no value.
type Field struct {
	X, Y []float64
	Z    [][]float64
}

// Sample tabulates fn on 101 by 101 points of a rectangle. For another grid, use [SampleAt].
func Sample(fn func(x, y float64) float64, xLo, xHi, yLo, yHi float64) Field {
	return SampleAt(fn, Linspace(xLo, xHi, fieldSamples), Linspace(yLo, yHi, fieldSamples))
}

// SampleAt tabulates fn at every pair of an x and a y.
func SampleAt(fn func(x, y float64) float64, x, y []float64) Field {
	z := make([][]float64, len(x))
	for i := range z {
		z[i] = Map(y, func(y float64) float64 { return fn(x[i], y) })
	}
	return Field{x, y, z}
}

// Contour draws the lines on which the field equals each level.
func (f *Figure) Contour(name string, field Field, levels []float64, styles ...Style) *Figure {
	if err := field.check(); err != nil {
		return f.fail("series %q: %w", name, err)
	}
	if len(levels) == 0 || slices.ContainsFunc(levels, notFinite) {
		return f.fail("series %q has the levels %v: give at least one, all finite", name, levels)
	}
	s := series{kind: contourKind, name: name, field: field.clone(), style: newStyle(styles, Width(1))}
	for _, level := range levels {
		s.contours = append(s.contours, field.trace(level)...)
	}
	return f.add(s)
}

// HeatMap fills the panel with the field, darker where it is higher, beside a key with this label.
func (f *Figure) HeatMap(label string, field Field) *Figure {
	if err := field.check(); err != nil {
		return f.fail("heat map %q: %w", label, err)
	}
	if slices.ContainsFunc(f.series, series.colored) {
		return f.fail("heat map %q would hide the panel's first: give each its own panel", label)
	}
	return f.add(series{kind: heatKind, text: label, field: field.clone(), style: newStyle(nil, Black)})
}

func (g Field) check() error {
	for _, along := range [][]float64{g.X, g.Y} {
		if len(along) < 2 {
			return fmt.Errorf("a field of %d by %d points: give at least 2 by 2", len(g.X), len(g.Y))
		}
		for i, v := range along {
			if !finite(v) || (i > 0 && v <= along[i-1]) {
				return fmt.Errorf("a field's coordinate %d is %g: X and Y must be finite and increase", i, v)
			}
		}
	}
	return g.checkValues()
}

func (g Field) checkValues() error {
	if len(g.Z) != len(g.X) || slices.ContainsFunc(g.Z, func(row []float64) bool { return len(row) != len(g.Y) }) {
		return fmt.Errorf("a field's Z must have %d rows, one an X, of %d values, one a Y", len(g.X), len(g.Y))
	}
	return nil
}

func (g Field) clone() Field {
	z := make([][]float64, len(g.Z))
	for i := range z {
		z[i] = slices.Clone(g.Z[i])
	}
	return Field{slices.Clone(g.X), slices.Clone(g.Y), z}
}

// span returns the range of the finite values, never empty.
func (g Field) span() interval {
	span := emptyInterval()
	for _, row := range g.Z {
		for _, z := range row {
			if finite(z) {
				span.include(z)
			}
		}
	}
	return span.widened()
}
