package montecarlo

import (
	"math"

	"gonum.org/v1/gonum/diff/fd"
)

// Sums is a block of a few named totals per record. It keeps all their products too, so any smooth function of
// their means has a standard error.
//
// The n totals come first. The product of totals i and j ≤ i follows at n + i(i+1)/2 + j.
type Sums struct{ start, n int }

// Total is the place of one total within a tally.
type Total int

// SumsBlock describes a block of Sums.
func SumsBlock(name string, totals ...string) Block {
	n := len(totals)
	return Block{Name: name, Kind: KindSums, Size: n + triangle(n), Totals: totals}
}

// triangle returns the number of entries in the first n rows of a lower triangle.
func triangle(n int) int { return n * (n + 1) / 2 }

// Sums declares a block with the given totals, which are then numbered from 0.
func (l *Layout) Sums(name string, totals ...string) Sums {
	s := Sums{start: l.reserve(SumsBlock(name, totals...)), n: len(totals)}
	l.Finish(s.multiply)
	return s
}

// multiply fills in the products of one record's totals.
func (s Sums) multiply(tally []float64) {
	totals := s.In(tally)
	next := s.start + s.n
	for i, a := range totals {
		for _, b := range totals[:i+1] {
			tally[next] = a * b
			next++
		}
	}
}

// In returns the totals within a tally, to read or to fill in.
func (s Sums) In(tally []float64) []float64 { return tally[s.start : s.start+s.n] }

// Total returns the place of total i.
func (s Sums) Total(i int) Total { return Total(s.start + i) }

// Means returns the mean per record of each total. It is NaN for a total that merged shards lack.
func (s Sums) Means(t Tally) []float64 {
	means := make([]float64, s.n)
	for i, sum := range s.In(t.Sums) {
		means[i] = sum / float64(t.Records)
	}
	return means
}

// Mean returns the mean per record of total i, and its standard error.
func (s Sums) Mean(t Tally, i int) (value, stdErr float64) {
	gradient := make([]float64, s.n)
	gradient[i] = 1
	return s.Means(t)[i], s.StdErr(t, gradient)
}

// StdErr returns the standard error of a function of the means that has the gradient g, by the delta method:
//
//	√(Σᵢⱼ gᵢ gⱼ Cᵢⱼ / (records − 1))
//
// where C is the covariance of the totals between records. It is NaN for a single record.
func (s Sums) StdErr(t Tally, gradient []float64) float64 {
	if t.Records < 2 {
		return math.NaN()
	}
	records := float64(t.Records)
	means := s.Means(t)
	products := t.Sums[s.start+s.n:]

	variance := 0.0
	for i := range s.n {
		for j := range i + 1 {
			if gradient[i] == 0 || gradient[j] == 0 {
				// A total that plays no part may be NaN.
				continue
			}
			covariance := products[triangle(i)+j]/records - means[i]*means[j]
			term := gradient[i] * gradient[j] * covariance
			variance += term
			if j < i {
				variance += term // for Cⱼᵢ
			}
		}
	}
	return math.Sqrt(max(variance, 0) / (records - 1))
}

// Estimate returns a smooth function of the means, and its standard error from a numerical gradient.
// The function must return NaN if a mean that it uses is NaN.
func (s Sums) Estimate(t Tally, f func(means []float64) float64) (value, stdErr float64) {
	means := s.Means(t)
	value = f(means)
	if math.IsNaN(value) {
		return value, value
	}

	gradient := make([]float64, s.n)
	for i := range gradient {
		mean, spread := s.Mean(t, i)
		if spread == 0 || math.IsNaN(spread) {
			continue
		}
		along := func(x float64) float64 {
			means[i] = x
			return f(means)
		}
		step := max(1e-3*spread, 1e-9*math.Abs(mean))
		gradient[i] = fd.Derivative(along, mean, &fd.Settings{Formula: fd.Central, Step: step})
		means[i] = mean
	}
	return value, s.StdErr(t, gradient)
}
