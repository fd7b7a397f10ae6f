package chart

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// tint is the opacity of bands and fills.
const tint = 0.25

// canvas draws the few shapes that figures are made of. Its rectangle is where lines are clipped.
type canvas struct {
	draw.Canvas
	*typesetter
}

func (c canvas) clippedTo(r vg.Rectangle) canvas {
	c.Rectangle = r
	return c
}

func hairline(color Color) style { return style{color: color, width: 0.6} }

func (c canvas) stroke(s style, lines ...[]vg.Point) {
	pen := draw.LineStyle{Color: s.color.opacity(1), Width: s.width, Dashes: s.dashes()}
	for _, line := range lines {
		for _, piece := range pieces(line) {
			if len(piece) > 1 {
				c.StrokeLines(pen, c.ClipLinesXY(piece)...)
			}
		}
	}
}

func (c canvas) fill(color color.Color, polygon []vg.Point) {
	if len(polygon) > 2 {
		c.FillPolygon(color, c.ClipPolygonXY(thinned(polygon)))
	}
}

func corners(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}, r.Min}
}

// regular returns the closed outline of a regular polygon with a corner at this angle.
func regular(centre vg.Point, radius vg.Length, sides int, angle float64) []vg.Point {
	points := make([]vg.Point, sides+1)
	for i := range points {
		sin, cos := math.Sincos(angle + 2*math.Pi*float64(i)/float64(sides))
		points[i] = centre.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius))
	}
	return points
}

func (c canvas) marker(s style, at vg.Point) {
	radius := 1.2 + s.width
	pen := draw.LineStyle{Color: s.color.opacity(1), Width: 0.7 * s.width}
	switch s.marker {
	case Dot:
		c.FillPolygon(pen.Color, regular(at, 1.4*s.width, 16, 0))
	case Circle:
		c.StrokeLines(pen, regular(at, radius, 20, 0))
	case CircledDot:
		c.StrokeLines(pen, regular(at, 1.3*radius, 20, 0))
		c.FillPolygon(pen.Color, regular(at, 0.6*s.width, 12, 0))
	case Square:
		c.StrokeLines(pen, regular(at, 1.25*radius, 4, math.Pi/4))
	case Triangle:
		c.StrokeLines(pen, regular(at, 1.25*radius, 3, math.Pi/2))
	case Cross, Plus:
		angle := math.Pi / 4
		if s.marker == Plus {
			angle = 0
		}
		p := regular(at, 1.25*radius, 4, angle)
		c.StrokeLines(pen, []vg.Point{p[0], p[2]}, []vg.Point{p[1], p[3]})
	}
}

func (c canvas) arrow(s style, from, to vg.Point) {
	along := to.Sub(from)
	length := vg.Length(math.Hypot(float64(along.X), float64(along.Y)))
	if length == 0 {
		return
	}

	head := along.Scale(min(4+2*s.width, length) / length)
	neck := to.Sub(head)
	across := vg.Point{X: -head.Y, Y: head.X}.Scale(0.35)
	c.stroke(s, []vg.Point{from, neck})
	c.fill(s.color.opacity(1), []vg.Point{to, neck.Add(across), neck.Sub(across)})
}

// label is text with its setting. It stands on the given side of its point; {0, 0} centres it.
type label struct {
	text     string
	size     vg.Length
	color    Color
	side     xy
	vertical bool
}

func (c canvas) write(l label, at vg.Point) {
	if l.text == "" {
		return
	}

	c.Push()
	defer c.Pop()
	c.Translate(at)
	if l.vertical {
		c.Rotate(math.Pi / 2)
	}
	c.SetColor(l.color.opacity(1))

	top := textHeight(l.text, l.size) * vg.Length(l.side.y+1) / 2
	for i, line := range strings.Split(l.text, "\n") {
		path, width := c.line(line, l.size)
		if len(path) == 0 {
			continue
		}
		c.Push()
		c.Translate(vg.Point{
			X: width * vg.Length(l.side.x-1) / 2,
			Y: top - l.size*(lineSpacing*(vg.Length(i)+0.5)+capHeight/2),
		})
		c.Fill(path)
		c.Pop()
	}
}

// writeOnWhite centres a label on a white patch, so that it can be read over lines and colours.
func (c canvas) writeOnWhite(l label, at vg.Point) {
	half := vg.Point{X: c.width(l.text, l.size)/2 + 1, Y: l.size / 2}
	c.FillPolygon(White.opacity(1), corners(vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}))
	c.write(l, at)
}
