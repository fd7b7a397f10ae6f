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
	fine, err := fineRule(sea.Spectrum)
	if err != nil {
		return nil, err
	}
	// Errors come from the kernels' kink at equal frequencies, and are least with nodes about as dense as √(ωS).
	crowding := make([]float64, len(fine.X))
	for i, omega := range fine.X {
		crowding[i] = fine.W[i] * math.Sqrt(omega/sea.Spectrum.Density(omega))
	}
	floats.CumSum(crowding, crowding)
	var cells []cell
	panels := frequencies / panelOrder
	for p, start := 1, 0; start < len(fine.X); p++ {
		end, _ := slices.BinarySearch(crowding, crowding[len(crowding)-1]*float64(p)/float64(panels))
		if end = max(end, start+2*panelOrder); p >= panels || end > len(fine.X)-2*panelOrder {
			end = len(fine.X)
		}
		cells = append(cells, gaussCells(quadrature.Rule{X: fine.X[start:end], W: fine.W[start:end]})...)
		start = end
	}
	return newGrid(sea, point, cells, directions)
}

// fineRule resolves the spectrum. Its weights are variances, all above 0.
func fineRule(s spectrum.Spectrum) (quadrature.Rule, error) {
	variance, edges, err := quadrature.Scalar(s.Density, s.Breaks())
	if err != nil {
		return quadrature.Rule{}, err
	}
	if variance == 0 {
		return quadrature.Rule{}, ErrCalm
	}
	low, high := spectrum.Limits(s)
	all := quadrature.Legendre(quadrature.Order).On(quadrature.Subdivide(edges, (high-low)/finePanels)...)
	var fine quadrature.Rule
	for i, omega := range all.X {
		if w := all.W[i] * s.Density(omega); w > 1e-18*variance {
			fine.X, fine.W = append(fine.X, omega), append(fine.W, w)
		}
	}
	return fine, nil
}

// gaussCells gives each Gauss node of a panel the stretch of it that holds the node's share of the variance,
// so that a spreading that varies with frequency is averaged and not sampled.
func gaussCells(panel quadrature.Rule) []cell {
	nodes := quadrature.NewGauss(panel, panelOrder)
	cells := make([]cell, len(nodes.X))
	left, i := slices.Clone(panel.W), 0
	for n, owed := range nodes.W {
		c := &cells[n]
		c.omega = nodes.X[n]
		for owed > 0 && i < len(left) {
			taken := min(owed, left[i])
			c.parts.X, c.parts.W = append(c.parts.X, panel.X[i]), append(c.parts.W, taken)
			if owed, left[i] = owed-taken, left[i]-taken; left[i] == 0 {
				i++
			}
		}
	}
	return cells
}
