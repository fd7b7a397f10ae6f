package main

import (
	"context"
	"errors"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	crossingModels["linear"] = crossingModel{theory: linearTheory, simulate: linearSimulation}
}

func linearTheory(_ context.Context, q crossingQuestion, a *answer) (*crossingFindings, error) {
	theory, err := gaussian.Upcrossing(q.sea, q.point)
	if err != nil {
		return nil, err
	}
	findings := &crossingFindings{rate: exactly(theory.Rate)}
	if len(q.observables) == 0 {
		return findings, nil
	}
	var variables []wave.Variable
	for _, o := range q.observables {
		variables = append(variables, o.Variable)
	}
	joint, err := theory.Joint(variables...)
	if errors.Is(err, gaussian.ErrCalm) {
		a.warn("the sea is calm at the point: there are no crossings, and so no laws at them")
		return findings, nil
	}
	if err != nil {
		return nil, err
	}
	for i, law := range joint.Marginals() {
		findings.laws = append(findings.laws, closedFindings(law, q.observables[i]))
	}
	return findings, nil
}

func linearSimulation(ctx context.Context, q crossingQuestion, opts simulate.Options, _ *answer) (*crossingFindings, error) {
	runs, err := simulate.Upcrossings(ctx, q.sea, q.point, opts, q.variables()...)
	if err != nil {
		return nil, err
	}
	findings, err := sampledFindings(q, runs.Rate, runs.Sample)
	if err != nil {
		return nil, err
	}
	findings.crossings, findings.duration = runs.Count, runs.Duration
	return findings, nil
}
