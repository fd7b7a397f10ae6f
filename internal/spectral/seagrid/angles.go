package seagrid

import (
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/wave"
)

// Angles returns a rule over the angles, from the sea's direction, that hold energy. Each wave system
// gets about n nodes, and no smooth part of its spreading fewer than least. A long-crested one gets one.
func Angles(sea wave.Sea, n, least int) quadrature.Rule {
	if sea.Spreading == nil {
		return quadrature.Single(0, 1)
	}
	sea.Direction = 0
	systems := sea.Systems()
	if len(systems) == 1 {
		return quadrature.Shared(sea.Spreading.Breaks(), n, least)
	}

	// Systems that overlap share their nodes, so the panels end at the breaks of all of them.
	var spread []wave.Sea
	var crests, breaks []float64
	for _, system := range systems {
		if system.Spreading == nil {
			crests = append(crests, system.Direction)
			continue
		}
		spread = append(spread, system)
		for _, angle := range system.Spreading.Breaks() {
			breaks = append(breaks, math.Remainder(system.Direction+angle, 2*math.Pi))
		}
	}

	var rule quadrature.Rule
	edges := quadrature.Clip(breaks, -math.Pi, math.Pi)
	for i, high := range edges[1:] {
		low := edges[i]
		share := largestShare(spread, low, high)
		if share < negligibleAngle {
			continue
		}
		panel := quadrature.Legendre(max(least, int(math.Round(float64(n)*share)))).On(low, high)
		rule.X = append(rule.X, panel.X...)
		rule.W = append(rule.W, panel.W...)
	}

	// A long-crested system is scaled to its own variance, so the weight only keeps the others off its node.
	for _, angle := range crests {
		if at, found := slices.BinarySearch(rule.X, angle); !found {
			rule.X = slices.Insert(rule.X, at, angle)
			rule.W = slices.Insert(rule.W, at, negligibleAngle)
		}
	}
	return rule
}

// SetAngles gives the grid, or a copy of it, another rule from [Angles]. No other method may run at the same time.
func (g *Grid) SetAngles(rule quadrature.Rule) {
	g.Angles = rule
	g.bearings = make([]bearing, len(rule.X))

	// A wave of no frequency and a wavenumber of 1, met at a speed of 1, holds the bare cosines.
	unit := wave.Component{K: 1, Speed: 1, Heading: g.Point.Heading}
	for i, angle := range rule.X {
		c := unit.Turned(g.Sea.Direction + angle)
		g.bearings[i] = bearing{direction: c.Direction, alongX: c.Kx, alongY: c.Ky, alongCourse: -c.Encounter}
	}
}

// bearing is a direction of the waves, in rad, with its cosines, which all frequencies share.
type bearing struct{ direction, alongX, alongY, alongCourse float64 }

// appendNode appends the wave c, turned to bearing i.
func (g *Grid) appendNode(nodes []Node, c *wave.Component, i int, variance float64) []Node {
	b := &g.bearings[i]
	nodes = append(nodes, Node{Component: *c, Variance: variance, bearing: i})
	node := &nodes[len(nodes)-1]
	node.Direction = b.direction
	node.Kx = c.K * b.alongX
	node.Ky = c.K * b.alongY
	node.Encounter = c.Omega - c.Speed*c.K*b.alongCourse
	return nodes
}

// negligibleAngle is in rad. A panel this narrow lies between two breaks that differ only by rounding.
const negligibleAngle = 1e-14

// largestShare returns the most that the panel is of the support of any of the systems, or 0 if it lies in none.
func largestShare(systems []wave.Sea, low, high float64) float64 {
	largest := 0.0
	for _, system := range systems {
		breaks := system.Spreading.Breaks()
		span := breaks[len(breaks)-1] - breaks[0]
		centre := system.Direction + breaks[0] + span/2
		if math.Abs(math.Remainder((low+high)/2-centre, 2*math.Pi)) <= span/2 {
			largest = max(largest, (high-low)/span)
		}
	}
	return largest
}

// appendSystemNodes is [Grid.AppendNodes] for a sea of several systems. Each is shared out
// by itself, so that it keeps its variance however few of the angles fall in it.
func (g *Grid) appendSystemNodes(nodes []Node, omega, width float64) []Node {
	// The room for the usual number of angles stays on the stack.
	var varianceRoom, shareRoom [128]float64
	count := len(g.Angles.X)
	variances := slices.Grow(varianceRoom[:0], count)[:count]
	shares := slices.Grow(shareRoom[:0], count)[:count]

	for _, system := range g.systems {
		variance := system.Spectrum.Density(omega) * width
		if variance == 0 {
			continue
		}
		total := 0.0
		for i, angle := range g.Angles.X {
			shares[i] = g.Angles.W[i] * system.SpreadingAt(omega, g.Sea.Direction+angle)
			total += shares[i]
		}
		for i, share := range shares {
			variances[i] += variance * share / total
		}
	}

	ahead := g.Sea.Component(g.Point, omega, g.Sea.Direction)
	for i, variance := range variances {
		if variance != 0 {
			nodes = g.appendNode(nodes, &ahead, i, variance)
		}
	}
	return nodes
}
