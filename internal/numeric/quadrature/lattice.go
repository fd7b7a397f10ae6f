package quadrature

import (
	"math"
	"slices"
)

// LatticeSteps returns the square roots of the first n primes (Richtmyer's lattice).
func LatticeSteps(n int) []float64 {
	var primes []int
	var steps []float64
	for candidate := 2; len(primes) < n; candidate++ {
		if !slices.ContainsFunc(primes, func(p int) bool { return candidate%p == 0 }) {
			primes, steps = append(primes, candidate), append(steps, math.Sqrt(float64(candidate)))
		}
	}
	return steps
}
