package ledger

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
)

// Check builds one claim. Its methods add comparisons, allowances and words, in any order, and return the Check.
type Check struct {
	ledger *Ledger
	claim  *Claim

	gap        float64 // allowed in every comparison, in its own unit
	share      float64 // allowed in every comparison, as a share of its expected value
	sampled    bool
	allowances []string // the reasons for them
}

// finish returns the judged claim.
func (c *Check) finish() *Claim {
	for i := range c.claim.comparisons {
		v := &c.claim.comparisons[i]
		v.allowance += c.gap + c.share*math.Abs(v.expected)
	}

	reasons := c.allowances
	if c.sampled {
		reasons = append([]string{"sampling error"}, reasons...)
	}
	c.claim.Reason = strings.Join(reasons, ", plus ")
	c.claim.judge()
	return c.claim
}

func (c *Check) add(relation Relation, v comparison) *Check {
	if len(c.claim.comparisons) > 0 && relation != c.claim.Relation {
		Abandon(fmt.Errorf("claim %s mixes the relations %s and %s", c.claim.ID, c.claim.Relation, relation))
	}
	if v.stdErr > 0 {
		if c.ledger.fewestRecords == 0 {
			Abandon(fmt.Errorf("claim %s has a standard error, but its study never called Options", c.claim.ID))
		}
		c.sampled = true
		c.claim.Records = c.ledger.fewestRecords
	}

	c.claim.Relation = relation
	c.claim.comparisons = append(c.claim.comparisons, v)
	return c
}

// Equal compares two numbers that have no sampling error.
func (c *Check) Equal(expected, got float64) *Check {
	return c.add(Equal, comparison{expected: expected, got: got})
}

// EqualWithin is Equal with an allowance for this one pair. Give its reason with [Check.Because].
func (c *Check) EqualWithin(expected, got, allowance float64) *Check {
	return c.add(Equal, comparison{expected: expected, got: got, allowance: allowance})
}

// EqualAll compares two lists, element by element.
func (c *Check) EqualAll(expected []float64, got ...float64) *Check {
	c.requireSameLength(len(expected), len(got))
	for i := range expected {
		c.Equal(expected[i], got[i])
	}
	return c
}

func (c *Check) requireSameLength(expected, got int) {
	if expected != got {
		Abandon(fmt.Errorf("claim %s compares %d values with %d expected ones", c.claim.ID, got, expected))
	}
}

// Parameters lists the shift and the two scales of each law, for [Check.EqualAll].
func Parameters(laws ...gaussian.Law) []float64 {
	var parameters []float64
	for _, law := range laws {
		parameters = append(parameters, law.Shift, law.Rayleigh, law.Normal)
	}
	return parameters
}

// Mixedness is the smaller of a law's two scales over the larger. It is 0 for a Rayleigh law and for a normal one.
func Mixedness(law gaussian.Law) float64 {
	rayleigh := math.Abs(law.Rayleigh)
	return min(rayleigh, law.Normal) / max(rayleigh, law.Normal)
}

// Below requires that a value does not pass a limit.
func (c *Check) Below(limit, got float64) *Check {
	return c.add(Below, comparison{expected: limit, got: got})
}

// Above requires that a value reaches a limit.
func (c *Check) Above(limit, got float64) *Check {
	return c.add(Above, comparison{expected: limit, got: got})
}

// RoundsTo requires that a value rounds to a number as the paper prints it, such as "0.735" or "2.0e-2".
func (c *Check) RoundsTo(printed string, got float64) *Check {
	mantissa, exponent, hasExponent := strings.Cut(printed, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power := -len(decimals)
	if hasExponent {
		power += Must(strconv.Atoi(exponent))
	}

	if c.claim.Printed == "" {
		c.Because("half of the last printed digit")
	} else {
		c.claim.Printed += ", "
	}
	c.claim.Printed += printed

	// The margin lets an exact tie, such as 0.06125 for 0.0613, round either way.
	const margin = 1e-7
	return c.EqualWithin(Must(strconv.ParseFloat(printed, 64)), got, (0.5+margin)*math.Pow10(power))
}

// Sampled requires that an estimate is within sampling error of the expected value. The estimate must be close to
// normal at quick size too, which takes some hundreds of events.
func (c *Check) Sampled(expected float64, got simulate.Estimate) *Check {
	return c.SampledWithin(expected, got, 0)
}

// SampledWithin is Sampled with an allowance for this one pair. Give its reason with [Check.Because].
func (c *Check) SampledWithin(expected float64, got simulate.Estimate, allowance float64) *Check {
	return c.add(Equal, comparison{expected: expected, got: got.Value, stdErr: got.StdErr, allowance: allowance})
}

// Agree requires that two independent estimates of this run are within sampling error of each other.
func (c *Check) Agree(expected, got simulate.Estimate) *Check {
	stdErr := math.Hypot(expected.StdErr, got.StdErr)
	return c.add(Equal, comparison{expected: expected.Value, got: got.Value, stdErr: stdErr})
}

// AgreeWithStored is Agree for estimates that a reference program simulated, which no seed changes.
func (c *Check) AgreeWithStored(stored []simulate.Estimate, got ...simulate.Estimate) *Check {
	c.requireSameLength(len(stored), len(got))
	for i, reference := range stored {
		c.add(Equal, comparison{
			expected: reference.Value,
			got:      got[i].Value,
			stdErr:   math.Hypot(reference.StdErr, got[i].StdErr),
			fixedErr: reference.StdErr,
		})
	}
	return c
}

// Distributed requires that a histogram follows a CDF, at the edges nearest to seven quantiles from 2% to 98%.
func (c *Check) Distributed(cdf func(float64) float64, got simulate.Histogram) *Check {
	targets := []float64{0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98}
	before := len(c.claim.comparisons)
	for i, edge := range got.Edges() {
		p := cdf(edge)
		if len(targets) == 0 || p < targets[0] || p > 0.99 {
			continue
		}

		c.Sampled(p, got.CDF[i])
		for len(targets) > 0 && p >= targets[0] {
			targets = targets[1:]
		}
	}

	if len(c.claim.comparisons) == before {
		Abandon(fmt.Errorf("claim %s has a histogram with no edge inside its law", c.claim.ID))
	}
	return c
}

// Because gives the reason for a limit, or for the allowances of single comparisons.
func (c *Check) Because(reason string) *Check {
	c.allowances = append(c.allowances, reason)
	return c
}

// Within lets every value be off by a gap in its own unit, on top of any sampling error.
func (c *Check) Within(gap float64, reason string) *Check {
	c.gap += gap
	return c.Because(reason)
}

// WithinShare lets every value be off by a share of the expected one, on top of any sampling error.
func (c *Check) WithinShare(share float64, reason string) *Check {
	c.share += share
	return c.Because(reason)
}

// BetweenRepeats says that the standard errors were taken between so many whole simulations, not between records.
// Call it after the comparisons.
func (c *Check) BetweenRepeats(repeats int) *Check {
	c.claim.Records = repeats
	return c
}

// Printed quotes the paper.
func (c *Check) Printed(words string) *Check {
	c.claim.Printed = words
	return c
}

// Note adds what a reader needs to weigh the verdict, in whole sentences.
func (c *Check) Note(format string, args ...any) *Check {
	c.claim.Note = strings.TrimSpace(c.claim.Note + " " + fmt.Sprintf(format, args...))
	return c
}

// As sets the verdict that the claim gets if it holds. [NotReproduced] is the exception: such a claim compares our
// value with the paper's and must miss it, so that a miss which has been mended cannot stay on record.
func (c *Check) As(verdict Verdict) *Check {
	c.claim.Verdict = verdict
	return c
}
