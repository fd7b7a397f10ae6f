package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Waves asks how steep, long and high the waves are along a line, or those that overtake a ship
// (Åberg, Rychlik and Leadbetter 2008).
//
// A wave's centre is where its front face crosses the mean level. Its half-wavelength and height run
// from the nearest crest to the nearest trough.
type Waves struct {
	Sea     Sea
	Heading Angle // where the line and the ship point to; the default is with the waves

	// Overtaking counts the waves that overtake a ship, in place of those in space. A Speed other than 0 does so too.
	Overtaking bool
	Speed      float64 // m/s

	Slopes     []float64 // at which to give the slope's CDF; a front face's slope is negative
	Resolution float64   // refines the grids of the density of sizes, from 0.25 to 8; the default is 1

	// Simulation checks the theory by Monte Carlo if it has Records. Its Workers and Progress also serve the theory.
	Simulation simulate.Options
}

// WavesResult answers [Waves].
type WavesResult struct {
	Notes
	Sea        SeaSetup
	Heading    Angle
	Overtaking bool
	Resolution float64

	WaveStats                        // by theory; the errors are those of its integration
	MedianVelocity float64           // of a wave's centre, m/s
	Mass           simulate.Estimate // of the density of sizes, which should be 1
	WiderCut       *WiderCut         // of the intensity; nil unless the spectrum had the default cut

	Laws  *palm.Waves   // of the slope and the velocity
	Sizes *palm.SizeLaw // of the half-wavelength and the height; nil, with a warning, if it cannot be resolved

	Simulated *SimulatedWaves // nil if no simulation was asked for

	question Waves
	seas     *seas
	line     *palm.Line
}

// WaveStats describe a population of waves.
type WaveStats struct {
	Intensity      simulate.Estimate   // waves per metre, or per second if they overtake
	SlopeCDF       []simulate.Estimate // at the question's Slopes
	Slope          Moments             // at the centre
	HalfWavelength Moments             // m
	Height         Moments             // m
	Correlation    simulate.Estimate   // of half-wavelength and height
}

// Moments are a quantity's mean and standard deviation.
type Moments struct{ Mean, StdDev simulate.Estimate }

// noWaveStats returns statistics that are all undefined.
func noWaveStats(slopes int) WaveStats {
	none := Moments{noEstimate, noEstimate}
	return WaveStats{
		Intensity:      noEstimate,
		SlopeCDF:       slices.Repeat([]simulate.Estimate{noEstimate}, slopes),
		Slope:          none,
		HalfWavelength: none,
		Height:         none,
		Correlation:    noEstimate,
	}
}

// SimulatedWaves are the waves that were measured in simulated records.
type SimulatedWaves struct {
	SimulationSetup
	WaveStats
	Count int

	stats *simulate.WaveStats
}

// Run answers the question.
func (q Waves) Run(ctx context.Context) (*WavesResult, error) {
	if q.Simulation.Shard != nil {
		return nil, errShardInRun
	}
	return guarded(ctx, q.run)
}

// RunShard runs only share index, from 0, of count shares of the simulation.
func (q Waves) RunShard(ctx context.Context, index, count int) (*Shard, error) {
	return runShard(ctx, &q.Simulation, index, count, func(ctx context.Context) (Notes, error) {
		r, err := q.setUpAndSimulate(ctx)
		if err != nil {
			return Notes{}, err
		}
		return r.Notes, nil
	})
}

func (q Waves) run(ctx context.Context) (*WavesResult, error) {
	r, err := q.setUpAndSimulate(ctx)
	if err != nil {
		return nil, err
	}

	r.WaveStats = noWaveStats(len(q.Slopes))
	r.Intensity = exactly(r.Laws.Intensity)
	r.Slope = Moments{exactly(r.Laws.Slope.Mean()), exactly(r.Laws.Slope.StdDev())}
	r.MedianVelocity = r.Laws.Velocity.Quantile(0.5)
	for i, probability := range chart.Map(q.Slopes, r.Laws.Slope.CDF) {
		r.SlopeCDF[i] = exactly(probability)
	}
	if err := r.findSizes(ctx); err != nil {
		return nil, err
	}

	r.WiderCut = compareCuts(r.seas, r.Sea, func(sea wave.Sea) (float64, error) {
		_, laws, err := r.closedForms(sea)
		if err != nil {
			return 0, err
		}
		return laws.Intensity, nil
	})
	return r, nil
}

// setUpAndSimulate does all that a shard needs. That includes the slope's law, which sets the simulation's bins.
func (q Waves) setUpAndSimulate(ctx context.Context) (*WavesResult, error) {
	q.Slopes = slices.Clone(q.Slopes)
	r := &WavesResult{
		Heading:    q.Heading.or(q.Sea.Direction).or(Degrees(0)),
		Overtaking: q.Overtaking || q.Speed != 0,
		Resolution: cmp.Or(q.Resolution, 1),
		question:   q,
	}
	if err := r.examineQuestion(); err != nil {
		return nil, err
	}

	var err error
	r.seas, err = newSeas(q.Sea, 0, &r.Notes)
	if err != nil {
		return nil, err
	}
	r.Sea, err = r.seas.one(&r.Notes)
	if err != nil {
		return nil, err
	}
	r.line, r.Laws, err = r.closedForms(r.Sea.Sea)
	if err != nil {
		return nil, err
	}

	if q.Simulation.Records > 0 {
		err = r.simulate(ctx)
	}
	return r, err
}

func (r *WavesResult) examineQuestion() error {
	q := r.question
	for _, slope := range q.Slopes {
		if err := check.Finite("a slope in Waves.Slopes", slope, ""); err != nil {
			return err
		}
		if slope > 0 {
			r.Warnings.Addf(warning.Suspect, "a front face's slope is negative, so the CDF at %g is 1: "+
				"give %g for the share of waves steeper than that", slope, -slope)
		}
	}
	if err := check.Between("Waves.Resolution", r.Resolution, "", 0.25, 8); err != nil {
		return err
	}
	if err := q.Heading.examine("Waves.Heading", &r.Notes); err != nil {
		return err
	}
	return examineSimulation(q.Simulation, &r.Notes)
}

// closedForms returns the question's line in a sea, and the laws of its waves.
func (r *WavesResult) closedForms(sea wave.Sea) (*palm.Line, *palm.Waves, error) {
	line, err := palm.Along(sea, r.Heading.Radians())
	if err != nil {
		return nil, nil, err
	}
	if !r.Overtaking {
		return line, line.InSpace(), nil
	}
	laws, err := line.Overtaking(r.question.Speed)
	return line, laws, err
}

// notableMassError is how far the mass of the density of sizes may be from 1 without a warning.
const notableMassError = 0.01

// findSizes leaves the closed forms standing when the density cannot be had.
func (r *WavesResult) findSizes(ctx context.Context) error {
	r.Mass = noEstimate
	asked := r.question.Simulation
	options := palm.Options{Resolution: r.Resolution, Workers: asked.Workers, Progress: asked.Progress}
	laws, err := r.line.Sizes(ctx, options, r.Laws)
	if errors.Is(err, palm.ErrUnresolved) {
		r.Warnings.Addf(warning.Unavailable, "%v", err)
		return nil
	}
	if err != nil {
		return err
	}

	r.Sizes = laws[0]
	r.Mass = r.Sizes.Mass
	r.HalfWavelength = Moments{r.Sizes.HalfWavelength.Mean, r.Sizes.HalfWavelength.StdDev}
	r.Height = Moments{r.Sizes.Height.Mean, r.Sizes.Height.StdDev}
	r.Correlation = r.Sizes.Correlation
	if math.Abs(r.Mass.Value-1) > notableMassError {
		r.Warnings.Addf(warning.Unconverged, "the density's mass is %.3f and not 1, so half-wavelength and height "+
			"may be off by as much: raise Waves.Resolution", r.Mass.Value)
	}
	return nil
}
