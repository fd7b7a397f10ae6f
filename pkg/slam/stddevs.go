package slam

import (
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// FromStdDevs is [Over] for seas in which the standard deviations of the relative motion, in m, and of the
// relative velocity, in m/s, are already known. Both are proportional to Hs in seas of one shape, so a few
// integrals can serve a long series of sea states. The shares are the time spent in each sea, in any unit.
func FromStdDevs(shares, motions, velocities []float64, level, threshold float64) (*LongTerm, error) {
	if len(motions) != len(shares) || len(velocities) != len(shares) {
		return nil, fmt.Errorf("there are %d shares, %d motions and %d velocities: give one of each for every sea",
			len(shares), len(motions), len(velocities))
	}
	if err := check.First(check.Finite("the level", level, "m"), checkThreshold(threshold)); err != nil {
		return nil, err
	}
	fractions, err := Climate{Shares: shares, Sea: func(int) wave.Sea { return wave.Sea{} }}.fractions()
	if err != nil {
		return nil, err
	}

	long := &LongTerm{Seas: make([]State, len(shares))}
	for i, share := range fractions {
		err := check.First(
			check.AtLeast("a standard deviation of the motion", motions[i], "m", 0),
			check.AtLeast("a standard deviation of the velocity", velocities[i], "m/s", 0))
		if err != nil {
			return nil, err
		}
		long.Seas[i] = State{Rates: newRates(motions[i], velocities[i], level, threshold), Index: i, Share: share}
	}
	long.addUp()
	return long, nil
}
