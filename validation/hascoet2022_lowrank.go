package validation

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() { register("hascoet-2022", "low-rank", h22LowRank) }

func h22LowRank(l *ledger) {
	l.about("Section 5.2", "The Monte Carlo experiment")
	steepest, shallowest := hascoet2022.Configurations()[3], hascoet2022.Configurations()[6]
	h22SameDraws(l, "steepest", steepest, wave.Point{})
	h22SameDraws(l, "shallowest", shallowest, wave.Point{})
	h22SameDraws(l, "under-way", steepest, wave.Point{Speed: 5, Heading: math.Pi})
}

// h22SameDraws compares whole records. The draws do not depend on Hs, so those of a sea
// too low to have a second-order part give the linear part of the same record.
func h22SameDraws(l *ledger, name string, c hascoet2022.Configuration, point wave.Point) {
	const lowered = 1e-8
	low := c
	low.Hs *= lowered
	options := simulate.SecondOrderRecordOptions{
		RecordOptions: simulate.RecordOptions{Duration: 100 * hascoet2022.Tp, Step: 0.25, Seed: l.nextSeed()},
		Directions:    l.size(hascoet2022.Directions, 4),
	}
	variables := append(hascoet2022.Variables(), wave.Eta)
	fast := must(simulate.SecondOrderTimeSeries(l.ctx, c.Sea(), point, options, variables...))
	linear := must(simulate.SecondOrderTimeSeries(l.ctx, low.Sea(), point, options, variables...))
	options.DoubleSum = true
	exact := must(simulate.SecondOrderTimeSeries(l.ctx, c.Sea(), point, options, variables...))

	var shares []comparison
	for _, v := range variables {
		whole, first := must(exact.Values(v)), must(linear.Values(v))
		floats.Scale(1/lowered, first)
		shares = append(shares, comparison{expected: 0.02, got: floats.Distance(must(fast.Values(v)), whole, 2) / floats.Distance(first, whole, 2)})
	}
	statement := fmt.Sprintf("On the same draws, low-rank records of η, w, u and the slope miss under 2%% of the double sum's second-order part (%s, %g m/s)", c, point.Speed)
	l.compare(name, statement, Below, shares...).
		allowing(0, "the sum and the difference kernels may each lose 1%, so 1.4% together on average; the rest is the scatter of one record")
}
