package elevation

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
)

// Count compares the up-crossings of one level in the observed time.
// A prediction is NaN if the record is too short for it.
type Count struct {
	Level    float64 // m above the mean
	Observed int
	// Gaussian is Rice's expected count, from m0 and m2 of the Welch spectrum.
	Gaussian float64
	// Edgeworth is the expected count of Hascoët's approximation, from the record's own cumulants.
	// It goes negative far from the mean of a skewed record, where the approximation fails.
	Edgeworth float64
}

// Upcrossings counts the samples i with x[i] < level ≤ x[i+1], never across a gap, for a level in m above the mean.
func (a *Analysis) Upcrossings(level float64) Count {
	c := Count{Level: level, Observed: a.count(level)}
	if a.Spectrum != nil && a.StdDev == 0 {
		return c // a calm sea is expected to cross nothing
	}

	c.Gaussian = math.NaN()
	if a.Spectrum != nil && a.Summary.Tz > 0 {
		sigma := a.Summary.Hs / 4
		sigmaVelocity := 2 * math.Pi * sigma / a.Summary.Tz
		c.Gaussian = a.Observed * gaussian.Rice(sigma, sigmaVelocity, level)
	}

	c.Edgeworth = math.NaN()
	if a.Cumulants != nil {
		c.Edgeworth = a.Observed * a.Cumulants.Rate(level)
	}
	return c
}

func (a *Analysis) count(level float64) int {
	n := 0
	for _, r := range a.runs {
		for i, next := range r.elevations[1:] {
			if r.elevations[i] < level && level <= next {
				n++
			}
		}
	}
	return n
}
