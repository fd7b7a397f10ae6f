package extreme

import (
	"math"
	"slices"
	"sort"
)

const (
	// mostStrata is enough to keep apart the seas of a scatter diagram that matter, and few enough for a small
	// sample to find out which those are.
	mostStrata = 384
	// negligibleShare is the share of the events below which a cell cannot affect any value.
	negligibleShare = 1e-28
	// sameLaw is the extent within which cells differ only by rounding, as on headings that mirror each other.
	sameLaw = 1e-7
)

// feature is a number, of the order of 1, that describes the law in a cell.
type feature func(cell) float64

// stratum is a set of cells whose laws are alike. A load is then about as likely to be high in one as in another.
type stratum struct {
	cells      []int
	cumulative []float64 // the cells' rates, added up

	widest      feature // the one that varies most between the cells
	low, extent float64 // of that feature
}

// newStrata sorts the cells that have events into strata, by halving the widest stratum again and again.
func newStrata(cells []cell, features []feature) []stratum {
	total := 0.0
	for _, c := range cells {
		total += c.rate
	}
	var members []int
	for i, c := range cells {
		if c.rate > negligibleShare*total {
			members = append(members, i)
		}
	}

	strata := []stratum{newStratum(cells, members, features)}
	for len(strata) < mostStrata {
		widest := 0
		for i, s := range strata {
			if s.extent > strata[widest].extent {
				widest = i
			}
		}
		if strata[widest].extent <= sameLaw {
			break
		}

		lower, upper := strata[widest].halves(cells)
		strata[widest] = newStratum(cells, lower, features)
		strata = slices.Insert(strata, widest+1, newStratum(cells, upper, features))
	}
	return strata
}

func newStratum(cells []cell, members []int, features []feature) stratum {
	s := stratum{cells: members, cumulative: make([]float64, len(members))}
	rate := 0.0
	for i, member := range members {
		rate += cells[member].rate
		s.cumulative[i] = rate
	}

	for _, f := range features {
		low, high := math.Inf(1), math.Inf(-1)
		for _, member := range members {
			value := f(cells[member])
			low = min(low, value)
			high = max(high, value)
		}
		if high-low > s.extent {
			s.widest = f
			s.low = low
			s.extent = high - low
		}
	}
	return s
}

// halves splits the cells at the middle of the widest feature.
func (s *stratum) halves(cells []cell) (lower, upper []int) {
	for _, member := range s.cells {
		if s.widest(cells[member]) < s.low+s.extent/2 {
			lower = append(lower, member)
		} else {
			upper = append(upper, member)
		}
	}
	return lower, upper
}

func (s *stratum) rate() float64 { return s.cumulative[len(s.cumulative)-1] }

// pick returns the cell at a position from 0 to 1. Each takes up room in proportion to its rate.
func (s *stratum) pick(position float64) int {
	i := sort.SearchFloat64s(s.cumulative, position*s.rate())
	return s.cells[min(i, len(s.cells)-1)]
}

// pool shares out the sampled rates of cells that have one law by their rates of events, which removes noise.
func (s *stratum) pool(cells []cell, rates []float64) {
	if s.extent > sameLaw {
		return
	}
	sum := 0.0
	for _, member := range s.cells {
		sum += rates[member]
	}
	for _, member := range s.cells {
		rates[member] = sum * cells[member].rate / s.rate()
	}
}
