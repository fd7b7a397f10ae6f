// Package binned summarises a spectrum from its listed ordinates, as buoy operators do.
package binned

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/spectrum"
)

// Widths returns the trapezoidal rule's weights for ascending frequencies.
func Widths(omega []float64) []float64 {
	widths := make([]float64, len(omega))
	for i := range omega {
		widths[i] = (omega[min(i+1, len(omega)-1)] - omega[max(i-1, 0)]) / 2
	}
	return widths
}

// Summary takes mₙ = Σ ωⁿ S Δω, with no tail, and Tp at the largest ordinate. Units are rad/s and m² s/rad.
func Summary(omega, density, widths []float64) spectrum.Summary {
	var inverse, m0, m1, m2 float64
	for i, w := range omega {
		if variance := density[i] * widths[i]; variance > 0 {
			inverse += variance / w
			m0 += variance
			m1 += variance * w
			m2 += variance * w * w
		}
	}
	return spectrum.Summary{
		Hs:   4 * math.Sqrt(m0),
		Tp:   period(m0 / (m0 * omega[floats.MaxIdx(density)])),
		Tz:   period(math.Sqrt(m0 / m2)),
		Tm01: period(m0 / m1),
		Te:   period(inverse / m0),
	}
}

// Summarize is [Summary] by the trapezoidal rule over the breaks of a tabulated spectrum.
func Summarize(s spectrum.Spectrum) spectrum.Summary {
	omega := s.Breaks()
	density := make([]float64, len(omega))
	for i, w := range omega {
		density[i] = s.Density(w)
	}
	return Summary(omega, density, Widths(omega))
}

// period returns 2π/ω given 1/ω, and 0 where it does not exist.
func period(inverseOmega float64) float64 {
	if math.IsNaN(inverseOmega) || math.IsInf(inverseOmega, 0) {
		return 0
	}
	return 2 * math.Pi * inverseOmega
}
