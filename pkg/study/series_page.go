package study

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/wave"
)

// Page lays the result out for reading. It sums the record up; [SeriesResult.WriteCSV] gives the record itself.
func (r *SeriesResult) Page() page.Page {
	setup := slices.Concat(r.Sea.lines(), r.Point.lines(), []string{r.recordLine()})
	tables := []page.Table{r.columnsTable()}
	if r.Design != nil {
		setup = append(setup, "Design wave: "+r.Design.text())
		tables = append(tables, r.Design.table())
	}
	return r.newPage("series", setup, tables, r.remarks())
}

func (r *SeriesResult) recordLine() string {
	line := fmt.Sprintf("Record: %s, %d samples from %.6g to %.6g s in steps of %g s, the sum of %d waves",
		r.Model, len(r.Times), r.Times[0], r.Times[len(r.Times)-1], r.Step, len(r.Components))
	if r.Design != nil && r.Design.Mean {
		return line
	}
	return fmt.Sprintf("%s, seed %d", line, r.Seed)
}

func (d *DesignWave) isEntry() bool { return d.Rate != 0 }

func (d *DesignWave) text() string {
	kind := "a random wave"
	if d.Mean {
		kind = "the most likely wave"
	}
	if d.isEntry() {
		return fmt.Sprintf("%s in which the point enters the water at %g m/s at time 0", kind, d.Rate)
	}

	turn := "peak"
	if d.Value < 0 {
		turn = "trough"
	}
	value := fmt.Sprint(d.Value)
	if d.Unit != "" {
		value += " " + d.Unit
	}
	return fmt.Sprintf("%s in which %s has a %s of %s at time 0", kind, d.Of, turn, value)
}

func (d *DesignWave) table() page.Table {
	var table page.Table
	table.Add(withUnit("std of "+d.Of+" in this sea", d.Unit), d.StdDev)
	table.Add("mean time between such events or worse, h", d.Interval/Hour)
	table.Add("highest free wave near time 0, m", d.Height)
	table.Add("its period, s", d.Period)
	return table
}

func (r *SeriesResult) columnsTable() page.Table {
	table := page.Table{Header: []string{"", "least", "largest", "mean", "std"}}
	if r.Design != nil {
		table.Header = []string{"", "least", "largest", "at time 0"}
	}

	for _, column := range r.Columns {
		least, largest := floats.Min(column.Values), floats.Max(column.Values)
		// Rounding noise would read as a value.
		shown := func(value float64) float64 {
			if math.Abs(value) < 1e-6*(largest-least) {
				return 0
			}
			return value
		}

		label := withUnit(column.Name, column.Unit)
		if r.Design != nil {
			table.Add(label, least, largest, shown(column.Values[len(column.Values)/2]))
			continue
		}
		mean, stdDev := stat.PopMeanStdDev(column.Values, nil)
		table.Add(label, least, largest, shown(mean), stdDev)
	}
	return table
}

// remarks say what the model leaves out.
func (r *SeriesResult) remarks() []string {
	var remarks []string
	if slices.ContainsFunc(r.variables(), hasWaterMotion) {
		remarks = append(remarks, r.Kinematics.note())
	}
	if r.Model == Linear {
		return remarks
	}

	remarks = append(remarks, "eta_linear is the sum of the free waves, which is what a wavemaker is given.")
	if r.Point.aboard() {
		remarks = append(remarks, hullNote)
	}
	if r.Design != nil {
		remarks = append(remarks, "The free waves are a linear design wave, scaled so that with the bound waves "+
			"they give the event.")
	}
	return remarks
}

// Figure draws each variable against time, with the event of a design wave marked.
func (r *SeriesResult) Figure() *chart.Figure {
	from, to := r.drawnSamples()
	times := r.Times[from:to]

	var panels []*chart.Figure
	for _, column := range r.Columns {
		if column.Name == linearElevation.Name() {
			continue
		}
		panel := chart.New("t (s)", axisLabel(column.Name, column.Unit)).OwnLegend()
		panels = append(panels, panel)

		free, err := r.Values(linearElevation)
		if column.Name == wave.Eta.Name() && err == nil {
			panel.Line("free waves", times, free[from:to], chart.Grey, chart.Dashed)
		}
		panel.Line("", times, column.Values[from:to], chart.Blue)
		r.markEvent(panel, column.Name)
	}

	title := "A random record, " + string(r.Model)
	if r.Design != nil {
		title = "Design wave: " + chart.Literal(r.Design.text())
	}
	figure := chart.Grid(1, panels...).Size(7.5, 0.6+1.9*float64(len(panels))).Title(title)
	figure.XRange(times[0], times[len(times)-1])
	if len(times) < len(r.Times) {
		figure.Note(fmt.Sprintf("This is a part of the record, which runs from %.6g to %.6g s.",
			r.Times[0], r.Times[len(r.Times)-1]))
	}
	return r.Point.noteStandIn(figure)
}

// drawnSamples picks as much of the record as can be read: its start, or the middle of a design wave.
func (r *SeriesResult) drawnSamples() (from, to int) {
	const mostPeriods = 60
	count := len(r.Times)
	if m0, m2 := r.record.Moments(r.signals[0]); m2 > 0 {
		period := 2 * math.Pi * math.Sqrt(m0/m2)
		count = int(min(float64(count), max(mostPeriods*period/r.Step, 200)))
	}
	if r.Design != nil {
		from = (len(r.Times) - count) / 2
	}
	return from, from + count
}

// markEvent marks a design wave's event in the panel of a variable that shows it.
func (r *SeriesResult) markEvent(panel *chart.Figure, name string) {
	design := r.Design
	if design == nil {
		return
	}

	// For a point that keeps its height, the elevation is the relative motion.
	isSurface := design.Of == RelativeMotion.Name() && name == wave.Eta.Name() && !r.Point.aboard()
	switch {
	case name == design.Of || isSurface:
		if design.isEntry() {
			panel.HLine("the point's level", design.Value, chart.Grey, chart.Dotted)
		}
		panel.Point("", 0, design.Value, chart.Circle, chart.Red)
	case name == RelativeVelocity.Name() && design.isEntry():
		panel.Point("", 0, design.Rate, chart.Circle, chart.Red)
	}
}
