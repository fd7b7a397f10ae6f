package montecarlo

import (
	"math"

	"gonum.org/v1/gonum/diff/fd"
)

// Layout places a simulation's sums in one flat tally. A record fills in its own
// totals; the squares and products that give standard errors are added for it.
type Layout struct {
	size      int
	signature []float64
	closers   []func(tally []float64)
}

// Note records numbers that give the sums their meaning, such as bin edges or a record's
// duration. Tallies are merged only if these agree. They must be finite.
func (l *Layout) Note(numbers ...float64) { l.signature = append(l.signature, numbers...) }

// Finish adds a step that runs on each record's tally. Steps run last declared first,
// so one declared after a block may fill in that block's totals.
func (l *Layout) Finish(step func(tally []float64)) { l.closers = append(l.closers, step) }

func (l *Layout) close(tally []float64) {
	for i := len(l.closers) - 1; i >= 0; i-- {
		l.closers[i](tally)
	}
}

func (l *Layout) reserve(size int) int {
	l.Note(float64(size))
	l.size += size
	return l.size - size
}

// Sums is a few totals per record with all their products, so that any smooth function of their means has a standard error.
type Sums struct{ at, n int }

// Sums declares n totals.
func (l *Layout) Sums(n int) Sums {
	s := Sums{l.reserve(n + n*(n+1)/2), n}
	l.Finish(func(tally []float64) {
		totals, next := s.In(tally), s.at+n
		for i, a := range totals {
			for _, b := range totals[:i+1] {
				tally[next] = a * b
				next++
			}
		}
	})
	return s
}

// In returns the n totals within a tally, to read or to fill in.
func (s Sums) In(tally []float64) []float64 { return tally[s.at : s.at+s.n] }

// Means returns the totals' means per record.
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

// StdErr returns the standard error of a function of the means that has the given gradient (the delta method).
func (s Sums) StdErr(t Tally, gradient []float64) float64 {
	records, means, products := float64(t.Records), s.Means(t), t.Sums[s.at+s.n:]
	variance := 0.0
	for i := range s.n {
		for j := range i + 1 {
			term := gradient[i] * gradient[j] * (products[i*(i+1)/2+j]/records - means[i]*means[j])
			if variance += term; j < i {
				variance += term
			}
		}
	}
	return math.Sqrt(max(variance, 0) / (records - 1))
}

// Estimate returns a smooth function of the means, and its standard error from a numerical gradient.
func (s Sums) Estimate(t Tally, f func(means []float64) float64) (value, stdErr float64) {
	means, gradient := s.Means(t), make([]float64, s.n)
	for i := range gradient {
		mean, spread := s.Mean(t, i)
		if spread == 0 {
			continue
		}
		gradient[i] = fd.Derivative(func(x float64) float64 {
			means[i] = x
			return f(means)
		}, mean, &fd.Settings{Formula: fd.Central, Step: max(1e-3*spread, 1e-9*math.Abs(mean))})
		means[i] = mean
	}
	return f(means), s.StdErr(t, gradient)
}

// Ratios is many totals per record that are each divided by one count, such as a histogram's bins.
type Ratios struct{ at, n int }

// Ratios declares n totals over the count, which is the first of the given Sums.
func (l *Layout) Ratios(n int, count Sums) Ratios {
	r := Ratios{l.reserve(3*n + 2), n}
	l.Finish(func(tally []float64) {
		events, block := count.In(tally)[0], tally[r.at:r.at+3*n+2]
		squares, products := block[n:2*n], block[2*n:3*n]
		for i, x := range block[:n] {
			squares[i], products[i] = x*x, x*events
		}
		block[3*n], block[3*n+1] = events, events*events
	})
	return r
}

// In returns the n totals within a tally, to read or to fill in.
func (r Ratios) In(tally []float64) []float64 { return tally[r.at : r.at+r.n] }

// Ratio returns total i over the count, both pooled over the records, and its standard error. With no events both are 0.
func (r Ratios) Ratio(t Tally, i int) (value, stdErr float64) {
	block, records := t.Sums[r.at:], float64(t.Records)
	events, eventSquares := block[3*r.n], block[3*r.n+1]
	if events == 0 {
		return 0, 0
	}
	value = block[i] / events
	residual := block[r.n+i] - 2*value*block[2*r.n+i] + value*value*eventSquares
	return value, math.Sqrt(max(residual, 0)*records/(records-1)) / events
}
