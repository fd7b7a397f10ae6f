package hascoet2022

import (
	"math"

	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// setUp recomputes the numbers that the paper derives from its inputs.
func setUp(l *ledger.Ledger) {
	const peak = 2 * math.Pi / paper.Tp
	uncut := spectrum.JONSWAP{Hs: 1, Tp: paper.Tp, Gamma: paper.Gamma}

	l.About(table1, "Equations 67 to 69")
	steepnesses := l.Paper("steepnesses", "The steepness κp of the seven seas")
	depths := l.Paper("depths", "The depths at which Wnl is 2, 4 and 6, m")
	for _, c := range paper.Configurations() {
		sea := c.Sea()
		sea.Spectrum = spectrum.Rescale(uncut, c.Hs) // the table's Hs is that before the cut
		steepnesses.RoundsTo(c.PrintedSteepness, ledger.Must(sea.Nonlinearity()).Steepness)
		if c.PrintedDepth != "" {
			depths.RoundsTo(c.PrintedDepth, sea.Depth)
		}
	}

	depthFactor := func(kh float64) float64 {
		sea := wave.Sea{Spectrum: uncut, Depth: kh * wave.Gravity * math.Tanh(kh) / (peak * peak)}
		return ledger.Must(sea.Nonlinearity()).DepthFactor
	}
	l.About(depthFactors, "Equation 69")
	l.Paper("wnl", "Wnl at kh = 2.2, 1.2 and 0.57").
		RoundsTo("1.1", depthFactor(2.2)).
		RoundsTo("2.0", depthFactor(1.2)).
		RoundsTo("10", depthFactor(0.57))

	low, high := spectrum.Limits(configuration(1).Sea().Spectrum)
	l.About(table1, "Section 5.1.1")
	l.Paper("cuts", "The frequencies that cut 1% of the variance off each end, over ωp").
		RoundsTo("0.74", low/peak).
		RoundsTo("3.0", high/peak)
}
