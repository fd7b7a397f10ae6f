package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SecondOrderOptions set a simulation of a second-order sea, which serves many levels in one pass.
type SecondOrderOptions struct {
	Options
	// Directions places this many at the midpoints of equal sectors of the spreading. With 0 the simulator takes the
	// fewest, up to 32, that give the skewness of continuous spreading to 1%, and warns if none do.
	Directions int
	// RankTolerance is the rms error allowed in the second-order part of a record, as a share of that part; 0 for 1%.
	RankTolerance float64
	// DoubleSum adds up every pair of waves in place of the low-rank synthesis.
	// It is exact, and slow unless records are short.
	DoubleSum bool
}

// SecondOrderCrossings is the result of simulating a second-order sea.
type SecondOrderCrossings struct {
	Levels     []*Crossings // in the order asked for
	Directions int          // that were used; 1 in a long-crested sea

	Doubts   warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings []string     // the messages of Doubts
}

// Rates returns each level's crossings per second and their standard errors, for plotting.
func (c *SecondOrderCrossings) Rates() (value, stdErr []float64) {
	for _, level := range c.Levels {
		value = append(value, level.Rate.Value)
		stdErr = append(stdErr, level.Rate.StdErr)
	}
	return value, stdErr
}

// secondOrderSea is a checked question about a second-order sea, with its directions chosen.
type secondOrderSea struct {
	sea        wave.Sea
	point      wave.Point
	kinematics []wave.Kinematic // the variables asked for
	directions int
	doubts     warning.List
}

// newSecondOrderSea checks the question. Directions is SecondOrderOptions.Directions.
func newSecondOrderSea(
	ctx context.Context, sea wave.Sea, point wave.Point, directions int, variables []wave.Variable,
) (*secondOrderSea, error) {
	kinematics, err := quadratic.Validate(sea, point, directions, variables...)
	if err != nil {
		return nil, err
	}
	directions, doubts, err := quadratic.ChooseDirections(ctx, sea, directions)
	if err != nil {
		return nil, err
	}
	cutDoubts, err := quadratic.CutDoubts(ctx, sea, point, kinematics)
	if err != nil {
		return nil, err
	}
	doubts.Add(cutDoubts...)
	return &secondOrderSea{sea: sea, point: point, kinematics: kinematics, directions: directions, doubts: doubts}, nil
}

// gridVariances names the setting that identifies a second-order sea.
const gridVariances = "variances of elevation, its rate and its slope"

// noteGrid records what tells one discretised sea from another.
func noteGrid(layout *montecarlo.Layout, grid *quadratic.Grid) {
	var elevation, rise, slope float64 // variances at first order
	for j, c := range grid.Waves {
		variance := grid.Sigma[j] * grid.Sigma[j]
		elevation += variance
		rise += variance * c.Encounter * c.Encounter
		slope += variance * c.K * c.K
	}
	layout.NoteIntegrals(gridVariances, elevation, rise, slope)
	layout.Note("directions", float64(grid.Q))
	noteCourse(layout, grid.Sea, grid.Point)
}

// describeGrid adds a discretised sea to a cache key.
func describeGrid(key *montecarlo.Key, grid *quadratic.Grid) {
	key.Floats(grid.Sea.Depth, grid.Point.Speed, grid.Point.Heading)
	key.Floats(grid.Sigma...)
	for _, c := range grid.Waves {
		key.Floats(c.Omega, c.Direction)
	}
}

// levelTallies places the crossings of several levels of a second-order sea in a tally.
type levelTallies struct {
	levels []*crossingTally
	names  []string // of the observables

	// kinematics are Eta, EtaT, and then any other watched variables, each once.
	kinematics []wave.Kinematic
	// places says where each watched variable is among the kinematics.
	places []int
}

// newLevelTallies declares the sums of the levels, in m. No level stands for the point's own.
func newLevelTallies(
	ctx context.Context, layout *montecarlo.Layout, s *secondOrderSea, levels []float64, watched watchList,
) (*levelTallies, error) {
	if len(levels) == 0 {
		levels = []float64{s.point.Level}
	}
	for _, level := range levels {
		if err := check.AboveSeabed(level, s.sea.Depth); err != nil {
			return nil, err
		}
	}
	names, err := distinctNames(watched.named())
	if err != nil {
		return nil, err
	}

	l := &levelTallies{names: names, kinematics: []wave.Kinematic{wave.Eta, wave.EtaT}}
	for _, k := range s.kinematics {
		if !slices.Contains(l.kinematics, k) {
			l.kinematics = append(l.kinematics, k)
		}
		l.places = append(l.places, slices.Index(l.kinematics, k))
	}
	scales, err := l.scales(ctx, s)
	if err != nil {
		return nil, err
	}

	layout.Note("levels", levels...)
	for i, level := range levels {
		tally, err := newCrossingTally(layout, levelPrefix(i), level, watched, scales)
		if err != nil {
			return nil, err
		}
		l.levels = append(l.levels, tally)
	}
	return l, nil
}

// levelPrefix starts the names of the sums at level i. The first level has none, as in a linear simulation.
func levelPrefix(i int) string {
	if i == 0 {
		return ""
	}
	return fmt.Sprintf("level %d/", i+1)
}

// scales returns those of the watched variables. They only place the bins, so a coarse grid will do.
func (l *levelTallies) scales(ctx context.Context, s *secondOrderSea) ([]variableScale, error) {
	const frequencies = 8
	cumulants, _, _, err := quadratic.Leading(ctx, s.sea, s.point, l.kinematics, frequencies, s.directions)
	if errors.Is(err, quadratic.ErrCalm) {
		cumulants = quadratic.NewCumulants(len(l.kinematics))
	} else if err != nil {
		return nil, err
	}

	// Single precision hides the last bits, in which the processors of two shards may differ.
	covariance := func(x, y int) float64 { return float64(float32(cumulants.Covariance(x, y))) }

	const eta = 0
	return scalesOf(len(l.places), math.Sqrt(covariance(eta, eta)), func(i int) (variance, withProcess float64) {
		place := l.places[i]
		return covariance(place, place), covariance(eta, place)
	}), nil
}

// result turns the total into estimates, given the duration of a record in s.
func (l *levelTallies) result(t montecarlo.Tally, duration float64, s *secondOrderSea) *SecondOrderCrossings {
	out := &SecondOrderCrossings{Directions: s.directions, Doubts: s.doubts}
	for _, level := range l.levels {
		out.Levels = append(out.Levels, level.result(t, duration, l.names))
	}
	out.Doubts.Add(shardDoubts(t)...)
	out.Warnings = out.Doubts.Messages()
	return out
}
