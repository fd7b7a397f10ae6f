package simulate

import "github.com/upcross/upcross/internal/numeric/vec"

// batch is one worker's scratch space for tallying all of a record's events at once, with the vector kernels.
// Every event has a weight of 1.
type batch struct {
	kernels        *vec.Kernels
	sums           vec.PowerSums
	xSlots, ySlots []int32
	counts         []int32 // by slot; all 0 between calls
}

func newBatch() *batch {
	return &batch{kernels: vec.Best(), counts: make([]int32, maxBins+2)}
}

// add is sampler.add for every value.
func (b *batch) add(s *sampler, tally []float64, values []float32) {
	b.addPowers(s.powers.In(tally), values, s.centre)
	b.addSlots(s.slots.In(tally), values, s.bins)
	for i, threshold := range s.thresholds {
		s.exceeded.In(tally)[i] += float64(countAbove(values, threshold))
	}
}

// addPowers adds Σ(x − centre)ⁿ to powers[n], for n = 0 to 3.
func (b *batch) addPowers(powers []float64, values []float32, centre float64) {
	// The kernel sums about the centre in single precision. The binomial theorem moves its sums to the exact centre.
	rounded := float32(centre)
	sums := b.kernels.Powers(values, rounded, &b.sums)
	d := float64(rounded) - centre
	n := float64(len(values))

	powers[0] += n
	powers[1] += sums[0] + d*n
	powers[2] += sums[1] + d*(2*sums[0]+d*n)
	powers[3] += sums[2] + d*(3*sums[1]+d*(3*sums[0]+d*n))
}

// addSlots adds the number of values in each slot to totals.
func (b *batch) addSlots(totals []float64, values []float32, bins Bins) {
	counts := b.counts[:len(totals)]
	for _, slot := range b.slots(&b.xSlots, values, bins) {
		counts[slot]++
	}
	for i, count := range counts {
		totals[i] += float64(count)
	}
	clear(counts)
}

func countAbove(values []float32, threshold float64) int {
	count := 0
	for _, value := range values {
		if float64(value) > threshold {
			count++
		}
	}
	return count
}

// addPairs is pairSampler.add for every pair of values.
func (b *batch) addPairs(p *pairSampler, tally []float64, x, y []float32) {
	p.count.In(tally)[0] += float64(len(x))

	cells := p.cells.In(tally)
	ySlots := b.slots(&b.ySlots, y, p.y)
	for event, xSlot := range b.slots(&b.xSlots, x, p.x) {
		i := int(xSlot) - 1
		j := int(ySlots[event]) - 1
		// As an unsigned number, −1 is out of range too.
		if uint(i) < uint(p.x.Count) && uint(j) < uint(p.y.Count) {
			cells[i*p.y.Count+j]++
		}
	}
}

// slots is Bins.slot for every value. It writes to the scratch space, which it grows as needed.
func (b *batch) slots(scratch *[]int32, values []float32, bins Bins) []int32 {
	if len(*scratch) < len(values) {
		*scratch = make([]int32, 2*len(values))
	}
	b.kernels.Slots(*scratch, values, float32(bins.Low), float32(1/bins.width()), bins.Count)
	return (*scratch)[:len(values)]
}
