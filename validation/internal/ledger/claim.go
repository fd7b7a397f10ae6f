package ledger

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/solve"
)

// Verdict is the outcome of a claim.
type Verdict string

// The verdicts. Only Failed fails a run.
const (
	Reproduced    Verdict = "reproduced"     // the claim holds
	Approximation Verdict = "approximation"  // a formula that the paper offers as approximate has the measured gap
	StandIn       Verdict = "stand-in"       // it holds with our substitute for an input that the paper omits
	NotReproduced Verdict = "not reproduced" // we do not obtain what the paper reports, which need not be its fault
	Discrepancy   Verdict = "discrepancy"    // the paper's own words cannot hold; the claim asserts what does
	Failed        Verdict = "failed"         // the result is not the one on record, so the code or the claim is wrong
)

// Basis is what a claim checks our result against.
type Basis string

// The bases.
const (
	AgainstPaper      Basis = "paper"      // a number or a statement that the paper prints
	AgainstSimulation Basis = "simulation" // our own Monte Carlo simulation
	AgainstReference  Basis = "reference"  // a program in validation/references, or a named one of others
	AgainstTheory     Basis = "theory"     // a closed form, a law of physics or a second algorithm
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
	Against   Basis    `json:"against"`
	Item      string   `json:"item"` // the name of the paper's figure, table, number or passage; "" beyond the paper
	Note      string   `json:"note"` // what a reader needs to weigh the verdict

	comparisons []comparison
}

// comparison is one value against its expected one. It may be off by its allowance plus its share of sampling error.
type comparison struct {
	expected  float64
	got       float64
	stdErr    float64
	allowance float64
	// fixedErr is the part of stdErr, in quadrature, that belongs to a simulated reference value.
	// It is the same for every seed.
	fixedErr float64
}

// FalseAlarm bounds the chance that a whole run fails with nothing wrong.
const FalseAlarm = 1e-3

// MostComparisons is how many comparisons with sampling error may share FalseAlarm, in equal parts. The bound then
// holds however they are correlated (Bonferroni). The number is fixed, so that a claim's tolerance does not depend
// on which others are run.
const MostComparisons = 3000

// allowedErrors is how many standard errors a value may be off, when they were taken between so many records.
func allowedErrors(records int) float64 {
	if records < 2 {
		return 0
	}

	// gonum's Quantile fails this far out for tens of thousands of records, so the CDF is inverted here.
	const (
		tail    = FalseAlarm / MostComparisons / 2
		highest = 1 / tail // above the quantile even for two records
	)
	law := betweenRecords(records)
	return solve.Root(func(t float64) float64 { return law.CDF(-t) - tail }, 0, highest)
}

func betweenRecords(records int) distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(records - 1)}
}

// judge fills in the numbers of the comparison nearest to failing, and settles the verdict.
func (c *Claim) judge() {
	c.Values = len(c.comparisons)
	if c.Values == 0 {
		c.Verdict = Failed
		return
	}

	standardErrors := allowedErrors(c.Records)
	holds := true
	worst := math.Inf(-1)
	for _, v := range c.comparisons {
		tolerance := v.allowance + standardErrors*v.stdErr
		if !isFinite(v.expected + v.got + tolerance) {
			c.failAsNotFinite()
			return
		}

		miss := c.Relation.miss(v.got - v.expected)
		holds = holds && miss <= tolerance

		used := miss / max(tolerance, 1e-150)
		if used > worst {
			worst = used
			c.show(v, tolerance)
		}
	}

	switch {
	case c.Verdict == NotReproduced && holds:
		c.Verdict = Failed
		c.Reason = "on record as not reproduced, yet it holds: " + c.Reason
	case c.Verdict != NotReproduced && !holds:
		c.Verdict = Failed
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func (c *Claim) show(v comparison, tolerance float64) {
	c.Expected = v.expected
	c.Got = v.got
	c.StdErr = v.stdErr
	c.Tolerance = tolerance
	c.Detects = tolerance + distuv.UnitNormal.Quantile(0.95)*v.stdErr
}

// failAsNotFinite shows zeros, since JSON has no NaN.
func (c *Claim) failAsNotFinite() {
	c.show(comparison{}, 0)
	c.Verdict = Failed
	c.Reason = "a value is not finite"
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
		if v.stdErr > v.fixedErr {
			scores = append(scores, c.score(v))
		}
	}
	return scores
}

func (c *Claim) score(v comparison) Score {
	// From seed to seed a reference's error is a bias, not a scatter.
	scatter := math.Sqrt(v.stdErr*v.stdErr - v.fixedErr*v.fixedErr)
	gap := v.allowance + 3*v.fixedErr

	s := Score{Z: (v.got - v.expected) / scatter, Low: -gap / scatter, High: gap / scatter}
	switch {
	case c.Relation == Below:
		s.Low = math.Inf(-1)
	case c.Relation == Above:
		s.High = math.Inf(1)
	case gap == 0 && c.Records > 1 && !math.IsNaN(s.Z):
		// Student's t becomes the normal score that is as unlikely.
		tail := max(betweenRecords(c.Records).CDF(-math.Abs(s.Z)), 1e-300)
		s.Z = math.Copysign(distuv.UnitNormal.Quantile(tail), s.Z)
	}
	return s
}
