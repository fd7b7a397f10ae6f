package hascoet2021

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func errata(l *ledger.Ledger) {
	singularLaw(l)
	sharedJacobian(l)
}

func singularLaw(l *ledger.Ledger) {
	c3 := paper.Configurations()[2]
	point := c3.Point(0.7)

	// The residual is added to η, which gives the quadrature a scale against which to judge a variance of zero.
	padded := wave.Combine("padded", "m/s",
		wave.Term{Weight: 1, Variable: wave.Eta},
		wave.Term{Weight: 1, Variable: wave.EtaT},
		wave.Term{Weight: -1, Variable: wave.W},
		wave.Term{Weight: -point.Speed * math.Cos(point.Heading), Variable: wave.EtaX},
		wave.Term{Weight: -point.Speed * math.Sin(point.Heading), Variable: wave.EtaY})
	covariance := ledger.Must(gaussian.Covariance(c3.Sea(), point, wave.Eta, padded))

	l.About(jointLaw, "Equations 45, 56, 57 and 69")
	l.Theory("rank", "The joint law of w, η_x, η_y and the speed of entry is singular: the variance of η̇s − w − V·slope").
		Equal(0, covariance.At(1, 1)-2*covariance.At(0, 1)+covariance.At(0, 0)).
		Within(1e-14, ledger.Rounding).
		Note("The paper's Equation 69 gives this relation. Its equations hold for a singular Gaussian law, so a " +
			"program must treat the law so, or drop one variable.")
}

func sharedJacobian(l *ledger.Ledger) {
	sea := wave.Sea{Spectrum: stormSpectrum(), Depth: 15}
	following := wave.Point{Speed: 5}

	// The peak's wave has a shorter twin that is met at the same frequency.
	const peak = 2 * math.Pi / 10
	encounter := func(omega float64) float64 { return sea.Component(following, omega, 0).Encounter }
	twin := solve.Root(func(omega float64) float64 { return encounter(omega) - encounter(peak) }, 1.1, 3)
	jacobian := func(omega float64) float64 {
		return 1 / math.Abs(1-following.Speed/wave.GroupVelocity(omega, sea.Depth))
	}
	ratio := jacobian(peak) / jacobian(twin)

	l.About(encounterSpectrum, "Equation 37")
	l.Paper("jacobian", "At finite depth the Jacobian belongs inside the sum: the ratio of two terms' own, 15 m deep").
		Above(1.01, max(ratio, 1/ratio)).
		Printed("G̃(ω̃, θ) = |∂ω/∂ω̃|(ω̃, θ) × Σr G(ωr(ω̃, θ), θ)").
		Because("it would be 1 if they shared it").
		As(ledger.Discrepancy).
		Note("In deep water the two do share it, so Equation 38 is right. The paper computes nothing from " +
			"Equation 37, so no result changes. This is in the preprint, and we have not seen the journal's version.")

	l.Theory("encounter-variance", "With a Jacobian for each term, the encounter spectrum keeps the variance, m²").
		Equal(0.98, ledger.Must(spectrum.Moment(ledger.Must(wave.EncounterSpectrum(sea, following)), 0))).
		WithinShare(1e-10, ledger.Rounding)
}
