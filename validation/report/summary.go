package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/upcross/upcross/validation"
)

var verdicts = []validation.Verdict{validation.Reproduced, validation.Approximation, validation.StandIn, validation.Discrepancy, validation.Failed}

// part is one paper's share of a run.
type part struct {
	validation.Paper
	Claims  []*validation.Claim
	Studies []validation.Sample // those that simulate
	Records int
}

// parts leaves out the papers of which nothing was run.
func (r *Report) parts() (parts []part) {
	for _, paper := range validation.Papers() {
		p := part{Paper: paper, Claims: where(r.Claims, func(c *validation.Claim) bool { return c.Paper == paper.Key })}
		p.Studies = where(r.Studies, func(s validation.Sample) bool { return s.Paper == paper.Key && s.Records > 0 })
		for _, s := range p.Studies {
			p.Records += s.Records
		}
		if len(p.Claims) > 0 {
			parts = append(parts, p)
		}
	}
	return parts
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func having(claims []*validation.Claim, verdict validation.Verdict) []*validation.Claim {
	return where(claims, func(c *validation.Claim) bool { return c.Verdict == verdict })
}

// Outcome is the run in one sentence.
func (r *Report) Outcome() string {
	if failed := len(r.Failed()); failed > 0 {
		return fmt.Sprintf("%d of %d claims failed.", failed, len(r.Claims))
	}
	return fmt.Sprintf("None of the %d claims failed.", len(r.Claims))
}

// Command is the command line that repeats the run.
func (r *Report) Command() string {
	line := fmt.Sprint("upcross validate --seed ", r.Inputs.Seed)
	if r.Inputs.Quick {
		line += " --quick"
	}
	if len(r.Inputs.Only) > 0 {
		line += " --only " + strings.Join(r.Inputs.Only, ",")
	}
	return line
}

// numbers are a claim's values as a reader sees them.
type numbers struct {
	Expected, Got, StdErr, Tolerance, Detects, DetectsShare string
	AsPrinted                                               bool // Expected is the paper's own number
}

func numbersOf(c *validation.Claim) numbers {
	if c.Values == 0 {
		return numbers{}
	}
	// Digits go one place past the finest of the tolerance and the standard error.
	finest := c.Tolerance
	if c.StdErr > 0 {
		finest = c.StdErr
	}
	show := func(v float64) string {
		if finest > 0 && v != 0 {
			return number(v, min(max(decade(v)-decade(finest)+2, 2), 10))
		}
		return number(v, 5)
	}
	bound := map[validation.Relation]string{validation.Below: "≤ ", validation.Above: "≥ "}[c.Relation]
	n := numbers{Expected: bound + show(c.Expected), Got: show(c.Got), Tolerance: number(c.Tolerance, 2)}
	if printed, err := strconv.ParseFloat(c.Printed, 64); err == nil && printed == c.Expected {
		n.Expected, n.AsPrinted = bound+c.Printed, true
	}
	if c.StdErr > 0 {
		n.StdErr, n.Detects = number(c.StdErr, 2), number(c.Detects, 2)
		if share := c.Detects / math.Abs(c.Expected); share < 1 {
			n.DetectsShare = number(100*share, 2) + "%"
		}
	}
	return n
}

func decade(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)))) }

// number rounds to significant digits, and keeps exponents for the very small and very large.
func number(v float64, digits int) string {
	text := strconv.FormatFloat(v, 'g', digits, 64)
	if rounded, _ := strconv.ParseFloat(text, 64); math.Abs(rounded) >= 1 && math.Abs(rounded) < 1e10 {
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return strings.Replace(text, "e-0", "e-", 1)
}

// oneLine keeps control characters from a terminal, and from a table's layout.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}
