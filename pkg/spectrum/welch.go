package spectrum

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/support/check"
)

// Welch estimates the spectrum of elevations in m, sampled every step seconds. It averages the
// periodograms of half-overlapping segments of the given number of samples (512 is usual), each with its
// mean removed and a Hann window. Give a record with gaps as several runs: no segment spans two.
// The result is a [Table] from 0 to the Nyquist frequency.
func Welch(step float64, segment int, runs ...[]float64) Spectrum {
	if err := checkWelch(step, segment, runs); err != nil {
		return invalid{err}
	}

	window := hannWindow(segment)
	density, segments := sumPeriodograms(window, runs)
	floats.Scale(step/(math.Pi*float64(segments)*floats.Dot(window, window)), density)

	// Zero and the Nyquist frequency have no negative twin to fold in.
	density[0] /= 2
	density[segment/2] /= 2

	omega := floats.Span(make([]float64, len(density)), 0, math.Pi/step)
	return Table(omega, density)
}

func hannWindow(samples int) []float64 {
	window := make([]float64, samples)
	for i := range window {
		window[i] = (1 - math.Cos(2*math.Pi*float64(i)/float64(samples))) / 2
	}
	return window
}

// sumPeriodograms adds up the squared Fourier coefficients of every segment, and counts the segments.
func sumPeriodograms(window []float64, runs [][]float64) (sums []float64, segments int) {
	n := len(window)
	fft := fourier.NewFFT(n)
	tapered := make([]float64, n)
	coefficients := make([]complex128, n/2+1)

	sums = make([]float64, n/2+1)
	for _, run := range runs {
		for start := 0; start+n <= len(run); start += n / 2 {
			copy(tapered, run[start:])
			floats.AddConst(-stat.Mean(tapered, nil), tapered)
			floats.Mul(tapered, window)

			for k, c := range fft.Coefficients(coefficients, tapered) {
				sums[k] += real(c)*real(c) + imag(c)*imag(c)
			}
			segments++
		}
	}
	return sums, segments
}

func checkWelch(step float64, segment int, runs [][]float64) error {
	if segment < 8 || segment%2 != 0 {
		return fmt.Errorf("a segment of %d samples cannot give a spectrum: "+
			"give an even number from 8 up, such as 512", segment)
	}

	longest := 0
	for _, run := range runs {
		longest = max(longest, len(run))
		if err := check.Finite("the sum of the elevations", floats.Sum(run), "m"); err != nil {
			return fmt.Errorf("%w for each, and split the record into runs at missing ones", err)
		}
	}
	if longest < segment {
		return fmt.Errorf("the longest run has %d samples and a segment takes %d: "+
			"give a longer record or a shorter segment", longest, segment)
	}
	return check.Positive("the time step", step, "s")
}
