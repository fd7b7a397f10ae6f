package validation

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Verdict is what a claim says of its paper.
type Verdict string

// The verdicts. Only Failed fails a run.
const (
	Reproduced    Verdict = "reproduced"
	Approximation Verdict = "approximation" // the paper's formula is off by a measured, bounded amount
	StandIn       Verdict = "stand-in"      // the paper omits an input
	Discrepancy   Verdict = "discrepancy"   // the printed statement does not hold; the claim asserts what does
	Failed        Verdict = "failed"
)

// Relation is how a claim's value must stand to the expected one.
type Relation string

// The relations.
const (
	Equal Relation = "equal"
	Below Relation = "below"
	Above Relation = "above"
)

// Claim is one statement that was put to the test. One that compares many values shows the worst of them.
type Claim struct {
	ID        string   `json:"id"`
	Paper     string   `json:"paper"`
	Source    string   `json:"source"`  // the paper's equation, figure or table
	Section   string   `json:"section"` // heading of the notebook section that shows it
	Statement string   `json:"statement"`
	Printed   string   `json:"printed"` // what the paper prints, where it does
	Relation  Relation `json:"relation"`
	Expected  float64  `json:"expected"`
	Got       float64  `json:"got"`
	StdErr    float64  `json:"got_se"`
	Tolerance float64  `json:"tolerance"`
	Reason    string   `json:"reason"`      // for the tolerance
	Detects   float64  `json:"detects"`     // the smallest departure from Expected that would fail 19 times in 20
	Records   int      `json:"records"`     // of the study's smallest simulation; 0 without sampling error
	Values    int      `json:"comparisons"` // how many values were compared
	Verdict   Verdict  `json:"verdict"`

	comparisons []comparison
}

// comparison is one value against its expected one. It may be off by its allowance plus its share of sampling error.
type comparison struct {
	expected, got, stdErr, allowance float64
	// fixedErr is the part of stdErr, in quadrature, that is a simulated reference value's, and so is the same for every seed.
	fixedErr float64
}

// as gives the claim the verdict that it gets if it holds.
func (c *Claim) as(verdict Verdict) *Claim {
	c.Verdict = verdict
	return c
}

// printedAs notes what the paper prints, for a claim that asserts something else.
func (c *Claim) printedAs(text string) *Claim {
	c.Printed = text
	return c
}

// allowing lets each value be off by a known gap, in its own unit, on top of its sampling error.
func (c *Claim) allowing(gap float64, reason string) *Claim {
	return c.allow(func(float64) float64 { return gap }, reason)
}

// allowingShare is allowing with the gap as a share of each expected value.
func (c *Claim) allowingShare(share float64, reason string) *Claim {
	return c.allow(func(expected float64) float64 { return share * math.Abs(expected) }, reason)
}

func (c *Claim) allow(gap func(expected float64) float64, reason string) *Claim {
	for i := range c.comparisons {
		c.comparisons[i].allowance += gap(c.comparisons[i].expected)
	}
	if c.Reason != "" {
		reason = c.Reason + ", plus " + reason
	}
	c.Reason = reason
	return c
}

// FalseAlarm bounds the chance that a whole run fails with nothing wrong.
const FalseAlarm = 1e-3

// shares is how many equal parts of FalseAlarm there are, one for each comparison with sampling error.
// That bound holds however the comparisons are correlated (Bonferroni). The number is fixed, so that
// a claim's tolerance does not depend on which others are run; TestLedger checks that it is enough.
const shares = 3000

// limit is how many standard errors a value may be off, when they were taken between so many records.
func limit(records int) float64 {
	if records < 2 {
		return 0
	}
	return -betweenRecords(records).Quantile(FalseAlarm / shares / 2)
}

func betweenRecords(records int) distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(records - 1)}
}

// judge settles the claims, and counts their comparisons that have sampling error.
func judge(claims []*Claim) (statistical int) {
	for _, c := range claims {
		c.judge(limit(c.Records))
		statistical += len(c.Scores())
	}
	return statistical
}

func (c *Claim) judge(limit float64) {
	c.Values = len(c.comparisons)
	holds, worst := c.Values > 0, math.Inf(-1)
	for _, v := range c.comparisons {
		tolerance, miss := v.allowance+limit*v.stdErr, c.Relation.miss(v.got-v.expected)
		if sum := v.expected + v.got + tolerance; math.IsNaN(sum) || math.IsInf(sum, 0) {
			c.Verdict, c.Reason = Failed, "a value is not finite"
			c.Expected, c.Got, c.StdErr, c.Tolerance, c.Detects = 0, 0, 0, 0, 0
			return
		}
		holds = holds && miss <= tolerance
		if used := miss / max(tolerance, 1e-150); used > worst {
			worst = used
			c.Expected, c.Got, c.StdErr, c.Tolerance = v.expected, v.got, v.stdErr, tolerance
			c.Detects = tolerance + distuv.UnitNormal.Quantile(0.95)*v.stdErr
		}
	}
	if !holds {
		c.Verdict = Failed
	}
}

// miss is how far a difference lies on the wrong side.
func (r Relation) miss(difference float64) float64 {
	switch r {
	case Below:
		return difference
	case Above:
		return -difference
	}
	return math.Abs(difference)
}

// Score is one comparison's difference from its expected value, in standard errors.
type Score struct {
	Z         float64 // standard normal, if sampling error alone explains the difference
	Low, High float64 // the range in which the claim lets the mean of Z lie; both 0 if it allows no gap
}

// Scores returns a score for each comparison that has sampling error.
func (c *Claim) Scores() []Score {
	var scores []Score
	for _, v := range c.comparisons {
		if !(v.stdErr > 0) {
			continue
		}
		// Over seeds, a reference's error is a bias and no scatter. The claim's tolerance is not affected.
		own, gap := math.Sqrt(v.stdErr*v.stdErr-v.fixedErr*v.fixedErr), v.allowance+3*v.fixedErr
		s := Score{Z: (v.got - v.expected) / own, Low: -gap / own, High: gap / own}
		switch {
		case c.Relation == Below:
			s.Low = math.Inf(-1)
		case c.Relation == Above:
			s.High = math.Inf(1)
		case gap == 0 && c.Records > 1 && !math.IsNaN(s.Z):
			s.Z = math.Copysign(distuv.UnitNormal.Quantile(max(betweenRecords(c.Records).CDF(-math.Abs(s.Z)), 1e-300)), s.Z)
		}
		scores = append(scores, s)
	}
	return scores
}
