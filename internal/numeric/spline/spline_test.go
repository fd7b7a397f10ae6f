package spline_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/vec"
)

const duration = 100.0

// fit returns a record whose variables are each signal and its two derivatives.
func fit(kernels *vec.Kernels, samples int, spectra ...[]complex128) *spline.Record {
	shape := spline.Shape{Duration: duration, Bins: len(spectra[0]), Samples: samples, Signals: len(spectra), Scale: 1}
	for s := range spectra {
		for d := range 3 {
			mix := make(spline.Mix, len(spectra))
			mix[s][d] = 1
			shape.Variables = append(shape.Variables, mix)
		}
	}
	record := spline.NewLayout(kernels, shape).NewRecord()
	for s, spectrum := range spectra {
		for j, a := range spectrum {
			record.Spectra[s].Set(j, a)
		}
	}
	record.Fit()
	return record
}

func randomSpectrum(seed uint64, bins int) []complex128 {
	rng, spectrum := rand.New(rand.NewPCG(seed, 0)), make([]complex128, bins)
	for j := range spectrum {
		spectrum[j] = complex(rng.NormFloat64(), rng.NormFloat64()) / complex(math.Sqrt(float64(bins)), 0)
	}
	return spectrum
}

func sum(spectrum []complex128, t float64, derivative int) (value float64) {
	for j, a := range spectrum {
		omega := complex(0, 2*math.Pi*float64(j)/duration)
		for range derivative {
			a *= omega
		}
		value += real(a * cmplx.Exp(omega*complex(t, 0)))
	}
	return value
}

func TestSplinesMatchTheSumOfWaves(t *testing.T) {
	spectra := [][]complex128{randomSpectrum(1, 20), randomSpectrum(2, 20), randomSpectrum(3, 20)}
	times := []float64{0, 0.01, 17.3, 50, 99.999, duration, -1e-20, -3.2, 1234.5}
	for _, kernels := range vec.Available() {
		record := fit(kernels, 320, spectra...)
		record.At(times)
		for v := range 9 {
			for i, time := range times {
				tolerance := []float64{2e-6, 1e-5, 1e-4}[v%3]
				assert.InDelta(t, sum(spectra[v/3], time, v%3), record.Values(v)[i], tolerance, "%s: variable %d at %g s",
					kernels.Name, v, time)
			}
		}
	}
}

func TestEveryCrossingOfTheSplineIsFound(t *testing.T) {
	// White noise at three samples in the shortest period hides many crossings between knots.
	const samples, fine = 960, 300
	times := make([]float64, samples*fine)
	for i := range times {
		times[i] = duration * float64(i) / float64(len(times))
	}
	for _, kernels := range vec.Available() {
		record := fit(kernels, samples, randomSpectrum(4, samples/3))
		record.At(times)
		dense := slices.Clone(record.Values(0))
		for _, level := range []float32{-1.5, 0, 0.5, 2} {
			for sign, find := range map[float32]func(float64) int{1: record.Upcrossings, -1: record.Downcrossings} {
				var want []float64
				for i, y := range dense {
					if sign*(y-level) <= 0 && sign*(dense[(i+1)%len(dense)]-level) > 0 {
						want = append(want, times[i]+times[1]/2)
					}
				}
				require.Equal(t, len(want), find(float64(level)), "%s at %g", kernels.Name, level)
				assert.InDeltaSlice(t, want, record.Times(), 0.51*times[1])
				for i, y := range record.Values(0) {
					assert.InDelta(t, level, y, 2e-6)
					assert.Positive(t, sign*record.Values(1)[i])
				}
			}
		}
	}
}

func TestAGrazingCrossingInTheCellThatWrapsRound(t *testing.T) {
	crest := duration * (1 - 0.5/32)
	wave := []complex128{0, cmplx.Rect(1, -2*math.Pi*crest/duration)}
	for _, kernels := range vec.Available() {
		record := fit(kernels, 32, wave)
		require.Equal(t, 1, record.Upcrossings(0.999))
		assert.InDelta(t, crest-math.Acos(0.999)*duration/(2*math.Pi), record.Times()[0], 1e-3)
		assert.Zero(t, record.Upcrossings(1.001))
		assert.Zero(t, record.Upcrossings(1e300))
		assert.Empty(t, record.Values(0))
	}
}

func TestAFlatRecordOnTheLevelNeverCrosses(t *testing.T) {
	for _, kernels := range vec.Available() {
		record := fit(kernels, 32, make([]complex128, 4))
		assert.Zero(t, record.Upcrossings(0))
		assert.Zero(t, record.Downcrossings(0))
	}
}
