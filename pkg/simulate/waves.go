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
func WavesInSpace(ctx context.Context, sea wave.Sea, heading float64, options Options, setup WaveSetup) (*WaveStats, error) {
	s, err := newWaveSimulation(sea, heading, options)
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
func OvertakingWaves(ctx context.Context, sea wave.Sea, heading, speed float64, options Options, setup WaveSetup) (*WaveStats, error) {
	s, err := newWaveSimulation(sea, heading, options)
	if err := check.First(err, wave.Point{Speed: speed}.Validate()); err != nil {
		return nil, err
	}
	survey, err := apparent.Overtaking(s.components, speed, s.options.Duration)
	if err != nil {
		return nil, err
	}
	s.layout.Note(speed)
	return s.run(ctx, survey, s.options.Duration, setup)
}

type waveSimulation struct {
	components []transect.Component
	period     float64 // at the peak, s
	options    Options
	layout     montecarlo.Layout
}

func newWaveSimulation(sea wave.Sea, heading float64, options Options) (*waveSimulation, error) {
	components, err := apparent.Components(sea, heading)
	if err != nil {
		return nil, err
	}
	summary, err := spectrum.Summarize(sea.Spectrum)
	s := &waveSimulation{components: components, period: cmp.Or(summary.Tp, summary.Tz), options: options}
	s.options.Duration = cmp.Or(options.Duration, 1000*s.period)
	return s, check.First(err, check.Positive("the duration", s.options.Duration, "s"))
}

// run takes the extent of one record in the unit of the intensity, m or s.
func (s *waveSimulation) run(ctx context.Context, survey *apparent.Survey, extent float64, setup WaveSetup) (*WaveStats, error) {
	s.layout.Note(extent)
	sampler, err := newWaveSampler(&s.layout, s.components, setup)
	if err != nil {
		return nil, err
	}
	job := s.options.job(&s.layout)
	if len(setup.Events) == 0 {
		job.Describe = func(key *montecarlo.Key) {
			key.Text("apparent waves")
			for _, c := range s.components {
				key.Floats(c.K, c.Omega, c.Variance)
			}
		}
	}
	job.Prepare = func() (func() montecarlo.Record, error) {
		return func() montecarlo.Record {
			surveyor := survey.Surveyor()
			return func(_ int, stream *rand.PCG, sums []float64) error {
				return surveyor.Record(ctx, rand.New(stream), func(w apparent.Wave) { sampler.add(sums, ApparentWave(w)) })
			}
		}, nil
	}
	total, err := montecarlo.Run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("simulating waves: %w", err)
	}
	waves := sampler.waves(total, extent)
	waves.Duration = s.options.Duration
	if waves.Count < fewEvents {
		waves.Doubts.Addf(warning.FewEvents,
			"the simulation met only %d waves, too few for a law: simulate more or longer records", waves.Count)
	}
	waves.Warnings = waves.Doubts.Messages()
	return waves, nil
}
