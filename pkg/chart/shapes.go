package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

// shapes is a series on the page.
type shapes struct {
	fills   [][]vg.Point
	lines   [][]vg.Point
	markers []vg.Point
}

// runs splits corners where one cannot be shown.
func (p *panel) runs(vertices []vertex) (runs [][]vertex) {
	start := 0
	for i := 0; i <= len(vertices); i++ {
		if i < len(vertices) && p.x.shows(vertices[i].x) && p.y.shows(vertices[i].y) {
			continue
		}
		if i > start {
			runs = append(runs, vertices[start:i])
		}
		start = i + 1
	}
	return runs
}

func (p *panel) shapes(s series) (out shapes) {
	switch s.kind {
	case hLineKind:
		if y := p.at(1, s.y[0]).Y; p.y.shows(s.y[0]) {
			out.lines = [][]vg.Point{{{X: p.frame.Min.X, Y: y}, {X: p.frame.Max.X, Y: y}}}
		}
	case vLineKind:
		if x := p.at(s.x[0], 1).X; p.x.shows(s.x[0]) {
			out.lines = [][]vg.Point{{{X: x, Y: p.frame.Min.Y}, {X: x, Y: p.frame.Max.Y}}}
		}
	case contourKind:
		for _, line := range s.contours {
			vertices := make([]vertex, len(line.points))
			for i, point := range line.points {
				vertices[i].xy = point
			}
			for _, run := range p.runs(vertices) {
				p.addRun(&out, s, run)
			}
		}
	default:
		for _, run := range p.runs(s.vertices()) {
			p.addRun(&out, s, run)
		}
	}
	return out
}

// addRun adds the shapes of an unbroken stretch of a series.
func (p *panel) addRun(out *shapes, s series, run []vertex) {
	n := len(run)
	line := make([]vg.Point, n)
	band := make([]vg.Point, 2*n) // along the lower ends, and back along the upper
	for i, v := range run {
		line[i] = p.at(v.x, v.y)
		band[i] = p.at(v.x, v.lower)
		band[2*n-1-i] = p.at(v.x, v.upper)
	}

	if s.style.marker != 0 || s.kind == textKind || (s.kind == lineKind && n == 1) {
		out.markers = append(out.markers, line...)
	}
	switch s.kind {
	case textKind:
	case pointsKind:
		for i := range min(n, len(s.stdErr)) {
			out.lines = append(out.lines, []vg.Point{band[i], band[2*n-1-i]})
		}
	case barsKind:
		for i := 0; i+1 < n; i += 2 {
			bar := corners(vg.Rectangle{Min: band[i], Max: line[i+1]})
			out.fills = append(out.fills, bar)
			out.lines = append(out.lines, bar)
		}
	case polygonKind:
		out.fills = append(out.fills, line)
		out.lines = append(out.lines, append(slices.Clone(line), line[0]))
	case betweenKind:
		out.fills = append(out.fills, band)
	default:
		out.lines = append(out.lines, line)
		if s.stdErr != nil {
			out.fills = append(out.fills, band)
		}
	}
}

func (shapes shapes) draw(c canvas, s series) {
	for _, fill := range shapes.fills {
		c.fill(s.style.color.opacity(tint), fill)
	}
	for _, line := range shapes.lines {
		switch {
		case s.kind == arrowKind && len(line) == 2:
			c.arrow(s.style, line[0], line[1])
		case s.kind == pointsKind:
			c.stroke(hairline(s.style.color), line)
		default:
			c.stroke(s.style, line)
		}
	}

	if s.style.marker == 0 {
		s.style.marker = Dot // a lone point of a line
	}
	for _, at := range shapes.markers {
		switch {
		case !c.Contains(at):
		case s.kind == textKind:
			offset := vg.Point{X: gap * vg.Length(s.style.side.x), Y: gap / 2 * vg.Length(s.style.side.y)}
			c.write(label{text: s.text, size: labelSize, color: s.style.color, side: s.style.side}, at.Add(offset))
		default:
			c.marker(s.style, at)
		}
	}
}
