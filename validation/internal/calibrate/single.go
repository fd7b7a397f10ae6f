package main

import (
	"cmp"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/validation"
)

// finding is how one comparison's scores fell over the seeds.
type finding struct {
	comparison
	bias   float64 // the part of the mean that the claim does not allow
	stdDev float64
	chance float64 // of so large a bias, or so wrong a scatter, in a sound comparison
}

func examine(c comparison, scores []validation.Score) finding {
	f := finding{comparison: c, chance: 1}
	if len(scores) < fewestSeeds {
		return f
	}

	var z, fromHigh, fromLow []float64
	for _, s := range scores {
		z = append(z, s.Z)
		fromHigh = append(fromHigh, s.Z-s.High)
		fromLow = append(fromLow, s.Z-s.Low)
	}

	// Where a gap is many standard errors wide, the scatter is measured from its near end. Otherwise the scatter
	// of the standard error itself would pass for that of the estimate.
	over := stat.Mean(fromHigh, nil)
	under := stat.Mean(fromLow, nil)
	f.bias = max(over, 0) + min(under, 0)
	f.stdDev = min(stat.StdDev(z, nil), finiteStdDev(fromHigh), finiteStdDev(fromLow))

	n := float64(len(z))
	ofBias := 2 * betweenRuns(len(z)).CDF(-math.Abs(f.bias)/f.stdDev*math.Sqrt(n))

	chiSquared := distuv.ChiSquared{K: n - 1}
	squares := (n - 1) * f.stdDev * f.stdDev
	ofScatter := 2 * chiSquared.Survival(squares)
	switch {
	case allowsNoGap(scores[0]):
		ofScatter = min(ofScatter, 2*chiSquared.CDF(squares))
	case max(over, -under) < -3*f.stdDev:
		ofScatter = 1 // so far inside its gap that its scatter decides nothing
	}

	f.chance = min(1, 2*min(ofBias, ofScatter))
	return f
}

// finiteStdDev is +Inf for distances from the open end of a one-sided claim.
func finiteStdDev(values []float64) float64 {
	if math.IsInf(values[0], 0) {
		return math.Inf(1)
	}
	return stat.StdDev(values, nil)
}

// testEachComparison tests each one alone, those that allow a gap too, and lists the worst claims.
func (t *tally) testEachComparison(w io.Writer, worst int) bool {
	var findings []finding
	for c, scores := range t.comparisons {
		findings = append(findings, examine(c, scores))
	}
	slices.SortFunc(findings, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.chance, b.chance), cmp.Compare(a.claim, b.claim), cmp.Compare(a.index, b.index))
	})

	least := level / float64(len(findings))
	listed := map[string]bool{}
	printLine(w, "worst calibrated claims\tvalue\tbias of z\ts.d. of z\tchance\t")
	for _, f := range findings {
		ok := f.chance >= least
		if listed[f.claim] || ok && len(listed) >= worst {
			continue
		}
		listed[f.claim] = true
		printLine(w, "%s\t%d\t%+.2f\t%.2f\t%.1e\t%s", f.claim, f.index+1, f.bias, f.stdDev, f.chance, mark(ok))
	}

	printLine(w, "Among so many, a chance near %.0e is expected, and one under %.0e fails.\n",
		1/float64(len(findings)), least)
	return findings[0].chance >= least
}
