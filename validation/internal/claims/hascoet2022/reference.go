package hascoet2022

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/edgeworth"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// The variances, correlations and third cumulants that symmetry does not make zero, in the reference's order.
var (
	fiveVariables = []wave.Variable{wave.Eta, wave.EtaT, wave.W, wave.U, wave.EtaX}
	pairs         = [][2]wave.Variable{{wave.EtaT, wave.W}, {wave.EtaT, wave.EtaX}, {wave.Eta, wave.U}}
	triples       = [][3]wave.Variable{
		{wave.Eta, wave.Eta, wave.Eta}, {wave.Eta, wave.EtaT, wave.EtaT},
		{wave.Eta, wave.EtaT, wave.W}, {wave.Eta, wave.W, wave.W},
		{wave.Eta, wave.EtaT, wave.EtaX}, {wave.Eta, wave.EtaX, wave.EtaX},
		{wave.Eta, wave.Eta, wave.U}, {wave.Eta, wave.U, wave.U},
		{wave.EtaT, wave.EtaT, wave.U}, {wave.U, wave.U, wave.U},
	}
)

func variancesOf(c *edgeworth.Cumulants) []float64 {
	return ledger.Map(fiveVariables, func(v wave.Variable) float64 { return variance(c, v) })
}

func correlationsOf(c *edgeworth.Cumulants) []float64 {
	return ledger.Map(pairs, func(p [2]wave.Variable) float64 { return correlation(c, p[0], p[1]) })
}

func thirdCumulantsOf(c *edgeworth.Cumulants) []float64 {
	return ledger.Map(triples, func(t [3]wave.Variable) float64 { return ledger.Must(c.Coskewness(t[0], t[1], t[2])) })
}

const frequencyGrid = "our 48 frequencies, against the reference's limit of many"

func referenceValues(l *ledger.Ledger) {
	seas := allSeas(l)

	l.About(cumulants, "Equations 28 to 30")
	variances := l.Reference("variances", "The variances of η, η̇, w, u and the slope in the seven seas").
		WithinShare(1e-6, frequencyGrid)
	correlations := l.Reference("correlations", "Their correlations").Within(1e-6, frequencyGrid)
	third := l.Reference("third-cumulants", "Their standardised third cumulants").Within(3e-5, frequencyGrid)

	l.About(figure1, "Equation 36")
	rates := l.Reference("rates", "Edgeworth's rates from −Hs to Hs in the seven seas, Hz").
		WithinShare(3e-4, frequencyGrid)

	for _, number := range everySea {
		s := seas[number]
		variances.EqualAll(s.stored("variances"), variancesOf(s.theory)...)
		correlations.EqualAll(s.stored("correlations"), correlationsOf(s.theory)...)
		third.EqualAll(s.stored("third-cumulants"), thirdCumulantsOf(s.theory)...)
		rates.EqualAll(s.stored("edgeworth-rates"), ledger.Map(rateLevels, s.rate)...)
	}

	for i, v := range paper.Variables() {
		l.About(momentFigures[i], "")
		check := l.Reference("moments-"+v.Name(), "Edgeworth's mean, standard deviation and skewness of "+v.Name()).
			Because(frequencyGrid + "; conditioning magnifies the cumulants' error in a skewness")
		for _, number := range everySea {
			s := seas[number]
			stored := s.stored("edgeworth-moments-" + v.Name())
			for j, level := range paper.MomentLevels() {
				got := s.moments(level, v)
				for m, scale := range []float64{got[stdDev], got[stdDev], 5} {
					check.EqualWithin(stored[3*j+m], got[m], 1e-4*scale)
				}
			}
		}
	}

	continuousSpreading(l, seas[4], seas[7])
}

func continuousSpreading(l *ledger.Ledger, deep, shallow seaState) {
	limitOf := func(s seaState) seaState {
		s.theory = ledger.Must(edgeworth.NewCumulants(l.Context(), s.Sea(), wave.Point{}, edgeworth.Options{}))
		return s
	}
	deepLimit := limitOf(deep)
	shallowLimit := limitOf(shallow)

	l.About(moreDirections, "Section 5.2")
	l.Reference("continuous", "The skewness of #4 and of #7 with continuous spreading").
		EqualAll(deep.stored("continuous-skewness"), deepLimit.theory.Skewness()).
		EqualAll(shallow.stored("continuous-skewness"), shallowLimit.theory.Skewness()).
		WithinShare(4e-4, "both are extrapolated, each to about 2e-4")

	levels := rateLevels[1:] // at −Hs Edgeworth's rate is negative
	sameRates := func(id, sectors string, eight []float64, limit seaState) *ledger.Check {
		statement := fmt.Sprintf("Edgeworth's rates in %v from −0.75 Hs to Hs are nearly the same with continuous "+
			"spreading as with 8 sectors of equal %s, Hz", limit.Configuration, sectors)
		return l.Paper(id, statement).
			EqualAll(eight, ledger.Map(levels, limit.rate)...).
			Printed("does not change significantly the results").
			WithinShare(ledger.Close, "we read that as within 5%").
			As(ledger.StandIn)
	}
	sameRates("directions-deep", "width", ledger.Map(levels, deep.rate), deepLimit)

	shortfall := func(skewness float64) float64 { return 100 * (1 - skewness/shallowLimit.theory.Skewness()) }
	change := func(level float64) float64 { return 100 * math.Abs(shallowLimit.rate(level)/shallow.rate(level)-1) }
	sameRates("directions-energy", "energy", shallow.stored("equal-energy-rates")[1:], shallowLimit).
		Note("The rates with these sectors are the reference program's. They put the skewness %.0f%% low.",
			shortfall(shallow.stored("equal-energy-skewness")[0]))
	sameRates("directions-shallow", "width", ledger.Map(levels, shallow.rate), shallowLimit).
		As(ledger.NotReproduced).
		Note("This miss belongs to our placing of the directions, which the text does not give: the remark holds with "+
			"sectors of equal energy. The rate changes by %.0f%% at Hs, and by %.0f%% at −0.75 Hs, near its plunge. "+
			"The skewness is %.0f%% low.", change(1), change(-0.75), shortfall(shallow.theory.Skewness()))
}
