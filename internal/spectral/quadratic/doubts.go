package quadratic

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// largestSecondOrderRatio bounds the variance of a variable's second-order part over that of its linear part.
	// The ratio grows without limit as shorter waves are let in. In a long-crested JONSWAP sea of 6 m and 10 s,
	// trimmed by 1%, it is 3% for w and 10% for the slope. At 8 m and 12 s, cut at 6.28 rad/s, it is 81% and 680%.
	largestSecondOrderRatio = 0.25

	// largestHullRatio bounds the same ratio for the motion of a hull against the water.
	largestHullRatio = 0.1

	// largestLiftRatio bounds the rms of η ∂u/∂z over that of u. It is about 0.7 at a crest of 0.9 Hs in a JONSWAP sea
	// of 10 m and 13 s, trimmed by 1%.
	largestLiftRatio = 1

	// The ratios are needed only roughly, so their grid is small. The grid is also the same for
	// every caller, so that theory and simulation give the same message.
	cutFrequencies = 16
	cutDirections  = 8
)

// roughGrid returns the small grid on which doubts are judged.
func (p *Problem) roughGrid() (*Grid, error) {
	return p.fewDirections(cutDirections, func(directions int) (*Grid, error) {
		return p.Grid(Size{Frequencies: cutFrequencies, Directions: directions})
	})
}

// cutDoubts warns if the second-order part of a built-in variable is so large that the spectrum's upper cut rules
// the result. It tests those from which the signals are made.
func (p *Problem) cutDoubts(ctx context.Context) (warning.List, error) {
	var kinematics []wave.Kinematic
	for _, signal := range p.Signals {
		kinematics = append(kinematics, signal.Kinematics()...)
	}
	slices.Sort(kinematics)
	kinematics = slices.Compact(kinematics)
	if len(kinematics) == 0 {
		return nil, nil
	}

	grid, err := p.fewDirections(cutDirections, func(directions int) (*Grid, error) {
		return NewGaussGrid(p.Sea, p.Point, cutFrequencies, directions)
	})
	if err != nil {
		return nil, err
	}
	ratios, err := grid.secondOrderRatios(ctx, ExpandKinematics(kinematics...))
	if err != nil {
		return nil, err
	}
	var large []string
	for i, ratio := range ratios {
		if ratio > largestSecondOrderRatio {
			large = append(large, fmt.Sprintf("%.0f%% for %s", 100*ratio, kinematics[i]))
		}
	}
	if len(large) == 0 {
		return nil, nil
	}

	_, high := spectrum.Limits(p.Sea.Spectrum)
	var doubts warning.List
	doubts.Addf(warning.Cut, "the second-order results depend strongly on where the spectrum is cut, here at "+
		"%.3g rad/s: the variance of the second-order part over that of the linear part is %s, and the limit is "+
		"%.0f%%; cut nearer the peak with spectrum.Trim or spectrum.Band, and compare",
		high, strings.Join(large, ", "), 100*largestSecondOrderRatio)
	return doubts, nil
}

// secondOrderRatios returns the variance of each variable's second-order part over that of its linear part.
// The ratio is 0 for a variable that does not vary at first order.
func (g *Grid) secondOrderRatios(ctx context.Context, variables []Variable) ([]float64, error) {
	parts := Split(variables...)
	secondOrder := make([]float64, len(variables))
	err := g.EachBlock(ctx, parts, func(q1, q2 int, blocks []Kernel) {
		for i, block := range blocks {
			secondOrder[parts[i].Owner] += blockCopies(q1, q2) * block.covariance(block)
		}
	})
	if err != nil {
		return nil, err
	}

	ratios := make([]float64, len(variables))
	for i, variance := range g.Variances(variables...) {
		if variance > 0 {
			ratios[i] = secondOrder[i] / variance
		}
	}
	return ratios, nil
}

// hullDoubts warns if the point follows the linear waves so closely that the bound waves make much of its relative
// motion. A real hull would follow those too.
func (p *Problem) hullDoubts(ctx context.Context) (warning.List, error) {
	if p.Point.Motion == nil || !Expand(p.Point.Motion).IsLinear() || p.monitors() {
		return nil, nil
	}
	grid, err := p.roughGrid()
	if err != nil {
		return nil, err
	}
	ratios, err := grid.secondOrderRatios(ctx, []Variable{p.Signals[Process], Expand(wave.Eta)})
	if err != nil {
		return nil, err
	}

	// The second test leaves a sea whose own second-order part is large to the other warnings.
	var doubts warning.List
	if ratios[0] > largestHullRatio && ratios[0] > 2*ratios[1] {
		doubts.Addf(warning.Approximation, "the point follows the waves so closely that the second-order wave has "+
			"%.0f%% of the variance of the linear relative motion, and the limit is %.0f%%: the model leaves out the "+
			"hull's own second-order motion, which would cancel much of it; compare with the linear model",
			100*ratios[0], 100*largestHullRatio)
	}
	return doubts, nil
}

// SurfaceDoubts warns if the term that carries a variable to the surface outgrows the variable's linear part at
// the crossings of any of the levels. The series in the height has then failed.
func (p *Problem) SurfaceDoubts(levels ...float64) (warning.List, error) {
	if p.calm || !p.IsAtSurface() {
		return nil, nil
	}
	grid, err := p.roughGrid()
	if err != nil {
		return nil, err
	}
	farthest := 0.0
	for _, level := range levels {
		farthest = max(farthest, math.Abs(level))
	}
	height := grid.rmsElevation(p.Signals[Process], farthest)

	var large []string
	for _, v := range p.asked {
		base, lifts := v.lifts()
		var gradient Variable
		for _, l := range lifts {
			if l.order == 0 {
				gradient.add(l.gradient.terms[0])
			}
		}
		variances := grid.Variances(base, gradient)
		if ratio := height * math.Sqrt(variances[1]/variances[0]); ratio > largestLiftRatio {
			large = append(large, fmt.Sprintf("%.2g times for %s", ratio, v.Name))
		}
	}
	if len(large) == 0 {
		return nil, nil
	}

	var doubts warning.List
	doubts.Addf(warning.Cut, "the kinematics at the surface are doubtful: the term that carries them %.3g m "+
		"from z = 0 outgrows their linear part (%s), so the shortest waves rule it; cut nearer the peak with "+
		"spectrum.Trim or spectrum.Band, and compare", height, strings.Join(large, ", "))
	return doubts, nil
}

// rmsElevation returns the root mean square of the linear elevation, in m, when a process is at a level.
func (g *Grid) rmsElevation(process Variable, level float64) float64 {
	on := transfers{grid: g.finest()}
	eta := on.of(Expand(wave.Eta))
	y := on.of(process)

	slope := covariance(eta, y) / covariance(y, y)
	unexplained := covariance(eta, eta) - slope*covariance(eta, y)
	return math.Hypot(slope*level, math.Sqrt(max(unexplained, 0)))
}
