package hascoet2022

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// The paper's remarks compare Edgeworth's approximation with its Monte Carlo results. Some of those effects are too
// small for a quick run to see, so the exact side is the reference program's, which is the same in every run.
// The study "simulation" holds our own sampler to those values.
const fromReference = "The exact values are the reference program's, by line sampling."

// resolved is how many standard errors a sampled change must reach before its sign is taken as known.
const resolved = 4

func trends(l *ledger.Ledger) {
	seas := allSeas(l)
	for i, v := range paper.Variables() {
		l.About(momentFigures[i], "section 5.4.3")
		meansAndVariances(l, seas, v)
	}
	skewnessOfW(l, seas)
	skewnessOfU(l, seas)
	skewnessOfSlope(l, seas)
}

// meanGap is the error of Edgeworth's mean, in unconditional standard deviations.
func (s seaState) meanGap(level float64, v wave.Variable) float64 {
	return math.Abs(s.law(level, v).Mean()-s.exactMoments(level, v)[mean].Value) / math.Sqrt(variance(s.theory, v))
}

// varianceGap is the error of Edgeworth's variance, as a share of the exact one.
func (s seaState) varianceGap(level float64, v wave.Variable) float64 {
	ratio := s.law(level, v).StdDev() / s.exactMoments(level, v)[stdDev].Value
	return math.Abs(ratio*ratio - 1)
}

// skewnessGap is the exact skewness less Edgeworth's.
func (s seaState) skewnessGap(level float64, v wave.Variable) simulate.Estimate {
	gap := s.exactMoments(level, v)[skewness]
	gap.Value -= s.law(level, v).Skewness()
	return gap
}

func minus(a, b simulate.Estimate) simulate.Estimate {
	return simulate.Estimate{Value: a.Value - b.Value, StdErr: math.Hypot(a.StdErr, b.StdErr)}
}

func isResolved(e simulate.Estimate) bool { return math.Abs(e.Value) > resolved*e.StdErr }

func meansAndVariances(l *ledger.Ledger, seas map[int]seaState, v wave.Variable) {
	means := l.Paper(v.Name()+"-mean", "Edgeworth's mean of "+v.Name()+" is near the exact one: gap over σ").
		Printed("overall in good agreement").
		Because("we read that as within 5% of the unconditional standard deviation").
		As(ledger.Approximation).
		Note(fromReference)
	trend := l.Paper(v.Name()+"-variance-trend",
		"Its spread moves the right way with the level: the exact change over Edgeworth's").
		Printed("the correct evolution trends").
		Because("the same sign, wherever the exact change from −Hs/2 to Hs/2 passes 4 standard errors").
		Note(fromReference)

	var varianceGaps []float64
	for _, number := range everySea {
		s := seas[number]
		for _, level := range paper.MomentLevels() {
			isNamedException := v == wave.U && number == 4 && math.Abs(level) == 0.5
			if !isNamedException {
				means.Below(ledger.Close, s.meanGap(level, v))
			}
			varianceGaps = append(varianceGaps, s.varianceGap(level, v))
		}

		change := s.storedEstimates("sampled-change-" + v.Name())[stdDev]
		if isResolved(change) {
			trend.Above(0, change.Value/(s.law(0.5, v).StdDev()-s.law(-0.5, v).StdDev()))
		}
	}

	good := floats.Count(func(gap float64) bool { return gap < ledger.Close }, varianceGaps)
	worstSea := everySea[floats.MaxIdx(varianceGaps)/len(paper.MomentLevels())]
	l.Paper(v.Name()+"-variance", "Its variance is within 5% of the exact one in this share of the 35 cases").
		Above(0.5, float64(good)/float64(len(varianceGaps))).
		Printed("in good agreement for most considered cases").
		Because(`we read "most" as more than half`).
		As(ledger.Approximation).
		Note("That is %d cases. The largest gap is %.0f%%, in #%d. "+fromReference,
			good, 100*slices.Max(varianceGaps), worstSea)

	if v == wave.U {
		l.Paper("worst-mean", "The mean of u in #4 at ±Hs/2 is further off than all the other means: gap over σ").
			Above(ledger.Close, seas[4].meanGap(-0.5, v)).
			Above(ledger.Close, seas[4].meanGap(0.5, v)).
			Because("the bound that all the others keep").
			Note(fromReference)
	}
}

func skewnessOfW(l *ledger.Ledger, seas map[int]seaState) {
	l.About(figure6, "section 5.4.3")
	growth := func(number int) simulate.Estimate {
		return minus(seas[number].skewnessGap(0, wave.W), seas[1].skewnessGap(0, wave.W))
	}
	l.Paper("w-offset", "The offset of Edgeworth's skewness of w at the mean level grows from #1 to #4: by how much").
		Above(resolved*growth(4).StdErr, growth(4).Value).
		Printed("an offset increasing as wave nonlinearities grow").
		Because("4 standard errors of the growth").
		Note("From #1 to the shallow #7 it grows by %v: the paper's sign, but short of 4 standard errors. "+
			fromReference, growth(7))

	trendOfSkewness(l, seas)
}

// trendOfSkewness judges the trend in two ways: from the mean level outwards, and from the lowest level to the highest.
func trendOfSkewness(l *ledger.Ledger, seas map[int]seaState) {
	const correctTrend = "the correct trend as a function of the crossing level"
	hump := l.Paper("w-trend", "In the steep #3 and #4, Edgeworth's skewness of w falls from the mean level to "+
		"±Hs/2, as the exact one does: the exact change over Edgeworth's").
		Printed(correctTrend).
		Because("the same sign").
		Note("This hump is the main feature of the trend. Edgeworth's is up to three times too deep. " + fromReference)
	for _, s := range []seaState{seas[3], seas[4]} {
		for _, level := range []float64{-0.5, 0.5} {
			change := s.exactMoments(level, wave.W)[skewness].Value - s.exactMoments(0, wave.W)[skewness].Value
			hump.Above(0, change/(s.law(level, wave.W).Skewness()-s.law(0, wave.W).Skewness()))
		}
	}

	exactTilt := func(number int) simulate.Estimate { return seas[number].storedEstimates("sampled-change-w")[skewness] }
	tilt := func(number int) float64 {
		return seas[number].law(0.5, wave.W).Skewness() - seas[number].law(-0.5, wave.W).Skewness()
	}
	ends := l.Paper("w-tilt", "From −Hs/2 to Hs/2 it changes the way that the exact one does: the exact change "+
		"over Edgeworth's").
		Printed(correctTrend).
		Because("the same sign, wherever the exact change passes 4 standard errors").
		As(ledger.NotReproduced).
		Note("This finer test is our own, and holds in #4. In #3 Edgeworth's changes by %+.3f and the exact one by %v, "+
			"which is less than "+
			"the hump. In #7 both curves are nearly flat, and a longer run finds that they too tilt opposite ways (see "+
			"docs/replication.md). The paper's remark is a general one, and its figure may show just these points. "+
			fromReference, tilt(3), exactTilt(3))
	for _, number := range everySea {
		if isResolved(exactTilt(number)) {
			ends.Above(0, exactTilt(number).Value/tilt(number))
		}
	}
}

func skewnessOfU(l *ledger.Ledger, seas map[int]seaState) {
	scatter := func(number int) float64 {
		values := ledger.Map(paper.MomentLevels(), func(level float64) float64 {
			return seas[number].law(level, wave.U).Skewness()
		})
		return slices.Max(values) - slices.Min(values)
	}

	l.About(figure7, "section 5.4.3")
	l.Paper("u-scatter", "The range of Edgeworth's skewness of u over the levels grows from #1 to #4, and not to #7").
		Above(scatter(1), scatter(2)).
		Above(scatter(2), scatter(3)).
		Above(scatter(3), scatter(4)).
		Above(scatter(7), scatter(1)).
		Because("the range in the sea that should have less")

	effect := l.Paper("u-skewness", "Steepness skews u more than shallow water does: the exact skewness in #4").
		Because("that in #7 at the same level").
		Note(fromReference)
	for _, level := range paper.MomentLevels() {
		effect.Above(seas[7].exactMoments(level, wave.U)[skewness].Value, seas[4].exactMoments(level, wave.U)[skewness].Value)
	}
}

func skewnessOfSlope(l *ledger.Ledger, seas map[int]seaState) {
	l.About(figure8, "section 5.4.3")
	opposite := l.Paper("slope-opposite", "At ±Hs/2 Edgeworth moves the slope's skewness the wrong way from its "+
		"linear value: the exact move over Edgeworth's").
		Printed("of opposite signs").
		Because("opposite signs, wherever the exact move passes 4 standard errors").
		Note(fromReference)

	for _, number := range everySea {
		s := seas[number]
		linear := ledger.Must(ledger.Must(gaussian.Upcrossing(s.Sea(), wave.Point{})).Law(wave.EtaX)).Skewness()
		for _, level := range []float64{-0.5, 0.5} {
			move := minus(s.exactMoments(level, wave.EtaX)[skewness], simulate.Estimate{Value: linear})
			if isResolved(move) {
				opposite.Below(0, move.Value/(s.law(level, wave.EtaX).Skewness()-linear))
			}
		}
	}
}
