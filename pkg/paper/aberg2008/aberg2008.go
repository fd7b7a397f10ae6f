// Package aberg2008 holds the set-up and printed numbers of S. Åberg, I. Rychlik and M. R. Leadbetter,
// "Palm distributions of wave characteristics in encountering seas", Annals of Applied Probability 18 (2008).
package aberg2008

import (
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The sea of section 8 and Figure 2.
const (
	Hs    = 11.5  // four standard deviations of the elevation, m
	Tp    = 12.25 // peak period, s
	Gamma = 1.0   // of the JONSWAP spectrum, whose widths 0.07 and 0.09 then have no effect
	Cut   = 1.25  // the spectrum is zero above this, rad/s
)

// Heading is that of the line and of the ship, in rad: the way that the waves run.
const Heading = 0.0

// Sea returns the paper's long-crested sea in deep water. The paper does not say whether Hs is that of
// the spectrum before or after the cut; here it is after. Without that, heights and slopes are 1.8% less.
func Sea() wave.Sea {
	cut := spectrum.Band(spectrum.JONSWAP{Hs: Hs, Tp: Tp, Gamma: Gamma}, 0, Cut)
	return wave.Sea{Spectrum: spectrum.Rescale(cut, Hs), Direction: Heading, Depth: wave.Deep}
}

// SlopeSpeeds returns the ship's speeds in Figure 3, m/s.
func SlopeSpeeds() []float64 { return []float64{7, 13, 16} }

// SizeSpeeds returns the ship's speeds in Figure 4, m/s.
func SizeSpeeds() []float64 { return []float64{7, 13} }
