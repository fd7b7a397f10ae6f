package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
)

// Radii are in units of the diagram's own, and angles in degrees.
const (
	hubRadius     = 0.14 // left empty, so that the lowest speed has a ring of its own
	loneHubRadius = 0.5  // the same when there is only one speed
	widestGap     = 90.0 // headings further apart than this have a blank between them
	loneSector    = 15.0 // the width of a heading that has no neighbour
	spokeStep     = 30
	mostRingNames = 6
)

// Polar returns a polar diagram of a value at each speed and heading, as operability is drawn.
// field.X holds the speeds, in the unit that speedUnit names, and field.Y the headings in degrees.
// One of each is enough, and they may come in any order.
//
// The waves come from the top of the page, so head seas (180°) are at the top and following seas
// (0°) at the bottom. Each speed is a ring, and the value is a colour, with a key that carries the
// label. Nothing is mirrored: headings from 0° to 180° give a half circle.
// In the CSV, x is the speed, y the heading and z the value.
func Polar(label, speedUnit string, field Field) *Figure {
	f := Sketch()
	coordinates := slices.Concat(field.X, field.Y)
	if len(field.X) == 0 || len(field.Y) == 0 || slices.ContainsFunc(coordinates, notFinite) {
		return f.fail("polar diagram %q: give at least one speed and one heading, all finite", label)
	}
	if err := field.checkValues(); err != nil {
		return f.fail("polar diagram %q: %w", label, err)
	}

	f.XRange(-1, 1).YRange(-1, 1)
	if rightHalfOnly(sectors(field.Y)) {
		f.XRange(0, 1)
	}
	return f.add(series{
		kind: polarKind, text: label, unit: speedUnit, field: field.clone(),
		style: newStyle(nil, Black),
	})
}

func (p *panel) isPolar() bool {
	heat := p.heat()
	return heat != nil && heat.kind == polarKind
}

// polarSurround is the room that the names of headings and speeds need around a diagram's frame.
func polarSurround(t *typesetter, s *series) margins {
	beside := gap + t.width(headingName(120), tickSize)
	above := gap + textHeight(headingName(180), tickSize)
	m := margins{left: beside, right: beside, bottom: above, top: above}

	// A half circle has its speeds on the left, where the names at its ends overhang too.
	if rightHalfOnly(sectors(s.field.Y)) {
		m.left = t.width(headingName(0), tickSize) / 2
		for i := range s.field.X {
			m.left = max(m.left, tickLength+gap+t.width(s.speedName(i), tickSize))
		}
	}
	return m
}

// headingName puts any words on a line of their own, outermost, clear of the neighbouring headings.
func headingName(degrees int) string {
	switch degrees {
	case 0:
		return "0°\nfollowing seas"
	case 180:
		return "head seas\n180°"
	}
	return strconv.Itoa(degrees) + "°"
}

func (s series) speedName(i int) string { return formatRounded(s.field.X[i]) + " " + s.unit }

// band is the ring of one speed or the sector of one heading.
type band struct {
	index int     // into the field's X or Y
	at    float64 // the radius or the angle of that speed or heading
	interval
}

// sortedBands returns a band of no width for each distinct value, in increasing order.
func sortedBands(values []float64) []band {
	var bands []band
	for _, v := range slices.Compact(slices.Sorted(slices.Values(values))) {
		bands = append(bands, band{slices.Index(values, v), v, interval{v, v}})
	}
	return bands
}

// rings gives each speed the radii that are nearer to it than to any other.
func rings(speeds []float64) []band {
	bands := sortedBands(speeds)
	last := len(bands) - 1
	if last == 0 {
		return []band{{0, (loneHubRadius + 1) / 2, interval{loneHubRadius, 1}}}
	}

	for i := range last {
		between := (bands[i].at + bands[i+1].at) / 2
		bands[i].hi = between
		bands[i+1].lo = between
	}
	bands[0].lo = 2*bands[0].at - bands[0].hi
	bands[last].hi = 2*bands[last].at - bands[last].lo

	scale := axis{span: interval{bands[0].lo, bands[last].hi}}
	radius := func(speed float64) float64 { return hubRadius + (1-hubRadius)*scale.fraction(speed) }
	for i, b := range bands {
		bands[i] = band{b.index, radius(b.at), interval{radius(b.lo), radius(b.hi)}}
	}
	return bands
}

// sectors gives each heading the angles half-way to its neighbours round the circle.
func sectors(headings []float64) []band {
	bands := sortedBands(Map(headings, func(h float64) float64 { return h - 360*math.Floor(h/360) }))
	for i := range bands {
		next := &bands[(i+1)%len(bands)]
		step := next.at - bands[i].at
		if step <= 0 {
			step += 360
		}
		if step <= widestGap {
			bands[i].hi += step / 2
			next.lo -= step / 2
		}
	}
	for i, b := range bands {
		if b.lo == b.hi {
			bands[i].interval = interval{b.at - loneSector/2, b.at + loneSector/2}
		}
	}
	return bands
}

func rightHalfOnly(sectors []band) bool {
	return !slices.ContainsFunc(sectors, func(b band) bool { return b.lo < 0 || b.hi > 180 })
}

// polarAt returns the place on the page of a radius and a heading.
func (p *panel) polarAt(radius, heading float64) vg.Point {
	sin, cos := math.Sincos(heading * math.Pi / 180)
	return p.at(radius*sin, -radius*cos)
}

// arc returns points about two degrees apart.
func (p *panel) arc(radius, from, to float64) []vg.Point {
	var points []vg.Point
	for _, heading := range Linspace(from, to, 2+int(math.Abs(to-from)/2)) {
		points = append(points, p.polarAt(radius, heading))
	}
	return points
}

func (p *panel) drawPolar(c canvas, s *series) {
	speeds := rings(s.field.X)
	headings := sectors(s.field.Y)
	for _, ring := range speeds {
		for _, sector := range headings {
			n := p.shadeOf(s.field.Z[ring.index][sector.index])
			if n == noShade {
				continue
			}
			patch := slices.Concat(p.arc(ring.lo, sector.lo, sector.hi), p.arc(ring.hi, sector.hi, sector.lo))
			c.fill(shade(n).opacity(1), patch)
			c.stroke(style{color: shade(n), width: 2 * seam}, append(patch, patch[0]))
		}
	}

	turn := 360
	if rightHalfOnly(headings) {
		turn = 180
	}
	p.drawSpokes(c, speeds[0].lo, turn)
	p.drawRings(c, s, speeds, turn)
}

// drawSpokes rules and names the headings from 0° to turn.
func (p *panel) drawSpokes(c canvas, hub float64, turn int) {
	for degrees := 0; degrees <= turn && degrees < 360; degrees += spokeStep {
		heading := float64(degrees)
		rim := p.polarAt(1, heading)
		c.stroke(style{color: Grey, width: 0.3}, []vg.Point{p.polarAt(hub, heading), rim})

		sin, cos := math.Sincos(heading * math.Pi / 180)
		outwards := vg.Point{X: vg.Length(sin), Y: vg.Length(-cos)}
		name := label{text: headingName(degrees), size: tickSize, side: xy{sin, -cos}}
		c.write(name, rim.Add(outwards.Scale(gap)))
	}
}

// drawRings rules the rim, and names the speeds: beside a half circle, and on a whole one in
// following seas, where they hide least.
func (p *panel) drawRings(c canvas, s *series, speeds []band, turn int) {
	c.stroke(hairline(Black), p.arc(speeds[0].lo, 0, float64(turn)), p.arc(1, 0, float64(turn)))

	stride := (len(speeds) + mostRingNames - 1) / mostRingNames
	for i, ring := range speeds {
		if i > 0 && stride == 1 {
			c.stroke(style{color: Grey, width: 0.3}, p.arc(ring.lo, 0, float64(turn)))
		}
		if i%stride != 0 {
			continue
		}
		name := s.speedName(ring.index)
		if turn == 180 {
			c.tick(tick{label: name}, p.polarAt(ring.at, 180), xy{-1, 0})
		} else {
			c.writeOnWhite(label{text: name, size: noteSize}, p.polarAt(ring.at, 0))
		}
	}
}
