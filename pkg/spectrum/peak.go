package spectrum

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/check"
)

const (
	// lowestRatio is the ω/ωp below which every family's density is under 1e-20 of its peak.
	lowestRatio = 0.3
	mostGamma   = 100
)

func checkHeight(hs float64) error { return check.Between("Hs", hs, "m", 0, 1e4) }

func checkPeak(tp float64) error { return check.Between("Tp", tp, "s", 1e-3, 1e6) }

// peakBreaks returns the breaks of a spectrum with one peak, at the given frequency in rad/s, and no upper cut.
func peakBreaks(peak float64) []float64 {
	breaks := []float64{lowestRatio, 0.6, 0.8, 1, 1.2, 1.6, 2.5, math.Inf(1)}
	for i := range breaks {
		breaks[i] *= peak
	}
	return breaks
}

// gammaSeries is ∫ f(x) γ^peakShape(x) dx as a power series in ln γ. Term n is ∫ f peakShapeⁿ dx / n!.
type gammaSeries []float64

// newGammaSeries takes f and its own integral, and keeps enough terms to reach rounding at γ = 100.
func newGammaSeries(f func(x float64) float64, integral float64) gammaSeries {
	terms := make(gammaSeries, 32)
	terms[0] = integral

	rule := quadrature.Legendre(12).On(quadrature.Subdivide([]float64{lowestRatio, 1, 2}, 0.025)...)
	for i, x := range rule.X {
		term := rule.W[i] * f(x)
		peak := peakShape(x)
		for n := 1; n < len(terms); n++ {
			term *= peak / float64(n)
			terms[n] += term
		}
	}
	return terms
}

func (s gammaSeries) at(logGamma float64) float64 {
	if logGamma == 0 {
		return s[0]
	}
	sum := 0.0
	for n := len(s) - 1; n >= 0; n-- {
		sum = sum*logGamma + s[n]
	}
	return sum
}
