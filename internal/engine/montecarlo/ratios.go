package montecarlo

import "math"

// Ratios is a block of many totals per record that are each divided by one count, such as the bins of a histogram.
// The totals are known by their numbers, so a shard with more or fewer of them is refused.
//
// The n totals come first, then their squares, then their products with the count, the count, and its square.
type Ratios struct{ start, n int }

// RatiosBlock describes a block of n Ratios.
func RatiosBlock(name string, n int) Block {
	return Block{Name: name, Kind: KindRatios, Size: 3*n + 2}
}

// Ratios declares a block of n totals over the count.
func (l *Layout) Ratios(name string, n int, count Total) Ratios {
	r := Ratios{start: l.reserve(RatiosBlock(name, n)), n: n}
	l.Finish(func(tally []float64) {
		events := tally[count]
		block := tally[r.start : r.start+3*n+2]
		squares := block[n : 2*n]
		products := block[2*n : 3*n]
		for i, x := range block[:n] {
			squares[i] = x * x
			products[i] = x * events
		}
		block[3*n] = events
		block[3*n+1] = events * events
	})
	return r
}

// In returns the totals within a tally, to read or to fill in.
func (r Ratios) In(tally []float64) []float64 { return tally[r.start : r.start+r.n] }

// Ratio returns total i over the count, both pooled over the records, and its standard error. With a total x and a
// count c in each record, these are
//
//	R = Σx / Σc  and  √(Σ(x − R·c)² · records/(records − 1)) / Σc
//
// Both are 0 if there were no events, and NaN if merged shards lack the block. One record has no standard error.
func (r Ratios) Ratio(t Tally, i int) (value, stdErr float64) {
	block := t.Sums[r.start:]
	events := block[3*r.n]
	if events == 0 {
		return 0, 0
	}
	value = block[i] / events
	if t.Records < 2 {
		return value, math.NaN()
	}

	records := float64(t.Records)
	squares := block[r.n+i]
	products := block[2*r.n+i]
	eventSquares := block[3*r.n+1]
	residual := squares - 2*value*products + value*value*eventSquares
	return value, math.Sqrt(max(residual, 0)*records/(records-1)) / events
}

// Mean returns the mean per record of total i, not divided by the count, and its standard error.
func (r Ratios) Mean(t Tally, i int) (value, stdErr float64) {
	block := t.Sums[r.start:]
	records := float64(t.Records)
	value = block[i] / records
	if t.Records < 2 {
		return value, math.NaN()
	}
	variance := block[r.n+i]/records - value*value
	return value, math.Sqrt(max(variance, 0) / (records - 1))
}
