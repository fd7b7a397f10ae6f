package quadratic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	panelOrder = 4   // frequencies in each panel of a Gauss grid
	finePanels = 128 // across the band, in the rule that stands for the spectrum
)

// NewGaussGrid discretises a valid problem on at most the given number of frequencies,
// a multiple of 4. They are Gauss nodes with the spectrum itself as the weight, so its moments up to m7
// are exact however ragged it is. They suit statistics at one instant, and not records.
// A sea with no energy gives [ErrCalm].
func NewGaussGrid(sea wave.Sea, point wave.Point, frequencies, directions int) (*Grid, error) {
	fine, err := spectrumRule(sea.Spectrum, nil, finePanels, quadrature.Order)
	if err != nil {
		return nil, err
	}
	var cells []cell
	for _, panel := range divide(fine, sea.Spectrum, frequencies/panelOrder, 2*panelOrder) {
		cells = append(cells, gaussCells(panel)...)
	}
	return newGrid(sea, point, cells, directions)
}

// divide cuts a rule for the spectrum into at most so many runs, each of at least least nodes.
// Errors come from the kernels' kink at equal frequencies, and are least with runs about as dense as √(ωS).
func divide(fine quadrature.Rule, s spectrum.Spectrum, count, least int) []quadrature.Rule {
	crowding := make([]float64, len(fine.X))
	for i, omega := range fine.X {
		crowding[i] = fine.W[i] * math.Sqrt(omega/s.Density(omega))
	}
	floats.CumSum(crowding, crowding)
	total := crowding[len(crowding)-1]

	var runs []quadrature.Rule
	for start := 0; start < len(fine.X); {
		number := len(runs) + 1
		end, _ := slices.BinarySearch(crowding, total*float64(number)/float64(count))
		end = max(end, start+least)
		if number >= count || end > len(fine.X)-least {
			end = len(fine.X)
		}
		runs = append(runs, quadrature.Rule{X: fine.X[start:end], W: fine.W[start:end]})
		start = end
	}
	return runs
}

// spectrumRule resolves the spectrum with at least so many panels of the given order, which also end at the breaks.
// Its weights are variances, all above 0.
func spectrumRule(s spectrum.Spectrum, breaks []float64, panels, order int) (quadrature.Rule, error) {
	variance, edges, err := quadrature.Scalar(s.Density, s.Breaks())
	if err != nil {
		return quadrature.Rule{}, err
	}
	if variance == 0 {
		return quadrature.Rule{}, ErrCalm
	}
	low, high := spectrum.Limits(s)
	if len(breaks) > 0 {
		edges = quadrature.Clip(slices.Concat(edges, breaks), low, high)
	}
	all := quadrature.Legendre(order).On(quadrature.Subdivide(edges, (high-low)/float64(panels))...)

	var fine quadrature.Rule
	for i, omega := range all.X {
		weight := all.W[i] * s.Density(omega)
		if weight > 1e-18*variance {
			fine.X = append(fine.X, omega)
			fine.W = append(fine.W, weight)
		}
	}
	return fine, nil
}

// gaussCells gives each Gauss node of a panel the stretch of it that holds the node's share of the variance,
// so that a spreading that varies with frequency is averaged and not sampled.
func gaussCells(panel quadrature.Rule) []cell {
	nodes := quadrature.NewGauss(panel, panelOrder)
	cells := make([]cell, len(nodes.X))
	left := slices.Clone(panel.W)
	i := 0
	for n, owed := range nodes.W {
		c := &cells[n]
		c.omega = nodes.X[n]
		for owed > 0 && i < len(left) {
			taken := min(owed, left[i])
			c.parts.X = append(c.parts.X, panel.X[i])
			c.parts.W = append(c.parts.W, taken)

			owed -= taken
			left[i] -= taken
			if left[i] == 0 {
				i++
			}
		}
	}
	return cells
}
