package probability

import (
	"fmt"
	"math"
)

// Estimate is a number found by simulation or by a randomised integral, with its standard error in the same unit.
type Estimate struct {
	Value  float64
	StdErr float64
}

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
	return Estimate{Value: e.Value * factor, StdErr: e.StdErr * math.Abs(factor)}
}

// String gives the standard error to two digits and the value to match, as in "0.73502 ± 0.00017".
func (e Estimate) String() string {
	if !(e.StdErr > 0) || math.IsInf(e.StdErr, 0) {
		return fmt.Sprintf("%.6g ± %g", e.Value, e.StdErr)
	}

	const mostDecimals, mostZeros = 7, 9
	lastDigit := powerOfTen(e.StdErr) - 1
	if lastDigit >= -mostDecimals && lastDigit <= mostZeros {
		decimals := max(0, -lastDigit)
		return fmt.Sprintf("%.*f ± %.*f", decimals, e.Value, decimals, e.StdErr)
	}

	firstDigit := powerOfTen(max(math.Abs(e.Value), e.StdErr))
	return fmt.Sprintf("%.*e ± %.1e", min(firstDigit-lastDigit, 9), e.Value, e.StdErr)
}

// powerOfTen returns the place of a positive number's first digit: 2 for 345, and −1 for 0.5.
func powerOfTen(x float64) int { return int(math.Floor(math.Log10(x))) }
