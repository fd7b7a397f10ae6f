package study

import (
	"cmp"
	"context"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/slam"
)

// Climate asks how often a point slams over many seas, and for how much of the time its ship can work.
// The ship keeps its speed and heading whatever the weather.
type Climate struct {
	// Sea has a File of spectra, whose records last equally long, or a Scatter. In a file with
	// directions, headings count from each record's own mean direction.
	Sea   Sea
	Point Point

	Threshold float64 // the least speed of entry that counts, m/s, or [Ochi]
	Exposure  float64 // for the count and the velocity exceeded once, s; the default is a [Year]
	Top       int     // how many of the seas that give the most slams to list; the default is 5, and −1 lists none

	// The ship can work in a sea that meets these limits. With neither, MaxProbability is 0.03.
	MaxProbability float64 // slams per mean period of the relative motion
	MaxPerHour     float64 // slams an hour

	// Diagram asks for the operability at many speeds and headings. Giving Speeds or Headings does so too.
	Diagram  bool
	Speeds   []float64 // m/s; the default is the RAOs' own speeds, or else five from 0 to the point's
	Headings []Angle   // the default is every 30° from following to head seas

	Workers  int                   // goroutines; 0 for all cores
	Progress func(done, total int) // may be nil
}

// ClimateResult answers a [Climate].
type ClimateResult struct {
	Notes
	Sea   SeaSetup // of the worst sea
	Point PointSetup
	Event Event

	Rate         float64   // mean slams per second
	CrossingRate float64   // mean entries per second, at any velocity
	VelocityOnce float64   // the speed of entry exceeded on average once in the exposure, m/s
	WiderCut     *WiderCut // nil unless the spectra had the default cut

	Criterion   slam.Criterion
	Operability float64 // the share of the time in which the criterion is met

	Worst        ClimateSea   // the sea with the highest rate, however rarely it comes
	Contributors []ClimateSea // the seas that give the most slams, the largest share first
	Diagram      *Diagram     // nil unless it was asked for

	LongTerm *slam.LongTerm // the slams in every sea

	seas *seas
}

// ClimateSea is one sea of a climate, with the slams in it.
type ClimateSea struct {
	SeaState
	Rate         float64 // slams per second while it lasts
	ShareOfTime  float64
	ShareOfSlams float64
}

const (
	defaultTop = 5
	// defaultMaxProbability is the usual limit of three slams in a hundred waves met.
	defaultMaxProbability = 0.03
)

// Run answers the question.
func (q Climate) Run(ctx context.Context) (*ClimateResult, error) { return guarded(ctx, q.run) }

func (q Climate) run(ctx context.Context) (*ClimateResult, error) {
	r, err := q.setUp()
	if err != nil {
		return nil, err
	}

	options := slam.Options{Workers: q.Workers, Progress: q.Progress}
	r.LongTerm, err = r.seas.slamsOver(ctx, r.Point.Point, r.Event.Threshold, options)
	if err != nil {
		return nil, err
	}
	if err := r.summarize(cmp.Or(q.Top, defaultTop)); err != nil {
		return nil, err
	}
	r.noteDoubts()
	r.compareCuts(ctx, options)

	if q.Diagram || q.Speeds != nil || q.Headings != nil {
		r.Diagram, err = q.sweep(ctx, r, options)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return r, nil
}

func (q Climate) setUp() (*ClimateResult, error) {
	if err := q.validate(); err != nil {
		return nil, err
	}

	r := &ClimateResult{Criterion: slam.Criterion{Probability: q.MaxProbability, Rate: q.MaxPerHour / Hour}}
	if r.Criterion == (slam.Criterion{}) {
		r.Criterion.Probability = defaultMaxProbability
	}

	var err error
	r.Point, err = q.Point.setup(q.Threshold == Ochi, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.seas, err = newSeas(q.Sea, r.Point.depth, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.Event, err = newEvent("Climate", r.Point, q.Threshold, cmp.Or(q.Exposure, Year))
	return r, err
}

func (q Climate) validate() error {
	return check.First(
		q.Sea.validate(),
		refuse("to a climate, which takes every record", field{"Sea.Record", q.Sea.Record != 0}),
		check.Between("Climate.MaxProbability", q.MaxProbability, "", 0, 1),
		check.AtLeast("Climate.MaxPerHour", q.MaxPerHour, "", 0),
		check.AtLeast("Climate.Workers", float64(q.Workers), "", 0))
}

func (r *ClimateResult) summarize(top int) (err error) {
	long := r.LongTerm
	r.Rate = long.Rate
	r.CrossingRate = long.CrossingRate
	r.VelocityOnce = positiveOrUndefined(long.Velocity(r.Event.Exposure))
	r.Operability = long.Operability(r.Criterion)

	for _, state := range long.Contributors(top) {
		r.Contributors = append(r.Contributors, r.describe(state))
	}
	worst := long.Worst()
	r.Worst = r.describe(worst)
	r.Sea, err = r.seas.setup(worst.Index)
	return err
}

func (r *ClimateResult) describe(state slam.State) ClimateSea {
	return ClimateSea{
		SeaState:     r.seas.state(state.Index),
		Rate:         state.Rate,
		ShareOfTime:  state.Share,
		ShareOfSlams: state.Contribution,
	}
}

// compareCuts leaves WiderCut nil if the user chose the cut, or if the wider seas have no answer.
func (r *ClimateResult) compareCuts(ctx context.Context, options slam.Options) {
	wider := r.seas.wider()
	if wider == nil {
		return
	}
	long, err := wider.slamsOver(ctx, r.Point.Point, r.Event.Threshold, options)
	if err == nil {
		r.WiderCut = &WiderCut{Rate: long.Rate, Default: r.Rate}
	}
}
