package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/wave"
)

// Page lays the result out for reading.
func (r *ExtremeResult) Page() page.Page {
	setup := slices.Concat(r.seaLines(), r.Point.lines(), []string{r.quantityLine(), "Model: " + string(r.Model)})
	if r.Simulated != nil {
		setup = append(setup, r.Simulated.line(r.Simulated.Count, r.eventName()))
	}

	tables := []page.Table{r.valuesTable()}
	if r.AirGap != nil {
		tables = append(tables, r.airGapTable())
	}
	if len(r.Contributors) > 0 {
		tables = append(tables, r.contributorsTable())
	}
	if len(r.Point.Headings) > 1 && r.Events.Value > 0 {
		tables = append(tables, r.headingsTable())
	}
	return r.newPage("extreme", setup, tables, r.notes())
}

func (r *ExtremeResult) seaLines() []string {
	if !r.IsClimate {
		return r.Sea.lines()
	}
	state := r.Sea.State
	governing := fmt.Sprintf("Governing sea: %s, Hs %.3g m, Tp %.3g s", state.name(), state.Hs, state.Tp)
	return append([]string{r.Sea.climateLine(), governing}, r.Sea.shapeLines()...)
}

func (r *ExtremeResult) quantityLine() string {
	if r.IsLoad {
		return "Load at each entry: " + withUnit(r.Name, r.Unit)
	}
	return "Response: the peaks of " + withUnit(r.Name, r.Unit)
}

// eventName returns what the events are called, in the plural.
func (r *ExtremeResult) eventName() string {
	if r.IsLoad {
		return "entries"
	}
	return "cycles"
}

// labels name the rows that rowsOf gives.
func (r *ExtremeResult) labels() []string {
	exposure := timeText(r.Exposure)
	labels := []string{r.eventName() + " in " + exposure, "exceeded once in " + exposure}
	for _, fractile := range r.Fractiles {
		labels = append(labels, fmt.Sprintf("largest in %s, %.10g%% fractile", exposure, 100*fractile.P))
	}
	for _, value := range r.AtProbability {
		labels = append(labels, fmt.Sprintf("exceeded by %g of the %s", value.P, r.eventName()))
	}
	return append(labels, fmt.Sprintf("fatigue equivalent, slope %g", r.Fatigue))
}

func rowsOf(values extreme.Values) []probability.Estimate {
	rows := []probability.Estimate{values.Events, values.Once}
	for _, value := range slices.Concat(values.Fractiles, values.AtProbability) {
		rows = append(rows, value.Estimate)
	}
	return append(rows, values.Equivalent)
}

func (r *ExtremeResult) valuesTable() page.Table {
	table := page.Table{Header: []string{"", string(r.Model)}}
	if r.Simulated != nil {
		table.Header = append(table.Header, "simulation", "z")
	}
	var others [][]probability.Estimate
	if r.Linear != nil {
		table.Header = append(table.Header, "linear")
		others = append(others, rowsOf(*r.Linear))
	}
	if r.Forristall != nil {
		table.Header = append(table.Header, "Forristall")
		others = append(others, rowsOf(*r.Forristall))
	}

	labels := r.labels()
	if r.Fatigue == 0 {
		labels = labels[:len(labels)-1]
	}
	theory := rowsOf(r.Values)
	for i, label := range labels {
		cells := []any{label, sampledCell(theory[i])}
		if r.Simulated != nil {
			simulated := rowsOf(r.Simulated.Values)[i]
			cells = append(cells, sampledCell(simulated), zScore(theory[i], simulated))
		}
		for _, other := range others {
			cells = append(cells, other[i].Value)
		}
		table.Add(cells...)
	}
	return table
}

// sampledCell shows a standard error only where there is one to see in five digits.
func sampledCell(e probability.Estimate) any {
	if e.StdErr > 1e-7*math.Abs(e.Value) {
		return e
	}
	return e.Value
}

func (r *ExtremeResult) airGapTable() page.Table {
	exposure := timeText(r.Exposure)
	table := page.Table{Title: fmt.Sprintf("Air gap under the point, which is %g m up", r.Point.Point.Level)}
	table.Add("above the crest exceeded once, m", sampledCell(r.AirGap.Once))
	for _, fractile := range r.AirGap.Fractiles {
		table.Add(fmt.Sprintf("above the %.10g%% fractile, m", 100*fractile.P), sampledCell(fractile.Estimate))
	}
	table.Add("wettings in "+exposure, sampledCell(r.AirGap.Wettings))
	table.Add("probability of one or more", sampledCell(r.AirGap.Probability))
	return table
}

// sharedName says what the contributors have shares of.
func (r *ExtremeResult) sharedName() string {
	if math.IsNaN(r.Once.Value) {
		return r.eventName()
	}
	return "exceedances"
}

func (r *ExtremeResult) contributorsTable() page.Table {
	table := page.Table{
		Title:  "The seas that govern",
		Header: []string{"sea", "Hs, m", "Tp, s", "heading", "% of the time", "% of the " + r.sharedName()},
	}
	for _, c := range r.Contributors {
		name := c.name()
		if c.Seas > 1 {
			name += fmt.Sprintf(" and %d like it", c.Seas-1)
		}
		table.Add(name,
			fmt.Sprintf("%.2f", c.Hs),
			fmt.Sprintf("%.1f", c.Tp),
			fmt.Sprintf("%g°", c.Heading.Degrees()),
			fmt.Sprintf("%.2g", 100*c.ShareOfTime),
			percentText(c.Share))
	}
	return table
}

func (r *ExtremeResult) headingsTable() page.Table {
	table := page.Table{Header: []string{"heading"}}
	cells := []any{"% of the " + r.sharedName()}
	for i, heading := range r.Point.Headings {
		table.Header = append(table.Header, fmt.Sprintf("%g°", heading.Degrees()))
		cells = append(cells, fmt.Sprintf("%.0f", 100*r.HeadingShares[i]))
	}
	table.Add(cells...)
	return table
}

func (r *ExtremeResult) notes() []string {
	grouping := "They come in groups"
	if r.IsClimate {
		grouping = "One storm brings many"
	}
	notes := []string{"Events are taken as independent. " + grouping + ", so the largest values err on the high side."}
	if r.Once.StdErr > 0 {
		notes = append(notes, "The theory's ± is the standard error of its integration, not the error of the model.")
	}
	if r.Fatigue > 0 && !r.IsLoad {
		notes = append(notes, "The fatigue equivalent is an amplitude: double it for a range.")
	}
	if r.Simulated != nil && !r.IsLoad && (r.Fatigue > 0 || len(r.AtProbability) > 0) {
		notes = append(notes, "The simulation takes one peak in each cycle, and the theory counts every up-crossing "+
			"of a value. In a broad band, that puts the theory's fatigue and frequent values a little higher.")
	}
	if r.Forristall != nil && r.Model == Linear {
		notes = append(notes, "Real crests are higher than linear ones, as Forristall's formula shows: "+
			"for an air gap, use study.SecondOrder.")
	}

	if slices.ContainsFunc(r.variables(), hasWaterMotion) {
		notes = append(notes, r.Kinematics.note())
	}
	if r.Sea.Family != "" && slices.ContainsFunc(r.variables(), growsWithTheCut) {
		notes = append(notes, "Slopes and the water's accelerations grow with the shortest waves that are kept: "+
			"compare with another Sea.Cut.")
	}
	if r.Point.moves() && slices.ContainsFunc(r.variables(), isHorizontal) {
		notes = append(notes, "Horizontal velocities and slopes are along the earth's x and y, whatever the heading, "+
			"and take no account of the point's own speed or rotation.")
	}
	if r.Model == SecondOrder && r.Point.aboard() {
		notes = append(notes, hullNote)
	}
	return notes
}

// isHorizontal tells whether a variable holds a component along x or y.
func isHorizontal(v wave.Variable) bool {
	horizontal := []wave.Kinematic{wave.U, wave.V, wave.UT, wave.VT, wave.EtaX, wave.EtaY}
	return slices.ContainsFunc(quadratic.Expand(v).Kinematics(), func(k wave.Kinematic) bool {
		return slices.Contains(horizontal, k)
	})
}

// growsWithTheCut tells whether a variable holds a slope or an acceleration of the water,
// which have no variance in a spectrum with no upper cut.
func growsWithTheCut(v wave.Variable) bool {
	return slices.ContainsFunc(quadratic.Expand(v).Kinematics(), func(k wave.Kinematic) bool { return k >= wave.UT })
}
