package palm

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"

	"github.com/upcross/upcross/internal/support/check"
)

// Options set the accuracy of the densities, which are integrals in many dimensions. The zero value suits most uses.
type Options struct {
	// Points is the number of lattice points in each integral; 0 means 2048. The standard error falls a little faster than 1/√Points.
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

const mostSlopePoints = 256

func (o Options) withDefaults() (Options, error) {
	o.Points, o.Resolution, o.Workers = cmp.Or(o.Points, 2048), cmp.Or(o.Resolution, 1), cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	return o, check.First(
		check.Between("the number of lattice points", float64(o.Points), "", repeats, 1<<20),
		check.Between("the number of slope points", float64(o.SlopePoints), "", 0, mostSlopePoints),
		check.Between("the resolution", o.Resolution, "", 0.25, 8),
		check.AtLeast("the number of workers", float64(o.Workers), "", 1),
	)
}

// slopePoints puts about twenty between neighbouring inflections, which keeps the excess mass near 0.1%.
func (o Options) slopePoints(l *Line, halfWavelength float64) int {
	return cmp.Or(o.SlopePoints, int(min(max(math.Ceil(20*o.Resolution*halfWavelength/l.wiggle), 16), mostSlopePoints)))
}

// stream returns the random numbers of one integral.
func (o Options) stream(integral uint64) *rand.Rand {
	return rand.New(rand.NewPCG(o.Seed, integral*0x9e3779b97f4a7c15))
}
