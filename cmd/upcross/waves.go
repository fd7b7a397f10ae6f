package main

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() { commands = append(commands, newWavesCommand) }

// wavesFlags are those of upcross waves.
type wavesFlags struct {
	flags               *pflag.FlagSet
	sea                 *seaFlags
	simulation          *simulationFlags
	speed, slopes       string
	heading, resolution float64
}

func newWavesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "waves",
		Short: "Slopes, lengths and heights of the waves on a line, or of those that overtake a ship",
		Long: `Gives the number of waves and the laws of their slope, velocity, half-wavelength and height
(Åberg, Rychlik and Leadbetter 2008). A wave's centre is where its front face crosses the mean level.
Its half-wavelength and height run from the nearest crest to the nearest trough.`,
		Example: `  upcross waves --hs 6 --tp 10
  upcross waves --hs 11.5 --tp 12.25 --gamma 1 --band 0,1.25 --rescale --speed 7 --slopes -0.2,-0.1 --simulate 200`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &wavesFlags{flags: flags, sea: addSeaFlags(flags)}
	flags.StringVar(&f.speed, "speed", "", "count the waves that overtake a ship of speed `V`, in m/s or as 20kn (default: waves in space)")
	flags.Float64Var(&f.heading, "heading", 0, "where the line and the ship point to, `DEG` (default: with the waves)")
	flags.StringVar(&f.slopes, "slopes", "", "give the slope's CDF at `S1,S2`; a front face's slope is negative")
	flags.Float64Var(&f.resolution, "resolution", 1, "refine the grids of the density by `FACTOR`, from 0.25 to 8")
	f.simulation = addSimulationFlags(flags)
	return answering(cmd, f.run)
}

// wavesResult is the question asked, with what theory and simulation made of it.
type wavesResult struct {
	sea     wave.Sea
	heading float64 // rad
	ship    bool
	speed   float64
	slopes  []float64

	theory *palm.Waves
	sizes  *palm.SizeLaw       // nil if it cannot be resolved
	runs   *simulate.WaveStats // nil without --simulate
}

func (f *wavesFlags) run(ctx context.Context, _ []string, a *answer) error {
	r, err := f.question(a)
	if err != nil {
		return err
	}
	line, err := palm.Along(r.sea, r.heading)
	if err != nil {
		return err
	}
	if r.theory = line.InSpace(); r.ship {
		if r.theory, err = line.Overtaking(r.speed); err != nil {
			return err
		}
	}
	// The simulation goes first, so that a shard is spared the density.
	if f.simulation.wanted() {
		if err := r.simulate(ctx, f.simulation, a); err != nil || a.shard != nil {
			return err
		}
	}
	options := palm.Options{Resolution: f.resolution, Workers: f.simulation.Workers, Progress: progress(a.stderr, "sizes")}
	if err := r.findSizes(ctx, line, options, a); err != nil {
		return err
	}
	r.setTheory(a)
	if r.runs != nil {
		r.setSimulation(f.simulation.echo(a, r.runs.Duration))
	}
	r.tabulate(a)
	if a.plot != "" {
		a.drawing = r.figure()
	}
	return nil
}

// question reads the flags and echoes them in the answer.
func (f *wavesFlags) question(a *answer) (*wavesResult, error) {
	r := &wavesResult{ship: f.flags.Changed("speed")}
	var speedErr, slopesErr, seedErr error
	if r.ship {
		r.speed, speedErr = parseSpeed("speed", f.speed)
	}
	if f.flags.Changed("slopes") {
		r.slopes, slopesErr = parseNumbers("slopes", f.slopes)
	}
	if !f.simulation.wanted() {
		seedErr = refuse(f.flags, "without --simulate", "seed")
	}
	err := check.First(speedErr, slopesErr, seedErr, f.simulation.validate(true),
		check.Finite("--heading", f.heading, "degrees"), check.Between("--resolution", f.resolution, "", 0.25, 8))
	if err != nil {
		return nil, err
	}
	if r.sea, err = f.sea.sea(a); err != nil {
		return nil, err
	}
	r.heading = r.sea.Direction
	if f.flags.Changed("heading") {
		r.heading = wave.Degrees(f.heading)
	}
	degrees := math.Round(r.heading/wave.Degrees(1)*1e9) / 1e9
	a.inputs.set("heading_deg", degrees).set("speed_m_s", nil).set("slopes", r.slopes).set("resolution", f.resolution)
	if r.ship {
		a.inputs.set("speed_m_s", r.speed)
	}
	a.line("%s, heading %g°", r.title(), degrees)
	for _, slope := range r.slopes {
		if slope > 0 {
			a.warn(fmt.Sprintf("a front face's slope is negative, so the CDF at %g is 1: give %g for the share of waves steeper than that", slope, -slope))
		}
	}
	return r, nil
}

func (r *wavesResult) title() string {
	if r.ship {
		return fmt.Sprintf("Waves that overtake a ship at %.4g m/s", r.speed)
	}
	return "Waves in space"
}

func (r *wavesResult) simulate(ctx context.Context, flags *simulationFlags, a *answer) error {
	ctx, options, err := flags.start(ctx, a)
	if err != nil {
		return err
	}
	setup := simulate.WaveSetup{Slope: simulate.Bins{Low: r.theory.Slope.Quantile(0.001), High: 0, Count: 20}}
	for _, slope := range r.slopes {
		setup.Events = append(setup.Events, func(w simulate.ApparentWave) bool { return w.Slope <= slope })
	}
	if r.ship {
		r.runs, err = simulate.OvertakingWaves(ctx, r.sea, r.heading, r.speed, options, setup)
	} else {
		r.runs, err = simulate.WavesInSpace(ctx, r.sea, r.heading, options, setup)
	}
	if err == nil {
		a.warn(r.runs.Warnings...)
	}
	return err
}

// findSizes leaves the closed forms standing when the density cannot be had.
func (r *wavesResult) findSizes(ctx context.Context, line *palm.Line, options palm.Options, a *answer) error {
	laws, err := line.Sizes(ctx, options, r.theory)
	if errors.Is(err, palm.ErrUnresolved) {
		a.warn(err.Error())
		return nil
	}
	if err != nil {
		return err
	}
	if r.sizes = laws[0]; math.Abs(r.sizes.Mass.Value-1) > 0.01 {
		a.warn(fmt.Sprintf("the density's mass is %.3f and not 1, so half-wavelength and height may be off by as much: raise --resolution", r.sizes.Mass.Value))
	}
	return nil
}
