package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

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

// comparison names one value of a claim.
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
		key := comparison{claim, i}
		t.comparisons[key] = append(t.comparisons[key], s)
		if allowsNoGap(s) {
			run.z = append(run.z, s.Z)
		}
	}
}

func allowsNoGap(s validation.Score) bool { return s.Low == 0 && s.High == 0 }

// report returns the tables, and whether the ledger is calibrated.
func (t *tally) report(worst int) (string, bool) {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)

	pooled := t.testPooled(w)
	single := t.testEachComparison(w, worst)
	whole := t.testWholeRuns(w)

	ok := pooled && single && whole
	if ok {
		printLine(w, "The ledger is calibrated.")
	} else {
		printLine(w, "The ledger is NOT calibrated: see the lines marked so.")
	}
	_ = w.Flush() // a strings.Builder cannot fail
	return out.String(), ok
}

func printLine(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) }

func mark(ok bool) string {
	if ok {
		return ""
	}
	return "NOT CALIBRATED"
}

func betweenRuns(runs int) distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: float64(runs - 1)} }

// testWholeRuns tests the number of failed runs against the ledger's bound on false alarms.
func (t *tally) testWholeRuns(w io.Writer) bool {
	failed := 0.0
	for _, run := range t.runs {
		if run.failed {
			failed++
		}
	}

	falseAlarms := distuv.Binomial{N: float64(len(t.runs)), P: validation.FalseAlarm}
	ok := failed == 0 || falseAlarms.Survival(failed-1) >= level
	printLine(w, "%g of %d whole runs failed. %s", failed, len(t.runs), mark(ok))
	return ok
}
