package extreme

import (
	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/pkg/probability"
)

// sampledLoads is the law of a load, from a weighted sample.
type sampledLoads struct {
	*integral
	sample *weighted.Sample
	// perWeight turns a weight into a rate per second.
	perWeight float64
}

func (n *integral) lawOf(b *batch) *sampledLoads {
	law := &sampledLoads{integral: n, sample: weighted.New(b.points, replicates), perWeight: 1 / float64(b.count)}
	b.points = law.sample.Points
	if n.source.isExact() {
		law.perWeight = n.linearRate() / law.sample.Total().Value
	}
	return law
}

// spread returns the range of the middle 80% of the loads.
func (l *sampledLoads) spread() float64 {
	return l.sample.ExceededByShare(0.1).Value - l.sample.ExceededByShare(0.9).Value
}

func (l *sampledLoads) rate() probability.Estimate {
	if l.source.isExact() {
		return probability.Estimate{Value: l.linearRate()}
	}
	return l.sample.Total().Scaled(l.perWeight)
}

func (l *sampledLoads) rateAbove(x float64) probability.Estimate {
	if l.source.isExact() {
		return l.sample.ShareAbove(x).Scaled(l.linearRate())
	}
	return l.sample.Above(x).Scaled(l.perWeight)
}

func (l *sampledLoads) atRate(rate float64) probability.Estimate {
	if l.source.isExact() {
		return l.sample.ExceededByShare(rate / l.linearRate())
	}
	return l.sample.Exceeded(rate / l.perWeight)
}

func (l *sampledLoads) atProbability(p float64) probability.Estimate {
	return l.sample.ExceededByShare(p)
}

func (l *sampledLoads) equivalent(slope float64) probability.Estimate {
	return l.sample.PowerMean(slope)
}

func (l *sampledLoads) ratesByCell(x float64) []float64 {
	rates := make([]float64, len(l.cells))
	for _, p := range l.sample.Points {
		if p.Value < x {
			break
		}
		rates[p.Tag] += p.Weight * l.perWeight
	}
	if l.source.isExact() {
		for i := range l.strata {
			l.strata[i].pool(l.cells, rates)
		}
	}
	return rates
}
