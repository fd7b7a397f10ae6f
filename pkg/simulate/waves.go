package simulate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/apparent"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// ApparentWave is one wave on a line (Åberg et al. 2008, Figure 1). Its centre is where the surface falls through
// zero along the line, its crest is the nearest local maximum behind that, and its trough the nearest minimum ahead.
type ApparentWave struct {
	CrestDistance, TroughDistance float64 // from the centre, m; both positive
	Crest, Trough                 float64 // elevations, m; the trough's is negative
	Slope                         float64 // at the centre; negative
	Velocity                      float64 // of the centre along the line, m/s
}

// HalfWavelength returns the distance from crest to trough, in m.
func (w ApparentWave) HalfWavelength() float64 { return w.CrestDistance + w.TroughDistance }

// Height returns the drop from crest to trough, in m.
func (w ApparentWave) Height() float64 { return w.Crest - w.Trough }

// WavesInSpace measures every wave on the line that points to heading, in rad. A record is as long as the
// distance that the wave at the spectrum's peak travels in Options.Duration, by default 1000 peak periods.
// It fails for a calm sea, a spectrum with no upper cut, and a line along long crests.
func WavesInSpace(
	ctx context.Context, sea wave.Sea, heading float64, options Options, setup WaveSetup,
) (_ *WaveStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	s, err := newWaveSimulation("waves in space", sea, heading, options)
	if err != nil {
		return nil, err
	}
	peak := 2 * math.Pi / s.period
	length := s.options.Duration * peak / wave.Wavenumber(peak, sea.Depth)
	survey, err := apparent.InSpace(s.components, length)
	if err != nil {
		return nil, err
	}
	return s.run(ctx, survey, length, setup)
}

// OvertakingWaves measures each wave whose centre overtakes a ship that sails to heading, in rad, at speed m/s.
// It follows the surface at the ship, for 1000 peak periods a record by default, and takes the profile along
// the line each time that a front face rises past. It fails as [WavesInSpace] does.
func OvertakingWaves(
	ctx context.Context, sea wave.Sea, heading, speed float64, options Options, setup WaveSetup,
) (_ *WaveStats, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	s, err := newWaveSimulation("overtaking waves", sea, heading, options)
	if err != nil {
		return nil, err
	}
	ship := wave.Point{Speed: speed}
	if err := ship.Validate(); err != nil {
		return nil, err
	}
	survey, err := apparent.Overtaking(s.components, speed, s.options.Duration)
	if err != nil {
		return nil, err
	}
	s.layout.Note("speed", speed)
	return s.run(ctx, survey, s.options.Duration, setup)
}

// waveSimulation is what the two simulators of apparent waves share.
type waveSimulation struct {
	components []transect.Component
	period     float64 // at the peak, s
	options    Options // with the duration filled in
	layout     *montecarlo.Layout
}

func newWaveSimulation(name string, sea wave.Sea, heading float64, options Options) (*waveSimulation, error) {
	components, err := apparent.Components(sea, heading)
	if err != nil {
		return nil, err
	}
	summary, err := spectrum.Summarize(sea.Spectrum)
	if err != nil {
		return nil, err
	}

	period := cmp.Or(summary.Tp, summary.Tz)
	options.Duration = cmp.Or(options.Duration, linearPeriods*period)
	if err := check.Positive("the duration", options.Duration, "s"); err != nil {
		return nil, err
	}

	layout := montecarlo.NewLayout(name)
	layout.Note("heading", heading)
	layout.NoteIntegrals("wave direction", sea.Direction)
	return &waveSimulation{components: components, period: period, options: options, layout: layout}, nil
}

// run simulates the survey. The extent is that of one record, in m along a line or in s at a ship.
func (s *waveSimulation) run(
	ctx context.Context, survey *apparent.Survey, extent float64, setup WaveSetup,
) (*WaveStats, error) {
	s.layout.Note("extent", extent)
	waves, err := newWaveTally(s.layout, s.components, setup)
	if err != nil {
		return nil, err
	}

	newWorker := func() montecarlo.Record {
		surveyor := survey.Surveyor()
		return func(stream *rand.PCG, tally []float64) error {
			return surveyor.Record(ctx, rand.New(stream), func(w apparent.Wave) {
				waves.add(tally, ApparentWave(w))
			})
		}
	}
	job := montecarlo.Job{
		Layout:  s.layout,
		Prepare: func() (func() montecarlo.Record, error) { return newWorker, nil },
	}
	// An event is a function, which no key can describe.
	if len(setup.Events) == 0 {
		job.Describe = s.describe
	}
	total, err := s.options.run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("simulating waves: %w", err)
	}

	stats := waves.result(total, extent)
	stats.Duration = s.options.Duration
	if stats.Count < fewEvents {
		stats.Doubts.Addf(warning.FewEvents,
			"the simulation met only %d waves, too few for a law: simulate more or longer records", stats.Count)
	}
	stats.Doubts.Add(shardDoubts(total)...)
	stats.Warnings = stats.Doubts.Messages()
	return stats, nil
}

func (s *waveSimulation) describe(key *montecarlo.Key) {
	for _, c := range s.components {
		key.Floats(c.K, c.Omega, c.Variance)
	}
}
