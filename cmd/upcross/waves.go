package main

import (
	"context"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
)

type wavesFlags struct {
	flags      *pflag.FlagSet
	sea        *seaFlags
	simulation *simulationFlags

	speed, slopes       string
	heading, resolution float64
}

func newWavesCommand(inv *invocation) *cobra.Command {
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
	flags.StringVar(&f.speed, "speed", "",
		"count the waves that overtake a ship of speed `V`, in m/s or as 20kn (default: waves in space)")
	flags.Float64Var(&f.heading, "heading", 0, "where the line and the ship point to, `DEG` (default: with the waves)")
	flags.StringVar(&f.slopes, "slopes", "", "give the slope's CDF at `S1,S2`; a front face's slope is negative")
	flags.Float64Var(&f.resolution, "resolution", 1, "refine the grids of the density by `FACTOR`, from 0.25 to 8")
	f.simulation = addSimulationFlags(flags)

	return inv.asks(cmd, func([]string) (task, error) {
		question, err := f.parse(inv)
		if err != nil {
			return task{}, err
		}
		return f.simulation.task(question, func(ctx context.Context) (*answer, error) {
			r, err := question.Run(ctx)
			if err != nil {
				return nil, err
			}
			return &answer{r, r.Notes, func(out *object) { f.wavesJSON(out, question, r) }}, nil
		})
	})
}

func (f *wavesFlags) parse(inv *invocation) (q study.Waves, err error) {
	if err := refuseZero(f.flags, "resolution"); err != nil {
		return q, err
	}
	q.Resolution = f.resolution
	if f.flags.Changed("heading") {
		q.Heading = study.Degrees(f.heading)
	}

	q.Overtaking = f.flags.Changed("speed")
	if q.Overtaking {
		q.Speed, err = parseSpeed("speed", f.speed)
		if err != nil {
			return q, err
		}
	}
	if f.flags.Changed("slopes") {
		q.Slopes, err = parseNumbers("slopes", f.slopes)
		if err != nil {
			return q, err
		}
	}
	q.Simulation, err = f.simulation.parse(inv, false)
	if err != nil {
		return q, err
	}
	q.Sea, err = f.sea.parse(&inv.files)
	return q, err
}
