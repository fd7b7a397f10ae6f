package lowrank

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// nodesPerKnot is how much finer than the knots the kernels are sampled, so that what the basis misses is measured too.
const nodesPerKnot = 3

// basis is the piecewise linear functions of frequency: one hat function at each knot, in each direction, made
// orthonormal under the waves' variances. Kernels vary slowly from bin to bin, so their eigenvectors are found on this
// basis, at a cost that a longer record does not raise.
type basis struct {
	fine, coarse     *quadratic.Grid // the record's bins, and groups of them
	knots            []float64       // rad/s
	onFine, onCoarse []place         // of each grid's frequencies
	factors          []bidiagonal    // by direction
}

// place is a frequency between a knot and the next.
type place struct {
	knot     int
	fraction float64 // of the way to the next
}

// bidiagonal is the Cholesky factor of the hats' Gram matrix.
type bidiagonal struct {
	below   []float64 // the entry left of the diagonal
	inverse []float64 // of the diagonal; 0 for a hat that covers no energy of its own
}

// newBasis puts the knots about spacing apart on the scale of stretch. It puts at most one on each bin.
func newBasis(fine *quadratic.Grid, spacing float64) (*basis, error) {
	coarse, positions, err := coarsen(fine, stretch(fine), spacing/nodesPerKnot)
	if err != nil {
		return nil, err
	}
	b := &basis{fine: fine, coarse: coarse, knots: chooseKnots(coarse, positions, spacing)}
	b.onFine = b.places(fine)
	b.onCoarse = b.places(coarse)
	for q := range fine.Q {
		b.factors = append(b.factors, b.cholesky(q))
	}
	return b, nil
}

func (b *basis) size() int { return len(b.knots) * b.fine.Q }

// stretch returns a position for each frequency. It grows as the frequency's logarithm where the waves count most,
// and more slowly elsewhere.
func stretch(g *quadratic.Grid) []float64 {
	const leastPace = 0.15
	paces := make([]float64, g.N)
	weights := make([]float64, g.N)

	// Long waves count in shallow water. Short ones count by ω² for elevations, and by ω⁴ for slopes.
	for _, power := range []float64{0, 2, 4} {
		clear(weights)
		for j, sigma := range g.Sigma {
			// One more power of ω makes it a weight per unit of log ω.
			weights[j%g.N] += sigma * sigma * math.Pow(g.Waves[j].Omega, power+1)
		}
		most := floats.Max(weights)
		for n, weight := range weights {
			paces[n] = max(paces[n], math.Sqrt(weight/most), leastPace)
		}
	}

	positions := make([]float64, g.N)
	for n := 1; n < g.N; n++ {
		pace := max(paces[n-1], paces[n])
		positions[n] = positions[n-1] + pace*math.Log(g.Waves[n].Omega/g.Waves[n-1].Omega)
	}
	return positions
}

// coarsen merges runs of bins whose positions span less than spacing. Each run becomes one frequency that has all its
// variance. It also returns the position of each run's middle.
func coarsen(fine *quadratic.Grid, positions []float64, spacing float64) (*quadratic.Grid, []float64, error) {
	var frequencies, middles []float64
	sigmas := make([][]float64, fine.Q)
	for lo := 0; lo < fine.N; {
		hi := lo + 1
		for hi+1 < fine.N && positions[hi+1]-positions[lo] < spacing {
			hi++
		}

		frequencies = append(frequencies, meanFrequency(fine, lo, hi))
		middles = append(middles, (positions[lo]+positions[hi-1])/2)
		for q := range fine.Q {
			sigmas[q] = append(sigmas[q], floats.Norm(fine.Sigma[q*fine.N:][lo:hi], 2))
		}
		lo = hi
	}

	// The rule's weights play no part, since the standard deviations are then replaced.
	rule := quadrature.Rule{X: frequencies, W: make([]float64, len(frequencies))}
	coarse, err := quadratic.NewGrid(fine.Sea, fine.Point, rule, fine.Q)
	if err != nil {
		return nil, nil, err
	}
	for q, sigma := range sigmas {
		copy(coarse.Sigma[q*coarse.N:], sigma)
	}
	return coarse, middles, nil
}

// meanFrequency returns that of the bins from lo up to hi, weighted by variance. With no variance it is the first's.
func meanFrequency(g *quadratic.Grid, lo, hi int) float64 {
	first := g.Waves[lo].Omega
	var variance, moment float64
	for q := range g.Q {
		for n := lo; n < hi; n++ {
			sigma := g.Sigma[q*g.N+n]
			variance += sigma * sigma
			moment += sigma * sigma * (g.Waves[n].Omega - first)
		}
	}
	if variance == 0 {
		return first
	}
	return first + moment/variance
}

// chooseKnots returns the first and last of the coarse frequencies, and enough between them to keep the spacing.
func chooseKnots(coarse *quadratic.Grid, positions []float64, spacing float64) []float64 {
	widest := spacing * (1 + 0.5/nodesPerKnot)
	knots := []float64{coarse.Waves[0].Omega}
	last := 0
	for n := 1; n < coarse.N; n++ {
		if n == coarse.N-1 || positions[n+1]-positions[last] > widest {
			knots = append(knots, coarse.Waves[n].Omega)
			last = n
		}
	}

	// A single frequency still needs an interval to lie in.
	if len(knots) == 1 {
		knots = append(knots, 2*knots[0])
	}
	return knots
}

// places locates each of a grid's frequencies among the knots.
func (b *basis) places(g *quadratic.Grid) []place {
	places := make([]place, g.N)
	knot := 0
	for n := range places {
		omega := g.Waves[n].Omega
		for knot+2 < len(b.knots) && omega >= b.knots[knot+1] {
			knot++
		}
		places[n] = place{knot: knot, fraction: (omega - b.knots[knot]) / (b.knots[knot+1] - b.knots[knot])}
	}
	return places
}

// cholesky factors the hats' Gram matrix in direction q. Only neighbours overlap, so the matrix is tridiagonal.
func (b *basis) cholesky(q int) bidiagonal {
	diagonal := make([]float64, len(b.knots))
	below := make([]float64, len(b.knots))
	for n, at := range b.onCoarse {
		sigma := b.coarse.Sigma[q*b.coarse.N+n]
		left := sigma * (1 - at.fraction)
		right := sigma * at.fraction
		diagonal[at.knot] += left * left
		diagonal[at.knot+1] += right * right
		below[at.knot+1] += left * right
	}

	const leastUnexplained = 1e-6 // a hat with less of its own is dropped
	inverse := make([]float64, len(b.knots))
	for k, whole := range diagonal {
		if k > 0 {
			below[k] *= inverse[k-1]
		}
		unexplained := whole - below[k]*below[k]
		if unexplained > leastUnexplained*whole {
			inverse[k] = 1 / math.Sqrt(unexplained)
		}
	}
	return bidiagonal{below: below, inverse: inverse}
}

// reduceRows projects src, which has a row for each coarse frequency, on to the basis of direction q.
// Dst gets a row for each knot.
func (b *basis) reduceRows(dst, src *mat.Dense, q int) {
	dst.Zero()
	for n, at := range b.onCoarse {
		sigma := b.coarse.Sigma[q*b.coarse.N+n]
		floats.AddScaled(dst.RawRowView(at.knot), sigma*(1-at.fraction), src.RawRowView(n))
		floats.AddScaled(dst.RawRowView(at.knot+1), sigma*at.fraction, src.RawRowView(n))
	}

	// Forward substitution takes the rows from the hats to the orthonormal functions.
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
	weights := make([]float64, len(b.fine.Waves))
	heights := make([]float64, len(b.knots))
	for q, l := range b.factors {
		// Back substitution gives the height of each hat.
		fromNext := 0.0
		for k := len(heights) - 1; k >= 0; k-- {
			heights[k] = (vector[q*len(heights)+k] - fromNext) * l.inverse[k]
			fromNext = l.below[k] * heights[k]
		}

		for n, at := range b.onFine {
			j := q*b.fine.N + n
			weights[j] = b.fine.Sigma[j] * ((1-at.fraction)*heights[at.knot] + at.fraction*heights[at.knot+1])
		}
	}
	return weights
}
