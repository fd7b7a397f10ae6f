package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/study"
)

func newRecordCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record FILE",
		Short: "Count the crossings in a measured record, beside the Gaussian and Edgeworth predictions",
		Example: `  upcross record notebooks/synthetic/synthetic-probe.csv --plot probe.png
  upcross record notebooks/synthetic/synthetic-probe.csv --levels 0,0.5,1`,
		Args: cobra.ExactArgs(1),
	}
	var question study.Record
	var levels string
	flags := cmd.Flags()
	flags.StringVar(&levels, "levels", "",
		"count up-crossings of the levels `L1,L2`, in m above the mean (default -2σ to 3σ in steps of σ)")
	flags.StringVar((*string)(&question.Options.Elevation), "elevation-unit", "",
		"`UNIT` of a file that does not state it: m, cm, mm or ft")
	flags.IntVar(&question.Options.Column, "column", 0,
		"take the elevation from column `N`, counted from 1 (default by the header)")
	addTableFlags(flags, &question.Options)
	flags.Float64Var(&question.Options.SampleRate, "sample-rate", 0,
		"samples per second, `HZ`, of a file that has no times")
	flags.IntVar(&question.Segment, "segment", 0,
		"`SAMPLES` in each segment of Welch's estimate (default 512, or more to span 16 waves)")

	return inv.asks(cmd, func(args []string) (_ task, err error) {
		question.File = inv.files.open(args[0])
		if flags.Changed("levels") {
			question.Levels, err = parseNumbers("levels", levels)
			if err != nil {
				return task{}, err
			}
		}
		return task{answer: func(ctx context.Context) (*answer, error) {
			r, err := question.Run(ctx)
			if err != nil {
				return nil, err
			}
			return &answer{r, r.Notes, func(out *object) { recordJSON(out, r) }}, nil
		}}, nil
	})
}

func recordJSON(out *object, r *study.RecordResult) {
	var levels []float64
	var counts []*object
	for _, count := range r.Counts {
		levels = append(levels, count.Level)
		counts = append(counts, new(object).
			set("level_m", count.Level).
			set("observed", count.Observed).
			set("gaussian", count.Gaussian).
			set("edgeworth", count.Edgeworth))
	}

	a := r.Analysis
	inputs := out.child("inputs")
	inputs.set("file", r.File).set("column", r.Column).set("elevation_unit", r.Unit)
	inputs.set("segment", a.Segment).set("levels_m", levels)

	out.set("observed_s", a.Observed).set("mean_m", a.Mean).set("hs_m", 4*a.StdDev)
	out.set("skewness", a.Skewness).set("excess_kurtosis", a.ExcessKurtosis)
	out.set("min_m", a.Min).set("max_m", a.Max).set("counted_tz_s", r.CountedTz)
	out.set("samples", a.Samples).set("step_s", a.Step)
	out.set("gaps", len(a.Gaps)).set("spikes", len(a.Spikes)).set("uneven_steps", a.Uneven)

	out.set("welch", nil)
	if a.Spectrum != nil {
		out.child("welch").
			set("hs_m", a.Summary.Hs).
			set("tp_s", positiveOrNull(a.Summary.Tp)).
			set("tm01_s", positiveOrNull(a.Summary.Tm01)).
			set("tz_s", positiveOrNull(a.Summary.Tz))
	}
	out.set("levels", counts)
}
