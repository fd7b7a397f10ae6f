package study

import (
	"cmp"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Swell is a further system of waves in a [Sea], with a JONSWAP spectrum and a direction of its own.
// The sea's Cut and Rescale apply to it by itself. In a climate it is added to every sea.
type Swell struct {
	Hs        float64 // significant wave height before the cut, m
	Tp        float64 // peak period, s
	Direction Angle   // where it travels to, from +x; the default is the sea's Direction

	Gamma     float64            // peak enhancement; the default is 3.3
	Spreading spectrum.Spreading // the default is [LongCrested], whatever the sea's own
}

// SwellSetup is a swell as a study used it, with every default filled in.
type SwellSetup struct {
	Hs, Tp, Gamma float64
	Direction     Angle
	Spreading     string     // "none", "custom", or a law such as "cos2s:75"
	Band          [2]float64 // that the cut left, rad/s
	HsInBand      float64    // m
}

// settleSwells checks the swells and fills in their defaults.
func (s *seas) settleSwells(notes *Notes) error {
	for i, swell := range s.asked.Swells {
		swell.Gamma = cmp.Or(swell.Gamma, usualGamma)
		swell.Direction = swell.Direction.or(s.asked.Direction).or(Degrees(0))
		if _, long := swell.Spreading.(longCrested); long {
			swell.Spreading = nil
		}

		err := check.First(
			check.Positive("Hs", swell.Hs, "m"),
			swell.Direction.examine(fmt.Sprintf("the direction of swell %d", i+1), notes),
			s.swellSea(swell, wave.Deep).Validate())
		if err != nil {
			return fmt.Errorf("in swell %d of Sea.Swells: %w", i+1, err)
		}
		s.swells = append(s.swells, swell)
	}
	return nil
}

// swellSea returns a swell as cut, in a depth in m.
func (s *seas) swellSea(swell Swell, depth float64) wave.Sea {
	// By default a measured spectrum is left whole, but a swell's tail must end.
	cut := s.cut
	if s.asked.Cut.kind == defaultCut && cut.kind == noCut {
		cut = Trim(usualTrim, usualTrim)
	}

	uncut := spectrum.JONSWAP{Hs: swell.Hs, Tp: swell.Tp, Gamma: swell.Gamma}
	return wave.Sea{
		Spectrum:  cut.apply(uncut, s.asked.Rescale),
		Spreading: swell.Spreading,
		Direction: swell.Direction.Radians(),
		Depth:     depth,
	}
}

func (s *seas) swellSeas(depth float64) []wave.Sea {
	var seas []wave.Sea
	for _, swell := range s.swells {
		seas = append(seas, s.swellSea(swell, depth))
	}
	return seas
}

// addSwells describes the swells in a setup, and adds them to its height.
func (s *seas) addSwells(setup *SeaSetup) error {
	for _, swell := range s.swells {
		band, hs, err := bandAndHeight(s.swellSea(swell, setup.Sea.Depth).Spectrum)
		if err != nil {
			return err
		}
		setup.Swells = append(setup.Swells, SwellSetup{
			Hs:        swell.Hs,
			Tp:        swell.Tp,
			Gamma:     swell.Gamma,
			Direction: swell.Direction,
			Spreading: spreadingName(swell.Spreading, "custom"),
			Band:      band,
			HsInBand:  hs,
		})
		setup.State.Hs = math.Hypot(setup.State.Hs, swell.Hs)
	}
	return nil
}

func (s SwellSetup) line() string {
	return fmt.Sprintf("     plus a swell of Hs %g m, Tp %g s, γ %g; spreading %s; to %g°; band %s",
		s.Hs, s.Tp, s.Gamma, s.Spreading, s.Direction.Degrees(), bandText(s.Band))
}
