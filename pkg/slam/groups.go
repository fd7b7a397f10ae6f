package slam

import (
	"context"
	"fmt"
	"math"
	"slices"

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

// group is the wave systems of one setting, with the band that holds them all, in rad/s.
type group struct {
	setting
	seas      []int // that have such a system, ascending
	low, high float64
}

// systemsIn returns those systems of a sea that belong to the group.
func (g *group) systemsIn(sea wave.Sea) []wave.Sea {
	return slices.DeleteFunc(sea.Systems(), func(system wave.Sea) bool { return settingOf(system) != g.setting })
}

// addVariances takes a part of the variances of one point's relative motion and velocity in one sea.
type addVariances func(sea, point int, motion, velocity float64)

// eachVariance calls add for every point in every sea, once for each group that the sea has systems in.
// Calls for different seas may be concurrent.
func eachVariance(ctx context.Context, climate Climate, points []wave.Point, options Options, add addVariances) error {
	groups, err := groupSeas(ctx, options.Workers, climate)
	if err != nil {
		return err
	}

	steps := 0
	for _, g := range groups {
		steps += len(points) + len(g.seas)
	}
	step := progress.Counter(options.Progress, steps)

	for _, g := range groups {
		table, err := prepare(ctx, options.Workers, g, climate, points, step)
		if err != nil {
			return err
		}

		err = parallel.Each(ctx, options.Workers, len(g.seas), func() parallel.Task {
			energy := make([]float64, table.size())
			return func(member int) error {
				i := g.seas[member]
				err := climate.withSea(i, func(sea wave.Sea) error { return table.gather(energy, g.systemsIn(sea)) })
				if err != nil {
					return err
				}

				for p := range points {
					motion, velocity := table.variances(p, energy)
					add(i, p, motion, velocity)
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

// groupSeas checks the seas and sorts their systems into groups, in the order in which their settings first occur.
func groupSeas(ctx context.Context, workers int, climate Climate) ([]*group, error) {
	// At first each system is a group of its own.
	alone := make([][]group, len(climate.Shares))
	describe := func(i int) error {
		return climate.withSea(i, func(sea wave.Sea) error {
			if err := checkMember(sea); err != nil {
				return err
			}
			for _, system := range sea.Systems() {
				low, high := spectrum.Limits(system.Spectrum)
				alone[i] = append(alone[i], group{setting: settingOf(system), low: low, high: high})
			}
			return nil
		})
	}
	err := parallel.Each(ctx, workers, len(alone), func() parallel.Task { return describe })
	if err != nil {
		return nil, err
	}

	var groups []*group
	bySetting := map[setting]*group{}
	for i, systems := range alone {
		for j, system := range systems {
			g, known := bySetting[system.setting]
			if !known {
				g = &systems[j]
				bySetting[g.setting] = g
				groups = append(groups, g)
			}
			g.include(i, system.low, system.high)
		}
	}
	return groups, nil
}

// include adds a system of a sea, and its band. The seas come in ascending order.
func (g *group) include(sea int, low, high float64) {
	if len(g.seas) == 0 || g.seas[len(g.seas)-1] != sea {
		g.seas = append(g.seas, sea)
	}
	g.low = min(g.low, low)
	g.high = max(g.high, high)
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
