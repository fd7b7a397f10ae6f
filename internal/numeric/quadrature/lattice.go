package quadrature

import "math"

// LatticeSteps returns the steps of Richtmyer's lattice in n dimensions: the square roots of the first n primes,
// modulo 1. They are fractions of 2⁶⁴, so a position wraps round by itself as steps are added to it.
func LatticeSteps(n int) []uint64 {
	steps := make([]uint64, 0, n)
	for candidate := 2; len(steps) < n; candidate++ {
		if isPrime(candidate) {
			_, fraction := math.Modf(math.Sqrt(float64(candidate)))
			steps = append(steps, uint64(fraction*(1<<63))<<1)
		}
	}
	return steps
}

func isPrime(n int) bool {
	for divisor := 2; divisor*divisor <= n; divisor++ {
		if n%divisor == 0 {
			return false
		}
	}
	return true
}

// Fold maps a position u on the lattice to |2u − 1|, which makes any integrand periodic. It never returns 0 or 1.
func Fold(position uint64) float64 {
	const half = 1 << 51
	return math.Abs(float64(position>>12)+0.5-half) / half
}
