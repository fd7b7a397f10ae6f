package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
)

// climateFlags are those of upcross slam that apply only to many seas.
type climateFlags struct {
	flags *pflag.FlagSet

	// question holds the flags that need no parsing.
	question         study.Climate
	speeds, headings string
}

var (
	climateOnly = []string{"top", "max-probability", "max-per-hour", "operability", "speeds", "headings"}
	oneSeaOnly  = []string{"times", "within", "pitch-period", "simulate"}
)

func addClimateFlags(flags *pflag.FlagSet) *climateFlags {
	f := &climateFlags{flags: flags}
	q := &f.question
	flags.IntVar(&q.Top, "top", 5, "list the `N` seas of a climate that give the most slams")
	flags.Float64Var(&q.MaxProbability, "max-probability", 0,
		"the ship can work with at most `P` slams per mean period (default 0.03 if no limit is given)")
	flags.Float64Var(&q.MaxPerHour, "max-per-hour", 0, "and with at most `N` slams an hour")
	flags.BoolVar(&q.Diagram, "operability", false, "give the share of time that it can work at each speed and heading")
	flags.StringVar(&f.speeds, "speeds", "", "the diagram's speeds `V1,V2` (default the RAOs' own, or 0 to --speed)")
	flags.StringVar(&f.headings, "headings", "", "its headings `DEG1,DEG2` (default every 30° from following to head seas)")
	return f
}

// parse returns the question about a climate, given what it shares with one about one sea.
func (f *climateFlags) parse(shared study.Slams) (study.Climate, error) {
	q := f.question
	q.Sea = shared.Sea
	q.Point = shared.Point
	q.Threshold = shared.Threshold
	q.Exposure = shared.Exposure
	q.Workers = shared.Simulation.Workers
	q.Progress = shared.Simulation.Progress

	if err := refuseZero(f.flags, "max-probability", "max-per-hour"); err != nil {
		return q, err
	}
	if q.Top < 0 {
		return q, fmt.Errorf("--top is %d: give 0 or more", q.Top)
	}
	if q.Top == 0 {
		q.Top = -1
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
		headings, err := parseNumbers("headings", f.headings)
		if err != nil {
			return q, err
		}
		for _, heading := range headings {
			q.Headings = append(q.Headings, study.Degrees(heading))
		}
	}
	return q, nil
}

func (f *slamFlags) climateTask(shared study.Slams) (task, error) {
	if err := refuse(f.flags, "to a climate (choose one sea with --record N)", oneSeaOnly...); err != nil {
		return task{}, err
	}
	question, err := f.climate.parse(shared)
	if err != nil {
		return task{}, err
	}
	return task{answer: func(ctx context.Context) (*answer, error) {
		r, err := question.Run(ctx)
		if err != nil {
			return nil, err
		}
		return &answer{r, r.Notes, func(out *object) { f.climateJSON(out, r) }}, nil
	}}, nil
}
