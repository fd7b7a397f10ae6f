package entry

import (
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
)

var errNoModel = errors.New("the load model is missing: make one with entry.NewWagner")

// forceLaw is a model at one inclination.
type forceLaw struct {
	force    func(Motion) float64
	endDepth float64
	kinks    []float64 // lesser depths at which the force is known to peak sharply, ascending
}

func newForceLaw(model Model, inclination float64) (forceLaw, error) {
	if model == nil {
		return forceLaw{}, errNoModel
	}
	if err := check.Finite("the inclination", inclination, "rad"); err != nil {
		return forceLaw{}, err
	}
	endDepth, err := model.EndDepth(inclination)
	if err != nil {
		return forceLaw{}, err
	}

	// Wagner's table is looked up once for the whole impact, and it knows where the kinks are.
	if wagner, ok := model.(*Wagner); ok {
		table := wagner.table.inclined(inclination)
		return forceLaw{force: table.force, endDepth: endDepth, kinks: table.kinks()}, nil
	}

	if err := check.Positive("the load model's EndDepth", endDepth, "m"); err != nil {
		return forceLaw{}, err
	}
	force := func(m Motion) float64 { return model.Force(m, inclination) }
	return forceLaw{force: force, endDepth: endDepth}, nil
}

// The numbers of steps in time.
const (
	timeSteps       = 64 // over an impact
	fewestTimeSteps = 16 // over a stage between two kinks
)

// load fills in the peak force and the impulse of an impact whose duration is known. The motion is a function of the
// time since first contact.
func (law forceLaw) load(impact Impact, motion func(t float64) Motion) (Impact, error) {
	force := func(t float64) float64 {
		m := motion(t)
		m.Depth = min(max(m.Depth, 0), law.endDepth) // against rounding
		return law.force(m)
	}
	stages := len(law.kinks) + 1
	steps := 2 * max(timeSteps/2/stages, fewestTimeSteps/2) // an even number, for Simpson's rule

	impact.PeakForce = math.Inf(-1)
	start := 0.0
	addStage := func(end float64) {
		// A stage of no length is left to the next.
		if end-start > 1e-9*end {
			peak, impulse := stageLoads(force, start, end, steps)
			impact.PeakForce = max(impact.PeakForce, peak)
			impact.Impulse += impulse
			start = end
		}
	}

	deepest := motion(impact.Duration).Depth
	for _, depth := range law.kinks {
		if depth < deepest {
			addStage(timeAtDepth(motion, depth, start, impact.Duration))
		}
	}
	addStage(impact.Duration)

	if !finite(impact.PeakForce + impact.Impulse) {
		return Impact{}, fmt.Errorf("the load model's force is not finite in the entry that starts with %+v: "+
			"make it finite from depth 0 to EndDepth", motion(0))
	}
	return impact, nil
}

// stageLoads returns the largest force from time start to end, and its integral.
//
// After first contact or a corner, the force is smooth in the square root of the time. So with t = start + scale·s²,
// this takes an even number of steps of Simpson's rule in
//
//	impulse = ∫ F(t) · 2·scale·s ds,  for s from 0 to steps
func stageLoads(force func(t float64) float64, start, end float64, steps int) (peak, impulse float64) {
	n := float64(steps)
	scale := (end - start) / (n * n)

	peak = math.Inf(-1)
	peakAt := 0.0
	sample := func(s float64) float64 {
		f := force(start + scale*s*s)
		if f > peak {
			peak = f
			peakAt = s
		}
		return f
	}

	// Simpson's weights are 1, 4, 2, …, 4, 1. The first does not matter, since s is 0 there.
	sum := 0.0
	for s := range steps {
		weight := 2 + 2*(s%2)
		sum += float64(weight*s) * sample(float64(s))
	}
	sum += n * sample(n)

	// The peak may lie between two steps.
	for width := 0.5; width > 0.02; width /= 2 {
		centre := peakAt
		sample(max(centre-width, 0))
		sample(min(centre+width, n))
	}
	return peak, sum * 2 * scale / 3
}

// timeAtDepth returns when a section that sinks from time low to high passes a depth.
func timeAtDepth(motion func(t float64) Motion, depth, low, high float64) float64 {
	beyond := func(t float64) (y, slope float64) {
		m := motion(t)
		return m.Depth - depth, m.Velocity
	}
	return newton(beyond, low, low, high, 1e-12*high)
}
