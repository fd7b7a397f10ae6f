package aberg2008

import (
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/palm"
	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func sea(l *ledger.Ledger) {
	density := paper.Sea().Spectrum.Density
	m := paperLine().Moments()

	l.About(figure2, "Equation 2.3")
	l.Reference("spectrum", "The spectrum's density at its peak and at its cut, m² s/rad").
		EqualAll(l.Stored("spectrum"), density(2*math.Pi/paper.Tp), density(paper.Cut)).
		WithinShare(1e-8, ledger.Rounding)
	l.Reference("moments", "The spectral moments λ00, λ20, λ02 and λ11").
		EqualAll(l.Stored("moments"), m.L00, m.L20, m.L02, m.L11).
		WithinShare(1e-8, ledger.Rounding)
}

func closedForms(l *ledger.Ledger) {
	all := populations(paperLine(), paper.SlopeSpeeds()...)

	l.About(counting, "Equations 4.2 and 7.13")
	l.Reference("velocity", "The CDF of the centres' velocity in space, from 0 to 20 m/s").
		EqualAll(l.Stored("velocity-cdf"), ledger.Map(l.Stored("velocities"), all[0].Velocity.CDF)...).
		Within(1e-8, ledger.Rounding)
	l.Reference("intensity", "Centres per metre in space, and per second at 7, 13 and 16 m/s").
		EqualAll(l.Stored("intensities"), ledger.Map(all, func(p population) float64 { return p.Intensity })...).
		WithinShare(1e-8, ledger.Rounding)

	l.About(figure3, "Equations 6.3, 6.6 and 6.7")
	cdfs := ledger.Map(all, func(p population) []float64 { return ledger.Map(l.Stored("slopes"), p.Slope.CDF) })
	l.Reference("slope", "The slope's CDF from −0.3 to −0.05, in space and at the three speeds").
		EqualAll(l.Stored("slope-cdf"), slices.Concat(cdfs...)...).
		Within(1e-8, ledger.Rounding)

	l.About(figure3, "section 8.1")
	gentler := l.Paper("gentler", "The faster the ship, the smaller the share of overtaking waves that pass any slope").
		Because("the share at the next lower speed, or in space")
	for i := 1; i < len(cdfs); i++ {
		for j := range cdfs[i] {
			gentler.Below(cdfs[i-1][j], cdfs[i][j])
		}
	}
}

// directions checks the projection of a sea on the ship's line, which theory and simulation share.
func directions(l *ledger.Ledger) {
	l.About(anotherSea, "Equation 2.3")
	opposing := l.Theory("opposing", "With waves against the ship too, λ20 and λ11 are covariances of the slope and w").
		WithinShare(1e-6, ledger.Rounding)

	broad := wave.Sea{Spectrum: paper.Sea().Spectrum, Spreading: spectrum.Cos2S(2), Depth: 30}
	for _, degrees := range []float64{30, 80, 160} {
		heading := wave.Degrees(degrees)
		slope := wave.Combine("slope", "",
			wave.Term{Weight: math.Cos(heading), Variable: wave.EtaX},
			wave.Term{Weight: math.Sin(heading), Variable: wave.EtaY})
		covariance := ledger.Must(gaussian.Covariance(broad, wave.Point{}, slope, wave.W))

		m := ledger.Must(palm.Along(broad, heading)).Moments()
		opposing.Equal(covariance.At(0, 0), m.L20)
		opposing.Equal(covariance.At(0, 1), m.L11)
	}
}
