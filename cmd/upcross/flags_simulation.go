package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/simulate"
)

// simulationFlags ask for a Monte Carlo check beside the theory.
type simulationFlags struct {
	flags *pflag.FlagSet
	simulate.Options
	shard string
}

func addSimulationFlags(flags *pflag.FlagSet) *simulationFlags {
	f := &simulationFlags{flags: flags}
	flags.IntVar(&f.Records, "simulate", 0, "check the theory on this many simulated `RECORDS`")
	flags.Float64Var(&f.Duration, "duration", 0, "length of one record, `S` (default about 1000 Tp, or 341 Tp at second order)")
	flags.Uint64Var(&f.Seed, "seed", 1, "seed `K` of the random numbers")
	flags.IntVar(&f.Workers, "workers", 0, "use `N` cores (default all)")
	flags.StringVar(&f.shard, "shard", "", "simulate only share `I/N` of the records, I from 0, for upcross merge")
	return f
}

// wanted tells whether the user asked for a simulation.
func (f *simulationFlags) wanted() bool { return f.flags.Changed("simulate") }

// validate checks the flags before any work is done. Sampling says that the command draws
// random numbers even without --simulate, so that --seed and --workers apply.
func (f *simulationFlags) validate(sampling bool) error {
	switch {
	case !f.wanted() && sampling:
		return refuse(f.flags, "without --simulate", "duration", "shard")
	case !f.wanted():
		return refuse(f.flags, "without --simulate", "duration", "shard", "seed", "workers")
	case f.Records < 2:
		return fmt.Errorf("--simulate is %d: give 2 or more records, as standard errors are taken between them", f.Records)
	case f.flags.Changed("duration"):
		return check.Positive("--duration", f.Duration, "s")
	}
	return nil
}

// fewRecords is the number below which a standard error is itself too uncertain to read as usual.
const fewRecords = 20

// start returns the context and options for the command's one simulation.
func (f *simulationFlags) start(ctx context.Context, a *answer) (context.Context, simulate.Options, error) {
	opts := f.Options
	opts.Progress = progress(a.stderr, "simulating")
	if f.Records < fewRecords {
		a.warn(fmt.Sprintf("standard errors from %d records are rough: simulate %d or more", f.Records, fewRecords))
	}
	if merged, ok := ctx.Value(mergingKey{}).(*merging); ok {
		opts.Merge = merged.shards
		return ctx, opts, nil
	}
	if !f.flags.Changed("shard") {
		return ctx, opts, nil
	}
	var err error
	a.shard, err = parseShard(f.shard)
	opts.Shard = a.shard
	return ctx, opts, check.First(err, refuse(f.flags, "to one shard (give it to upcross merge)", "plot"))
}

// echo states the simulation's size, and returns the answer's "simulation" object.
func (f *simulationFlags) echo(a *answer, duration float64) *object {
	a.inputs.child("simulation").set("records", f.Records).set("duration_s", duration).set("seed", f.Seed)
	a.line("Simulation: %d records of %.6g s, seed %d", f.Records, duration, f.Seed)
	return a.child("simulation").set("records", f.Records).set("duration_s", duration)
}

// progress returns a callback that draws a bar, or nil if stderr is not a terminal.
func progress(stderr io.Writer, title string) func(done, total int) {
	if file, ok := stderr.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	var bar *progressbar.ProgressBar
	return func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription(title),
				progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		}
		_ = bar.Set(done)
	}
}
