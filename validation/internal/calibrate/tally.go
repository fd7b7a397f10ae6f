package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/validation"
)

// level is the chance that each of the three tests (pooled, by comparison, whole runs) fails a sound ledger.
const level = 0.005

// tally gathers the scores of many runs.
type tally struct {
	runs        []ledgerRun
	comparisons map[comparison][]validation.Score
}

type ledgerRun struct {
	z      []float64 // of the comparisons that allow no gap
	failed bool
}

type comparison struct {
	claim string
	index int
}

func (t *tally) startRun() { t.runs = append(t.runs, ledgerRun{}) }

func (t *tally) fail() { t.runs[len(t.runs)-1].failed = true }

func (t *tally) add(claim string, scores []validation.Score) {
	if t.comparisons == nil {
		t.comparisons = map[comparison][]validation.Score{}
	}
	run := &t.runs[len(t.runs)-1]
	for i, s := range scores {
		t.comparisons[comparison{claim, i}] = append(t.comparisons[comparison{claim, i}], s)
		if exact(s) {
			run.z = append(run.z, s.Z)
		}
	}
}

func exact(s validation.Score) bool { return s.Low == 0 && s.High == 0 }

// report returns the tables, and whether the ledger is calibrated.
func (t *tally) report(worst int) (string, bool) {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	say := printer(func(format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) })
	pooled, single, whole := t.pooled(say), t.single(say, worst), t.wholeRuns(say)
	ok := pooled && single && whole
	say("%s", map[bool]string{true: "The ledger is calibrated.", false: "The ledger is NOT calibrated: see the lines marked so."}[ok])
	_ = w.Flush() // a strings.Builder cannot fail
	return out.String(), ok
}

type printer func(format string, args ...any)

func mark(ok bool) string { return map[bool]string{true: "", false: "NOT CALIBRATED"}[ok] }

// pooled tests the scores together. Those of one run are correlated, but runs are not, so errors are taken between runs.
func (t *tally) pooled(say printer) bool {
	say("%d seeds, %d comparisons with sampling error in each, of which %d allow no gap.\n", len(t.runs), len(t.comparisons), len(t.runs[0].z))
	if len(t.runs[0].z) == 0 {
		return true
	}
	within := func(limit float64) func(float64) float64 {
		return func(z float64) float64 { return map[bool]float64{true: 100}[math.Abs(z) <= limit] }
	}
	measures := []struct {
		name   string
		of     func(z float64) float64
		normal float64
	}{
		{"mean of z", func(z float64) float64 { return z }, 0},
		{"mean of z²", func(z float64) float64 { return z * z }, 1},
		{"mean of z⁴", func(z float64) float64 { return z * z * z * z }, 3},
		{"95% intervals that cover, %", within(distuv.UnitNormal.Quantile(0.975)), 95},
		{"99% intervals that cover, %", within(distuv.UnitNormal.Quantile(0.995)), 99},
	}
	limit, all := -betweenRuns(len(t.runs)).Quantile(level/2/float64(len(measures))), true
	say("those that allow no gap\tmeasured\tstandard normal\t")
	for _, m := range measures {
		means := make([]float64, len(t.runs))
		for i, run := range t.runs {
			for _, z := range run.z {
				means[i] += m.of(z) / float64(len(run.z))
			}
		}
		mean, sd := stat.MeanStdDev(means, nil)
		stdErr := stat.StdErr(sd, float64(len(means)))
		// A handful of scores can all be covered in every run, and then show no scatter.
		ok := math.Abs(mean-m.normal) <= limit*stdErr || sd < 1e-9 && len(means)*len(t.runs[0].z) < 500
		say("%s\t%.3f ± %.3f\t%g\t%s", m.name, mean, stdErr, m.normal, mark(ok))
		all = all && ok
	}
	t.tails(say)
	return all
}

func (t *tally) tails(say printer) {
	var sizes []float64
	for _, run := range t.runs {
		for _, z := range run.z {
			sizes = append(sizes, math.Abs(z))
		}
	}
	slices.Sort(sizes)
	for _, limit := range []float64{3, 4} {
		below, _ := slices.BinarySearch(sizes, limit)
		say("scores beyond ±%g\t%d\t%.1f\t", limit, len(sizes)-below, 2*distuv.UnitNormal.CDF(-limit)*float64(len(sizes)))
	}
	say("largest score\t%.2f\t\t\n", sizes[len(sizes)-1])
}

func betweenRuns(runs int) distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: float64(runs - 1)} }

// finding is how one comparison's scores fell over the seeds.
type finding struct {
	comparison
	bias, sd float64 // bias is the part of the mean that the claim does not allow
	chance   float64 // of so large a bias, or so wrong a scatter, in a sound comparison
}

func examine(c comparison, scores []validation.Score) finding {
	var z, above, below []float64
	for _, s := range scores {
		z, above, below = append(z, s.Z), append(above, s.Z-s.High), append(below, s.Z-s.Low)
	}
	f, n := finding{comparison: c, chance: 1}, float64(len(z))
	if len(z) < 10 {
		return f
	}
	// A gap of many standard errors is measured from its near end, or the error's own scatter would pass for the estimate's.
	over, under := stat.Mean(above, nil), stat.Mean(below, nil)
	f.bias, f.sd = max(over, 0)+min(under, 0), min(stat.StdDev(z, nil), finiteStdDev(above), finiteStdDev(below))
	ofBias := 2 * betweenRuns(len(z)).CDF(-math.Abs(f.bias)/f.sd*math.Sqrt(n))
	scatter := distuv.ChiSquared{K: n - 1}
	ofScatter := 2 * scatter.Survival((n-1)*f.sd*f.sd)
	if exact(scores[0]) {
		ofScatter = min(ofScatter, 2*scatter.CDF((n-1)*f.sd*f.sd))
	} else if max(over, -under) < -3*f.sd {
		ofScatter = 1 // so far inside its gap that its scatter decides nothing
	}
	f.chance = min(1, 2*min(ofBias, ofScatter))
	return f
}

func finiteStdDev(values []float64) float64 {
	if math.IsInf(values[0], 0) {
		return math.Inf(1)
	}
	return stat.StdDev(values, nil)
}

// single tests each comparison alone, those that allow a gap too, and lists each claim's worst.
func (t *tally) single(say printer, worst int) bool {
	var findings []finding
	for c, scores := range t.comparisons {
		findings = append(findings, examine(c, scores))
	}
	slices.SortFunc(findings, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.chance, b.chance), cmp.Compare(a.claim, b.claim), cmp.Compare(a.index, b.index))
	})
	least, listed := level/float64(len(findings)), map[string]bool{}
	say("worst calibrated claims\tvalue\tbias of z\ts.d. of z\tchance\t")
	for _, f := range findings {
		if ok := f.chance >= least; !listed[f.claim] && (len(listed) < worst || !ok) {
			listed[f.claim] = true
			say("%s\t%d\t%+.2f\t%.2f\t%.1e\t%s", f.claim, f.index+1, f.bias, f.sd, f.chance, mark(ok))
		}
	}
	say("Among so many, a chance near %.0e is expected, and one under %.0e fails.\n", 1/float64(len(findings)), least)
	return findings[0].chance >= least
}

func (t *tally) wholeRuns(say printer) bool {
	failed := 0.0
	for _, run := range t.runs {
		if run.failed {
			failed++
		}
	}
	ok := failed == 0 || distuv.Binomial{N: float64(len(t.runs)), P: validation.FalseAlarm}.Survival(failed-1) >= level
	say("%g of %d whole runs failed. %s", failed, len(t.runs), mark(ok))
	return ok
}
