package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
)

// simulationFlags ask for a Monte Carlo check beside the theory.
type simulationFlags struct {
	flags   *pflag.FlagSet
	options simulate.Options
	shard   string
}

func addSimulationFlags(flags *pflag.FlagSet) *simulationFlags {
	f := &simulationFlags{flags: flags}
	options := &f.options
	flags.IntVar(&options.Records, "simulate", 0, "check the theory on this many simulated `RECORDS`")
	flags.Float64Var(&options.Duration, "duration", 0,
		"length of one record, `S` (default about 1000 Tp, or 341 Tp for second-order crossings)")
	flags.Uint64Var(&options.Seed, "seed", 1, "seed `K` of the random numbers")
	flags.IntVar(&options.Workers, "workers", 0, "use `N` cores (default all)")
	flags.StringVar(&f.shard, "shard", "", "simulate only share `I/N` of the records, I from 0, for upcross merge")
	return f
}

// parse returns the options of the simulation. TheorySamples says that the command draws
// random numbers even without --simulate, so that --seed applies.
func (f *simulationFlags) parse(inv *invocation, theorySamples bool) (simulate.Options, error) {
	options := f.options
	options.Progress = progress(inv.stderr, "computing")
	options.Merge = inv.merged

	if f.flags.Changed("simulate") {
		return options, refuseZero(f.flags, "simulate", "duration")
	}
	inapplicable := []string{"duration", "shard"}
	if !theorySamples {
		inapplicable = append(inapplicable, "seed")
	}
	return options, refuse(f.flags, "without --simulate", inapplicable...)
}

// shardable is a question whose simulation can be split.
type shardable interface {
	RunShard(ctx context.Context, index, count int) (*study.Shard, error)
}

// task returns the task of answering a question, or under --shard that of running one share of it.
func (f *simulationFlags) task(question shardable, answer func(context.Context) (*answer, error)) (task, error) {
	if !f.flags.Changed("shard") {
		return task{answer: answer}, nil
	}
	if f.flags.Changed("plot") {
		return task{}, errNotWithShard
	}

	left, right, _ := strings.Cut(f.shard, "/")
	index, indexErr := strconv.Atoi(left)
	count, countErr := strconv.Atoi(right)
	if indexErr != nil || countErr != nil || index < 0 || index >= count {
		return task{}, fmt.Errorf("--shard is %q: give I/N with I from 0 to N−1, such as 0/8", f.shard)
	}
	return task{shard: func(ctx context.Context) (*study.Shard, error) {
		return question.RunShard(ctx, index, count)
	}}, nil
}
