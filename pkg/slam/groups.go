package slam

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"

	"github.com/upcross/upcross/internal/support/check"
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

// eachVariance calls keep, concurrently, with the variances of each point's relative motion and velocity in each sea.
func eachVariance(ctx context.Context, climate Climate, points []wave.Point, options Options, keep func(sea, point int, motion, velocity float64)) error {
	cores := workers(cmp.Or(options.Workers, runtime.GOMAXPROCS(0)))
	groups, err := groupSeas(ctx, cores, climate)
	if err != nil {
		return err
	}
	step := progress.Counter(options.Progress, len(groups)*len(points)+len(climate.Shares))
	for _, g := range groups {
		prepared, err := prepare(ctx, cores, g, climate.Sea(g.seas[0]), points, step)
		if err != nil {
			return err
		}
		err = cores.share(ctx, len(g.seas), func() func(int) error {
			energy := make([]float64, prepared.size())
			return func(i int) error {
				if err := prepared.gather(energy, climate.Sea(g.seas[i])); err != nil {
					return fmt.Errorf("sea %d of the climate: %w", g.seas[i]+1, err)
				}
				for p := range points {
					motion, velocity := prepared.variances(p, energy)
					keep(g.seas[i], p, motion, velocity)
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

func groupSeas(ctx context.Context, cores workers, climate Climate) ([]*group, error) {
	alone := make([]group, len(climate.Shares))
	err := cores.share(ctx, len(alone), func() func(int) error {
		return func(i int) error {
			sea := climate.Sea(i)
			if err := checkMember(sea); err != nil {
				return fmt.Errorf("sea %d of the climate: %w", i+1, err)
			}
			alone[i].setting = settingOf(sea)
			alone[i].low, alone[i].high = spectrum.Limits(sea.Spectrum)
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	var groups []*group
	bySetting := map[setting]*group{}
	for i := range alone {
		g, known := bySetting[alone[i].setting]
		if !known {
			g = &alone[i]
			bySetting[g.setting], groups = g, append(groups, g)
		}
		g.seas, g.low, g.high = append(g.seas, i), min(g.low, alone[i].low), max(g.high, alone[i].high)
	}
	return groups, nil
}

// checkMember is wave.Sea.Validate without the integral, which would cost more than the sea's rate does.
func checkMember(sea wave.Sea) error {
	if sea.Spectrum == nil || sea.Spectrum.Validate() != nil || len(sea.Spectrum.Breaks()) < 2 ||
		!(sea.Depth > 0) || math.IsNaN(sea.Direction) || math.IsInf(sea.Direction, 0) ||
		sea.Spreading != nil && (sea.Spreading.Validate() != nil || len(sea.Spreading.Breaks()) < 2) {
		return sea.Validate()
	}
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) {
		return check.Uncut("long-term statistics need a spectrum with an upper cut")
	}
	return nil
}
