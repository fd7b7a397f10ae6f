package simulate

import (
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// The variables of an entry's record, after the relative motion and velocity.
const (
	entryAcceleration = slepian.Others + iota
	entrySlope        // only if the set-up has a Slope
)

// variables returns them, in that order.
func (s EntrySetup) variables(point wave.Point) []wave.Variable {
	variables := []wave.Variable{wave.Derivative(point.RelativeVelocity())}
	if s.Slope != nil {
		variables = append(variables, s.Slope)
	}
	return variables
}

// The quantities that one entry gives.
const (
	frozenPeak = iota
	evolvingPeak
	frozenImpulse
	evolvingImpulse
	frozenSeparation
	evolvingSeparation
	peakGap
	impulseGap
)

// quantities returns their names and bins.
func (s EntrySetup) quantities() []drawnQuantity {
	meanOnly := Binning{Bins: Bins{High: 1, Count: 1}}
	return []drawnQuantity{
		frozenPeak:         {name: "the peak force", Binning: s.PeakForce},
		evolvingPeak:       {name: "the evolving peak force", Binning: s.PeakForce, sharesBins: true},
		frozenImpulse:      {name: "the impulse", Binning: s.Impulse},
		evolvingImpulse:    {name: "the evolving impulse", Binning: s.Impulse, sharesBins: true},
		frozenSeparation:   {name: "separation", Binning: meanOnly},
		evolvingSeparation: {name: "evolving separation", Binning: meanOnly},
		peakGap:            {name: "the gap in peak force", Binning: meanOnly},
		impulseGap:         {name: "the gap in impulse", Binning: meanOnly},
	}
}

// entryStats arranges the laws of the quantities.
func entryStats(samples []*Sample) *EntryStats {
	return &EntryStats{
		Frozen: Loads{
			PeakForce: samples[frozenPeak],
			Impulse:   samples[frozenImpulse],
			Separated: samples[frozenSeparation].Mean,
		},
		Evolving: Loads{
			PeakForce: samples[evolvingPeak],
			Impulse:   samples[evolvingImpulse],
			Separated: samples[evolvingSeparation].Mean,
		},
		PeakForceGap: samples[peakGap].Mean,
		ImpulseGap:   samples[impulseGap].Mean,
	}
}

// newDraw returns one worker's function for drawing an entry and finding its loads by both approaches.
func (s EntrySetup) newDraw(records *conditionalSea) drawFunc {
	factor := records.Factor
	sources := make([]float64, factor.Sources)
	motionAt := func(instant int) entry.Motion {
		return entry.Motion{
			Depth:        factor.Depth(sources, instant),
			Velocity:     factor.Value(sources, slepian.Velocity, instant),
			Acceleration: factor.Value(sources, entryAcceleration, instant),
		}
	}
	// Most entries end long before the record does, so its instants are worked out only as they are needed.
	path := func(yield func(entry.Motion) bool) {
		for instant := range factor.Len() {
			if !yield(motionAt(instant)) {
				return
			}
		}
	}

	return func(stream *rand.PCG, values []float64) error {
		records.draw(sources, stream)
		contact := motionAt(0)
		inclination := s.Inclination
		if s.Slope != nil {
			inclination -= math.Atan(factor.Value(sources, entrySlope, 0))
		}

		frozen, err := entry.Frozen(s.Model, contact.Velocity, contact.Acceleration, inclination)
		if err != nil {
			return err
		}
		evolving, err := entry.Follow(s.Model, path, factor.Step, inclination)
		if err != nil {
			return err
		}

		values[frozenPeak] = frozen.PeakForce
		values[evolvingPeak] = evolving.PeakForce
		values[frozenImpulse] = frozen.Impulse
		values[evolvingImpulse] = evolving.Impulse
		values[frozenSeparation] = indicator(frozen.Separated)
		values[evolvingSeparation] = indicator(evolving.Separated)
		values[peakGap] = frozen.PeakForce - evolving.PeakForce
		values[impulseGap] = frozen.Impulse - evolving.Impulse
		return nil
	}
}

// indicator is 1 for true and 0 for false, so that its mean is a probability.
func indicator(happened bool) float64 {
	if happened {
		return 1
	}
	return 0
}
