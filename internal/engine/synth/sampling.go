package synth

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/spline"
)

const (
	// Samples in the shortest period.
	leastOversampling, mostOversampling = 3.3, 16
	// slopeTolerance bounds the relative rms error in the slope of the crossing process. The count's bias is about half its square.
	slopeTolerance = 3e-3
	// valueTolerance bounds a variable's rms error, over its standard deviation at a given level.
	valueTolerance = 1e-2
)

// chooseSamples returns the fewest samples that keep the spline's errors within tolerance.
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

func (m *crossSpectra) coarsen() []band {
	const count = 128
	var bands []band
	for lo, width := 0, m.bins/count+1; lo < m.bins; lo += width {
		hi := min(lo+width, m.bins)
		middle := float64(lo+hi-1) / 2
		b := band{middle, middle * m.step, make([]float64, m.signals)}
		for bin := lo; bin < hi; bin++ {
			for s := range b.power {
				b.power[s] += m.power(bin, s)
			}
		}
		bands = append(bands, b)
	}
	return bands
}

func accurate(bands []band, samples int, b basis, exact *moments) bool {
	squares := make([][derivatives]float64, len(b.signals))
	for _, band := range bands {
		for d := range derivatives {
			alias := spline.Alias(band.bin/float64(samples), d) * math.Pow(band.omega, float64(2*d))
			for s, power := range band.power {
				squares[s][d] += alias * power
			}
		}
	}
	for v, mix := range b.mixes {
		bound := 0.0
		for s, weights := range mix {
			for d, weight := range weights {
				bound += math.Abs(weight) * math.Sqrt(squares[s][d])
			}
		}
		if bound > valueTolerance*exact.deviationAtLevel(v) {
			return false
		}
	}
	return b.scales[0]*math.Sqrt(squares[0][1]) <= slopeTolerance*exact.deviation(term{0, 1})
}

// deviationAtLevel is a variable's standard deviation given the crossing process. For the process
// itself, and variables that follow it closely, a tenth of the whole deviation stands in.
func (m *moments) deviationAtLevel(v int) float64 {
	whole, process := m.product(term{v, 0}, term{v, 0}), m.product(term{}, term{})
	if process == 0 {
		return math.Sqrt(whole)
	}
	shared := m.product(term{v, 0}, term{})
	return math.Sqrt(max(whole-shared/process*shared, whole/100))
}
