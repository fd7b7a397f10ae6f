package simulate

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// secondOrderSea is a checked question about a second-order sea.
type secondOrderSea struct {
	*quadratic.Problem
	directions int // that were chosen
	doubts     warning.List
}

// newSecondOrderSea checks the question. It takes the directions that were asked for, which may be 0,
// and leaves it to each simulator to choose those that it uses.
func newSecondOrderSea(
	ctx context.Context, sea wave.Sea, point wave.Point, directions int, variables []wave.Variable,
) (*secondOrderSea, error) {
	problem, err := quadratic.NewProblem(ctx, sea, point, directions, variables...)
	if err != nil {
		return nil, err
	}
	doubts, err := problem.Doubts(ctx)
	if err != nil {
		return nil, err
	}
	return &secondOrderSea{Problem: problem, doubts: doubts}, nil
}

// doubtSurface adds any doubt about the variables at the surface, at the crossings of the levels.
func (s *secondOrderSea) doubtSurface(levels ...float64) error {
	doubts, err := s.SurfaceDoubts(levels...)
	s.doubts.Add(doubts...)
	return err
}

// gridVariances names the setting that identifies a second-order sea, and the process whose crossings are counted.
const gridVariances = "variances of elevation, its rate and its slope"

// note records what tells one discretised question from another.
func (s *secondOrderSea) note(layout *montecarlo.Layout, grid *quadratic.Grid) {
	variances := grid.Variances(s.Signals[quadratic.Process], s.Signals[quadratic.Rate])
	slopeVariance := 0.0
	for j, c := range grid.Waves {
		slopeVariance += grid.Sigma[j] * grid.Sigma[j] * c.K * c.K
	}
	layout.NoteIntegrals(gridVariances, variances[quadratic.Process], variances[quadratic.Rate], slopeVariance)
	layout.Note("directions", float64(grid.Q))

	products := 0
	for _, recipe := range s.Recipes {
		products += len(recipe.Products)
	}
	layout.Note("terms at the surface", float64(products))
	noteCourse(layout, grid.Sea, grid.Point)
}

// describer returns what adds a discretised question to a cache key. It is nil, so that nothing is cached,
// if the user wrote a kernel: only its value at every pair of waves would describe it.
func (s *secondOrderSea) describer(grid *quadratic.Grid) func(*montecarlo.Key) {
	if s.HasUserKernel() {
		return nil
	}
	return func(key *montecarlo.Key) {
		key.Text(fmt.Sprint(s.Recipes))
		key.Floats(grid.Sea.Depth, grid.Point.Speed, grid.Point.Heading)
		key.Floats(grid.Sigma...)
		for _, c := range grid.Waves {
			key.Floats(c.Omega, c.Direction)
		}

		for _, signal := range s.Signals {
			key.Text(signal.Kernel())
		}
		for _, coefficients := range grid.Coefficients(s.Signals...) {
			for _, h := range coefficients {
				key.Floats(real(h), imag(h))
			}
		}
	}
}
