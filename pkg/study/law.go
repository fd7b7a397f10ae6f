package study

import "github.com/upcross/upcross/pkg/probability"

// Law is a probability law whose first three moments exist.
type Law interface {
	probability.Law
	Mean() float64
	StdDev() float64
	Skewness() float64
}
