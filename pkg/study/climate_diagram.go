package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
)

// Diagram is a climate's slams at every pair of a speed and a heading.
type Diagram struct {
	Speeds   []float64 // m/s, ascending
	Headings []Angle   // ascending
	// Operability[i][j] is the share of the time in which the criterion is met at Speeds[i] and Headings[j].
	Operability [][]float64
	Rates       [][]float64 // mean slams per second, likewise
}

// sweep makes the diagram.
func (q Climate) sweep(ctx context.Context, r *ClimateResult, options slam.Options) (*Diagram, error) {
	headings, err := q.diagramHeadings(&r.Notes)
	if err != nil {
		return nil, err
	}
	d := &Diagram{Speeds: q.diagramSpeeds(r.Point), Headings: headings}

	at, err := r.seas.sweep(ctx, r.Point.Point, r.Event.Threshold, d.Speeds, chart.Map(d.Headings, Angle.Radians), options)
	if err != nil {
		return nil, fmt.Errorf("the operability diagram (see Climate.Speeds and Climate.Headings): %w", err)
	}
	for i := range d.Speeds {
		var operability, rates []float64
		for j := range d.Headings {
			long, err := at(i, j)
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			operability = append(operability, long.Operability(r.Criterion))
			rates = append(rates, long.Rate)
		}
		d.Operability = append(d.Operability, operability)
		d.Rates = append(d.Rates, rates)
	}
	r.noteDiagramDoubts(d)
	return d, nil
}

func (q Climate) diagramSpeeds(point PointSetup) []float64 {
	speeds := q.Speeds
	if speeds == nil {
		speeds = chart.Linspace(0, point.Point.Speed, 5)
		if table, ok := point.Station.Ship.(*ship.Table); ok {
			speeds = table.Speeds()
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(speeds)))
}

func (q Climate) diagramHeadings(notes *Notes) ([]Angle, error) {
	var headings []Angle
	if q.Headings == nil {
		for turn := 0.0; turn <= 180; turn += 30 {
			headings = append(headings, Degrees(q.Sea.Direction.Degrees()+turn))
		}
	}
	for _, heading := range q.Headings {
		if err := heading.examine("a heading in Climate.Headings", notes); err != nil {
			return nil, err
		}
		headings = append(headings, heading)
	}

	slices.SortFunc(headings, func(a, b Angle) int { return cmp.Compare(a.degrees, b.degrees) })
	return slices.CompactFunc(headings, func(a, b Angle) bool { return a.degrees == b.degrees }), nil
}

// noteDiagramDoubts looks at the ship in the worst sea along the diagram's edges, since its
// RAOs may be sound at the point's own speed and heading and too sparse at the others.
func (r *ClimateResult) noteDiagramDoubts(d *Diagram) {
	look := func(speed float64, heading Angle) {
		point := r.Point
		point.Point.Speed = speed
		point.Point.Heading = heading.Radians()
		for _, doubt := range point.doubtsIn(r.Sea.Sea) {
			if !r.Warnings.Has(doubt.Code) {
				r.Warnings.Addf(doubt.Code, "in the diagram, at %.4g m/s and %g°, %s", speed, heading.Degrees(), doubt.Message)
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
