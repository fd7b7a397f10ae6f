package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/simulate"
)

// Page lays the result out for reading.
func (r *CrossingResult) Page() page.Page {
	setup := slices.Concat(r.Sea.lines(), r.pointLines(), []string{r.modelLine()})
	if r.Simulated != nil {
		setup = append(setup, r.Simulated.line(r.Simulated.Count, "crossings"))
	}
	if r.Simulated != nil && r.Model != Linear {
		setup = append(setup, "     in a second-order sea of "+directionsText(r.Simulated.Directions))
	}
	notes := slices.Concat(r.kinematicsNotes(), r.secondOrderNotes(), r.WiderCut.note(1, "Hz"))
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
		line += fmt.Sprintf("; the skewness of %s is %.4g", r.processName(), r.ElevationSkewness)
	case SecondOrder:
		line += ", " + linesText(r.Directions, r.Lines, r.Seed)
	}
	return line
}

// pointLines restate the point. The level of a monitored process is no height, so it has a line of its own.
func (r *CrossingResult) pointLines() []string {
	process := r.question.Process
	if process == nil {
		return r.Point.lines()
	}
	return []string{
		fmt.Sprintf("Point: speed %.4g m/s, heading %g°", r.Point.Point.Speed, r.Point.Heading.Degrees()),
		fmt.Sprintf("Counted: up-crossings of %s by %s", r.levelText(), process.Name()),
	}
}

// levelText writes the level with its unit.
func (r *CrossingResult) levelText() string {
	unit := "m"
	if r.question.Process != nil {
		unit = r.question.Process.Unit()
	}
	return strings.TrimSpace(fmt.Sprintf("%g %s", r.Point.Point.Level, unit))
}

// processName says whose crossings are counted.
func (r *CrossingResult) processName() string {
	switch {
	case r.question.Process != nil:
		return r.question.Process.Name()
	case r.Point.aboard():
		return "the relative motion"
	}
	return "the elevation"
}

// kinematicsNotes say which velocities the table gives.
func (r *CrossingResult) kinematicsNotes() []string {
	var notes []string
	water := r.hasVariable(hasWaterMotion)
	if r.hasVariable(isRelativeVelocity) || water && r.Point.moves() && r.question.Process == nil {
		notes = append(notes,
			"The speed of entry is relative_velocity: the rate at which the surface rises past the point.")
	}
	if !water && !hasWaterMotion(r.question.Process) {
		return notes
	}

	notes = append(notes, r.Kinematics.note())
	var lifted []string
	for _, o := range r.variables {
		if r.Model != Linear && r.Kinematics != AtSurface && quadratic.Expand(o).IsAtSurface() {
			lifted = append(lifted, o.Name())
		}
	}
	if len(lifted) > 0 {
		notes = append(notes, "Those in "+strings.Join(lifted, ", ")+" are taken where the surface is, as was asked.")
	}
	return notes
}

// secondOrderNotes say what a second-order model leaves out.
func (r *CrossingResult) secondOrderNotes() []string {
	if r.Model == Linear {
		return nil
	}
	var notes []string
	if r.Point.aboard() {
		notes = append(notes, hullNote)
	}

	variables := r.observed.bare()
	if r.question.Process != nil {
		variables = append(variables, r.question.Process)
	}
	var linear, centred []string
	for _, v := range variables {
		expanded := quadratic.Expand(v)
		if expanded.IsLinear() && !slices.Contains(linear, v.Name()) {
			linear = append(linear, v.Name())
		}
		if expanded.LosesUserMean() && !slices.Contains(centred, v.Name()) {
			centred = append(centred, v.Name())
		}
	}
	if len(linear) > 0 {
		notes = append(notes, "Taken as linear, with no second-order part: "+strings.Join(linear, ", ")+".")
	}
	if len(centred) > 0 {
		names := strings.Join(centred, ", ")
		notes = append(notes, "Counted from their means, which wave.WithMean would keep: "+names+".")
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
	title := fmt.Sprintf("At up-crossings of the level %s, %.4g a second", r.levelText(), r.Rate.Value)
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
