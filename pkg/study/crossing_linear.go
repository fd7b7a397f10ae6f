package study

import (
	"context"
	"errors"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

func (r *CrossingResult) solveLinear() error {
	crossing, err := gaussian.Upcrossing(r.Sea.Sea, r.Point.Point)
	if err != nil {
		return err
	}
	r.Rate = exactly(crossing.Rate)
	r.Variables = r.withoutLaws()
	if len(r.Variables) == 0 {
		return nil
	}

	joint, err := crossing.Joint(r.observed.bare()...)
	if errors.Is(err, gaussian.ErrCalm) {
		r.Warnings.Addf(warning.Calm, "the sea is calm at the point: there are no crossings, and so no laws at them")
		return nil
	}
	if err != nil {
		return err
	}
	for i, law := range joint.Marginals() {
		r.Variables[i].takeLaw(law)
	}
	return nil
}

func (r *CrossingResult) simulateLinear(ctx context.Context) error {
	options := r.question.Simulation
	crossings, err := simulate.Upcrossings(ctx, r.Sea.Sea, r.Point.Point, options, r.observed.withLimits()...)
	if err != nil {
		return err
	}
	return r.takeSimulation(crossings)
}

func (r *CrossingResult) takeSimulation(crossings *simulate.Crossings) error {
	r.Warnings.Add(crossings.Doubts...)
	stats, err := r.sampledStats(crossings)
	if err != nil {
		return err
	}
	r.Simulated = &SimulatedCrossings{
		SimulationSetup: newSimulationSetup(r.question.Simulation, crossings.Duration),
		CrossingStats:   stats,
		Count:           crossings.Count,
	}
	return nil
}
