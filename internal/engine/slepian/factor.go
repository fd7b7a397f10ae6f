package slepian

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

// Times are the instants from Before steps before the crossing to After steps after it.
type Times struct {
	Step          float64 // s
	Before, After int
}

// Len returns the number of instants.
func (t Times) Len() int { return t.Before + t.After + 1 }

const (
	mostOperations = 1e11 // in the factorisation: about a minute
	remedy         = "give a shorter duration, a longer step or a narrower band"
)

// Times returns the instants that cover from before to after seconds round the crossing. It refuses a record too long to factor.
func (p *Process) Times(before, after, step float64) (Times, error) {
	steps := func(span float64) float64 { return math.Ceil(span / step * (1 - 1e-12)) }
	values := (steps(before) + steps(after) + 1) * float64(len(p.variables))
	freedom := p.highest*(before+after)/math.Pi + 10
	request := fmt.Sprintf("a conditional record of %.4g s in steps of %.3g s", before+after, step)
	if err := check.Memory(request, 8*values*(freedom+2*float64(len(p.variables))), remedy); err != nil {
		return Times{}, err
	}
	if work := values * freedom * freedom; work > mostOperations {
		return Times{}, fmt.Errorf("%s would take %.2g operations to set up and the limit is %.0g: %s, or simulate long records", request, work, mostOperations, remedy)
	}
	return Times{step, int(steps(before)), int(steps(after))}, nil
}

// Factor turns independent sources into the values of a record. Its methods are safe to call concurrently.
type Factor struct {
	Times
	Sources int
	Doubts  warning.List

	process *Process
	rows    [][]float64 // by variable, then by instant; each may stop short of Sources
}

const (
	// leftOver is the share of each value's variance that the factor may leave out.
	leftOver = 1e-10
	// determined is the share under which the crossing itself fixes a value.
	determined = 1e-14
)

// Factor factors the covariance of all the variables at all the times.
func (p *Process) Factor(ctx context.Context, times Times) (*Factor, error) {
	n := times.Len()
	spectrum, err := p.crossSpectrum(ctx, max(float64(n-1)*times.Step, 1/p.highest))
	if err != nil {
		return nil, err
	}
	cov, err := p.lagCovariance(ctx, spectrum, times)
	if err != nil {
		return nil, err
	}
	f := &Factor{Times: times, Doubts: spectrum.doubts, process: p, rows: make([][]float64, n*len(p.variables))}
	variance, share := make([]float64, len(f.rows)), make([]float64, len(f.rows))
	for i := range f.rows {
		if variance[i] = cov(i, i); variance[i] > 0 {
			share[i] = 1
		}
		if err := check.Finite("the variance of "+p.variables[i/n].Name(), variance[i], ""); err != nil {
			return nil, err
		}
	}
	// gonum's pivoted Cholesky needs the whole matrix, and cannot be told its first pivots.
	for pivot := Motion*n + times.Before; pivot >= 0; {
		if err := check.First(ctx.Err(), check.Memory("this conditional record", 8*float64(len(f.rows))*float64(f.Sources), remedy)); err != nil {
			return nil, err
		}
		onPivot, stdDev := f.rows[pivot], math.Sqrt(share[pivot]*variance[pivot])
		for i, row := range f.rows {
			if share[i] == 0 {
				continue
			}
			weight := (cov(i, pivot) - floats.Dot(row, onPivot)) / stdDev
			f.rows[i], share[i] = append(row, weight), share[i]-weight*weight/variance[i]
			if f.Sources <= Velocity && share[i] < determined {
				share[i] = 0
			}
		}
		if f.Sources++; f.Sources == Velocity {
			pivot = Velocity*n + times.Before
		} else {
			pivot = nextPivot(share)
		}
	}
	return f, nil
}

// nextPivot returns the first value that is nearly the least explained, or −1 when all are.
// Taking the very least would let rounding, and so the kind of processor, choose between equals.
func nextPivot(share []float64) int {
	largest := floats.Max(share)
	for i, s := range share {
		if largest > leftOver && s > 0.9*largest {
			return i
		}
	}
	return -1
}

// lagCovariance returns the covariance of two values, numbered as the factor's rows are.
func (p *Process) lagCovariance(ctx context.Context, spectrum *crossSpectrum, times Times) (func(i, j int) float64, error) {
	n, pairs := times.Len(), pair(len(p.variables), 0)
	table := make([]float64, (2*n-1)*pairs)
	for lag := range 2*n - 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		spectrum.covariances(table[lag*pairs:], float64(lag-n+1)*times.Step)
	}
	return func(i, j int) float64 {
		i, j = max(i, j), min(i, j)
		return table[(i%n-j%n+n-1)*pairs+pair(i/n, j/n)]
	}, nil
}

// Draw fills sources, of length Sources, for a crossing faster than threshold m/s: upwards for a sense of 1 and downwards for −1.
func (f *Factor) Draw(sources []float64, stream *rand.PCG, threshold, sense float64) {
	rng, least := rand.New(stream), threshold/f.process.VelocityStdDev
	sources[Motion] = f.process.grid.Point.Level / f.process.MotionStdDev
	sources[Velocity] = sense * math.Sqrt(least*least+2*max(rng.ExpFloat64(), 1e-30))
	for i := Others; i < len(sources); i++ {
		sources[i] = rng.NormFloat64()
	}
}

// Value returns a variable at an instant, counted from the record's start.
func (f *Factor) Value(sources []float64, variable, instant int) float64 {
	row := f.rows[variable*f.Len()+instant]
	return floats.Dot(row, sources[:len(row)])
}

// Depth returns the relative motion less the level, in m, which is exactly 0 at the crossing.
func (f *Factor) Depth(sources []float64, instant int) float64 {
	if instant == f.Before {
		return 0
	}
	return f.Value(sources, Motion, instant) - f.process.grid.Point.Level
}
