package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	crossingModels["edgeworth"] = crossingModel{directional: true, theory: edgeworthTheory, simulate: secondOrderSimulation}
	crossingModels["second-order"] = crossingModel{directional: true, sampling: true, theory: lineSampledTheory, simulate: secondOrderSimulation}
}

const (
	// lineRecords gives rates at ±Hs to about 0.3%.
	lineRecords = 1000
	// notableMass is the negative mass that draws a warning. Any amount stands in the result.
	notableMass = 1e-3
)

func edgeworthTheory(ctx context.Context, q crossingQuestion, a *answer) (*crossingFindings, error) {
	if err := q.checkSecondOrder(a); err != nil {
		return nil, err
	}
	var variables []wave.Variable
	for _, o := range q.observables {
		variables = append(variables, o.Variable)
	}
	cumulants, err := edgeworth.NewCumulants(ctx, q.sea, q.point, edgeworth.Options{Directions: q.directions}, variables...)
	if err != nil {
		return nil, err
	}
	theory, err := cumulants.Upcrossing(q.point.Level)
	if err != nil {
		return nil, err
	}
	a.warn(theory.Warnings...)
	a.set("directions", cumulants.Directions).set("elevation_skewness", cumulants.Skewness())
	converged := ""
	if q.directions == 0 && cumulants.Directions > 1 {
		converged = ", extrapolated to continuous spreading"
	}
	a.line("Theory: %s%s; skewness of the elevation %.4g", directionsText(cumulants.Directions), converged, cumulants.Skewness())

	findings := &crossingFindings{rate: exactly(theory.Rate)}
	masses := a.child("negative_mass")
	for _, o := range q.observables {
		masses.set(o.Name(), undefined)
		if theory.Rate <= 0 {
			a.warn("there is no positive rate at this level, and so no laws at crossings")
			continue
		}
		law, err := theory.Law(o.Variable)
		if err != nil {
			return nil, err
		}
		if masses.set(o.Name(), law.NegativeMass); law.NegativeMass > notableMass {
			a.warn(fmt.Sprintf("the Edgeworth density of %s has a negative mass of %.1f%%, which its moments leave out: --model second-order has no such error", o.Name(), 100*law.NegativeMass))
		}
		found := closedFindings(law, o)
		found.density, found.low, found.high = law.SignedProb, found.low-law.StdDev(), found.high+law.StdDev()
		findings.laws = append(findings.laws, found)
	}
	return findings, nil
}

func lineSampledTheory(ctx context.Context, q crossingQuestion, a *answer) (*crossingFindings, error) {
	if err := q.checkSecondOrder(a); err != nil {
		return nil, err
	}
	// The seed's complement keeps these draws apart from those of --simulate.
	options := simulate.Options{Records: lineRecords, Seed: ^q.simulation.Seed, Workers: q.simulation.Workers, Progress: progress(a.stderr, "sampling lines")}
	lines, err := simulate.LineSampledUpcrossings(ctx, q.sea, q.point, nil, simulate.SecondOrderOptions{Options: options, Directions: q.directions}, q.variables()...)
	if err != nil {
		return nil, err
	}
	a.warn(lines.Warnings...)
	a.inputs.set("seed", q.simulation.Seed)
	a.set("directions", lines.Directions).set("lines", lineRecords*simulate.LinesPerRecord)
	a.line("Theory: %s; %d sampled lines, seed %d", directionsText(lines.Directions), lineRecords*simulate.LinesPerRecord, q.simulation.Seed)
	level := lines.Levels[0]
	if level.Count == 0 {
		a.warn("there is no positive rate at this level, and so no laws at crossings")
	}
	return sampledFindings(q, level.Rate, level.Sample)
}

func secondOrderSimulation(ctx context.Context, q crossingQuestion, opts simulate.Options, a *answer) (*crossingFindings, error) {
	if err := q.checkSecondOrder(a); err != nil {
		return nil, err
	}
	runs, err := simulate.SecondOrderUpcrossings(ctx, q.sea, q.point, nil, simulate.SecondOrderOptions{Options: opts, Directions: q.directions}, q.variables()...)
	if err != nil {
		return nil, err
	}
	level := runs.Levels[0]
	a.warn(runs.Warnings...)
	a.warn(level.Warnings...)
	a.child("simulation").set("directions", runs.Directions)
	a.line("Simulated sea: second order, %s", directionsText(runs.Directions))
	findings, err := sampledFindings(q, level.Rate, level.Sample)
	if err != nil {
		return nil, err
	}
	findings.crossings, findings.duration = level.Count, level.Duration
	return findings, nil
}

// checkSecondOrder echoes --directions, and words the refusals that the library cannot.
func (q crossingQuestion) checkSecondOrder(a *answer) error {
	var asked any
	if q.directions > 0 {
		if asked = q.directions; q.sea.Spreading == nil {
			a.warn("the sea is long-crested, so --directions changes nothing: give --spread for a short-crested one")
		}
	}
	a.inputs.set("directions", asked)
	for _, o := range q.observables {
		if o.Name() == q.point.RelativeVelocity().Name() && q.point.Motion == nil {
			return errors.New("at second order the point keeps its level, so relative_velocity is eta_t: ask for that")
		}
	}
	return nil
}

func directionsText(directions int) string {
	if directions <= 1 {
		return "one direction"
	}
	return fmt.Sprintf("%d directions", directions)
}
