package ships

import (
	"context"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// doubleSum sets line sampling against records that add up every pair of waves. The two share the transfer
// functions, and neither the frequencies, the reduction of the kernels nor the way to a crossing.
func doubleSum(l *ledger.Ledger) {
	l.About(noItem, proposal)
	sea := shortCrested(7, 60)
	point := shipsSide(0)
	levels := []float64{-3.5, 0, 3.5}
	variables := []wave.Variable{point.RelativeVelocity(), wave.AtSurface(wave.U)}

	lines := ledger.Must(simulate.LineSampledUpcrossings(
		l.Context(), sea, point, levels, options(l, 400, 100), variables...))

	exact := options(l, 2000, 300)
	exact.DoubleSum = true
	exact.Duration = 40 * peakPeriod
	records := ledger.Must(simulate.SecondOrderUpcrossings(l.Context(), sea, point, levels, exact, variables...))

	rates := l.Simulation("rates", "On a ship in oblique short-crested seas, line sampling gives the rates "+
		"that are counted in double-sum records, Hz")
	moments := l.Simulation("moments", "It gives their mean and standard deviation of the speed of entry, "+
		"and of u at the surface, m/s")
	for i := range levels {
		compareCrossings(rates, moments, lines.Levels[i], records.Levels[i], variables...)
	}
}

// compareCrossings adds two simulations' rates to one claim, and their moments of the variables to another.
func compareCrossings(rates, moments *ledger.Check, want, got *simulate.Crossings, variables ...wave.Variable) {
	rates.Agree(want.Rate, got.Rate)
	for _, v := range variables {
		expected := ledger.Must(want.Sample(v))
		sample := ledger.Must(got.Sample(v))
		moments.Agree(expected.Mean, sample.Mean).Agree(expected.StdDev, sample.StdDev)
	}
}

// stillHull takes a ship's whole route, with its finer grid and without time reversal, to a known answer.
func stillHull(l *ledger.Ledger) {
	l.About(noItem, proposal)
	sea := shortCrested(6, 40)
	fixed := obliqueCourse(0)
	still := heaving(func(wave.Component) complex128 { return 0 })
	aboard := ship.Station{Ship: still}.Ride(fixed)
	levels := []float64{-3, 0, 4.5}
	variables := []wave.Variable{wave.EtaT, wave.AtSurface(wave.U)}

	sample := func(point wave.Point) *simulate.SecondOrderCrossings {
		return ledger.Must(simulate.LineSampledUpcrossings(
			l.Context(), sea, point, levels, options(l, 400, 100), variables...))
	}
	want := sample(fixed)
	got := sample(aboard)
	rates := l.Simulation("rates", "A ship that does not heave, roll or pitch has the fixed point's sampled rates, Hz")
	moments := l.Simulation("moments", "It has that point's moments of the speed of entry and of u at the surface, m/s")
	for i := range levels {
		compareCrossings(rates, moments, want.Levels[i], got.Levels[i], variables...)
	}

	cumulants := func(point wave.Point) *edgeworth.Cumulants {
		return ledger.Must(edgeworth.NewCumulants(l.Context(), sea, point, edgeworth.Options{Directions: directions}))
	}
	l.Theory("edgeworth", "It has that point's Edgeworth rates, Hz").
		EqualAll(ledger.Map(levels, cumulants(fixed).Rate), ledger.Map(levels, cumulants(aboard).Rate)...).
		WithinShare(2e-3, "a ship's kernels are taken on cells of frequency, and a fixed point's at Gauss nodes")
}

// secondOrderSimulator is line sampling, or the counting of crossings in records.
type secondOrderSimulator func(
	context.Context, wave.Sea, wave.Point, []float64, simulate.SecondOrderOptions, ...wave.Variable,
) (*simulate.SecondOrderCrossings, error)

// smallSea holds all three methods to the linear theory. A conjugated RAO would leave the rate as it is, since it
// only reverses time, but it changes the water's velocities at the crossings.
func smallSea(l *ledger.Ledger) {
	l.About(noItem, proposal)
	const hs = 1e-3 // m
	sea := shortCrested(hs, 60)
	point := shipsSide(hs / 4)
	variables := []wave.Variable{point.RelativeVelocity(), wave.U, wave.W}

	follows := func(check *ledger.Check, simulator secondOrderSimulator) {
		linear := ledger.Must(gaussian.Upcrossing(sea, point))
		// Linear theory has a continuous spreading, so the simulator chooses its own directions.
		options := simulate.SecondOrderOptions{Options: l.Options(200, 50)}
		crossings := ledger.Must(simulator(l.Context(), sea, point, nil, options, variables...)).Levels[0]

		check.Sampled(linear.Rate, crossings.Rate)
		for _, v := range variables {
			check.Sampled(ledger.Must(linear.Law(v)).Mean(), ledger.Must(crossings.Sample(v)).Mean)
		}
	}
	follows(l.Simulation("lines", "In a short-crested sea of 1 mm, line sampling gives a ship's linear rate "+
		"and mean velocities"), simulate.LineSampledUpcrossings)

	sea.Spreading = nil
	follows(l.Simulation("records", "In a long-crested one, so do second-order records"),
		simulate.SecondOrderUpcrossings)

	linear := ledger.Must(gaussian.Upcrossing(sea, point))
	cumulants := ledger.Must(edgeworth.NewCumulants(l.Context(), sea, point, edgeworth.Options{}, variables...))
	approximate := ledger.Must(cumulants.Upcrossing(point.Level))
	check := l.Theory("edgeworth", "So does the Edgeworth approximation").
		EqualWithin(linear.Rate, approximate.Rate, 1e-3*linear.Rate).
		Because("the grid that resolves the RAOs: 0.1% of the rate, and of each velocity's standard deviation")
	for _, v := range variables {
		law := ledger.Must(linear.Law(v))
		check.EqualWithin(law.Mean(), ledger.Must(approximate.Law(v)).Mean(), 1e-3*law.StdDev())
	}
}
