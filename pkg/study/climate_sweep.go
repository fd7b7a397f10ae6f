package study

import (
	"context"
	"fmt"
	"slices"

	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
)

// longTerms gives the slams over a climate at speed i and heading j of a sweep.
type longTerms func(i, j int) (*slam.LongTerm, error)

// slamsOver returns the slams of one point over all the seas.
func (s *seas) slamsOver(ctx context.Context, point wave.Point, threshold float64, options slam.Options) (*slam.LongTerm, error) {
	at, err := s.sweep(ctx, point, threshold, []float64{point.Speed}, []float64{point.Heading}, options)
	if err != nil {
		return nil, err
	}
	return at(0, 0)
}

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

// sweepStates integrates only seas of unit height, since a linear response is proportional to Hs.
// So thirty years of hourly sea states cost little more than a scatter diagram.
func (s *seas) sweepStates(ctx context.Context, point wave.Point, threshold float64, speeds, headings []float64,
	options slam.Options,
) (longTerms, error) {
	cells := s.file.states.Cells
	shares := make([]float64, len(cells))
	periods := make([]float64, len(cells))
	for k, cell := range cells {
		shares[k] = cell.Share
		if cell.Hs > 0 {
			periods[k] = cell.Period * s.peakPerPeriod
		}
	}

	grid := newPeriodGrid(periods)
	climate, err := s.unitSeas(grid.nodes)
	if err != nil {
		return nil, err
	}
	diagram, err := slam.Sweep(ctx, climate, point, threshold, speeds, headings, options)
	if err != nil {
		return nil, err
	}

	return func(i, j int) (*slam.LongTerm, error) {
		unit := diagram.At[i][j].Seas
		motion := grid.spread(func(node int) float64 { return unit[node].MotionStdDev })
		velocity := grid.spread(func(node int) float64 { return unit[node].VelocityStdDev })
		for k, cell := range cells {
			motion[k] *= cell.Hs
			velocity[k] *= cell.Hs
		}
		return slam.FromStdDevs(shares, motion, velocity, point.Level, threshold)
	}, nil
}

// unitSeas returns the seas of Hs 1 m at the given peak periods.
func (s *seas) unitSeas(periods []float64) (slam.Climate, error) {
	seas := make([]wave.Sea, len(periods))
	for i, period := range periods {
		seas[i] = s.ofFamily(1, period)
		if err := seas[i].Validate(); err != nil {
			return slam.Climate{}, fmt.Errorf("in the seas of Tp %.4g s: %w", period, err)
		}
	}
	shares := slices.Repeat([]float64{1}, len(seas))
	return slam.Climate{Shares: shares, Sea: func(i int) wave.Sea { return seas[i] }}, nil
}
