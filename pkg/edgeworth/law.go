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

	density      *conditional
	shift, scale float64 // the variable is shift + scale·y; with a scale of 0 it is constant
	unit         quadrature.Rule
	// The density keeps its sign between edges, in y. Below and above hold the clipped mass on each side of them.
	edges, below, above      []float64
	mean, variance, skewness float64
}

const edgesPerSide = 8 * reach

func newLaw(density *conditional) *Law {
	l := &Law{
		density: density,
		shift:   density.means[0] + density.lower[1][0]*density.first,
		scale:   density.lower[1][1],
		unit:    quadrature.Legendre(quadrature.Order),
	}
	l.mean = l.shift
	if l.scale == 0 {
		return l
	}

	// The rule's weights become the clipped masses of its nodes.
	l.edges = l.findEdges()
	rule := l.unit.On(l.edges...)
	masses := make([]float64, len(l.edges)-1)
	for i, y := range rule.X {
		mass := rule.W[i] * l.signed(y)
		rule.W[i] = max(mass, 0)
		masses[i/quadrature.Order] += rule.W[i]
		l.NegativeMass += rule.W[i] - mass
	}

	l.below = runningSums(masses)
	slices.Reverse(masses)
	l.above = runningSums(masses)
	slices.Reverse(l.above)

	variance := stat.Moment(2, rule.X, rule.W)
	l.mean = l.shift + l.scale*stat.Mean(rule.X, rule.W)
	l.variance = l.scale * l.scale * variance
	l.skewness = stat.Moment(3, rule.X, rule.W) / math.Pow(variance, 1.5)
	return l
}

// runningSums returns 0, and then the sum of the values up to each.
func runningSums(values []float64) []float64 {
	sums := make([]float64, len(values)+1)
	floats.CumSum(sums[1:], values)
	return sums
}

// findEdges resolves the density and cuts it at its zeros.
// A variable close to η̇, as w is, has a sharp corner at y = 0.
func (l *Law) findEdges() []float64 {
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

func (l *Law) signed(y float64) float64 {
	if math.Abs(y) > reach {
		return 0
	}
	return distuv.UnitNormal.Prob(y) * l.density.weight([]float64{l.density.first, y})
}

// clipped is the clipped mass between two values of y that no edge parts.
func (l *Law) clipped(low, high float64) float64 {
	return (high - low) * l.unit.Integrate(func(t float64) float64 { return max(0, l.signed(low+t*(high-low))) })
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
	return l.density.logProb([]float64{l.density.first, y}) - math.Log1p(l.NegativeMass)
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
	i := min(max(sort.SearchFloat64s(l.edges, y), 1), len(l.edges)-1)
	below = l.below[i-1] + l.clipped(l.edges[i-1], y)
	above = l.above[i] + l.clipped(y, l.edges[i])
	return below / (below + above), above / (below + above)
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
		mass := max((1-p)*l.above[0], math.SmallestNonzeroFloat64)
		i := sort.Search(len(l.above), func(i int) bool { return l.above[i] <= mass })
		excess := func(y float64) float64 { return l.above[i] + l.clipped(y, l.edges[i]) - mass }
		return l.shift + l.scale*solve.Root(excess, l.edges[i-1], l.edges[i])
	}

	mass := max(p*l.below[len(l.below)-1], math.SmallestNonzeroFloat64)
	i := sort.SearchFloat64s(l.below, mass)
	excess := func(y float64) float64 { return l.below[i-1] + l.clipped(l.edges[i-1], y) - mass }
	return l.shift + l.scale*solve.Root(excess, l.edges[i-1], l.edges[i])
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
