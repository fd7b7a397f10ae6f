package entry

import (
	"math"
	"sync"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// flowTolerance is the relative error to which a wetted interval is solved.
const flowTolerance = 1e-10

// panelRule integrates over one panel, taken from 0 to 1.
var panelRule = sync.OnceValue(func() quadrature.Rule { return quadrature.Legendre(10) })

// wetted is an interval x = m + c·cos φ of a profile f, with some means ⟨·⟩ over φ from 0 to π.
// By Wagner's conditions, it is the wetted interval at the depth h when
//
//	⟨f cos φ⟩ = 0  and  ⟨f⟩ = h
type wetted struct {
	m, c       float64 // the centre and the half-width, m
	depth      float64 // ⟨f⟩
	balance    float64 // ⟨f cos φ⟩
	i0, i1, i2 float64 // ⟨f′ cosⁿφ⟩ for n = 0, 1 and 2
}

// rates returns dc/dh and dm/dh. They solve the derivatives of Wagner's conditions,
//
//	i₁ dm + i₂ dc = 0  and  i₀ dm + i₁ dc = dh
func (w wetted) rates() (widening, drift float64) {
	determinant := w.i1*w.i1 - w.i0*w.i2
	return w.i1 / determinant, -w.i2 / determinant
}

// angle returns the φ of x, or that of the nearer end if x is dry.
func (w wetted) angle(x float64) float64 {
	cos := (x - w.m) / w.c

	// Past a sharp edge the force falls as the square root of the overshoot, which would magnify the solver's error.
	// So an x within that error of an end counts as the end.
	if math.Abs(cos) > 1-100*flowTolerance {
		cos = math.Copysign(1, cos)
	}
	return math.Acos(cos)
}

// panels returns the edges of panels that cover the angles from low to high.
// They are cut at the profile's knots and at any extra angles.
func (p *profile) panels(w wetted, low, high float64, extra ...float64) []float64 {
	const widest = math.Pi / 3
	for _, k := range p.knots {
		extra = append(extra, w.angle(k.x))
	}
	return quadrature.Subdivide(quadrature.Clip(extra, low, high), widest)
}

// interval takes the means over the interval of centre m and half-width c.
func (p *profile) interval(m, c float64) wetted {
	w := wetted{m: m, c: c}
	rule := panelRule()
	edges := p.panels(w, 0, math.Pi)
	for i, start := range edges[:len(edges)-1] {
		width := edges[i+1] - start
		for j, node := range rule.X {
			cos := math.Cos(start + width*node)
			weight := width * rule.W[j] / math.Pi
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

// balanced returns the interval of half-width c whose balance is 0. It starts from the guess m = offset·c.
func (p *profile) balanced(c, offset float64) wetted {
	var w wetted
	newton(func(m float64) (y, slope float64) {
		w = p.interval(m, c)
		return w.balance, w.i1
	}, offset*c, -c, c, flowTolerance*c)
	return w
}

// widen returns the balanced interval at which miss is 0, starting from a guess.
// Miss must rise with the half-width c, and give its derivative by c.
func (p *profile) widen(guess wetted, miss func(wetted) (y, slope float64)) wetted {
	w := guess
	newton(func(c float64) (y, slope float64) {
		w = p.balanced(c, w.m/w.c)
		return miss(w)
	}, guess.c, 0, math.Inf(1), flowTolerance*guess.c)
	return w
}

// atDepth returns the wetted interval at a positive depth.
func (p *profile) atDepth(depth float64, guess wetted) wetted {
	return p.widen(guess, func(w wetted) (y, slope float64) {
		widening, _ := w.rates()
		return w.depth - depth, 1 / widening
	})
}

// guess returns a first interval for a depth. It is right for a parabola, and of the right order at a corner.
func (p *profile) guess(depth float64) wetted {
	return wetted{c: 2*math.Sqrt(p.radius*depth) + depth}
}

// deepen returns the wetted interval at a depth, given the one at a slightly lesser depth or the zero value.
func (p *profile) deepen(w wetted, depth float64) wetted {
	if w.c == 0 {
		return p.atDepth(depth, p.guess(depth))
	}
	widening, drift := w.rates()
	further := depth - w.depth
	return p.atDepth(depth, wetted{m: w.m + drift*further, c: w.c + widening*further})
}

// separation returns the depth at which the contact point on one side, −1 or 1, reaches x.
func (p *profile) separation(side, x float64) float64 {
	if side*x <= 1e-12*(p.right.x-p.left.x) {
		return 0 // x is the keel
	}
	reached := p.widen(wetted{c: side * x}, func(w wetted) (y, slope float64) {
		widening, drift := w.rates()
		return w.c + side*(w.m-x), 1 + side*drift/widening
	})
	return reached.depth
}
