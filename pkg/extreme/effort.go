package extreme

import (
	"cmp"

	"github.com/upcross/upcross/pkg/warning"
)

// effort says when a sample is large enough.
type effort struct {
	tolerance  float64 // the default
	mostPoints int     // for a tolerance that was asked for; the default one gets half as many
}

var (
	linearEffort      = effort{tolerance: 2e-4, mostPoints: 1 << 21} // which take 50 MB
	secondOrderEffort = effort{tolerance: 2e-3, mostPoints: 1 << 20}
)

// morePoints returns how many points to add to so many, given their relative error and the tolerance asked for.
// It returns 0 if they are enough, or if there is no room for as many again.
func (e effort) morePoints(count int, relativeError, tolerance float64) int {
	ratio := relativeError / cmp.Or(tolerance, e.tolerance)
	most := e.mostPoints
	if tolerance == 0 {
		most /= 2
	}
	if ratio <= 1 || 2*count > most {
		return 0
	}

	// Sobol's points are best in powers of two.
	growth := 2
	for growth < 8 && float64(growth) < ratio && 2*growth*count <= most {
		growth *= 2
	}
	return (growth - 1) * count
}

// notableError is the standard error, as a share of a value, that draws a warning.
const notableError = 0.01

func (p *problem) noteError(relativeError float64) {
	if relativeError > max(notableError, p.Tolerance) {
		p.doubts.Addf(warning.Unconverged, "the integral has not converged: a value has a standard error of %.0f%%, "+
			"which is itself rough; compare with another Options.Seed, and check whether the load is singular",
			100*relativeError)
	}
}
