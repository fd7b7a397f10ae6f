// Package simulate answers by Monte Carlo what the theory packages answer by formula, and uses none of their results.
//
// A simulation is many independent records. Every number that it gives is an [Estimate] whose standard error
// is taken between records, since events within one are correlated. Record i of a seed has its own random
// stream, so the same seed gives the same result for any number of workers.
package simulate

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/montecarlo"
)

// Options set the size of a simulation and how it runs. Only Records is required.
type Options struct {
	Records  int     // independent records, at least 2
	Duration float64 // of one record, s; 0 for the simulator's default
	Seed     uint64
	Workers  int // goroutines; 0 for all cores
	// Progress, if set, is called as records finish, never concurrently. Keep it quick.
	Progress func(done, total int)
	// Cache, if set, supplies the result of a simulation that was fed the same numbers before.
	Cache Cache
}

// Cache keeps results between processes. Keys are hexadecimal digests of the numbers that a simulation
// is fed; an implementation adds the library's version, as the one in package display does.
type Cache interface {
	Load(key string) ([]byte, bool)
	Store(key string, value []byte) error
}

// job returns the engine's job with the options filled in; the simulator adds Describe, WorkerBytes and Prepare.
func (o Options) job(layout *montecarlo.Layout) montecarlo.Job {
	return montecarlo.Job{Records: o.Records, Seed: o.Seed, Workers: o.Workers, Progress: o.Progress, Cache: o.Cache, Layout: layout}
}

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
