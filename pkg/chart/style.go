package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// Style changes how a series is drawn: it is a [Color], [Dash], [Marker], [Width], [Align], [Option] or [Pen].
type Style interface{ apply(*style) }

// Color is a colour written 0xRRGGBB.
type Color uint32

// The hues are Okabe and Ito's, which colour-blind readers can tell apart.
const (
	Blue      Color = 0x0072B2
	Red       Color = 0xD55E00
	Green     Color = 0x009E73
	Orange    Color = 0xE69F00
	Purple    Color = 0xCC79A7
	SkyBlue   Color = 0x56B4E9
	Black     Color = 0x000000
	DarkGrey  Color = 0x505050
	Grey      Color = 0x8C8C8C
	LightGrey Color = 0xC4C4C4
	White     Color = 0xFFFFFF
)

// Dash is the pattern of a line. A named line given neither a colour nor a pattern takes the next
// of both, so that it can be told apart in grey print.
type Dash int

// The line patterns.
const (
	Solid Dash = iota + 1
	Dashed
	Dotted
	DashDotted
)

// Marker is the symbol drawn at each point of a series.
type Marker int

// The markers. Only Dot is filled.
const (
	Circle Marker = iota + 1
	Cross
	Dot
	Square
	Triangle
	Plus
	CircledDot
)

// Width is the thickness of a line, in points; a curve's default is 1.3. Markers grow with it.
type Width float64

// Align says where [Figure.Text] stands from its point. Two may be combined; the default is centred.
type Align int

// The sides on which text can stand.
const (
	Left Align = iota + 1
	Right
	Above
	Below
)

// Option is a way of drawing a series that is either on or off.
type Option int

// The options.
const (
	Behind   Option = iota + 1 // draw the series under the others, whenever it was added
	Labelled                   // write its level on each contour
)

// Pen is the colour and pattern of a numbered curve, from 0: solid black, dashed blue, dash-dotted
// red, dotted green, and so on. Any two of the first seven differ in colour, and neighbours in pattern.
type Pen int

// Shade returns grey number i, from 0, of n that run from black to [LightGrey].
func Shade(i, n int) Color {
	const lightest = int(LightGrey & 0xFF)
	return 0x010101 * Color(max(0, min(lightest, lightest*i/max(n-1, 1))))
}

const curveWidth = 1.3

type style struct {
	color    Color
	hasColor bool
	dash     Dash
	marker   Marker
	width    vg.Length
	side     xy // -1, 0 or 1 along each axis
	behind   bool
	labelled bool
}

func (c Color) apply(s *style)  { s.color, s.hasColor = c, true }
func (d Dash) apply(s *style)   { s.dash = d }
func (m Marker) apply(s *style) { s.marker = m }
func (w Width) apply(s *style)  { s.width = vg.Length(w) }

func (o Option) apply(s *style) {
	s.behind = s.behind || o == Behind
	s.labelled = s.labelled || o == Labelled
}

func (p Pen) apply(s *style) {
	colors := [...]Color{Black, Blue, Red, Green, Purple, Orange, SkyBlue}
	dashes := [...]Dash{Solid, Dashed, DashDotted, Dotted}
	colors[uint(p)%uint(len(colors))].apply(s)
	dashes[uint(p)%uint(len(dashes))].apply(s)
}

func (a Align) apply(s *style) {
	switch a {
	case Left:
		s.side.x = -1
	case Right:
		s.side.x = 1
	case Above:
		s.side.y = 1
	case Below:
		s.side.y = -1
	}
}

// newStyle applies the caller's styles over a kind of series' defaults.
func newStyle(given []Style, defaults ...Style) style {
	s := style{width: curveWidth}
	for _, option := range append(defaults, given...) {
		if option != nil {
			option.apply(&s)
		}
	}
	return s
}

func (c Color) opacity(alpha float64) color.Color {
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: uint8(255 * alpha)}
}

func (s style) dashes() []vg.Length {
	w := max(s.width, 1)
	switch s.dash {
	case Dashed:
		return []vg.Length{4.5 * w, 2.2 * w}
	case Dotted:
		return []vg.Length{w, 1.6 * w}
	case DashDotted:
		return []vg.Length{5 * w, 1.6 * w, w, 1.6 * w}
	}
	return nil
}

// palette hands out the automatic colours of one figure, by series name.
type palette struct {
	index map[string]int
	taken map[Color]bool // chosen by the caller somewhere in the figure
}

func newPalette(panels []*Figure) palette {
	p := palette{map[string]int{}, map[Color]bool{}}
	for _, panel := range panels {
		if panel == nil {
			continue
		}
		for _, s := range panel.series {
			if s.style.hasColor && s.name != "" {
				p.taken[s.style.color] = true
			}
		}
	}
	return p
}

// colors lists the automatic colours, those that the caller has not used first.
func (p palette) colors() []Color {
	var free, used []Color
	for _, c := range []Color{Blue, Red, Green, Black, Purple, Orange, SkyBlue} {
		if p.taken[c] {
			used = append(used, c)
		} else {
			free = append(free, c)
		}
	}
	return append(free, used...)
}

// resolve returns a copy of the series with every colour and pattern settled.
func (p palette) resolve(all []series) []series {
	resolved := append([]series(nil), all...)
	colors := p.colors()
	previous := Blue
	for i := range resolved {
		s := &resolved[i]
		switch {
		case s.style.hasColor:
		case s.name == "":
			s.style.color = previous
		default:
			n, seen := p.index[s.name]
			if !seen {
				n = len(p.index)
				p.index[s.name] = n
			}
			s.style.color = colors[n%len(colors)]
			if s.style.dash == 0 && s.kind != stepsKind {
				s.style.dash = Solid + Dash(n%4)
			}
		}
		if !s.annotation() {
			previous = s.style.color
		}
	}
	return resolved
}
