package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
)

const cornerArrowLength vg.Length = 22

// HLine draws a rule across the panel at y, thin and grey by default.
func (f *Figure) HLine(name string, y float64, styles ...Style) *Figure {
	style := newStyle(styles, Grey, Width(0.8))
	return f.add(series{kind: hLineKind, name: name, x: []float64{0}, y: []float64{y}, style: style})
}

// VLine draws a rule up the panel at x, thin and grey by default.
func (f *Figure) VLine(name string, x float64, styles ...Style) *Figure {
	style := newStyle(styles, Grey, Width(0.8))
	return f.add(series{kind: vLineKind, name: name, x: []float64{x}, y: []float64{0}, style: style})
}

// Text writes at (x, y): centred there, or on the side that an [Align] gives.
func (f *Figure) Text(x, y float64, text string, styles ...Style) *Figure {
	return f.add(series{kind: textKind, text: text, x: []float64{x}, y: []float64{y}, style: newStyle(styles, Black)})
}

// Arrow draws an arrow from (x0, y0) with its head at (x1, y1).
func (f *Figure) Arrow(x0, y0, x1, y1 float64, styles ...Style) *Figure {
	style := newStyle(styles, Black, Width(0.9))
	return f.add(series{kind: arrowKind, x: []float64{x0, x1}, y: []float64{y0, y1}, style: style})
}

// Polygon outlines the shape with these corners and fills it with a tint of its colour.
func (f *Figure) Polygon(name string, x, y []float64, styles ...Style) *Figure {
	return f.add(series{kind: polygonKind, name: name, x: x, y: y, style: newStyle(styles, DarkGrey, Width(0.9))})
}

// Angle draws an arc about the origin, from the x axis to an angle in rad, with the text beside it.
func (f *Figure) Angle(radius, angle float64, text string, styles ...Style) *Figure {
	const arcPoints = 30
	arc := Linspace(0, angle, arcPoints)
	x := Map(arc, func(a float64) float64 { return radius * math.Cos(a) })
	y := Map(arc, func(a float64) float64 { return radius * math.Sin(a) })
	f.add(series{kind: lineKind, x: x, y: y, style: newStyle(styles, Black, Width(0.7))})

	const beside = arcPoints * 2 / 3 // off the middle, where a smaller angle's arm may run
	return f.Text(x[beside], y[beside], text, append([]Style{Right, Above}, styles...)...)
}

// CornerArrow shows a direction, such as a heading, as a grey arrow in the panel's top left corner.
// The angle is in rad, anticlockwise from the x axis, and does not depend on the scales of the axes.
func (f *Figure) CornerArrow(angle float64) *Figure {
	if !finite(angle) {
		return f.fail("an arrow at the angle %g: give a finite one", angle)
	}
	return f.each(func(p *Figure) { p.cornerArrow = &angle })
}

func (p *panel) drawCornerArrow(c canvas) {
	if p.cornerArrow == nil {
		return
	}
	const inset = cornerArrowLength/2 + 1.5*gap
	centre := vg.Point{X: p.frame.Min.X + inset, Y: p.frame.Max.Y - inset}
	sin, cos := math.Sincos(*p.cornerArrow)
	half := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(cornerArrowLength / 2)
	c.arrow(style{color: Grey, width: 2}, centre.Sub(half), centre.Add(half))
}
