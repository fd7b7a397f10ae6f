package freewaves

import (
	"context"
	"fmt"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/smear"
	"github.com/upcross/upcross/internal/support/check"
)

// Record is some waves at a point.
type Record struct {
	Waves []Wave
	// InStillWater says that the waves are one group, and not a random sea. The second-order parts of a random
	// sea count from their means, as everywhere else. Those of a group die out far from it.
	InStillWater bool
}

// Times are the instants (First + i)·Step, for i from 0 to Count − 1.
type Times struct {
	First, Count int
	Step         float64 // s
}

// At returns instant i, in s.
func (t Times) At(i int) float64 { return float64(t.First+i) * t.Step }

// mostPairedWaves keeps the sum over pairs to about a minute.
const mostPairedWaves = 20_000

func (r Record) checkPairs() error {
	if len(r.Waves) <= mostPairedWaves {
		return nil
	}
	return fmt.Errorf("a second-order record sums every pair of its waves, and %d waves are too many, the limit "+
		"being %d: give a shorter duration or a narrower band, and take several seeds", len(r.Waves), mostPairedWaves)
}

// Sum returns each signal at the given times. The linear parts are good to about 1e-11, and the rest to 1e-6.
func (r Record) Sum(ctx context.Context, times Times, signals []Signal) ([][]float64, error) {
	// A grid has up to four complex cells for each sample.
	bytes := (4*16 + 8) * float64(times.Count) * float64(len(signals)+2)
	if err := check.Memory("the record", bytes, "give a longer step or a shorter duration"); err != nil {
		return nil, err
	}

	// The sums run both ways from the middle instant, so the phases are taken there.
	middle := times.At(times.Count / 2)
	amplitudes := make([]complex128, len(r.Waves))
	for j, w := range r.Waves {
		amplitudes[j] = w.Amplitude * cmplx.Rect(1, w.Encounter*middle)
	}

	values := r.sumLinear(times, signals, amplitudes)
	if !slices.ContainsFunc(signals, func(s Signal) bool { return s.SecondOrder }) {
		return values, ctx.Err()
	}
	return values, r.addBoundWaves(ctx, values, times, signals, amplitudes)
}

func (r Record) sumLinear(times Times, signals []Signal, amplitudes []complex128) [][]float64 {
	const reach = 12
	sums := newSums(times, len(signals), reach)
	terms := make([]complex128, len(signals))
	for j, w := range r.Waves {
		for s, signal := range signals {
			terms[s] = signal.Transfer(w.Component) * amplitudes[j]
		}
		sums.add(w.Encounter, terms)
	}
	return sums.values()
}

func (r Record) addBoundWaves(
	ctx context.Context, values [][]float64, times Times, signals []Signal, amplitudes []complex128,
) error {
	if err := r.checkPairs(); err != nil {
		return err
	}
	var kernels []kernel
	var targets [][]float64
	for s, signal := range signals {
		if signal.SecondOrder {
			kernels = append(kernels, newKernel(signal, r.Waves))
			targets = append(targets, values[s])
		}
	}

	const reach = 6
	sums := newSums(times, len(kernels), reach)
	plus := make([]complex128, len(kernels))
	minus := make([]complex128, len(kernels))
	for j, a := range r.Waves {
		if err := ctx.Err(); err != nil {
			return err
		}
		for m := j; m < len(r.Waves); m++ {
			p := newPair(r.Waves, j, m)
			for s, k := range kernels {
				sum, difference := k.at(&p)
				plus[s] = sum * amplitudes[j] * amplitudes[m]
				minus[s] = difference * amplitudes[j] * cmplx.Conj(amplitudes[m])
			}
			sums.add(a.Encounter+r.Waves[m].Encounter, plus)
			sums.add(a.Encounter-r.Waves[m].Encounter, minus)
		}
	}

	for s, bound := range sums.values() {
		floats.Add(targets[s], bound)
		floats.AddConst(-r.meanOf(kernels[s]), targets[s])
	}
	return nil
}

// meanOf returns what is taken off a signal's second-order part.
func (r Record) meanOf(k kernel) float64 {
	if r.InStillWater {
		return 0
	}
	return k.mean(r.Waves)
}

// sums gathers Re Σ term·exp(iωt) for several signals by a non-uniform FFT, with t counted from the middle instant.
type sums struct {
	times  Times
	kernel *smear.Kernel
	grids  [][]complex128
}

func newSums(times Times, signals, reach int) *sums {
	s := &sums{times: times, kernel: smear.New(times.Count/2+1, reach)}
	for range signals {
		s.grids = append(s.grids, make([]complex128, s.kernel.Cells))
	}
	return s
}

// add takes in each signal's term at omega rad/s.
func (s *sums) add(omega float64, terms []complex128) {
	first, weights := s.kernel.Weights(omega * s.times.Step)
	mask := s.kernel.Cells - 1
	for signal, term := range terms {
		grid := s.grids[signal]
		for i, weight := range weights {
			grid[(first+i)&mask] += complex(weight*real(term), weight*imag(term))
		}
	}
}

// values returns the signals, and spoils the grids.
func (s *sums) values() [][]float64 {
	values := make([][]float64, len(s.grids))
	for signal, grid := range s.grids {
		fourier.SequenceRadix2(grid)
		values[signal] = make([]float64, s.times.Count)
		for i := range values[signal] {
			step := i - s.times.Count/2
			values[signal][i] = real(grid[step&(len(grid)-1)]) * s.kernel.Correction(step)
		}
	}
	return values
}
