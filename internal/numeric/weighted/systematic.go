package weighted

import (
	"cmp"
	"slices"
)

// Pick is one item that stands for a share of all.
type Pick struct {
	Index int
	Share float64
}

// Ranked returns the indices of the shares that are above 0, the largest share first.
func Ranked(shares []float64) []int {
	var indices []int
	for i, share := range shares {
		if share > 0 {
			indices = append(indices, i)
		}
	}
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(shares[b], shares[a]) })
	return indices
}

// Systematic returns a few items that stand for many, whose shares add up to 1. They are taken at so many equal
// steps through the shares, the largest first, and each stands for the steps that fell on it.
func Systematic(shares []float64, steps int) []Pick {
	var picks []Pick
	var passed float64
	taken := 0
	for _, i := range Ranked(shares) {
		passed += shares[i]
		reached := int(passed*float64(steps) + 0.5)
		if reached > taken {
			picks = append(picks, Pick{Index: i, Share: float64(reached-taken) / float64(steps)})
			taken = reached
		}
	}
	return picks
}
