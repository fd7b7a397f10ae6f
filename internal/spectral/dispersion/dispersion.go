// Package dispersion solves the dispersion relation of linear waves, for the packages spectrum and wave.
package dispersion

import "math"

// Gravity is the acceleration of gravity, m/s².
const Gravity = 9.81

// DeepEnough is the kh beyond which tanh kh is 1 to rounding.
const DeepEnough = 20

// Wavenumber solves ω² = gk tanh(kh) for k in rad/m, given omega in rad/s and a positive depth in m.
func Wavenumber(omega, depth float64) float64 {
	deep := omega * omega / Gravity
	target := deep * depth
	if deep == 0 || target > DeepEnough {
		return deep
	}

	// Newton's method on kh tanh kh = target starts from Eckart's estimate, which is within 5%.
	kh := target / math.Sqrt(math.Tanh(target))
	for range 5 {
		t := math.Tanh(kh)
		kh -= (kh*t - target) / (t + kh*(1-t*t))
	}
	return kh / depth
}
