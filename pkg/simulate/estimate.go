package simulate

import "github.com/upcross/upcross/pkg/probability"

// Estimate is a simulated number with its standard error, in the same unit.
type Estimate = probability.Estimate

func estimate(value, stdErr float64) Estimate { return Estimate{Value: value, StdErr: stdErr} }
