package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// crossingFindings are a model's answer, by theory or by simulation.
type crossingFindings struct {
	sampled bool // the estimates have standard errors
	rate    simulate.Estimate
	laws    []*lawFindings // for each observable; empty if there are no crossings to have a law
	// A simulation in time also gives its count, and one record's length in s.
	crossings int
	duration  float64
}

// lawFindings describe one variable at the crossings.
type lawFindings struct {
	*simulate.Sample
	// A law in closed form has a density to draw, from low to high, in place of a histogram.
	density   func(float64) float64
	low, high float64
}

// closedLaw is what the theories' laws have in common.
type closedLaw interface {
	Prob(x float64) float64
	Survival(x float64) float64
	Quantile(p float64) float64
	Mean() float64
	StdDev() float64
	Skewness() float64
}

func exactly(value float64) simulate.Estimate { return simulate.Estimate{Value: value} }

func closedFindings(law closedLaw, o simulate.Observable) *lawFindings {
	sample := &simulate.Sample{Mean: exactly(law.Mean()), StdDev: exactly(law.StdDev()), Skewness: exactly(law.Skewness())}
	for _, threshold := range o.Thresholds {
		sample.Exceedance = append(sample.Exceedance, exactly(law.Survival(threshold)))
	}
	margin := law.StdDev() / 2
	return &lawFindings{Sample: sample, density: law.Prob, low: law.Quantile(1e-3) - margin, high: law.Quantile(1-1e-3) + margin}
}

// sampledFindings gathers a simulator's results. A rate of 0 has no laws.
func sampledFindings(q crossingQuestion, rate simulate.Estimate, sample func(wave.Variable) (*simulate.Sample, error)) (*crossingFindings, error) {
	findings := &crossingFindings{sampled: true, rate: rate}
	for i := 0; rate.Value > 0 && i < len(q.observables); i++ {
		s, err := sample(q.observables[i].Variable)
		if err != nil {
			return nil, err
		}
		reach := 4.5 * s.StdDev.Value
		findings.laws = append(findings.laws, &lawFindings{Sample: s, low: s.Mean.Value - reach, high: s.Mean.Value + reach})
	}
	return findings, nil
}

// law returns the findings for observable i, with what does not exist undefined.
func (f *crossingFindings) law(i int) lawFindings {
	none := simulate.Estimate{Value: undefined, StdErr: undefined}
	if len(f.laws) == 0 {
		return lawFindings{Sample: &simulate.Sample{Mean: none, StdDev: none, Skewness: none, Exceedance: []simulate.Estimate{none}}}
	}
	law, sample := *f.laws[i], *f.laws[i].Sample
	if sample.StdDev.Value == 0 {
		sample.Skewness = none
	}
	law.Sample = &sample
	return law
}

// fewCrossings is the count below which a simulation's estimates are far from normal.
const fewCrossings = 100

func reportCrossing(a *answer, q crossingQuestion, theory, simulated *crossingFindings) {
	theory.putIn(&a.object, q)
	headings := []any{"", "theory"}
	if simulated != nil {
		simulated.putIn(q.simulation.echo(a, simulated.duration).set("crossings", simulated.crossings), q)
		a.line("     %d crossings", simulated.crossings)
		headings = append(headings, "simulation", "z")
		if simulated.crossings < fewCrossings && theory.rate.Value > 0 {
			a.warn(fmt.Sprintf("the simulation met %d crossings, too few to check the theory: give more records or a level nearer the surface", simulated.crossings))
		}
	}
	a.row()
	a.row(headings...)
	row := func(label string, pick func(*crossingFindings) simulate.Estimate) {
		cells := []any{label, estimateCell(pick(theory), theory.sampled)}
		if simulated != nil {
			cells = append(cells, estimateCell(pick(simulated), true), zCell(pick(theory), pick(simulated)))
		}
		a.row(cells...)
	}
	row("rate, Hz", func(f *crossingFindings) simulate.Estimate { return f.rate })
	for i, o := range q.observables {
		row(withUnit(o.Name()+" mean", o.Unit()), func(f *crossingFindings) simulate.Estimate { return f.law(i).Mean })
		row(withUnit(o.Name()+" std", o.Unit()), func(f *crossingFindings) simulate.Estimate { return f.law(i).StdDev })
		row(o.Name()+" skewness", func(f *crossingFindings) simulate.Estimate { return f.law(i).Skewness })
		for _, threshold := range o.Thresholds {
			row(fmt.Sprintf("P(%s > %g)", o.Name(), threshold), func(f *crossingFindings) simulate.Estimate { return f.law(i).Exceedance[0] })
		}
	}
	if a.plot != "" {
		a.drawing = drawCrossing(q, theory, simulated)
	}
}

func (f *crossingFindings) putIn(out *object, q crossingQuestion) {
	put := func(o *object, key string, e simulate.Estimate) {
		if o.set(key, e.Value); f.sampled {
			o.setEstimate(key, e)
		}
	}
	put(out, "rate_hz", f.rate)
	variables, exceedance := out.child("variables"), out.child("exceedance")
	for i, o := range q.observables {
		law, variable := f.law(i), variables.child(o.Name())
		put(variable, "mean", law.Mean)
		put(variable, "std", law.StdDev)
		put(variable, "skewness", law.Skewness)
		if len(o.Thresholds) > 0 {
			put(exceedance, o.Name(), law.Exceedance[0])
		}
	}
}

func drawCrossing(q crossingQuestion, theory, simulated *crossingFindings) *chart.Figure {
	var panels []*chart.Figure
	for i, o := range q.observables {
		symbol := strings.NewReplacer("eta", "η", "relative_velocity", "relative velocity").Replace(o.Name())
		if o.Unit() != "" {
			symbol += " (" + o.Unit() + ")"
		}
		panel, law := chart.New(symbol, "probability density"), theory.law(i)
		panels = append(panels, panel)
		switch {
		case math.IsNaN(law.Mean.Value):
			panel.HLine("", 0).XRange(-1, 1).YRange(0, 1).Text(0, 0.5, "no law: no crossings")
			continue
		case law.StdDev.Value == 0:
			panel.VLine("", law.Mean.Value, chart.Black).XRange(law.Mean.Value-1, law.Mean.Value+1).YRange(0, 1).Title("constant")
			continue
		case simulated != nil && len(simulated.laws) > 0:
			panel.Histogram("simulation", simulated.law(i).Histogram)
		}
		if panel.XRange(law.low, law.high); law.density == nil {
			panel.Histogram("theory", law.Histogram, chart.Blue)
		} else {
			panel.Func("theory", law.density, law.low, law.high, chart.Blue)
		}
	}
	return chart.Grid(min(3, max(1, len(panels))), panels...).Title(fmt.Sprintf("At up-crossings of the level %g m, %.4g a second", q.point.Level, theory.rate.Value))
}
