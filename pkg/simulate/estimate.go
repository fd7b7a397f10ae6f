package simulate

import (
	"fmt"
	"math"
)

// Estimate is a simulated number with its standard error, in the same unit.
type Estimate struct {
	Value  float64
	StdErr float64
}

func estimate(value, stdErr float64) Estimate { return Estimate{value, stdErr} }

// Z returns how many standard errors the estimate lies above expected. With no
// standard error it is 0 for an exact match and infinite otherwise.
func (e Estimate) Z(expected float64) float64 {
	if e.Value == expected {
		return 0
	}
	return (e.Value - expected) / e.StdErr
}

// Scaled returns the estimate multiplied by factor, as for a change of unit.
func (e Estimate) Scaled(factor float64) Estimate {
	return Estimate{e.Value * factor, e.StdErr * math.Abs(factor)}
}

// String gives the standard error to two digits and the value to match, as in "0.73502 ± 0.00017".
func (e Estimate) String() string {
	if !(e.StdErr > 0) || math.IsInf(e.StdErr, 0) {
		return fmt.Sprintf("%.6g ± %g", e.Value, e.StdErr)
	}
	last := int(math.Floor(math.Log10(e.StdErr))) - 1
	if last >= -7 {
		return fmt.Sprintf("%.*f ± %.*f", max(0, -last), e.Value, max(0, -last), e.StdErr)
	}
	first := int(math.Floor(math.Log10(max(math.Abs(e.Value), e.StdErr))))
	return fmt.Sprintf("%.*e ± %.1e", min(first-last, 9), e.Value, e.StdErr)
}
