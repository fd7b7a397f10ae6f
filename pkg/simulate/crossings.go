package simulate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Crossings is what a simulation saw at one level.
type Crossings struct {
	Level    float64 // m
	Records  int
	Duration float64      // of one record, s
	Count    int          // crossings in all the records
	Rate     Estimate     // crossings per second
	Doubts   warning.List // reasons to distrust the results, such as records too short for the spectrum
	Warnings []string     // the messages of Doubts

	names   []string
	samples []*Sample
}

// Sample returns the law at the crossings of one of the simulation's variables, which it finds by name.
// It fails if there was no crossing.
func (c *Crossings) Sample(v wave.Variable) (*Sample, error) {
	i, err := findVariable(c.names, v)
	if err != nil {
		return nil, err
	}
	if c.Count == 0 {
		return nil, fmt.Errorf("%s has no sample, as %d records held no crossing of the level %g m: simulate more records, or a level that the sea reaches",
			c.names[i], c.Records, c.Level)
	}
	return c.samples[i], nil
}

func findVariable(names []string, v wave.Variable) (int, error) {
	if observe(v).Variable == nil {
		return 0, fmt.Errorf("the variable is nil: give one of those simulated (%s)", strings.Join(names, ", "))
	}
	if i := slices.Index(names, v.Name()); i >= 0 {
		return i, nil
	}
	return 0, fmt.Errorf("%s was not simulated: add it to the simulation's variables (%s)", v.Name(), strings.Join(names, ", "))
}

// distinctNames returns the names of valid variables, by which results are looked up.
func distinctNames(variables []wave.Variable) ([]string, error) {
	var names []string
	for _, v := range variables {
		if slices.Contains(names, v.Name()) {
			return nil, fmt.Errorf("two variables are named %q: give it once, or give one another name with wave.Combine", v.Name())
		}
		names = append(names, v.Name())
	}
	return names, nil
}

// crossingTally places the sums of one level's crossings in a tally.
type crossingTally struct {
	level    float64
	count    montecarlo.Sums
	watched  watchList
	samplers []*sampler
	pairs    []*pairSampler // nil for a variable with no partner
}

func newCrossingTally(layout *montecarlo.Layout, level float64, watched watchList, scales []variableScale) (*crossingTally, error) {
	layout.Note(level)
	c := &crossingTally{level: level, count: layout.Sums(1), watched: watched}
	for i, o := range watched.observables {
		s, err := newSampler(layout, o.Name(), scales[i].centre(level), scales[i].bins(o.Bins, level, defaultBins), o.Thresholds)
		if err != nil {
			return nil, err
		}
		s.size = scales[i].deviation()
		var pair *pairSampler
		if o.Paired != nil {
			x, y := scales[i].bins(o.Bins, level, defaultJointBins), scales[watched.partners[i]].bins(o.Paired.Bins, level, defaultJointBins)
			if pair, err = newPairSampler(layout, o.Name()+" and "+o.Paired.Name(), x, y); err != nil {
				return nil, err
			}
		}
		c.samplers, c.pairs = append(c.samplers, s), append(c.pairs, pair)
	}
	return c, nil
}

// add finds and tallies the crossings of one record.
func (c *crossingTally) add(tally []float64, record *spline.Record, sense crossingSense, work *batch) {
	c.count.In(tally)[0] = float64(sense.find(record, c.level))
	for i, s := range c.samplers {
		work.add(s, tally, record.Values(i))
		if c.pairs[i] != nil {
			work.addPairs(c.pairs[i], tally, record.Values(i), record.Values(c.watched.partners[i]))
		}
	}
}

func (c *crossingTally) result(t montecarlo.Tally, duration float64, names []string) *Crossings {
	out := &Crossings{
		Level: c.level, Records: t.Records, Duration: duration, names: names,
		Count: int(c.count.In(t.Sums)[0]), Rate: estimate(c.count.Mean(t, 0)).Scaled(1 / duration),
	}
	for i, s := range c.samplers {
		sample := s.sample(t)
		if c.pairs[i] != nil {
			sample.Joint = c.pairs[i].histogram(t)
		}
		out.samples = append(out.samples, sample)
	}
	return out
}

type crossingSense string

const (
	upwards   crossingSense = "up-crossings"
	downwards crossingSense = "down-crossings"
)

func (s crossingSense) find(record *spline.Record, level float64) int {
	if s == downwards {
		return record.Downcrossings(level)
	}
	return record.Upcrossings(level)
}
