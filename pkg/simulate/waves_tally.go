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
	// Events are statements about a wave whose probabilities are wanted. They must be safe to call concurrently.
	// A simulation with events is never cached. A merge checks only their number, so give the same ones in order.
	Events []func(ApparentWave) bool
}

// WaveStats holds the simulated statistics of apparent waves, pooled over the records.
// With a Count of 0 they are all 0.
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

// The totals of one record. Half-wavelength and height are each taken about their sampler's centre.
const (
	waveCount = iota
	waveLength
	waveHeight
	waveLengthSquared
	waveHeightSquared
	waveLengthByHeight
)

// waveTotals are the names by which shards know them.
var waveTotals = []string{
	waveCount:          "count",
	waveLength:         "length",
	waveHeight:         "height",
	waveLengthSquared:  "length squared",
	waveHeightSquared:  "height squared",
	waveLengthByHeight: "length by height",
}

// waveTally places the sums of apparent waves in a tally.
type waveTally struct {
	totals                          montecarlo.Sums
	slope, velocity, length, height *sampler
	size                            *pairSampler
	events                          []func(ApparentWave) bool
	happened                        montecarlo.Ratios // by event
}

// waveScales are the typical sizes of the waves on a line, which place the default bins.
type waveScales struct {
	elevation  float64 // standard deviation, m
	slope      float64 // standard deviation
	speed      float64 // m/s
	halfLength float64 // the mean distance between zeros, m
}

func scalesOfWaves(components []transect.Component) waveScales {
	stdDev := func(squaredGain func(transect.Component) float64) float64 {
		return math.Sqrt(transect.Sum(components, squaredGain))
	}
	elevation := stdDev(func(transect.Component) float64 { return 1 })
	slope := stdDev(func(c transect.Component) float64 { return c.K * c.K })
	rise := stdDev(func(c transect.Component) float64 { return c.Omega * c.Omega })
	return waveScales{elevation: elevation, slope: slope, speed: rise / slope, halfLength: math.Pi * elevation / slope}
}

// withDefaults fills in the bins that were left out.
func (s WaveSetup) withDefaults(scales waveScales) WaveSetup {
	s.Slope = cmp.Or(s.Slope, Bins{Low: -4 * scales.slope, Count: 80})
	s.Velocity = cmp.Or(s.Velocity, Bins{Low: -4 * scales.speed, High: 4 * scales.speed, Count: 160})
	s.HalfWavelength = cmp.Or(s.HalfWavelength, Bins{High: 3 * scales.halfLength, Count: 45})
	s.Height = cmp.Or(s.Height, Bins{High: 8 * scales.elevation, Count: 40})
	return s
}

func (s WaveSetup) validate() error {
	for i, event := range s.Events {
		if event == nil {
			return fmt.Errorf("event %d of the set-up is nil: give a function of the wave", i+1)
		}
	}
	return check.First(
		s.Slope.validate("the slope"),
		s.Velocity.validate("the velocity"),
		s.HalfWavelength.validate("the half-wavelength"),
		s.Height.validate("the height"),
	)
}

func newWaveTally(layout *montecarlo.Layout, components []transect.Component, setup WaveSetup) (*waveTally, error) {
	scales := scalesOfWaves(components)
	setup = setup.withDefaults(scales)
	if err := setup.validate(); err != nil {
		return nil, err
	}
	layout.NoteIntegrals("scales of elevation, slope and speed", scales.elevation, scales.slope, scales.speed)

	w := &waveTally{events: setup.Events}
	w.totals = layout.Sums("waves", waveTotals...)
	w.happened = layout.Ratios("events", len(setup.Events), w.totals.Total(waveCount))
	w.slope = newSampler(layout, "slope", 0, Binning{Bins: setup.Slope})
	w.velocity = newSampler(layout, "velocity", 0, Binning{Bins: setup.Velocity})
	w.length = newSampler(layout, "half-wavelength", scales.halfLength, Binning{Bins: setup.HalfWavelength})
	w.height = newSampler(layout, "height", 0, Binning{Bins: setup.Height})
	w.size = newPairSampler(layout, "size", setup.HalfWavelength, setup.Height)
	return w, nil
}

// add tallies one wave.
func (w *waveTally) add(tally []float64, seen ApparentWave) {
	length := seen.HalfWavelength()
	height := seen.Height()
	w.slope.add(tally, seen.Slope, 1)
	w.velocity.add(tally, seen.Velocity, 1)
	w.length.add(tally, length, 1)
	w.height.add(tally, height, 1)
	w.size.add(tally, length, height, 1)

	l := length - w.length.centre
	h := height - w.height.centre
	totals := w.totals.In(tally)
	totals[waveCount]++
	totals[waveLength] += l
	totals[waveHeight] += h
	totals[waveLengthSquared] += l * l
	totals[waveHeightSquared] += h * h
	totals[waveLengthByHeight] += l * h

	for i, event := range w.events {
		if event(seen) {
			w.happened.In(tally)[i]++
		}
	}
}

// result turns the total into estimates, given the extent of one record in m or s.
func (w *waveTally) result(t montecarlo.Tally, extent float64) *WaveStats {
	stats := &WaveStats{
		Records:        t.Records,
		Count:          wholeCount(w.totals.In(t.Sums)[waveCount]),
		Intensity:      estimate(w.totals.Mean(t, waveCount)).Scaled(1 / extent),
		Slope:          w.slope.sample(t),
		HalfWavelength: w.length.sample(t),
		Height:         w.height.sample(t),
		Velocity:       w.velocity.sample(t).Histogram,
		Size:           w.size.histogram(t),
	}
	for i := range w.events {
		stats.Probabilities = append(stats.Probabilities, estimate(w.happened.Ratio(t, i)))
	}
	if stats.HalfWavelength.StdDev.Value != 0 && stats.Height.StdDev.Value != 0 {
		stats.Correlation = estimate(w.totals.Estimate(t, sizeCorrelation))
	}
	return stats
}

// sizeCorrelation returns the correlation of half-wavelength L and height H from the totals over n waves:
//
//	(n ΣLH − ΣL ΣH) / √((n ΣL² − (ΣL)²)(n ΣH² − (ΣH)²))
func sizeCorrelation(m []float64) float64 {
	n := m[waveCount]
	covariance := n*m[waveLengthByHeight] - m[waveLength]*m[waveHeight]
	lengthVariance := n*m[waveLengthSquared] - m[waveLength]*m[waveLength]
	heightVariance := n*m[waveHeightSquared] - m[waveHeight]*m[waveHeight]
	return covariance / math.Sqrt(lengthVariance*heightVariance)
}
