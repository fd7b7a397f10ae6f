package spectrum

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
)

// Moment returns mₙ = ∫ ωⁿ S(ω) dω in m² (rad/s)ⁿ. It fails if the integral diverges,
// as m4 does for a JONSWAP spectrum with no upper cut.
func Moment(s Spectrum, n int) (float64, error) {
	if err := validate(s); err != nil {
		return 0, err
	}
	moment, _, err := integrate(s, n)
	return moment, err
}

// integrate returns mₙ, with the edges in rad/s of the panels on which the integral converged.
func integrate(s Spectrum, n int) (moment float64, edges []float64, err error) {
	defer parallel.Recover(&err)
	if n < 0 && divergesAtZero(s, n) {
		return 0, nil, fmt.Errorf("moment m%d diverges, as the spectrum has energy at 0 rad/s: "+
			"cut it with spectrum.Band", n)
	}

	var badDensity error // the first
	integrand := func(omega float64) float64 {
		density := s.Density(omega)
		if badDensity == nil && !(density >= 0 && density <= math.MaxFloat64) {
			name := fmt.Sprintf("the spectral density at %.4g rad/s", omega)
			badDensity = check.AtLeast(name, density, "m² s/rad", 0)
		}
		return math.Pow(omega, float64(n)) * density
	}

	moment, edges, err = quadrature.Scalar(integrand, s.Breaks())
	switch {
	case badDensity != nil:
		err = badDensity
	case errors.As(err, new(quadrature.Divergent)):
		err = check.Uncut(fmt.Sprintf("moment m%d diverges, as the spectrum has no upper cut", n))
	case err != nil:
		err = fmt.Errorf("moment m%d: %w", n, err)
	}
	return moment, edges, err
}

// divergesAtZero tells whether ωⁿ⁺¹ S(ω) fails to fall as ω tends to 0.
func divergesAtZero(s Spectrum, n int) bool {
	near := s.Density(1e-9)
	nearer := s.Density(1e-12)
	return nearer > 0 && nearer*math.Pow(1e-3, float64(n+1)) > near/2
}

// Summary holds the usual parameters of a spectrum, as cut. A period that
// does not exist, as in a calm sea, is 0.
type Summary struct {
	Hs   float64 // significant wave height 4√m0, m
	Tp   float64 // period at the largest density, s
	Tz   float64 // zero-crossing period 2π√(m0/m2), s
	Tm01 float64 // mean period 2π m0/m1, s
	Te   float64 // energy period 2π m₋₁/m0, s
}

// Summarize returns the spectrum's height and periods.
func Summarize(s Spectrum) (_ Summary, err error) {
	defer parallel.Recover(&err)
	if err := validate(s); err != nil {
		return Summary{}, err
	}

	m0, edges, err := integrate(s, 0)
	if err != nil || m0 == 0 {
		return Summary{}, err
	}
	m1, _, err := integrate(s, 1)
	if err != nil {
		return Summary{}, err
	}
	m2, _, err := integrate(s, 2)
	if err != nil {
		return Summary{}, err
	}

	summary := Summary{
		Hs:   4 * math.Sqrt(m0),
		Tz:   2 * math.Pi * math.Sqrt(m0/m2),
		Tm01: 2 * math.Pi * m0 / m1,
	}
	if peak := peakFrequency(s, edges); peak > 0 {
		summary.Tp = 2 * math.Pi / peak
	}
	if inverse, _, err := integrate(s, -1); err == nil {
		summary.Te = 2 * math.Pi * inverse / m0
	}
	return summary, nil
}

// peakFrequency prefers a panel edge to a refined point that is no higher, so that
// the peaks of JONSWAP spectra and tables come out exact.
func peakFrequency(s Spectrum, edges []float64) float64 {
	best := 0
	for i, omega := range edges {
		if s.Density(omega) > s.Density(edges[best]) {
			best = i
		}
	}

	below := edges[max(best-1, 0)]
	above := edges[min(best+1, len(edges)-1)]
	refined := solve.Maximum(s.Density, below, above)
	if s.Density(refined) > s.Density(edges[best])*(1+1e-12) {
		return refined
	}
	return edges[best]
}
