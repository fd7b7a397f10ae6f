package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/study"
)

// operabilityFlags ask whether the ship can work.
type operabilityFlags struct {
	flags *pflag.FlagSet

	// question holds the flags that need no parsing.
	question         study.Operability
	speeds, headings string
}

func addOperabilityFlags(flags *pflag.FlagSet) *operabilityFlags {
	f := &operabilityFlags{flags: flags}
	q := &f.question
	flags.Float64Var(&q.MaxProbability, "max-probability", 0,
		"the ship can work with at most `P` slams per mean period (default 0.03 if no limit is given)")
	flags.Float64Var(&q.MaxPerHour, "max-per-hour", 0, "and with at most `N` slams an hour")
	flags.BoolVar(&q.Diagram, "operability", false,
		"at each speed and heading, give the share of the time that it can work, or in one sea the limiting Hs")
	flags.StringVar(&f.speeds, "speeds", "", "the diagram's speeds `V1,V2` (default the RAOs' own, or 0 to --speed)")
	flags.StringVar(&f.headings, "headings", "",
		"its headings `DEG1,DEG2` (default every 30° from following to head seas)")
	return f
}

func (f *operabilityFlags) parse() (study.Operability, error) {
	q := f.question
	if err := refuseZero(f.flags, "max-probability", "max-per-hour"); err != nil {
		return q, err
	}

	if f.flags.Changed("speeds") {
		for text := range strings.SplitSeq(f.speeds, ",") {
			speed, err := parseSpeed("speeds", text)
			if err != nil {
				return q, err
			}
			q.Speeds = append(q.Speeds, speed)
		}
	}
	if f.flags.Changed("headings") {
		var headings headingList
		if err := headings.Set(f.headings); err != nil {
			return q, fmt.Errorf("--headings is %q: %w", f.headings, err)
		}
		q.Headings = headings
	}
	return q, nil
}

// echo writes the limits that were used.
func (f *operabilityFlags) echo(out *object, maxProbability float64) {
	out.child("inputs").
		set("max_probability", positiveOrNull(maxProbability)).
		set("max_per_hour", positiveOrNull(f.question.MaxPerHour))
}

func (f *operabilityFlags) workableJSON(out *object, w *study.Workable) {
	if w == nil {
		return
	}
	f.echo(out, w.Criterion.Probability)
	out.set("operability", 0.0)
	if w.Met {
		out.set("operability", 1.0)
	}
	out.set("limiting_hs_m", w.LimitingHs)
	diagramJSON(out, w.Diagram)
}

func diagramJSON(out *object, d *study.Diagram) {
	if d == nil {
		return
	}
	headings := chart.Map(d.Headings, study.Angle.Degrees)
	var perHour [][]float64
	for _, rates := range d.Rates {
		perHour = append(perHour, chart.Map(rates, func(rate float64) float64 { return rate * study.Hour }))
	}

	out.child("inputs").set("speeds_m_s", d.Speeds).set("headings_deg", headings)
	diagram := out.child("diagram").
		set("speeds_m_s", d.Speeds).
		set("headings_deg", headings).
		set("operability", d.Operability).
		set("per_hour", perHour)
	if d.LimitingHs != nil {
		diagram.set("limiting_hs_m", d.LimitingHs)
	}
}
