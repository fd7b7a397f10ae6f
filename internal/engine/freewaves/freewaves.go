// Package freewaves makes one record of a sea from a list of regular waves, which a tank or another program can
// sum again. It also steers the waves to a given event: a design wave.
//
// The simulators are far faster, since they merge all the waves that a point meets at one frequency.
// That is also why they have no such list to give.
package freewaves

import (
	"math"
	"math/rand/v2"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Wave is a regular wave whose elevation at the point is Re{Amplitude·exp(iωe t)}.
type Wave struct {
	wave.Component
	Variance  float64    // of the part of the sea that it stands for, m²
	Amplitude complex128 // m
}

// Layout says how a valid sea with an upper cut is divided into waves.
type Layout struct {
	Sea   wave.Sea
	Point wave.Point
	// Period is the least time, in s, before the point meets any group of waves again.
	// At rest the frequencies are whole multiples of 2π/Period, unless the band is very narrow.
	Period float64
	// Directions is the number of equal sectors in each system that has a spreading.
	Directions int
}

// Still returns a wave in every direction at each frequency, all of amplitude 0.
func (l Layout) Still() ([]Wave, error) {
	var waves []Wave
	err := l.eachFrequency(l.Directions, func(ahead wave.Component, directions, variances []float64) {
		for q, variance := range variances {
			if variance > 0 {
				waves = append(waves, Wave{Component: ahead.Turned(directions[q]), Variance: variance})
			}
		}
	})
	return waves, err
}

// Random returns one wave at each frequency of each system, with a Rayleigh amplitude, a uniform phase,
// and a direction that is drawn from the spreading.
func (l Layout) Random(random *rand.Rand) ([]Wave, error) {
	// Each run of frequencies takes one direction from each of so many equally likely sectors, in a random order.
	// That keeps the spreading of one record close to the sea's.
	const strata = 16
	var order []int

	var waves []Wave
	err := l.eachFrequency(1, func(ahead wave.Component, directions, variances []float64) {
		if len(order) == 0 {
			order = random.Perm(strata)
		}
		quantile := (float64(order[0]) + random.Float64()) / strata
		order = order[1:]

		below := floats.CumSum(variances, variances)
		variance := below[len(below)-1]
		if variance > 0 {
			q := sort.SearchFloat64s(below, quantile*variance)
			waves = append(waves, Wave{Component: ahead.Turned(directions[q]), Variance: variance})
		}
	})
	Draw(waves, random)
	return waves, err
}

// Draw gives the waves new random amplitudes and phases.
func Draw(waves []Wave, random *rand.Rand) {
	for j, w := range waves {
		sigma := math.Sqrt(w.Variance)
		waves[j].Amplitude = complex(sigma*random.NormFloat64(), sigma*random.NormFloat64())
	}
}

// eachFrequency visits every frequency of every system, with the variance that each direction has there.
// The caller will keep up to so many waves at each.
func (l Layout) eachFrequency(kept int, visit func(ahead wave.Component, directions, variances []float64)) error {
	for _, system := range l.Sea.Systems() {
		comb := newComb(system, l.Point.Speed, l.Period)
		fan := sectors.New(system, l.Directions)

		const waveBytes = 400 // with the room that a growing list and its copies take
		count := (comb.last - comb.first + 1) * float64(min(kept, len(fan.Directions)))
		if err := check.Memory("the record's waves", waveBytes*count, "give a shorter duration"); err != nil {
			return err
		}

		for n := comb.first; n <= comb.last; n++ {
			variances, err := fan.Share(comb.parts(n))
			if err != nil {
				return err
			}
			visit(system.Component(l.Point, comb.omega(n), 0), fan.Directions, variances)
		}
	}
	return nil
}

// comb is the frequencies of one system. They are evenly spaced in ω + |V|k, the frequency at which the point
// would meet them head on. On any other heading they are met closer together, and so repeat later.
type comb struct {
	system      wave.Sea
	breaks      []float64
	speed       float64 // m/s, not negative
	spacing     float64 // rad/s
	first, last float64 // the whole multiples of the spacing that lie in the band
}

func newComb(system wave.Sea, speed, period float64) comb {
	const fewest = 32
	c := comb{system: system, breaks: system.Spectrum.Breaks(), speed: math.Abs(speed)}
	low, high := spectrum.Limits(system.Spectrum)
	low, high = c.headOn(low), c.headOn(high)

	c.spacing = min(2*math.Pi/period, (high-low)/fewest)
	c.first = max(math.Ceil(low/c.spacing), 1)
	c.last = math.Floor(high / c.spacing)
	return c
}

func (c comb) headOn(omega float64) float64 {
	return omega + c.speed*wave.Wavenumber(omega, c.system.Depth)
}

// omega returns the frequency, in rad/s, that is met head on at n times the spacing.
func (c comb) omega(n float64) float64 {
	met := n * c.spacing
	if c.speed == 0 {
		return met
	}
	return solve.Root(func(omega float64) float64 { return c.headOn(omega) - met }, 0, met)
}

var binRule = quadrature.Legendre(3)

// parts returns a rule, with variances as its weights, over the part of the band that is nearest to frequency n.
func (c comb) parts(n float64) quadrature.Rule {
	low, high := c.breaks[0], c.breaks[len(c.breaks)-1]
	if n > c.first {
		low = c.omega(n - 0.5)
	}
	if n < c.last {
		high = c.omega(n + 0.5)
	}

	parts := binRule.On(quadrature.Clip(c.breaks, low, high)...)
	for i, omega := range parts.X {
		parts.W[i] *= c.system.Spectrum.Density(omega)
	}
	return parts
}
