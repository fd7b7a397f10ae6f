package wave

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	// breakingSteepness bounds Hs over the wavelength at the mean period. A single wave breaks at 0.14, so at this
	// limit about every tenth wave would. The steepest of 11,000 buoy spectra has 0.064. The limit is twice
	// that because a scatter diagram rounds short periods coarsely, which takes its steepest cells to 0.126.
	// The mean period is used because the peak of a sea with swell says nothing of its short waves.
	breakingSteepness = 0.13

	// breakingHeight bounds Hs over the depth. A single wave breaks at 0.78 of the depth, which at this limit
	// is 1.56 Hs, the height of one wave in 130. In a surf zone breaking keeps the ratio below about 0.6.
	breakingHeight = 0.5
)

// Doubts says why no model suits the sea, the linear one included: its waves would break, because Hs is more than
// 0.13 of the wavelength at the mean period Tm01, or more than half the depth. Second-order theory has tighter
// limits, which [Nonlinearity.Doubts] gives. The list is empty for a sea that [Sea.Validate] refuses.
func (s Sea) Doubts() warning.List {
	if s.Spectrum == nil || s.Spectrum.Validate() != nil || !(s.Depth > 0) {
		return nil
	}
	doubts := s.breakingDoubts()

	// A swell lengthens the mean period, and so would hide a wind sea that is too steep.
	if systems := s.Systems(); len(systems) > 1 {
		for i, system := range systems {
			for _, doubt := range system.breakingDoubts() {
				if !doubts.Has(doubt.Code) {
					doubts.Addf(doubt.Code, "in wave system %d, %s", i+1, doubt.Message)
				}
			}
		}
	}
	return doubts
}

func (s Sea) breakingDoubts() warning.List {
	m0, m1 := roughMoments(s.Spectrum)
	if !(m0 > 0 && m1 > 0) {
		return nil
	}
	hs := 4 * math.Sqrt(m0)
	wavelength := 2 * math.Pi / Wavenumber(m1/m0, s.Depth)

	var doubts warning.List
	if hs > breakingSteepness*wavelength {
		doubts.Addf(warning.Steep, "the sea is too steep to exist: its Hs of %.3g m is %.2g of its mean wavelength, "+
			"and above %.3g the waves break, which no model here allows for; check the height and the period",
			hs, hs/wavelength, breakingSteepness)
	}
	if hs > breakingHeight*s.Depth {
		doubts.Addf(warning.Shallow, "the sea is too high for its depth: Hs is %.3g m in %.3g m of water, "+
			"and above %.2g of the depth the waves break, which no model here allows for",
			hs, s.Depth, breakingHeight)
	}
	return doubts
}

// The rules of roughMoments, on [0, 1].
var (
	tableRule  = quadrature.Legendre(2) // exact where the density is linear
	smoothRule = quadrature.Legendre(8)
)

// roughMoments returns m0 and m1 to about 1%, or zeros if they do not exist. A climate has
// thousands of seas, and an adaptive integral would cost more than a sea's rate of slams does.
func roughMoments(s spectrum.Spectrum) (m0, m1 float64) {
	const fewBreaks, manyBreaks = 5, 24
	breaks := s.Breaks()
	if len(breaks) < fewBreaks || math.IsInf(breaks[len(breaks)-1], 1) {
		// The breaks do not show where the energy lies.
		m0, _ = spectrum.Moment(s, 0)
		m1, _ = spectrum.Moment(s, 1)
		return m0, m1
	}

	rule := smoothRule
	if len(breaks) >= manyBreaks {
		rule = tableRule
	}
	for i, low := range breaks[:len(breaks)-1] {
		width := breaks[i+1] - low
		for j, x := range rule.X {
			omega := low + width*x
			variance := width * rule.W[j] * s.Density(omega)
			m0 += variance
			m1 += variance * omega
		}
	}
	return m0, m1
}
