package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	flagNames["Crossing.Kinematics"] = "--kinematics"
}

type crossingFlags struct {
	flags      *pflag.FlagSet
	sea        *seaFlags
	point      *pointFlags
	model      *modelFlags
	simulation *simulationFlags

	vars, exceed []string
	kinematics   string
}

func newCrossingCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "crossing",
		Short: "How often the surface rises past a point, and what the water is doing then",
		Example: `  upcross crossing --hs 4 --tp 10 --level 1 --speed 10kn --exceed relative_velocity=2 --simulate 200
  upcross crossing --sea notebooks/synthetic/synthw2001.txt --record 1 --level 1
  upcross crossing --hs 6 --tp 10 --spread cosn:2 --level 6 --model second-order
  upcross crossing --hs 10 --tp 13 --depth 60 --level 9 --model second-order --kinematics surface`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &crossingFlags{flags: flags, sea: addSeaFlags(flags), point: addPointFlags(flags)}
	flags.StringSliceVar(&f.vars, "vars", []string{"w", "u", "eta_x"},
		"`NAMES` from u, v, w, u_t, v_t, w_t, eta, eta_t, eta_x, eta_y and relative_velocity; "+
			"the last leads the default if the point has a speed or a ship")
	flags.StringSliceVar(&f.exceed, "exceed", nil, "give the probability that a variable is above a value, as `w=1.2`")
	f.model = addModelFlags(flags)
	flags.StringVar(&f.kinematics, "kinematics", string(study.AtMeanSurface),
		"`WHERE` a second-order model takes the water's velocities: mean (z = 0) or surface")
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
			return &answer{r, r.Notes, func(out *object) { f.crossingJSON(out, r) }}, nil
		})
	})
}

func (f *crossingFlags) parse(inv *invocation) (q study.Crossing, err error) {
	if err := refuseZero(f.flags, "kinematics"); err != nil {
		return q, err
	}
	q.Kinematics = study.Kinematics(f.kinematics)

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
	if f.flags.Changed("vars") {
		q.Variables, err = parseVariables("vars", f.vars)
		if err != nil {
			return q, err
		}
	}
	q.Exceed, err = parseLimits(f.exceed)
	return q, err
}

// parseVariables never returns nil, which would ask for the default.
func parseVariables(flag string, names []string) ([]wave.Variable, error) {
	variables := []wave.Variable{}
	for _, name := range names {
		variable, err := study.ParseVariable(name)
		if err != nil {
			return nil, fmt.Errorf("--%s: %w", flag, err)
		}
		variables = append(variables, variable)
	}
	return variables, nil
}

func parseLimits(texts []string) ([]study.Limit, error) {
	var limits []study.Limit
	for _, text := range texts {
		name, number, _ := strings.Cut(text, "=")
		value, err := parseNumber("exceed", number)
		if err != nil {
			return nil, fmt.Errorf("--exceed has %q: give a variable and a finite number, such as w=1.2", text)
		}
		variable, err := study.ParseVariable(name)
		if err != nil {
			return nil, fmt.Errorf("--exceed: %w", err)
		}
		limits = append(limits, study.Limit{Variable: variable, Value: value})
	}
	return limits, nil
}
