package study

import (
	"context"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// longTerms gives the slams over a climate at speed i and heading j of a sweep.
type longTerms func(i, j int) (*slam.LongTerm, error)

// sweep finds the slams at each of the speeds in m/s and headings in rad.
func (s *seas) sweep(ctx context.Context, point wave.Point, threshold float64, speeds, headings []float64,
	options slam.Options,
) (longTerms, error) {
	if s.hasStates() {
		return s.sweepStates(ctx, point, threshold, speeds, headings, options)
	}

	// The first sea shows any fault in the cut, without a number that would blame the record.
	if err := s.sea(0).Validate(); err != nil {
		return nil, err
	}
	climate := slam.Climate{Shares: slices.Repeat([]float64{1}, s.count()), Sea: s.sea}
	diagram, err := slam.Sweep(ctx, climate, point, threshold, speeds, headings, options)
	if err != nil {
		return nil, err
	}
	return func(i, j int) (*slam.LongTerm, error) { return diagram.At[i][j], nil }, nil
}

// sweepStates integrates only the seas of a basis, and makes up the variances in each state from theirs.
func (s *seas) sweepStates(ctx context.Context, point wave.Point, threshold float64, speeds, headings []float64,
	options slam.Options,
) (longTerms, error) {
	basis, err := s.basis()
	if err != nil {
		return nil, err
	}
	climate := slam.Climate{
		Shares: slices.Repeat([]float64{1}, len(basis.seas)),
		Sea:    func(i int) wave.Sea { return basis.seas[i] },
	}
	diagram, err := slam.Sweep(ctx, climate, point, threshold, speeds, headings, options)
	if err != nil {
		return nil, err
	}

	shares := chart.Map(s.file.states.Cells, func(cell seafile.ScatterCell) float64 { return cell.Share })
	return func(i, j int) (*slam.LongTerm, error) {
		known := diagram.At[i][j].Seas
		motions := basis.stdDevs(chart.Map(known, func(s slam.State) float64 { return s.MotionStdDev }))
		velocities := basis.stdDevs(chart.Map(known, func(s slam.State) float64 { return s.VelocityStdDev }))
		return slam.FromStdDevs(shares, motions, velocities, point.Level, threshold)
	}, nil
}

// stdDevs returns a variable's standard deviation in each state, given it in each of the basis's seas.
func (b *basis) stdDevs(inSeas []float64) []float64 {
	variances := b.combine(chart.Map(inSeas, func(stdDev float64) float64 { return stdDev * stdDev }))
	return chart.Map(variances, func(variance float64) float64 { return math.Sqrt(max(variance, 0)) })
}
