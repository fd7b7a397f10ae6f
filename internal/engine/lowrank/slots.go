package lowrank

import (
	"slices"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// slots lays the waves out so that adding up those of each bin is a sum of whole rows. Each row of
// 16 bins has as many rows of slots as its fullest bin has waves: at rest, one for each direction.
type slots struct {
	first, bins int   // the lowest bin, and how many there are
	count       int   // of slots, some of them empty
	of          []int // each wave's slot, or −1 if it has no energy
	runs        []run
}

// run is the bins from lo to hi, counted from the first, whose rows have equally many terms.
type run struct{ lo, hi, terms, slot int }

func newSlots(bins []int, sigma []float64) slots {
	s := slots{first: slices.Min(bins), of: make([]int, len(bins))}
	s.bins = slices.Max(bins) - s.first + 1
	waves := make([]int, vec.Pad(s.bins))
	for j, bin := range bins {
		if s.of[j] = -1; sigma[j] > 0 {
			s.of[j] = waves[bin-s.first]
			waves[bin-s.first]++
		}
	}
	starts := make([]int, 0, len(waves)/vec.Lanes)
	for lo := 0; lo < len(waves); lo += vec.Lanes {
		terms := slices.Max(waves[lo : lo+vec.Lanes])
		if len(s.runs) == 0 || s.runs[len(s.runs)-1].terms != terms {
			s.runs = append(s.runs, run{lo: lo, terms: terms, slot: s.count})
		}
		s.runs[len(s.runs)-1].hi = lo + vec.Lanes
		starts, s.count = append(starts, s.count), s.count+terms*vec.Lanes
	}
	for j, term := range s.of {
		if bin := bins[j] - s.first; term >= 0 {
			s.of[j] = starts[bin/vec.Lanes] + term*vec.Lanes + bin%vec.Lanes
		}
	}
	return s
}

// filter is a real weight for each slot.
type filter []float32

func (s *slots) filter(weights []float64, factor float64) filter {
	f := vec.Make(s.count)
	for j, slot := range s.of {
		// Smaller weights would only make slow, subnormal numbers.
		if w := factor * weights[j]; slot >= 0 && w*w > 1e-24 {
			f[slot] = float32(w)
		}
	}
	return f
}

// project sets each bin of dst, counted from the first, to the filtered sum of its waves' amplitudes.
func (s *slots) project(kernels *vec.Kernels, dst vec.Complex, f filter, z vec.Complex) {
	for _, r := range s.runs {
		kernels.Project(dst.Slice(r.lo, r.hi), f[r.slot:], z.Slice(r.slot, s.count), r.terms)
	}
}
