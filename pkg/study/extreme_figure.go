package study

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/probability"
)

// Figure draws how often each value is exceeded. Over a climate it also draws which heights and periods give the
// exceedances of the value that is exceeded once, and with several headings which of those do.
func (r *ExtremeResult) Figure() *chart.Figure {
	panels := []*chart.Figure{r.exceedancePanel()}
	if r.IsClimate && r.Events.Value > 0 {
		panels = append(panels, r.seasPanel())
	}
	if len(r.Point.Headings) > 1 && r.Events.Value > 0 {
		panels = append(panels, r.headingsPanel())
	}

	figure := panels[0]
	if len(panels) > 1 {
		figure = chart.Grid(len(panels), panels...)
	}
	if !math.IsNaN(r.Once.Value) {
		unit := chart.Literal(r.Unit)
		figure.Title(fmt.Sprintf("Exceeded once in %s: %.4g %s", timeText(r.Exposure), r.Once.Value, unit))
	}
	return r.Point.noteStandIn(figure)
}

// valueLabel labels the axis of the response or the load. A long formula would not fit there.
func (r *ExtremeResult) valueLabel() string {
	const longest = 30
	if _, err := ParseResponse(r.Name); err == nil {
		return axisLabel(r.Name, r.Unit)
	}
	name := chart.Literal(r.Name)
	if len(r.Name) > longest {
		name = "load"
	}
	if r.Unit == "" {
		return name
	}
	return name + " (" + chart.Literal(r.Unit) + ")"
}

func (r *ExtremeResult) exceedancePanel() *chart.Figure {
	panel := chart.New(r.valueLabel(), r.eventName()+" above it in "+timeText(r.Exposure))
	if r.Events.Value == 0 {
		return emptyPanel(panel, "no "+r.eventName())
	}

	// The curve runs from most events to a little beyond the rarest value that was asked for.
	least := min(0.03, 0.01*r.Events.Value)
	for _, fractile := range r.Fractiles {
		least = min(least, -math.Log(fractile.P)/3)
	}
	for _, value := range r.AtProbability {
		least = min(least, value.P*r.Events.Value/3)
	}
	lowest := r.Law.Exceeded(0.99).Value
	highest := r.Law.Exceeded(least / r.Events.Value).Value
	if !(highest > lowest) {
		return emptyPanel(panel, fmt.Sprintf("the load is always %.4g", lowest))
	}

	// A bounded load is never above its highest value, which a logarithmic axis cannot show.
	values := chart.Linspace(lowest, math.Nextafter(highest, lowest), 80)
	curve := func(law *extreme.Result) []float64 {
		return chart.Map(values, func(x float64) float64 { return law.Exceedances(x).Value })
	}
	counts := curve(r.Law)
	panel.LogY().Line(string(r.Model), values, counts, chart.Blue).HLine("", 1, chart.Dotted)
	if r.forristall != nil {
		panel.Line("Forristall", values, curve(r.forristall), chart.Green, chart.Dashed)
		panel.YRange(floats.Min(counts), math.Inf(1))
	}
	if r.Simulated != nil {
		r.addSimulatedCounts(panel, values)
	}
	if r.AirGap != nil && r.Point.Point.Level < highest {
		panel.VLine("the point's level", r.Point.Point.Level, chart.Red, chart.DashDotted)
	}
	if !math.IsNaN(r.Once.Value) {
		panel.Point("exceeded once", r.Once.Value, 1, chart.Red)
	}
	return panel
}

// addSimulatedCounts marks some of the values, as far as ten simulated events pass them.
func (r *ExtremeResult) addSimulatedCounts(panel *chart.Figure, values []float64) {
	const every, fewest = 5, 10
	events := r.Simulated.events
	var x []float64
	var counts []probability.Estimate
	for i := 0; i < len(values); i += every {
		rate := events.RateAbove(values[i])
		if rate.Value*float64(events.Records)*events.Duration >= fewest {
			x = append(x, values[i])
			counts = append(counts, rate.Scaled(r.Exposure))
		}
	}
	if len(x) > 0 {
		panel.Estimates("simulation", x, counts, chart.Black)
	}
}

// seasPanel maps the shares of the exceedances over classes of height and period.
func (r *ExtremeResult) seasPanel() *chart.Figure {
	var periods, heights, shares []float64
	byHeading := slices.Collect(slices.Chunk(r.sharesByGroup(), len(r.Point.Headings)))
	for i, group := range r.climate.groups {
		if group.hs > 0 && group.tp > 0 && group.share > 0 {
			periods = append(periods, group.tp)
			heights = append(heights, group.hs)
			shares = append(shares, 100*floats.Sum(byHeading[i]))
		}
	}
	panel := chart.New("T_p (s)", "H_s (m)")
	if len(shares) == 0 {
		return emptyPanel(panel, "only swell")
	}

	// A class that holds no sea stays blank.
	field := chart.Field{X: classCentres(periods), Y: classCentres(heights)}
	for range field.X {
		field.Z = append(field.Z, slices.Repeat([]float64{math.NaN()}, len(field.Y)))
	}
	for i, share := range shares {
		z := &field.Z[floats.NearestIdx(field.X, periods[i])][floats.NearestIdx(field.Y, heights[i])]
		if math.IsNaN(*z) {
			*z = 0
		}
		*z += share
	}
	return panel.HeatMap("% of the "+r.sharedName(), field)
}

// classCentres returns the values themselves if there are few, as in a scatter diagram, and otherwise an even grid.
func classCentres(values []float64) []float64 {
	const most = 24
	// The records of one buoy share their periods, but for rounding.
	same := func(a, b float64) bool { return scalar.EqualWithinRel(a, b, 1e-9) }
	centres := slices.CompactFunc(slices.Sorted(slices.Values(values)), same)
	low, high := centres[0], centres[len(centres)-1]
	switch {
	case len(centres) == 1:
		return []float64{0.9 * low, low, 1.1 * low}
	case len(centres) > most:
		return chart.Linspace(low, high, most)
	}
	return centres
}

func (r *ExtremeResult) headingsPanel() *chart.Figure {
	degrees := chart.Map(r.Point.Headings, Angle.Degrees)
	order := make([]int, len(degrees))
	floats.Argsort(degrees, order)
	shares := chart.Map(order, func(i int) float64 { return 100 * r.HeadingShares[i] })
	return chart.New("heading (°)", "% of the "+r.sharedName()).
		Line("", degrees, shares, chart.Blue, chart.Dot).
		YRange(0, math.Inf(1))
}
