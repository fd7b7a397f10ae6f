package manyseas

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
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

// withSea calls use with sea i. It names the sea in an error, and in a panic of a user's function.
func (job Job) withSea(i int, use func(wave.Sea) error) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("sea %d of the climate: %w", i+1, err)
		}
	}()
	defer parallel.Recover(&err)
	return use(job.Sea(i))
}

// groupSeas checks the seas and sorts their systems into groups, in the order in which their settings first occur.
func (job Job) groupSeas(ctx context.Context) ([]*group, error) {
	// At first each system is a group of its own.
	alone := make([][]group, job.Seas)
	describe := func(i int) error {
		return job.withSea(i, func(sea wave.Sea) error {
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
	err := parallel.Each(ctx, job.Workers, len(alone), func() parallel.Task { return describe })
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
