package main

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/pkg/study"
)

// oneSeaOnly are the flags of upcross slam that need one sea and one heading.
var oneSeaOnly = []string{"times", "within", "pitch-period", "simulate", "directions"}

// climateTask asks about many seas or many headings, given what that shares with a question about one.
func (f *slamFlags) climateTask(shared study.Slams) (task, error) {
	situation := "to a climate (choose one sea with --record N)"
	if !shared.Sea.IsClimate() {
		situation = "to several headings"
	}
	if err := refuse(f.flags, situation, oneSeaOnly...); err != nil {
		return task{}, err
	}
	if shared.Model != study.Linear {
		return task{}, fmt.Errorf("--model %s does not apply %s: only the linear model counts slams over many "+
			"seas or headings; upcross extreme takes them to second order", shared.Model, situation)
	}

	top, err := parseTop(f.top)
	if err != nil {
		return task{}, err
	}

	question := study.Climate{
		Sea:         shared.Sea,
		Point:       shared.Point,
		Threshold:   shared.Threshold,
		Exposure:    shared.Exposure,
		Top:         top,
		Operability: shared.Operability,
		Workers:     shared.Simulation.Workers,
		Progress:    shared.Simulation.Progress,
	}

	return task{answer: func(ctx context.Context) (*answer, error) {
		r, err := question.Run(ctx)
		if err != nil {
			return nil, err
		}
		return &answer{r, r.Notes, func(out *object) { f.climateJSON(out, question, r) }}, nil
	}}, nil
}

func (f *slamFlags) climateJSON(out *object, q study.Climate, r *study.ClimateResult) {
	if q.Sea.IsClimate() {
		f.sea.echoSeas(out, r.Sea)
		out.set("records", r.Sea.Records).set("missing", r.Sea.Missing)
	} else {
		f.sea.echoSea(out, r.Sea)
	}
	f.point.echo(out, r.Point)
	echoHeadings(out, r.Point)
	eventJSON(out, r.Event, r.Rate, r.CrossingRate, r.VelocityOnce)
	f.operability.echo(out, r.Criterion.Probability)
	out.child("inputs").set("top", f.top)

	var contributors []*object
	for _, sea := range r.Contributors {
		contributors = append(contributors, climateSeaJSON(sea))
	}
	var headings []*object
	for _, heading := range r.Headings {
		headings = append(headings, climateHeadingJSON(heading))
	}
	out.set("operability", r.Operability)
	out.set("worst", climateSeaJSON(r.Worst))
	out.set("contributors", contributors)
	out.set("headings", headings)
	setWiderCut(out, "rate_hz", r.WiderCut)
	diagramJSON(out, r.Diagram)
}

func climateSeaJSON(sea study.ClimateSea) *object {
	return new(object).
		set("record", sea.Number).
		set("time", timeOrNull(sea.Time)).
		set("hs_m", sea.Hs).
		set("tp_s", sea.Tp).
		set("heading_deg", sea.Heading.Degrees()).
		set("per_hour", sea.Rate*study.Hour).
		set("share_of_time", sea.ShareOfTime).
		set("share_of_slams", sea.ShareOfSlams)
}

func climateHeadingJSON(heading study.ClimateHeading) *object {
	return new(object).
		set("heading_deg", heading.Heading.Degrees()).
		set("per_hour", heading.Rate*study.Hour).
		set("operability", heading.Operability).
		set("share_of_slams", heading.ShareOfSlams)
}
