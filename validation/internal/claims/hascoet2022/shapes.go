package hascoet2022

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// shapes tests what the paper says of the curves in Figures 1 to 4.
func shapes(l *ledger.Ledger) {
	seas := allSeas(l)
	secondOrderRates(l, seas)
	edgeworthRates(l, seas)
	negativeLobes(l, seas)

	steep := seas[4]
	l.About(figure3, "section 5.4.2")
	l.Paper("bimodal", "In #4 at −Hs/2 Edgeworth's density of u has two peaks").
		Equal(2, countPeaks(densityCurve(steep.law(-0.5, wave.U)))).
		Because("a count")

	long := steep.Sea()
	long.Spreading = nil
	theory := cumulantsOf(l, long)
	l.About(longCrested, "Section 5.1.1")
	l.Paper("long-crested", "A long-crested #4 too has a positive skewness, a negative rate at −Hs, and a falling w").
		Above(0, theory.Skewness()).
		Above(0, -theory.Rate(-steep.Hs)).
		Above(lawAt(theory, steep.Hs/2, wave.W).Mean(), lawAt(theory, -steep.Hs/2, wave.W).Mean()).
		Because(ledger.InWords)
}

func secondOrderRates(l *ledger.Ledger, seas map[int]seaState) {
	l.About(figure1, "section 5.3")
	skewed := l.Paper("skewness-positive", "The skewness is positive in all seven seas").Because(ledger.InWords)
	crests := l.Paper("crests", "Second order raises the rate at 0.75 Hs: its ratio to the linear rate").
		Because(ledger.InWords)
	troughs := l.Paper("troughs", "Second order lowers the rate at −0.75 Hs: its ratio to the linear rate").
		Because(ledger.InWords)

	for _, number := range everySea {
		s := seas[number]
		linear := ledger.Must(gaussian.Upcrossing(s.Sea(), wave.Point{Level: 0.75 * s.Hs})).Rate
		skewed.Above(0, s.theory.Skewness())
		crests.Above(1, s.rate(0.75)/linear)
		troughs.Below(1, s.rate(-0.75)/linear)
	}
}

func edgeworthRates(l *ledger.Ledger, seas map[int]seaState) {
	l.About(figure1, "section 5.3")
	plunge := l.Paper("plunge", "In #3, 4, 6 and 7 Edgeworth's rate turns negative near −Hs: that level over Hs").
		Printed("close to −1").
		Within(0.25, "we read that as within a quarter")
	for _, number := range []int{3, 4, 6, 7} {
		plunge.Equal(-1, solve.Root(seas[number].rate, -2, 0))
	}

	// shortfall is by how many % Edgeworth's rate lies below the line-sampled one.
	shortfall := func(number int, level float64) float64 {
		return 100 * (1 - seas[number].rate(level)/seas[number].exactRate(level).Value)
	}
	weak := l.Paper("weak-seas", "In #1, 2 and 5 Edgeworth's rate is close to the exact one within ±0.75 Hs, Hz").
		Printed("close to numerical estimates for −1 < ℓ/Hs < 1").
		WithinShare(ledger.Close, "we read that as within 5%").
		As(ledger.Approximation).
		Note(fromReference)
	ends := l.Paper("weak-ends", "At ±Hs they are still close on the figure's logarithmic axis: their gap, as a "+
		"share of the curve's fall from the mean level").
		Printed("close to numerical estimates for −1 < ℓ/Hs < 1").
		Because("we read that as within 5%").
		As(ledger.Approximation).
		Note("This is a wide limit, which would pass a rate a third too low. Edgeworth's is %.0f%%, %.0f%% and %.0f%% "+
			"low at −Hs, and %.0f%%, %.0f%% and %.0f%% low at Hs. "+fromReference,
			shortfall(1, -1), shortfall(2, -1), shortfall(5, -1), shortfall(1, 1), shortfall(2, 1), shortfall(5, 1))
	for _, number := range []int{1, 2, 5} {
		for _, level := range rateLevels[1 : len(rateLevels)-1] {
			weak.Equal(seas[number].exactRate(level).Value, seas[number].rate(level))
		}
		for _, level := range []float64{-1, 1} {
			exact := seas[number].exactRate(level).Value
			fall := math.Log(seas[number].exactRate(0).Value / exact)
			ends.Below(ledger.Close, math.Abs(math.Log(seas[number].rate(level)/exact))/fall)
		}
	}

	low := l.Paper("low-at-crests", "At Hs Edgeworth's rate is too low, and most of all in #4 and #7: by how many %").
		Because("the largest shortfall in the other seas, and for those 0").
		Note("It is %.0f%% low in #4 and %.0f%% in #7. "+fromReference, shortfall(4, 1), shortfall(7, 1))
	for _, other := range []int{1, 2, 3, 5, 6} {
		low.Above(0, shortfall(other, 1))
		low.Above(shortfall(other, 1), min(shortfall(4, 1), shortfall(7, 1)))
	}
}

func negativeLobes(l *ledger.Ledger, seas map[int]seaState) {
	namedPanels := [][]int{{4}, {2, 3, 4}, {3, 4, 7}}
	for i, v := range paper.Variables() {
		var named, others []float64
		for _, number := range everySea {
			depth := max(lobeDepth(seas[number].law(-0.5, v)), lobeDepth(seas[number].law(0.5, v)))
			if slices.Contains(namedPanels[i], number) {
				named = append(named, depth)
			} else {
				others = append(others, depth)
			}
		}

		l.About(densityFigures[i], "section 5.4.2")
		statement := fmt.Sprintf("Edgeworth's density of %s dips furthest below zero in the panels that the paper "+
			"names, %v: the shallowest of those dips, in %% of its peak", v.Name(), namedPanels[i])
		l.Paper("lobes-"+v.Name(), statement).
			Above(slices.Max(others), slices.Min(named)).
			Because("the deepest dip in any other panel")

		side := 1.0 // of the mean surface on which the dip lies
		if v == wave.EtaX {
			side = -1
		}
		l.Paper("negative-mass-"+v.Name(), "In #4 its negative mass is larger Hs/2 from the mean surface than Hs/4").
			Above(seas[4].law(side/4, v).NegativeMass, seas[4].law(side/2, v).NegativeMass).
			Because("the negative mass at Hs/4")
	}
}

func densityCurve(law *edgeworth.Law) []float64 {
	reach := 6 * law.StdDev()
	return ledger.Map(floats.Span(make([]float64, 601), law.Mean()-reach, law.Mean()+reach), law.SignedProb)
}

// lobeDepth is how far the density dips below zero, in % of its peak.
func lobeDepth(law *edgeworth.Law) float64 {
	curve := densityCurve(law)
	return -100 * slices.Min(curve) / slices.Max(curve)
}

// countPeaks counts the maxima that reach a tenth of the highest.
func countPeaks(curve []float64) float64 {
	least := slices.Max(curve) / 10
	peaks := 0.0
	for i := 1; i < len(curve)-1; i++ {
		if curve[i] > max(curve[i-1], curve[i+1], least) {
			peaks++
		}
	}
	return peaks
}
