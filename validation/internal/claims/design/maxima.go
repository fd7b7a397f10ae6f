package design

import (
	"math"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func maxima(l *ledger.Ledger) {
	const tp = 10
	sea := jonswap(8, tp, wave.Deep)
	options := extreme.Options{Exposure: threeHours, Fractiles: []float64{0.2, 0.5, 0.8}, Fatigue: steelSlope}
	both := func(response wave.Variable, size simulate.Options) (*extreme.Result, *simulate.Events) {
		size.Duration = threeHours
		return ledger.Must(extreme.Peaks(l.Context(), extreme.OneSea(sea), wave.Point{}, response, options)),
			ledger.Must(simulate.Peaks(l.Context(), sea, wave.Point{}, simulate.EventOptions{Options: size}, response))
	}
	theory, records := both(wave.Eta, l.Options(4000, 600))

	l.About(maximaItem, "Rice's rate, with independent up-crossings")
	l.Simulation("once", "Crests in 3 hours above the one that is to be exceeded once").
		Sampled(1, records.RateAbove(theory.Once.Value).Scaled(threeHours))

	crossing := ledger.Must(gaussian.Upcrossing(sea, wave.Point{}))
	closed := l.Theory("closed-form", "In one sea the fractile p of the highest of N crests is σ√(2 ln(−N/ln p)), m").
		WithinShare(1e-8, ledger.Rounding)
	fractiles := l.Simulation("fractiles", "Fractiles of the highest crest in 3 hours, m").
		WithinShare(0.01, "high crests come in groups, which the formula leaves out").
		As(ledger.Approximation)
	for _, fractile := range theory.Fractiles {
		rarity := math.Log(crossing.Rate * threeHours / -math.Log(fractile.P))
		closed.Equal(crossing.MotionStdDev*math.Sqrt(2*rarity), fractile.Value)
		fractiles.Sampled(fractile.Value, records.Fractile(fractile.P, threeHours))
	}

	l.Simulation("fatigue", "The fatigue equivalent of the crests, for a slope of 3, m").
		Sampled(theory.Equivalent.Value, records.Equivalent(steelSlope)).
		WithinShare(0.005, "the formula counts a crest with two humps twice").
		As(ledger.Approximation)

	oscillator := wave.Func("oscillator", "m", func(c wave.Component) complex128 {
		const damping = 0.02
		x := c.Omega * tp / (2 * math.Pi)
		return 1 / complex(1-x*x, 2*damping*x)
	})
	theory, records = both(oscillator, l.Options(1000, 200))
	median := theory.Fractiles[1]
	warned := 0.0
	if theory.Doubts.Has(warning.Approximation) {
		warned = 1
	}

	l.About(maximaItem, "Vanmarcke (1975)")
	l.Simulation("narrow-band", "For a narrow band the formula errs high: its median over that of records").
		Above(1.03, median.Value/records.Fractile(median.P, threeHours).Value).
		Because("an excess of 3% draws a warning")
	l.Theory("narrow-band-warning", "The oscillator's result has that warning").Equal(1, warned).Because("yes or no")
}

func crests(l *ledger.Ledger) {
	sea := jonswap(10, 14, 40)
	options := extreme.Options{
		Exposure:      threeHours,
		Probabilities: reached(l, 4, 3)[1:],
		SecondOrder:   true,
		Seed:          l.NextSeed(),
	}
	theory := ledger.Must(extreme.Peaks(l.Context(), extreme.OneSea(sea), wave.Point{}, wave.Eta, options))
	size := simulate.EventOptions{Options: l.Options(6000, 600), SecondOrder: true}
	records := ledger.Must(simulate.Peaks(l.Context(), sea, wave.Point{}, size, wave.Eta))

	l.About(secondOrderItem, "Line sampling")
	compareTail(l.Simulation("counted", "Second-order crests in 3 hours above rare heights, in 40 m of water"),
		theory, records, threeHours)

	l.About(secondOrderItem, "Forristall (2000)")
	check := l.Theory("forristall", "The 90% fractile of the highest crest in 3 hours is near Forristall's, m").
		WithinShare(0.02, "his formula is a fit to simulations").
		As(ledger.Approximation)
	options.Probabilities = nil
	options.Fractiles = []float64{0.9}
	for _, storm := range []struct{ hs, tp, gamma, depth float64 }{{15, 16, 2, 150}, {12, 14, 3.3, 40}} {
		whole, cut := stormSeas(storm.hs, storm.tp, storm.gamma, storm.depth)
		fitted := ledger.Must(extreme.Forristall(l.Context(), extreme.OneSea(whole), options))
		sampled := ledger.Must(extreme.Peaks(l.Context(), extreme.OneSea(cut), wave.Point{}, wave.Eta, options))
		check.Equal(fitted.Fractiles[0].Value, sampled.Fractiles[0].Value)
	}
}

// stormSeas returns a sea uncut, as Forristall's formula takes it, and with the default cut of study.Extreme.
func stormSeas(hs, tp, gamma, depth float64) (whole, cut wave.Sea) {
	uncut := spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: gamma}
	return wave.Sea{Spectrum: uncut, Depth: depth},
		wave.Sea{Spectrum: spectrum.Rescale(spectrum.Trim(uncut, 0.001, 0.01), hs), Depth: depth}
}
