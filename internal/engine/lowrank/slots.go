package lowrank

import (
	"slices"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// slots places the waves in an array so that the vector kernels can add up the waves of each bin.
//
// A row of 16 bins takes as many rows of slots as its fullest bin has waves. At rest that is one for each direction.
// A wave sits in its bin's lane, so adding up those rows gives all 16 bins at once.
type slots struct {
	first, bins int   // the lowest bin, and how many there are
	count       int   // of slots, some of them empty
	of          []int // each wave's slot
	runs        []run
}

// noSlot is that of a wave with no energy.
const noSlot = -1

// cachedSlots is how many slots' amplitudes stay in the first-level cache while several filters pass over them.
const cachedSlots = 96 * vec.Lanes

// run is neighbouring rows of bins that each take the same number of rows of slots.
// It ends once it has cachedSlots.
type run struct {
	lo, hi int // the bins, counted from the first
	terms  int // rows of slots for each row of bins
	slot   int // the first
}

// newSlots takes each wave's bin and standard deviation.
func newSlots(bins []int, sigma []float64) slots {
	s := slots{first: slices.Min(bins)}
	s.bins = slices.Max(bins) - s.first + 1

	// Number the waves within each bin.
	occupants := make([]int, vec.Pad(s.bins))
	terms := make([]int, len(bins))
	for j, bin := range bins {
		if sigma[j] > 0 {
			terms[j] = occupants[bin-s.first]
			occupants[bin-s.first]++
		}
	}

	// Give each row of bins its slots.
	var starts []int
	for lo := 0; lo < len(occupants); lo += vec.Lanes {
		fullest := slices.Max(occupants[lo : lo+vec.Lanes])
		last := len(s.runs) - 1
		if last < 0 || s.runs[last].terms != fullest || s.count-s.runs[last].slot >= cachedSlots {
			s.runs = append(s.runs, run{lo: lo, terms: fullest, slot: s.count})
		}
		s.runs[len(s.runs)-1].hi = lo + vec.Lanes
		starts = append(starts, s.count)
		s.count += fullest * vec.Lanes
	}

	s.of = make([]int, len(bins))
	for j, bin := range bins {
		s.of[j] = noSlot
		if sigma[j] > 0 {
			row := (bin - s.first) / vec.Lanes
			lane := (bin - s.first) % vec.Lanes
			s.of[j] = starts[row] + terms[j]*vec.Lanes + lane
		}
	}
	return s
}

// filter is a real weight for each slot.
type filter []float32

// filter returns factor times the given weight for each wave.
func (s *slots) filter(weights []float64, factor float64) filter {
	const leastSquare = 1e-24 // smaller weights would only make slow, subnormal numbers
	f := vec.Make(s.count)
	for j, slot := range s.of {
		weight := factor * weights[j]
		if slot != noSlot && weight*weight > leastSquare {
			f[slot] = float32(weight)
		}
	}
	return f
}

// project sets each bin of dst[i], counted from the first, to the sum of its waves' amplitudes z under filter i.
func (s *slots) project(kernels *vec.Kernels, dst []vec.Bins, filters []filter, z vec.Complex) {
	for _, r := range s.runs {
		amplitudes := z.Slice(r.slot, s.count)
		for i, f := range filters {
			kernels.Project(dst[i].Slice(r.lo, r.hi), f[r.slot:], amplitudes, r.terms)
		}
	}
}
