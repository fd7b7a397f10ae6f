package study

import (
	"context"
	"slices"

	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/warning"
)

// Intervals describe the time from one slam to the next, by one approximate law.
type Intervals struct {
	Name         string            // "Psaraftis", "renewal", "Poisson" or "Ochi"
	Law          *slam.IntervalLaw // nil where there are no intervals, and at second order
	Mean, StdDev float64           // s
	// P2 is the probability that the next slam comes within the result's Within, and P3 that the one after it does too.
	P2, P3 float64
}

// newIntervals is given a nil law where there are no intervals.
func newIntervals(name string, law *slam.IntervalLaw, within float64) Intervals {
	if law == nil {
		return Intervals{Name: name, Mean: undefined, StdDev: undefined, P2: undefined, P3: undefined}
	}
	return Intervals{
		Name:   name,
		Law:    law,
		Mean:   law.Mean(),
		StdDev: law.StdDev(),
		P2:     law.CDF(within),
		P3:     law.Run(3, within),
	}
}

// findIntervals leaves them undefined, with a warning, where the rate can be given and they cannot.
func (r *SlamsResult) findIntervals(ctx context.Context) error {
	memory, err := r.process.Memory(ctx)
	if ctx.Err() != nil {
		return ctx.Err()
	}

	var psaraftis, renewal, poisson, ochi *slam.IntervalLaw
	if err != nil {
		r.Warnings.Addf(warning.Unavailable, "no intervals are given: %v", err)
		r.CountVariance = undefined
		r.MostProbable = undefined
		r.Intensities = slices.Repeat([]float64{undefined}, len(r.question.Times))
	} else {
		r.takeMemory(memory)
		psaraftis = memory.Psaraftis()
		renewal = memory.Renewal()
		// Neither of these can fail where the memory exists.
		poisson, _ = r.process.Poisson()
		if r.question.PitchPeriod > 0 {
			ochi, _ = r.process.Ochi(r.question.PitchPeriod)
		}
	}

	r.Intervals = []Intervals{
		newIntervals("Psaraftis", psaraftis, r.Within),
		newIntervals("renewal", renewal, r.Within),
		newIntervals("Poisson", poisson, r.Within),
	}
	if r.question.PitchPeriod > 0 {
		r.Intervals = append(r.Intervals, newIntervals("Ochi", ochi, r.Within))
	}
	return nil
}

// notableCorrelation is how much the motion may still remember of a slam where φ is cut off, without a warning.
const notableCorrelation = 0.05

func (r *SlamsResult) takeMemory(memory *slam.Memory) {
	r.Memory = memory
	r.CountVariance = memory.CountVariance(r.Event.Exposure)
	r.MostProbable = memory.MostProbable

	beyond := false
	for _, t := range r.question.Times {
		r.Intensities = append(r.Intensities, memory.Intensity(t))
		beyond = beyond || t > memory.Horizon
	}
	if beyond || memory.Correlation > notableCorrelation {
		r.Warnings.Addf(warning.Approximation, "φ is taken to be the mean rate from %.4g s after an entry, "+
			"when the motion's correlation has fallen to %.2g", memory.Horizon, memory.Correlation)
	}
}
