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
	// DoubleSum adds up every pair of waves in place of the low-rank synthesis. It is exact, and slow unless records are short.
	DoubleSum bool
}

// SecondOrderCrossings is the result of simulating a second-order sea.
type SecondOrderCrossings struct {
	Levels     []*Crossings // in the order asked for
	Directions int          // that were used; 1 in a long-crested sea
	Doubts     warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings   []string     // the messages of Doubts
}

// Rates returns each level's crossings per second and their standard errors, for plotting.
func (c *SecondOrderCrossings) Rates() (value, stdErr []float64) {
	for _, level := range c.Levels {
		value, stdErr = append(value, level.Rate.Value), append(stdErr, level.Rate.StdErr)
	}
	return value, stdErr
}

// levelPlan is what the simulators of a second-order sea share: the checked problem, and its place in a tally.
type levelPlan struct {
	sense      crossingSense
	directions int
	doubts     warning.List
	names      []string
	// kinematics are Eta, EtaT, and then any other watched variables, each once. Places says where each watched variable is among them.
	kinematics []wave.Kinematic
	places     []int

	layout  montecarlo.Layout
	tallies []*crossingTally // one for each level
}

func newLevelPlan(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, sense crossingSense, options SecondOrderOptions, watched watchList) (*levelPlan, error) {
	if len(levels) == 0 {
		levels = []float64{point.Level}
	}
	asked, err := quadratic.Validate(sea, point, options.Directions, watched.variables...)
	for _, level := range levels {
		err = check.First(err, check.AboveSeabed(level, sea.Depth))
	}
	if err != nil {
		return nil, err
	}
	p := &levelPlan{sense: sense, kinematics: []wave.Kinematic{wave.Eta, wave.EtaT}}
	for _, k := range asked {
		if !slices.Contains(p.kinematics, k) {
			p.kinematics = append(p.kinematics, k)
		}
		p.places = append(p.places, slices.Index(p.kinematics, k))
	}
	if p.names, err = distinctNames(watched.named()); err != nil {
		return nil, err
	}
	if p.directions, p.doubts, err = quadratic.ChooseDirections(ctx, sea, options.Directions); err != nil {
		return nil, err
	}
	scales, err := p.scales(ctx, sea, point)
	if err != nil {
		return nil, err
	}
	for _, level := range levels {
		tally, err := newCrossingTally(&p.layout, level, watched, scales)
		if err != nil {
			return nil, err
		}
		p.tallies = append(p.tallies, tally)
	}
	return p, nil
}

// scales only place the bins, so a coarse grid will do. Single precision hides
// the last bits, in which the processors of two shards may differ.
func (p *levelPlan) scales(ctx context.Context, sea wave.Sea, point wave.Point) ([]variableScale, error) {
	c, _, _, err := quadratic.Leading(ctx, sea, point, p.kinematics, 8, p.directions)
	if errors.Is(err, quadratic.ErrCalm) {
		c, err = quadratic.NewCumulants(len(p.kinematics)), nil
	}
	if err != nil {
		return nil, err
	}
	covariance := func(x, y int) float64 { return float64(float32(c.Covariance(x, y))) }
	return scalesOf(len(p.places), math.Sqrt(covariance(0, 0)), func(i int) (own, shared float64) {
		return covariance(p.places[i], p.places[i]), covariance(0, p.places[i])
	}), nil
}

// describe adds to a cache key what the layout leaves out.
func (p *levelPlan) describe(key *montecarlo.Key, simulator string, grid *quadratic.Grid) {
	key.Text(fmt.Sprint(simulator, p.sense, p.kinematics, p.places, p.tallies[0].watched.partners))
	describeGrid(key, grid)
}

func describeGrid(key *montecarlo.Key, grid *quadratic.Grid) {
	key.Floats(grid.Sea.Depth, grid.Point.Speed, grid.Point.Heading)
	key.Floats(grid.Sigma...)
	for _, c := range grid.Waves {
		key.Floats(c.Omega, c.Direction)
	}
}

// result turns the total into estimates, given the duration of a record in s.
func (p *levelPlan) result(t montecarlo.Tally, duration float64) *SecondOrderCrossings {
	out := &SecondOrderCrossings{Directions: p.directions, Doubts: p.doubts, Warnings: p.doubts.Messages()}
	for _, tally := range p.tallies {
		out.Levels = append(out.Levels, tally.result(t, duration, p.names))
	}
	return out
}
