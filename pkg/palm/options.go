package palm

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
)

// Options set the accuracy of the densities, which are integrals in many dimensions. The zero value suits most uses.
type Options struct {
	// Points is the number of lattice points in each integral; 0 means 2048.
	// The standard error falls a little faster than 1/√Points.
	Points int
	// SlopePoints is the number of places between crest and trough at which the slope must be negative
	// (section 7.3). Wiggles between them go unseen, so too few give a density that is too high.
	// 0 chooses by the length of the wave and the shortest ripples.
	SlopePoints int
	// Resolution multiplies the number of nodes along each axis, and the slope points if they are chosen; 0 means 1.
	Resolution float64
	// Seed sets the random shifts of the lattice.
	Seed uint64
	// Workers is the number of goroutines; 0 means one for each core. It does not change the result.
	Workers int
	// Progress, if set, is called as integrals finish, never concurrently. Keep it quick.
	Progress func(done, total int)
}

const (
	defaultPoints    = 2048
	leastSlopePoints = 16 // when they are chosen
	mostSlopePoints  = 256
)

// withDefaults fills in the fields that were left at 0, and checks them all.
func (o Options) withDefaults() (Options, error) {
	o.Points = cmp.Or(o.Points, defaultPoints)
	o.Resolution = cmp.Or(o.Resolution, 1)

	_, badWorkers := parallel.Count(o.Workers)
	return o, check.First(
		check.Between("the number of lattice points", float64(o.Points), "", repeats, 1<<20),
		check.Between("the number of slope points", float64(o.SlopePoints), "", 0, mostSlopePoints),
		check.Between("the resolution", o.Resolution, "", 0.25, 8),
		badWorkers,
	)
}

// slopePoints returns the number for a wave of the given half-wavelength in m.
func (o Options) slopePoints(l *Line, halfWavelength float64) int {
	if o.SlopePoints > 0 {
		return o.SlopePoints
	}
	// Twenty between neighbouring inflections keep the excess mass near 0.1%.
	wanted := math.Ceil(20 * o.Resolution * halfWavelength / l.inflectionGap)
	return int(min(max(wanted, leastSlopePoints), mostSlopePoints))
}

// stream returns the random numbers of one integral, so that they do not depend on which worker takes it.
func (o Options) stream(integral uint64) *rand.Rand {
	const goldenRatio = 0x9e3779b97f4a7c15 // as a fraction of 2⁶⁴; it sets neighbouring integrals far apart
	return rand.New(rand.NewPCG(o.Seed, integral*goldenRatio))
}
