package psaraftis1978

import (
	"math/cmplx"

	paper "github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// keelAngle tests the third condition of a slam, which the paper lists and then leaves out.
func keelAngle(l *ledger.Ledger) {
	l.About(thirdCondition, "Introduction, condition 3")
	share := l.Simulation("share", "The share of entries that are fast and within 2° or 6° of flat is the theory's")
	countFlatSlams(l, share, paper.Sea(), ledger.Must(paper.Keel()), paper.Threshold)
	countFlatSlams(l, share, bowSea(), obliqueKeel(), 1)

	// Theory and simulation share the angle, so its signs are checked against physics.
	follows := l.Theory("long-waves", "A hull lies along a long wave: its keel's angle over the wave's slope").
		Because("the hull's length against the wave's; a reversed pitch gives 2")
	for _, degrees := range []float64{0, 60, 150, 240} {
		point := wave.Point{Heading: wave.Degrees(degrees)}
		long := wave.Sea{Depth: wave.Deep}.Component(point, 0.02, 0)
		angle := slam.KeelAngle(point.Heading, bowStation().Motion(ship.Pitch))
		follows.Below(0.01, cmplx.Abs(angle.Transfer(long))/long.K)
	}
}

// countFlatSlams tallies entries in a joint histogram of one cell, which holds the slams within a limit.
func countFlatSlams(l *ledger.Ledger, check *ledger.Check, sea wave.Sea, keel wave.Point, threshold float64) {
	const velocities = 100 // the width of the cell, m/s; no entry is faster
	slams := ledger.Must(slam.New(sea, keel, threshold))
	angle := slam.KeelAngle(keel.Heading, bowStation().Motion(ship.Pitch))

	for _, limit := range []float64{wave.Degrees(2), wave.Degrees(6)} {
		cell := simulate.Observable{
			Variable: keel.RelativeVelocity(),
			Bins:     simulate.Bins{Low: threshold, High: threshold + velocities, Count: 1},
			Paired:   &simulate.Observable{Variable: angle, Bins: simulate.Bins{Low: -limit, High: limit, Count: 1}},
		}
		runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, keel, l.Options(1000, 100), cell))
		density := ledger.Must(runs.Sample(cell)).Joint.Density[0][0]
		rate := ledger.Must(slams.RateWithin(angle, limit))
		check.Sampled(rate/slams.CrossingRate, density.Scaled(2*limit*velocities))
	}
}
