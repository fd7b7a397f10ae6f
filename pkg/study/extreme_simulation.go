package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

// SimulatedExtremes are the design values that simulated records show. One that fewer than ten events or records
// pass is NaN. The fractiles come from each record's largest value, so they allow for events that come in groups.
type SimulatedExtremes struct {
	SimulationSetup
	extreme.Values
	Count int // of the events in all the records

	events *simulate.Events
}

func (r *ExtremeResult) validateSimulation() error {
	switch {
	case r.question.Simulation.Records == 0:
		return nil
	case r.IsClimate:
		return errors.New("a simulation, Options.Records, is for one sea: choose one with Sea.Record")
	case len(r.Point.Headings) > 1:
		return errors.New("a simulation, Options.Records, is for one heading, and Point.Headings holds several")
	}
	return nil
}

func (r *ExtremeResult) simulate(ctx context.Context) error {
	events, err := r.simulateEvents(ctx)
	if err != nil {
		return err
	}
	r.Warnings.Add(events.Doubts...)

	values := extreme.Values{
		Events:     events.Rate.Scaled(r.Exposure),
		Once:       events.Once(r.Exposure),
		Equivalent: events.Equivalent(r.Fatigue),
	}
	for _, theory := range r.Fractiles {
		found := events.Fractile(theory.P, r.Exposure)
		values.Fractiles = append(values.Fractiles, extreme.Value{P: theory.P, Estimate: found})
	}
	for _, theory := range r.AtProbability {
		found := events.Exceeded(theory.P)
		values.AtProbability = append(values.AtProbability, extreme.Value{P: theory.P, Estimate: found})
	}
	r.Simulated = &SimulatedExtremes{
		SimulationSetup: newSimulationSetup(r.question.Simulation, events.Duration),
		Values:          values,
		Count:           events.Count,
		events:          events,
	}

	missed := math.IsNaN(values.Once.Value) && !math.IsNaN(r.Once.Value)
	for i, fractile := range values.Fractiles {
		missed = missed || math.IsNaN(fractile.Value) && !math.IsNaN(r.Fractiles[i].Value)
	}
	if missed {
		r.Warnings.Addf(warning.FewEvents, "the simulation is too short to check every largest value, "+
			"since ten records must pass each: give more Options.Records, or a shorter Extreme.Exposure")
	}
	return nil
}

func (r *ExtremeResult) simulateEvents(ctx context.Context) (*simulate.Events, error) {
	q := r.question
	options := simulate.EventOptions{
		Options:     q.Simulation,
		SecondOrder: r.Model == SecondOrder,
		Directions:  q.Directions,
	}
	options.Duration = cmp.Or(options.Duration, min(r.Exposure, stormDuration))
	if !r.IsLoad {
		return simulate.Peaks(ctx, r.Sea.Sea, r.Point.Point, options, r.response)
	}

	load := func(values []float64) (float64, error) {
		value := r.load.Func(slices.Clone(values))
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return 0, r.load.Fault(values)
		}
		return value, nil
	}
	return simulate.EntryLoads(ctx, r.Sea.Sea, r.Point.Point, options, load, r.load.Variables...)
}
