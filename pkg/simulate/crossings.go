package simulate

import (
	"fmt"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Crossings is what a simulation saw at one level.
type Crossings struct {
	Level    float64 // m
	Records  int
	Duration float64  // of one record, s
	Count    int      // crossings in all the records
	Rate     Estimate // crossings per second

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
		return nil, fmt.Errorf("%s has no sample, as %d records held no crossing of the level %g m: "+
			"simulate more records, or a level that the sea reaches", c.names[i], c.Records, c.Level)
	}
	return c.samples[i], nil
}

// crossingSense is the direction in which the surface passes the point. Its text is part of a simulation's name.
type crossingSense string

const (
	upwards   crossingSense = "up-crossings"
	downwards crossingSense = "down-crossings"
)

// find makes the crossings of a level the record's chosen points, and returns their number.
func (s crossingSense) find(record *spline.Record, level float64) int {
	if s == downwards {
		return record.Downcrossings(level)
	}
	return record.Upcrossings(level)
}

// crossingTally places the sums of one level's crossings in a tally.
type crossingTally struct {
	level    float64
	count    montecarlo.Sums
	partners []int          // see watchList
	samplers []*sampler     // one for each observable
	pairs    []*pairSampler // nil for an observable with no partner
}

// newCrossingTally declares the sums of one level. The prefix keeps their names apart from those of other levels.
func newCrossingTally(
	layout *montecarlo.Layout, prefix string, level float64, watched watchList, scales []variableScale,
) (*crossingTally, error) {
	c := &crossingTally{
		level:    level,
		count:    layout.Sums(prefix+"crossings", "count"),
		partners: watched.partners,
		pairs:    make([]*pairSampler, len(watched.observables)),
	}
	for i, o := range watched.observables {
		key := prefix + o.Name()
		scale := scales[i]
		binning := Binning{Bins: scale.bins(o.Bins, level, defaultBins), Thresholds: o.Thresholds}
		if err := binning.validate(o.Name()); err != nil {
			return nil, err
		}
		s := newSampler(layout, key, scale.centre(level), binning)
		s.magnitude = scale.stdDev()
		layout.NoteIntegrals(key+"/standard deviation", scale.stdDev())
		c.samplers = append(c.samplers, s)

		if o.Paired == nil {
			continue
		}
		x := scale.bins(o.Bins, level, defaultJointBins)
		y := scales[watched.partners[i]].bins(o.Paired.Bins, level, defaultJointBins)
		if err := y.validate(o.Name() + " and " + o.Paired.Name()); err != nil {
			return nil, err
		}
		c.pairs[i] = newPairSampler(layout, key+"/with "+o.Paired.Name(), x, y)
	}
	return c, nil
}

// add finds and tallies the crossings of one record.
func (c *crossingTally) add(tally []float64, record *spline.Record, sense crossingSense, work *batch) {
	c.count.In(tally)[0] = float64(sense.find(record, c.level))
	for i, s := range c.samplers {
		work.add(s, tally, record.Values(i))
		if c.pairs[i] != nil {
			work.addPairs(c.pairs[i], tally, record.Values(i), record.Values(c.partners[i]))
		}
	}
}

// addWeighted tallies one crossing, given the values of the watched variables.
func (c *crossingTally) addWeighted(tally, values []float64, weight float64) {
	c.count.In(tally)[0] += weight
	for i, s := range c.samplers {
		s.add(tally, values[i], weight)
		if c.pairs[i] != nil {
			c.pairs[i].add(tally, values[i], values[c.partners[i]], weight)
		}
	}
}

// result turns the total into estimates, given the duration of a record in s and the observables' names.
func (c *crossingTally) result(t montecarlo.Tally, duration float64, names []string) *Crossings {
	out := &Crossings{
		Level:    c.level,
		Records:  t.Records,
		Duration: duration,
		Count:    wholeCount(c.count.In(t.Sums)[0]),
		Rate:     estimate(c.count.Mean(t, 0)).Scaled(1 / duration),
		names:    names,
	}
	for i, s := range c.samplers {
		sample := s.sample(t)
		for threshold := range s.thresholds {
			perRecord := estimate(s.exceeded.Mean(t, threshold))
			sample.RatesAbove = append(sample.RatesAbove, perRecord.Scaled(1/duration))
		}
		if c.pairs[i] != nil {
			sample.Joint = c.pairs[i].histogram(t)
		}
		out.samples = append(out.samples, sample)
	}
	return out
}
