package hascoet2022

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func lowRank(l *ledger.Ledger) {
	l.About(experiment, "Section 5.2")
	sameDraws(l, "steepest", configuration(4), wave.Point{})
	sameDraws(l, "shallowest", configuration(7), wave.Point{})
	sameDraws(l, "under-way", configuration(4), wave.Point{Speed: 5, Heading: math.Pi})
}

// sameDraws compares whole records of the fast simulator and the double sum. The draws do not depend on Hs, so
// those of a sea too low to have a second-order part give the linear part of the same record.
func sameDraws(l *ledger.Ledger, id string, c paper.Configuration, point wave.Point) {
	const lowered = 1e-8
	low := c
	low.Hs *= lowered

	variables := append(paper.Variables(), wave.Eta)
	options := simulate.SecondOrderRecordOptions{
		RecordOptions: simulate.RecordOptions{Duration: 100 * paper.Tp, Step: 0.25, Seed: l.NextSeed()},
		Directions:    l.Size(paper.Directions, 4),
	}
	fast := ledger.Must(simulate.SecondOrderTimeSeries(l.Context(), c.Sea(), point, options, variables...))
	linear := ledger.Must(simulate.SecondOrderTimeSeries(l.Context(), low.Sea(), point, options, variables...))
	options.DoubleSum = true
	exact := ledger.Must(simulate.SecondOrderTimeSeries(l.Context(), c.Sea(), point, options, variables...))

	statement := fmt.Sprintf("Low-rank records miss this share of the double sum's second-order part (%s, %g m/s)",
		c, point.Speed)
	check := l.Theory(id, statement).
		Because("the sum and the difference kernels may each lose 1%, and one record scatters about that")
	for _, v := range variables {
		whole := ledger.Must(exact.Values(v))
		firstOrder := ledger.Must(linear.Values(v))
		floats.Scale(1/lowered, firstOrder)
		check.Below(0.02, floats.Distance(ledger.Must(fast.Values(v)), whole, 2)/floats.Distance(firstOrder, whole, 2))
	}
}
