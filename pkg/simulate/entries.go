package simulate

import (
	"cmp"
	"context"
	"errors"

	"github.com/upcross/upcross/internal/engine/slepian"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// EntrySetup describes a section whose lowest point is at a wave.Point, and what to tally of its loads.
// Only Model is required.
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
	Impulse   *Sample  // N s/m; see entry.Impact for why some are negative
	Separated Estimate // the share of entries that reach the model's EndDepth
}

// EntryStats are the loads by the two approaches of Hascoët et al. (2020), from the same entries and in the same bins.
type EntryStats struct {
	Frozen   Loads // (a): the acceleration keeps its value at first contact
	Evolving Loads // (b): the sea and the point move on

	// The means of Frozen less Evolving, entry by entry: far surer than the difference of the two means.
	PeakForceGap, ImpulseGap Estimate

	FrozenRatio float64 // entry.FrozenRatio of the model's EndDepth and the relative motion's significant height

	Doubts   warning.List // reasons to distrust the results, such as a section too tall for Frozen
	Warnings []string     // the messages of Doubts

	Records  int
	Duration float64 // the longest that an entry was allowed, s
}

// entryPeriods is the default duration, in mean periods. An entry ends by the first crest.
const entryPeriods = 5

// Entries returns the laws of peak force and impulse when a body enters the water, at a fixed point or on a moving
// ship. Each record is one entry, drawn as by [Conditional]; the spectrum must have an upper cut. The result is
// never cached.
//
// The depth and velocity are those of the relative motion. The acceleration that the model is fed is the water's
// less the point's (Hascoët et al. 2021, Equation 70). Under way that is not the second derivative of the depth.
//
// It fails if the model refuses the inclination of any entry, since leaving that one out would drop the worst loads.
func Entries(
	ctx context.Context, sea wave.Sea, point wave.Point, options Options, setup EntrySetup,
) (_ *EntryStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	if err := check.First(setup.validate(), check.AtLeast("the duration", options.Duration, "s", 0)); err != nil {
		return nil, err
	}
	height, err := setup.Model.EndDepth(setup.Inclination)
	if err != nil {
		return nil, err
	}

	variables := newEntryVariables(point, setup.Slope)
	process, err := slepian.New(sea, point, variables.list...)
	if err != nil {
		return nil, err
	}
	significantHeight := 4 * process.MotionStdDev
	frozenRatio, tooTall, err := entry.FrozenRatio(height, significantHeight)
	if err != nil {
		return nil, err
	}
	duration := cmp.Or(options.Duration, entryPeriods*process.Period())
	window := Window{After: duration, Threshold: setup.Threshold}
	records, err := newConditionalSea(ctx, sea, point, process, window)
	if err != nil {
		return nil, err
	}

	layout := records.newLayout("entries")
	layout.Note("inclination", setup.Inclination)
	layout.NoteIntegrals("end depth", height)
	samples, total, err := sampleDraws(ctx, options, layout, setup.quantities(), func() drawFunc {
		sources := make([]float64, records.Sources)
		drawer := &entryDrawer{EntrySetup: setup, records: records, variables: variables, sources: sources}
		return drawer.draw
	})
	if err != nil {
		return nil, err
	}

	stats := entryStats(samples)
	stats.Records = total.Records
	stats.Duration = duration
	stats.FrozenRatio = frozenRatio
	if tooTall != "" {
		stats.Doubts.Addf(warning.Approximation, "%s", tooTall)
	}
	stats.Doubts.Add(records.Doubts...)
	stats.Doubts.Add(shardDoubts(total)...)
	stats.Warnings = stats.Doubts.Messages()
	return stats, nil
}

func (s EntrySetup) validate() error {
	if s.Model == nil {
		return errors.New("the body has no load model: make one with entry.NewWagner")
	}
	return check.First(checkEntryThreshold(s.Threshold), check.Finite("the inclination", s.Inclination, "rad"))
}
