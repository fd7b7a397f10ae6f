package palm

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
)

// focus asks for nodes/√((x − at)² + width²) nodes per metre at x, so that spacing grows in proportion to the distance from it.
type focus struct{ at, width, nodes float64 }

// axis crowds nodes where the density is sharp: near the one wavelength of a narrow spectrum, and
// near zero for a fast ship, which is overtaken only by centres next to a crest or a trough.
type axis struct {
	end  float64 // the axis runs from 0 to here, m
	foci []focus
}

// count is the number of nodes asked for between 0 and x.
func (a axis) count(x float64) float64 {
	sum := 0.0
	for _, f := range a.foci {
		sum += f.nodes * (math.Asinh((x-f.at)/f.width) + math.Asinh(f.at/f.width))
	}
	return sum
}

// place returns the position that has the given share of the nodes before it.
func (a axis) place(share float64) float64 {
	count := share * a.count(a.end)
	return solve.Root(func(x float64) float64 { return a.count(x) - count }, 0, a.end)
}

// nodes is the size of a rule at the given resolution.
func (a axis) nodes(resolution float64) int { return max(3, int(math.Ceil(resolution*a.count(a.end)))) }

// stretch moves a rule for [0, 1] onto the axis.
func (a axis) stretch(unit quadrature.Rule) quadrature.Rule {
	rule := quadrature.Rule{X: make([]float64, len(unit.X)), W: make([]float64, len(unit.X))}
	for i, share := range unit.X {
		rule.X[i] = a.place(share)
		crowding := 0.0
		for _, f := range a.foci {
			crowding += f.nodes / math.Hypot(rule.X[i]-f.at, f.width)
		}
		rule.W[i] = unit.W[i] * a.count(a.end) / crowding
	}
	return rule
}

// gentlest returns the least typical slope among the populations, as a share of that in space.
func gentlest(populations []*Waves) float64 {
	share := 1.0
	for _, w := range populations {
		share = min(share, w.Slope.scale()/math.Sqrt(w.line.moments.L20))
	}
	return share
}

// lengthAxis is that of the half-wavelength. It runs further than any wave reaches.
func (l *Line) lengthAxis(gentlest float64) axis {
	return axis{8 * l.crossingGap, []focus{
		{0, l.extremeGap, 24},
		{0, l.extremeGap * math.Sqrt(gentlest) / 4, 2},
		{l.crossingGap, l.crossingGap * l.bandwidth / 2, 4},
		// In a narrow spectrum, waves at a node of the envelope are up to twice as long, and no longer.
		{2 * l.crossingGap, l.crossingGap * max(l.bandwidth, 1e-3), 2},
	}}
}

// crestRule integrates over the distance r from crest to centre. Turning a wave upside down and
// back to front leaves its probability alone, so the rule covers half of the range and counts it twice.
func (l *Line) crestRule(halfWavelength, gentlest, resolution float64) quadrature.Rule {
	half := halfWavelength / 2
	a := axis{half, []focus{
		{0, min(half, l.extremeGap/math.Pi) * gentlest, 2.5},
		{half, half * l.bandwidth / 2, 3},
	}}
	rule := a.stretch(quadrature.Legendre(a.nodes(resolution)))
	for i := range rule.W {
		rule.W[i] *= 2
	}
	return rule
}
