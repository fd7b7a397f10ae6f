package simulate

import (
	"cmp"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

// WaveSetup says what to tally of apparent waves. The zero value gives histograms scaled to the sea.
type WaveSetup struct {
	Slope                  Bins
	Velocity               Bins // m/s
	HalfWavelength, Height Bins // m
	// Events are statements about a wave whose probabilities are wanted. They must be
	// safe to call concurrently. A simulation with events is never cached.
	Events []func(ApparentWave) bool
}

// WaveStats holds the simulated statistics of apparent waves, pooled over the records. With a Count of 0 they are all 0.
type WaveStats struct {
	Records   int
	Duration  float64  // of one record, s
	Count     int      // waves measured
	Intensity Estimate // wave centres per metre in space, and per second at a ship

	Slope          *Sample
	HalfWavelength *Sample        // m
	Height         *Sample        // m
	Velocity       Histogram      // m/s; its variance is infinite, so it has no moments
	Size           JointHistogram // of half-wavelength and height
	Correlation    Estimate       // of half-wavelength and height; 0 for a single wave
	Probabilities  []Estimate     // of each of the set-up's Events

	Doubts   warning.List // reasons to distrust the results, such as too few waves
	Warnings []string     // the messages of Doubts
}

// waveSampler places the sums of apparent waves in a tally.
type waveSampler struct {
	slope, velocity, length, height *sampler
	size                            *pairSampler
	products                        montecarlo.Sums // of 1, L, H, L², H² and LH, each about its sampler's centre
	events                          []func(ApparentWave) bool
	happened                        montecarlo.Ratios
}

func newWaveSampler(layout *montecarlo.Layout, components []transect.Component, setup WaveSetup) (*waveSampler, error) {
	for i, event := range setup.Events {
		if event == nil {
			return nil, fmt.Errorf("event %d of the set-up is nil: give a function of the wave", i+1)
		}
	}
	elevation := math.Sqrt(transect.Sum(components, func(transect.Component) float64 { return 1 }))
	slope := math.Sqrt(transect.Sum(components, func(c transect.Component) float64 { return c.K * c.K }))
	speed := math.Sqrt(transect.Sum(components, func(c transect.Component) float64 { return c.Omega * c.Omega })) / slope
	length := math.Pi * elevation / slope

	s := &waveSampler{events: setup.Events, products: layout.Sums(6)}
	s.happened = layout.Ratios(len(s.events), s.products)
	var errs [5]error
	s.slope, errs[0] = newSampler(layout, "the slope", 0, cmp.Or(setup.Slope, Bins{-4 * slope, 0, 80}), nil)
	s.velocity, errs[1] = newSampler(layout, "the velocity", 0, cmp.Or(setup.Velocity, Bins{-4 * speed, 4 * speed, 160}), nil)
	s.length, errs[2] = newSampler(layout, "the half-wavelength", length, cmp.Or(setup.HalfWavelength, Bins{0, 3 * length, 45}), nil)
	s.height, errs[3] = newSampler(layout, "the height", 0, cmp.Or(setup.Height, Bins{0, 8 * elevation, 40}), nil)
	if err := check.First(errs[:]...); err != nil {
		return nil, err
	}
	s.size, errs[4] = newPairSampler(layout, "half-wavelength and height", s.length.bins, s.height.bins)
	return s, errs[4]
}

func (s *waveSampler) add(tally []float64, w ApparentWave) {
	length, height := w.HalfWavelength(), w.Height()
	s.slope.add(tally, w.Slope, 1)
	s.velocity.add(tally, w.Velocity, 1)
	s.length.add(tally, length, 1)
	s.height.add(tally, height, 1)
	s.size.add(tally, length, height, 1)
	l, h, products := length-s.length.centre, height-s.height.centre, s.products.In(tally)
	for i, term := range [...]float64{1, l, h, l * l, h * h, l * h} {
		products[i] += term
	}
	for i, event := range s.events {
		if event(w) {
			s.happened.In(tally)[i]++
		}
	}
}

func (s *waveSampler) waves(t montecarlo.Tally, extent float64) *WaveStats {
	w := &WaveStats{
		Records: t.Records, Count: int(s.slope.events(t)), Intensity: estimate(s.products.Mean(t, 0)).Scaled(1 / extent),
		Slope: s.slope.sample(t), HalfWavelength: s.length.sample(t), Height: s.height.sample(t),
		Velocity: s.velocity.sample(t).Histogram, Size: s.size.histogram(t),
	}
	for i := range s.events {
		w.Probabilities = append(w.Probabilities, estimate(s.happened.Ratio(t, i)))
	}
	if w.HalfWavelength.StdDev.Value > 0 && w.Height.StdDev.Value > 0 {
		w.Correlation = estimate(s.products.Estimate(t, func(m []float64) float64 {
			return (m[0]*m[5] - m[1]*m[2]) / math.Sqrt((m[0]*m[3]-m[1]*m[1])*(m[0]*m[4]-m[2]*m[2]))
		}))
	}
	return w
}
