package edgeworth

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	// rateTolerance is the estimated error at which the rate is doubted. It was set against the saddle-point rate
	// in 160 random seas within the limits of wave.Nonlinearity (long- and short-crested, from 8 m to deep water,
	// at rest and under way), at 53 levels each from −6σ to 7σ. It catches all but 3 of the 3757 rates that are
	// more than 20% off, and those 3 are within 25%. Of the 4245 that are within 10% it doubts 129.
	rateTolerance = 0.1

	// kurtosisRatio is the excess kurtosis λ40 over λ30². It is 4/3 in a narrow band in deep water, and
	// 1.35 to 1.55 in most seas. It is larger only where the set-down of shallow water cancels the skewness.
	kurtosisRatio = 1.5

	// tailStep is the spacing, in standard deviations, of the levels at which the error is estimated.
	tailStep = 0.05
)

// RateDoubts says whether [Cumulants.Rate] may be more than about 10% off at a level in m, or is negative there.
// It serves a sea and a measured record alike, and leaves out the Doubts of the cumulants themselves.
func (c *Cumulants) RateDoubts(level float64) warning.List {
	var doubts warning.List
	rate := c.Rate(level)
	if rate < 0 {
		doubts.Addf(warning.Approximation, "the Edgeworth rate at %s is negative, %.3g Hz: "+
			"the approximation fails this far from the mean surface", c.levelText(level, allDigits), rate)
		return doubts
	}

	limit, passed := c.trustedLimit(level)
	if !passed {
		return nil
	}
	side := "above"
	if c.standardLevel(level) < 0 {
		side = "below"
	}
	remedy := "use simulate.LineSampledUpcrossings, which has no such error"
	if c.sea == nil {
		remedy = "rely on the crossings that were counted"
	}
	doubts.Addf(warning.Approximation, "at levels %s %s the Edgeworth rate may be more than %.0f%% off, "+
		"and farther out it is many times too low: %s", side, c.levelText(limit, 3), 100*rateTolerance, remedy)
	return doubts
}

// trustedLimit walks from the mean surface to a level, and returns the first level on the way, in m, at which the
// rate is doubted. Testing the level alone would not do, since farther out the estimate can be small by chance.
func (c *Cumulants) trustedLimit(level float64) (limit float64, passed bool) {
	stdDev := c.values.StdDev(motion)
	if stdDev == 0 {
		return 0, false
	}

	distance := min(math.Abs(c.standardLevel(level)), reach)
	for z := tailStep; z <= distance; z += tailStep {
		limit = c.means[motion] + math.Copysign(z*stdDev, c.standardLevel(level))
		if c.rateError(limit) > rateTolerance {
			return limit, true
		}
	}
	return 0, false
}

// rateError estimates the relative error of the rate at a level in m.
//
// The Edgeworth rate is Rice's times 1 + ε, with ε of first order in the skewness. But it is the logarithm of the
// true rate that has a good series. With z the level in standard deviations, its largest terms give
//
//	true rate ≈ Rice's rate · exp(ε + (λ40/24 − λ30²/8) z⁴).
func (c *Cumulants) rateError(level float64) float64 {
	z := c.standardLevel(level)
	skewness := c.Skewness()
	kurtosis := c.kurtosis
	if math.IsNaN(kurtosis) {
		kurtosis = kurtosisRatio * skewness * skewness
	}
	quartic := (kurtosis/24 - skewness*skewness/8) * z * z * z * z

	correction := c.correction(level)
	return math.Abs(correction/math.Exp(correction-1+quartic) - 1)
}

// kurtosisOf returns the excess kurtosis of l·z + zᵀQz, given its variance. Its fourth cumulant is
//
//	48 (|Ql|² + tr Q⁴).
func kurtosisOf(form quadratic.Dense, variance float64) float64 {
	var image mat.VecDense
	image.MulVec(form.Quadratic, mat.NewVecDense(len(form.Linear), form.Linear))
	var square mat.Dense
	square.Mul(form.Quadratic, form.Quadratic)

	entries := square.RawMatrix().Data
	return 48 * (mat.Dot(&image, &image) + floats.Dot(entries, entries)) / (variance * variance)
}
