package validation

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"strconv"
	"strings"

	"github.com/upcross/upcross/pkg/simulate"
)

// ledger is what a study writes its claims in. A study reads:
//
//	func init() { register("hascoet-2021", "at-rest", atRest) }
//
//	func atRest(l *ledger) {
//		theory := must(gaussian.Upcrossing(sea, point))
//		runs := must(simulate.Upcrossings(l.ctx, sea, point, l.options(1000, 100)))
//		l.about("Section 3.3", "Figure 2: kinematics at rest")
//		l.printed("rate", "Crossings per peak period", "0.735", theory.Rate*tp)
//		l.simulated("rate-simulated", "Counted crossings follow Rice's rate", theory.Rate, runs.Rate)
//	}
//
// Every claim must hold for any seed, at full and at quick size. So give simulated only estimates that are close
// to normal (some hundreds of events behind each), and give a known bias an allowance with its reason.
// A study reads no file from outside the module, as the installed command runs it anywhere.
type ledger struct {
	ctx   context.Context
	quick bool

	study           study
	seed            uint64
	simulations     int
	records         int // of the study's smallest simulation
	allRecords      int
	source, section string
	claims          []*Claim
}

// about sets the source in the paper, and the heading of the notebook section, for the claims that follow.
func (l *ledger) about(source, section string) { l.source, l.section = source, section }

// size picks the number for a full or a quick run.
func (l *ledger) size(full, quick int) int {
	if l.quick {
		return quick
	}
	return full
}

// options sizes one simulation and gives it a seed that no other has. Use 50 records or more.
func (l *ledger) options(fullRecords, quickRecords int) simulate.Options {
	records := l.size(fullRecords, quickRecords)
	if l.records == 0 || records < l.records {
		l.records = records
	}
	l.allRecords += records
	return simulate.Options{Records: records, Seed: l.nextSeed()}
}

// nextSeed returns a seed that depends on the run's, and that nothing else in the run uses.
func (l *ledger) nextSeed() uint64 {
	l.simulations++
	name := fnv.New64a()
	_, _ = fmt.Fprint(name, l.seed, "/", l.study.id(), "/", l.simulations)
	return name.Sum64()
}

// compare adds a claim about many values at once.
func (l *ledger) compare(id, statement string, relation Relation, comparisons ...comparison) *Claim {
	c := &Claim{
		ID: l.study.id() + "/" + id, Paper: l.study.paper, Source: l.source, Section: l.section,
		Statement: statement, Relation: relation, Verdict: Reproduced, comparisons: comparisons,
	}
	for _, v := range comparisons {
		if v.stdErr > 0 {
			c.Records, c.Reason = l.records, "sampling error"
			if l.records == 0 {
				abandon(fmt.Errorf("claim %s has a standard error, but its study never called options", c.ID))
			}
		}
	}
	l.claims = append(l.claims, c)
	return c
}

// printed claims a number as the paper prints it, to 0.6 of its last digit.
func (l *ledger) printed(id, statement, printed string, got float64) *Claim {
	return l.digits(id, statement, printed, got).printedAs(printed)
}

// digits claims a reference value to 0.6 of its last digit.
func (l *ledger) digits(id, statement, written string, got float64) *Claim {
	mantissa, exponent, _ := strings.Cut(written, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	return l.near(id, statement, must(strconv.ParseFloat(written, 64)), got,
		0.6*math.Pow10(power-len(decimals)), "0.6 of the last digit given")
}

// near claims a value to an absolute tolerance.
func (l *ledger) near(id, statement string, expected, got, tolerance float64, reason string) *Claim {
	return l.compare(id, statement, Equal, comparison{expected: expected, got: got}).allowing(tolerance, reason)
}

// nearShare claims a value to a share of the expected one.
func (l *ledger) nearShare(id, statement string, expected, got, share float64, reason string) *Claim {
	return l.near(id, statement, expected, got, share*math.Abs(expected), reason)
}

// below claims that a value does not pass a limit, for a statement that the paper makes in words.
func (l *ledger) below(id, statement string, limit, got float64, reason string) *Claim {
	return l.compare(id, statement, Below, comparison{expected: limit, got: got}).allowing(0, reason)
}

// above claims that a value reaches a limit.
func (l *ledger) above(id, statement string, limit, got float64, reason string) *Claim {
	return l.compare(id, statement, Above, comparison{expected: limit, got: got}).allowing(0, reason)
}

// simulated claims that an estimate is within sampling error of the expected value.
func (l *ledger) simulated(id, statement string, expected float64, got simulate.Estimate) *Claim {
	return l.compare(id, statement, Equal, sampled(expected, got))
}

// agree claims that two independent estimates are within sampling error of each other.
func (l *ledger) agree(id, statement string, expected, got simulate.Estimate) *Claim {
	return l.compare(id, statement, Equal, comparison{expected: expected.Value, got: got.Value, stdErr: math.Hypot(expected.StdErr, got.StdErr)})
}

// distributed claims that a histogram follows a CDF, at the edges nearest to seven quantiles from 2% to 98%.
func (l *ledger) distributed(id, statement string, cdf func(float64) float64, got simulate.Histogram) *Claim {
	var comparisons []comparison
	targets := []float64{0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98}
	for i, edge := range got.Edges() {
		p := cdf(edge)
		if len(targets) == 0 || p < targets[0] || p > 0.99 {
			continue
		}
		comparisons = append(comparisons, sampled(p, got.CDF[i]))
		for len(targets) > 0 && p >= targets[0] {
			targets = targets[1:]
		}
	}
	return l.compare(id, statement, Equal, comparisons...)
}

func sampled(expected float64, got simulate.Estimate) comparison {
	return comparison{expected: expected, got: got.Value, stdErr: got.StdErr}
}

// abandoned carries an error out of a study, which then counts as one failed claim.
type abandoned struct{ err error }

func abandon(err error) { panic(abandoned{err}) }

// must keeps error handling out of the studies.
func must[T any](value T, err error) T {
	if err != nil {
		abandon(err)
	}
	return value
}
