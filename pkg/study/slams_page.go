package study

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/simulate"
)

// Page lays the result out for reading.
func (r *SlamsResult) Page() page.Page {
	setup := slices.Concat(r.Sea.lines(), r.Point.lines(), []string{r.Event.line()}, r.modelLines())
	if r.Simulated != nil {
		setup = append(setup, r.Simulated.line(r.Simulated.Count, r.Event.Name))
	}
	if r.Simulated != nil && r.Model != Linear {
		setup = append(setup, "     in a second-order sea of "+directionsText(r.Simulated.Directions))
	}

	tables := []page.Table{r.ratesTable()}
	notes := []string{entrySpeedNote}
	if r.hasIntervals() {
		tables = append(tables, r.intervalsTable())
		notes = append(notes, fmt.Sprintf("p2 is the chance that the next one comes within %.4g s, "+
			"and p3 that the one after it does too.", r.Within))
	}
	if r.Model != Linear {
		notes = append(notes, secondOrderSlamsNotes...)
	}
	if r.Model != Linear && r.Point.aboard() {
		notes = append(notes, hullNote)
	}
	if r.Workable != nil {
		tables = append(tables, r.Workable.tables(r.Event)...)
		notes = append(notes, limitingHsNote)
	}
	notes = append(notes, r.WiderCut.note(Hour, "an hour")...)
	return r.newPage("slams", setup, tables, notes)
}

// modelLines name a second-order model.
func (r *SlamsResult) modelLines() []string {
	s := r.SecondOrder
	switch r.Model {
	case Edgeworth:
		return []string{fmt.Sprintf("Model: %s, in %s", r.Model, directionsText(s.Directions))}
	case SecondOrder:
		return []string{fmt.Sprintf("Model: %s, %s", r.Model, linesText(s.Directions, s.Lines, s.Seed))}
	}
	return nil
}

// hasIntervals tells whether any law gives the intervals.
func (r *SlamsResult) hasIntervals() bool { return r.Memory != nil || r.Model != Linear && r.Rate > 0 }

// hourlyRow compares two rates per second as rates an hour. It shows the theory's standard error if it has one.
func hourlyRow(label string, theory, simulated simulate.Estimate) []any {
	theory = theory.Scaled(Hour)
	simulated = simulated.Scaled(Hour)
	row := []any{label + " an hour", sampledCell(theory)}
	if math.IsNaN(simulated.Value) {
		return row
	}
	return append(row, simulated, zScore(theory, simulated))
}

func (r *SlamsResult) ratesTable() page.Table {
	simulated := r.Simulated
	if simulated == nil {
		simulated = &SimulatedSlams{Rate: noEstimate, CrossingRate: noEstimate, CountVariance: noEstimate}
	}
	theory := r.SecondOrder
	if theory == nil {
		theory = &SecondOrderSlams{
			Rate:         exactly(r.Rate),
			CrossingRate: exactly(r.CrossingRate),
			VelocityOnce: exactly(r.VelocityOnce),
		}
	}
	events := r.Event.Name
	exposure := timeText(r.Event.Exposure)

	table := page.Table{Header: comparisonHeader(r.Simulated != nil)}
	table.Add(hourlyRow(events, theory.Rate, simulated.Rate)...)
	if r.SecondOrder != nil {
		table.Add(events+" an hour in a linear sea", theory.LinearRate*Hour)
	}
	if r.Event.Threshold > 0 {
		table.Add(hourlyRow(r.Event.crossings, theory.CrossingRate, simulated.CrossingRate)...)
	}
	if r.Model == Linear || !math.IsNaN(simulated.CountVariance.Value) {
		table.Add(comparison("variance of the "+events+" in "+exposure, r.CountVariance, simulated.CountVariance)...)
	}
	table.Add(events+" per mean period", r.Probability)
	table.Add("mean period, s", positiveOrUndefined(r.MeanPeriod))
	table.Add("mean interval, s", positiveOrUndefined(1/r.Rate))
	if r.Model == Linear {
		table.Add("most probable interval, s", r.MostProbable)
	}
	table.Add("relative motion std, m", r.MotionStdDev)
	table.Add("relative velocity std, m/s", r.VelocityStdDev)
	table.Add("velocity exceeded once in "+exposure+", m/s", sampledCell(theory.VelocityOnce))
	for i, intensity := range r.Intensities {
		table.Add(fmt.Sprintf("φ(%g s), Hz", r.question.Times[i]), intensity)
	}
	return table
}

func (r *SlamsResult) intervalsTable() page.Table {
	table := page.Table{
		Title:  "Intervals between " + r.Event.Name + " (each law is an approximation)",
		Header: []string{"", "mean, s", "std, s", "p2", "p3"},
	}
	for _, law := range r.Intervals {
		if r.Model == Linear || !math.IsNaN(law.Mean) {
			table.Add(law.Name, law.Mean, law.StdDev, law.P2, law.P3)
		}
	}
	if s := r.Simulated; s != nil && s.Count >= 2 {
		table.Add("simulation",
			estimateCell(s.IntervalMean), estimateCell(s.IntervalStdDev), estimateCell(s.P2), estimateCell(s.P3))
	}
	return table
}

// Figure draws the conditional intensity after a slam, and the density of the intervals by each law.
// If a diagram of operability was asked for, it draws that instead.
func (r *SlamsResult) Figure() *chart.Figure {
	title := fmt.Sprintf("%.4g %s an hour", r.Rate*Hour, r.Event.Name)
	if w := r.Workable; w != nil && w.Diagram != nil {
		figure := chart.Grid(2, w.Diagram.panels(r.Sea)...)
		figure.Title(fmt.Sprintf("Operability in a sea of H_s %.3g m and T_p %.3g s", r.Sea.State.Hs, r.Sea.State.Tp))
		return r.Point.noteStandIn(figure.Note(w.Diagram.figureNote(criterionText(w.Criterion, r.Event))))
	}

	intensity := chart.New("time after one of them t (s)", "conditional intensity φ (s^{-1})")
	if !r.hasIntervals() {
		return emptyPanel(intensity, "no intervals between "+r.Event.Name).Title(title)
	}

	density := chart.New("interval t (s)", "density f (s^{-1})")
	if r.Simulated != nil && r.Simulated.Count > 0 {
		intensity.Histogram("simulation", r.Simulated.stats.Intensity)
		density.Histogram("simulation", r.Simulated.stats.Intervals)
	}

	span := drawnPeriods * r.MeanPeriod
	if r.Model == Linear {
		intensity.Func("φ (exact)", r.Memory.Intensity, 0, span, chart.Black)
	} else {
		density.Func("Poisson", distuv.Exponential{Rate: r.Rate}.Prob, 0, span)
	}
	intensity.HLine("mean rate λ", r.Rate, chart.Dashed)
	for _, law := range r.Intervals {
		if law.Law != nil {
			density.Func(law.Name, law.Law.Prob, 0, span)
		}
	}
	return r.Point.noteStandIn(chart.Grid(2, intensity, density).XRange(0, span).Title(title))
}
