package entry

import (
	"math"
	"slices"
	"sort"
)

// profile is an inclined section, as the height f(x) above its lowest point. Beyond the places where the flow leaves
// the real bottom, straight lines continue it: they are the fictitious body of Tassin et al. (2014).
type profile struct {
	section  Section
	sin, cos float64 // of the inclination
	x0, z0   float64 // the lowest point
	radius   float64 // of curvature there; 0 at a corner

	left, right           knot    // the ends of the real bottom
	leftSlope, rightSlope float64 // of the lines that continue it
	knots                 []knot  // from left to right; integrals are split at them
}

// knot is a point of the outline, with its place on the profile.
type knot struct{ u, x, z float64 }

func newProfile(s Section, inclination float64, o Options) *profile {
	p := &profile{section: s}
	p.sin, p.cos = math.Sincos(inclination)

	beforeKeel, keel := bracketAngle(s, -inclination)
	p.x0, p.z0, _, _ = p.outline(keel)
	if !isCorner(s, beforeKeel, keel) {
		p.radius = curvatureRadius(s, keel)
	}

	// The real bottom ends where it becomes as steep as the smooth angle, or else at the ends of the outline.
	_, first := bracketAngle(s, -o.SmoothAngle-inclination)
	last, _ := bracketAngle(s, o.SmoothAngle-inclination)
	p.left = p.knot(first)
	p.right = p.knot(max(first, last))
	p.leftSlope = -continuationSlope(-tangentAngle(s, first)-inclination, o)
	p.rightSlope = continuationSlope(tangentAngle(s, last)+inclination, o)

	const distinct = 1e-12
	p.knots = []knot{p.left}
	for _, u := range innerKnots(s, inclination, o) {
		previous := p.knots[len(p.knots)-1]
		if u > previous.u+distinct && u < last-distinct {
			p.knots = append(p.knots, p.knot(u))
		}
	}
	p.knots = append(p.knots, p.right)
	return p
}

// continuationSlope returns the slope of the fictitious body on a side whose real bottom ends at the given angle.
func continuationSlope(angle float64, o Options) float64 {
	// A side that is too steep from the keel on has no real bottom, so the angle found is that of the other side.
	if angle < 0 {
		angle = o.SmoothAngle
	}
	return math.Tan(max(angle, o.EdgeAngle))
}

// innerKnots returns, in order, the values of u at which integrals over the profile are split. They are the corners,
// and points that make the panels smaller towards a round end, where f has a singularity close by.
func innerKnots(s Section, inclination float64, o Options) []float64 {
	knots := slices.Clone(corners(s))
	for _, steepness := range []float64{-0.8, -0.5, 0, 0.5, 0.8} {
		u, _ := bracketAngle(s, steepness*o.SmoothAngle-inclination)
		knots = append(knots, u)
	}
	slices.Sort(knots)
	return knots
}

// outline is the section's Outline, turned by the inclination and measured from the lowest point.
func (p *profile) outline(u float64) (x, z, dx, dz float64) {
	x, z, dx, dz = p.section.Outline(u)
	x, z = p.rotate(x, z)
	dx, dz = p.rotate(dx, dz)
	return x - p.x0, z - p.z0, dx, dz
}

func (p *profile) rotate(x, z float64) (float64, float64) {
	return x*p.cos - z*p.sin, x*p.sin + z*p.cos
}

func (p *profile) knot(u float64) knot {
	x, z, _, _ := p.outline(u)
	return knot{u: u, x: x, z: z}
}

// at returns f(x) and f′(x).
func (p *profile) at(x float64) (height, slope float64) {
	switch {
	case x <= p.left.x:
		return p.left.z + p.leftSlope*(x-p.left.x), p.leftSlope
	case x >= p.right.x:
		return p.right.z + p.rightSlope*(x-p.right.x), p.rightSlope
	}

	// Between two knots, solve for the u at which the outline reaches x.
	i := sort.Search(len(p.knots), func(i int) bool { return p.knots[i].x > x })
	a, b := p.knots[i-1], p.knots[i]
	guess := a.u + (b.u-a.u)*(x-a.x)/(b.x-a.x)
	newton(func(u float64) (miss, derivative float64) {
		found, z, dx, dz := p.outline(u)
		slope = dz / dx
		height = z + slope*(x-found)
		return found - x, dx
	}, guess, a.u, b.u, 1e-11)
	return height, slope
}
