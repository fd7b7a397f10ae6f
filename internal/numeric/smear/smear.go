// Package smear is the kernel of a non-uniform FFT (Dutt and Rokhlin 1993), which gonum does not offer.
//
// To sum waves of any frequencies at equal steps of time, each wave is smeared over a regular grid of
// frequencies with a Gaussian. One FFT then sums the grid, and the Gaussian's own transform is divided out.
package smear

import "math"

// Kernel smears one wave at a time. It is not safe for concurrent use.
type Kernel struct {
	// Cells is the size of the grid, a power of two. It goes once round the circle of phase.
	Cells int

	reach     int
	sharpness float64   // the Gaussian is exp(−sharpness·cells²)
	bell      []float64 // the Gaussian at whole cells
	weights   []float64
}

// New returns the kernel for sums at up to the given number of steps either side of time 0.
// It spreads a wave over reach cells each side. The error is about 1e-6 for a reach of 6, and 1e-11 for 12.
func New(steps, reach int) *Kernel {
	k := &Kernel{
		Cells:     1 << int(math.Ceil(math.Log2(4*float64(max(steps, 1))))),
		reach:     reach,
		sharpness: 3 * math.Pi / (4 * float64(reach)),
		bell:      make([]float64, 2*reach),
		weights:   make([]float64, 2*reach),
	}
	for i := range k.bell {
		offset := float64(i - reach + 1)
		k.bell[i] = math.Exp(-k.sharpness * offset * offset)
	}
	return k
}

// Weights returns the weights of a wave whose phase turns by the given angle, in rad, in each step. Weight i
// belongs to cell (first + i) & (Cells − 1). The next call overwrites them.
func (k *Kernel) Weights(turn float64) (first int, weights []float64) {
	position := turn / (2 * math.Pi) * float64(k.Cells)
	whole := math.Floor(position)
	part := position - whole

	// exp(−s(offset − part)²) is the bell times a geometric series, so two exponentials give all the weights.
	factor := math.Exp(-k.sharpness * part * (part + float64(2*k.reach-2)))
	growth := math.Exp(2 * k.sharpness * part)
	for i, bell := range k.bell {
		k.weights[i] = factor * bell
		factor *= growth
	}
	return int(whole) - k.reach + 1, k.weights
}

// Correction returns the factor that turns the grid's transform, at so many steps from time 0, into the waves' sum.
func (k *Kernel) Correction(step int) float64 {
	x := math.Pi * float64(step) / float64(k.Cells)
	return math.Sqrt(k.sharpness/math.Pi) * math.Exp(x*x/k.sharpness)
}
