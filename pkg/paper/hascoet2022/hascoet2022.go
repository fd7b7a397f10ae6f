// Package hascoet2022 holds the set-ups and printed numbers of R. Hascoët, "Level-crossing distributions of
// kinematic variables in multidirectional second-order ocean waves" (2022), hal-03789871.
package hascoet2022

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The set-up that all configurations share (sections 5.1 and 5.2).
const (
	Tp      = 10.0 // peak period, s
	Gamma   = 3.3  // of the JONSWAP spectrum
	Trimmed = 0.01 // share of the variance cut off each end, and not restored
	// Directions is how many the paper uses. It does not place them: the midpoints of equal sectors stand in.
	Directions = 8
	Records    = 16000 // for each configuration
	// Duration is that of one record, s. The paper's "341 Tp" is read as 1024/3 Tp, which gives its total of 5.46e6 Tp.
	Duration = 1024.0 / 3 * Tp
)

// Configuration is one line of Table 1.
type Configuration struct {
	Number      int
	Hs          float64 // before the spectrum is cut, m
	DepthFactor float64 // Wnl of Equation 69, which sets the depth; 1 in deep water

	PrintedDepth     string // m; empty in deep water
	PrintedSteepness string // κp of Equation 67
}

// Configurations returns Table 1: numbers 1 to 4 grow steeper, and 1, 5, 6 and 7 shallower.
func Configurations() []Configuration {
	return []Configuration{
		{1, 1, 1, "", "2.0e-2"},
		{2, 2, 1, "", "4.0e-2"},
		{3, 4, 1, "", "8.0e-2"},
		{4, 6, 1, "", "0.12"},
		{5, 1, 2, "25", "2.4e-2"},
		{6, 1, 4, "14", "3.0e-2"},
		{7, 1, 6, "10", "3.3e-2"},
	}
}

// String returns the paper's label, such as "#4".
func (c Configuration) String() string { return fmt.Sprint("#", c.Number) }

// Depth returns the depth in m at which Equation 69 gives the DepthFactor, or [wave.Deep].
func (c Configuration) Depth() float64 {
	if c.DepthFactor <= 1 {
		return wave.Deep
	}

	// Equation 69 is Wnl = (3x³ − x)/2, with x = coth kh.
	excess := func(x float64) float64 { return (3*x*x*x-x)/2 - c.DepthFactor }
	coth := solve.Root(excess, 1, 1+c.DepthFactor)

	// The dispersion relation gives k = ω² coth kh/g, and so h.
	const peak = 2 * math.Pi / Tp
	return math.Atanh(1/coth) * wave.Gravity / (coth * peak * peak)
}

// Sea returns the short-crested sea of Equations 62 to 66.
func (c Configuration) Sea() wave.Sea {
	jonswap := spectrum.JONSWAP{Hs: c.Hs, Tp: Tp, Gamma: Gamma}
	return wave.Sea{Spectrum: spectrum.Trim(jonswap, Trimmed, Trimmed), Spreading: spectrum.CosN(2), Depth: c.Depth()}
}

// Levels returns the given multiples of Hs, in m.
func (c Configuration) Levels(multiples ...float64) []float64 {
	levels := make([]float64, len(multiples))
	for i, multiple := range multiples {
		levels[i] = multiple * c.Hs
	}
	return levels
}

// Variables returns those of Figures 2 to 8, in the paper's order: w, u and the slope along x.
func Variables() []wave.Variable { return []wave.Variable{wave.W, wave.U, wave.EtaX} }

// MomentLevels returns the levels of Figures 6 to 8, as multiples of Hs. Figures 2 to 5 use the first and the last.
func MomentLevels() []float64 { return []float64{-0.5, -0.25, 0, 0.25, 0.5} }
