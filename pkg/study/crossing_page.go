package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/simulate"
)

// Page lays the result out for reading.
func (r *CrossingResult) Page() page.Page {
	setup := slices.Concat(r.Sea.lines(), r.Point.lines(), []string{r.modelLine()})
	if r.Simulated != nil {
		setup = append(setup, r.Simulated.line(r.Simulated.Count, "crossings"))
	}
	if r.Simulated != nil && r.Model != Linear {
		setup = append(setup, "     in a second-order sea of "+directionsText(r.Simulated.Directions))
	}
	notes := slices.Concat(r.kinematicsNotes(), r.WiderCut.note(1, "Hz"))
	return r.newPage("crossing", setup, []page.Table{r.table()}, notes)
}

func (r *CrossingResult) modelLine() string {
	line := "Model: " + string(r.Model)
	switch r.Model {
	case Edgeworth:
		line += ", in " + directionsText(r.Directions)
		if r.question.Directions == 0 && r.Directions > 1 {
			line += ", extrapolated to continuous spreading"
		}
		line += fmt.Sprintf("; the skewness of the elevation is %.4g", r.ElevationSkewness)
	case SecondOrder:
		line += fmt.Sprintf(", in %s; %d sampled lines, seed %d", directionsText(r.Directions), r.Lines, r.Seed)
	}
	return line
}

func directionsText(directions int) string {
	if directions <= 1 {
		return "one direction"
	}
	return fmt.Sprintf("%d directions", directions)
}

// kinematicsNotes say which velocities the table gives.
func (r *CrossingResult) kinematicsNotes() []string {
	var hasEntrySpeed, hasWaterMotion bool
	for _, o := range r.variables {
		hasEntrySpeed = hasEntrySpeed || isRelativeVelocity(o.Variable)
		hasWaterMotion = hasWaterMotion || isWaterMotion(o.Variable)
	}

	var notes []string
	if hasEntrySpeed || hasWaterMotion && r.Point.moves() {
		notes = append(notes, "The speed of entry is relative_velocity: the rate at which the surface rises past the point.")
	}
	if hasWaterMotion {
		notes = append(notes, "The water's velocities and accelerations are taken at the mean surface, z = 0, in the earth's frame.")
	}
	return notes
}

func (r *CrossingResult) table() page.Table {
	table := page.Table{Header: comparisonHeader(r.Simulated != nil)}
	add := func(label string, pick func(CrossingStats) simulate.Estimate) {
		theory := pick(r.CrossingStats)
		cells := []any{label, theory.Value}
		if r.Model == SecondOrder {
			cells[1] = estimateCell(theory)
		}
		if r.Simulated != nil {
			simulated := pick(r.Simulated.CrossingStats)
			cells = append(cells, estimateCell(simulated), zScore(theory, simulated))
		}
		table.Add(cells...)
	}

	add("rate, Hz", func(c CrossingStats) simulate.Estimate { return c.Rate })
	for i, v := range r.Variables {
		add(withUnit(v.Name+" mean", v.Unit), func(c CrossingStats) simulate.Estimate { return c.Variables[i].Mean })
		add(withUnit(v.Name+" std", v.Unit), func(c CrossingStats) simulate.Estimate { return c.Variables[i].StdDev })
		add(v.Name+" skewness", func(c CrossingStats) simulate.Estimate { return c.Variables[i].Skewness })
		if v.hasLimit() {
			label := fmt.Sprintf("P(%s > %g)", v.Name, v.Limit)
			add(label, func(c CrossingStats) simulate.Estimate { return c.Variables[i].Exceedance })
		}
	}
	return table
}

// Figure draws the density of each variable at the crossings, over the simulation's histogram if there is one.
func (r *CrossingResult) Figure() *chart.Figure {
	title := fmt.Sprintf("At up-crossings of the level %g m, %.4g a second", r.Point.Point.Level, r.Rate.Value)
	if len(r.Variables) == 0 {
		return emptyPanel(chart.New("", ""), "no variables were asked for").Title(title)
	}

	var panels []*chart.Figure
	for i, theory := range r.Variables {
		var simulated *simulate.Histogram
		if r.Simulated != nil {
			simulated = r.Simulated.Variables[i].Histogram
		}
		panels = append(panels, densityPanel(theory, simulated))
	}
	columns := min(3, len(panels))
	if len(panels) == 4 {
		columns = 2
	}
	return r.Point.noteStandIn(chart.Grid(columns, panels...).Title(title))
}

func densityPanel(theory VariableStats, simulated *simulate.Histogram) *chart.Figure {
	panel := chart.New(axisLabel(theory.Name, theory.Unit), "probability density")
	mean := theory.Mean.Value
	stdDev := theory.StdDev.Value
	switch {
	case math.IsNaN(mean):
		return emptyPanel(panel, "no law: no crossings")
	case stdDev == 0:
		return panel.VLine("", mean, chart.Black).XRange(mean-1, mean+1).YRange(0, 1).Title("constant")
	case simulated != nil:
		panel.Histogram("simulation", *simulated)
	}

	if theory.Law == nil {
		return panel.Histogram("theory", *theory.Histogram, chart.Blue).XRange(mean-4.5*stdDev, mean+4.5*stdDev)
	}

	// An Edgeworth density is drawn with its negative part, which lies further out.
	density := theory.Law.Prob
	margin := stdDev / 2
	if signed, ok := theory.Law.(interface{ SignedProb(float64) float64 }); ok {
		density = signed.SignedProb
		margin += stdDev
	}
	low := theory.Law.Quantile(1e-3) - margin
	high := theory.Law.Quantile(1-1e-3) + margin
	return panel.Func("theory", density, low, high, chart.Blue).XRange(low, high)
}

// emptyPanel says why a panel has nothing to show.
func emptyPanel(panel *chart.Figure, reason string) *chart.Figure {
	return panel.HLine("", 0).XRange(0, 1).YRange(0, 1).Text(0.5, 0.5, reason)
}
