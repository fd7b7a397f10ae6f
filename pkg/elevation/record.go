// Package elevation analyses a measured record of the sea surface: its spectrum and moments, and
// its counted up-crossings beside those that Gaussian and Edgeworth theory predict.
//
// Nothing is filtered, filled in or smoothed. Gaps, spikes and uneven time steps are reported.
package elevation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/support/check"
)

// Record is the surface elevation at one place over time.
type Record struct {
	Times      []float64 // s, from any origin
	Elevations []float64 // m, from any datum; NaN marks a missing sample
}

// Gap is a break in a record: missing samples, a step of over 1.5 times the usual, or a clock that does not advance.
type Gap struct {
	From, To float64 // times of the samples on each side, s
}

const (
	gapSteps        = 1.5
	unevenTolerance = 0.05 // of the usual step, which allows for rounded times
	maxElevation    = 1e6  // m
	maxTime         = 1e12 // s
	minStep         = 1e-7 // s
)

func (r Record) validate() error {
	if len(r.Times) != len(r.Elevations) {
		return fmt.Errorf("the record has %d times and %d elevations: give them in pairs",
			len(r.Times), len(r.Elevations))
	}

	// The test comes before the check, which would word a name for every sample.
	for i, t := range r.Times {
		if math.IsNaN(t) || math.Abs(t) > maxTime {
			return check.Between(fmt.Sprintf("time %d of the record", i+1), t, "s", -maxTime, maxTime)
		}
		if x := r.Elevations[i]; math.Abs(x) > maxElevation {
			return check.Between(fmt.Sprintf("elevation %d of the record", i+1), x, "m", -maxElevation, maxElevation)
		}
	}
	return nil
}

// usualStep returns the median time step.
func (r Record) usualStep() (float64, error) {
	if len(r.Times) < 2 {
		return 0, fmt.Errorf("the record has %d samples: give at least 2", len(r.Times))
	}

	steps := make([]float64, len(r.Times)-1)
	for i := range steps {
		steps[i] = r.Times[i+1] - r.Times[i]
	}

	step := median(steps)
	if step < minStep {
		return 0, fmt.Errorf("the usual time step is %g s: "+
			"give times that increase, with enough digits to tell the samples apart", step)
	}
	return step, nil
}

// run is a stretch of a record with no gap.
type run struct{ times, elevations []float64 }

// split copies the record into runs, given its usual step, and returns the gaps between them.
func (r Record) split(step float64) (runs []run, gaps []Gap) {
	for start := 0; start < len(r.Times); {
		if math.IsNaN(r.Elevations[start]) {
			start++
			continue
		}

		end := start + 1
		for r.continuesAt(end, step) {
			end++
		}

		if len(runs) > 0 {
			before := runs[len(runs)-1].times
			gaps = append(gaps, Gap{From: before[len(before)-1], To: r.Times[start]})
		}
		runs = append(runs, run{
			times:      slices.Clone(r.Times[start:end]),
			elevations: slices.Clone(r.Elevations[start:end]),
		})
		start = end
	}
	return runs, gaps
}

// continuesAt tells whether there is a sample i, and it follows the one before without a gap.
func (r Record) continuesAt(i int, step float64) bool {
	if i == len(r.Times) || math.IsNaN(r.Elevations[i]) {
		return false
	}
	elapsed := r.Times[i] - r.Times[i-1]
	return elapsed > 0 && elapsed <= gapSteps*step
}

// median sorts its argument.
func median(values []float64) float64 {
	slices.Sort(values)
	return stat.Quantile(0.5, stat.Empirical, values, nil)
}
