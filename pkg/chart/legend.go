package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	swatchWidth vg.Length = 24
	legendRow             = 1.45 * tickSize
)

// legend lists the named series in columns. Series of one name and colour share an entry.
type legend struct {
	entries [][]series
	widths  []vg.Length // of each column
	rows    int
	topLeft vg.Point
}

func newLegend(panels []*panel) *legend {
	l := &legend{}
	for _, p := range panels {
		for _, s := range marksLast(p.series) {
			if s.name == "" {
				continue
			}
			i := slices.IndexFunc(l.entries, func(e []series) bool {
				return e[0].name == s.name && e[0].style.color == s.style.color
			})
			if i < 0 {
				l.entries = append(l.entries, []series{s})
			} else if !slices.ContainsFunc(l.entries[i], func(o series) bool { return o.kind == s.kind }) {
				l.entries[i] = append(l.entries[i], s)
			}
		}
	}
	return l
}

// marksLast moves the names that recur in a panel, such as a mark on each curve, behind the others.
func marksLast(all []series) []series {
	uses := map[string]int{}
	for _, s := range all {
		uses[s.name]++
	}
	return slices.SortedStableFunc(slices.Values(all), func(a, b series) int {
		return min(uses[a.name], 2) - min(uses[b.name], 2)
	})
}

// arrange fills columns of this many rows and returns the legend's size.
func (l *legend) arrange(t *typesetter, rows int) vg.Point {
	l.rows = rows
	l.widths = nil
	size := vg.Point{Y: vg.Length(rows) * legendRow}
	for column := range slices.Chunk(l.entries, rows) {
		var width vg.Length
		for _, entry := range column {
			width = max(width, swatchWidth+4*gap+t.width(entry[0].name, tickSize))
		}
		l.widths = append(l.widths, width)
		size.X += width
	}
	return size
}

// arrangeWithin uses as few rows as fit the width.
func (l *legend) arrangeWithin(t *typesetter, width vg.Length) vg.Point {
	for rows := 1; ; rows++ {
		if size := l.arrange(t, rows); size.X <= width || rows >= len(l.entries) {
			return size
		}
	}
}

// placeInside looks for a corner or side of the frame that no series touches.
func (l *legend) placeInside(t *typesetter, p *panel) bool {
	size := l.arrange(t, len(l.entries))
	room := grown(p.frame, -2*gap)
	spare := room.Size().Sub(size)
	if spare.X < 0 || spare.Y < 0 || p.heat() != nil {
		return false
	}

	// The corners come first, from the top right, and then the middles of the sides.
	places := []vg.Point{{X: 1, Y: 1}, {Y: 1}, {X: 1}, {}, {X: 1, Y: 0.5}, {Y: 0.5}, {X: 0.5, Y: 1}, {X: 0.5}}
	for _, at := range places {
		corner := room.Min.Add(vg.Point{X: at.X * spare.X, Y: at.Y * spare.Y})
		box := grown(vg.Rectangle{Min: corner, Max: corner.Add(size)}, gap)
		if !slices.ContainsFunc(p.series, func(s series) bool { return p.touches(t, s, box) }) {
			l.topLeft = corner.Add(vg.Point{Y: size.Y})
			return true
		}
	}
	return false
}

func (p *panel) touches(t *typesetter, s series, box vg.Rectangle) bool {
	shapes := p.shapes(s)
	c := draw.Canvas{Rectangle: box}
	if s.kind == textKind {
		reach := vg.Point{X: t.width(s.text, labelSize), Y: textHeight(s.text, labelSize)}
		c.Rectangle = vg.Rectangle{Min: box.Min.Sub(reach), Max: box.Max.Add(reach)}
	}
	return slices.ContainsFunc(shapes.markers, c.Contains) ||
		len(c.ClipLinesXY(shapes.lines...)) > 0 ||
		slices.ContainsFunc(shapes.fills, func(fill []vg.Point) bool { return len(c.ClipPolygonXY(fill)) > 0 })
}

func (l *legend) draw(c canvas) {
	left := l.topLeft.X
	for i, entry := range l.entries {
		if i > 0 && i%l.rows == 0 {
			left += l.widths[i/l.rows-1]
		}
		at := vg.Point{X: left + gap, Y: l.topLeft.Y - (vg.Length(i%l.rows)+0.5)*legendRow}
		for _, s := range entry {
			swatch(s, at).draw(c, s)
		}
		name := label{text: entry[0].name, size: tickSize, side: xy{1, 0}}
		c.write(name, at.Add(vg.Point{X: swatchWidth + 1.5*gap}))
	}
}

// swatch returns a sample of a series that starts at a point.
func swatch(s series, at vg.Point) (out shapes) {
	half := vg.Point{Y: legendRow / 3}
	middle := at.Add(vg.Point{X: swatchWidth / 2})
	end := at.Add(vg.Point{X: swatchWidth})
	box := corners(vg.Rectangle{Min: at.Sub(half), Max: end.Add(half)})
	if s.style.marker != 0 {
		out.markers = []vg.Point{middle}
	}
	switch s.kind {
	case pointsKind:
		if s.stdErr != nil {
			out.lines = [][]vg.Point{{middle.Sub(half.Scale(1.2)), middle.Add(half.Scale(1.2))}}
		}
	case betweenKind:
		out.fills = [][]vg.Point{box}
	case barsKind, polygonKind:
		out.fills = [][]vg.Point{box}
		out.lines = [][]vg.Point{box}
	default:
		out.lines = [][]vg.Point{{at, end}}
		if s.stdErr != nil {
			out.fills = [][]vg.Point{box}
		}
	}
	return out
}
