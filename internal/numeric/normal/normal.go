// Package normal holds the integrals of the standard normal density φ that gonum lacks.
package normal

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// RootTwoPi is √(2π).
	RootTwoPi = math.Sqrt2 * math.SqrtPi

	// FarTail is the number of standard deviations from which [ExcessMoments] is exact to rounding.
	FarTail = 5
)

// ExcessMoments returns ∫ (t − start)ⁿ φ(t) dt / φ(start), over t above start, for n from 0 to 4.
// Start must be at least [FarTail]. That far out the closed forms cancel, and then underflow.
func ExcessMoments(start float64) (moments [5]float64) {
	// Integrating by parts gives a continued fraction for the ratio of moment n to moment n − 1.
	const depth = 60
	ratio := 0.0
	for n := depth; n > 0; n-- {
		ratio = float64(n) / (start + ratio)
		if n < len(moments) {
			moments[n] = ratio
		}
	}

	moments[0] = 1 / (start + ratio)
	for n := 1; n < len(moments); n++ {
		moments[n] *= moments[n-1]
	}
	return moments
}

// MeanPositivePart returns E[max(X, 0)] for a normal X with the given mean and standard deviation.
func MeanPositivePart(mean, stdDev float64) float64 {
	if stdDev == 0 {
		return max(mean, 0)
	}
	z := mean / stdDev
	return max(0, mean*distuv.UnitNormal.CDF(z)+stdDev*distuv.UnitNormal.Prob(z))
}

// LogMeanPositivePart returns the logarithm of [MeanPositivePart], also where that underflows.
func LogMeanPositivePart(mean, stdDev float64) float64 {
	if stdDev == 0 || mean > -FarTail*stdDev {
		return math.Log(MeanPositivePart(mean, stdDev))
	}
	start := -mean / stdDev
	return math.Log(stdDev) + distuv.UnitNormal.LogProb(start) + math.Log(ExcessMoments(start)[1])
}
