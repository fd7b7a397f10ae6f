package simulate

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// The default lengths of a record, in peak periods.
const (
	linearPeriods      = 1000
	secondOrderPeriods = 1024.0 / 3 // as in Hascoët (2022)
)

// recordDuration returns the duration asked for, in s. For 0 it returns the default number of peak periods.
func recordDuration(sea wave.Sea, asked, defaultPeriods float64) (float64, error) {
	if asked != 0 {
		return asked, check.Positive("the duration", asked, "s")
	}
	return peakPeriods(sea, defaultPeriods)
}

// peakPeriods returns the length in s of so many peak periods.
func peakPeriods(sea wave.Sea, periods float64) (float64, error) {
	summary, err := spectrum.Summarize(sea.Spectrum)
	if err != nil {
		return 0, err
	}
	if summary.Tp > 0 && !math.IsInf(summary.Tp, 0) {
		// The peak is found by a search, and its last digits must not change the records.
		period := roundToDigits(summary.Tp, 6)
		return roundToDigits(periods*period, 12), nil
	}
	const calmPeriod = 10 // s, for a sea with no peak
	return periods * calmPeriod, nil
}

// roundToDigits rounds a positive number to so many significant digits.
func roundToDigits(x float64, digits int) float64 {
	scale := math.Pow10(digits - 1 - int(math.Floor(math.Log10(x))))
	return math.Round(x*scale) / scale
}

// checkRateBias warns of records so short that their frequency bins distort the rate of crossings, and refuses those
// that ruin it. The bias is relative.
func checkRateBias(duration, bias float64) (warning.List, error) {
	const (
		harmless = 1e-4
		useless  = 1e-2
	)
	if math.Abs(bias) <= harmless {
		return nil, nil
	}

	message := fmt.Sprintf("records of %g s resolve the spectrum so coarsely that the rate is off by %.3g%%: "+
		"give a longer Options.Duration", duration, 100*bias)
	if math.Abs(bias) <= useless {
		return warning.List{{Code: warning.ShortRecords, Message: message}}, nil
	}
	return nil, errors.New(message)
}
