package main

import (
	"context"
	"fmt"
	"maps"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/formula"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	questionCommands = append(questionCommands, newExtremeCommand)
	maps.Copy(flagNames, map[string]string{
		"Extreme.Of":            "--of",
		"Extreme.Load":          "--load",
		"Extreme.Body":          "--section",
		"Extreme.Exposure":      "--exposure",
		"Extreme.Model":         "--model",
		"Extreme.Kinematics":    "--kinematics",
		"Extreme.Directions":    "--directions",
		"Extreme.NoRescale":     "--rescale=false",
		"Options.Exposure":      "--exposure",
		"Options.Fractiles":     "--fractiles",
		"Options.Probabilities": "--probabilities",
		"Options.Fatigue":       "--fatigue",
		"Options.Tolerance":     "--tolerance",
		"Options.Seed":          "--seed",
	})
}

type extremeFlags struct {
	flags      *pflag.FlagSet
	sea        *seaFlags
	point      *pointFlags
	simulation *simulationFlags

	// question holds the flags that need no parsing.
	question                           study.Extreme
	of, load, section, slope           string
	inclination                        float64
	exposure, fractiles, probabilities string
}

func newExtremeCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "extreme",
		Short: "How large a response or a load gets, in one sea or over a climate",
		Long: `Gives design values: the value exceeded once in an exposure, fractiles of the largest value,
values at rare probabilities, and the fatigue equivalent. An event is an up-crossing of 0 for --of,
and an entry of the point into the water at --level for --load and --section. A file of many records
with no --record, or --scatter, is a climate.

A formula may use + - * / ^, abs sqrt exp log sin cos tan atan tanh min max, pi, g, comparisons, and test ? yes : no.`,
		Example: `  upcross extreme --hs 12 --tp 14 --depth 40 --of eta --level 16 --model second-order
  upcross extreme --hs 8 --tp 12 --level 5 --load '0.5*1025*20*relative_velocity^2' --probabilities 1e-8
  upcross extreme --scatter iacs-34 --hull 175,25,9.5,0.57 --at 64 --level -9.5 --speed 5kn --heading all \
    --load relative_velocity --fatigue 3`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &extremeFlags{flags: flags, sea: addSeaFlags(flags), point: addPointFlags(flags)}
	f.addOwnFlags()
	f.simulation = addSimulationFlags(flags)
	f.rewordSharedFlags()

	return inv.asks(cmd, func([]string) (task, error) {
		question, err := f.parse(inv)
		if err != nil {
			return task{}, err
		}
		return task{answer: func(ctx context.Context) (*answer, error) {
			r, err := question.Run(ctx)
			if err != nil {
				return nil, err
			}
			return &answer{r, r.Notes, func(out *object) { f.extremeJSON(out, question, r) }}, nil
		}}, nil
	})
}

func (f *extremeFlags) addOwnFlags() {
	flags, q := f.flags, &f.question
	flags.StringVar(&f.of, "of", study.RelativeMotion.Name(),
		"take the peaks in time of the variable `NAME`: "+alternatives(study.Responses()))
	flags.StringVar(&f.load, "load", "", "or take a `FORMULA` of those variables at each entry")
	flags.StringVar(&f.section, "section", "", "or the peak force, in N/m, on a section of this `SHAPE`: "+
		"wedge:DEADRISE,BREADTH, circle:RADIUS, parabola:RADIUS,BREADTH or naca:THICKNESS,CHORD")
	flags.StringVar(&f.slope, "slope", "",
		"the surface's slope across the section is `NAME`, eta_x or eta_y (default level)")
	flags.Float64Var(&f.inclination, "inclination", 0, "the section's inclination in still water, `DEG`")

	flags.StringVar(&f.exposure, "exposure", "", "`TIME` in s, or as 3h, 10d, 25y (default 3h; 25y for a climate)")
	flags.StringVar(&f.fractiles, "fractiles", "0.5,0.9", "fractiles `P1,P2` of the largest value in the exposure")
	flags.StringVar(&f.probabilities, "probabilities", "",
		"give the values that one event exceeds with probabilities `P1,P2`")
	flags.Float64Var(&q.Fatigue, "fatigue", 0, "give the equivalent load for an S–N curve of slope `M`")
	flags.IntVar(&q.Top, "top", 5, "list the `N` seas of a climate that govern most")

	flags.StringVar((*string)(&q.Model), "model", string(study.Linear), "`MODEL` of the sea: linear or second-order")
	flags.StringVar((*string)(&q.Kinematics), "kinematics", "", "at second order, take the water's velocities at this "+
		"`HEIGHT`: "+alternatives(study.KinematicsNames())+" (default surface)")
	flags.IntVar(&q.Directions, "directions", 0,
		"use `N` equal sectors of the spreading at second order (default converged)")
	flags.Float64Var(&q.Tolerance, "tolerance", 0,
		"aim at a standard error of this `SHARE` of each value (default 0.0002, or 0.002 at second order)")
}

// rewordSharedFlags gives this command's own defaults in the help of flags that it shares.
func (f *extremeFlags) rewordSharedFlags() {
	trim := f.flags.Lookup("trim")
	trim.Usage = strings.Replace(trim.Usage, "0.01,0.01", "0.001,0.001, or 0.001,0.01 at second order", 1)
	f.flags.Lookup("rescale").Usage += " (default only at second order, where --rescale=false turns it off)"
	f.flags.Lookup("duration").Usage = "length of one record, `S` (default the exposure, up to 3 hours)"
	f.flags.Lookup("shard").Hidden = true
}

func (f *extremeFlags) parse(inv *invocation) (q study.Extreme, err error) {
	err = refuseZero(f.flags,
		"of", "load", "section", "slope", "fatigue", "model", "kinematics", "directions", "tolerance")
	if err != nil {
		return q, err
	}
	if err := refuse(f.flags, "to largest values", "shard"); err != nil {
		return q, err
	}

	q = f.question
	q.Simulation, err = f.simulation.parse(inv, true)
	if err != nil {
		return q, err
	}
	q.Sea, err = f.sea.parse(&inv.files)
	if err != nil {
		return q, err
	}
	q.NoRescale = f.flags.Changed("rescale") && !q.Sea.Rescale
	q.Point, err = f.point.parse(&inv.files)
	if err != nil {
		return q, err
	}

	if err := f.parseQuantity(&q); err != nil {
		return q, err
	}
	return q, f.parseWanted(&q)
}

// parseQuantity reads the response, the load or the section.
func (f *extremeFlags) parseQuantity(q *study.Extreme) (err error) {
	if f.flags.Changed("of") {
		q.Of, err = study.ParseResponse(f.of)
		if err != nil {
			return fmt.Errorf("--of: %w", err)
		}
	}
	if f.flags.Changed("load") {
		q.Load, err = formula.Parse(f.load)
		if err != nil {
			return fmt.Errorf("--load: %w", err)
		}
	}
	if !f.flags.Changed("section") {
		return refuse(f.flags, "without --section", "slope", "inclination")
	}

	q.Body, err = study.ParseSection(f.section)
	if err != nil {
		return fmt.Errorf("--section: %w", err)
	}
	q.Body.Inclination = wave.Degrees(f.inclination)
	if f.flags.Changed("slope") {
		slope, err := wave.ParseKinematic(f.slope)
		if err != nil || slope != wave.EtaX && slope != wave.EtaY {
			return fmt.Errorf("--slope is %q: give eta_x or eta_y", f.slope)
		}
		q.Body.Slope = slope
	}
	return nil
}

// parseWanted reads which values are wanted.
func (f *extremeFlags) parseWanted(q *study.Extreme) (err error) {
	q.Top, err = parseTop(q.Top)
	if err != nil {
		return err
	}

	if f.flags.Changed("exposure") {
		q.Exposure, err = parseTime("exposure", f.exposure)
		if err != nil {
			return err
		}
	}
	if f.flags.Changed("probabilities") {
		q.Probabilities, err = parseNumbers("probabilities", f.probabilities)
		if err != nil {
			return err
		}
	}
	q.Fractiles, err = parseNumbers("fractiles", f.fractiles)
	return err
}
