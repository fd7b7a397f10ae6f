package main

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/study"
)

// seriesJSON sums the record up. It holds the samples too if no file does.
func (f *seriesFlags) seriesJSON(out *object, r *study.SeriesResult) {
	f.sea.echoSea(out, r.Sea)
	f.point.echo(out, r.Point)
	out.child("inputs").set("model", r.Model).set("kinematics", r.Kinematics).set("seed", r.Seed)

	out.set("samples", len(r.Times))
	out.set("start_s", r.Times[0]).set("step_s", r.Step)
	out.set("components", len(r.Components))
	out.set("out", textOrNull(f.recordFile())).set("components_file", textOrNull(f.components))

	isPrinted := f.recordFile() == ""
	if isPrinted {
		out.set("times_s", r.Times)
	}
	variables := out.child("variables")
	for _, column := range r.Columns {
		mean, stdDev := stat.PopMeanStdDev(column.Values, nil)
		variable := variables.child(column.Name).set("unit", column.Unit)
		variable.set("min", floats.Min(column.Values)).set("max", floats.Max(column.Values))
		variable.set("mean", mean).set("std", stdDev)
		if isPrinted {
			variable.set("values", column.Values)
		}
	}

	out.set("design", nil)
	if d := r.Design; d != nil {
		out.child("design").
			set("of", d.Of).
			set("value", d.Value).
			set("rate", d.Rate).
			set("mean", d.Mean).
			set("std", d.StdDev).
			set("interval_s", d.Interval).
			set("wave_height_m", d.Height).
			set("wave_period_s", d.Period)
	}
}

func textOrNull(text string) any {
	if text == "" {
		return nil
	}
	return text
}
