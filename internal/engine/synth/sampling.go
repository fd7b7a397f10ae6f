package synth

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/spline"
)

// The range of the number of samples in the shortest period.
const (
	leastOversampling = 3.3
	mostOversampling  = 16
)

const (
	// velocityTolerance bounds the relative rms error in the relative velocity.
	// The bias of the count of crossings is about half its square.
	velocityTolerance = 3e-3
	// valueTolerance bounds a variable's rms error, over its standard deviation at a given level.
	valueTolerance = 1e-2
)

// chooseSamples returns the fewest samples in a record that keep the spline's errors within tolerance.
func chooseSamples(m *crossSpectra, b basis, exact *moments) int {
	bands := m.coarsen()
	samples := fft.Size(int(leastOversampling * float64(m.bins)))
	for samples < mostOversampling*m.bins && !accurate(bands, samples, b, exact) {
		samples = fft.Size(samples + 1)
	}
	return samples
}

// band is a run of bins, with the variance of each signal in it.
type band struct {
	bin, omega float64 // of its middle
	power      []float64
}

// coarsen merges the bins into a few bands, which are enough for estimating errors.
func (m *crossSpectra) coarsen() []band {
	const mostBands = 128
	width := m.bins/mostBands + 1

	var bands []band
	for lo := 0; lo < m.bins; lo += width {
		hi := min(lo+width, m.bins)
		middle := float64(lo+hi-1) / 2
		b := band{bin: middle, omega: middle * m.step, power: make([]float64, m.signals)}
		for bin := lo; bin < hi; bin++ {
			for s := range b.power {
				b.power[s] += m.power(bin, s)
			}
		}
		bands = append(bands, b)
	}
	return bands
}

// accurate tells whether so many samples keep both tolerances.
func accurate(bands []band, samples int, b basis, exact *moments) bool {
	errors := squaredErrors(bands, samples, len(b.signals))
	for v, mix := range b.mixes {
		// The rms error of a sum is at most the sum of its terms' rms errors.
		bound := 0.0
		for s, weights := range mix {
			for d, weight := range weights {
				bound += math.Abs(weight) * math.Sqrt(errors[s][d])
			}
		}
		if bound > valueTolerance*exact.stdDevAtLevel(v) {
			return false
		}
	}

	velocityError := b.scales[0] * math.Sqrt(errors[0][1])
	return velocityError <= velocityTolerance*exact.stdDev(velocity)
}

// squaredErrors returns the mean square error of each signal's spline, by signal and then by derivative.
func squaredErrors(bands []band, samples, signals int) [][derivatives]float64 {
	errors := make([][derivatives]float64, signals)
	for _, band := range bands {
		for d := range derivatives {
			perPower := spline.Alias(band.bin/float64(samples), d) * math.Pow(band.omega, float64(2*d))
			for s, power := range band.power {
				errors[s][d] += perPower * power
			}
		}
	}
	return errors
}
