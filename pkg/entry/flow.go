package entry

import (
	"math"
	"sync"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
)

// Flow is the solution at one depth. The force in N/m is ρ·(Slamming·V² + AddedMass·dV/dt).
type Flow struct {
	Centre    float64 // m, the middle of the wetted interval, from the lowest point
	HalfWidth float64 // c, half its width, m; both count the fictitious body in
	Slamming  float64 // Cs, m
	AddedMass float64 // Ca, m²
}

var panelRule = sync.OnceValue(func() quadrature.Rule { return quadrature.Legendre(10) })

// wetted holds the means over φ in (0, π) on the interval x = m + c cosφ.
// Wagner's conditions are that balance is 0 and that depth is the section's.
type wetted struct {
	m, c       float64
	depth      float64 // ⟨f⟩
	balance    float64 // ⟨f cosφ⟩
	i0, i1, i2 float64 // ⟨f′ cosⁿφ⟩
}

// rates returns dc/dh and dm/dh.
func (w wetted) rates() (widening, drift float64) {
	determinant := w.i1*w.i1 - w.i0*w.i2
	return w.i1 / determinant, -w.i2 / determinant
}

// angle returns the φ of x, or that of the nearer end if x is dry. An x within the solver's error of an end
// counts as that end: past a sharp edge the force falls as the square root of the overshoot.
func (w wetted) angle(x float64) float64 {
	cos := (x - w.m) / w.c
	if math.Abs(cos) > 1-100*flowTolerance {
		cos = math.Copysign(1, cos)
	}
	return math.Acos(cos)
}

// panels cuts the angles from low to high at the knots and at extra.
func (p *profile) panels(w wetted, low, high float64, extra ...float64) []float64 {
	for _, k := range p.knots {
		extra = append(extra, w.angle(k.x))
	}
	return quadrature.Subdivide(quadrature.Clip(extra, low, high), math.Pi/3)
}

func (p *profile) wet(m, c float64) wetted {
	w := wetted{m: m, c: c}
	rule, edges := panelRule(), p.panels(w, 0, math.Pi)
	for i, start := range edges[:len(edges)-1] {
		width := edges[i+1] - start
		for j, node := range rule.X {
			cos, weight := math.Cos(start+width*node), width*rule.W[j]/math.Pi
			f, slope := p.at(m + c*cos)
			w.depth += weight * f
			w.balance += weight * f * cos
			w.i0 += weight * slope
			w.i1 += weight * slope * cos
			w.i2 += weight * slope * cos * cos
		}
	}
	return w
}

const flowTolerance = 1e-10

// balanced returns the wetted interval of half-width c, starting from the guess m = offset·c.
func (p *profile) balanced(c, offset float64) (w wetted) {
	newton(func(m float64) (float64, float64) {
		w = p.wet(m, c)
		return w.balance, w.i1
	}, offset*c, -c, c, flowTolerance*c)
	return w
}

// widen returns the balanced interval at which a quantity that rises with c is zero, starting from a guess.
func (p *profile) widen(guess wetted, miss func(wetted) (y, slope float64)) wetted {
	w := guess
	newton(func(c float64) (float64, float64) {
		w = p.balanced(c, w.m/w.c)
		return miss(w)
	}, guess.c, 0, math.Inf(1), flowTolerance*guess.c)
	return w
}

// atDepth returns the wetted interval at a positive depth.
func (p *profile) atDepth(depth float64, guess wetted) wetted {
	return p.widen(guess, func(w wetted) (float64, float64) {
		widening, _ := w.rates()
		return w.depth - depth, 1 / widening
	})
}

// guess is exact for a parabola, and of the right order at a corner.
func (p *profile) guess(depth float64) wetted {
	return wetted{c: 2*math.Sqrt(p.radius*depth) + depth}
}

// separation returns the depth at which the contact point on one side, −1 or 1, reaches the end x of the real bottom.
func (p *profile) separation(side, x float64) float64 {
	if side*x <= 1e-12*(p.right.x-p.left.x) {
		return 0
	}
	return p.widen(wetted{c: side * x}, func(w wetted) (float64, float64) {
		widening, drift := w.rates()
		return w.c + side*(w.m-x), 1 + side*drift/widening
	}).depth
}

// firstContact is the flow at depth 0, where the force on a round keel starts with a jump.
func (p *profile) firstContact() Flow { return Flow{Slamming: 2 * math.Pi * p.radius} }

// flow integrates the Modified Logvinovich pressure (Korobkin 2004) over the wetted part of the real bottom.
func (p *profile) flow(w wetted) Flow {
	low, high := w.angle(p.right.x), w.angle(p.left.x)
	addedMass := panelRule().On(p.panels(w, low, high)...).Integrate(func(phi float64) float64 {
		sin, cos := math.Sincos(phi)
		f, _ := p.at(w.m + w.c*cos)
		return (w.c*sin + f - w.depth) * sin
	})
	return Flow{Centre: w.m, HalfWidth: w.c, Slamming: w.c * p.slamming(w, low, high), AddedMass: w.c * addedMass}
}

// slamming is ∫ max(pv, 0) sinφ dφ. The pressure pv tends to −∞ at the contact points and is
// zero very near them, so the panels shrink geometrically and each is cut at its zero.
func (p *profile) slamming(w wetted, low, high float64) float64 {
	widening, drift := w.rates()
	pressure := func(phi float64) float64 {
		sin, cos := math.Sincos(phi)
		_, slope := p.at(w.m + w.c*cos)
		return widening + drift*cos - cos*cos/(2*sin*(1+slope*slope)) - sin/2
	}
	steepest := max(-p.leftSlope, p.rightSlope)
	negative := 1 / (4 * (widening + math.Abs(drift)) * (1 + steepest*steepest)) // pv < 0 this near an end
	var graded []float64
	for phi := 0.4; phi > negative; phi /= 4 {
		graded = append(graded, phi, math.Pi-phi)
	}
	edges, sum := p.panels(w, max(low, negative), min(high, math.Pi-negative), graded...), 0.0
	for i, a := range edges[:len(edges)-1] {
		b := edges[i+1]
		nudge := 1e-7 * (b - a) // off the corners, where pv jumps
		switch first, last := pressure(a+nudge) > 0, pressure(b-nudge) > 0; {
		case !first && !last:
			continue
		case !first:
			a = solve.Root(pressure, a+nudge, b-nudge)
		case !last:
			b = solve.Root(pressure, a+nudge, b-nudge)
		}
		sum += panelRule().On(a, b).Integrate(pressure)
	}
	return sum
}
