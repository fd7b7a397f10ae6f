// Package hascoet2021 holds the set-ups and printed numbers of R. Hascoët, N. Raillard and N. Jacques,
// "Effect of forward speed on the level-crossing distribution of kinematic variables in multidirectional
// ocean waves" (2021), hal-03263362.
//
// The paper's results have no dimension. Here Hs is 1 m and ωp is 1 rad/s, so that velocities
// and accelerations in SI are already in the paper's units, Hs·ωp and Hs·ωp².
package hascoet2021

import (
	"math"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The set-up that all the examples share (sections 2.3 and 3.4).
const (
	Tp         = 2 * math.Pi  // peak period, s
	Level      = 0.25         // Hs/4, m
	PhaseSpeed = wave.Gravity // cp = g/ωp, m/s
	Records    = 1000         // of the Monte Carlo in Figure 2
	Duration   = 1e4 * Tp     // of one record, s
)

// What section 3.4.1 prints of Figure 2.
const (
	PrintedRate      = "0.735" // up-crossings per peak period
	PrintedCrossings = 7348281 // counted in its one simulation
)

// PrintedMoments returns m0 to m4 as Equation 16 prints them.
func PrintedMoments() []string { return []string{"0.0613", "0.0720", "0.0918", "0.130", "0.208"} }

// Spectrum returns JONSWAP with γ = 3.3, with 1% of the variance cut off each end and not restored.
func Spectrum() spectrum.Spectrum {
	return spectrum.Trim(spectrum.JONSWAP{Hs: 1, Tp: Tp, Gamma: 3.3}, 0.01, 0.01)
}

// Scaled returns the variable in the paper's units, under the same name. Only slopes change: their unit is Hs·ωp²/g.
func Scaled(k wave.Kinematic) wave.Variable {
	if k != wave.EtaX && k != wave.EtaY {
		return k
	}
	return wave.Combine(k.Name(), "", wave.Term{Weight: wave.Gravity, Variable: k})
}

// SeaState is one line of Table 1: a deep sea that travels along +x.
type SeaState struct {
	Name string
	Sea  wave.Sea
	// PrintedAlpha holds α10, α01, α11, α20 and α02, where αpq is the mean of cosᵖθ sin^qθ (Equation 30).
	PrintedAlpha [5]float64
}

// SeaStates returns D1 (long-crested), D2 (cos² spreading) and D3 (isotropic).
func SeaStates() []SeaState {
	sea := func(spreading spectrum.Spreading) wave.Sea {
		return wave.Sea{Spectrum: Spectrum(), Spreading: spreading, Depth: wave.Deep}
	}
	return []SeaState{
		{"D1", sea(nil), [5]float64{1, 0, 0, 1, 0}},
		{"D2", sea(spectrum.CosN(2)), [5]float64{8 / (3 * math.Pi), 0, 0, 0.75, 0.25}},
		{"D3", sea(spectrum.Isotropic{}), [5]float64{0, 0, 0, 0.5, 0.5}},
	}
}

// Configuration is one line of Tables 2 and 3.
type Configuration struct {
	Name     string
	SeaState SeaState
	Heading  float64    // ψ, rad
	Speeds   [4]float64 // those of Table 3 and Figure 5, as multiples of PhaseSpeed

	PrintedModes    [4]string // of the relative velocity at each speed (Table 3)
	PrintedRootBeta float64   // √β2, which sets the slope of the rate at high speed (section 4.6.1)
}

// Configurations returns C1 to C5.
func Configurations() []Configuration {
	d := SeaStates()
	along := [4]float64{-3, 0, 0.7, 4}
	across := [4]float64{0, 0.6, 1.3, 4}
	return []Configuration{
		{"C1", d[0], 0, along, [4]string{"1.66", "0.303", "0.108", "1.54"}, 1},
		{"C2", d[1], 0, along, [4]string{"1.47", "0.303", "0.117", "1.31"}, math.Sqrt(3) / 2},
		{"C3", d[1], math.Pi / 4, along, [4]string{"1.22", "0.303", "0.183", "1.06"}, 1 / math.Sqrt2},
		{"C4", d[1], math.Pi / 2, across, [4]string{"0.303", "0.332", "0.424", "0.962"}, 0.5},
		{"C5", d[2], 0, across, [4]string{"0.303", "0.360", "0.517", "1.33"}, 1 / math.Sqrt2},
	}
}

// Sea returns the configuration's sea.
func (c Configuration) Sea() wave.Sea { return c.SeaState.Sea }

// Point returns the point at the level Hs/4, moving at the given multiple of PhaseSpeed.
func (c Configuration) Point(speed float64) wave.Point {
	return wave.Point{Level: Level, Speed: speed * PhaseSpeed, Heading: c.Heading}
}
