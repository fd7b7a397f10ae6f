package simulate

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// EntrySetup describes a section whose lowest point is at a wave.Point, and what to tally of its loads. Only Model is required.
type EntrySetup struct {
	Model entry.Model
	// Slope is that of the surface along the section's x axis, such as wave.EtaX for a foil that faces waves
	// travelling along +x, with any rotation of the ship taken off. Nil takes the surface as level.
	Slope wave.Variable
	// Inclination is the section's in still water, rad. In an entry it is Inclination − atan(Slope) at first contact.
	Inclination float64
	Threshold   float64 // only entries faster than this, m/s

	PeakForce Binning // N/m
	Impulse   Binning // N s/m
}

// Loads are the laws of the loads in one entry, per metre of span.
type Loads struct {
	PeakForce *Sample  // N/m
	Impulse   *Sample  // N s/m
	Separated Estimate // the share of entries that reach the model's EndDepth
}

// EntryStats are the loads by the two approaches of Hascoët et al. (2020), from the same entries and in the same bins.
type EntryStats struct {
	Frozen   Loads // (a): the acceleration keeps its value at first contact
	Evolving Loads // (b): the sea and the point move on

	// The means of Frozen less Evolving, entry by entry: far surer than the difference of the two means.
	PeakForceGap, ImpulseGap Estimate

	FrozenRatio float64      // entry.FrozenRatio of the model's EndDepth and the relative motion's significant height
	Doubts      warning.List // reasons to distrust the results, such as a section too tall for Frozen
	Warnings    []string     // the messages of Doubts
	Records     int
	Duration    float64 // the longest that an entry was allowed, s
}

// entryPeriods is the default duration, in mean periods. An entry ends by the first crest.
const entryPeriods = 5

// Entries returns the laws of peak force and impulse when a body enters the water, at a fixed point or on a moving
// ship. Each record is one entry, drawn as by [Conditional]; the model is fed the relative motion and its two
// derivatives. The spectrum must have an upper cut. The result is never cached.
//
// It fails if the model refuses the inclination of any entry, since leaving that one out would drop the worst loads.
func Entries(ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup EntrySetup) (*EntryStats, error) {
	if setup.Model == nil {
		return nil, errors.New("the body has no load model: make one with entry.NewWagner")
	}
	err := check.First(checkEntryThreshold(setup.Threshold), check.Finite("the inclination", setup.Inclination, "rad"), check.AtLeast("the duration", options.Duration, "s", 0))
	if err != nil {
		return nil, err
	}
	height, err := setup.Model.EndDepth(setup.Inclination)
	if err != nil {
		return nil, err
	}
	others := []wave.Variable{wave.Derivative(point.RelativeVelocity())}
	if setup.Slope != nil {
		others = append(others, setup.Slope)
	}
	process, err := slepian.New(sea, point, others...)
	if err != nil {
		return nil, err
	}
	out := &EntryStats{Records: options.Records, Duration: cmp.Or(options.Duration, entryPeriods*process.Period())}
	var tooTall string
	if out.FrozenRatio, tooTall, err = entry.FrozenRatio(height, 4*process.MotionStdDev); err != nil {
		return nil, err
	}
	if tooTall != "" {
		out.Doubts.Addf(warning.Approximation, "%s", tooTall)
	}
	factor, err := factorWindow(ctx, process, Window{After: out.Duration})
	if err != nil {
		return nil, err
	}
	out.Doubts.Add(factor.Doubts...)
	out.Warnings = out.Doubts.Messages()
	s, err := sampleDraws(ctx, options, setup.quantities(), func() drawFunc { return setup.drawer(factor) })
	if err != nil {
		return nil, err
	}
	out.Frozen, out.Evolving = Loads{s[0], s[2], s[4].Mean}, Loads{s[1], s[3], s[5].Mean}
	out.PeakForceGap, out.ImpulseGap = s[6].Mean, s[7].Mean
	return out, nil
}

// quantities lists what drawer fills in.
func (s EntrySetup) quantities() []drawnQuantity {
	meanOnly := Binning{Bins: Bins{0, 1, 1}}
	return []drawnQuantity{
		{"the peak force", s.PeakForce, false}, {"the peak force", s.PeakForce, true},
		{"the impulse", s.Impulse, false}, {"the impulse", s.Impulse, true},
		{"separation", meanOnly, false}, {"separation", meanOnly, false},
		{"the peak force", meanOnly, false}, {"the impulse", meanOnly, false},
	}
}

func (s EntrySetup) drawer(factor *slepian.Factor) drawFunc {
	const acceleration, slope = slepian.Others, slepian.Others + 1
	sources := make([]float64, factor.Sources)
	at := func(i int) entry.Motion {
		return entry.Motion{
			Depth:        factor.Depth(sources, i),
			Velocity:     factor.Value(sources, slepian.Velocity, i),
			Acceleration: factor.Value(sources, acceleration, i),
		}
	}
	path := func(yield func(entry.Motion) bool) {
		for i := range factor.Len() {
			if !yield(at(i)) {
				return
			}
		}
	}
	share := func(impact entry.Impact) float64 {
		if impact.Separated {
			return 1
		}
		return 0
	}
	return func(stream *rand.PCG, values []float64) error {
		factor.Draw(sources, stream, s.Threshold, 1)
		contact, inclination := at(0), s.Inclination
		if s.Slope != nil {
			inclination -= math.Atan(factor.Value(sources, slope, 0))
		}
		frozen, err := entry.Frozen(s.Model, contact.Velocity, contact.Acceleration, inclination)
		if err != nil {
			return err
		}
		evolving, err := entry.Follow(s.Model, path, factor.Step, inclination)
		copy(values, []float64{
			frozen.PeakForce, evolving.PeakForce, frozen.Impulse, evolving.Impulse, share(frozen), share(evolving),
			frozen.PeakForce - evolving.PeakForce, frozen.Impulse - evolving.Impulse,
		})
		return err
	}
}
