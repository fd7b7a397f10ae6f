package hascoet2022

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/edgeworth"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Records of the second-order sea use neither cumulants nor Rice's formula.

// recordOptions asks for records of the paper's length.
func recordOptions(l *ledger.Ledger, fullRecords, quickRecords int) simulate.SecondOrderOptions {
	options := lineOptions(l, fullRecords, quickRecords)
	options.Duration = paper.Duration
	return options
}

// sameLaws compares two samples of each variable: means, standard deviations, and the CDF at its quartiles.
func sameLaws(check *ledger.Check, lines, counted *simulate.Crossings) {
	for _, v := range paper.Variables() {
		a := ledger.Must(lines.Sample(v))
		b := ledger.Must(counted.Sample(v))
		if a.Histogram.Bins != b.Histogram.Bins {
			ledger.Abandon(fmt.Errorf("the two histograms of %s have different bins", v.Name()))
		}

		check.Agree(a.Mean, b.Mean)
		check.Agree(a.StdDev, b.StdDev)
		for _, p := range []float64{0.25, 0.75} {
			i := slices.IndexFunc(a.Histogram.CDF, func(e simulate.Estimate) bool { return e.Value > p })
			check.Agree(a.Histogram.CDF[i], b.Histogram.CDF[i])
		}
		if counted.Count > 50_000 { // with fewer crossings a skewness is far from normal
			check.Agree(a.Skewness, b.Skewness)
		}
	}
}

// linesAgainstRecords counts crossings in every sea, or in a quick run in #4.
func linesAgainstRecords(l *ledger.Ledger, seas []sampledSea) {
	l.About(trust, "Section 5.2, Figure 1")
	rates := l.Simulation("counted-rates", "Crossings counted in records come at the line-sampled rates, Hz")
	l.About(trust, "Section 5.2, Figures 2 to 4 and 6 to 8")
	laws := l.Simulation("counted-laws", "At them w, u and the slope have the line-sampled moments and quartiles")

	levels := []float64{0.5, 0, -0.5, 0.75, -0.75}[:l.Size(5, 3)]
	for _, s := range seas {
		if l.Quick() && s.Number != 4 {
			continue
		}

		runs := ledger.Must(simulate.SecondOrderUpcrossings(
			l.Context(), s.Sea(), wave.Point{}, s.Levels(levels...), recordOptions(l, 3000, 150), paper.Variables()...))
		for i, counted := range runs.Levels {
			rates.Agree(s.at(levels[i]).Rate, counted.Rate)
			if math.Abs(levels[i]) <= 0.5 {
				sameLaws(laws, s.at(levels[i]), counted)
			}
		}
		if s.Number == 4 {
			precision(l, s, runs.Levels[0])
		}
	}
}

// precision takes the crossings counted at Hs/2, and scales their errors to a job of the paper's size.
func precision(l *ledger.Ledger, s sampledSea, counted *simulate.Crossings) {
	histogram := ledger.Must(counted.Sample(wave.W)).Histogram
	exact := ledger.Must(s.at(0.5).Sample(wave.W)).Histogram
	law := s.law(0.5, wave.W)
	toPaper := math.Sqrt(float64(counted.Records) * counted.Duration / (paper.Records * paper.Duration))

	var envelope, gap float64
	for i, x := range histogram.Centres() {
		envelope = max(envelope, 2*toPaper*histogram.Density[i].StdErr)
		gap = max(gap, math.Abs(exact.Density[i].Value-law.SignedProb(x)))
	}

	l.About(figure5, "section 5.4.2")
	l.Paper("precision", "At the paper's size the envelope of w's density in #4 is this share of Edgeworth's error").
		Below(0.25, envelope/gap).
		Printed("sufficient to effectively gauge the accuracy").
		Because("an error four times the envelope is plain to see")
}

func simulatedCumulants(l *ledger.Ledger) {
	l.About(cumulants, "Equations 28 to 30")
	second := l.Simulation("second", "Simulated records have the variances and correlations of the theory")
	third := l.Simulation("third", "They have its third cumulants")

	for _, number := range []int{7, 4}[:l.Size(2, 1)] {
		s := newSeaState(l, number)
		options := recordOptions(l, 1500, 50)
		// The default of 1% lowers the correlation of w and η̇ in #7 by 1e-5, which so many records resolve.
		options.RankTolerance = 0.001
		runs := ledger.Must(simulate.SecondOrderCumulants(
			l.Context(), s.Sea(), wave.Point{}, options, fiveVariables...))

		for _, v := range fiveVariables {
			second.Sampled(variance(s.theory, v), ledger.Must(runs.Covariance(v, v)))
		}
		for _, p := range pairs {
			second.Sampled(correlation(s.theory, p[0], p[1]), ledger.Must(runs.Correlation(p[0], p[1])))
		}
		for i, expected := range thirdCumulantsOf(s.theory) {
			third.Sampled(expected, ledger.Must(runs.Coskewness(triples[i][0], triples[i][1], triples[i][2])))
		}
	}

	cumulantsFromRecords(l)
}

// rateCumulants returns the four of Equation 36, unstandardised so that their estimates have no bias.
func rateCumulants(c *edgeworth.Cumulants) [4]float64 {
	elevation := variance(c, wave.Eta)
	velocity := variance(c, wave.EtaT)
	k300 := c.Skewness() * elevation * math.Sqrt(elevation)
	k120 := ledger.Must(c.Coskewness(wave.Eta, wave.EtaT, wave.EtaT)) * math.Sqrt(elevation) * velocity
	return [4]float64{elevation, velocity, k300, k120}
}

func cumulantsFromRecords(l *ledger.Ledger) {
	sea := configuration(4).Sea()
	sea.Spreading = nil

	var estimates [4][]float64
	options := l.Options(200, 50)
	for i := range options.Records {
		one := simulate.SecondOrderRecordOptions{
			RecordOptions: simulate.RecordOptions{Duration: 100 * paper.Tp, Step: 0.25, Seed: options.Seed, Index: i},
		}
		record := ledger.Must(simulate.SecondOrderTimeSeries(l.Context(), sea, wave.Point{}, one, wave.Eta))
		measured := ledger.Must(edgeworth.FromRecord(record.Step, ledger.Must(record.Values(wave.Eta))))
		for j, value := range rateCumulants(measured) {
			estimates[j] = append(estimates[j], value)
		}
	}

	l.About(cumulants, "Section 6.1")
	check := l.Simulation("from-record", "Records of the elevation alone give the cumulants of a long-crested #4")
	for j, expected := range rateCumulants(cumulantsOf(l, sea)) {
		value, scatter := stat.MeanStdDev(estimates[j], nil)
		check.Sampled(expected, simulate.Estimate{Value: value, StdErr: stat.StdErr(scatter, float64(options.Records))})
	}
}

func movingPoint(l *ledger.Ledger) {
	l.About(moving, "Section 6")
	rates := l.Simulation("rates", "At 4 m/s in #4 the double sum crosses Hs/4 at the line-sampled rate, Hz")
	laws := l.Simulation("laws", "It has the line-sampled laws of w, u and the slope")
	approximate := l.Simulation("edgeworth", "It is near Edgeworth's rate, Hz").
		WithinShare(0.031, "Edgeworth's largest error within Hs/2 in this sea at rest").
		As(ledger.Approximation)

	const directions = 3 // the double sum costs their square
	ctx := l.Context()
	steep := configuration(4)
	sea := steep.Sea()
	for _, heading := range []float64{140, 20}[:l.Size(2, 1)] {
		point := wave.Point{Level: steep.Hs / 4, Speed: 4, Heading: wave.Degrees(heading)}

		options := simulate.SecondOrderOptions{Options: l.Options(2000, 100), Directions: directions, DoubleSum: true}
		options.Duration = 40 * paper.Tp
		counted := ledger.Must(simulate.SecondOrderUpcrossings(ctx, sea, point, nil, options, paper.Variables()...))

		options = simulate.SecondOrderOptions{Options: l.Options(300, 50), Directions: directions}
		lines := ledger.Must(simulate.LineSampledUpcrossings(ctx, sea, point, nil, options, paper.Variables()...))
		theory := ledger.Must(edgeworth.NewCumulants(ctx, sea, point, edgeworth.Options{Directions: directions}))

		rates.Agree(lines.Levels[0].Rate, counted.Levels[0].Rate)
		sameLaws(laws, lines.Levels[0], counted.Levels[0])
		approximate.Sampled(theory.Rate(point.Level), counted.Levels[0].Rate)
	}
}
