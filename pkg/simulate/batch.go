package simulate

import "github.com/upcross/upcross/internal/numeric/vec"

// batch is one worker's space for tallying all of a record's events at once, each with weight 1.
type batch struct {
	kernels *vec.Kernels
	sums    vec.PowerSums
	x, y    []int32
	counts  []int32
}

func newBatch() *batch { return &batch{kernels: vec.Best(), counts: make([]int32, maxBins+2)} }

// slots is Bins.slot for every value.
func (b *batch) slots(dst *[]int32, values []float32, bins Bins) []int32 {
	if len(*dst) < len(values) {
		*dst = make([]int32, 2*len(values))
	}
	b.kernels.Slots(*dst, values, float32(bins.Low), float32(1/bins.width()), bins.Count)
	return (*dst)[:len(values)]
}

// add is sampler.add for every value.
func (b *batch) add(s *sampler, tally []float64, values []float32) {
	// The kernel's centre is rounded, and the binomial theorem moves the sums to the exact one.
	centre := float32(s.centre)
	n, d, sums := float64(len(values)), float64(centre)-s.centre, b.kernels.Powers(values, centre, &b.sums)
	powers := s.powers.In(tally)
	powers[0] += n
	powers[1] += sums[0] + d*n
	powers[2] += sums[1] + d*(2*sums[0]+d*n)
	powers[3] += sums[2] + d*(3*sums[1]+d*(3*sums[0]+d*n))

	totals := s.slots.In(tally)
	counts := b.counts[:len(totals)]
	for _, slot := range b.slots(&b.x, values, s.bins) {
		counts[slot]++
	}
	for i, count := range counts {
		totals[i] += float64(count)
	}
	clear(counts)

	for i, threshold := range s.thresholds {
		above := 0
		for _, value := range values {
			if float64(value) > threshold {
				above++
			}
		}
		s.exceeded.In(tally)[i] += float64(above)
	}
}

// addPairs is pairSampler.add for every pair of values.
func (b *batch) addPairs(p *pairSampler, tally []float64, x, y []float32) {
	p.count.In(tally)[0] += float64(len(x))
	cells, columns := p.cells.In(tally), b.slots(&b.y, y, p.y)
	for event, row := range b.slots(&b.x, x, p.x) {
		if i, j := int(row)-1, int(columns[event])-1; uint(i) < uint(p.x.Count) && uint(j) < uint(p.y.Count) {
			cells[i*p.y.Count+j]++
		}
	}
}
