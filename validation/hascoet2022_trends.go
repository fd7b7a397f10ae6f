package validation

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// h22Difference is a minus b. Two levels share their lines, so for them its standard error is an upper bound.
func h22Difference(a, b simulate.Estimate) simulate.Estimate {
	return simulate.Estimate{Value: a.Value - b.Value, StdErr: math.Hypot(a.StdErr, b.StdErr)}
}

// h22Trends is what section 5.4.3 says in words, in #1, #4 and #7.
func h22Trends(l *ledger, mild, steep, shallow h22Case) {
	const words = "the paper's words"
	meanGap := func(c h22Case, multiple float64, v wave.Variable) simulate.Estimate {
		gap := c.sample(multiple, v).Mean
		gap.Value = math.Abs(gap.Value - c.law(multiple, v).Mean())
		return gap.Scaled(1 / math.Sqrt(must(c.theory.Covariance(v, v))))
	}
	var others, deviations, opposite []comparison
	for _, c := range []h22Case{mild, steep, shallow} {
		for _, v := range hascoet2022.Variables() {
			for _, multiple := range []float64{-0.5, 0.5} {
				if c.Number != steep.Number || v != wave.U {
					others = append(others, sampled(0, h22Difference(meanGap(c, multiple, v), meanGap(steep, multiple, wave.U))))
				}
			}
		}
	}
	l.about("Figure 7, section 5.4.3", h22Figure7)
	l.compare("worst-mean", "No mean is further off than that of u in #4 at ±Hs/2: the excess, in standard deviations", Below, others...)
	spread := func(c h22Case) float64 {
		return math.Abs(c.law(0.5, wave.U).Skewness() - c.law(-0.5, wave.U).Skewness())
	}
	l.above("u-scatter", "Edgeworth's skewness of u scatters with the level in #4 and not in #7: ratio of the two ranges", 10, spread(steep)/spread(shallow), words).as(Approximation)

	l.about("Figures 6 to 8, section 5.4.3", h22Figure6)
	for _, c := range []h22Case{steep, shallow} {
		for _, v := range []wave.Variable{wave.W, wave.EtaX} {
			change := h22Difference(c.sample(0.5, v).StdDev, c.sample(-0.5, v).StdDev)
			deviations = append(deviations, sampled(0.5, change.Scaled(1/(c.law(0.5, v).StdDev()-c.law(-0.5, v).StdDev()))))
		}
	}
	l.compare("variance-trend", "In #4 and #7 the spread of w and of the slope moves with the level as Edgeworth says: sampled change over Edgeworth's", Above, deviations...)
	offset := func(c h22Case) simulate.Estimate {
		return h22Difference(c.sample(0, wave.W).Skewness, simulate.Estimate{Value: c.law(0, wave.W).Skewness()})
	}
	l.compare("w-offset", "The offset of Edgeworth's skewness of w at the mean level grows from #1 to #4 and to #7", Equal,
		sampled(0.005, offset(mild)), sampled(0.113, offset(steep)), sampled(0.031, offset(shallow))).
		allowing(0.012, "twice the reference values' own standard error").as(Approximation)
	l.compare("w-trend", "In #7 the skewness of w rises slightly with the level for Edgeworth, and not when sampled: its fall, and the sampled rise. It takes 8000 records, more than are run here, to tell the two apart", Below,
		comparison{got: shallow.law(-0.5, wave.W).Skewness() - shallow.law(0.5, wave.W).Skewness()},
		sampled(0, h22Difference(shallow.sample(0.5, wave.W).Skewness, shallow.sample(-0.5, wave.W).Skewness)),
	).as(Discrepancy).printedAs("the correct trend as a function of the crossing level")

	l.about("Figure 8, section 5.4.3", h22Figure8)
	linear := simulate.Estimate{Value: must(must(gaussian.Upcrossing(steep.Sea(), wave.Point{})).Law(wave.EtaX)).Skewness()}
	for _, multiple := range []float64{-0.5, 0.5} {
		move := h22Difference(steep.sample(multiple, wave.EtaX).Skewness, linear)
		opposite = append(opposite, sampled(-0.5, move.Scaled(1/(steep.law(multiple, wave.EtaX).Skewness()-linear.Value))))
	}
	l.compare("slope-opposite", "In #4 the two methods move the slope's skewness from its linear value in opposite directions: sampled move over Edgeworth's", Below, opposite...).as(Approximation)
}
