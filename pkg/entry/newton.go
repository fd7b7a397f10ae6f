package entry

import "math"

// newton returns the root of a rising function between low and high, to within tolerance, starting from x.
// Its last call of f is at the root, so f may keep what it computed there.
//
// The roots in this package nest three deep and have known derivatives, which solve.Root cannot use.
func newton(f func(x float64) (y, slope float64), x, low, high, tolerance float64) float64 {
	const (
		mostNewtonSteps = 20 // after which it only bisects
		mostSteps       = 200
	)
	for step := 0; ; step++ {
		y, slope := f(x)
		if y < 0 {
			low = x
		} else {
			high = x
		}

		next := x - y/slope
		if math.Abs(next-x) <= tolerance || high-low <= tolerance || step == mostSteps {
			return x
		}

		switch {
		case next > low && next < high && step < mostNewtonSteps:
			x = next
		case math.IsInf(high, 1):
			x *= 2 // there is no bracket to bisect yet
		default:
			x = (low + high) / 2
		}
	}
}
