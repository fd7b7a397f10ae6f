package spectrum

import (
	"math"

	"github.com/upcross/upcross/internal/support/check"
)

// OchiHubble returns one wave system of Ochi and Hubble, of height hs in m and peak period tp in s:
//
//	S(ω) = Hs² c^λ ω^−(4λ+1) exp(−c/ω⁴) / 4Γ(λ),  c = (λ + ¼) ωp⁴.
//
// A larger lambda makes the peak narrower, and 1 gives Bretschneider's spectrum. It has no upper cut.
// Their six-parameter spectrum is the [Sum] of two systems.
func OchiHubble(hs, tp, lambda float64) Spectrum {
	err := check.First(checkHeight(hs), checkPeak(tp), check.Between("lambda", lambda, "", 0.25, 100))
	if err != nil {
		return invalid{err}
	}

	logGamma, _ := math.Lgamma(lambda)
	return ochiHubble{
		variance: hs * hs / 16,
		peak:     2 * math.Pi / tp,
		lambda:   lambda,
		logGamma: logGamma,
	}
}

// MostProbableOchiHubble returns the pair of systems, a swell and a wind sea, that Ochi and Hubble give as the
// most probable in the North Atlantic at a height of hs m. The periods follow from the height. The published
// shares of the two systems, 0.84 and 0.54 of hs, make its Hs 0.14% lower than hs.
func MostProbableOchiHubble(hs float64) Spectrum {
	// No higher sea has been measured, and beyond it the wind sea would be all tail.
	const highest = 25
	if err := check.Between("Hs", hs, "m", 0, highest); err != nil {
		return invalid{err}
	}

	swellPeak := 0.70 * math.Exp(-0.046*hs)
	windPeak := 1.15 * math.Exp(-0.039*hs)
	return Sum(
		OchiHubble(0.84*hs, 2*math.Pi/swellPeak, 3),
		OchiHubble(0.54*hs, 2*math.Pi/windPeak, 1.54*math.Exp(-0.062*hs)))
}

type ochiHubble struct {
	variance float64 // m²
	peak     float64 // rad/s
	lambda   float64
	logGamma float64 // ln Γ(λ)
}

// Density uses that u = c/ω⁴ has a gamma law of shape λ, and that |du/dω| = 4u/ω.
func (o ochiHubble) Density(omega float64) float64 {
	x := omega / o.peak
	if x < lowestRatio {
		return 0
	}
	u := (o.lambda + 0.25) / (x * x * x * x)
	return o.variance * 4 / omega * math.Exp(o.lambda*math.Log(u)-u-o.logGamma)
}

func (o ochiHubble) Breaks() []float64 { return peakBreaks(o.peak) }

func (ochiHubble) Validate() error { return nil }
