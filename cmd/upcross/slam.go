package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
)

func init() {
	flagNames["Slams.Model"] = "--model"
	flagNames["Slams.Directions"] = "--directions"
	flagNames["Slams.Operability"] = "--operability, or a limit for it,"
}

// slamFlags ask either study.Slams or study.Climate, as the seas and headings are one or many.
type slamFlags struct {
	flags       *pflag.FlagSet
	sea         *seaFlags
	point       *pointFlags
	model       *modelFlags
	operability *operabilityFlags
	simulation  *simulationFlags

	threshold, times, exposure string
	within, pitchPeriod        float64
	top                        int
}

func newSlamCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slam",
		Short: "How often a ship slams and how its slams cluster, in one sea or over a climate",
		Long: `A slam is an entry of the point into the water at the threshold velocity or faster. With no threshold,
this counts the emergences of a keel or a propeller (a negative level), or the wettings of a deck (a positive one).
A file of many records with no --record, or --scatter, gives long-term statistics.
--operability says at which speeds and headings the ship can work.`,
		Example: `  upcross slam --hull 100,16,6,0.7 --at 45 --level -6 --speed 12kn --threshold ochi --hs 6 --tp 10 --simulate 200
  upcross slam --hs 6 --tp 10 --level 5 --model second-order
  upcross slam --hull 100,16,6,0.7 --at 45 --level -4 --speed 12kn --threshold ochi \
    --sea notebooks/synthetic/synthw2001.txt --operability --plot site.png`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &slamFlags{flags: flags, sea: addSeaFlags(flags), point: addPointFlags(flags)}
	flags.StringVar(&f.threshold, "threshold", "0", "least entry velocity `V` of a slam in m/s, or ochi for 0.093 √(gL)")
	flags.StringVar(&f.exposure, "exposure", "",
		"`TIME` for counts and the velocity exceeded once: s, or as 3h, 10d, 25y (default 1h; 1y for a climate)")
	flags.StringVar(&f.times, "times", "", "give the conditional intensity φ at `T1,T2` s after a slam")
	flags.Float64Var(&f.within, "within", 0,
		"give p2 and p3, the chances of slams at most `T` s apart (default 1.5 mean periods)")
	flags.Float64Var(&f.pitchPeriod, "pitch-period", 0, "also give Ochi's law of intervals, for this natural period, `S`")
	flags.IntVar(&f.top, "top", 5, "list the `N` seas of a climate that give the most slams")
	f.model = addModelFlags(flags)
	f.operability = addOperabilityFlags(flags)
	f.simulation = addSimulationFlags(flags)

	return inv.asks(cmd, func([]string) (task, error) {
		question, err := f.parse(inv)
		if err != nil {
			return task{}, err
		}
		// Only the file can say whether it holds one sea or many.
		question.Sea, err = question.Sea.Load()
		if err != nil {
			return task{}, err
		}
		if question.Sea.IsClimate() || question.Point.Headings != nil {
			return f.climateTask(question)
		}
		return f.oneSeaTask(question)
	})
}

func (f *slamFlags) parse(inv *invocation) (q study.Slams, err error) {
	if err := refuseZero(f.flags, "within", "pitch-period"); err != nil {
		return q, err
	}
	q.Within = f.within
	q.PitchPeriod = f.pitchPeriod

	q.Model, q.Directions, err = f.model.parse()
	if err != nil {
		return q, err
	}
	q.Simulation, err = f.simulation.parse(inv, q.Model == study.SecondOrder)
	if err != nil {
		return q, err
	}
	q.Sea, err = f.sea.parse(&inv.files)
	if err != nil {
		return q, err
	}
	q.Point, err = f.point.parse(&inv.files)
	if err != nil {
		return q, err
	}
	q.Operability, err = f.operability.parse()
	if err != nil {
		return q, err
	}
	q.Threshold, err = parseThreshold(f.threshold)
	if err != nil {
		return q, err
	}
	if f.flags.Changed("exposure") {
		q.Exposure, err = parseTime("exposure", f.exposure)
		if err != nil {
			return q, err
		}
	}
	if f.flags.Changed("times") {
		q.Times, err = parseNumbers("times", f.times)
	}
	return q, err
}

func parseThreshold(text string) (float64, error) {
	if strings.EqualFold(strings.TrimSpace(text), "ochi") {
		return study.Ochi, nil
	}
	threshold, err := parseNumber("threshold", text)
	if err != nil || threshold < 0 {
		return 0, fmt.Errorf("--threshold is %q: give a velocity of 0 m/s or more, or ochi", text)
	}
	return threshold, nil
}

func (f *slamFlags) oneSeaTask(question study.Slams) (task, error) {
	const situation = "to one sea (a climate is a file of many records with no --record, or --scatter)"
	if err := refuse(f.flags, situation, "top"); err != nil {
		return task{}, err
	}
	return f.simulation.task(question, func(ctx context.Context) (*answer, error) {
		r, err := question.Run(ctx)
		if err != nil {
			return nil, err
		}
		return &answer{r, r.Notes, func(out *object) { f.slamsJSON(out, question, r) }}, nil
	})
}
