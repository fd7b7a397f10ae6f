package hascoet2021

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func seaStates(l *ledger.Ledger) {
	low, high := spectrum.Limits(paper.Spectrum())
	l.About(cuts, "Section 2.3")
	l.Paper("cuts", "The frequencies that cut 1% of the variance off each end, over ωp").
		RoundsTo("0.74", low).
		RoundsTo("3.0", high)

	m := ledger.Map([]int{0, 1, 2, 3, 4}, moment)
	l.About(moments, "Equation 16")
	printed := l.Paper("moments", "The spectral moments m0 to m4")
	for n, text := range paper.PrintedMoments() {
		printed.RoundsTo(text, m[n])
	}
	l.Reference("reference", "The cuts and the moments").
		EqualAll(l.Stored("cuts"), low, high).
		EqualAll(l.Stored("moments"), m...).
		WithinShare(1e-8, ledger.Rounding)

	l.About(table1, "Equations 28 and 30")
	alphas := l.Paper("alphas", "α10, α01, α11, α20 and α02 of the three seas, from the covariances of η, u and v").
		Within(1e-10, ledger.Rounding)
	for _, state := range paper.SeaStates() {
		c := ledger.Must(gaussian.Covariance(state.Sea, wave.Point{}, wave.Eta, wave.U, wave.V))
		alphas.EqualAll(state.PrintedAlpha[:],
			c.At(0, 1)/m[1], c.At(0, 2)/m[1], c.At(1, 2)/m[2], c.At(1, 1)/m[2], c.At(2, 2)/m[2])
	}
}

func atRest(l *ledger.Ledger) {
	states := paper.SeaStates()
	longCrestedLaws(l, states[0].Sea)
	shortCrestedLaws(l, states[0].Sea, states[1].Sea, states[2].Sea)
}

// figure2Variables returns w, w_t, u, u_t and η_x.
func figure2Variables() []wave.Variable {
	return []wave.Variable{wave.W, wave.WT, wave.U, wave.UT, wave.EtaX}
}

func longCrestedLaws(l *ledger.Ledger, sea wave.Sea) {
	rate := crossing(sea, restPoint).Rate
	l.About(rateAtRest, "Equation 35 and section 3.4.1")
	l.Paper("rate", "Up-crossings of Hs/4 per peak period").RoundsTo(paper.PrintedRate, rate*paper.Tp)

	law := func(v wave.Variable) gaussian.Law { return lawAt(sea, restPoint, v) }
	l.About(figure2, "section 3.4.1")
	l.Paper("families", "w is Rayleigh with the mode √m2, and u and w_t are normal").
		EqualAll([]float64{0, math.Sqrt(moment(2)), 0}, ledger.Parameters(law(wave.W))...).
		EqualAll([]float64{0, 0}, law(wave.U).Rayleigh, law(wave.WT).Rayleigh).
		Within(1e-10, ledger.Rounding)
	l.Paper("convolution", "u_t and η_x are a Rayleigh variable plus a normal one: the smaller scale over the larger").
		Above(0.01, ledger.Mixedness(law(wave.UT))).
		Above(0.01, ledger.Mixedness(law(wave.EtaX))).
		Because("it is 0 if either part is missing")

	level := l.Paper("level", "Another level moves the means of u and w_t, and changes nothing else").
		Within(1e-10, ledger.Rounding)
	for _, v := range figure2Variables() {
		shifted := law(v)
		shifted.Shift *= 2
		level.EqualAll(ledger.Parameters(shifted), parametersAt(sea, wave.Point{Level: 2 * paper.Level}, v)...)
	}

	l.Reference("laws", "The rate, and the parameters of the five laws").
		EqualAll(l.Stored("rate"), rate).
		EqualAll(l.Stored("laws-at-rest"), parametersAt(sea, restPoint, figure2Variables()...)...).
		Within(1e-8, ledger.Rounding)
}

func shortCrestedLaws(l *ledger.Ledger, longCrested, spread, isotropic wave.Sea) {
	l.About(correlations, "Section 3.4.2")
	l.Paper("correlations", "In the cos² sea, the correlations of u with η, of u_t with w and of η_x with w").
		RoundsTo("0.94", correlation(spread, restPoint, wave.U, wave.Eta)).
		RoundsTo("0.92", correlation(spread, restPoint, wave.UT, wave.W)).
		RoundsTo("-0.92", correlation(spread, restPoint, wave.EtaX, wave.W))

	density := func(sea wave.Sea, a, b wave.Variable, x, y float64) float64 {
		return ledger.Must(ledger.Must(crossing(sea, restPoint).Joint(a, b)).Prob(x, y))
	}
	l.About(figure3, "section 3.4.2")
	l.Paper("u-narrower", "At crossings in the cos² sea u is narrower than v: its standard deviation").
		Below(lawAt(spread, restPoint, wave.V).StdDev(), lawAt(spread, restPoint, wave.U).StdDev()).
		Because("that of v")
	l.Paper("circles", "In the isotropic sea the contours are centred circles: the density at two points of one").
		Equal(density(isotropic, wave.U, wave.V, 0.5, 0), density(isotropic, wave.U, wave.V, -0.3, 0.4)).
		Equal(density(isotropic, wave.UT, wave.VT, 0.5, 0), density(isotropic, wave.UT, wave.VT, -0.3, 0.4)).
		WithinShare(1e-10, ledger.Rounding)

	vertical := l.Paper("vertical", "The laws of w and w_t do not depend on the spreading").
		Within(1e-10, ledger.Rounding)
	var densities []float64
	for _, sea := range []wave.Sea{spread, isotropic} {
		expected := parametersAt(longCrested, restPoint, wave.W, wave.WT)
		vertical.EqualAll(expected, parametersAt(sea, restPoint, wave.W, wave.WT)...)
		densities = append(densities, density(sea, wave.U, wave.V, 0.3, 0.1), density(sea, wave.UT, wave.VT, 0.3, 0.1))
	}

	l.Reference("densities", "The joint densities of (u, v) and of (u_t, v_t) at (0.3, 0.1), in both seas").
		EqualAll(l.Stored("joint-densities"), densities...).
		WithinShare(1e-7, ledger.Rounding)
}
