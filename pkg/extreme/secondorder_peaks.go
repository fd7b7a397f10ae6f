package extreme

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/wave"
)

// firstLines is the number of lines that each replicate starts with.
const firstLines = 2048

// secondOrderPeaks takes the peaks of a response to second order, given their linear law.
func secondOrderPeaks(ctx context.Context, p *problem, linear weibullPeaks, linearValues Values) (*Result, error) {
	var monitored []wave.Point
	for _, point := range p.points {
		// The relative motion keeps its own point, so that the doubts about a hull apply to it.
		if !quadratic.Expand(p.process).Equal(quadratic.Expand(point.RelativeMotion())) {
			point = point.Monitor(p.process)
		}
		monitored = append(monitored, point)
	}

	// For an air gap, the crests that reach the point are wanted too.
	chances := importance(linear, linearValues, p.points[0].Level)
	s, err := newSecondOrder(ctx, p, monitored, chances)
	if err != nil {
		return nil, err
	}
	normalize(chances)

	law := &sampledPeaks{secondOrder: s, linear: linear, chances: newHistogram(chances)}
	for replicate := range replicates {
		law.streams[replicate] = newStream(2, p.Seed, uint64(replicate))
	}
	for each := firstLines; ; {
		if err := law.extend(ctx, each); err != nil {
			return nil, err
		}
		values := valuesOf(law, p.Options)
		worst := values.largestError(0)
		each = secondOrderEffort.morePoints(len(law.lines), worst, p.Tolerance) / replicates
		if each == 0 {
			p.noteError(worst)
			return s.result(ctx, law, values, linearValues)
		}
	}
}

// sampledPeaks is the law of the peaks of a second-order response. Every line counts at every level, however rare.
type sampledPeaks struct {
	*secondOrder
	linear  weibullPeaks
	chances histogram // of drawing a line in each cell
	streams [replicates]stream
	lines   []line
}

// line is the response and its rate of change along one line through the amplitudes.
type line struct {
	process, rate   quadratic.Parabola
	weight          float64 // the share of the time that it would stand for if it were the only one
	cell, replicate int32
}

func (l *line) rateAbove(x float64) float64 {
	_, rates := crossings(l.process, l.rate, x)
	return l.weight * (rates[0] + rates[1])
}

// extend draws so many more lines in each replicate.
func (l *sampledPeaks) extend(ctx context.Context, each int) error {
	first := len(l.lines)
	l.lines = slices.Grow(l.lines, each*replicates)[:first+each*replicates]

	return parallel.Each(ctx, l.Workers, replicates, func() parallel.Task {
		var drawer lineDrawer
		uniform := make([]float64, 2)
		return func(replicate int) error {
			stream := l.streams[replicate]
			for i := range each {
				stream.points.Next(uniform)
				index, _ := l.chances.locate(uniform[0])
				c := &l.cells[index]

				// Only a rising response counts, so the linear part of its rate is drawn about +1 standard deviation.
				rise := 1 + distuv.UnitNormal.Quantile(uniform[1])
				drawn := drawer.draw(l.forms[c.course], c.scale, []int{quadratic.Rate}, []float64{rise}, stream.rng)
				l.lines[first+replicate*each+i] = line{
					process:   drawn[quadratic.Process],
					rate:      drawn[quadratic.Rate],
					weight:    c.share / l.chances.probabilities[index] * math.Exp(0.5-rise),
					cell:      int32(index),
					replicate: c.replicateOr(replicate),
				}
			}
			return nil
		}
	})
}

// parts returns each replicate's part of the rate of up-crossings of x.
func (l *sampledPeaks) parts(x float64) []float64 {
	parts := make([]float64, replicates)
	for i := range l.lines {
		parts[l.lines[i].replicate] += l.lines[i].rateAbove(max(x, 0))
	}
	floats.Scale(1/float64(len(l.lines)), parts)
	return parts
}

func (l *sampledPeaks) rate() probability.Estimate { return l.rateAbove(0) }

func (l *sampledPeaks) rateAbove(x float64) probability.Estimate { return weighted.Sum(l.parts(x)) }

func (l *sampledPeaks) atRate(rate float64) probability.Estimate {
	x := l.solve(rate)
	return probability.Estimate{Value: x, StdErr: l.rateAbove(x).StdErr / l.density(x)}
}

func (l *sampledPeaks) atProbability(p float64) probability.Estimate {
	all := l.parts(0)
	x := l.solve(p * floats.Sum(all))
	stdErr := weighted.Ratio(l.parts(x), all).StdErr * floats.Sum(all)
	return probability.Estimate{Value: x, StdErr: stdErr / l.density(x)}
}

// solve returns the level that is crossed at the given rate, which is less than that of 0.
func (l *sampledPeaks) solve(rate float64) float64 {
	highest := l.linear.widest()
	for l.rateAbove(highest).Value > rate {
		highest *= 2
	}
	return peakAtRate(l, rate, highest, 1e-6)
}

// density returns how fast the rate of crossings falls as the level rises past x.
func (l *sampledPeaks) density(x float64) float64 {
	step := 0.002 * x
	return math.Abs(l.rateAbove(x-step).Value-l.rateAbove(x+step).Value) / (2 * step)
}

// equivalent uses E[Xᵐ] = ∫ m xᵐ⁻¹ ν(x)/ν(0) dx.
func (l *sampledPeaks) equivalent(slope float64) probability.Estimate {
	// The panels shrink towards 0, where the peaks of the lowest seas lie.
	const panels, order = 16, 5
	top := 12 * l.linear.widest()
	edges := make([]float64, panels+1)
	for i := range edges {
		edges[i] = math.Pow(float64(i)/panels, 3)
	}

	damage := make([]float64, replicates)
	rule := quadrature.Legendre(order).On(edges...)
	for i, x := range rule.X {
		floats.AddScaled(damage, rule.W[i]*slope*math.Pow(x, slope-1), l.parts(x*top))
	}
	return weighted.Root(weighted.Ratio(damage, l.parts(0)), slope).Scaled(top)
}

func (l *sampledPeaks) ratesByCell(x float64) []float64 {
	rates := make([]float64, len(l.cells))
	for i := range l.lines {
		rates[l.lines[i].cell] += l.lines[i].rateAbove(max(x, 0)) / float64(len(l.lines))
	}
	return rates
}
