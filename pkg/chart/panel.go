package chart

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Lengths around a panel's frame, in points.
const (
	tickLength vg.Length = 3
	gap        vg.Length = 3
)

// panel is a Figure's panel made ready to draw. Axes are laid out here, not by plot.Plot,
// so that the frames of a grid line up and a log axis never panics.
type panel struct {
	title          string
	x, y, z        axis // z is shown as colour
	xTicks, yTicks []tick
	series         []series
	hideAxes       bool
	equalAspect    bool
	ownLegend      bool
	cornerArrow    *float64
	frame          vg.Rectangle
	surround       margins   // the room for a polar diagram's names, between its frame and its margins
	titleBase      vg.Length // the height on the page at which the title stands
}

func newPanel(f *Figure, colors palette) (*panel, error) {
	p := &panel{
		x: f.x, y: f.y, z: f.z,
		series:   colors.resolve(f.series),
		hideAxes: f.hideAxes, equalAspect: f.equalAspect,
		ownLegend: f.ownLegend, cornerArrow: f.cornerArrow,
	}
	if heat := p.heat(); heat != nil {
		if err := p.z.fit(heat.field.span(), 0); err != nil {
			return nil, err
		}
	}

	// Leave a margin around the data, as a share of their range. A field fills its frame.
	xs, ys := p.extent()
	xMargin, yMargin := 0.0, 0.05
	hiddenAtTheEdge := func(s series) bool { return s.style.marker != 0 || s.kind == vLineKind }
	if p.hideAxes || slices.ContainsFunc(p.series, hiddenAtTheEdge) {
		xMargin = 0.04
	}
	if slices.ContainsFunc(p.series, func(s series) bool { return s.field.Z != nil }) {
		xMargin, yMargin = 0, 0
	}
	return p, errors.Join(p.x.fit(xs, xMargin), p.y.fit(ys, yMargin))
}

// extent returns the scaled range of all that the panel can show within its fixed limits.
func (p *panel) extent() (xs, ys interval) {
	xs = emptyInterval()
	ys = emptyInterval()
	include := func(r *interval, a axis, values ...float64) {
		for _, v := range values {
			if a.shows(v) {
				r.include(a.scaled(v))
			}
		}
	}
	for _, s := range p.series {
		include(&xs, p.x, s.field.X...)
		include(&ys, p.y, s.field.Y...)
		for _, v := range s.vertices() {
			switch {
			case s.kind == hLineKind:
				include(&ys, p.y, v.y)
			case s.kind == vLineKind:
				include(&xs, p.x, v.x)
			case p.x.within(v.x) && p.y.shows(v.y):
				include(&xs, p.x, v.x)
				include(&ys, p.y, v.y, v.upper)
				// On a log axis, a band that reaches almost to zero would stretch the range without end.
				if !p.y.log || v.lower > v.y/10 || s.kind == betweenKind {
					include(&ys, p.y, v.lower)
				}
			}
		}
	}
	return xs, ys
}

type margins struct{ left, right, bottom, top vg.Length }

// inside returns what the margins leave of a rectangle.
func (m margins) inside(r vg.Rectangle) vg.Rectangle {
	return vg.Rectangle{
		Min: r.Min.Add(vg.Point{X: m.left, Y: m.bottom}),
		Max: r.Max.Sub(vg.Point{X: m.right, Y: m.top}),
	}
}

// margins chooses the ticks for a cell of this size and returns the room needed around the frame.
func (p *panel) margins(t *typesetter, cell vg.Point) margins {
	p.title = t.wrap(p.title, labelSize, cell.X-40)
	m := margins{left: 2 * gap, right: 3 * gap, bottom: 2 * gap, top: 2*gap + textHeight(p.title, labelSize)}
	if heat := p.heat(); heat != nil {
		m.right = p.keyRoom(t, heat)
	}
	if p.isPolar() {
		p.surround = polarSurround(t, p.heat())
	}
	if p.hideAxes {
		return m
	}

	p.x.label = t.wrap(p.x.label, labelSize, cell.X-40)
	p.y.label = t.wrap(p.y.label, labelSize, cell.Y-25)
	p.yTicks = p.y.visible(p.y.marks(min(float64(cell.Y-40)/24, 8)))
	m.left = 3*gap + tickLength + widest(t, p.yTicks) + textHeight(p.y.label, labelSize)

	// Take fewer ticks until their labels fit side by side.
	room := cell.X - m.left - m.right
	for labels := min(float64(room)/30, 9); ; labels-- {
		p.xTicks = p.x.visible(p.x.marks(labels))
		if labels <= 3 || vg.Length(labels)*(widest(t, p.xTicks)+2*gap) <= room {
			break
		}
	}
	m.right = max(m.right, widest(t, p.xTicks)/2+gap)
	m.bottom = 2*gap + tickLength + lineSpacing*tickSize + textHeight(p.x.label, labelSize)
	return m
}

func (a axis) visible(ticks []tick) []tick {
	return slices.DeleteFunc(slices.Clone(ticks), func(t tick) bool {
		return !(math.Abs(a.fraction(t.value)-0.5) <= 0.5+1e-9)
	})
}

func widest(t *typesetter, ticks []tick) (width vg.Length) {
	for _, tick := range ticks {
		width = max(width, t.width(tick.label, tickSize))
	}
	return width
}

// aspect is the frame's height over its width at equal scales.
func (p *panel) aspect() vg.Length {
	return vg.Length((p.y.span.hi - p.y.span.lo) / (p.x.span.hi - p.x.span.lo))
}

// place sets the frame within its cell.
func (p *panel) place(cell vg.Rectangle, m margins) error {
	room := m.inside(cell)
	p.frame = p.surround.inside(room)
	size := p.frame.Size()
	if size.X < 10 || size.Y < 10 {
		return fmt.Errorf("a panel of %.1f by %.1f inches has no room beside its labels: give a larger Size",
			cell.Size().X/vg.Inch, cell.Size().Y/vg.Inch)
	}
	if p.equalAspect {
		fitted := vg.Point{X: min(size.X, size.Y/p.aspect()), Y: min(size.Y, size.X*p.aspect())}
		spare := size.Sub(fitted).Scale(0.5)
		p.frame = vg.Rectangle{Min: p.frame.Min.Add(spare), Max: p.frame.Max.Sub(spare)}
	}

	// Without a frame to stand on, the titles of a row line up with each other.
	p.titleBase = p.frame.Max.Y + gap
	if p.hideAxes {
		p.titleBase = room.Max.Y + gap
	}
	return nil
}

// at returns the place on the page of the point (x, y).
func (p *panel) at(x, y float64) vg.Point {
	size := p.frame.Size()
	return p.frame.Min.Add(vg.Point{X: size.X * vg.Length(p.x.fraction(x)), Y: size.Y * vg.Length(p.y.fraction(y))})
}

func (p *panel) draw(c canvas) {
	inside := c.clippedTo(grown(p.frame, 0.01))
	if p.hideAxes {
		inside = c.clippedTo(grown(p.frame, gap))
	}

	if heat := p.heat(); heat != nil {
		if p.isPolar() {
			p.drawPolar(c, heat)
		} else {
			p.drawHeat(inside, heat.field)
		}
		p.drawKey(c, heat)
	}
	for _, behind := range []bool{true, false} {
		for _, s := range p.series {
			if s.style.behind == behind {
				p.shapes(s).draw(inside, s)
			}
		}
	}
	p.drawContourLabels(c)
	p.drawCornerArrow(c)

	centre := p.frame.Min.Add(p.frame.Max).Scale(0.5)
	c.write(label{text: p.title, size: labelSize, side: xy{0, 1}}, vg.Point{X: centre.X, Y: p.titleBase})
	if !p.hideAxes {
		p.drawAxes(c, centre)
	}
}

func (p *panel) drawAxes(c canvas, centre vg.Point) {
	c.stroke(hairline(Black), corners(p.frame))
	for _, t := range p.xTicks {
		c.tick(t, vg.Point{X: p.at(t.value, 1).X, Y: p.frame.Min.Y}, xy{0, -1})
	}
	for _, t := range p.yTicks {
		c.tick(t, vg.Point{X: p.frame.Min.X, Y: p.at(1, t.value).Y}, xy{-1, 0})
	}
	c.write(label{text: p.x.label, size: labelSize, side: xy{0, -1}},
		vg.Point{X: centre.X, Y: p.frame.Min.Y - tickLength - gap - lineSpacing*tickSize})
	c.write(label{text: p.y.label, size: labelSize, side: xy{0, 1}, vertical: true},
		vg.Point{X: p.frame.Min.X - tickLength - 2*gap - widest(c.typesetter, p.yTicks), Y: centre.Y})
}

// tick draws a mark and its label outwards from a point of the frame.
func (c canvas) tick(t tick, at vg.Point, outwards xy) {
	direction := vg.Point{X: vg.Length(outwards.x), Y: vg.Length(outwards.y)}
	length := tickLength
	if t.label == "" {
		length /= 2
	}
	c.stroke(hairline(Black), []vg.Point{at, at.Add(direction.Scale(length))})
	c.write(label{text: t.label, size: tickSize, side: outwards}, at.Add(direction.Scale(length+gap/2)))
}

func grown(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Sub(vg.Point{X: by, Y: by}), Max: r.Max.Add(vg.Point{X: by, Y: by})}
}
