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

// Distribution is what [Figure.Law] needs of a probability law.
type Distribution interface {
	// Prob returns the density at x.
	Prob(x float64) float64
	// Quantile returns the value below which the probability is p.
	Quantile(p float64) float64
}

// Law draws the density of a probability law, over all but a ten-thousandth of it at each end.
func (f *Figure) Law(name string, law Distribution, styles ...Style) *Figure {
	if law == nil {
		return f.fail("series %q: the law is nil", name)
	}
	const tail = 1e-4
	lo, hi := law.Quantile(tail), law.Quantile(1-tail)
	if lo == hi { // a constant has no density, only a place
		return f.VLine(name, lo, styles...)
	}
	return f.Func(name, law.Prob, lo, hi, styles...)
}

// Points marks each (x, y), with a [Circle] by default.
func (f *Figure) Points(name string, x, y []float64, styles ...Style) *Figure {
	return f.add(series{kind: pointsKind, name: name, x: x, y: y, style: newStyle(styles, Circle)})
}

// Point marks one place, with a [Circle] by default.
func (f *Figure) Point(name string, x, y float64, styles ...Style) *Figure {
	return f.Points(name, []float64{x}, []float64{y}, styles...)
}

// Between shades the area between two curves.
func (f *Figure) Between(name string, x, lower, upper []float64, styles ...Style) *Figure {
	style := newStyle(styles)
	return f.add(series{kind: betweenKind, name: name, x: x, y: lower, upper: required(upper), style: style})
}

// Steps draws the outline of a histogram whose bin i runs from edges[i] to edges[i+1].
func (f *Figure) Steps(name string, edges, heights []float64, styles ...Style) *Figure {
	return f.add(series{kind: stepsKind, name: name, x: edges, y: heights, style: newStyle(styles, Width(1))})
}

// Bars draws a filled histogram whose bin i runs from edges[i] to edges[i+1].
func (f *Figure) Bars(name string, edges, heights []float64, styles ...Style) *Figure {
	style := newStyle(styles, Width(0.5), Solid)
	return f.add(series{kind: barsKind, name: name, x: edges, y: heights, style: style})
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

	// The caller may reuse its slices before the figure is drawn.
	s.x = slices.Clone(s.x)
	s.y = slices.Clone(s.y)
	s.stdErr = slices.Clone(s.stdErr)
	s.upper = slices.Clone(s.upper)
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
			v.y = max(y, s.upper[i])
			v.upper = s.upper[i]
		case s.stdErr != nil && finite(s.stdErr[i]):
			v.lower = y - errorSpan*s.stdErr[i]
			v.upper = y + errorSpan*s.stdErr[i]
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
