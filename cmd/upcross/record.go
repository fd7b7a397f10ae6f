package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/seafile"
)

func init() { commands = append(commands, newRecordCommand) }

func newRecordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record FILE",
		Short: "Count the crossings in a measured record, beside the Gaussian and Edgeworth predictions",
		Example: `  upcross record probe.csv --plot probe.png
  upcross record sea.dat --elevation-unit m --levels 0,0.5,1`,
		Args: cobra.ExactArgs(1),
	}
	var file seafile.Options
	var options elevation.Options
	flags := cmd.Flags()
	levelList := flags.String("levels", "", "count up-crossings of the levels `L1,L2`, in m above the mean (default -2σ to 3σ in steps of σ)")
	flags.StringVar((*string)(&file.Elevation), "elevation-unit", "", "`UNIT` of a file that does not state it: m, cm, mm or ft")
	flags.IntVar(&file.Column, "column", 0, "take the elevation from column `N`, counted from 1 (default by the header)")
	flags.Float64Var(&file.SampleRate, "sample-rate", 0, "samples per second, `HZ`, of a file that has no times")
	flags.IntVar(&options.Segment, "segment", 0, "`SAMPLES` in each segment of Welch's estimate (default 512, or more to span 16 waves)")
	return answering(cmd, func(_ context.Context, args []string, a *answer) error {
		var levels []float64
		if flags.Changed("levels") {
			var err error
			if levels, err = parseNumbers("levels", *levelList); err != nil {
				return err
			}
		}
		read, err := seafile.ReadElevation(a.files.open(args[0]), file)
		if err != nil {
			return err
		}
		analysis, err := elevation.Analyze(read.Record, options)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		a.warn(read.Warnings...)
		a.warn(analysis.Warnings...)
		if levels == nil {
			levels = defaultLevels(analysis.StdDev)
		}
		a.inputs.set("file", args[0]).set("column", read.Column).set("elevation_unit", read.Unit).set("segment", analysis.Segment).set("levels_m", levels)
		a.line("Record: %s, column %d in %s; %d samples, %.4g s apart", args[0], read.Column, read.Unit, analysis.Samples, analysis.Step)
		reportRecord(a, analysis)
		reportCounts(a, analysis, levels)
		if a.plot != "" {
			a.drawing = recordFigure(analysis).Title(chart.Literal(filepath.Base(args[0])))
		}
		return nil
	})
}

func defaultLevels(sigma float64) []float64 {
	if sigma == 0 {
		return []float64{0}
	}
	return []float64{-2 * sigma, -sigma, 0, sigma, 2 * sigma, 3 * sigma}
}

func reportRecord(a *answer, r *elevation.Analysis) {
	a.row()
	add := func(o *object, key, label string, value float64) {
		o.set(key, value)
		a.row(label, value)
	}
	add(&a.object, "observed_s", "observed time, s", r.Observed)
	add(&a.object, "mean_m", "mean, m", r.Mean)
	add(&a.object, "hs_m", "Hs = 4σ, m", 4*r.StdDev)
	add(&a.object, "skewness", "skewness", r.Skewness)
	add(&a.object, "excess_kurtosis", "excess kurtosis", r.ExcessKurtosis)
	add(&a.object, "min_m", "lowest, m", r.Min)
	add(&a.object, "max_m", "highest, m", r.Max)
	add(&a.object, "counted_tz_s", "counted Tz, s", r.Observed/float64(r.Upcrossings(0).Observed))
	a.set("samples", r.Samples).set("step_s", r.Step).set("gaps", len(r.Gaps)).set("spikes", len(r.Spikes)).set("uneven_steps", r.Uneven)
	if a.set("welch", nil); r.Spectrum != nil {
		welch := a.child("welch")
		add(welch, "hs_m", "Welch Hs, m", r.Summary.Hs)
		add(welch, "tp_s", "Welch Tp, s", periodOrNull(r.Summary.Tp))
		add(welch, "tm01_s", "Welch Tm01, s", periodOrNull(r.Summary.Tm01))
		add(welch, "tz_s", "Welch Tz, s", periodOrNull(r.Summary.Tz))
	}
}

func reportCounts(a *answer, r *elevation.Analysis, levels []float64) {
	a.row()
	a.row("level, m", "level/σ", "up-crossings", "Gaussian", "Edgeworth")
	var list []*object
	for _, level := range levels {
		c := r.Upcrossings(level)
		list = append(list, new(object).set("level_m", level).set("observed", c.Observed).set("gaussian", c.Gaussian).set("edgeworth", c.Edgeworth))
		a.row(level, level/r.StdDev, c.Observed, c.Gaussian, c.Edgeworth)
		if c.Edgeworth < 0 {
			a.warn(fmt.Sprintf("the Edgeworth count is negative at %.4g m: the approximation fails there", level))
		}
	}
	a.set("levels", list)
}
