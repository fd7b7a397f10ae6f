package validation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/wave"
)

// What the paper says of the Edgeworth curves in its figures.
func init() { register("hascoet-2022", "shapes", h22Shapes) }

func h22Shapes(l *ledger) {
	theories := map[int]*edgeworth.Cumulants{}
	var zeros []float64
	var skewed, crests, troughs []comparison
	for _, config := range hascoet2022.Configurations() {
		c := h22Theory(l, config.Sea(), wave.Point{})
		theories[config.Number] = c
		zeros = append(zeros, solve.Root(c.Rate, -2*config.Hs, 0)/config.Hs)
		linear := must(gaussian.Upcrossing(config.Sea(), wave.Point{Level: 0.75 * config.Hs})).Rate
		skewed = append(skewed, comparison{got: c.Skewness()})
		crests = append(crests, comparison{expected: 1, got: c.Rate(0.75*config.Hs) / linear})
		troughs = append(troughs, comparison{expected: 1, got: c.Rate(-0.75*config.Hs) / linear})
	}
	const words = "the paper's words"
	l.about("Figure 1, section 5.3", h22Figure1)
	l.compare("skewness-positive", "The skewness is positive in all seven seas", Above, skewed...).allowing(0, words)
	l.compare("crests", "Second order raises the rate at 0.75 Hs: ratio to the linear rate", Above, crests...).allowing(0, words)
	l.compare("troughs", "Second order lowers the rate at −0.75 Hs: ratio to the linear rate", Below, troughs...).allowing(0, words)
	l.compare("plunge", "The Edgeworth rate turns negative near −Hs in #3, 4, 6 and 7, and further down in the others: level over Hs", Equal,
		h22Against("-1.49 -1.18 -0.93 -0.82 -1.29 -1.05 -0.91", zeros...)...).allowing(0, "0.6 of the last digit of the reference values").as(Approximation)

	h22Lobes(l, theories)

	l.about("Figure 3", h22Figure3)
	l.near("bimodal", "In #4 at −Hs/2 the Edgeworth density of u has two peaks", 2, h22Peaks(h22Law(theories[4], -3, wave.U)), 0, "a count").as(Approximation)
	l.about("Section 5.4.2", h22Figure3)
	var growth []comparison
	for _, side := range []struct {
		v     wave.Variable
		level float64
	}{{wave.W, 3}, {wave.U, 3}, {wave.EtaX, -3}} {
		growth = append(growth, comparison{expected: h22Law(theories[4], side.level/2, side.v).NegativeMass, got: h22Law(theories[4], side.level, side.v).NegativeMass})
	}
	l.compare("negative-mass", "In #4 the negative mass grows as the level moves from Hs/4 to Hs/2 off the mean surface", Above, growth...).allowing(0, words)

	l.about("Section 5.1.1", h22Cumulants)
	long := h22Config(4).Sea()
	long.Spreading = nil
	c := h22Theory(l, long, wave.Point{})
	l.compare("long-crested", "A long-crested #4 has the same features: a positive skewness, a rate that turns negative above −Hs, and a w that falls with the level", Above,
		comparison{got: c.Skewness()}, comparison{got: -c.Rate(-6)}, comparison{expected: h22Law(c, 3, wave.W).Mean(), got: h22Law(c, -3, wave.W).Mean()}).allowing(0, words)
}

// h22Lobes finds the panels whose density dips below zero by enough to see.
func h22Lobes(l *ledger, theories map[int]*edgeworth.Cumulants) {
	named := [][]int{{4}, {2, 3, 4}, {3, 4, 7}}
	reference := []string{"1.", "0.4 3. 6.", "1. 4. 1."}
	for i, v := range hascoet2022.Variables() {
		l.about(fmt.Sprint("Figure ", 2+i), []string{h22Figure2, h22Figure3, h22Figure4}[i])
		var shown, others []float64
		for _, config := range hascoet2022.Configurations() {
			depth := 0.0
			for _, level := range config.Levels(-0.5, 0.5) {
				curve := h22Curve(h22Law(theories[config.Number], level, v))
				depth = max(depth, -100*floats.Min(curve)/floats.Max(curve))
			}
			if slices.Contains(named[i], config.Number) {
				shown = append(shown, depth)
			} else {
				others = append(others, depth)
			}
		}
		l.compare("lobes-"+v.Name(), fmt.Sprintf("The Edgeworth density of %s is negative in panels %v: depth in %% of its peak", v.Name(), named[i]), Equal,
			h22Against(reference[i], shown...)...).allowing(0, "0.6 of the last digit of the reference values").as(Approximation)
		l.below("no-lobes-"+v.Name(), "In every other panel it dips less, %", floats.Min(shown), floats.Max(others), "the shallowest lobe that the paper names")
	}
}

func h22Curve(law *edgeworth.Law) []float64 {
	curve := floats.Span(make([]float64, 601), law.Mean()-6*law.StdDev(), law.Mean()+6*law.StdDev())
	for i, x := range curve {
		curve[i] = law.SignedProb(x)
	}
	return curve
}

// h22Peaks counts the maxima that reach a tenth of the highest.
func h22Peaks(law *edgeworth.Law) (peaks float64) {
	curve := h22Curve(law)
	for i := 1; i < len(curve)-1; i++ {
		if curve[i] > math.Max(curve[i-1], curve[i+1]) && curve[i] > floats.Max(curve)/10 {
			peaks++
		}
	}
	return peaks
}
