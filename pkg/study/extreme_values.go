package study

import "github.com/upcross/upcross/pkg/extreme"

type (
	// ExtremeValues are the design values in an [ExtremeResult].
	ExtremeValues = extreme.Values
	// ExtremeValue is one of them, with the probability that it belongs to.
	ExtremeValue = extreme.Value
)
