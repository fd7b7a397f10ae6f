package lowrank

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// nodesPerKnot is how much finer than the hats the kernels are sampled, so that what the hats miss is measured too.
const nodesPerKnot = 3

// basis is hat functions of frequency, orthonormal in each direction under the waves' variances. Kernels vary
// slowly from bin to bin, so their eigenvectors are found on these, at a cost that a longer record does not raise.
type basis struct {
	fine, coarse *quadratic.Grid // the record's bins, and groups of them
	knots        []float64       // rad/s
	onCoarse     []place
	onFine       []place
	factors      []bidiagonal // by direction
}

// place is a frequency between a knot and the next.
type place struct {
	knot  int
	share float64 // of the next
}

// bidiagonal is the Cholesky factor of the hats' Gram matrix. A hat that covers no energy has an inverse of 0.
type bidiagonal struct{ below, inverse []float64 }

// newBasis puts the knots about spacing apart on the scale of stretch, or on every bin.
func newBasis(fine *quadratic.Grid, spacing float64) (*basis, error) {
	coarse, positions, err := coarsen(fine, stretch(fine), spacing/nodesPerKnot)
	if err != nil {
		return nil, err
	}
	b := &basis{fine: fine, coarse: coarse, knots: []float64{coarse.Waves[0].Omega}}
	for n, last := 1, 0; n < coarse.N; n++ {
		if n == coarse.N-1 || positions[n+1]-positions[last] > spacing*(1+0.5/nodesPerKnot) {
			b.knots, last = append(b.knots, coarse.Waves[n].Omega), n
		}
	}
	if len(b.knots) == 1 {
		b.knots = append(b.knots, 2*b.knots[0])
	}
	b.onCoarse, b.onFine = b.places(coarse), b.places(fine)
	for q := range fine.Q {
		b.factors = append(b.factors, b.cholesky(q))
	}
	return b, nil
}

// stretch returns a position for each frequency that grows as its logarithm where the waves count most, and more
// slowly elsewhere. Long waves count in shallow water, and short ones by ω² for elevations and ω⁴ for slopes.
func stretch(g *quadratic.Grid) []float64 {
	const leastPace = 0.15
	paces, weights := make([]float64, g.N), make([]float64, g.N)
	for _, power := range []float64{0, 2, 4} {
		clear(weights)
		for j, sigma := range g.Sigma {
			weights[j%g.N] += sigma * sigma * math.Pow(g.Waves[j].Omega, power+1)
		}
		most := floats.Max(weights)
		for n, weight := range weights {
			paces[n] = max(paces[n], math.Sqrt(weight/most), leastPace)
		}
	}
	positions := make([]float64, g.N)
	for n := 1; n < g.N; n++ {
		positions[n] = positions[n-1] + max(paces[n-1], paces[n])*math.Log(g.Waves[n].Omega/g.Waves[n-1].Omega)
	}
	return positions
}

// coarsen merges runs of bins, each into one frequency with their variance, and returns the runs' positions too.
func coarsen(fine *quadratic.Grid, positions []float64, spacing float64) (*quadratic.Grid, []float64, error) {
	var rule quadrature.Rule
	var middles []float64
	sigmas := make([][]float64, fine.Q)
	for lo, hi := 0, 1; lo < fine.N; lo, hi = hi, hi+1 {
		for hi+1 < fine.N && positions[hi+1]-positions[lo] < spacing {
			hi++
		}
		var variance, offset float64
		for q := range fine.Q {
			group := fine.Sigma[q*fine.N+lo : q*fine.N+hi]
			sigmas[q] = append(sigmas[q], floats.Norm(group, 2))
			for i, sigma := range group {
				variance, offset = variance+sigma*sigma, offset+sigma*sigma*(fine.Waves[lo+i].Omega-fine.Waves[lo].Omega)
			}
		}
		rule.X, rule.W = append(rule.X, fine.Waves[lo].Omega+offset/max(variance, math.SmallestNonzeroFloat64)), append(rule.W, 0)
		middles = append(middles, (positions[lo]+positions[hi-1])/2)
	}
	coarse, err := quadratic.NewGrid(fine.Sea, fine.Point, rule, fine.Q)
	if err != nil {
		return nil, nil, err
	}
	for q, sigma := range sigmas {
		copy(coarse.Sigma[q*coarse.N:], sigma)
	}
	return coarse, middles, nil
}

func (b *basis) places(g *quadratic.Grid) []place {
	places, knot := make([]place, g.N), 0
	for n := range places {
		omega := g.Waves[n].Omega
		for knot+2 < len(b.knots) && omega >= b.knots[knot+1] {
			knot++
		}
		places[n] = place{knot, (omega - b.knots[knot]) / (b.knots[knot+1] - b.knots[knot])}
	}
	return places
}

func (b *basis) cholesky(q int) bidiagonal {
	diagonal, below := make([]float64, len(b.knots)), make([]float64, len(b.knots))
	for n, at := range b.onCoarse {
		sigma := b.coarse.Sigma[q*b.coarse.N+n]
		left, right := sigma*(1-at.share), sigma*at.share
		diagonal[at.knot] += left * left
		diagonal[at.knot+1] += right * right
		below[at.knot+1] += left * right
	}
	const dependent = 1e-6
	inverse := make([]float64, len(b.knots))
	for k, whole := range diagonal {
		if k > 0 {
			below[k] *= inverse[k-1]
		}
		if left := whole - below[k]*below[k]; left > dependent*whole {
			inverse[k] = 1 / math.Sqrt(left)
		}
	}
	return bidiagonal{below, inverse}
}

func (b *basis) size() int { return len(b.knots) * b.fine.Q }

// reduceRows sets dst, with a row for each knot, to src on the basis of direction q. Src has a row for each coarse frequency.
func (b *basis) reduceRows(dst, src *mat.Dense, q int) {
	dst.Zero()
	for n, at := range b.onCoarse {
		sigma := b.coarse.Sigma[q*b.coarse.N+n]
		floats.AddScaled(dst.RawRowView(at.knot), sigma*(1-at.share), src.RawRowView(n))
		floats.AddScaled(dst.RawRowView(at.knot+1), sigma*at.share, src.RawRowView(n))
	}
	l := b.factors[q]
	for k := range b.knots {
		if k > 0 {
			floats.AddScaled(dst.RawRowView(k), -l.below[k], dst.RawRowView(k-1))
		}
		floats.Scale(l.inverse[k], dst.RawRowView(k))
	}
}

// expand returns the weight of each wave of the record, given a vector on the basis.
func (b *basis) expand(vector []float64) []float64 {
	weights, heights := make([]float64, len(b.fine.Waves)), make([]float64, len(b.knots))
	for q, l := range b.factors {
		owed := 0.0
		for k := len(heights) - 1; k >= 0; k-- {
			heights[k] = (vector[q*len(heights)+k] - owed) * l.inverse[k]
			owed = l.below[k] * heights[k]
		}
		for n, at := range b.onFine {
			j := q*b.fine.N + n
			weights[j] = b.fine.Sigma[j] * ((1-at.share)*heights[at.knot] + at.share*heights[at.knot+1])
		}
	}
	return weights
}
