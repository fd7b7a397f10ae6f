package spectrum

import (
	"math"
	"sync"

	"github.com/upcross/upcross/internal/support/check"
)

// JONSWAP is the spectrum of a fetch-limited sea (Hascoët et al. 2021, Equations 11 to 13):
//
//	S(ω) ∝ x⁻⁵ exp(−1.25 x⁻⁴) γ^exp(−(x−1)²/2σ²),  x = ω/ωp,  σ = 0.07 up to the peak and 0.09 above,
//
// scaled so that its variance is exactly Hs²/16. It has no upper cut; see [Trim] and [Band].
type JONSWAP struct {
	Hs    float64 // significant wave height, m; 0 is a calm sea
	Tp    float64 // peak period, s
	Gamma float64 // peak enhancement, from 1 to 100; 3.3 is usual
}

// Bretschneider returns the JONSWAP spectrum with γ = 1, for hs in m and tp in s.
func Bretschneider(hs, tp float64) JONSWAP { return JONSWAP{Hs: hs, Tp: tp, Gamma: 1} }

// JONSWAPFromTz returns the JONSWAP spectrum whose uncut zero-crossing period 2π√(m0/m2) is tz seconds.
func JONSWAPFromTz(hs, tz, gamma float64) (JONSWAP, error) {
	return fromPeriod(hs, "Tz", tz, gamma, func(s Summary) float64 { return s.Tz })
}

// JONSWAPFromTe returns the JONSWAP spectrum whose uncut energy period 2π m₋₁/m0 is te seconds.
func JONSWAPFromTe(hs, te, gamma float64) (JONSWAP, error) {
	return fromPeriod(hs, "Te", te, gamma, func(s Summary) float64 { return s.Te })
}

func fromPeriod(hs float64, name string, period, gamma float64, pick func(Summary) float64) (JONSWAP, error) {
	if err := check.Positive(name, period, "s"); err != nil {
		return JONSWAP{}, err
	}

	// The periods of a spectrum of one shape keep their ratios.
	unit, err := Summarize(JONSWAP{Hs: 1, Tp: 1, Gamma: gamma})
	if err != nil {
		return JONSWAP{}, err
	}
	j := JONSWAP{Hs: hs, Tp: period / pick(unit), Gamma: gamma}
	return j, j.Validate()
}

// Density returns the variance density in m² s/rad at omega rad/s.
func (j JONSWAP) Density(omega float64) float64 {
	peak := 2 * math.Pi / j.Tp
	x := omega / peak
	if x < lowestRatio {
		return 0
	}
	logGamma := math.Log(j.Gamma)
	area := jonswapArea().at(logGamma)
	return j.Hs * j.Hs / (16 * peak * area) * baseShape(x) * math.Exp(logGamma*peakShape(x))
}

// Breaks returns the frequencies, in rad/s, that bound the band and its smooth parts.
func (j JONSWAP) Breaks() []float64 { return peakBreaks(2 * math.Pi / j.Tp) }

// Validate reports a parameter that is out of range.
func (j JONSWAP) Validate() error {
	return check.First(checkHeight(j.Hs), checkPeak(j.Tp), check.Between("gamma", j.Gamma, "", 1, mostGamma))
}

// baseShape is the spectrum of γ = 1 against x = ω/ωp, unscaled.
func baseShape(x float64) float64 {
	inverse4 := 1 / (x * x * x * x)
	return inverse4 / x * math.Exp(-1.25*inverse4)
}

// peakShape is the power of γ at x = ω/ωp.
func peakShape(x float64) float64 {
	width := 0.09
	if x <= 1 {
		width = 0.07
	}
	return math.Exp(-(x - 1) * (x - 1) / (2 * width * width))
}

// jonswapArea is the integral of the unscaled shape over x.
// The customary fit 1 − 0.287 ln γ would miss Hs by 3.5% at γ = 10.
var jonswapArea = sync.OnceValue(func() gammaSeries { return newGammaSeries(baseShape, 0.2) })
