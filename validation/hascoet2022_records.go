package validation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// Records of the second-order sea, which use neither cumulants nor Rice's formula.
func init() {
	register("hascoet-2022", "cumulants", h22SimulatedCumulants)
	register("hascoet-2022", "moving", h22MovingPoint)
}

// h22RecordOptions asks for records of the paper's length.
func h22RecordOptions(l *ledger, fullRecords, quickRecords int) simulate.SecondOrderOptions {
	options := h22Options(l, fullRecords, quickRecords)
	options.Duration = hascoet2022.Duration
	return options
}

func h22Both(a, b simulate.Estimate) comparison {
	return comparison{expected: a.Value, got: b.Value, stdErr: math.Hypot(a.StdErr, b.StdErr)}
}

// h22Laws compares two samples of each variable on the same bins: means, standard deviations, and the CDF at its quartiles.
func h22Laws(lines, counted *simulate.Crossings) (values []comparison) {
	for _, v := range hascoet2022.Variables() {
		a, b := must(lines.Sample(v)), must(counted.Sample(v))
		if a.Histogram.Bins != b.Histogram.Bins {
			abandon(fmt.Errorf("the two histograms of %s have different bins", v.Name()))
		}
		values = append(values, h22Both(a.Mean, b.Mean), h22Both(a.StdDev, b.StdDev))
		for _, p := range []float64{0.25, 0.75} {
			i := slices.IndexFunc(a.Histogram.CDF, func(e simulate.Estimate) bool { return e.Value > p })
			values = append(values, h22Both(a.Histogram.CDF[i], b.Histogram.CDF[i]))
		}
		if counted.Count > 50_000 { // with fewer crossings a skewness is far from normal
			values = append(values, h22Both(a.Skewness, b.Skewness))
		}
	}
	return values
}

// h22Records checks line sampling against counting, in every sea or, in a quick run, in #4.
func h22Records(l *ledger, cases []h22Case) {
	multiples := []float64{-0.5, 0, 0.5, 0.75, -0.75}[:l.size(5, 3)]
	var rates, laws []comparison
	for _, c := range cases {
		if l.quick && c.Number != 4 {
			continue
		}
		runs := must(simulate.SecondOrderUpcrossings(l.ctx, c.Sea(), wave.Point{}, c.Levels(multiples...), h22RecordOptions(l, 3000, 150), hascoet2022.Variables()...))
		for i, counted := range runs.Levels {
			lines := c.lines.Levels[slices.Index(h22Levels, multiples[i])]
			if rates = append(rates, h22Both(lines.Rate, counted.Rate)); math.Abs(multiples[i]) <= 0.5 {
				laws = append(laws, h22Laws(lines, counted)...)
			}
		}
		if c.Number == 4 {
			h22Precision(l, c, runs.Levels[2])
		}
	}
	l.about("Section 5.2, Figure 1", h22Trust)
	l.compare("counted-rates", "Crossings counted in records come at the line-sampled rates, Hz", Equal, rates...)
	l.about("Section 5.2, Figures 2 to 4 and 6 to 8", h22Trust)
	l.compare("counted-laws", "At them w, u and the slope have the line-sampled moments and quartiles", Equal, laws...)
}

func h22Precision(l *ledger, c h22Case, counted *simulate.Crossings) {
	histogram, law := must(counted.Sample(wave.W)).Histogram, c.law(0.5, wave.W)
	toPaper := math.Sqrt(float64(counted.Records) * counted.Duration / (hascoet2022.Records * hascoet2022.Duration))
	envelope, gap := 0.0, 0.0
	for i, x := range histogram.Centres() {
		envelope = max(envelope, 2*toPaper*histogram.Density[i].StdErr)
		gap = max(gap, math.Abs(c.sample(0.5, wave.W).Histogram.Density[i].Value-law.SignedProb(x)))
	}
	l.about("Figure 5", h22Figure5)
	l.below("precision", "At the paper's size the envelope of the density of w in #4 at Hs/2 is this share of Edgeworth's largest error", 0.25, envelope/gap,
		"an error four times the envelope is plain to see")
}

func h22SimulatedCumulants(l *ledger) {
	l.about("Equations 28 to 30", h22Cumulants)
	var second, third []comparison
	for _, number := range []int{7, 4}[:l.size(2, 1)] {
		sea := h22Config(number).Sea()
		theory := h22Theory(l, sea, wave.Point{})
		options := h22RecordOptions(l, 1500, 50)
		options.RankTolerance = 0.001 // the default 1% lowers the correlation of w and η̇ in #7 by 1e-5, which this many records resolve
		runs := must(simulate.SecondOrderCumulants(l.ctx, sea, wave.Point{}, options, h22Five...))
		for _, v := range h22Five {
			second = append(second, sampled(must(theory.Covariance(v, v)), must(runs.Covariance(v, v))))
		}
		for _, p := range h22Pairs {
			second = append(second, sampled(h22Correlation(theory, p[0], p[1]), must(runs.Correlation(p[0], p[1]))))
		}
		for _, t := range h22Triples {
			third = append(third, sampled(must(theory.Coskewness(t[0], t[1], t[2])), must(runs.Coskewness(t[0], t[1], t[2]))))
		}
	}
	l.compare("second", "Simulated records have the variances and correlations of the theory", Equal, second...)
	l.compare("third", "Simulated records have its third cumulants", Equal, third...)

	l.about("Section 6.1", h22Cumulants)
	l.compare("from-record", "Cumulants estimated on records of the elevation alone are those of the theory, in a long-crested #4", Equal, h22FromRecords(l)...)
}

// h22FromRecords estimates the four cumulants of Equation 36 on each of many records of a long-crested #4.
func h22FromRecords(l *ledger) (values []comparison) {
	sea := h22Config(4).Sea()
	sea.Spreading = nil
	four := func(c *edgeworth.Cumulants) [4]float64 {
		eta, rate := must(c.Covariance(wave.Eta, wave.Eta)), must(c.Covariance(wave.EtaT, wave.EtaT))
		return [4]float64{eta, rate, c.Skewness() * eta * math.Sqrt(eta), must(c.Coskewness(wave.Eta, wave.EtaT, wave.EtaT)) * math.Sqrt(eta) * rate}
	}
	var estimates [4][]float64
	options := l.options(200, 50)
	for i := range options.Records {
		one := simulate.RecordOptions{Duration: 100 * hascoet2022.Tp, Step: 0.25, Seed: options.Seed, Index: i}
		record := must(simulate.SecondOrderTimeSeries(l.ctx, sea, wave.Point{}, simulate.SecondOrderRecordOptions{RecordOptions: one}, wave.Eta))
		for j, value := range four(must(edgeworth.FromRecord(record.Step, must(record.Values(wave.Eta))))) {
			estimates[j] = append(estimates[j], value)
		}
	}
	for j, expected := range four(h22Theory(l, sea, wave.Point{})) {
		mean, stdDev := stat.MeanStdDev(estimates[j], nil)
		values = append(values, comparison{expected: expected, got: mean, stdErr: stat.StdErr(stdDev, float64(options.Records))})
	}
	return values
}

func h22MovingPoint(l *ledger) {
	l.about("Section 6", h22Moving)
	config := h22Config(4)
	var rates, laws, approximate []comparison
	for _, heading := range []float64{140, 20}[:l.size(2, 1)] {
		point := wave.Point{Level: config.Hs / 4, Speed: 4, Heading: wave.Degrees(heading)}
		options := h22Options(l, 2000, 100)
		options.DoubleSum, options.Duration, options.Directions = true, 40*hascoet2022.Tp, 3
		counted := must(simulate.SecondOrderUpcrossings(l.ctx, config.Sea(), point, nil, options, hascoet2022.Variables()...)).Levels[0]
		options = h22Options(l, 300, 50)
		options.Directions = 3
		lines := must(simulate.LineSampledUpcrossings(l.ctx, config.Sea(), point, nil, options, hascoet2022.Variables()...)).Levels[0]
		theory := must(edgeworth.NewCumulants(l.ctx, config.Sea(), point, edgeworth.Options{Directions: 3}))
		rates, laws = append(rates, h22Both(lines.Rate, counted.Rate)), append(laws, h22Laws(lines, counted)...)
		approximate = append(approximate, sampled(theory.Rate(point.Level), counted.Rate))
	}
	where := fmt.Sprintf("At 4 m/s in %v, ", config)
	l.compare("rates", where+"the double sum along the point's path crosses Hs/4 at the line-sampled rate, Hz", Equal, rates...)
	l.compare("laws", where+"it has the line-sampled laws of w, u and the slope", Equal, laws...)
	l.compare("edgeworth", where+"it is near the Edgeworth rate, Hz", Equal, approximate...).
		allowingShare(0.031, "Edgeworth's largest error within Hs/2 in this sea at rest").as(Approximation)
}
