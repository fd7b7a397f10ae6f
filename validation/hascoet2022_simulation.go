package validation

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// The Edgeworth approximation against the second-order sea itself. Line sampling stands for that sea, as it reaches
// the tails; it is checked in turn against crossings counted in records. A quick run takes fewer of the seven seas.
func init() { register("hascoet-2022", "simulation", h22Simulation) }

var h22Levels = []float64{-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1}

// h22RateGaps is 100 (Edgeworth/exact − 1) at h22Levels, independently measured. It is NaN where Edgeworth is negative.
var h22RateGaps = [7][9]float64{
	{-4.2, -0.3, 0.2, 0.1, 0.1, 0.1, 0.2, -0.2, -2.4},
	{-24.2, -2.1, 0.2, 0.2, 0.1, 0.2, 0.2, -1.1, -8.0},
	{math.NaN(), -11.5, 1.3, 0.9, 0.5, 0.6, 0.8, -3.3, -20.6},
	{math.NaN(), -38.7, 3.1, 2.0, 1.2, 1.3, 1.6, -5.9, -32.0},
	{-11.8, -1.1, 0.1, 0.0, 0.1, 0.0, 0.1, -0.7, -5.1},
	{-64.4, -4.5, 0.6, 0.3, 0.2, 0.3, 0.4, -1.8, -13.0},
	{math.NaN(), -14.0, 1.6, 0.9, 0.4, 0.6, 0.9, -3.6, -22.3},
}

// h22MomentGaps is the largest error of Edgeworth's moments of w, u and ηx within Hs/2, independently measured: of the
// mean in % of the unconditional standard deviation, of the standard deviation in % of itself, and of the skewness.
var h22MomentGaps = [7][3][3]float64{
	{{0.2, 0.5, 0.01}, {0.1, 0.5, 0.05}, {0.1, 0.7, 0.03}},
	{{0.3, 1.2, 0.05}, {0.7, 1.5, 0.16}, {0.8, 2.6, 0.10}},
	{{1.4, 4.8, 0.16}, {3.5, 4.9, 0.31}, {2.2, 10.0, 0.41}},
	{{3.2, 9.2, 0.23}, {8.6, 11.0, 0.55}, {4.4, 17.7, 0.73}},
	{{0.2, 0.3, 0.01}, {0.2, 0.4, 0.04}, {0.3, 1.4, 0.06}},
	{{0.8, 0.4, 0.01}, {0.3, 0.4, 0.02}, {1.2, 4.1, 0.15}},
	{{2.4, 2.4, 0.05}, {0.4, 0.4, 0.00}, {2.1, 8.4, 0.32}},
}

// h22MomentNoise is the sampling error and rounding of h22MomentGaps, in the same units.
var h22MomentNoise = [3]float64{0.25, 0.25, 0.012}

func h22Options(l *ledger, fullRecords, quickRecords int) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{Options: l.options(fullRecords, quickRecords), Directions: hascoet2022.Directions}
}

// h22Case is one sea, answered by the approximation and by line sampling at h22Levels.
type h22Case struct {
	hascoet2022.Configuration
	theory *edgeworth.Cumulants
	lines  *simulate.SecondOrderCrossings
}

func (c h22Case) law(multiple float64, v wave.Variable) *edgeworth.Law {
	return h22Law(c.theory, multiple*c.Hs, v)
}

func (c h22Case) rate(multiple float64) simulate.Estimate {
	return c.lines.Levels[slices.Index(h22Levels, multiple)].Rate
}

func (c h22Case) sample(multiple float64, v wave.Variable) *simulate.Sample {
	return must(c.lines.Levels[slices.Index(h22Levels, multiple)].Sample(v))
}

func h22Simulation(l *ledger) {
	cases := map[int]h22Case{}
	var all []h22Case
	for _, config := range hascoet2022.Configurations() {
		if l.quick && config.Number%3 != 1 {
			continue
		}
		lines := must(simulate.LineSampledUpcrossings(l.ctx, config.Sea(), wave.Point{}, config.Levels(h22Levels...), h22Options(l, 600, 50), hascoet2022.Variables()...))
		c := h22Case{config, h22Theory(l, config.Sea(), wave.Point{}), lines}
		cases[config.Number], all = c, append(all, c)
	}
	h22Rates(l, all)
	h22Moments(l, all)
	h22SampledReference(l, cases)
	h22Trends(l, cases[1], cases[4], cases[7])
	h22Records(l, all)
}

func h22Rates(l *ledger, cases []h22Case) {
	var gaps, weak, saddles []comparison
	for _, c := range cases {
		saddle := must(edgeworth.NewSaddlePoint(l.ctx, c.Sea(), wave.Point{}, edgeworth.Options{Directions: hascoet2022.Directions}))
		for i, multiple := range h22Levels {
			exact := c.rate(multiple)
			if gap := h22RateGaps[c.Number-1][i]; !math.IsNaN(gap) {
				ratio := c.theory.Rate(multiple*c.Hs) / exact.Value
				v := comparison{expected: gap, got: 100 * (ratio - 1), stdErr: 100 * ratio * exact.StdErr / exact.Value, allowance: 0.25}
				if multiple == -1 {
					v.allowance = 0.45
				}
				if gaps = append(gaps, v); multiple == -1 && slices.Contains([]int{1, 2, 5}, c.Number) {
					weak = append(weak, v)
				}
			}
			ratio := saddle.Rate(multiple*c.Hs) / exact.Value
			saddles = append(saddles, comparison{got: 100 * (ratio - 1), stdErr: 100 * ratio * exact.StdErr / exact.Value,
				allowance: []float64{0.4, 0.4, 1.3, 5, 0.4, 0.4, 1.3}[c.Number-1]})
		}
	}
	const reason = "twice the uncertainty of the reference gaps, and their rounding"
	l.about("Figure 1", h22Figure1)
	l.compare("rate-gaps", "The Edgeworth rate is off by the reference gaps, in %: under 3.2 within Hs/2, and down to −32 at Hs", Equal, gaps...).
		allowing(0, reason).as(Approximation)
	l.compare("weak-seas", "At −Hs the Edgeworth rate is 4% low in #1, 24% in #2 and 12% in #5", Equal, weak...).
		allowing(0, reason).as(Discrepancy).printedAs("close to numerical estimates for −1 < ℓ/Hs < 1 in #1, 2 and 5")
	l.about("Beyond the paper", h22Trust)
	l.compare("saddle-point", "The saddle-point rate's error within ±Hs, in %, is at most 0.4 in #1, 2, 5 and 6, 1.3 in #3 and 7, and about 5 in #4", Equal, saddles...).
		allowing(0, "those bounds, independently measured").as(Approximation)
}

func h22Moments(l *ledger, cases []h22Case) {
	for i, v := range hascoet2022.Variables() {
		var values [3][]comparison
		for _, c := range cases {
			for _, multiple := range hascoet2022.MomentLevels() {
				law, sample := c.law(multiple, v), c.sample(multiple, v)
				units := [3]float64{math.Sqrt(must(c.theory.Covariance(v, v))) / 100, sample.StdDev.Value / 100, 1}
				for m, value := range []comparison{sampled(law.Mean(), sample.Mean), sampled(law.StdDev(), sample.StdDev), sampled(law.Skewness(), sample.Skewness)} {
					value.allowance = (h22MomentGaps[c.Number-1][i][m] + h22MomentNoise[m]) * units[m]
					values[m] = append(values[m], value)
				}
			}
		}
		l.about(fmt.Sprint("Figures ", 2+i, " and ", 6+i), h22MomentSections[i])
		for m, moment := range []string{"mean", "standard deviation", "skewness"} {
			l.compare(v.Name()+"-"+[]string{"mean", "std", "skewness"}[m], fmt.Sprintf("Edgeworth's %s of %s is within the reference gap of the sampled one", moment, v.Name()), Equal, values[m]...).
				allowing(0, "each sea's independently measured gap, with its noise").as(Approximation)
		}
	}
}

func h22SampledReference(l *ledger, cases map[int]h22Case) {
	const reason = "twice the reference values' own standard error, and their last digit"
	var rates, moments []comparison
	for _, r := range h22References {
		c := cases[r.number]
		for i, v := range h22Written(r.exactRates) {
			rate := c.rate(h22ReferenceLevels[i])
			if v.allowance += 2e-3 * v.expected; i == 0 {
				v.allowance += 2e-3 * v.expected
			}
			v.got, v.stdErr = rate.Value, rate.StdErr
			rates = append(rates, v)
		}
		for i, variable := range hascoet2022.Variables() {
			for j, v := range h22Written(r.simulatedMoments[i]) {
				sample := c.sample(float64(j/3-1)/2, variable)
				got := []simulate.Estimate{sample.Mean, sample.StdDev, sample.Skewness}[j%3]
				v.allowance += 2 * []float64{0.0022 * sample.StdDev.Value, 0.0016 * sample.StdDev.Value, 0.006}[j%3]
				v.got, v.stdErr = got.Value, got.StdErr
				moments = append(moments, v)
			}
		}
	}
	l.about("Figure 1", h22Trust)
	l.compare("reference-rates", "Line sampling gives the reference rates of #1, 4 and 7 from −Hs to Hs, Hz", Equal, rates...).allowing(0, reason)
	l.about("Figures 6 to 8", h22Trust)
	l.compare("reference-moments", "Line sampling gives the reference moments of w, u and the slope in #1, 4 and 7", Equal, moments...).allowing(0, reason)
}
