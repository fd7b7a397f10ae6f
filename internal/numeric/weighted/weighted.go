// Package weighted estimates the upper tail of a law from weighted values that come in independent groups,
// such as the records of a simulation or the scramblings of a sequence. Standard errors are taken between the groups.
package weighted

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/probability"
)

// Point is one finite value with the weight that it stands for.
type Point struct {
	Value, Weight float64
	Group         int32
	Tag           int32 // for the caller's own use
}

// Sample is a set of points. It may be empty, and its values are then NaN.
type Sample struct {
	Points []Point // the largest value first

	totals []float64 // of the weights, by group
}

// New takes over the points, which belong to two or more groups. It drops those of no weight.
func New(points []Point, groups int) *Sample {
	points = slices.DeleteFunc(points, func(p Point) bool { return p.Weight == 0 })
	sortDescending(points, 64-digitBits)

	s := &Sample{Points: points, totals: make([]float64, groups)}
	s.totals = s.sums(len(points))
	return s
}

// sums returns the weight of the first so many points, by group.
func (s *Sample) sums(count int) []float64 {
	sums := make([]float64, len(s.totals))
	for _, p := range s.Points[:count] {
		sums[p.Group] += p.Weight
	}
	return sums
}

// Sum returns the sum of independent parts of one law, with its standard error.
func Sum(parts []float64) probability.Estimate {
	return probability.Estimate{
		Value:  floats.Sum(parts),
		StdErr: stat.StdDev(parts, nil) * math.Sqrt(float64(len(parts))),
	}
}

// Ratio returns the sum of some independent parts over the sum of their wholes, with its standard error.
func Ratio(parts, wholes []float64) probability.Estimate {
	total := floats.Sum(wholes)
	value := floats.Sum(parts) / total
	residuals := floats.AddScaledTo(make([]float64, len(parts)), parts, -value, wholes)
	return probability.Estimate{Value: value, StdErr: Sum(residuals).StdErr / total}
}

// Total returns the weight of all the points.
func (s *Sample) Total() probability.Estimate { return Sum(s.totals) }

// CountAbove returns the number of points above x.
func (s *Sample) CountAbove(x float64) int {
	count, _ := slices.BinarySearchFunc(s.Points, x, func(p Point, x float64) int {
		if p.Value > x {
			return -1
		}
		return 1
	})
	return count
}

// Above returns the weight of the points above x.
func (s *Sample) Above(x float64) probability.Estimate { return Sum(s.sums(s.CountAbove(x))) }

// ShareAbove returns the share of the total weight that lies above x.
func (s *Sample) ShareAbove(x float64) probability.Estimate {
	return Ratio(s.sums(s.CountAbove(x)), s.totals)
}

// Exceeded returns the least value that has at most the given weight above it.
func (s *Sample) Exceeded(weight float64) probability.Estimate {
	return s.invert(weight, func(above []float64) float64 { return Sum(above).StdErr })
}

// ExceededByShare is [Sample.Exceeded] for a share of the total weight, whose own error then counts too.
func (s *Sample) ExceededByShare(share float64) probability.Estimate {
	total := floats.Sum(s.totals)
	return s.invert(share*total, func(above []float64) float64 { return total * Ratio(above, s.totals).StdErr })
}

// fewPoints is the number of points below which the scatter between groups says little about a tail.
const fewPoints = 10

// invert finds a value from its weight. The standard error of the weight is carried over to the value through the
// sample itself (Woodruff 1952), so it needs no density, and is 0 inside an atom.
func (s *Sample) invert(weight float64, stdErrOf func(above []float64) float64) probability.Estimate {
	if len(s.Points) == 0 {
		return probability.Estimate{Value: math.NaN(), StdErr: math.NaN()}
	}
	rank := s.rank(weight)
	value := s.Points[rank].Value

	// The span reaches at least to the next point each way, since the truth may lie anywhere between them.
	const span = 2
	margin := span * stdErrOf(s.sums(rank+1))
	high := min(s.rank(weight-margin), max(rank-1, 0))
	low := max(s.rank(weight+margin), min(rank+1, len(s.Points)-1))
	stdErr := (s.Points[high].Value - s.Points[low].Value) / (2 * span)

	if rank < fewPoints {
		stdErr = max(stdErr, value-s.Points[min(fewPoints, len(s.Points)-1)].Value)
	}
	return probability.Estimate{Value: value, StdErr: stdErr}
}

// rank returns the index of the point at which the weight, gathered from the top, passes the one given.
func (s *Sample) rank(weight float64) int {
	for i, p := range s.Points {
		weight -= p.Weight
		if weight < 0 {
			return i
		}
	}
	return len(s.Points) - 1
}

// PowerMean returns (Σ weight·valueᵐ / Σ weight)^(1/m), with negative values counted as 0.
func (s *Sample) PowerMean(m float64) probability.Estimate {
	if len(s.Points) == 0 {
		return probability.Estimate{Value: math.NaN(), StdErr: math.NaN()}
	}
	top := s.Points[0].Value
	if top <= 0 {
		return probability.Estimate{}
	}

	// Dividing by the largest value keeps the powers from overflowing.
	parts := make([]float64, len(s.totals))
	for _, p := range s.Points[:s.CountAbove(0)] {
		parts[p.Group] += p.Weight * math.Pow(p.Value/top, m)
	}
	return Root(Ratio(parts, s.totals), m).Scaled(top)
}

// Root returns the m-th root of a positive estimate.
func Root(e probability.Estimate, m float64) probability.Estimate {
	value := math.Pow(e.Value, 1/m)
	return probability.Estimate{Value: value, StdErr: value * e.StdErr / (m * e.Value)}
}
