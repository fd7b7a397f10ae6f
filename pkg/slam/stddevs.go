package slam

import (
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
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
	shares, err := fractions(shares)
	if err != nil {
		return nil, err
	}

	long := &LongTerm{Seas: make([]State, len(shares))}
	for i := range long.Seas {
		err := check.First(
			check.AtLeast("the standard deviation of the motion", motions[i], "m", 0),
			check.AtLeast("the standard deviation of the velocity", velocities[i], "m/s", 0))
		if err != nil {
			return nil, fmt.Errorf("sea %d of the climate: %w", i+1, err)
		}
		long.Seas[i].Rates = Rates{MotionStdDev: motions[i], VelocityStdDev: velocities[i]}
	}
	long.complete(shares, level, threshold)
	return long, nil
}
