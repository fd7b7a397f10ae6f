package entry

import (
	"math"
	"slices"
	"sort"
)

// profile is an inclined section as the height f(x) above its lowest point, continued beyond
// the places where the flow leaves it by straight lines: the fictitious body of Tassin et al. (2014).
type profile struct {
	section     Section
	sin, cos    float64 // of the inclination
	x0, z0      float64 // the lowest point
	radius      float64 // of curvature there; 0 at a corner
	left, right knot    // the ends of the real bottom
	leftSlope   float64 // of the continuations
	rightSlope  float64
	knots       []knot // from left to right; quadratures are split at them
}

type knot struct{ u, x, z float64 }

// cornerAngle is the least jump of the tangent, in rad, that makes a corner.
const cornerAngle = 1e-7

func newProfile(s Section, inclination float64, o Options) *profile {
	p := &profile{section: s}
	p.sin, p.cos = math.Sincos(inclination)
	before, keel := bracketAngle(s, -inclination)
	p.x0, p.z0, _, _ = p.outline(keel)
	p.radius = curvatureRadius(s, before, keel)

	_, first := bracketAngle(s, -o.SmoothAngle-inclination)
	last, _ := bracketAngle(s, o.SmoothAngle-inclination)
	// A side that is too steep from the keel on has no real bottom, and continues at the smooth angle.
	continuation := func(angle float64) float64 {
		if angle < 0 {
			angle = o.SmoothAngle
		}
		return math.Tan(max(angle, o.EdgeAngle))
	}
	p.leftSlope = -continuation(-tangentAngle(s, first) - inclination)
	p.rightSlope = continuation(tangentAngle(s, last) + inclination)

	// Extra knots grade the panels towards a round end, where f has a singularity close by.
	inner := slices.Clone(corners(s))
	for _, share := range []float64{-0.8, -0.5, 0, 0.5, 0.8} {
		u, _ := bracketAngle(s, share*o.SmoothAngle-inclination)
		inner = append(inner, u)
	}
	slices.Sort(inner)
	p.left, p.right = p.knot(first), p.knot(max(first, last))
	p.knots = []knot{p.left}
	for _, u := range inner {
		if u > p.knots[len(p.knots)-1].u+1e-12 && u < last-1e-12 {
			p.knots = append(p.knots, p.knot(u))
		}
	}
	p.knots = append(p.knots, p.right)
	return p
}

// bracketAngle returns neighbouring values of u between which the tangent reaches angle. At a corner they lie on its two sides.
func bracketAngle(s Section, angle float64) (below, above float64) {
	above = 1
	for range 50 {
		if mid := (below + above) / 2; tangentAngle(s, mid) < angle {
			below = mid
		} else {
			above = mid
		}
	}
	return below, above
}

func curvatureRadius(s Section, before, u float64) float64 {
	if tangentAngle(s, u)-tangentAngle(s, before) > cornerAngle {
		return 0
	}
	low, high := max(u-1e-5, 0), min(u+1e-5, 1)
	_, _, dx, dz := s.Outline(u)
	return math.Hypot(dx, dz) * (high - low) / (tangentAngle(s, high) - tangentAngle(s, low))
}

func (p *profile) outline(u float64) (x, z, dx, dz float64) {
	x, z, dx, dz = p.section.Outline(u)
	return x*p.cos - z*p.sin - p.x0, x*p.sin + z*p.cos - p.z0, dx*p.cos - dz*p.sin, dx*p.sin + dz*p.cos
}

func (p *profile) knot(u float64) knot {
	x, z, _, _ := p.outline(u)
	return knot{u, x, z}
}

// at returns f(x) and f′(x).
func (p *profile) at(x float64) (height, slope float64) {
	switch {
	case x <= p.left.x:
		return p.left.z + p.leftSlope*(x-p.left.x), p.leftSlope
	case x >= p.right.x:
		return p.right.z + p.rightSlope*(x-p.right.x), p.rightSlope
	}
	i := sort.Search(len(p.knots), func(i int) bool { return p.knots[i].x > x })
	a, b := p.knots[i-1], p.knots[i]
	newton(func(u float64) (miss, dx float64) {
		found, z, dx, dz := p.outline(u)
		slope = dz / dx
		height = z + slope*(x-found)
		return found - x, dx
	}, a.u+(b.u-a.u)*(x-a.x)/(b.x-a.x), a.u, b.u, 1e-11)
	return height, slope
}

// newton returns the root of a rising function between low and high, to within tolerance. Its last call of f is at
// the root. A step that leaves the bracket is replaced by bisection, or by doubling while high is +Inf.
// The roots here nest three deep and have known derivatives, which solve.Root cannot use.
func newton(f func(x float64) (y, slope float64), x, low, high, tolerance float64) float64 {
	for step := 0; ; step++ {
		y, slope := f(x)
		if y < 0 {
			low = x
		} else {
			high = x
		}
		next := x - y/slope
		if math.Abs(next-x) <= tolerance || high-low <= tolerance || step == 200 {
			return x
		}
		switch {
		case next > low && next < high && step < 20:
			x = next
		case math.IsInf(high, 1):
			x *= 2
		default:
			x = (low + high) / 2
		}
	}
}
