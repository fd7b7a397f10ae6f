package simulate

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// entryVariables lists the variables of an entry's record, after the relative motion and velocity.
type entryVariables struct {
	list []wave.Variable

	// These are their numbers in the record. A 0 stands for one that is not needed.
	acceleration                 int // of the relative motion
	slope                        int
	waterAcceleration, waterJerk int
}

func newEntryVariables(point wave.Point, slope wave.Variable) entryVariables {
	var v entryVariables
	add := func(variable wave.Variable) int {
		v.list = append(v.list, variable)
		return slepian.Others + len(v.list) - 1
	}

	v.acceleration = add(wave.Derivative(point.RelativeVelocity()))
	if slope != nil {
		v.slope = add(slope)
	}
	// At rest the water's acceleration is that of the relative motion.
	if point.Speed != 0 {
		water := waterAcceleration(point)
		v.waterAcceleration = add(water)
		v.waterJerk = add(wave.Derivative(water))
	}
	return v
}

// waterAcceleration returns the water's upward acceleration less the point's:
//
//	aₙ = ∂w/∂t − d²z/dt²
//
// The first term is Equation 70 of Hascoët et al. (2021), which is for a point that keeps its level.
// The second is for one that has a Motion z.
func waterAcceleration(point wave.Point) wave.Variable {
	terms := []wave.Term{{Weight: 1, Variable: wave.WT}}
	if point.Motion != nil {
		terms = append(terms, wave.Term{Weight: -1, Variable: wave.Derivative(wave.Derivative(point.Motion))})
	}
	return wave.Combine("water_acceleration", "m/s²", terms...)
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

// entryDrawer is one worker's space for drawing entries.
type entryDrawer struct {
	EntrySetup
	records   *conditionalSea
	variables entryVariables
	sources   []float64 // of the present entry
}

// draw is a drawFunc. It draws one entry and finds its loads by both approaches.
func (d *entryDrawer) draw(stream *rand.PCG, values []float64) error {
	d.records.draw(d.sources, stream)
	inclination := d.Inclination
	if d.Slope != nil {
		inclination -= math.Atan(d.records.Value(d.sources, d.variables.slope, 0))
	}

	impacts := d.impactsAtRest
	if d.variables.waterAcceleration != 0 {
		impacts = d.impactsUnderWay
	}
	frozen, evolving, err := impacts(inclination)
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

func (d *entryDrawer) impactsAtRest(inclination float64) (frozen, evolving entry.Impact, err error) {
	contact := d.motion(0)
	frozen, err = entry.Frozen(d.Model, contact.Velocity, contact.Acceleration, inclination)
	if err != nil {
		return frozen, evolving, err
	}
	evolving, err = entry.Follow(d.Model, pathOf(d.motion, d.records.Len()), d.records.Step, inclination)
	return frozen, evolving, err
}

func (d *entryDrawer) impactsUnderWay(inclination float64) (frozen, evolving entry.Impact, err error) {
	frozen, err = entry.FrozenUnderWay(d.Model, d.motionUnderWay(0), inclination)
	if err != nil {
		return frozen, evolving, err
	}
	path := pathOf(d.motionUnderWay, d.records.Len())
	evolving, err = entry.FollowUnderWay(d.Model, path, d.records.Step, inclination)
	return frozen, evolving, err
}

func (d *entryDrawer) motion(instant int) entry.Motion {
	return entry.Motion{
		Depth:        d.records.Depth(d.sources, instant),
		Velocity:     d.records.Value(d.sources, slepian.Velocity, instant),
		Acceleration: d.records.Value(d.sources, d.variables.acceleration, instant),
	}
}

func (d *entryDrawer) motionUnderWay(instant int) entry.MotionUnderWay {
	return entry.MotionUnderWay{
		Motion:            d.motion(instant),
		WaterAcceleration: d.records.Value(d.sources, d.variables.waterAcceleration, instant),
		WaterJerk:         d.records.Value(d.sources, d.variables.waterJerk, instant),
	}
}

// pathOf works out a record's instants only as they are needed, since most entries end long before it does.
func pathOf[T any](at func(instant int) T, instants int) iter.Seq[T] {
	return func(yield func(T) bool) {
		for instant := range instants {
			if !yield(at(instant)) {
				return
			}
		}
	}
}

// indicator is 1 for true and 0 for false, so that its mean is a probability.
func indicator(happened bool) float64 {
	if happened {
		return 1
	}
	return 0
}
