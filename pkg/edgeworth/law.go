package edgeworth

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/warning"
)

// Law is the distribution of one variable at a crossing, in the variable's unit. The approximation's own
// density is [Law.SignedProb], which may dip below zero. Every other method describes that density
// clipped at zero and renormalised, as the paper's moments do (section 5.4.3).
type Law struct {
	// NegativeMass is the area of the signed density below zero. The more there is, the less the law can be trusted.
	NegativeMass float64
	// Doubts are those of the crossing, with any that this variable adds.
	Doubts warning.List

	density *conditional
	// The variable is shift + scale·y, where y is in standard deviations. With a scale of 0 it is constant.
	shift, scale float64

	edges []float64       // in y; between two of them the density keeps its sign
	below []float64       // the clipped mass below each edge
	above []float64       // and that above it
	gauss quadrature.Rule // on the interval from 0 to 1

	mean, variance, skewness float64
}

// edgesPerSide puts eight edges in each standard deviation.
const edgesPerSide = 8 * reach

func newLaw(density *conditional) *Law {
	row := density.lower[1]
	l := &Law{
		density: density,
		shift:   density.means[0] + row[0]*density.level,
		scale:   row[1],
		gauss:   quadrature.Legendre(quadrature.Order),
	}
	l.mean = l.shift
	if l.scale == 0 {
		return l
	}

	l.edges = l.findEdges()
	nodes, masses := l.discretise()
	l.sumTails(masses)
	l.takeMoments(nodes, masses)
	return l
}

// discretise returns the Gauss nodes between the edges, in y, and the clipped mass that each stands for.
// What it clips goes into NegativeMass.
func (l *Law) discretise() (nodes, masses []float64) {
	rule := l.gauss.On(l.edges...)
	masses = make([]float64, len(rule.X))
	for i, y := range rule.X {
		signedMass := rule.W[i] * l.signed(y)
		masses[i] = max(signedMass, 0)
		l.NegativeMass += masses[i] - signedMass
	}
	return rule.X, masses
}

// sumTails fills in the mass on each side of every edge, given that of each node.
func (l *Law) sumTails(masses []float64) {
	between := make([]float64, len(l.edges)-1)
	for i, mass := range masses {
		between[i/quadrature.Order] += mass
	}
	l.below = runningSums(between)

	slices.Reverse(between)
	l.above = runningSums(between)
	slices.Reverse(l.above)
}

func (l *Law) takeMoments(nodes, masses []float64) {
	variance := stat.Moment(2, nodes, masses)
	l.mean = l.shift + l.scale*stat.Mean(nodes, masses)
	l.variance = l.scale * l.scale * variance
	l.skewness = stat.Moment(3, nodes, masses) / math.Pow(variance, 1.5)
}

// runningSums returns 0, and then the sum of the values up to each.
func runningSums(values []float64) []float64 {
	sums := make([]float64, len(values)+1)
	floats.CumSum(sums[1:], values)
	return sums
}

// findEdges returns edges that resolve the density, with one at each of its zeros.
func (l *Law) findEdges() []float64 {
	// A variable close to η̇, as w is, has a corner at y = 0. Its width is the share of η̇ that y leaves open,
	// so a second set of edges is that much closer together.
	speed := l.density.lower[2]
	corner := speed[2] / math.Hypot(speed[1], speed[2])

	var edges []float64
	for i := -edgesPerSide; i <= edgesPerSide; i++ {
		y := reach * float64(i) / edgesPerSide
		edges = append(edges, y, y*corner)
	}
	edges = quadrature.Clip(edges, -reach, reach)

	var zeros []float64
	wasNegative := false
	for i, y := range edges {
		negative := l.signed(y) < 0
		if i > 0 && negative != wasNegative {
			zeros = append(zeros, solve.Root(l.signed, edges[i-1], y))
		}
		wasNegative = negative
	}
	return quadrature.Clip(append(edges, zeros...), -reach, reach)
}

// signed returns the signed density of y.
func (l *Law) signed(y float64) float64 {
	if math.Abs(y) > reach {
		return 0
	}
	return distuv.UnitNormal.Prob(y) * l.density.weight([]float64{l.density.level, y})
}

// clippedMass returns the clipped mass between two values of y that have no edge between them.
func (l *Law) clippedMass(low, high float64) float64 {
	width := high - low
	return width * l.gauss.Integrate(func(t float64) float64 { return max(0, l.signed(low+t*width)) })
}

// SignedProb returns the approximation's density at x (Equation 39). It integrates to 1 and may be negative.
// That of a constant is +Inf there and 0 elsewhere.
func (l *Law) SignedProb(x float64) float64 {
	switch {
	case l.scale > 0:
		return l.signed((x-l.shift)/l.scale) / l.scale
	case x == l.shift:
		return math.Inf(1)
	}
	return 0
}

// Prob returns the clipped density at x.
func (l *Law) Prob(x float64) float64 { return max(0, l.SignedProb(x)) / (1 + l.NegativeMass) }

// LogProb returns the logarithm of the clipped density at x, also where the density underflows.
func (l *Law) LogProb(x float64) float64 {
	if l.scale == 0 {
		return math.Log(l.Prob(x))
	}
	y := (x - l.shift) / l.scale
	return l.density.logProb([]float64{l.density.level, y}) - math.Log1p(l.NegativeMass)
}

// CDF returns the probability of a value of x or less.
func (l *Law) CDF(x float64) float64 {
	below, _ := l.split(x)
	return below
}

// Survival returns the probability of a value above x.
func (l *Law) Survival(x float64) float64 {
	_, above := l.split(x)
	return above
}

// split sums each side of x from its own end, so that both tails keep their relative accuracy.
func (l *Law) split(x float64) (below, above float64) {
	switch {
	case math.IsNaN(x):
		return x, x
	case x >= l.shift+reach*l.scale:
		return 1, 0
	case x <= l.shift-reach*l.scale:
		return 0, 1
	}

	y := (x - l.shift) / l.scale
	next := sort.SearchFloat64s(l.edges, y)
	next = min(max(next, 1), len(l.edges)-1)
	below = l.massBelow(y, next)
	above = l.massAbove(y, next)
	return below / (below + above), above / (below + above)
}

// massBelow returns the clipped mass below y, given the place of the next edge above it.
func (l *Law) massBelow(y float64, next int) float64 {
	return l.below[next-1] + l.clippedMass(l.edges[next-1], y)
}

// massAbove is massBelow for the mass above y.
func (l *Law) massAbove(y float64, next int) float64 {
	return l.above[next] + l.clippedMass(y, l.edges[next])
}

// Quantile returns the least value at which the CDF reaches p. Like math.Sqrt outside
// its domain, it returns NaN for a p outside [0, 1].
func (l *Law) Quantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case l.scale == 0:
		return l.shift
	case p > 0.5: // summed from below, the upper tail would be lost in rounding
		return l.shift + l.scale*l.upperQuantile(1-p)
	}
	return l.shift + l.scale*l.lowerQuantile(p)
}

// lowerQuantile returns the y that has the probability p below it.
func (l *Law) lowerQuantile(p float64) float64 {
	total := l.below[len(l.below)-1]
	mass := max(p*total, math.SmallestNonzeroFloat64)
	next := sort.SearchFloat64s(l.below, mass)

	excess := func(y float64) float64 { return l.massBelow(y, next) - mass }
	return solve.Root(excess, l.edges[next-1], l.edges[next])
}

// upperQuantile returns the y that has the probability p above it.
func (l *Law) upperQuantile(p float64) float64 {
	total := l.above[0]
	mass := max(p*total, math.SmallestNonzeroFloat64)
	next := sort.Search(len(l.above), func(i int) bool { return l.above[i] <= mass })

	excess := func(y float64) float64 { return l.massAbove(y, next) - mass }
	return solve.Root(excess, l.edges[next-1], l.edges[next])
}

// Mean returns the mean.
func (l *Law) Mean() float64 { return l.mean }

// Variance returns the variance.
func (l *Law) Variance() float64 { return l.variance }

// StdDev returns the standard deviation.
func (l *Law) StdDev() float64 { return math.Sqrt(l.variance) }

// Skewness returns the skewness, which is 0 for a constant.
func (l *Law) Skewness() float64 { return l.skewness }

// Rand returns one draw.
func (l *Law) Rand(rng *rand.Rand) float64 { return l.Quantile(rng.Float64()) }
