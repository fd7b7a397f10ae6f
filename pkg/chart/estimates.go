package chart

import "github.com/upcross/upcross/pkg/simulate"

// errorSpan is the half-width of bands and bars, in standard errors.
const errorSpan = 2

// ErrorBars marks each (x, y) with a bar of two standard errors either way.
func (f *Figure) ErrorBars(name string, x, y, stdErr []float64, styles ...Style) *Figure {
	return f.add(series{
		kind: pointsKind, name: name, x: x, y: y, stdErr: required(stdErr),
		style: newStyle(styles, Circle),
	})
}

// Estimates is [Figure.ErrorBars] for numbers that carry their own standard errors.
func (f *Figure) Estimates(name string, x []float64, y []simulate.Estimate, styles ...Style) *Figure {
	value := Map(y, func(e simulate.Estimate) float64 { return e.Value })
	stdErr := Map(y, func(e simulate.Estimate) float64 { return e.StdErr })
	return f.ErrorBars(name, x, value, stdErr, styles...)
}

// Band draws a line within a band of two standard errors either way.
func (f *Figure) Band(name string, x, y, stdErr []float64, styles ...Style) *Figure {
	return f.add(series{kind: lineKind, name: name, x: x, y: y, stdErr: required(stdErr), style: newStyle(styles)})
}

// Binned is an estimated density, such as a simulation's histogram.
type Binned interface {
	// Edges returns the ends of the bins, in increasing order.
	Edges() []float64
	// Densities returns each bin's value and its standard error.
	Densities() (value, stdErr []float64)
}

// Histogram draws h as steps, grey by default, within a band of two standard errors either way.
func (f *Figure) Histogram(name string, h Binned, styles ...Style) *Figure {
	if h == nil {
		return f.fail("series %q: the histogram is nil", name)
	}
	value, stdErr := h.Densities()
	return f.add(series{
		kind: stepsKind, name: name, x: h.Edges(), y: value, stdErr: stdErr,
		style: newStyle(styles, DarkGrey, Width(0.7)),
	})
}

// HistogramLine draws h as a [Figure.Band] through the middles of its bins.
func (f *Figure) HistogramLine(name string, h Binned, styles ...Style) *Figure {
	if h == nil {
		return f.fail("series %q: the histogram is nil", name)
	}
	edges := h.Edges()
	var middles []float64
	for i := 1; i < len(edges); i++ {
		middles = append(middles, (edges[i-1]+edges[i])/2)
	}
	value, stdErr := h.Densities()
	return f.Band(name, middles, value, stdErr, styles...)
}
