package slepian

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

// Factor turns independent sources into the values of a record. Its methods are safe to call concurrently.
type Factor struct {
	Times
	Sources int
	Doubts  warning.List

	process *Process
	rows    [][]float64 // by variable, then by instant; a row is zero beyond its length
}

// These are fractions of a value's variance.
const (
	// leftOver is what the factor may leave out.
	leftOver = 1e-10
	// determined is so little that the crossing itself is taken to fix the value.
	determined = 1e-14
)

// Factor factors the covariance of all the variables at all the times.
func (p *Process) Factor(ctx context.Context, times Times) (*Factor, error) {
	n := times.Len()
	span := max(float64(n-1)*times.Step, 1/p.highest)
	spectrum, err := p.crossSpectrum(ctx, span)
	if err != nil {
		return nil, err
	}
	covariance, err := spectrum.lagTable(ctx, times, len(p.variables))
	if err != nil {
		return nil, err
	}

	c := newCholesky(covariance, n*len(p.variables))
	for i, variance := range c.variances {
		if err := check.Finite("the variance of "+p.variables[i/n].Name(), variance, ""); err != nil {
			return nil, err
		}
	}

	// The first two sources are the motion and the velocity at the crossing.
	for _, variable := range []int{Motion, Velocity} {
		c.eliminate(variable*n+times.Before, determined)
	}
	for pivot := c.nextPivot(); pivot >= 0; pivot = c.nextPivot() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		bytes := 8 * float64(len(c.rows)) * float64(c.columns)
		if err := check.Memory("this conditional record", bytes, remedy); err != nil {
			return nil, err
		}
		c.eliminate(pivot, math.Inf(-1))
	}
	return &Factor{Times: times, Sources: c.columns, Doubts: spectrum.doubts, process: p, rows: c.rows}, nil
}

// cholesky is a pivoted factorisation that grows a column at a time.
// Gonum's needs the whole matrix, and cannot be told its first pivots.
type cholesky struct {
	covariance  *lagTable
	variances   []float64 // of each value
	unexplained []float64 // the fraction of it that the columns so far leave; 0 once the value is complete
	rows        [][]float64
	columns     int
}

func newCholesky(covariance *lagTable, values int) *cholesky {
	c := &cholesky{
		covariance:  covariance,
		variances:   make([]float64, values),
		unexplained: make([]float64, values),
		rows:        make([][]float64, values),
	}
	for i := range values {
		c.variances[i] = covariance.at(i, i)
		if c.variances[i] > 0 {
			c.unexplained[i] = 1
		}
	}
	return c
}

// eliminate adds the column that completes the pivot. Any value that then has a fraction of less than negligible
// left is taken as complete too.
func (c *cholesky) eliminate(pivot int, negligible float64) {
	pivotRow := c.rows[pivot]
	stdDev := math.Sqrt(c.unexplained[pivot] * c.variances[pivot])
	for i, row := range c.rows {
		if c.unexplained[i] == 0 {
			continue
		}
		weight := (c.covariance.at(i, pivot) - floats.Dot(row, pivotRow)) / stdDev
		c.rows[i] = append(row, weight)
		c.unexplained[i] -= weight * weight / c.variances[i]
		if c.unexplained[i] < negligible {
			c.unexplained[i] = 0
		}
	}
	c.columns++
}

// nextPivot returns the first value that is nearly the least explained, or −1 when all are explained.
// Taking the very least would let rounding, and so the kind of processor, choose between equals.
func (c *cholesky) nextPivot() int {
	largest := floats.Max(c.unexplained)
	if largest <= leftOver {
		return -1
	}
	return slices.IndexFunc(c.unexplained, func(left float64) bool { return left > 0.9*largest })
}

// Draw fills sources, of length Sources, for a crossing faster than threshold m/s.
// The sense is 1 for an up-crossing and −1 for a down-crossing.
func (f *Factor) Draw(sources []float64, stream *rand.PCG, threshold, sense float64) {
	rng := rand.New(stream)
	sources[Motion] = f.process.grid.Point.Level / f.process.MotionStdDev

	// A Rayleigh variable above r is √(r² + 2E), where E is exponential. The floor keeps it above 0.
	least := threshold / f.process.VelocityStdDev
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
