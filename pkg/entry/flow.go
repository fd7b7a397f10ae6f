package entry

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
)

// Flow is the solution at one depth. The force in N/m is ρ·(Slamming·V² + AddedMass·dV/dt).
type Flow struct {
	Centre    float64 // m, the middle of the wetted interval, from the lowest point
	HalfWidth float64 // c, half its width, m; both count the fictitious body in
	Slamming  float64 // Cs, m
	AddedMass float64 // Ca, m²
}

// firstContact is the flow at depth 0. On a keel of radius R the force starts with a jump, to Cs = 2πR.
func (p *profile) firstContact() Flow { return Flow{Slamming: 2 * math.Pi * p.radius} }

// flow integrates the Modified Logvinovich pressure (Korobkin 2004) over the wetted part of the real bottom.
// That pressure is ρ·(pv·V² + pa·dV/dt).
func (p *profile) flow(w wetted) Flow {
	low := w.angle(p.right.x)
	high := w.angle(p.left.x)
	return Flow{
		Centre:    w.m,
		HalfWidth: w.c,
		Slamming:  p.slamming(w, low, high),
		AddedMass: p.addedMass(w, low, high),
	}
}

// addedMass integrates pa over the angles from low to high:
//
//	Ca = c ∫ pa sin φ dφ,  pa = c sin φ + f − h
func (p *profile) addedMass(w wetted, low, high float64) float64 {
	rule := panelRule().On(p.panels(w, low, high)...)
	return w.c * rule.Integrate(func(phi float64) float64 {
		sin, cos := math.Sincos(phi)
		f, _ := p.at(w.m + w.c*cos)
		return (w.c*sin + f - w.depth) * sin
	})
}

// slamming integrates the positive part of pv over the angles from low to high:
//
//	Cs = c ∫ max(pv, 0) sin φ dφ,  pv sin φ = dc/dh + dm/dh cos φ − cos²φ / (2 sin φ (1 + f′²)) − sin φ / 2
func (p *profile) slamming(w wetted, low, high float64) float64 {
	widening, drift := w.rates()
	pressure := func(phi float64) float64 {
		sin, cos := math.Sincos(phi)
		_, slope := p.at(w.m + w.c*cos)
		return widening + drift*cos - cos*cos/(2*sin*(1+slope*slope)) - sin/2
	}

	// The pressure tends to −∞ at the contact points, and is surely negative within this angle of them.
	steepest := max(-p.leftSlope, p.rightSlope)
	negative := 1 / (4 * (widening + math.Abs(drift)) * (1 + steepest*steepest))

	// Its zeros lie a little further in, so the panels shrink geometrically towards both ends.
	var graded []float64
	for phi := 0.4; phi > negative; phi /= 4 {
		graded = append(graded, phi, math.Pi-phi)
	}
	edges := p.panels(w, max(low, negative), min(high, math.Pi-negative), graded...)

	sum := 0.0
	for i := range len(edges) - 1 {
		sum += integratePositive(pressure, edges[i], edges[i+1])
	}
	return w.c * sum
}

// integratePositive integrates max(f, 0) over a panel from a to b in which f has at most one zero.
func integratePositive(f func(float64) float64, a, b float64) float64 {
	// The function may jump at a panel's edges, so its sign is read just inside them.
	nudge := 1e-7 * (b - a)
	startsPositive := f(a+nudge) > 0
	endsPositive := f(b-nudge) > 0

	switch {
	case !startsPositive && !endsPositive:
		return 0
	case !startsPositive:
		a = solve.Root(f, a+nudge, b-nudge)
	case !endsPositive:
		b = solve.Root(f, a+nudge, b-nudge)
	}
	return panelRule().On(a, b).Integrate(f)
}
