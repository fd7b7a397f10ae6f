package hascoet2022

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// densityGaps tests what the paper says of Edgeworth's densities beside the simulated ones, in Figures 2 to 4.
func densityGaps(l *ledger.Ledger, all []sampledSea) {
	numbered := func(number int) sampledSea {
		return all[slices.IndexFunc(all, func(s sampledSea) bool { return s.Number == number })]
	}

	for i, v := range paper.Variables() {
		l.About(densityFigures[i], "section 5.4.2")
		mild := l.Paper("mild-"+v.Name(), "In #1 at ±Hs/2 Edgeworth's CDF of "+v.Name()+" is the line-sampled one").
			Printed("in very good agreement").
			Within(0.01, "we read that as within 0.01").
			As(ledger.Approximation)
		numbered(1).compareLaws(mild, v)
	}

	l.About(figure2, "section 5.4.2")
	severe := l.Paper("severe-w", "In #4 and #7 at ±Hs/2 Edgeworth's CDF of w is near the line-sampled one").
		Printed("follows quite faithfully").
		Within(ledger.Close, "we read that as within 0.05").
		As(ledger.Approximation)
	numbered(4).compareLaws(severe, wave.W)
	numbered(7).compareLaws(severe, wave.W)

	falsePeak(l, numbered(4))
}

func (s sampledSea) histogram(level float64, v wave.Variable) simulate.Histogram {
	return ledger.Must(s.at(level).Sample(v)).Histogram
}

func (s sampledSea) compareLaws(check *ledger.Check, v wave.Variable) {
	for _, level := range []float64{-0.5, 0.5} {
		check.Distributed(s.law(level, v).CDF, s.histogram(level, v))
	}
}

// falsePeak compares the sampled density of u at Edgeworth's lesser peak with that at the dip beside it.
func falsePeak(l *ledger.Ledger, steep sampledSea) {
	histogram := steep.histogram(-0.5, wave.U)
	curve := ledger.Map(histogram.Centres(), steep.law(-0.5, wave.U).SignedProb)

	main := floats.MaxIdx(curve)
	lesser := main
	for i := 1; i < len(curve)-1; i++ {
		isPeak := curve[i] > max(curve[i-1], curve[i+1])
		if isPeak && i != main && (lesser == main || curve[i] > curve[lesser]) {
			lesser = i
		}
	}
	first, last := min(main, lesser), max(main, lesser)
	dip := first + floats.MinIdx(curve[first:last+1])

	// The limit is strict, so that the claim fails if there is no second peak.
	l.About(figure3, "section 5.4.2")
	l.Paper("false-peak", "The second peak of u in #4 is false: the line-sampled density at Edgeworth's dip, s/m").
		Above(math.Nextafter(histogram.Density[lesser].Value, 1), histogram.Density[dip].Value).
		Printed("the falseness of this behavior").
		Because("the line-sampled density at that peak")
}
