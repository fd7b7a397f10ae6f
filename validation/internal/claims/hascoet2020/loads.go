package hascoet2020

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/entry"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Forces and impulses are divided by the water's density and the foil's span, as in Figure 4.

func loads(l *ledger.Ledger) {
	tank := paper.Tank()
	model := ledger.Must(entry.NewWagner(paper.Foil(), entry.Options{Density: 1}))
	foil := simulate.EntrySetup{
		Model: model,
		Slope: wave.EtaX,
		PeakForce: simulate.Binning{
			Bins:       simulate.Bins{High: 0.2, Count: 40},
			Thresholds: l.Stored("force-thresholds"),
		},
		Impulse: simulate.Binning{
			Bins:       simulate.Bins{Low: -4e-4, High: 4e-3, Count: 22},
			Thresholds: l.Stored("impulse-thresholds"),
		},
	}
	entries := ledger.Must(simulate.Entries(l.Context(), tank.Sea, tank.Point, l.Options(200_000, 20_000), foil))

	statedFeatures(l, entries)
	loadsAgainstReference(l, entries)
	negativeImpulses(l, model)
	loadsInLongRecords(l, tank, model, entries.Evolving)
}

// negativeShare is the share of impulses below zero, which is the second of the stored thresholds.
func negativeShare(loads simulate.Loads) simulate.Estimate {
	positive := loads.Impulse.Exceedance[1]
	return simulate.Estimate{Value: 1 - positive.Value, StdErr: positive.StdErr}
}

func statedFeatures(l *ledger.Ledger, entries *simulate.EntryStats) {
	a := entries.Frozen
	b := entries.Evolving

	l.About(figure4, "section 3")
	bimodal := l.Paper("bimodal", "The impulse is bimodal by both approaches: the lower peak's density over the dip's").
		Because("a dip of a third is plain in a figure").
		As(ledger.StandIn).
		Note("Our first mode, that of the mild impacts, lies just below zero: %.0f%% of impulses are negative by "+
			"approach (a) and %.0f%% by (b). That sign comes from our load model, "+
			"and the paper's text does not give its own.",
			100*negativeShare(a).Value, 100*negativeShare(b).Value)
	for _, approach := range []simulate.Loads{a, b} {
		// The bins are 2e-4 wide, from −4e-4: these lie just below 0, just above 0 and at 1.1e-3.
		density := approach.Impulse.Histogram.Density
		bimodal.Above(1.5, min(density[1].Value, density[7].Value)/density[2].Value)
	}

	l.Paper("forces-superimposed", "The two approaches give the same law of Fmax: the largest gap between the CDFs").
		Below(0.005, largestGap(a.PeakForce.Histogram, b.PeakForce.Histogram)).
		Printed("almost superimposed").
		Because("about the width of a plotted line").
		As(ledger.StandIn).
		Note("This is a weak test: in our model the force nearly always peaks at first contact, where the two agree.")
	l.Paper("impulses-close", "They give close laws of the impulse: the largest gap between the CDFs").
		Below(ledger.Close, largestGap(a.Impulse.Histogram, b.Impulse.Histogram)).
		Printed("Both methods give close results").
		Because("we read that as within 0.05").
		As(ledger.StandIn).
		Note("The mean impulse is %.0f%% higher by approach (a).", 100*entries.ImpulseGap.Value/b.Impulse.Mean.Value)
}

// largestGap takes two histograms with the same bins.
func largestGap(a, b simulate.Histogram) float64 {
	gap := 0.0
	for i := range a.CDF {
		gap = max(gap, math.Abs(a.CDF[i].Value-b.CDF[i].Value))
	}
	return gap
}

func loadsAgainstReference(l *ledger.Ledger, entries *simulate.EntryStats) {
	l.About(figure4, "section 3")
	means := l.Reference("means", "The means of Fmax and of J, and the share that ends by separation, by (a) and (b)")
	forces := l.Reference("forces", "The chances that Fmax passes four values, from its 5% to its 99% quantile")
	impulses := l.Reference("impulses", "The chances that J passes five values, of which one is zero")

	approaches := map[string]simulate.Loads{"a": entries.Frozen, "b": entries.Evolving}
	for _, name := range []string{"a", "b"} {
		got := approaches[name]
		means.AgreeWithStored(l.StoredEstimates(name+"/means"), got.PeakForce.Mean, got.Impulse.Mean, got.Separated)
		forces.AgreeWithStored(l.StoredEstimates(name+"/force-exceedance"), got.PeakForce.Exceedance...)
		impulses.AgreeWithStored(l.StoredEstimates(name+"/impulse-exceedance"), got.Impulse.Exceedance...)
	}

	l.Reference("impulse-gap", "The mean of J by (a) less J by (b), entry by entry, m³/s").
		AgreeWithStored(l.StoredEstimates("impulse-gap"), entries.ImpulseGap)
}

// negativeImpulses tests why they arise. An entry that stops short of separation ends at rest, so by parts its
// impulse is ∫ (Cs − dCa/dh) V dh. That is 0 for Wagner's flat plate, and the Modified Logvinovich Cs is smaller.
func negativeImpulses(l *ledger.Ledger, model *entry.Wagner) {
	const deceleration = 0.66 // m/s², the mean in the tank
	l.About(figure4, "section 3")
	byParts := l.Theory("impulse-by-parts", "An entry that stops short has the impulse ∫ (Cs − dCa/dh) V dh, m³/s").
		WithinShare(0.01, "the table of Cs and Ca, whose error is magnified where two terms nearly cancel")
	negative := l.Theory("negative-impulse", "That impulse is negative, m³/s").Because("zero")

	for _, velocity := range []float64{0.03, 0.06, 0.1} {
		// With V = v cos θ the depth is h sin²θ, and the integrand is smooth.
		deepest := velocity * velocity / (2 * deceleration)
		flowAt := func(depth float64) entry.Flow { return ledger.Must(model.Flow(depth, 0)) }
		expected := quadrature.Legendre(16).On(0, math.Pi/2).Integrate(func(theta float64) float64 {
			sin, cos := math.Sincos(theta)
			depth := deepest * sin * sin
			growth := (flowAt(1.001*depth).AddedMass - flowAt(0.999*depth).AddedMass) / (0.002 * depth)
			return (flowAt(depth).Slamming - growth) * velocity * cos * 2 * deepest * sin * cos
		})

		impact := ledger.Must(entry.Frozen(model, velocity, -deceleration, 0))
		byParts.Equal(expected, impact.Impulse)
		negative.Below(0, impact.Impulse)
	}
}
