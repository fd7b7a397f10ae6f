package validation

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Theory and simulation share the projection of a sea on the ship's line, so it is checked on its own.
func init() { register("aberg-2008", "directions", abergDirections) }

func abergDirections(l *ledger) {
	l.about("Equation 2.3", abergOwnSea)
	sea := wave.Sea{Spectrum: aberg2008.Sea().Spectrum, Spreading: spectrum.Cos2S(2), Depth: 30}
	var values []comparison
	for _, heading := range []float64{wave.Degrees(30), wave.Degrees(80), wave.Degrees(160)} {
		slope := wave.Combine("slope", "", wave.Term{Weight: math.Cos(heading), Variable: wave.EtaX}, wave.Term{Weight: math.Sin(heading), Variable: wave.EtaY})
		cov, m := must(gaussian.Covariance(sea, wave.Point{}, slope, wave.W)), must(palm.Along(sea, heading)).Moments()
		values = append(values, comparison{expected: cov.At(0, 0), got: m.L20}, comparison{expected: cov.At(0, 1), got: m.L11})
	}
	l.compare("opposing", "Where some waves run against the ship, λ20 and λ11 are the slope's variance and its covariance with w", Equal, values...).
		allowingShare(1e-6, rounding)
}
