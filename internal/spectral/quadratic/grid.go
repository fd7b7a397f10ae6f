// Package quadratic discretises a second-order sea, for theory and simulation alike.
//
// Component j = q·N + n has direction q, frequency n and the amplitude σj zj, with zj = aj − i bj
// and a, b standard normal. A variable is
//
//	Re Σj f lj zj exp(iψj) + ½ Re Σj Σm f [ S⁺jm zj zm exp(i(ψj+ψm)) + S⁻jm zj conj(zm) exp(i(ψj−ψm)) ] − Σj S⁻jj
//
// or the sum of two such [Part]s. Here f is 1 for the even part and i for the odd one, and l, S⁺ and S⁻ are real and
// include the σ. S⁺ is symmetric. S⁻ is symmetric for an even part and antisymmetric for an odd one.
//
// Start from [NewProblem]. It takes the variables apart (variable.go, surface.go) and resolves any RAOs (resolve.go).
// Its grids then give cumulants (cumulants.go), or forms in few dimensions (reduce.go) for line sampling (lines.go).
package quadratic

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/wave"
)

// Grid is a sea as N frequencies in each of Q directions. Its methods are safe to call concurrently.
type Grid struct {
	Sea   wave.Sea
	Point wave.Point
	N, Q  int
	Waves []wave.Component // at index q·N + n
	Sigma []float64        // the standard deviation of each one's a and b, m

	sectors sectors.Sectors

	// Fine is nil unless each component stands for a cell of a finer grid, on which the linear parts are taken.
	fine   *Grid
	cellOf []int // the component of each of the fine grid's waves
}

// NewGrid discretises a valid problem on the given frequencies, all above 0, such as the bins of a record.
// The directions are those of [sectors.New].
func NewGrid(sea wave.Sea, point wave.Point, frequencies quadrature.Rule, directions int) (*Grid, error) {
	cells := make([]cell, len(frequencies.X))
	for n, omega := range frequencies.X {
		cells[n] = cell{omega: omega, parts: quadrature.Single(omega, frequencies.W[n]*sea.Spectrum.Density(omega))}
	}
	return newGrid(sea, point, cells, directions)
}

// cell is a frequency, and the parts of the spectrum that it stands for, weighted by their variances.
type cell struct {
	omega float64
	parts quadrature.Rule
}

func newGrid(sea wave.Sea, point wave.Point, cells []cell, directions int) (*Grid, error) {
	fan := sectors.New(sea, directions)
	g := &Grid{Sea: sea, Point: point, N: len(cells), Q: len(fan.Directions), sectors: fan}
	g.Waves = make([]wave.Component, g.N*g.Q)
	g.Sigma = make([]float64, g.N*g.Q)

	for n, c := range cells {
		variances, err := fan.Share(c.parts)
		if err != nil {
			return nil, err
		}
		component := sea.Component(point, c.omega, 0)
		for q, direction := range fan.Directions {
			g.Waves[q*g.N+n] = component.Turned(direction)
			g.Sigma[q*g.N+n] = math.Sqrt(variances[q])
		}
	}
	return g, nil
}
