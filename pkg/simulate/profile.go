package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/engine/apparent"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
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
func DrawProfile(sea wave.Sea, heading, length float64, seed uint64) (_ *Profile, err error) {
	defer parallel.Recover(&err)

	components, err := apparent.Components(sea, heading)
	if err != nil {
		return nil, err
	}
	const mostWaves = 1000
	wavenumber, _ := transect.Wavenumbers(components)
	longest := math.Ceil(mostWaves * 2 * math.Pi / wavenumber)
	err = check.First(
		check.Positive("the profile's length", length, "m"),
		check.Between("the profile's length", length, "m", 0, longest),
	)
	if err != nil {
		return nil, err
	}
	survey, err := apparent.InSpace(components, length)
	if err != nil {
		return nil, err
	}

	p := &Profile{}
	rng := rand.New(montecarlo.Stream(seed, 0))
	p.Elevations = survey.Surveyor().Snapshot(rng, func(centre float64, w apparent.Wave) {
		p.Centres = append(p.Centres, centre)
		p.Waves = append(p.Waves, ApparentWave(w))
	})
	p.X = floats.Span(make([]float64, len(p.Elevations)), 0, length)
	return p, nil
}
