package chart

import (
	"math"
	"slices"
)

type kind int

const (
	lineKind kind = iota
	pointsKind
	betweenKind
	stepsKind
	barsKind
	contourKind
	heatKind
	polarKind
	hLineKind
	vLineKind
	textKind
	arrowKind
	polygonKind
)

// errorSpan is the half-width of bands and bars, in standard errors.
const errorSpan = 2

const curveSamples = 241

type xy struct{ x, y float64 }

// series is one call's numbers. For steps and bars x holds the edges, one more than y.
type series struct {
	kind     kind
	name     string
	style    style
	x, y     []float64
	stdErr   []float64
	upper    []float64
	text     string
	unit     string // of a polar diagram's speeds
	field    Field
	contours []contour
}

// colored reports whether the series is a field shown as colour.
func (s series) colored() bool { return s.kind == heatKind || s.kind == polarKind }

func (s series) annotation() bool { return s.kind >= hLineKind }

// Line joins the points (x, y) in order. With a [Marker] it marks them too.
// A value that is not finite breaks the line, and a note on the figure says so.
func (f *Figure) Line(name string, x, y []float64, styles ...Style) *Figure {
	return f.add(series{kind: lineKind, name: name, x: x, y: y, style: newStyle(styles)})
}

// Func draws fn from lo to hi. After [Figure.LogX] its samples are evenly spaced in log x.
func (f *Figure) Func(name string, fn func(float64) float64, lo, hi float64, styles ...Style) *Figure {
	if fn == nil || !finite(lo) || !finite(hi) || lo >= hi {
		return f.fail("series %q from %g to %g: give a function and a finite, increasing range", name, lo, hi)
	}
	x := Linspace(lo, hi, curveSamples)
	if f.x.log && lo > 0 {
		x = Map(Linspace(math.Log(lo), math.Log(hi), curveSamples), math.Exp)
	}
	return f.Line(name, x, Map(x, fn), styles...)
}

// Points marks each (x, y), with a [Circle] by default.
func (f *Figure) Points(name string, x, y []float64, styles ...Style) *Figure {
	return f.add(series{kind: pointsKind, name: name, x: x, y: y, style: newStyle(styles, Circle)})
}

// ErrorBars marks each (x, y) with a bar of two standard errors either way.
func (f *Figure) ErrorBars(name string, x, y, stdErr []float64, styles ...Style) *Figure {
	return f.add(series{kind: pointsKind, name: name, x: x, y: y, stdErr: required(stdErr), style: newStyle(styles, Circle)})
}

// Band draws a line within a band of two standard errors either way.
func (f *Figure) Band(name string, x, y, stdErr []float64, styles ...Style) *Figure {
	return f.add(series{kind: lineKind, name: name, x: x, y: y, stdErr: required(stdErr), style: newStyle(styles)})
}

// Between shades the area between two curves.
func (f *Figure) Between(name string, x, lower, upper []float64, styles ...Style) *Figure {
	return f.add(series{kind: betweenKind, name: name, x: x, y: lower, upper: required(upper), style: newStyle(styles)})
}

// Steps draws the outline of a histogram whose bin i runs from edges[i] to edges[i+1].
func (f *Figure) Steps(name string, edges, heights []float64, styles ...Style) *Figure {
	return f.add(series{kind: stepsKind, name: name, x: edges, y: heights, style: newStyle(styles, Width(1))})
}

// Bars draws a filled histogram whose bin i runs from edges[i] to edges[i+1].
func (f *Figure) Bars(name string, edges, heights []float64, styles ...Style) *Figure {
	return f.add(series{kind: barsKind, name: name, x: edges, y: heights, style: newStyle(styles, Width(0.5), Solid)})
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

// HLine draws a rule across the panel at y, thin and grey by default.
func (f *Figure) HLine(name string, y float64, styles ...Style) *Figure {
	return f.add(series{kind: hLineKind, name: name, x: []float64{0}, y: []float64{y}, style: newStyle(styles, Grey, Width(0.8))})
}

// VLine draws a rule up the panel at x, thin and grey by default.
func (f *Figure) VLine(name string, x float64, styles ...Style) *Figure {
	return f.add(series{kind: vLineKind, name: name, x: []float64{x}, y: []float64{0}, style: newStyle(styles, Grey, Width(0.8))})
}

// Text writes at (x, y): centred there, or on the side that an [Align] gives.
func (f *Figure) Text(x, y float64, text string, styles ...Style) *Figure {
	return f.add(series{kind: textKind, text: text, x: []float64{x}, y: []float64{y}, style: newStyle(styles, Black)})
}

// Arrow draws an arrow from (x0, y0) with its head at (x1, y1).
func (f *Figure) Arrow(x0, y0, x1, y1 float64, styles ...Style) *Figure {
	return f.add(series{kind: arrowKind, x: []float64{x0, x1}, y: []float64{y0, y1}, style: newStyle(styles, Black, Width(0.9))})
}

// Polygon outlines the shape with these corners and fills it with a tint of its colour.
func (f *Figure) Polygon(name string, x, y []float64, styles ...Style) *Figure {
	return f.add(series{kind: polygonKind, name: name, x: x, y: y, style: newStyle(styles, DarkGrey, Width(0.9))})
}

// required makes a missing column empty, so that add sees that it is too short.
func required(column []float64) []float64 {
	if column == nil {
		return []float64{}
	}
	return column
}

func (f *Figure) add(s series) *Figure {
	wantX := len(s.y)
	if s.kind == stepsKind || s.kind == barsKind {
		wantX++
	}
	switch {
	case f.panels != nil:
		return f.fail("series %q was added to a grid: add it to one of the panels", s.name)
	case len(s.x) != wantX:
		return f.fail("series %q has %d x values for %d y values: give %d", s.name, len(s.x), len(s.y), wantX)
	case s.stdErr != nil && len(s.stdErr) != len(s.y):
		return f.fail("series %q has %d standard errors for %d values: give one each", s.name, len(s.stdErr), len(s.y))
	case s.upper != nil && len(s.upper) != len(s.y):
		return f.fail("series %q has %d upper values for %d lower: give one each", s.name, len(s.upper), len(s.y))
	case !(s.style.width >= 0 && s.style.width <= 100):
		return f.fail("series %q has a width of %g points: give 0 to 100", s.name, float64(s.style.width))
	}
	s.x, s.y, s.stdErr, s.upper = slices.Clone(s.x), slices.Clone(s.y), slices.Clone(s.stdErr), slices.Clone(s.upper)
	f.series = append(f.series, s)
	return f
}

// vertex is a corner of a series' line, with the ends of its band or bar.
type vertex struct {
	xy
	lower, upper float64
}

// vertices returns the series' corners in drawing order: two a bin for steps and bars.
func (s series) vertices() []vertex {
	var out []vertex
	for i, y := range s.y {
		v := vertex{xy{s.x[i], y}, y, y}
		switch {
		case s.upper != nil:
			v.y, v.upper = max(y, s.upper[i]), s.upper[i]
		case s.stdErr != nil && finite(s.stdErr[i]):
			v.lower, v.upper = y-errorSpan*s.stdErr[i], y+errorSpan*s.stdErr[i]
			if s.kind == stepsKind && y >= 0 { // a density is never negative
				v.lower = max(v.lower, 0)
			}
		case s.kind == barsKind:
			v.lower = 0
		}
		out = append(out, v)
		if len(s.x) > len(s.y) {
			v.x = s.x[i+1]
			out = append(out, v)
		}
	}
	return out
}
