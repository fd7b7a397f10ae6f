package simulate

import (
	"cmp"
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Observable is a variable with what to tally of it besides its moments. It is itself a
// wave.Variable, so a simulator takes it wherever it takes a plain one.
type Observable struct {
	wave.Variable
	Bins       Bins        // the histogram's; the zero value lets the simulator choose
	Thresholds []float64   // values whose probability of being exceeded is wanted
	Paired     *Observable // a second variable, with its Bins, for a joint histogram
}

// Binning is what to tally of a quantity besides its moments.
type Binning struct {
	Bins       Bins      // the histogram's; the zero value lets the simulator choose
	Thresholds []float64 // values whose probability of being exceeded is wanted
}

// observe unwraps an Observable, and gives a plain variable the defaults.
func observe(v wave.Variable) Observable {
	if o, ok := v.(Observable); ok {
		return o
	}
	if o, ok := v.(*Observable); ok {
		return *cmp.Or(o, &Observable{})
	}
	return Observable{Variable: v}
}

// Sample is the simulated law of one quantity, in its unit, over the events of all records, pooled.
type Sample struct {
	Mean, StdDev Estimate
	Skewness     Estimate // 0 for a constant
	Histogram    Histogram
	Exceedance   []Estimate     // probability of a value above each of the Thresholds
	Joint        JointHistogram // with the Paired variable, if there is one
}

// sampler places one quantity's sums in a tally and turns their total into a Sample.
type sampler struct {
	// centre is taken off before powers are summed. Anything within ten standard deviations of the mean will do.
	centre float64
	// size is that of the numbers from which the quantity was computed, if its rounding is theirs.
	size       float64
	bins       Bins
	thresholds []float64

	powers   montecarlo.Sums   // Σ weight·(x − centre)ⁿ for n = 0 to 3
	slots    montecarlo.Ratios // see Bins.slot
	below    montecarlo.Ratios
	exceeded montecarlo.Ratios
}

func newSampler(layout *montecarlo.Layout, name string, centre float64, bins Bins, thresholds []float64) (*sampler, error) {
	err := bins.validate(name)
	for _, threshold := range thresholds {
		err = check.First(err, check.Finite("a threshold of "+name, threshold, ""))
	}
	if err != nil {
		return nil, err
	}
	layout.Note(centre, bins.Low, bins.High)
	layout.Note(thresholds...)
	s := &sampler{centre: centre, bins: bins, thresholds: thresholds, powers: layout.Sums(4)}
	s.slots = layout.Ratios(bins.Count+2, s.powers)
	s.below = layout.Ratios(bins.Count+1, s.powers)
	s.exceeded = layout.Ratios(len(thresholds), s.powers)
	layout.Finish(func(tally []float64) {
		slots, below, sum := s.slots.In(tally), s.below.In(tally), 0.0
		for i := range below {
			sum += slots[i]
			below[i] = sum
		}
	})
	return s, nil
}

// add tallies one event. Its weight is 1 unless events are sampled unevenly.
func (s *sampler) add(tally []float64, value, weight float64) {
	powers, d := s.powers.In(tally), value-s.centre
	powers[0] += weight
	powers[1] += weight * d
	powers[2] += weight * d * d
	powers[3] += weight * d * d * d
	s.slots.In(tally)[s.bins.slot(value)] += weight
	for i, threshold := range s.thresholds {
		if value > threshold {
			s.exceeded.In(tally)[i] += weight
		}
	}
}

// events returns the total weight of all records' events.
func (s *sampler) events(t montecarlo.Tally) float64 { return s.powers.In(t.Sums)[0] }

// sample returns the estimates, which are all 0 if there were no events: callers report that case.
func (s *sampler) sample(t montecarlo.Tally) *Sample {
	out := &Sample{Histogram: Histogram{Bins: s.bins}}
	for i := range s.bins.Count + 1 {
		out.Histogram.CDF = append(out.Histogram.CDF, estimate(s.below.Ratio(t, i)))
		if i > 0 {
			out.Histogram.Density = append(out.Histogram.Density, estimate(s.slots.Ratio(t, i)).Scaled(1/s.bins.width()))
		}
	}
	for i := range s.thresholds {
		out.Exceedance = append(out.Exceedance, estimate(s.exceeded.Ratio(t, i)))
	}
	if s.events(t) > 0 {
		out.Mean, out.StdDev, out.Skewness = s.moments(t)
	}
	return out
}

// constantShare is the variance, as a share of the mean square, that single-precision rounding can leave in a constant.
const constantShare = 1e-10

func (s *sampler) moments(t montecarlo.Tally) (mean, stdDev, skewness Estimate) {
	sums := s.powers.Means(t)
	m1, m2, m3 := sums[1]/sums[0], sums[2]/sums[0], sums[3]/sums[0]
	// stdErr takes the gradient with respect to m1, m2 and m3.
	stdErr := func(g1, g2, g3 float64) float64 {
		return s.powers.StdErr(t, []float64{-(g1*m1 + g2*m2 + g3*m3), g1, g2, g3}) / sums[0]
	}
	mean = Estimate{s.centre + m1, stdErr(1, 0, 0)}
	variance := m2 - m1*m1
	if variance <= constantShare*(m2+s.centre*s.centre+s.size*s.size) {
		return mean, Estimate{}, Estimate{}
	}
	sd := math.Sqrt(variance)
	cube := sd * variance
	skew := (m3 - 3*m1*m2 + 2*m1*m1*m1) / cube
	perVariance := -1.5 * skew / variance
	return mean, Estimate{sd, stdErr(-m1/sd, 0.5/sd, 0)},
		Estimate{skew, stdErr((6*m1*m1-3*m2)/cube-2*m1*perVariance, -3*m1/cube+perVariance, 1/cube)}
}

// pairSampler places a joint histogram in a tally.
type pairSampler struct {
	x, y  Bins
	count montecarlo.Sums
	cells montecarlo.Ratios
}

func newPairSampler(layout *montecarlo.Layout, name string, x, y Bins) (*pairSampler, error) {
	if err := check.First(x.validate(name), y.validate(name)); err != nil {
		return nil, err
	}
	layout.Note(x.Low, x.High, y.Low, y.High)
	p := &pairSampler{x: x, y: y, count: layout.Sums(1)}
	p.cells = layout.Ratios(x.Count*y.Count, p.count)
	return p, nil
}

func (p *pairSampler) add(tally []float64, x, y, weight float64) {
	p.count.In(tally)[0] += weight
	if i, j := p.x.slot(x)-1, p.y.slot(y)-1; i >= 0 && i < p.x.Count && j >= 0 && j < p.y.Count {
		p.cells.In(tally)[i*p.y.Count+j] += weight
	}
}

func (p *pairSampler) histogram(t montecarlo.Tally) JointHistogram {
	h := JointHistogram{X: p.x, Y: p.y, Density: make([][]Estimate, p.x.Count)}
	for i := range h.Density {
		for j := range p.y.Count {
			h.Density[i] = append(h.Density[i], estimate(p.cells.Ratio(t, i*p.y.Count+j)).Scaled(1/(p.x.width()*p.y.width())))
		}
	}
	return h
}

// fewEvents is the count of slams or waves below which standard errors are not to be read as usual.
const fewEvents = 100
