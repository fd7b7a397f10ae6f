// Package probability holds the two kinds of answer that theories and simulators share: a [Law], which is the
// distribution of one variable, and an [Estimate], which is a number with its standard error.
//
// Code that takes a Law works with the laws of packages gaussian, edgeworth, palm, slam and entry alike.
package probability

import "math/rand/v2"

// Law is the distribution of one variable. The methods have the names that gonum's distuv gives them.
// Most laws also have Mean, Variance and StdDev; those whose moments are infinite do not.
type Law interface {
	// Prob returns the density at x.
	Prob(x float64) float64
	// LogProb returns the natural logarithm of the density at x, and −Inf where there is none.
	// It stays accurate far in the tails, where Prob underflows to 0.
	LogProb(x float64) float64
	// CDF returns the probability of a value of x or less.
	CDF(x float64) float64
	// Survival returns the probability of a value above x.
	Survival(x float64) float64
	// Quantile returns the value below which the probability is p, or NaN for a p outside [0, 1].
	Quantile(p float64) float64
	// Rand returns one draw.
	Rand(rng *rand.Rand) float64
}
