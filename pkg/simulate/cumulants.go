package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Cumulants are the joint cumulants up to third order of simulated variables, over all times of all records.
type Cumulants struct {
	Records    int
	Duration   float64 // of one record, s
	Directions int     // that were used; 1 in a long-crested sea

	Doubts   warning.List // reasons to distrust the results, such as a sea too steep for the theory
	Warnings []string     // the messages of Doubts

	names    []string
	products map[product]int // the number of each one's total
	sums     montecarlo.Sums // each product's mean over a record
	total    montecarlo.Tally
}

// product is a product of up to three variables. It lists their numbers from 1, in ascending order. A 0 is the
// factor 1, so {0, 2, 2} is the square of the second variable.
type product [3]int

// productOf takes the variables' numbers from 0, in any order.
func productOf(variables ...int) product {
	var p product
	for i, v := range variables {
		p[i] = v + 1
	}
	slices.Sort(p[:])
	return p
}

// name returns the product's name in a shard, such as "eta*w*w", which does not depend on the variables' order.
func (p product) name(variables []string) string {
	var factors []string
	for _, v := range p {
		if v > 0 {
			factors = append(factors, variables[v-1])
		}
	}
	slices.Sort(factors)
	return strings.Join(factors, "*")
}

// SecondOrderCumulants measures the variables' cumulants on the records of [SecondOrderUpcrossings].
// With no variable it takes [wave.Eta].
func SecondOrderCumulants(
	ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderOptions, variables ...wave.Variable,
) (_ *Cumulants, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	variables = plainVariables(variables)
	records, err := newSecondOrderRecords(ctx, sea, point, options, variables)
	if err != nil {
		return nil, err
	}
	names, err := distinctNames(variables)
	if err != nil {
		return nil, err
	}

	c := &Cumulants{Duration: records.problem.Duration, Directions: records.directions, names: names}
	layout := records.newLayout("second-order cumulants")
	c.declare(layout)
	c.total, err = options.run(ctx, records.job(ctx, layout, c.newAdder))
	if err != nil {
		return nil, fmt.Errorf("simulating second-order cumulants: %w", err)
	}

	c.Records = c.total.Records
	c.Doubts = records.doubts
	c.Doubts.Add(shardDoubts(c.total)...)
	c.Warnings = c.Doubts.Messages()
	return c, nil
}

// declare gives a total to every product of one, two or three variables.
func (c *Cumulants) declare(layout *montecarlo.Layout) {
	c.products = map[product]int{}
	var totals []string
	n := len(c.names)
	for x := 0; x <= n; x++ {
		for y := x; y <= n; y++ {
			for z := max(y, 1); z <= n; z++ {
				p := product{x, y, z}
				c.products[p] = len(totals)
				totals = append(totals, p.name(c.names))
			}
		}
	}
	c.sums = layout.Sums("products", totals...)
}

// newAdder returns one worker's function for taking the mean of each product over a record.
func (c *Cumulants) newAdder() addRecord {
	const chunk = 512 // times at once
	times := make([]float64, chunk)
	pair := make([]float64, chunk)
	series := newSeries(c.names, chunk)

	return func(tally []float64, record *spline.Record) {
		// A product of three has no frequency as high as this count, so its mean over these times is exact.
		count := 3 * record.Bins
		step := record.Duration / float64(count)

		means := c.sums.In(tally)
		for first := 0; first < count; first += chunk {
			n := min(chunk, count-first)
			for i := range n {
				times[i] = float64(first+i) * step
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

// addProducts adds each product's sum over some times to sums. Pair is scratch space, as long as each of the values.
func (c *Cumulants) addProducts(sums []float64, values [][]float64, pair []float64) {
	for x := range values {
		sums[c.products[productOf(x)]] += floats.Sum(values[x])
		for y := range x + 1 {
			floats.MulTo(pair, values[x], values[y])
			sums[c.products[productOf(x, y)]] += floats.Sum(pair)
			for z := range y + 1 {
				sums[c.products[productOf(x, y, z)]] += floats.Dot(pair, values[z])
			}
		}
	}
}

// Mean returns the mean of a variable, in its unit.
func (c *Cumulants) Mean(x wave.Variable) (Estimate, error) { return c.unscaled(x) }

// Covariance returns the covariance of two variables, in the product of their units.
func (c *Cumulants) Covariance(x, y wave.Variable) (Estimate, error) { return c.unscaled(x, y) }

// Correlation returns the covariance over the two standard deviations. It fails if a variable is constant.
func (c *Cumulants) Correlation(x, y wave.Variable) (Estimate, error) { return c.standardised(x, y) }

// Coskewness returns the third cumulant over the three standard deviations, the λ of Hascoët (2022). For one
// variable given three times it is the skewness. It fails if a variable is constant.
func (c *Cumulants) Coskewness(x, y, z wave.Variable) (Estimate, error) {
	return c.standardised(x, y, z)
}

// unscaled returns the joint cumulant of the variables.
func (c *Cumulants) unscaled(variables ...wave.Variable) (Estimate, error) {
	indices, err := c.find(variables)
	if err != nil {
		return Estimate{}, err
	}
	return estimate(c.sums.Estimate(c.total, func(means []float64) float64 {
		return c.cumulant(means, indices...)
	})), nil
}

// standardised returns the joint cumulant of the variables over the product of their standard deviations.
func (c *Cumulants) standardised(variables ...wave.Variable) (Estimate, error) {
	indices, err := c.find(variables)
	if err != nil {
		return Estimate{}, err
	}
	for _, i := range indices {
		if c.cumulant(c.sums.Means(c.total), i, i) <= 0 {
			return Estimate{}, fmt.Errorf(
				"%s does not vary in this sea, so it has no correlation or coskewness: use Covariance", c.names[i])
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

// find returns the variables' numbers, from 0.
func (c *Cumulants) find(variables []wave.Variable) ([]int, error) {
	var indices []int
	for _, v := range variables {
		i, err := findVariable(c.names, v)
		if err != nil {
			return nil, err
		}
		indices = append(indices, i)
	}
	return indices, nil
}

// cumulant returns the joint cumulant of one, two or three variables from the means m of their products:
//
//	κ(x)       = m(x)
//	κ(x, y)    = m(xy) − m(x)m(y)
//	κ(x, y, z) = m(xyz) − m(x)m(yz) − m(y)m(xz) − m(z)m(xy) + 2m(x)m(y)m(z)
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
