package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	questionCommands = append(questionCommands, newSeriesCommand)
	maps.Copy(flagNames, map[string]string{
		"Series.Variables":  "--vars",
		"Series.Model":      "--model",
		"Series.Kinematics": "--kinematics",
		"Series.Duration":   "--duration",
		"Series.Step":       "--step",
		"Series.Seed":       "--seed",
		"Series.Directions": "--directions",
		"Series.Peak":       "--peak",
		"Series.Of":         "--of",
		"Series.Entry":      "--entry",
		"Series.Mean":       "--mean",
	})
}

type seriesFlags struct {
	flags *pflag.FlagSet
	sea   *seaFlags
	point *pointFlags

	// question holds the flags that need no parsing.
	question           study.Series
	vars               []string
	duration, step, of string
	out, components    string
}

func newSeriesCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "series",
		Short: "Write a random record or a design wave as CSV, for a tank, a CFD run or a structural model",
		Long: `Write a random record or a design wave as CSV, for a tank, a CFD run or a structural model.

With --out the record goes to that file, and a summary is printed. Without it the record itself is printed.`,
		Example: `  upcross series --hs 6 --tp 10 --duration 30min --vars eta,u,w --seed 1 --out record.csv
  upcross series --hs 6 --tp 10 --peak 6 --mean --out newwave.csv --components waves.csv --plot newwave.png
  upcross series --hs 6 --tp 10 --hull 100,16,6,0.7 --at 45 --level -6 --speed 12kn --entry 5 --out slam.csv`,
		Args: cobra.NoArgs,
	}
	f := addSeriesFlags(cmd.Flags())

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
			return f.deliver(r, inv, cmd.OutOrStdout())
		}}, nil
	})
}

func addSeriesFlags(flags *pflag.FlagSet) *seriesFlags {
	f := &seriesFlags{flags: flags, sea: addSeaFlags(flags), point: addPointFlags(flags)}
	q := &f.question
	flags.StringSliceVar(&f.vars, "vars", nil, "the record's columns, `NAMES` from "+
		strings.Join(study.Responses(), ", ")+
		" (default eta, relative_motion on a ship, and what a design wave sets)")
	flags.StringVar((*string)(&q.Model), "model", string(study.Linear), "`MODEL` of the sea: linear or second-order")
	flags.StringVar((*string)(&q.Kinematics), "kinematics", string(study.AtMeanSurface),
		"`WHERE` a second-order record takes the water's velocities: mean, for z = 0, or surface")
	flags.StringVar(&f.duration, "duration", "",
		"length of the record, `TIME` (default 20min, or about 20 peak periods around a design wave)")
	flags.StringVar(&f.step, "step", "", "`TIME` between samples (default 30 or more in a mean period)")
	flags.Uint64Var(&q.Seed, "seed", 1, "`N` chooses the random record")
	flags.IntVar(&q.Directions, "directions", 0, "use `N` equal sectors of a spreading (default 72)")

	flags.Float64Var(&q.Peak, "peak", 0,
		"a design wave: the variable --of has a peak of `R` at t = 0, or a trough if R < 0")
	flags.StringVar(&f.of, "of", "", "`NAME` of that variable (default relative_motion, which off a ship is eta)")
	flags.Float64Var(&q.Entry, "entry", 0, "a design wave: the point enters the water at `V` m/s at t = 0")
	flags.BoolVar(&q.Mean, "mean", false, "the most likely such wave (NewWave, MLER) in place of a random one")

	flags.StringVar(&f.out, "out", "", "write the record to `FILE` (default the standard output)")
	flags.StringVar(&f.components, "components", "",
		"also write the frequencies, directions, amplitudes and phases of its waves to `FILE`")
	return f
}

func (f *seriesFlags) parse(inv *invocation) (q study.Series, err error) {
	err = refuseZero(f.flags, "model", "kinematics", "directions", "peak", "of", "entry", "out", "components")
	if err != nil {
		return q, err
	}
	if err := f.checkOutputs(inv.output.plot); err != nil {
		return q, err
	}

	q = f.question
	if q.Mean && !f.flags.Changed("seed") {
		q.Seed = 0 // the most likely wave takes none
	}
	q.Sea, err = f.sea.parse(&inv.files)
	if err != nil {
		return q, err
	}
	q.Point, err = f.point.parse(&inv.files)
	if err != nil {
		return q, err
	}
	if err := f.parseTimes(&q); err != nil {
		return q, err
	}
	return q, f.parseVariables(&q)
}

// checkOutputs refuses a figure that would replace a file of CSV. The study guards the inputs.
func (f *seriesFlags) checkOutputs(plot string) error {
	if f.components == "-" {
		return errors.New(`--components is "-": give the name of a file`)
	}
	for _, path := range []string{f.out, f.components} {
		if path != "" && filepath.Clean(path) == filepath.Clean(plot) {
			return fmt.Errorf("--plot would replace %s, which this command writes too: give another name", path)
		}
	}
	return nil
}

func (f *seriesFlags) parseTimes(q *study.Series) (err error) {
	if f.flags.Changed("duration") {
		q.Duration, err = parseTime("duration", f.duration)
		if err != nil {
			return err
		}
	}
	if f.flags.Changed("step") {
		q.Step, err = parseTime("step", f.step)
	}
	return err
}

func (f *seriesFlags) parseVariables(q *study.Series) (err error) {
	if f.flags.Changed("of") {
		q.Of, err = study.ParseResponse(f.of)
		if err != nil {
			return fmt.Errorf("--of: %w", err)
		}
	}

	// An empty list is not nil, which would ask for the default.
	if f.flags.Changed("vars") {
		q.Variables = []wave.Variable{}
	}
	for _, name := range f.vars {
		variable, err := study.ParseResponse(name)
		if err != nil {
			return fmt.Errorf("--vars: %w", err)
		}
		q.Variables = append(q.Variables, variable)
	}
	return nil
}

// recordFile returns the path that the record goes to, or "" if it is printed.
func (f *seriesFlags) recordFile() string {
	if f.out == "-" {
		return ""
	}
	return f.out
}

// deliver writes the files. If no file takes the record, it is printed in place of the summary, or within the JSON.
func (f *seriesFlags) deliver(r *study.SeriesResult, inv *invocation, stdout io.Writer) (*answer, error) {
	if err := r.Save(f.recordFile(), f.components); err != nil {
		return nil, err
	}

	found := &answer{r, r.Notes, func(out *object) { f.seriesJSON(out, r) }}
	if f.recordFile() != "" || inv.output.json {
		return found, nil
	}
	found.result = printedSeries{r}
	return found, r.WriteCSV(stdout)
}

// printedSeries is a record that has taken the place of its page.
type printedSeries struct{ *study.SeriesResult }

func (printedSeries) Page() page.Page { return page.Page{} }
