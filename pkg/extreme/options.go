package extreme

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
)

// Options say which values are wanted, and how they are found. Only Exposure is required.
type Options struct {
	Exposure      float64   // s
	Fractiles     []float64 // probabilities that the largest value in the exposure stays below the value wanted
	Probabilities []float64 // that one event exceeds the value wanted
	Fatigue       float64   // the slope m of an S–N curve; 0 if no equivalent load is wanted

	// Headings are equally likely, and replace the point's own. They say where it travels to, in rad.
	Headings []float64

	// SecondOrder takes the waves to second order, and any hull to first. The spectra must then have an upper cut.
	// The water's velocities are those at z = 0 unless a variable is wrapped in wave.AtSurface.
	SecondOrder bool
	// Directions splits the spreading of a second-order sea into so many equal sectors. The default takes
	// as many as the result needs.
	Directions int

	// Tolerance is the standard error to aim at, as a share of each value. The default is 0.0002 in a linear sea
	// and 0.002 at second order.
	Tolerance float64
	Seed      uint64
	Workers   int                   // goroutines; 0 for all cores
	Progress  func(done, total int) // may be nil; never called concurrently
}

const (
	// rarest is the least probability of one event that the integrals reach.
	rarest = 1e-18
	// steepestSlope is the largest S–N slope. Steel has 3 to 5, and composites up to about 14.
	steepestSlope = 20
)

func (o Options) validate() error {
	for _, p := range o.Fractiles {
		if !(p > 0 && p < 1) {
			return fmt.Errorf("a fractile in Options.Fractiles is %g: give one between 0 and 1, such as 0.9", p)
		}
	}
	for _, p := range o.Probabilities {
		if !(p >= rarest && p < 1) {
			return fmt.Errorf("a probability in Options.Probabilities is %g: give one from %g to below 1", p, rarest)
		}
	}
	if o.Fatigue != 0 {
		if err := check.Between("the S–N slope, Options.Fatigue,", o.Fatigue, "", 1, steepestSlope); err != nil {
			return err
		}
	}
	return check.First(
		check.Positive("Options.Exposure", o.Exposure, "s"),
		check.Between("Options.Tolerance", o.Tolerance, "", 0, 0.1),
		check.AtLeast("Options.Workers", float64(o.Workers), "", 0))
}

// fractileRate returns the rate ν, per second, of events above the fractile p: exp(−Dν) = p.
func (o Options) fractileRate(p float64) float64 { return -math.Log(p) / o.Exposure }

// tails returns the probability that one event exceeds each value that is wanted, given the events per second.
// It leaves out values that do not exist for want of events.
func (o Options) tails(eventRate float64) []float64 {
	rates := []float64{1 / o.Exposure}
	for _, p := range o.Fractiles {
		rates = append(rates, o.fractileRate(p))
	}

	var tails []float64
	for _, rate := range rates {
		if rate < eventRate {
			tails = append(tails, rate/eventRate)
		}
	}
	return append(tails, o.Probabilities...)
}
