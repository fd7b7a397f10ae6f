package wave

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
)

const (
	encounterSteps      = 1000
	encounterDirections = 360
)

// EncounterSpectrum returns the one-sided spectrum of the elevation at the moving point, against
// the absolute encounter frequency (Hascoët et al. 2021, Equations 37 to 41).
//
// The true density is infinite where waves keep pace with the point, so the result is a table of
// local averages in 1000 steps, which keeps the variance exactly. It is for plotting and export:
// rates and laws integrate over the waves' own frequency and do not need it.
func EncounterSpectrum(sea Sea, point Point) (_ spectrum.Spectrum, err error) {
	defer parallel.Recover(&err)
	if err := Validate(sea, point); err != nil {
		return nil, err
	}
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) {
		return nil, check.Uncut("the encounter spectrum needs an upper cut")
	}

	eachComponent := func(visit func(c Component, variance float64)) {
		for _, system := range sea.Systems() {
			system.eachComponent(point, visit)
		}
	}
	highest := 0.0
	eachComponent(func(c Component, _ float64) { highest = max(highest, math.Abs(c.Encounter)) })

	// Each component is shared between the two nearest steps.
	step := highest / (encounterSteps - 1)
	density := make([]float64, encounterSteps+1)
	eachComponent(func(c Component, variance float64) {
		whole, part := math.Modf(math.Abs(c.Encounter) / step)
		density[int(whole)] += (1 - part) * variance / step
		density[int(whole)+1] += part * variance / step
	})
	// The end points stand for half a step each.
	density[0] *= 2
	density[encounterSteps] *= 2

	omega := floats.Span(make([]float64, len(density)), 0, step*encounterSteps)
	encounter := spectrum.Table(omega, density)
	return encounter, encounter.Validate()
}

// eachComponent visits a rule over one system that is several times finer than the encounter spectrum's steps.
func (s Sea) eachComponent(point Point, visit func(c Component, variance float64)) {
	angles := quadrature.Single(0, 1)
	panels := 20.0 * encounterSteps
	if s.Spreading != nil {
		angles = quadrature.Shared(s.Spreading.Breaks(), encounterDirections, 2)
		panels = 2 * encounterSteps
	}
	low, high := spectrum.Limits(s.Spectrum)
	edges := quadrature.Subdivide(s.Spectrum.Breaks(), (high-low)/panels)
	frequencies := quadrature.Legendre(2).On(edges...)

	shares := make([]float64, len(angles.X))
	for i, omega := range frequencies.X {
		copy(shares, angles.W)
		if s.Spreading != nil {
			for j, angle := range angles.X {
				shares[j] *= s.Spreading.Density(omega, angle)
			}
		}
		total := floats.Sum(shares)
		if !(total > 0) {
			continue
		}

		ahead := s.Component(point, omega, 0)
		variance := frequencies.W[i] * s.Spectrum.Density(omega)
		for j, angle := range angles.X {
			visit(ahead.Turned(s.Direction+angle), variance*shares[j]/total)
		}
	}
}
