package study

import (
	"context"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

// notableMass is the negative mass that draws a warning. Any amount stands in the result.
const notableMass = 1e-3

var noPositiveRate = warning.New(warning.Unavailable,
	"there is no positive rate at this level, and so no laws at crossings")

func (r *CrossingResult) solveEdgeworth(ctx context.Context) error {
	options := edgeworth.Options{Directions: r.question.Directions}
	cumulants, err := edgeworth.NewCumulants(ctx, r.Sea.Sea, r.Point.Point, options, r.observed.bare()...)
	if err != nil {
		return err
	}
	crossing, err := cumulants.Upcrossing(r.Point.Point.Level)
	if err != nil {
		return err
	}

	r.Warnings.Add(crossing.Doubts...)
	r.Rate = exactly(crossing.Rate)
	r.Directions = cumulants.Directions
	r.ElevationSkewness = cumulants.Skewness()
	r.Variables = r.withoutLaws()

	for i := range r.Variables {
		if crossing.Rate <= 0 {
			r.Warnings.Add(noPositiveRate)
			break
		}
		law, err := crossing.Law(r.observed[r.places[i]].Variable)
		if err != nil {
			return err
		}
		stats := &r.Variables[i]
		stats.takeLaw(law)
		stats.NegativeMass = law.NegativeMass
		r.doubtNegativeMass(stats.Name, law)
	}
	return nil
}

// doubtNegativeMass warns if the Edgeworth density of the variable of that name falls notably below 0.
func (n *Notes) doubtNegativeMass(name string, law *edgeworth.Law) {
	if law.NegativeMass > notableMass {
		n.Warnings.Addf(warning.Approximation, "the Edgeworth density of %s has a negative mass of %.1f%%, "+
			"which its moments leave out: study.SecondOrder has no such error", name, 100*law.NegativeMass)
	}
}

func (r *CrossingResult) sampleLines(ctx context.Context) error {
	asked := r.question.Simulation
	options := lineOptions(asked, r.question.Directions)
	variables := r.observed.withLimits()
	lines, err := simulate.LineSampledUpcrossings(ctx, r.Sea.Sea, r.Point.Point, nil, options, variables...)
	if err != nil {
		return err
	}

	level := lines.Levels[0]
	r.Warnings.Add(lines.Doubts...)
	r.Warnings.Add(level.Doubts...)
	if level.Count == 0 {
		r.Warnings.Add(noPositiveRate)
	}

	r.CrossingStats, err = r.sampledStats(level)
	r.Directions = lines.Directions
	r.Lines = lineRecords * simulate.LinesPerRecord
	r.Seed = asked.Seed
	return err
}

func (r *CrossingResult) simulateSecondOrder(ctx context.Context) error {
	options := simulate.SecondOrderOptions{Options: r.question.Simulation, Directions: r.question.Directions}
	variables := r.observed.withLimits()
	runs, err := simulate.SecondOrderUpcrossings(ctx, r.Sea.Sea, r.Point.Point, nil, options, variables...)
	if err != nil {
		return err
	}

	r.Warnings.Add(runs.Doubts...)
	if err := r.takeSimulation(runs.Levels[0]); err != nil {
		return err
	}
	r.Simulated.Directions = runs.Directions
	return nil
}
