package simulate

import (
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/support/check"
)

// fewEvents is the count of slams or waves below which standard errors are themselves too uncertain to trust.
const fewEvents = 100

// Binning is what to tally of a quantity besides its moments.
type Binning struct {
	Bins       Bins      // the histogram's; the zero value lets the simulator choose
	Thresholds []float64 // values whose probability of being exceeded is wanted
}

// validate checks a binning whose bins have been chosen. The name is the quantity's.
func (b Binning) validate(name string) error {
	if err := b.Bins.validate(name); err != nil {
		return err
	}
	for _, threshold := range b.Thresholds {
		if err := check.Finite("a threshold of "+name, threshold, ""); err != nil {
			return err
		}
	}
	return nil
}

// Sample is the simulated law of one quantity, in its unit, over the events of all records, pooled.
type Sample struct {
	Mean, StdDev Estimate
	Skewness     Estimate // 0 for a constant
	Histogram    Histogram
	Exceedance   []Estimate     // probability of a value above each of the Thresholds
	RatesAbove   []Estimate     // crossings per second with such a value; nil unless the sample is of [Crossings]
	Joint        JointHistogram // with the Paired variable, if there is one
}

// sampler places one quantity's sums in a tally, and turns their total into a Sample.
type sampler struct {
	// centre is taken off before powers are summed. Anything within ten standard deviations of the mean will do.
	centre float64
	// magnitude is the size of the operands from which the quantity was computed, which sets its rounding error.
	// It may be left at 0.
	magnitude  float64
	bins       Bins
	thresholds []float64

	powers   montecarlo.Sums   // Σ weight·(x − centre)ⁿ for n = 0 to 3
	slots    montecarlo.Ratios // the weight in each slot; see Bins.slot
	below    montecarlo.Ratios // the weight below each edge
	exceeded montecarlo.Ratios // the weight above each threshold
}

// newSampler declares the sums of a quantity whose binning is valid. The key starts their names.
func newSampler(layout *montecarlo.Layout, key string, centre float64, binning Binning) *sampler {
	s := &sampler{centre: centre, bins: binning.Bins, thresholds: binning.Thresholds}
	layout.Note(key+"/centre", centre)
	layout.Note(key+"/bins", s.bins.Low, s.bins.High)
	layout.Note(key+"/thresholds", s.thresholds...)

	s.powers = layout.Sums(key+"/powers", "weight", "first", "second", "third")
	weight := s.powers.Total(0)
	s.slots = layout.Ratios(key+"/histogram", s.bins.Count+2, weight)
	s.below = layout.Ratios(key+"/cumulative", s.bins.Count+1, weight)
	s.exceeded = layout.Ratios(key+"/exceedance", len(s.thresholds), weight)
	layout.Finish(s.accumulate)
	return s
}

// accumulate fills in one record's weight below each edge, from that in each slot.
func (s *sampler) accumulate(tally []float64) {
	slots := s.slots.In(tally)
	below := s.below.In(tally)
	sum := 0.0
	for i := range below {
		sum += slots[i]
		below[i] = sum
	}
}

// add tallies one event. Its weight is 1 unless events are sampled unevenly.
func (s *sampler) add(tally []float64, value, weight float64) {
	d := value - s.centre
	powers := s.powers.In(tally)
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

// sample returns the estimates. They are all 0 if there were no events, which the caller must report.
func (s *sampler) sample(t montecarlo.Tally) *Sample {
	out := &Sample{Histogram: Histogram{Bins: s.bins, Density: s.bins.densities(s.slots, t)}}
	for edge := range s.bins.Count + 1 {
		out.Histogram.CDF = append(out.Histogram.CDF, estimate(s.below.Ratio(t, edge)))
	}
	for i := range s.thresholds {
		out.Exceedance = append(out.Exceedance, estimate(s.exceeded.Ratio(t, i)))
	}
	if s.events(t) != 0 {
		out.Mean, out.StdDev, out.Skewness = s.moments(t)
	}
	return out
}

// roundingVariance is the variance that single-precision rounding can leave in a constant, over its mean square.
const roundingVariance = 1e-10

// moments returns the estimates that follow from the moments m₁, m₂ and m₃ about the centre:
//
//	mean = centre + m₁,  σ² = m₂ − m₁²,  skewness = (m₃ − 3m₁m₂ + 2m₁³) / σ³
func (s *sampler) moments(t montecarlo.Tally) (mean, stdDev, skewness Estimate) {
	sums := s.powers.Means(t)
	m1 := sums[1] / sums[0]
	m2 := sums[2] / sums[0]
	m3 := sums[3] / sums[0]

	// stdErr takes a gradient with respect to m₁, m₂ and m₃. Each is a sum over the weight, which is random too.
	stdErr := func(g1, g2, g3 float64) float64 {
		return s.powers.StdErr(t, []float64{-(g1*m1 + g2*m2 + g3*m3), g1, g2, g3}) / sums[0]
	}
	mean = estimate(s.centre+m1, stdErr(1, 0, 0))

	variance := m2 - m1*m1
	if variance <= roundingVariance*(m2+s.centre*s.centre+s.magnitude*s.magnitude) {
		return mean, Estimate{}, Estimate{}
	}
	sigma := math.Sqrt(variance)
	stdDev = estimate(sigma, stdErr(-m1/sigma, 0.5/sigma, 0))

	cube := sigma * variance
	skew := (m3 - 3*m1*m2 + 2*m1*m1*m1) / cube
	byVariance := -1.5 * skew / variance // ∂skewness/∂σ²
	byM1 := (6*m1*m1-3*m2)/cube - 2*m1*byVariance
	byM2 := -3*m1/cube + byVariance
	return mean, stdDev, estimate(skew, stdErr(byM1, byM2, 1/cube))
}

// pairSampler places a joint histogram in a tally.
type pairSampler struct {
	x, y  Bins
	count montecarlo.Sums
	cells montecarlo.Ratios // bin i of x and bin j of y are at i·y.Count + j
}

// newPairSampler declares the sums of a joint histogram whose bins are valid. The key starts their names.
func newPairSampler(layout *montecarlo.Layout, key string, x, y Bins) *pairSampler {
	layout.Note(key+"/bins", x.Low, x.High, y.Low, y.High)
	layout.Note(key+"/shape", float64(x.Count), float64(y.Count))
	p := &pairSampler{x: x, y: y, count: layout.Sums(key+"/events", "weight")}
	p.cells = layout.Ratios(key+"/cells", x.Count*y.Count, p.count.Total(0))
	return p
}

// add tallies one event. One outside the bins counts only in the total.
func (p *pairSampler) add(tally []float64, x, y, weight float64) {
	p.count.In(tally)[0] += weight
	i := p.x.slot(x) - 1
	j := p.y.slot(y) - 1
	if i >= 0 && i < p.x.Count && j >= 0 && j < p.y.Count {
		p.cells.In(tally)[i*p.y.Count+j] += weight
	}
}

func (p *pairSampler) histogram(t montecarlo.Tally) JointHistogram {
	area := p.x.width() * p.y.width()
	h := JointHistogram{X: p.x, Y: p.y, Density: make([][]Estimate, p.x.Count)}
	for i := range h.Density {
		for j := range p.y.Count {
			probability := estimate(p.cells.Ratio(t, i*p.y.Count+j))
			h.Density[i] = append(h.Density[i], probability.Scaled(1/area))
		}
	}
	return h
}
