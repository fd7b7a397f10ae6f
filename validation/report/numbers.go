package report

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/upcross/upcross/validation"
)

// numbers are a claim's values as a reader sees them.
type numbers struct {
	Expected, Got, StdErr, Tolerance, Detects, DetectsShare string
	AsPrinted                                               bool // Expected is the paper's own number
}

func numbersOf(c *validation.Claim) numbers {
	if c.Values == 0 {
		return numbers{}
	}

	bound := map[validation.Relation]string{validation.Below: "≤ ", validation.Above: "≥ "}[c.Relation]
	n := numbers{
		Expected:  bound + claimNumber(c, c.Expected),
		Got:       claimNumber(c, c.Got),
		Tolerance: number(c.Tolerance, 2),
	}

	for printed := range strings.SplitSeq(c.Printed, ", ") {
		value, err := strconv.ParseFloat(printed, 64)
		if err == nil && value == c.Expected {
			n.Expected = bound + printed
			n.AsPrinted = true
		}
	}

	if c.StdErr > 0 {
		n.StdErr = number(c.StdErr, 2)
		n.Detects = number(c.Detects, 2)
		share := c.Detects / math.Abs(c.Expected)
		if share < 1 {
			n.DetectsShare = number(100*share, 2) + "%"
		}
	}
	return n
}

// claimNumber gives digits to one place past the claim's standard error, or else past its tolerance.
func claimNumber(c *validation.Claim, v float64) string {
	finest := c.Tolerance
	if c.StdErr > 0 {
		finest = c.StdErr
	}
	if finest == 0 || v == 0 {
		return number(v, 4)
	}
	return number(v, min(max(decade(v)-decade(finest)+2, 2), 10))
}

func decade(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)))) }

// number rounds to significant digits, and keeps exponents for the very small and the very large.
func number(v float64, digits int) string {
	text := strconv.FormatFloat(v, 'g', digits, 64)
	rounded, _ := strconv.ParseFloat(text, 64)
	if math.Abs(rounded) >= 1 && math.Abs(rounded) < 1e10 {
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return strings.Replace(text, "e-0", "e-", 1)
}

// oneLine keeps control characters from a terminal, and from a table's layout.
func oneLine(text string) string {
	isBreak := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(text, isBreak), " ")
}
