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
	highest := 0.0
	eachComponent(sea, point, func(c Component, _ float64) { highest = max(highest, math.Abs(c.Encounter)) })

	step := highest / (encounterSteps - 1)
	density := make([]float64, encounterSteps+1)
	eachComponent(sea, point, func(c Component, variance float64) {
		whole, part := math.Modf(math.Abs(c.Encounter) / step)
		density[int(whole)] += (1 - part) * variance / step
		density[int(whole)+1] += part * variance / step
	})
	// The end points stand for half a step each.
	density[0] *= 2
	density[encounterSteps] *= 2
	encounter := spectrum.Table(floats.Span(make([]float64, len(density)), 0, step*encounterSteps), density)
	return encounter, encounter.Validate()
}

// eachComponent visits a rule that is several times finer than the encounter spectrum's steps.
func eachComponent(sea Sea, point Point, visit func(c Component, variance float64)) {
	angles, panels := quadrature.Rule{X: []float64{0}, W: []float64{1}}, 20.0*encounterSteps
	if sea.Spreading != nil {
		angles, panels = quadrature.Shared(sea.Spreading.Breaks(), encounterDirections, 2), 2*encounterSteps
	}
	low, high := spectrum.Limits(sea.Spectrum)
	frequencies := quadrature.Legendre(2).On(quadrature.Subdivide(sea.Spectrum.Breaks(), (high-low)/panels)...)
	shares := make([]float64, len(angles.X))
	for i, omega := range frequencies.X {
		copy(shares, angles.W)
		for j := 0; sea.Spreading != nil && j < len(shares); j++ {
			shares[j] *= sea.Spreading.Density(omega, angles.X[j])
		}
		c, total := sea.Component(point, omega, 0), floats.Sum(shares)
		variance := frequencies.W[i] * sea.Spectrum.Density(omega)
		for j := 0; total > 0 && j < len(shares); j++ {
			visit(c.Turned(sea.Direction+angles.X[j]), variance*shares[j]/total)
		}
	}
}
