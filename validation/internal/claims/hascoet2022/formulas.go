package hascoet2022

import (
	"math/rand/v2"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// lopsidedCumulants returns cumulants of which none vanishes by symmetry, as some of any wave variable's do.
func lopsidedCumulants() *edgeworth.Cumulants {
	rng := rand.New(rand.NewPCG(1, 0)) // any numbers will do
	var eta, velocity, xi []float64
	for range 2000 {
		a := rng.NormFloat64()
		b := rng.NormFloat64()
		c := rng.NormFloat64()
		eta = append(eta, a+0.05*b*b)
		velocity = append(velocity, 2*b+0.1*b*b+0.1*a*c)
		xi = append(xi, a-b+c+0.1*c*(a+b+c))
	}

	return ledger.Must(edgeworth.FromRecord(1, eta,
		edgeworth.Channel{Variable: wave.EtaT, Values: velocity},
		edgeworth.Channel{Variable: wave.W, Values: xi}))
}

func formulas(l *ledger.Ledger) {
	printed := func(places, id, statement string) *ledger.Check {
		l.About(closedForms, places)
		return l.Paper(id, statement).WithinShare(1e-9, ledger.Rounding)
	}
	rate := printed("Equations 36 and 40", "rate", "The printed formula gives our rate, Hz")
	rice := printed("Equations 9, 39 and 80 to 86", "rice", "Rice's integral of the printed density gives our law")
	closed := printed("Equations 44 to 61 and 110 to 113", "closed-form", "The printed closed form gives it too")
	joint := printed("Equation 72", "joint", "The printed joint density of η̇ and another variable is ours")

	speeds := quadrature.Legendre(16).On(quadrature.Subdivide([]float64{0, 10}, 0.25)...)
	compare := func(c *edgeworth.Cumulants, xi wave.Variable, level float64) {
		t := newTriad(c, xi)
		crossing := ledger.Must(c.Upcrossing(level * t.sigma[0]))
		rate.Equal(t.sigma[1]/t.sigma[0]*t.normaliser(level), crossing.Rate)

		const speed = 1.2 // standard deviations
		law := ledger.Must(crossing.Law(xi))
		pair := ledger.Must(crossing.Joint(wave.EtaT, xi))
		scale := t.sigma[2] * t.normaliser(level)
		for _, x := range ledger.Map([]float64{0.01, 0.4, 0.95}, law.Quantile) {
			zeta := x / t.sigma[2]
			integrand := func(tau float64) float64 { return tau * t.density(level, tau, zeta) }
			rice.Equal(speeds.Integrate(integrand)/scale, law.SignedProb(x))
			closed.Equal(t.closedForm(level, zeta)/scale, law.SignedProb(x))
			joint.Equal(integrand(speed)/(scale*t.sigma[1]), ledger.Must(pair.SignedProb(speed*t.sigma[1], x)))
		}
	}

	steep := newSeaState(l, 4)
	lopsided := lopsidedCumulants()
	for _, level := range []float64{-1.5, 0.4, 2} {
		for _, xi := range paper.Variables() {
			compare(steep.theory, xi, level)
		}
		compare(lopsided, wave.W, level)
	}

	higherOrderTerms(l, steep)
}

func higherOrderTerms(l *ledger.Ledger, steep seaState) {
	variables := []wave.Kinematic{wave.Eta, wave.EtaT}
	leading, _, _, err := quadratic.Leading(l.Context(), steep.Sea(), wave.Point{}, variables, 48, paper.Directions)
	if err != nil {
		ledger.Abandon(err)
	}

	l.About(higherOrder, "Section 3.4")
	l.Paper("higher-order", "Without the last term of Equation 29 the skewness of the steepest sea hardly changes").
		Equal(steep.theory.Skewness(), leading.Standard(0, 0, 0)).
		Printed("does not significantly change the results").
		WithinShare(ledger.Close, "we read that as within 5%")

	// At the mean level the mean square of Edgeworth's u is σ²(1 − ρ²). A low sea has it without the last term.
	meanSquare := func(s seaState) float64 {
		rho := correlation(s.theory, wave.Eta, wave.U)
		return variance(s.theory, wave.U) * (1 - rho*rho) / (s.Hs * s.Hs)
	}
	low := paper.Configuration{Hs: 1e-4, DepthFactor: 1}
	without := meanSquare(seaState{low, cumulantsOf(l, low.Sea()), l})
	rise := func(s seaState) float64 { return 100 * (meanSquare(s)/without - 1) }
	l.Paper("higher-order-u", "Without the last term of Equation 28 the mean square of u at the mean level hardly "+
		"changes in the steepest sea, over Hs², 1/s²").
		Equal(meanSquare(steep), without).
		Printed("does not significantly change the results to be presented in Section 5").
		WithinShare(ledger.Close, "we read that as within 5%").
		As(ledger.NotReproduced).
		Note("The term raises it by %.0f%% in #2, %.0f%% in #3 and %.0f%% in #4. We test the unclipped density, whose "+
			"mean square is related to the variance in Figure 7 but is not the same. The paper keeps the term, "+
			"so none of its results is affected. "+
			"It does not say what it counts as significant, and the approximation's own error is as large in "+
			"#4.",
			rise(newSeaState(l, 2)), rise(newSeaState(l, 3)), rise(steep))
	l.Paper("not-degenerate", "With the last term of Equation 28, w differs from η̇ even in the mildest sea: δ3").
		Above(1e-6, newTriad(newSeaState(l, 1).theory, wave.W).delta3()).
		Because("without that term it is 0 to rounding")
}

// inALowSea shrinks the sea until second order must give way to the linear theory, which shares no formula with it.
func inALowSea(l *ledger.Ledger, claim func(id, where string, sea wave.Sea, point wave.Point)) {
	low := paper.Configuration{Hs: 1e-4, DepthFactor: 1.5}

	l.About(figure1, "Equation 37 and section 5.4.1")
	claim("at-rest", "at rest", low.Sea(), wave.Point{Level: low.Hs / 2})

	l.About(moving, "Section 6")
	claim("moving", "in bow seas", low.Sea(), wave.Point{Level: low.Hs / 2, Speed: 6, Heading: wave.Degrees(140)})
}

func linesLimit(l *ledger.Ledger) {
	inALowSea(l, func(id, where string, sea wave.Sea, point wave.Point) {
		options := lineOptions(l, 100, 50)
		options.Directions = 12 // 8 would narrow the law of u by a standard error
		runs := ledger.Must(simulate.LineSampledUpcrossings(
			l.Context(), sea, point, nil, options, paper.Variables()...))
		linear := ledger.Must(gaussian.Upcrossing(sea, point))

		check := l.Simulation(id, "As Hs tends to 0, line sampling gives the Gaussian rate and moments "+where)
		check.Sampled(linear.Rate, runs.Levels[0].Rate)
		for _, v := range paper.Variables() {
			law := ledger.Must(linear.Law(v))
			sample := ledger.Must(runs.Levels[0].Sample(v))
			check.Sampled(law.Mean(), sample.Mean)
			check.Sampled(law.StdDev(), sample.StdDev)
			check.Sampled(law.Skewness(), sample.Skewness)
		}
	})
}

func linearLimit(l *ledger.Ledger) {
	inALowSea(l, func(id, where string, sea wave.Sea, point wave.Point) {
		options := edgeworth.Options{Directions: 32}
		theory := ledger.Must(edgeworth.NewCumulants(l.Context(), sea, point, options, paper.Variables()...))
		linear := ledger.Must(gaussian.Upcrossing(sea, point))

		check := l.Theory(id, "As Hs tends to 0, Edgeworth's rate and laws become the Gaussian ones "+where).
			Equal(linear.Rate, theory.Rate(point.Level)).
			WithinShare(2e-4, "the steepness left at Hs = 0.1 mm, and 32 directions against a continuous spreading")
		for _, v := range paper.Variables() {
			gaussianLaw := ledger.Must(linear.Law(v))
			law := lawAt(theory, point.Level, v)
			for _, p := range []float64{0.05, 0.5, 0.95} {
				check.Equal(p, law.CDF(gaussianLaw.Quantile(p)))
			}
		}
	})
}
