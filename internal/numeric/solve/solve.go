// Package solve finds bracketed roots and maxima of functions of one variable, which gonum does not offer.
package solve

import "math"

// Root returns, to rounding, where f changes sign between low and high.
// It alternates false position with bisection, so it is quick on smooth functions and safe on all.
func Root(f func(float64) float64, low, high float64) float64 {
	fLow, fHigh := f(low), f(high)
	for step := 0; step < 400 && fLow != 0 && fHigh != 0; step++ {
		mid := low + (high-low)/2
		if mid <= low || mid >= high {
			break
		}
		x := low + (high-low)*fLow/(fLow-fHigh)
		if step%2 == 1 || !(x > low && x < high) {
			x = mid
		}
		if y := f(x); (y < 0) == (fLow < 0) {
			low, fLow = x, y
		} else {
			high, fHigh = x, y
		}
	}
	if math.Abs(fLow) <= math.Abs(fHigh) {
		return low
	}
	return high
}

// Maximum returns where f, taken to have one peak between low and high, is largest (golden section).
func Maximum(f func(float64) float64, low, high float64) float64 {
	const ratio = math.Phi - 1
	left, right := high-ratio*(high-low), low+ratio*(high-low)
	fLeft, fRight := f(left), f(right)
	for range 60 {
		if fLeft >= fRight {
			high, right, fRight = right, left, fLeft
			left = high - ratio*(high-low)
			fLeft = f(left)
		} else {
			low, left, fLeft = left, right, fRight
			right = low + ratio*(high-low)
			fRight = f(right)
		}
	}
	return (low + high) / 2
}
