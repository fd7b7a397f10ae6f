package spectrum

import (
	"math"

	"github.com/upcross/upcross/internal/spectral/dispersion"
	"github.com/upcross/upcross/internal/support/check"
)

// TMA returns the spectrum of a wind sea in shallow water, for a depth in m. It is the JONSWAP spectrum times
//
//	φ(ω) = tanh²kh / (1 + 2kh/sinh 2kh),
//
// rescaled to the JONSWAP spectrum's Hs. The factor holds back the long waves, so
// the peak lies at a slightly shorter period than Tp. It has no upper cut.
func TMA(deep JONSWAP, depth float64) Spectrum {
	if err := check.First(deep.Validate(), check.Positive("the depth", depth, "m")); err != nil {
		return invalid{err}
	}
	return Rescale(tma{deep, depth}, deep.Hs)
}

// tma is the spectrum before it is rescaled.
type tma struct {
	JONSWAP
	depth float64
}

func (t tma) Density(omega float64) float64 {
	density := t.JONSWAP.Density(omega)
	if density == 0 {
		return 0
	}
	return density * depthFactor(omega, t.depth)
}

// depthFactor is φ, which rises from 0 in shallow water to 1 in deep.
func depthFactor(omega, depth float64) float64 {
	kh := dispersion.Wavenumber(omega, depth) * depth
	if kh > dispersion.DeepEnough {
		return 1
	}
	tanh := math.Tanh(kh)
	return tanh * tanh / (1 + 2*kh/math.Sinh(2*kh))
}
