package study

import (
	"cmp"
	"context"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/slam"
)

// Climate asks how often a point slams over many seas or headings, and for how much of the time its ship can work.
// The ship keeps its speed and heading whatever the weather.
type Climate struct {
	// Sea has a File of spectra, whose records last equally long, or a Scatter. In a file with directions,
	// headings count from each record's own mean direction. One sea will do too, as with Point.Headings.
	Sea   Sea
	Point Point

	Threshold float64 // the least speed of entry that counts, m/s, or [Ochi]
	Exposure  float64 // for the count and the velocity exceeded once, s; the default is a [Year], or an [Hour] of one sea
	Top       int     // how many of the seas that give the most slams to list; the default is 5, and −1 lists none

	Operability Operability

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

	Worst        ClimateSea       // the sea and heading with the highest rate, however rarely they come
	Contributors []ClimateSea     // the seas and headings that give the most slams, the largest share first
	Headings     []ClimateHeading // in the order of Point.Headings
	Diagram      *Diagram         // nil unless it was asked for

	// LongTerm holds the slams in every sea at the first heading, then in every sea at the second, and so on.
	LongTerm *slam.LongTerm

	seas *seas
}

// ClimateSea is one sea of a climate at one heading, with the slams in it.
type ClimateSea struct {
	SeaState
	Heading      Angle
	Rate         float64 // slams per second while it lasts
	ShareOfTime  float64
	ShareOfSlams float64
}

// ClimateHeading is the whole climate at one heading.
type ClimateHeading struct {
	Heading      Angle
	Rate         float64 // mean slams per second while the ship keeps it
	Operability  float64 // the share of that time in which the criterion is met
	ShareOfSlams float64
}

const defaultTop = 5

// Run answers the question.
func (q Climate) Run(ctx context.Context) (*ClimateResult, error) { return guarded(ctx, q.run) }

func (q Climate) run(ctx context.Context) (*ClimateResult, error) {
	r, err := q.setUp()
	if err != nil {
		return nil, err
	}

	options := slam.Options{Workers: q.Workers, Progress: q.Progress}
	r.LongTerm, r.Headings, err = r.overHeadings(ctx, r.seas, options)
	if err != nil {
		return nil, err
	}
	if err := r.summarize(cmp.Or(q.Top, defaultTop)); err != nil {
		return nil, err
	}
	r.noteDoubts()
	r.compareCuts(ctx, options)

	if q.Operability.wantsDiagram() {
		r.Diagram, err = r.diagram(ctx, q.Operability, options)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return r, nil
}

func (q Climate) setUp() (*ClimateResult, error) {
	err := check.First(
		q.Sea.validate(),
		q.Operability.validate(),
		check.AtLeast("Climate.Workers", float64(q.Workers), "", 0))
	if err != nil {
		return nil, err
	}

	r := &ClimateResult{Criterion: q.Operability.criterion()}
	r.Point, err = q.Point.inDepth(q.Sea.Depth).setup(q.Threshold == Ochi, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.seas, err = newSeas(q.Sea, r.Point.depth, &r.Notes)
	if err != nil {
		return nil, err
	}

	exposure := Year
	if r.isOneSea() {
		exposure = Hour
	}
	r.Event, err = newEvent("Climate", r.Point, q.Threshold, cmp.Or(q.Exposure, exposure))
	return r, err
}

// isOneSea tells whether the question gave, or picked, a single sea. A scatter diagram of one cell is a climate.
func (r *ClimateResult) isOneSea() bool { return !r.seas.asked.IsClimate() }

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
	r.Sea, err = r.seas.setup(r.seaIndex(worst))
	return err
}

func (r *ClimateResult) describe(state slam.State) ClimateSea {
	return ClimateSea{
		SeaState:     r.seas.state(r.seaIndex(state)),
		Heading:      r.heading(state),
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
	long, _, err := r.overHeadings(ctx, wider, options)
	if err == nil {
		r.WiderCut = &WiderCut{Rate: long.Rate, Default: r.Rate}
	}
}

func (r *ClimateResult) diagram(ctx context.Context, asked Operability, options slam.Options) (*Diagram, error) {
	sweep := func(speeds, headings []float64) (longTerms, error) {
		return r.sweep(ctx, r.seas, speeds, headings, options)
	}
	var limit func(slam.Rates) float64
	if r.isOneSea() && r.Sea.State.Hs > 0 {
		limit = limitingHs(r.Sea, r.Point, r.Event, r.Criterion)
	}
	return asked.diagram(ctx, r.Sea, r.Point, sweep, limit, &r.Notes)
}
