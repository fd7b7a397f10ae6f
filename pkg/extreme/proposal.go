package extreme

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// reach is the end of every axis, in standard deviations. The probability beyond it is 1e-26.
	reach = 11
	// binWidth is in standard deviations. The density falls by a factor of 5 across a bin at a probability of 1e-10.
	binWidth = 0.25
)

// axis is one coordinate of the integral, cut into bins.
type axis struct {
	edges []float64
	broad []float64 // a probability for each bin that favours no part of the axis
	// ordered says that neighbouring bins are alike, so that a histogram over them may be smoothed.
	ordered bool
}

// normalAxis returns the axis of a standard normal variable.
func normalAxis() axis {
	return newAxis(floats.Span(make([]float64, int(2*reach/binWidth)+1), -reach, reach), 2.8)
}

// rayleighAxis returns the axis of a Rayleigh variable. Its bins shrink towards 0, where a load may be singular.
func rayleighAxis() axis {
	edges := floats.LogSpan(make([]float64, 18), 1e-11, binWidth/2)
	edges = append(edges, floats.Span(make([]float64, int(reach/binWidth)), binWidth, reach)...)
	return newAxis(edges, 4)
}

// newAxis returns an axis whose broad law is about normal, with the given standard deviation.
func newAxis(edges []float64, spread float64) axis {
	a := axis{edges: edges, ordered: true}
	for i, low := range edges[:len(edges)-1] {
		middle := (low + edges[i+1]) / 2
		width := max(edges[i+1]-low, binWidth/16)
		a.broad = append(a.broad, width*math.Exp(-middle*middle/(2*spread*spread)))
	}
	normalize(a.broad)
	return a
}

// strataAxis returns the axis on which each of so many strata is a bin of width 1.
func strataAxis(strata int) axis {
	return axis{
		edges: floats.Span(make([]float64, strata+1), 0, float64(strata)),
		broad: slices.Repeat([]float64{1 / float64(strata)}, strata),
	}
}

func normalize(weights []float64) { floats.Scale(1/floats.Sum(weights), weights) }

// proposal is a law from which to draw the points of the integral: a histogram on each axis, independently.
type proposal []histogram

type histogram struct {
	probabilities []float64
	cumulative    []float64
	// guide holds the bin in which each of some equal steps of probability starts, which saves a search.
	guide []int32
}

func newHistogram(probabilities []float64) histogram {
	h := histogram{
		probabilities: probabilities,
		cumulative:    floats.CumSum(make([]float64, len(probabilities)), probabilities),
		guide:         make([]int32, 2*len(probabilities)+1),
	}
	bin := 0
	for step := range h.guide {
		bin = h.search(bin, float64(step)/float64(len(h.guide)-1))
		h.guide[step] = int32(bin)
	}
	return h
}

// search returns the first bin, from the given one on, at whose end the cumulative probability has reached u.
func (h *histogram) search(bin int, u float64) int {
	for bin < len(h.cumulative)-1 && h.cumulative[bin] < u {
		bin++
	}
	return bin
}

// locate returns the bin at which the cumulative probability is u, and how far through the bin that lies.
func (h *histogram) locate(u float64) (bin int, fraction float64) {
	bin = h.search(int(h.guide[int(u*float64(len(h.guide)-1))]), u)
	fraction = 1 - (h.cumulative[bin]-u)/h.probabilities[bin]
	return bin, min(max(fraction, 0), 1)
}

func broadProposal(axes []axis) proposal {
	var p proposal
	for _, a := range axes {
		p = append(p, newHistogram(a.broad))
	}
	return p
}

// probability returns that of drawing a point in the given bin of each axis.
func (p proposal) probability(bins []uint16) float64 {
	product := 1.0
	for i, bin := range bins {
		product *= p[i].probabilities[bin]
	}
	return product
}

// The shares of a refitted histogram. What it keeps of the old one and of the broad one guards against the
// loss of a region that one sample happened to miss.
const (
	fittedShare = 0.72
	formerShare = 0.24
	broadShare  = 0.04
)

// refit moves the proposal towards the law of some weighted points (the cross-entropy method).
// BinsOf gives the bins of point i. The weights are overwritten.
func (p proposal) refit(axes []axis, weights []float64, binsOf func(i int) []uint16) proposal {
	if len(weights) == 0 || !(floats.Max(weights) > 0) {
		return p
	}
	temper(weights)

	var next proposal
	for i, counts := range marginals(axes, weights, binsOf) {
		if axes[i].ordered {
			counts = smooth(counts)
		}
		floats.Scale(fittedShare, counts)
		floats.AddScaled(counts, formerShare, p[i].probabilities)
		floats.AddScaled(counts, broadShare, axes[i].broad)
		next = append(next, newHistogram(counts))
	}
	return next
}

// marginals returns the share of the weight in each bin of each axis.
func marginals(axes []axis, weights []float64, binsOf func(i int) []uint16) [][]float64 {
	shares := make([][]float64, len(axes))
	for i, a := range axes {
		shares[i] = make([]float64, len(a.broad))
	}
	total := floats.Sum(weights)
	for point, weight := range weights {
		for i, bin := range binsOf(point) {
			shares[i][bin] += weight / total
		}
	}
	return shares
}

// temper flattens weights until enough of them count. Otherwise one point could draw a proposal onto
// itself, and away from another region of high loads.
func temper(weights []float64) {
	const enough, mostSteps = 60, 8
	largest := floats.Max(weights)
	for i := range weights {
		weights[i] /= largest
	}

	for range mostSteps {
		sum := floats.Sum(weights)
		effective := sum * sum / floats.Dot(weights, weights)
		if effective >= min(enough, float64(len(weights))/2) {
			return
		}
		for i, weight := range weights {
			weights[i] = math.Sqrt(weight)
		}
	}
}

// smooth gives a quarter of each bin to each of its neighbours.
func smooth(counts []float64) []float64 {
	smoothed := make([]float64, len(counts))
	for i, count := range counts {
		smoothed[max(i-1, 0)] += count / 4
		smoothed[i] += count / 2
		smoothed[min(i+1, len(counts)-1)] += count / 4
	}
	return smoothed
}
