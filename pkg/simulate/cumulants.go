package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Cumulants are the joint cumulants up to third order of simulated variables, over all times of all records.
type Cumulants struct {
	Records    int
	Duration   float64      // of one record, s
	Directions int          // that were used; 1 in a long-crested sea
	Doubts     warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings   []string     // the messages of Doubts

	names    []string
	products map[product]int // where each is among the sums
	sums     montecarlo.Sums
	total    montecarlo.Tally
}

// product lists up to three variables, counted from 1 and ascending after any zeros.
type product [3]int

func productOf(variables ...int) (p product) {
	for i, v := range variables {
		p[i] = v + 1
	}
	slices.Sort(p[:])
	return p
}

// SecondOrderCumulants measures the variables' cumulants on the records of [SecondOrderUpcrossings].
// With no variable it takes [wave.Eta].
func SecondOrderCumulants(ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderOptions, variables ...wave.Variable) (*Cumulants, error) {
	variables = plainVariables(variables)
	run, err := newSecondOrderRun(ctx, sea, point, options, variables)
	if err != nil {
		return nil, err
	}
	c := &Cumulants{Records: options.Records, Duration: run.problem.Duration, Directions: run.problem.Directions, Doubts: run.doubts, Warnings: run.doubts.Messages()}
	if c.names, err = distinctNames(variables); err != nil {
		return nil, err
	}
	c.products = map[product]int{}
	n := len(variables) + 1
	for i := 1; i < n*n*n; i++ {
		if p := (product{i / n / n, i / n % n, i % n}); slices.IsSorted(p[:]) {
			next := len(c.products)
			c.products[p] = next
		}
	}
	var layout montecarlo.Layout
	c.sums = layout.Sums(len(c.products))
	if c.total, err = run.tally(ctx, &layout, "cumulants", c.newTallier); err != nil {
		return nil, fmt.Errorf("simulating second-order cumulants: %w", err)
	}
	return c, nil
}

func (c *Cumulants) newTallier() recordTallier {
	const chunk = 512
	times, pair, series := make([]float64, chunk), make([]float64, chunk), newSeries(c.names, chunk)
	return func(tally []float64, record *spline.Record) {
		// A product of three has no frequency as high as this count, so its mean over these times is its mean over all.
		count, means := 3*record.Bins, c.sums.In(tally)
		for first := 0; first < count; first += chunk {
			n := min(chunk, count-first)
			for i := range n {
				times[i] = float64(first+i) * (record.Duration / float64(count))
			}
			record.At(times[:n])
			for v := range series.values {
				series.values[v] = series.values[v][:0]
			}
			series.appendValues(record, n)
			c.addProducts(means, series.values, pair[:n])
		}
		floats.Scale(1/float64(count), means)
	}
}

func (c *Cumulants) addProducts(sums []float64, values [][]float64, pair []float64) {
	for x := range values {
		sums[c.products[productOf(x)]] += floats.Sum(values[x])
		for y := range x + 1 {
			sums[c.products[productOf(x, y)]] += floats.Sum(floats.MulTo(pair, values[x], values[y]))
			for z := range y + 1 {
				sums[c.products[productOf(x, y, z)]] += floats.Dot(pair, values[z])
			}
		}
	}
}

// Mean returns the mean of a variable, in its unit.
func (c *Cumulants) Mean(x wave.Variable) (Estimate, error) { return c.plain(x) }

// Covariance returns the covariance of two variables, in the product of their units.
func (c *Cumulants) Covariance(x, y wave.Variable) (Estimate, error) { return c.plain(x, y) }

// Correlation returns the covariance over the two standard deviations. It fails if a variable is constant.
func (c *Cumulants) Correlation(x, y wave.Variable) (Estimate, error) { return c.standard(x, y) }

// Coskewness returns the third cumulant over the three standard deviations, the λ of Hascoët (2022):
// the skewness, for one variable given three times. It fails if a variable is constant.
func (c *Cumulants) Coskewness(x, y, z wave.Variable) (Estimate, error) { return c.standard(x, y, z) }

func (c *Cumulants) plain(variables ...wave.Variable) (Estimate, error) {
	indices, err := c.find(variables)
	if err != nil {
		return Estimate{}, err
	}
	return estimate(c.sums.Estimate(c.total, func(means []float64) float64 { return c.cumulant(means, indices...) })), nil
}

func (c *Cumulants) standard(variables ...wave.Variable) (Estimate, error) {
	indices, err := c.find(variables)
	if err != nil {
		return Estimate{}, err
	}
	for _, i := range indices {
		if c.cumulant(c.sums.Means(c.total), i, i) <= 0 {
			return Estimate{}, fmt.Errorf("%s does not vary in this sea, so it has no correlation or coskewness: use Covariance", c.names[i])
		}
	}
	return estimate(c.sums.Estimate(c.total, func(means []float64) float64 {
		value := c.cumulant(means, indices...)
		for _, i := range indices {
			value /= math.Sqrt(c.cumulant(means, i, i))
		}
		return value
	})), nil
}

func (c *Cumulants) find(variables []wave.Variable) (indices []int, err error) {
	for _, v := range variables {
		i, err := findVariable(c.names, v)
		if err != nil {
			return nil, err
		}
		indices = append(indices, i)
	}
	return indices, nil
}

func (c *Cumulants) cumulant(means []float64, v ...int) float64 {
	m := func(variables ...int) float64 { return means[c.products[productOf(variables...)]] }
	switch len(v) {
	case 1:
		return m(v...)
	case 2:
		return m(v...) - m(v[0])*m(v[1])
	}
	x, y, z := v[0], v[1], v[2]
	return m(v...) - m(x)*m(y, z) - m(y)*m(x, z) - m(z)*m(x, y) + 2*m(x)*m(y)*m(z)
}
