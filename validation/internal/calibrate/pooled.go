package main

import (
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// measure is a function of a score whose mean is known for a standard normal one.
type measure struct {
	name   string
	of     func(z float64) float64
	normal float64
}

var measures = []measure{
	{"mean of z", func(z float64) float64 { return z }, 0},
	{"mean of z²", func(z float64) float64 { return z * z }, 1},
	{"mean of z⁴", func(z float64) float64 { return z * z * z * z }, 3},
	{"95% intervals that cover, %", percentWithin(distuv.UnitNormal.Quantile(0.975)), 95},
	{"99% intervals that cover, %", percentWithin(distuv.UnitNormal.Quantile(0.995)), 99},
}

func percentWithin(limit float64) func(z float64) float64 {
	return func(z float64) float64 {
		if math.Abs(z) <= limit {
			return 100
		}
		return 0
	}
}

// testPooled tests the scores together. Those of one run are correlated, so errors are taken between runs.
func (t *tally) testPooled(w io.Writer) bool {
	runs := len(t.runs)
	perRun := len(t.runs[0].z)
	printLine(w, "%d seeds, %d comparisons with sampling error in each, of which %d allow no gap.\n",
		runs, len(t.comparisons), perRun)
	if perRun == 0 {
		return true
	}

	limit := -betweenRuns(runs).Quantile(level / 2 / float64(len(measures)))
	all := true
	printLine(w, "those that allow no gap\tmeasured\tstandard normal\t")
	for _, m := range measures {
		mean, stdDev := stat.MeanStdDev(t.meansByRun(m), nil)
		stdErr := stat.StdErr(stdDev, float64(runs))

		// A handful of scores can all be covered in every run, and then show no scatter.
		tooFewToScatter := stdDev < 1e-9 && runs*perRun < 500
		ok := math.Abs(mean-m.normal) <= limit*stdErr || tooFewToScatter
		printLine(w, "%s\t%.3f ± %.3f\t%g\t%s", m.name, mean, stdErr, m.normal, mark(ok))
		all = all && ok
	}

	t.printTails(w)
	return all
}

func (t *tally) meansByRun(m measure) []float64 {
	means := make([]float64, len(t.runs))
	for i, run := range t.runs {
		for _, z := range run.z {
			means[i] += m.of(z) / float64(len(run.z))
		}
	}
	return means
}

func (t *tally) printTails(w io.Writer) {
	var sizes []float64
	for _, run := range t.runs {
		for _, z := range run.z {
			sizes = append(sizes, math.Abs(z))
		}
	}
	slices.Sort(sizes)

	for _, limit := range []float64{3, 4} {
		below, _ := slices.BinarySearch(sizes, limit)
		expected := 2 * distuv.UnitNormal.CDF(-limit) * float64(len(sizes))
		printLine(w, "scores beyond ±%g\t%d\t%.1f\t", limit, len(sizes)-below, expected)
	}
	printLine(w, "largest score\t%.2f\t\t\n", sizes[len(sizes)-1])
}
