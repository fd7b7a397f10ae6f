package extreme

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/normal"
	"github.com/upcross/upcross/pkg/warning"
)

// notableExcess is the share by which the grouping of peaks may overstate a value without a warning.
// It is about 0.5% for the elevation of a JONSWAP sea.
const notableExcess = 0.03

// bandDoubts warns if the process is so narrow in band that its peaks are far from independent.
// The shares weigh the cells.
func (p *problem) bandDoubts(shares []float64) warning.List {
	var excess, bandwidth float64
	for i, c := range p.cells {
		if shares[i] > 0 {
			m := p.courses[c.course]
			cycles := c.share * p.Exposure * m.rateStdDev() / (2 * math.Pi * m.stdDev()) / shares[i]
			excess += shares[i] * groupingExcess(m.bandwidth(), cycles)
			bandwidth += shares[i] * m.bandwidth()
		}
	}

	var doubts warning.List
	if excess > notableExcess {
		doubts.Addf(warning.Approximation, "the band of %s is narrow (its bandwidth is %.2g), so its peaks come in "+
			"groups; they are taken as independent, which puts the largest one too high by about %.0f%%",
			p.process.Name(), bandwidth, 100*excess)
	}
	return doubts
}

// groupingExcess returns the share by which independent peaks overstate the largest of so many cycles of a Gaussian
// process. At β standard deviations, Vanmarcke (1975) puts the number of groups per peak at
//
//	1 − exp(−√(2π) q β),
//
// where q is the bandwidth. The largest value is that of the groups.
func groupingExcess(bandwidth, cycles float64) float64 {
	// With so few cycles there is no tail to speak of.
	const fewestCycles = 10
	if cycles < fewestCycles {
		return 0
	}

	beta := math.Sqrt(2 * math.Log(cycles))
	groups := -cycles * math.Expm1(-normal.RootTwoPi*bandwidth*beta)
	return beta/math.Sqrt(2*math.Log(max(groups, 2))) - 1
}
