// Package quadratic discretises a second-order sea, for theory and simulation alike.
//
// Component j = q·N + n has direction q, frequency n and the amplitude σj zj, with zj = aj − i bj
// and a, b standard normal. A variable is
//
//	Re Σj f lj zj exp(iψj) + ½ Re Σj Σm f [ S⁺jm zj zm exp(i(ψj+ψm)) + S⁻jm zj conj(zm) exp(i(ψj−ψm)) ] − Σj S⁻jj
//
// where f is i for an [Odd] variable and 1 for an even one, and l, S⁺ and S⁻ are real and include the σ.
// S⁺ is symmetric. S⁻ is symmetric for an even variable and antisymmetric for an odd one.
package quadratic

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// MaxDirections is the most directions that a grid may have.
const MaxDirections = 360

// Validate checks a second-order problem and returns its variables as kinematic ones.
// Directions may be 0, for a number that is yet to be chosen.
func Validate(sea wave.Sea, point wave.Point, directions int, variables ...wave.Variable) ([]wave.Kinematic, error) {
	if point.Motion != nil {
		return nil, errors.New("RAOs are not supported at second order, which would need the ship's quadratic transfer functions: " +
			"leave out Point.Motion, or use the linear model")
	}
	err := check.First(wave.Validate(sea, point, variables...), check.Between("the number of directions", float64(directions), "", 0, MaxDirections))
	if err != nil {
		return nil, err
	}
	variance, _ := spectrum.Moment(sea.Spectrum, 0) // a calm sea needs no cut
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) && variance > 0 {
		return nil, check.Uncut("second-order theory diverges for a spectrum with no upper cut")
	}
	kinematics := make([]wave.Kinematic, len(variables))
	for i, v := range variables {
		k, ok := v.(wave.Kinematic)
		if !ok {
			return nil, fmt.Errorf("%s has no second-order transfer function: use a kinematic variable such as wave.W, or the linear model", v.Name())
		}
		kinematics[i] = k
	}
	return kinematics, nil
}

// Odd tells whether the variable's transfer functions are imaginary, so that it changes sign when time and space are reversed.
func Odd(k wave.Kinematic) bool {
	return k != wave.Eta && k != wave.U && k != wave.V && k != wave.WT
}

// Grid is a sea as N frequencies in each of Q directions. Its methods are safe to call concurrently.
type Grid struct {
	Sea   wave.Sea
	Point wave.Point
	N, Q  int
	Waves []wave.Component // at index q·N + n
	Sigma []float64        // the standard deviation of each one's a and b, m

	sectors sectors.Sectors
}

// NewGrid discretises a valid problem on the given frequencies, all above 0, such as the bins of a record.
// The directions are those of [sectors.New].
func NewGrid(sea wave.Sea, point wave.Point, frequencies quadrature.Rule, directions int) (*Grid, error) {
	cells := make([]cell, len(frequencies.X))
	for n, omega := range frequencies.X {
		cells[n] = cell{omega, quadrature.Rule{X: []float64{omega}, W: []float64{frequencies.W[n] * sea.Spectrum.Density(omega)}}}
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

// Linear returns l, the variable's linear coefficient for each component.
func (g *Grid) Linear(k wave.Kinematic) []float64 {
	l := make([]float64, len(g.Waves))
	for j, c := range g.Waves {
		l[j] = g.Sigma[j] * withoutPhase(k.Transfer(c))
	}
	return l
}

// withoutPhase drops the factor f from a transfer function, which is either real or imaginary.
func withoutPhase(h complex128) float64 { return real(h) + imag(h) }
