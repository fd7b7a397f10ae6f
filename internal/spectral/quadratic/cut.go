package quadratic

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// largestSecondOrderRatio bounds the variance of a variable's second-order part over that of its linear part.
	// The ratio grows without limit as shorter waves are let in. In a long-crested JONSWAP sea of 6 m and 10 s,
	// trimmed by 1%, it is 3% for w and 10% for the slope. At 8 m and 12 s, cut at 6.28 rad/s, it is 81% and 680%.
	largestSecondOrderRatio = 0.25

	// The ratio is needed only roughly, so its grid is small. The grid is also the same for
	// every caller, so that theory and simulation give the same message.
	cutFrequencies = 16
	cutDirections  = 8
)

// CutDoubts warns if the second-order part of a variable is so large that the spectrum's upper cut rules the result.
// The problem must be valid. The elevation and its rate of change are always tested, as they set the crossings.
func CutDoubts(ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Kinematic) (warning.List, error) {
	variables = slices.Concat([]wave.Kinematic{wave.Eta, wave.EtaT}, variables)
	slices.Sort(variables)
	variables = slices.Compact(variables)

	ratios, err := secondOrderRatios(ctx, sea, point, variables)
	if err != nil {
		return nil, err
	}
	var large []string
	for i, ratio := range ratios {
		if ratio > largestSecondOrderRatio {
			large = append(large, fmt.Sprintf("%.0f%% for %s", 100*ratio, variables[i]))
		}
	}
	if len(large) == 0 {
		return nil, nil
	}

	_, high := spectrum.Limits(sea.Spectrum)
	var doubts warning.List
	doubts.Addf(warning.Cut, "the second-order results depend strongly on where the spectrum is cut, here at "+
		"%.3g rad/s: the variance of the second-order part over that of the linear part is %s, and the limit is "+
		"%.0f%%; cut nearer the peak with spectrum.Trim or spectrum.Band, and compare",
		high, strings.Join(large, ", "), 100*largestSecondOrderRatio)
	return doubts, nil
}

// secondOrderRatios returns the variance of each variable's second-order part over that of its linear part.
// The ratio is 0 for a variable that does not vary.
func secondOrderRatios(
	ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Kinematic,
) ([]float64, error) {
	ratios := make([]float64, len(variables))
	grid, err := cutGrid(sea, point)
	if errors.Is(err, ErrCalm) {
		return ratios, nil
	}
	if err != nil {
		return nil, err
	}

	secondOrder := make([]float64, len(variables))
	err = grid.EachBlock(ctx, variables, func(q1, q2 int, blocks []Kernel) {
		for i, block := range blocks {
			secondOrder[i] += blockCopies(q1, q2) * block.covariance(block)
		}
	})
	if err != nil {
		return nil, err
	}

	for i, variable := range variables {
		linear := grid.Linear(variable)
		variance := floats.Dot(linear, linear)
		if variance > 0 {
			ratios[i] = secondOrder[i] / variance
		}
	}
	return ratios, nil
}

// cutGrid returns the grid for the ratios. It takes more directions only if a narrow lobe falls between them.
func cutGrid(sea wave.Sea, point wave.Point) (*Grid, error) {
	for directions := cutDirections; ; directions = min(2*directions, MaxDirections) {
		grid, err := NewGaussGrid(sea, point, cutFrequencies, directions)
		if err == nil || errors.Is(err, ErrCalm) || directions == MaxDirections {
			return grid, err
		}
	}
}
