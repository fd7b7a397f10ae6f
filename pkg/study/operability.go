package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// Operability asks whether a ship can work: in one sea for [Slams], and for how much of the time for [Climate].
type Operability struct {
	// The ship can work in a sea that meets these limits. With neither, MaxProbability is 0.03.
	MaxProbability float64 // slams per mean period of the relative motion
	MaxPerHour     float64 // slams an hour

	// Diagram asks for the answer at many speeds and headings. Giving Speeds or Headings does so too.
	Diagram  bool
	Speeds   []float64 // m/s; the default is the RAOs' own speeds, or else five from 0 to the point's
	Headings []Angle   // the default is every 30° from following to head seas, as far as the RAOs go
}

// Diagram holds the slams at every pair of a speed and a heading. Entry [i][j] is for Speeds[i] and Headings[j].
type Diagram struct {
	Speeds   []float64 // m/s, ascending
	Headings []Angle   // ascending

	Rates       [][]float64 // mean slams per second
	Operability [][]float64 // the share of the time in which the criterion is met, which in one sea is 0 or 1
	LimitingHs  [][]float64 // m, as in [Workable]; nil for a climate of many seas
}

// Workable says whether a ship can work in one sea.
type Workable struct {
	Criterion slam.Criterion
	Met       bool
	// LimitingHs is the height, in m, at which a sea of the same shape and periods would just meet the criterion.
	// It is +Inf if no height breaks the criterion, and 0 if every height does.
	LimitingHs float64
	Diagram    *Diagram // nil unless it was asked for
}

// defaultMaxProbability is the usual limit of three slams in a hundred waves met.
const defaultMaxProbability = 0.03

func (o Operability) wantsDiagram() bool { return o.Diagram || o.Speeds != nil || o.Headings != nil }

func (o Operability) isAsked() bool {
	return o.wantsDiagram() || o.MaxProbability != 0 || o.MaxPerHour != 0
}

func (o Operability) validate() error {
	return check.First(
		check.Between("Operability.MaxProbability", o.MaxProbability, "", 0, 1),
		check.AtLeast("Operability.MaxPerHour", o.MaxPerHour, "", 0))
}

func (o Operability) criterion() slam.Criterion {
	if o.MaxProbability == 0 && o.MaxPerHour == 0 {
		return slam.Criterion{Probability: defaultMaxProbability}
	}
	return slam.Criterion{Probability: o.MaxProbability, Rate: o.MaxPerHour / Hour}
}

// inOneSea answers for a sea in which the point has the given rates.
func (o Operability) inOneSea(
	ctx context.Context, p *problem, event Event, rates slam.Rates, options slam.Options, notes *Notes,
) (*Workable, error) {
	criterion := o.criterion()
	if p.sea.State.Hs == 0 {
		return nil, errCalmOperability
	}
	limit := limitingHs(p.sea, p.point, event, criterion)
	workable := &Workable{Criterion: criterion, Met: criterion.Met(rates), LimitingHs: limit(rates)}
	if !o.wantsDiagram() {
		return workable, nil
	}

	sweep := func(speeds, headings []float64) (longTerms, error) {
		return sweepOneSea(ctx, p.sea.Sea, p.point.Point, event.Threshold, speeds, headings, options)
	}
	var err error
	workable.Diagram, err = o.diagram(ctx, p.sea, p.point, sweep, limit, notes)
	return workable, err
}

var errCalmOperability = errors.New("the sea is calm, so it has no shape for which to find a limiting Hs: " +
	"give Sea.Hs above 0")

// limitingHs returns the function that gives the limiting Hs, in m, from the rates in a sea.
func limitingHs(sea SeaSetup, point PointSetup, event Event, criterion slam.Criterion) func(slam.Rates) float64 {
	return func(rates slam.Rates) float64 {
		return sea.State.Hs * limitingScale(rates, point.Point.Level, event.Threshold, criterion)
	}
}

// limitingScale returns the factor on a sea's height at which the criterion is just met.
//
// The slams per mean period are P = exp(−a), with a = level²/2σ² + threshold²/2σv². Both standard deviations
// are proportional to the height, so a factor s on it divides a by s², and leaves the mean period as it is.
func limitingScale(rates slam.Rates, level, threshold float64, criterion slam.Criterion) float64 {
	allowed := cmp.Or(criterion.Probability, 1)
	if criterion.Rate > 0 {
		allowed = min(allowed, criterion.Rate*rates.MeanPeriod)
	}
	if allowed >= 1 || rates.MotionStdDev == 0 {
		return math.Inf(1)
	}

	depth := level / rates.MotionStdDev
	speed := threshold / rates.VelocityStdDev
	exponent := (depth*depth + speed*speed) / 2
	return math.Sqrt(exponent / -math.Log(allowed))
}

// sweepOneSea is [seas.sweep] for a single sea.
func sweepOneSea(
	ctx context.Context, sea wave.Sea, point wave.Point, threshold float64, speeds, headings []float64,
	options slam.Options,
) (longTerms, error) {
	climate := slam.Climate{Shares: []float64{1}, Sea: func(int) wave.Sea { return sea }}
	diagram, err := slam.Sweep(ctx, climate, point, threshold, speeds, headings, options)
	if err != nil {
		return nil, err
	}
	return func(i, j int) (*slam.LongTerm, error) { return diagram.At[i][j], nil }, nil
}

// diagram sweeps the speeds and headings. The sea is the one in which to look for doubts about the ship.
// Limit gives the limiting Hs of a single sea, and is nil for many.
func (o Operability) diagram(
	ctx context.Context, sea SeaSetup, point PointSetup,
	sweep func(speeds, headings []float64) (longTerms, error), limit func(slam.Rates) float64, notes *Notes,
) (*Diagram, error) {
	headings, err := o.headings(sea.Direction, notes)
	if err != nil {
		return nil, err
	}
	if o.Headings == nil {
		headings = coveredHeadings(headings, sea.Sea, point)
	}
	d := &Diagram{Speeds: o.speeds(point), Headings: headings}

	at, err := sweep(d.Speeds, chart.Map(d.Headings, Angle.Radians))
	if err != nil {
		return nil, fmt.Errorf("the operability diagram (see Operability.Speeds and Operability.Headings): %w", err)
	}
	for i := range d.Speeds {
		var operability, rates, limits []float64
		for j := range d.Headings {
			long, err := at(i, j)
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			operability = append(operability, long.Operability(o.criterion()))
			rates = append(rates, long.Rate)
			if limit != nil {
				limits = append(limits, limit(long.Seas[0].Rates))
			}
		}
		d.Operability = append(d.Operability, operability)
		d.Rates = append(d.Rates, rates)
		if limit != nil {
			d.LimitingHs = append(d.LimitingHs, limits)
		}
	}
	d.noteDoubts(sea.Sea, point, notes)
	return d, nil
}

func (o Operability) speeds(point PointSetup) []float64 {
	speeds := o.Speeds
	if speeds == nil {
		speeds = chart.Linspace(0, point.Point.Speed, 5)
		if table, ok := point.Station.Ship.(*ship.Table); ok {
			speeds = table.Speeds()
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(speeds)))
}

func (o Operability) headings(waves Angle, notes *Notes) ([]Angle, error) {
	var headings []Angle
	if o.Headings == nil {
		for turn := 0.0; turn <= 180; turn += 30 {
			headings = append(headings, Degrees(waves.Degrees()+turn))
		}
	}
	for _, heading := range o.Headings {
		if err := heading.examine("a heading in Operability.Headings", notes); err != nil {
			return nil, err
		}
		headings = append(headings, heading)
	}

	slices.SortFunc(headings, func(a, b Angle) int { return cmp.Compare(a.degrees, b.degrees) })
	return slices.CompactFunc(headings, func(a, b Angle) bool { return a.degrees == b.degrees }), nil
}

// coveredHeadings drops the headings for which a table has no RAOs. If none is left it gives the point's own.
func coveredHeadings(headings []Angle, sea wave.Sea, point PointSetup) []Angle {
	table, isTable := point.Station.Ship.(*ship.Table)
	if !isTable {
		return headings
	}
	headings = slices.DeleteFunc(headings, func(heading Angle) bool {
		return table.Check(sea, point.headed(heading).Point) != nil
	})
	if len(headings) == 0 {
		return []Angle{point.Heading}
	}
	return headings
}

// noteDoubts looks at the ship along the diagram's edges, since its RAOs may be sound
// at the point's own speed and heading and too sparse at the others.
func (d *Diagram) noteDoubts(sea wave.Sea, point PointSetup, notes *Notes) {
	look := func(speed float64, heading Angle) {
		there := point.headed(heading)
		there.Point.Speed = speed
		for _, doubt := range there.doubtsIn(sea) {
			if !notes.Warnings.Has(doubt.Code) {
				notes.Warnings.Addf(doubt.Code, "in the diagram, at %.4g m/s and %g°, %s",
					speed, heading.Degrees(), doubt.Message)
			}
		}
	}
	for _, speed := range d.Speeds {
		look(speed, d.Headings[0])
	}
	for _, heading := range d.Headings[1:] {
		look(d.Speeds[0], heading)
	}
}
