package slam

import (
	"context"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/support/progress"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// setting is what the seas that share prepared transfer functions have in common.
type setting struct {
	depth, direction float64
	spreading        spectrum.Spreading // nil, or one that is the same at all frequencies
	ownSpreading     bool               // each sea brings its own spreading and direction
}

func settingOf(sea wave.Sea) setting {
	switch sea.Spreading.(type) {
	case nil, spectrum.CosN, spectrum.Cos2S, spectrum.Isotropic:
		return setting{depth: sea.Depth, direction: sea.Direction, spreading: sea.Spreading}
	}
	return setting{depth: sea.Depth, ownSpreading: true}
}

// group is the seas of one setting, with the band that holds them all, in rad/s.
type group struct {
	setting
	seas      []int
	low, high float64
}

// keepVariances takes the variances of one point's relative motion and velocity in one sea.
type keepVariances func(sea, point int, motion, velocity float64)

// eachVariance calls keep, concurrently, for every point in every sea.
func eachVariance(ctx context.Context, climate Climate, points []wave.Point, options Options, keep keepVariances) error {
	groups, err := groupSeas(ctx, options.Workers, climate)
	if err != nil {
		return err
	}

	step := progress.Counter(options.Progress, len(groups)*len(points)+len(climate.Shares))
	for _, g := range groups {
		table, err := prepare(ctx, options.Workers, g, climate, points, step)
		if err != nil {
			return err
		}

		err = parallel.Each(ctx, options.Workers, len(g.seas), func() parallel.Task {
			energy := make([]float64, table.size())
			return func(member int) error {
				i := g.seas[member]
				err := climate.withSea(i, func(sea wave.Sea) error { return table.gather(energy, sea) })
				if err != nil {
					return err
				}

				for p := range points {
					motion, velocity := table.variances(p, energy)
					keep(i, p, motion, velocity)
				}
				step()
				return nil
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// withSea calls use with sea i. It names the sea in an error, and in a panic of a user's function.
func (c Climate) withSea(i int, use func(wave.Sea) error) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("sea %d of the climate: %w", i+1, err)
		}
	}()
	defer parallel.Recover(&err)
	return use(c.Sea(i))
}

// groupSeas checks the seas and sorts them into groups, in the order in which their settings first occur.
func groupSeas(ctx context.Context, workers int, climate Climate) ([]*group, error) {
	alone := make([]group, len(climate.Shares))
	describe := func(i int) error {
		return climate.withSea(i, func(sea wave.Sea) error {
			if err := checkMember(sea); err != nil {
				return err
			}
			alone[i].setting = settingOf(sea)
			alone[i].low, alone[i].high = spectrum.Limits(sea.Spectrum)
			return nil
		})
	}
	err := parallel.Each(ctx, workers, len(alone), func() parallel.Task { return describe })
	if err != nil {
		return nil, err
	}

	var groups []*group
	bySetting := map[setting]*group{}
	for i := range alone {
		g, known := bySetting[alone[i].setting]
		if !known {
			g = &alone[i]
			bySetting[g.setting] = g
			groups = append(groups, g)
		}
		g.seas = append(g.seas, i)
		g.low = min(g.low, alone[i].low)
		g.high = max(g.high, alone[i].high)
	}
	return groups, nil
}

// checkMember is wave.Sea.Validate without the integral, which would cost more than the sea's rate does.
func checkMember(sea wave.Sea) error {
	spectrumValid := sea.Spectrum != nil && sea.Spectrum.Validate() == nil && len(sea.Spectrum.Breaks()) >= 2
	spreadingValid := sea.Spreading == nil || sea.Spreading.Validate() == nil && len(sea.Spreading.Breaks()) >= 2
	directionValid := !math.IsNaN(sea.Direction) && !math.IsInf(sea.Direction, 0)
	if !(spectrumValid && spreadingValid && directionValid && sea.Depth > 0) {
		return sea.Validate() // for its message
	}

	_, high := spectrum.Limits(sea.Spectrum)
	if math.IsInf(high, 1) {
		return check.Uncut("long-term statistics need a spectrum with an upper cut")
	}
	return nil
}
