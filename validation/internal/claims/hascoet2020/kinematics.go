package hascoet2020

import (
	"fmt"
	"math"
	"slices"

	paper "github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// restVariables returns those of Figure 2: η_t, η_tt and η_x.
func restVariables() []wave.Variable { return []wave.Variable{wave.W, wave.WT, wave.EtaX} }

// shipVariables returns those of Figure 3: the relative velocity and acceleration, those of Figure 2, and the pitch.
func shipVariables(c paper.Case) []wave.Variable {
	velocity := c.Point.RelativeVelocity()
	return []wave.Variable{velocity, wave.Derivative(velocity), wave.W, wave.WT, wave.EtaX, c.Pitch}
}

func rateWith(c paper.Case, s spectrum.Spectrum) float64 {
	c.Sea.Spectrum = s
	return rateOf(c)
}

func rates(l *ledger.Ledger) {
	fixed := paper.Fixed()
	peak := 2 * math.Pi / fixed.Uncut.Tp
	l.About(fixedRate, "Equation 13 and section 2.4")
	l.Paper("fixed", "The rate at a fixed point, with the spectrum cut at 0.74 and 3.0 times its peak frequency, Hz").
		RoundsTo("0.073", rateWith(fixed, spectrum.Band(fixed.Uncut, 0.74*peak, 3.0*peak))).
		As(ledger.StandIn).
		Note("The paper states no cut, and these are the limits that the 2021 paper prints. Cutting exactly 1%% of "+
			"the variance off each end, as we do elsewhere, gives %.6f, just past the rounding edge. "+
			"With no cut the rate is %.4f.", rateOf(fixed), rateWith(fixed, fixed.Uncut))

	tank := paper.Tank()
	peaked := tank.Uncut
	peaked.Gamma = 7
	l.About(tankRate, "Equation 13 and the caption of Figure 4")
	l.Paper("tank", "The rate in the tank, with γ = 3.3 and 1% of the variance cut off each end, Hz").
		RoundsTo("0.13", rateOf(tank)).
		As(ledger.StandIn).
		Note("The paper states neither. With no cut the rate is %.3f for γ = 3.3, and %.3f for γ = 7.",
			rateWith(tank, tank.Uncut), rateWith(tank, peaked))

	laws := slices.Concat(lawsOf(fixed, restVariables()...), lawsOf(tank, restVariables()...))
	l.About(ledger.Item{Section: ratesSection}, "Equations 11 and 13")
	l.Reference("reference", "Both rates, and the parameters of the laws of η_t, η_tt and η_x at impact").
		EqualAll(l.Stored("rates-at-rest"), rateOf(fixed), rateOf(tank)).
		EqualAll(l.Stored("laws-at-rest"), ledger.Parameters(laws...)...).
		Within(1e-8, ledger.Rounding)
}

func atRest(l *ledger.Ledger) {
	fixed := paper.Fixed()
	laws := lawsOf(fixed, restVariables()...)
	velocity := laws[0]
	acceleration := laws[1]
	slope := laws[2]

	l.About(figure2, "Equations 11 and 13")
	l.Paper("families", "η_t is Rayleigh with the mode √m2, and η_tt is normal").
		Equal(math.Sqrt(ledger.Must(spectrum.Moment(fixed.Sea.Spectrum, 2))), velocity.Rayleigh).
		EqualAll([]float64{0, 0, 0}, velocity.Shift, velocity.Normal, acceleration.Rayleigh).
		Within(1e-9, ledger.Rounding)
	l.Paper("convolution", "η_x is a Rayleigh variable plus a normal one: the smaller scale over the larger").
		Above(0.01, ledger.Mixedness(slope)).
		Because("it is 0 if either part is missing")

	higher := fixed
	higher.Point.Level *= 2
	shifted := acceleration
	shifted.Shift *= 2
	higherLaws := lawsOf(higher, restVariables()...)
	l.Paper("altitude", "Doubling the altitude doubles the mean of η_tt, and changes nothing else").
		EqualAll(ledger.Parameters(velocity, shifted, slope), ledger.Parameters(higherLaws...)...).
		Within(1e-12, ledger.Rounding)

	options := l.Options(2000, 100)
	runs := ledger.Must(simulate.Upcrossings(l.Context(), fixed.Sea, fixed.Point, options, restVariables()...))
	l.Simulation("rate", "Counted impacts follow Equation 13, Hz").Sampled(rateOf(fixed), runs.Rate)
	distributions := l.Simulation("laws", "At them η_t, η_tt and η_x have the CDFs of Equation 11")
	for i, v := range restVariables() {
		distributions.Distributed(laws[i].CDF, ledger.Must(runs.Sample(v)).Histogram)
	}
}

// The places that paper.OnShip returns.
const (
	bow = iota
	midship
	stern
)

func onShip(l *ledger.Ledger) {
	lagging := paper.OnShip(paper.StandInShip())
	inPhase := paper.OnShip(paper.InPhaseShip())
	both := slices.Concat(lagging, inPhase)
	printedShipRates(l, "", "with our phase lag", lagging)
	printedShipRates(l, "-in-phase", "without a phase lag", inPhase)
	orderOfRates(l, ledger.Map(lagging, rateOf), ledger.Map(inPhase, rateOf))

	l.About(figure3, "Equations 19 to 22")
	families := l.Paper("families", "The relative velocity is Rayleigh with the mode σ, and its derivative is normal").
		Within(1e-9, ledger.Rounding).
		As(ledger.StandIn)
	falling := l.Paper("falling", "The surface can be falling at impact: the probability at each place, on both hulls").
		Because("at a fixed point it is 0").
		As(ledger.StandIn)

	var parameters []float64
	for _, c := range both {
		laws := lawsOf(c, shipVariables(c)...)
		families.EqualAll([]float64{0, crossing(c).VelocityStdDev, 0}, ledger.Parameters(laws[0])...)
		families.Equal(0, laws[1].Rayleigh)
		falling.Above(1e-3, laws[2].CDF(0))
		parameters = append(parameters, ledger.Parameters(laws...)...)
	}

	l.Reference("reference", "The rates and the parameters of the six laws, at the three places on both hulls").
		EqualAll(l.Stored("rates-on-ship"), ledger.Map(both, rateOf)...).
		EqualAll(l.Stored("laws-on-ship"), parameters...).
		Within(1e-6, ledger.Rounding)
}

func printedShipRates(l *ledger.Ledger, suffix, hull string, places []paper.Case) {
	got := ledger.Map(places, rateOf)
	l.About(shipRates, "Equation 22 and section 2.4")
	check := l.Paper("rates"+suffix, "The rates at bow, midship and stern of a box hull "+hull+", Hz").
		As(ledger.NotReproduced).
		Note("We get %.4f, %.4f and %.4f. The paper does not print its ship's motions, and ours are not fitted.",
			got[bow], got[midship], got[stern])
	for i, c := range places {
		check.RoundsTo(fmt.Sprint(c.PrintedRate), got[i])
	}
}

func orderOfRates(l *ledger.Ledger, lagging, inPhase []float64) {
	const (
		fixedPoint = "the rate at a fixed point"
		lastDigit  = "one in the last printed digit"
		phases     = "It holds without the phase lag, which we added to the amplitudes of Jensen et al. (2004). " +
			"The rates at the ends turn on phases that the paper does not print."
	)
	fixed := rateOf(paper.Fixed())

	l.About(shipRates, "Section 2.4")
	l.Paper("midship-fewer", "Midship meets fewer impacts than a fixed point, on both hulls, Hz").
		Below(fixed, lagging[midship]).
		Below(fixed, inPhase[midship]).
		Because(fixedPoint).
		As(ledger.StandIn)
	l.Paper("bow-more", "The bow meets more than a fixed point, on both hulls, Hz").
		Above(fixed, lagging[bow]).
		Above(fixed, inPhase[bow]).
		Because(fixedPoint).
		As(ledger.StandIn)
	l.Paper("stern-more-in-phase", "Without a phase lag the stern meets more than a fixed point, Hz").
		Above(fixed, inPhase[stern]).
		Because(fixedPoint).
		As(ledger.StandIn)
	l.Paper("ends-equal-in-phase", "Without a phase lag the stern meets as many as the bow, Hz").
		Equal(inPhase[bow], inPhase[stern]).
		Within(0.001, lastDigit).
		As(ledger.StandIn).
		Note("For a box with no phase lag this follows from symmetry.")
	l.Paper("stern-more", "With our phase lag the stern meets more impacts than a fixed point, Hz").
		Above(fixed, lagging[stern]).
		Printed("a larger impact frequency at positions P1 and P3").
		Because(fixedPoint).
		As(ledger.NotReproduced).
		Note(phases)
	l.Paper("ends-equal", "With our phase lag the stern meets as many impacts as the bow, Hz").
		Equal(lagging[bow], lagging[stern]).
		Printed("0.079 at both").
		Within(0.001, lastDigit).
		As(ledger.NotReproduced).
		Note(phases)
}

func onShipSimulated(l *ledger.Ledger) {
	l.About(figure3, "Equations 19 to 22")
	counted := l.Simulation("rates", "Counted impacts follow Equation 22 at the three places, "+
		"with and without the phase lag, Hz")
	moments := l.Simulation("moments", "The six variables have the means and standard deviations of Equation 21")

	for _, c := range slices.Concat(paper.OnShip(paper.StandInShip()), paper.OnShip(paper.InPhaseShip())) {
		variables := shipVariables(c)
		runs := ledger.Must(simulate.Upcrossings(l.Context(), c.Sea, c.Point, l.Options(1000, 60), variables...))
		counted.Sampled(rateOf(c), runs.Rate)
		for i, law := range lawsOf(c, variables...) {
			sample := ledger.Must(runs.Sample(variables[i]))
			moments.Sampled(law.Mean(), sample.Mean)
			moments.Sampled(law.StdDev(), sample.StdDev)
		}
	}
}
