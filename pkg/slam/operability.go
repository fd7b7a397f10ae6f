package slam

import (
	"context"
	"errors"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Criterion says how much slamming a ship can work in. A field left at 0 sets no limit.
type Criterion struct {
	Probability float64 // most slams per mean period of the relative motion, such as 0.03
	Rate        float64 // most slams per second
}

// Validate reports a limit that is out of range, or that there is none.
func (c Criterion) Validate() error {
	if c == (Criterion{}) {
		return errors.New("the criterion sets no limit: give a Probability, such as 0.03, or a Rate")
	}
	return check.First(
		check.Between("the criterion's probability", c.Probability, "", 0, 1),
		check.AtLeast("the criterion's rate", c.Rate, "/s", 0))
}

// Met tells whether the rates are within the limits.
func (c Criterion) Met(r Rates) bool {
	return (c.Probability == 0 || r.Probability <= c.Probability) && (c.Rate == 0 || r.Rate <= c.Rate)
}

// Operability returns the share of the time in which the criterion is met.
func (l *LongTerm) Operability(criterion Criterion) float64 {
	lost := 0.0
	for _, s := range l.Seas {
		if !criterion.Met(s.Rates) {
			lost += s.Share
		}
	}
	return max(1-lost, 0)
}

// Diagram is a climate's slams at every pair of a speed and a heading.
type Diagram struct {
	Speeds   []float64     // m/s
	Headings []float64     // where the ship travels to, rad
	At       [][]*LongTerm // At[i][j] is for Speeds[i] and Headings[j]
}

// Sweep is [Over] at each of the speeds in m/s and headings in rad, which replace the point's own.
func Sweep(
	ctx context.Context, climate Climate, point wave.Point, threshold float64, speeds, headings []float64,
	options Options,
) (*Diagram, error) {
	if len(speeds) == 0 || len(headings) == 0 {
		return nil, errors.New("the diagram is empty: give at least one speed and one heading")
	}

	const leastBytes = 1e4 // of one prepared transfer function
	bytes := leastBytes * float64(len(speeds)) * float64(len(headings))
	if err := check.Memory("the diagram", bytes, "use fewer speeds or headings"); err != nil {
		return nil, err
	}

	var points []wave.Point
	for _, speed := range speeds {
		for _, heading := range headings {
			point.Speed = speed
			point.Heading = heading
			points = append(points, point)
		}
	}
	results, err := overPoints(ctx, climate, points, threshold, options)
	if err != nil {
		return nil, err
	}

	return &Diagram{
		Speeds:   slices.Clone(speeds),
		Headings: slices.Clone(headings),
		At:       slices.Collect(slices.Chunk(results, len(headings))),
	}, nil
}

// Operability returns the share of the time in which the criterion is met, at [speed][heading].
func (d *Diagram) Operability(criterion Criterion) [][]float64 {
	shares := make([][]float64, len(d.At))
	for i, row := range d.At {
		for _, longTerm := range row {
			shares[i] = append(shares[i], longTerm.Operability(criterion))
		}
	}
	return shares
}
