package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/check"
	"github.com/upcross/upcross/internal/montecarlo"
	"github.com/upcross/upcross/internal/quadratic"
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
	Levels     []*LevelCrossings // in the order asked for
	Records    int
	Duration   float64  // of one record, s; 0 for line sampling
	Directions int      // that were used; 1 in a long-crested sea
	Warnings   []string // reasons to distrust the results, such as a sea too steep for the theory
}

// Rates returns each level's crossings per second and their standard errors, for plotting.
func (c *SecondOrderCrossings) Rates() (value, stdErr []float64) {
	for _, level := range c.Levels {
		value, stdErr = append(value, level.Rate.Value), append(stdErr, level.Rate.StdErr)
	}
	return value, stdErr
}

// LevelCrossings is the simulated crossings of one level.
type LevelCrossings struct {
	Level float64  // m
	Rate  Estimate // crossings per second
	Count int      // crossings in all the records; 0 for line sampling, which counts none

	samples map[string]*Sample
}

// Sample returns the law at the crossings of one of the variables that the simulator was given.
// It fails if there were no crossings.
func (c *LevelCrossings) Sample(v wave.Variable) (*Sample, error) {
	if v = observe(v).Variable; v == nil {
		return nil, errors.New("a variable is nil: give one such as wave.W")
	}
	sample, ok := c.samples[v.Name()]
	switch {
	case !ok:
		return nil, fmt.Errorf("%s was not simulated: give it to the simulator as a variable", v.Name())
	case c.Rate.Value == 0:
		return nil, fmt.Errorf("the level %g m was never crossed, so %s has no law there: give a nearer level or more records", c.Level, v.Name())
	}
	return sample, nil
}

// levelPlan is what the simulators of a second-order sea share: the checked problem, and its place in a tally.
type levelPlan struct {
	levels     []float64
	down       bool // for down-crossings
	directions int
	warnings   []string
	// kinematics are those that a simulator must supply at a crossing: Eta, EtaT, and then any others, each once.
	kinematics []wave.Kinematic
	observed   []Observable

	layout   montecarlo.Layout
	weights  []montecarlo.Sums // for each level, the total weight of its crossings
	samplers [][]levelSampler  // for each level and observable
}

// levelSampler tallies one observable at one level. X and y index the kinematics.
type levelSampler struct {
	x, y   int
	single *sampler
	pair   *pairSampler // nil without a Paired variable
}

// levelBins is the size of a histogram that the caller does not set. It spans six standard deviations each way.
const levelBins = 96

func newLevelPlan(ctx context.Context, sea wave.Sea, point wave.Point, levels []float64, down bool, options SecondOrderOptions, variables []wave.Variable) (*levelPlan, error) {
	p := &levelPlan{levels: slices.Clone(levels), down: down}
	if len(p.levels) == 0 {
		p.levels = []float64{point.Level}
	}
	plain := []wave.Variable{wave.Eta, wave.EtaT}
	for _, v := range variables {
		o := observe(v)
		if p.observed, plain = append(p.observed, o), append(plain, o.Variable); o.Paired != nil {
			plain = append(plain, o.Paired.Variable)
		}
	}
	kinematics, err := quadratic.Validate(sea, point, options.Directions, plain...)
	for _, level := range p.levels {
		err = check.First(err, check.Finite("a level", level, "m"))
	}
	if err != nil {
		return nil, err
	}
	for _, k := range kinematics {
		if !slices.Contains(p.kinematics, k) {
			p.kinematics = append(p.kinematics, k)
		}
	}
	if p.directions, p.warnings, err = quadratic.ChooseDirections(ctx, sea, options.Directions); err != nil {
		return nil, err
	}
	// The covariances only place the bins, so a coarse grid will do.
	scales, _, _, err := quadratic.Leading(ctx, sea, point, p.kinematics, 8, p.directions)
	if errors.Is(err, quadratic.ErrCalm) {
		scales, err = quadratic.NewCumulants(len(p.kinematics)), nil
	}
	if err != nil {
		return nil, err
	}
	if err := p.layOut(scales); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *levelPlan) layOut(scales quadratic.Cumulants) error {
	if p.down {
		p.layout.Note(-1)
	}
	p.layout.Note(p.levels...)
	for _, level := range p.levels {
		p.weights = append(p.weights, p.layout.Sums(1))
		samplers := make([]levelSampler, len(p.observed))
		for i, o := range p.observed {
			s := &samplers[i]
			var centre float64
			var err error
			s.x, centre, o.Bins = p.place(o, scales, level)
			if s.single, err = newSampler(&p.layout, o.Name(), centre, o.Bins, o.Thresholds); err != nil {
				return err
			}
			if o.Paired != nil {
				var bins Bins
				s.y, _, bins = p.place(*o.Paired, scales, level)
				if s.pair, err = newPairSampler(&p.layout, o.Paired.Name(), o.Bins, bins); err != nil {
					return err
				}
			}
		}
		p.samplers = append(p.samplers, samplers)
	}
	return nil
}

// place returns an observable's index in the kinematics, its regression on the level, and its bins.
func (p *levelPlan) place(o Observable, scales quadratic.Cumulants, level float64) (index int, centre float64, bins Bins) {
	index = slices.IndexFunc(p.kinematics, func(k wave.Kinematic) bool { return k.Name() == o.Name() })
	slope := 0.0
	if variance := scales.Covariance(0, 0); variance > 0 {
		slope = scales.Covariance(0, index) / variance
		level = min(max(level, -40*scales.StdDev(0)), 40*scales.StdDev(0)) // none further is crossed
	}
	// Single precision hides the last bits, in which the processors of two shards may differ.
	centre = float64(float32(slope * level))
	if o.Bins != (Bins{}) {
		return index, centre, o.Bins
	}
	reach := float64(float32(6 * math.Sqrt(max(0, scales.Covariance(index, index)-slope*scales.Covariance(0, index)))))
	if reach <= 1e-6*scales.StdDev(index) { // a constant
		reach = max(1, math.Abs(centre))
	}
	return index, centre, Bins{centre - reach, centre + reach, levelBins}
}

// add tallies one crossing of the level with the given index. Values follow the kinematics.
func (p *levelPlan) add(tally []float64, level int, values []float64, weight float64) {
	p.weights[level].In(tally)[0] += weight
	for _, s := range p.samplers[level] {
		s.single.add(tally, values[s.x], weight)
		if s.pair != nil {
			s.pair.add(tally, values[s.x], values[s.y], weight)
		}
	}
}

// describe adds to a cache key what the layout leaves out.
func (p *levelPlan) describe(key *montecarlo.Key, simulator string, grid *quadratic.Grid) {
	key.Text(fmt.Sprint(simulator, p.kinematics))
	for _, s := range p.samplers[0] {
		key.Floats(float64(s.x), float64(s.y))
	}
	key.Floats(grid.Sea.Depth, grid.Point.Speed, grid.Point.Heading)
	key.Floats(grid.Sigma...)
	for _, c := range grid.Waves {
		key.Floats(c.Omega, c.Direction)
	}
}

// result turns the total into estimates. A rate is a record's weight over its exposure: its duration, or its lines.
func (p *levelPlan) result(t montecarlo.Tally, exposure float64) *SecondOrderCrossings {
	out := &SecondOrderCrossings{Records: t.Records, Directions: p.directions, Warnings: p.warnings}
	for i, level := range p.levels {
		crossings := &LevelCrossings{Level: level, Rate: estimate(p.weights[i].Mean(t, 0)).Scaled(1 / exposure), samples: map[string]*Sample{}}
		for j, s := range p.samplers[i] {
			sample := s.single.sample(t)
			if s.pair != nil {
				sample.Joint = s.pair.histogram(t)
			}
			crossings.samples[p.observed[j].Name()] = sample
		}
		out.Levels = append(out.Levels, crossings)
	}
	return out
}
