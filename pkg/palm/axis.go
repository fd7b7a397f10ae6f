package palm

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
)

// focus is a place near which an axis needs many nodes. It asks for nodes/√((x − at)² + width²)
// nodes per metre at x, so that their spacing grows in proportion to the distance from it.
type focus struct {
	at, width float64 // m
	nodes     float64
}

// axis crowds nodes where the density is sharp: near the one wavelength of a narrow spectrum, and
// near zero for a fast ship, which is overtaken only by centres next to a crest or a trough.
type axis struct {
	end  float64 // the axis runs from 0 to here, m
	foci []focus
}

// nodesPerMetre is what all the foci ask for at x.
func (a axis) nodesPerMetre(x float64) float64 {
	sum := 0.0
	for _, f := range a.foci {
		sum += f.nodes / math.Hypot(x-f.at, f.width)
	}
	return sum
}

// nodesBefore is the integral of nodesPerMetre from 0 to x.
func (a axis) nodesBefore(x float64) float64 {
	sum := 0.0
	for _, f := range a.foci {
		sum += f.nodes * (math.Asinh((x-f.at)/f.width) + math.Asinh(f.at/f.width))
	}
	return sum
}

// place returns the position that has the given share of the nodes before it.
func (a axis) place(share float64) float64 {
	count := share * a.nodesBefore(a.end)
	return solve.Root(func(x float64) float64 { return a.nodesBefore(x) - count }, 0, a.end)
}

// nodes is the size of a rule at the given resolution.
func (a axis) nodes(resolution float64) int {
	return max(3, int(math.Ceil(resolution*a.nodesBefore(a.end))))
}

// stretch moves a rule for [0, 1] onto the axis.
func (a axis) stretch(unit quadrature.Rule) quadrature.Rule {
	var rule quadrature.Rule
	total := a.nodesBefore(a.end)
	for i, share := range unit.X {
		x := a.place(share)
		rule.Add(x, unit.W[i]*total/a.nodesPerMetre(x))
	}
	return rule
}

// gentlestSlope returns the least typical slope among the populations, as a share of that in space.
func gentlestSlope(populations ...*Waves) float64 {
	ratio := 1.0
	for _, w := range populations {
		ratio = min(ratio, w.Slope.scale()/math.Sqrt(w.line.moments.L20))
	}
	return ratio
}

// lengthAxis is the axis of the half-wavelength, given the [gentlestSlope]. It runs further than any wave reaches.
func (l *Line) lengthAxis(gentlest float64) axis {
	return axis{end: 8 * l.crossingGap, foci: []focus{
		{at: 0, width: l.extremeGap, nodes: 24},
		{at: 0, width: l.extremeGap * math.Sqrt(gentlest) / 4, nodes: 2},
		{at: l.crossingGap, width: l.crossingGap * l.bandwidth / 2, nodes: 4},
		// In a narrow spectrum, waves at a node of the envelope are up to twice as long, and no longer.
		{at: 2 * l.crossingGap, width: l.crossingGap * max(l.bandwidth, 1e-3), nodes: 2},
	}}
}

// crestRule integrates over the distance r from crest to centre. Turning a wave upside down and
// back to front leaves its probability alone, so the rule covers half of the range and counts it twice.
func (l *Line) crestRule(halfWavelength, gentlest, resolution float64) quadrature.Rule {
	half := halfWavelength / 2
	distances := axis{end: half, foci: []focus{
		{at: 0, width: min(half, l.extremeGap/math.Pi) * gentlest, nodes: 2.5},
		{at: half, width: half * l.bandwidth / 2, nodes: 3},
	}}

	rule := distances.stretch(quadrature.Legendre(distances.nodes(resolution)))
	floats.Scale(2, rule.W)
	return rule
}
