package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() { commands = append(commands, newCrossingCommand) }

// crossingQuestion is what upcross crossing asks of a model.
type crossingQuestion struct {
	sea         wave.Sea
	point       wave.Point
	observables []simulate.Observable // each with one threshold at most
	directions  int                   // 0 unless --directions was given
	simulation  *simulationFlags
}

// variables returns the observables, as simulators take them.
func (q crossingQuestion) variables() []wave.Variable {
	variables := make([]wave.Variable, len(q.observables))
	for i, o := range q.observables {
		variables[i] = o
	}
	return variables
}

// crossingModel is one value of --model.
type crossingModel struct {
	sampling    bool // its theory draws random numbers
	directional bool // it takes --directions
	theory      func(ctx context.Context, q crossingQuestion, a *answer) (*crossingFindings, error)
	simulate    func(ctx context.Context, q crossingQuestion, opts simulate.Options, a *answer) (*crossingFindings, error)
}

// crossingModels is filled by each model's file.
var crossingModels = map[string]crossingModel{}

type crossingFlags struct {
	sea          *seaFlags
	point        *pointFlags
	simulation   *simulationFlags
	vars, exceed []string
	model        string
	directions   int
}

func newCrossingCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "crossing",
		Short: "How often the surface rises past a point, and what the water is doing then",
		Example: `  upcross crossing --hs 4 --tp 10 --level 1 --speed 10kn --exceed w=1.2 --simulate 200
  upcross crossing --sea 46042w1996.txt.gz --record 1 --level 1
  upcross crossing --hs 6 --tp 10 --spread cosn:2 --level 6 --model second-order`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &crossingFlags{sea: addSeaFlags(flags), point: addPointFlags(flags)}
	flags.StringSliceVar(&f.vars, "vars", []string{"w", "u", "eta_x"},
		"`NAMES` from u, v, w, u_t, v_t, w_t, eta, eta_t, eta_x, eta_y and relative_velocity")
	flags.StringSliceVar(&f.exceed, "exceed", nil, "give the probability that a variable is above a value, as `w=1.2`")
	flags.StringVar(&f.model, "model", "linear", "`MODEL` of the sea: linear, edgeworth or second-order")
	flags.IntVar(&f.directions, "directions", 0, "use `N` equal sectors of the spreading at second order (default converged)")
	f.simulation = addSimulationFlags(flags)
	return answering(cmd, func(ctx context.Context, _ []string, a *answer) error { return f.run(ctx, a) })
}

func (f *crossingFlags) run(ctx context.Context, a *answer) error {
	model, err := f.chosenModel()
	if err != nil {
		return err
	}
	q, err := f.question(a)
	if err != nil {
		return err
	}
	// The simulation goes first, so that a shard stops before the theory, which only the merge needs.
	var simulated *crossingFindings
	if f.simulation.wanted() {
		ctx, opts, err := f.simulation.start(ctx, a)
		if err != nil {
			return err
		}
		if simulated, err = model.simulate(ctx, q, opts, a); err != nil || a.shard != nil {
			return err
		}
	}
	theory, err := model.theory(ctx, q, a)
	if err != nil {
		return err
	}
	reportCrossing(a, q, theory, simulated)
	return nil
}

func (f *crossingFlags) chosenModel() (crossingModel, error) {
	model, ok := crossingModels[f.model]
	flags := f.simulation.flags
	switch {
	case !ok:
		return model, fmt.Errorf("--model is %q: choose from %s", f.model, strings.Join(slices.Sorted(maps.Keys(crossingModels)), ", "))
	case !model.directional:
		return model, check.First(refuse(flags, "to --model "+f.model, "directions"), f.simulation.validate(model.sampling))
	case flags.Changed("directions") && f.directions < 1:
		return model, fmt.Errorf("--directions is %d: give 1 or more", f.directions)
	}
	return model, f.simulation.validate(model.sampling)
}

func (f *crossingFlags) question(a *answer) (q crossingQuestion, err error) {
	q.directions, q.simulation = f.directions, f.simulation
	if q.sea, q.point, err = f.point.place(a, f.sea); err != nil {
		return q, err
	}
	for _, name := range f.vars {
		if _, err := q.observe(name); err != nil {
			return q, fmt.Errorf("--vars: %w", err)
		}
	}
	thresholds := &object{}
	for _, text := range f.exceed {
		name, value, _ := strings.Cut(text, "=")
		threshold, numberErr := parseNumber("exceed", value)
		o, err := q.observe(name)
		switch {
		case numberErr != nil:
			return q, fmt.Errorf("--exceed has %q: give a variable and a finite number, such as w=1.2", text)
		case err != nil:
			return q, fmt.Errorf("--exceed: %w", err)
		case len(o.Thresholds) > 0:
			return q, fmt.Errorf("--exceed names %s twice: give one value for each variable", o.Name())
		}
		o.Thresholds = []float64{threshold}
		thresholds.set(o.Name(), threshold)
	}
	names := []string{}
	for _, o := range q.observables {
		names = append(names, o.Name())
	}
	a.inputs.set("model", f.model).set("vars", names).set("exceed", thresholds)
	a.line("Model: %s", f.model)
	return q, nil
}

// observe returns the observable of that name, adding it if it is new.
func (q *crossingQuestion) observe(name string) (*simulate.Observable, error) {
	variable := q.point.RelativeVelocity()
	if !strings.EqualFold(strings.TrimSpace(name), variable.Name()) {
		kinematic, err := wave.ParseKinematic(name)
		if err != nil {
			return nil, fmt.Errorf("%w, %s", err, variable.Name())
		}
		variable = kinematic
	}
	i := slices.IndexFunc(q.observables, func(o simulate.Observable) bool { return o.Name() == variable.Name() })
	if i < 0 {
		i, q.observables = len(q.observables), append(q.observables, simulate.Observable{Variable: variable})
	}
	return &q.observables[i], nil
}
