// Package sectors puts a sea on a few directions, for the work whose cost grows fast with their number:
// second-order kernels, and records that are written as a list of components.
package sectors

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Sectors are the directions of a sea, listed by wave system. A system that has a spreading lies on the
// midpoints of equal sectors of its support. A long-crested one has one direction.
type Sectors struct {
	Directions []float64 // where the waves travel to, rad from +x

	spectrum spectrum.Spectrum
	fans     []fan
}

// fan is the directions of one system.
type fan struct {
	system wave.Sea
	first  int       // the index of its first direction
	angles []float64 // from the system's own direction, rad
	width  float64   // of a sector, rad
}

// Fixed returns the number of directions of a valid sea whose systems are all long-crested, and otherwise 0.
func Fixed(sea wave.Sea) int {
	systems := sea.Systems()
	if countSpread(systems) > 0 {
		return 0
	}
	return len(systems)
}

func countSpread(systems []wave.Sea) int {
	count := 0
	for _, system := range systems {
		if system.Spreading != nil {
			count++
		}
	}
	return count
}

// New divides a number of directions between the systems of a valid sea: one to each that is long-crested,
// and the rest equally between the others. It takes more only to give every system one.
// Asking again for as many as it took gives the same directions.
func New(sea wave.Sea, directions int) Sectors {
	systems := sea.Systems()
	spread := countSpread(systems)
	each := max((directions-(len(systems)-spread))/max(spread, 1), 1)

	s := Sectors{spectrum: sea.Spectrum}
	for _, system := range systems {
		f := newFan(system, each)
		f.first = len(s.Directions)
		s.fans = append(s.fans, f)
		for _, angle := range f.angles {
			s.Directions = append(s.Directions, system.Direction+angle)
		}
	}
	return s
}

func newFan(system wave.Sea, directions int) fan {
	if system.Spreading == nil {
		return fan{system: system, angles: []float64{0}}
	}
	breaks := system.Spreading.Breaks()
	f := fan{system: system, width: (breaks[len(breaks)-1] - breaks[0]) / float64(directions)}
	for q := range directions {
		f.angles = append(f.angles, breaks[0]+(float64(q)+0.5)*f.width)
	}
	return f
}

// Share divides some of the sea's variance between the directions, losing none however few they are.
// The parts are frequencies in rad/s, weighted by the variances in m² that they stand for.
func (s Sectors) Share(parts quadrature.Rule) ([]float64, error) {
	variances := make([]float64, len(s.Directions))
	for _, f := range s.fans {
		own := parts
		if len(s.fans) > 1 {
			own = s.partsOf(f.system, parts)
		}
		if err := f.share(variances[f.first:][:len(f.angles)], own); err != nil {
			return nil, err
		}
	}
	return variances, nil
}

// partsOf keeps what belongs to one system of each part.
func (s Sectors) partsOf(system wave.Sea, parts quadrature.Rule) quadrature.Rule {
	own := quadrature.Rule{X: parts.X, W: make([]float64, len(parts.W))}
	for i, omega := range parts.X {
		if total := s.spectrum.Density(omega); total > 0 {
			own.W[i] = parts.W[i] * system.Spectrum.Density(omega) / total
		}
	}
	return own
}

// share fills in the variance of each of the fan's directions.
func (f fan) share(variances []float64, parts quadrature.Rule) error {
	variance := floats.Sum(parts.W)
	if f.system.Spreading == nil || variance == 0 {
		variances[0] = variance
		return nil
	}

	for q, angle := range f.angles {
		variances[q] = varianceAt(f.system.Spreading, angle, parts)
	}
	total := floats.Sum(variances)
	if !(total > 0) || math.IsInf(total, 0) || floats.Min(variances) < 0 {
		return fmt.Errorf("at %.4g rad/s the spreading is negative, not finite, or zero in all %d directions: "+
			"check it, or raise Options.Directions", parts.X[len(parts.X)/2], len(f.angles))
	}

	for q := range variances {
		variances[q] = variances[q] / total * variance
	}
	return nil
}

// varianceAt returns the parts' variance per radian at an angle.
func varianceAt(spreading spectrum.Spreading, angle float64, parts quadrature.Rule) float64 {
	switch spreading.(type) {
	case spectrum.CosN, spectrum.Cos2S:
		// These are the same at every frequency, and costly to evaluate.
		density := spreading.Density(parts.X[0], angle)
		return parts.Integrate(func(float64) float64 { return density })
	}
	return parts.Integrate(func(omega float64) float64 { return spreading.Density(omega, angle) })
}

// Turn is some pairs of directions that are one angle apart. Bound waves depend only on that angle.
type Turn struct {
	Angle float64  // from the first direction of a pair to the second, rad
	Pairs [][2]int // indices of directions; the first is not above the second
}

// Turns lists every pair of directions once, a direction with itself included.
func (s Sectors) Turns() []Turn {
	var turns []Turn
	for i, a := range s.fans {
		turns = append(turns, a.turnsWithin()...)
		for _, b := range s.fans[i+1:] {
			turns = append(turns, s.turnsBetween(a, b)...)
		}
	}
	return turns
}

func (f fan) turnsWithin() []Turn {
	turns := make([]Turn, len(f.angles))
	for steps := range turns {
		turns[steps].Angle = float64(steps) * f.width
		for q := f.first; q+steps < f.first+len(f.angles); q++ {
			turns[steps].Pairs = append(turns[steps].Pairs, [2]int{q, q + steps})
		}
	}
	return turns
}

func (s Sectors) turnsBetween(a, b fan) []Turn {
	// Directions that differ by rounding must be equal, or a wave and its twin force no set-down but 0/0.
	const sameDirection = 1e-12

	var turns []Turn
	bySteps := map[int]int{}
	for i := range a.angles {
		for j := range b.angles {
			pair := [2]int{a.first + i, b.first + j}
			if known, ok := bySteps[j-i]; ok && a.width == b.width {
				turns[known].Pairs = append(turns[known].Pairs, pair)
				continue
			}

			angle := math.Remainder(s.Directions[pair[1]]-s.Directions[pair[0]], 2*math.Pi)
			if math.Abs(angle) < sameDirection {
				angle = 0
			}
			bySteps[j-i] = len(turns)
			turns = append(turns, Turn{Angle: angle, Pairs: [][2]int{pair}})
		}
	}
	return turns
}
