package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/engine/apparent"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Profile is the surface along a line at one instant.
type Profile struct {
	X, Elevations []float64      // at equal steps, m
	Centres       []float64      // the place of each wave's centre, m
	Waves         []ApparentWave // in the same order
}

// DrawProfile draws the surface along the first length metres of the line that points to heading, in rad.
// It is for pictures of up to a few dozen waves; take statistics from [WavesInSpace].
func DrawProfile(sea wave.Sea, heading, length float64, seed uint64) (*Profile, error) {
	components, err := apparent.Components(sea, heading)
	if err != nil {
		return nil, err
	}
	mean, _ := transect.Wavenumbers(components)
	name := "the profile's length"
	if err := check.First(check.Positive(name, length, "m"), check.Between(name, length, "m", 0, math.Ceil(1000*2*math.Pi/mean))); err != nil {
		return nil, err
	}
	survey, err := apparent.InSpace(components, length)
	if err != nil {
		return nil, err
	}
	p := &Profile{}
	p.Elevations = survey.Surveyor().Snapshot(rand.New(montecarlo.Stream(seed, 0)), func(centre float64, w apparent.Wave) {
		p.Centres, p.Waves = append(p.Centres, centre), append(p.Waves, ApparentWave(w))
	})
	p.X = floats.Span(make([]float64, len(p.Elevations)), 0, length)
	return p, nil
}
