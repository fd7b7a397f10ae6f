package hascoet2022

import (
	"slices"

	"github.com/upcross/upcross/pkg/edgeworth"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Line sampling stands for the second-order sea itself, since it reaches the tails. It is checked against the
// reference program, and against crossings counted in records.

func lineOptions(l *ledger.Ledger, fullRecords, quickRecords int) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{Options: l.Options(fullRecords, quickRecords), Directions: paper.Directions}
}

// sampledSea is a sea with our line sampling at rateLevels.
type sampledSea struct {
	seaState
	lines *simulate.SecondOrderCrossings
}

func (s sampledSea) at(level float64) *simulate.Crossings {
	return s.lines.Levels[slices.Index(rateLevels, level)]
}

func simulation(l *ledger.Ledger) {
	numbers := everySea
	if l.Quick() {
		numbers = []int{1, 4, 7}
	}

	seas := ledger.Map(numbers, func(number int) sampledSea {
		s := newSeaState(l, number)
		lines := ledger.Must(simulate.LineSampledUpcrossings(
			l.Context(), s.Sea(), wave.Point{}, s.Levels(rateLevels...), lineOptions(l, 600, 50), paper.Variables()...))
		return sampledSea{s, lines}
	})

	linesAgainstReference(l, seas)
	rateGaps(l, seas)
	densityGaps(l, seas)
	linesAgainstRecords(l, seas)
}

func linesAgainstReference(l *ledger.Ledger, seas []sampledSea) {
	l.About(trust, "Figure 1")
	rates := l.Reference("reference-rates", "The line-sampled rates from −Hs to Hs, Hz")
	l.About(trust, "Figures 6 to 8")
	moments := l.Reference("reference-moments", "The line-sampled moments of w, u and the slope from −Hs/2 to Hs/2")

	for _, s := range seas {
		ours := ledger.Map(s.lines.Levels, func(c *simulate.Crossings) simulate.Estimate { return c.Rate })
		rates.AgreeWithStored(s.storedEstimates("sampled-rates"), ours...)

		for _, v := range paper.Variables() {
			for _, level := range paper.MomentLevels() {
				sample := ledger.Must(s.at(level).Sample(v))
				moments.AgreeWithStored(s.exactMoments(level, v), sample.Mean, sample.StdDev, sample.Skewness)
			}
		}
	}
}

func rateGaps(l *ledger.Ledger, seas []sampledSea) {
	const observed = "the largest gap observed, rounded up"
	l.About(figure1, "Equation 36")
	edgeworthGap := l.Simulation("rate-gaps", "Within ±Hs/2 Edgeworth's rate is within 3.5% of the sampled one, Hz").
		WithinShare(0.035, observed).
		As(ledger.Approximation)

	l.About(trust, "Beyond the paper")
	saddleGap := l.Simulation("saddle-point", "Within ±Hs the saddle point's rate is within 5.5% of it in #4, "+
		"and within 1.5% in the other seas, Hz").
		Because(observed).
		As(ledger.Approximation)
	saddleRates := l.Reference("saddle-point-reference", "The saddle point's rates from −Hs to Hs, Hz").
		WithinShare(1e-3, "the two programs' grids of frequency")

	for _, s := range seas {
		for _, level := range paper.MomentLevels() {
			edgeworthGap.Sampled(s.rate(level), s.at(level).Rate)
		}

		options := edgeworth.Options{Directions: paper.Directions}
		saddle := ledger.Must(edgeworth.NewSaddlePoint(l.Context(), s.Sea(), wave.Point{}, options))
		rates := ledger.Map(s.Levels(rateLevels...), saddle.Rate)
		saddleRates.EqualAll(s.stored("saddle-point-rates"), rates...)

		share := 0.015
		if s.Number == 4 {
			share = 0.055
		}
		for i, level := range rateLevels {
			saddleGap.SampledWithin(rates[i], s.at(level).Rate, share*rates[i])
		}
	}
}
