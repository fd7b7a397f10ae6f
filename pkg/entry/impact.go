package entry

import (
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/upcross/upcross/internal/support/check"
)

// Impact is one water entry. It ends when the section reaches the model's EndDepth or stops sinking,
// whichever comes first (Hascoët et al. 2020, section 3).
type Impact struct {
	PeakForce float64 // the largest force, that at first contact included, N/m
	Impulse   float64 // the integral of the force over the impact, N s/m
	Duration  float64 // s
	Separated bool    // it reached EndDepth
}

// Frozen returns the impact in which the acceleration keeps its first value: approach (a) of Hascoët et al. (2020).
// The velocity is in m/s, the acceleration in m/s², and the inclination in rad. See [FrozenRatio] for when it holds.
func Frozen(model Model, velocity, acceleration, inclination float64) (Impact, error) {
	law, err := incline(model, inclination)
	if err := check.First(err, checkVelocity(velocity), check.Finite("the acceleration", acceleration, "m/s²")); err != nil {
		return Impact{}, err
	}
	impact := Impact{Duration: -velocity / acceleration}
	if squared := velocity*velocity + 2*acceleration*law.endDepth; squared > 0 {
		impact = Impact{Duration: 2 * law.endDepth / (velocity + math.Sqrt(squared)), Separated: true}
	}
	return impact.loaded(law, func(t float64) Motion {
		return Motion{(velocity + acceleration*t/2) * t, velocity + acceleration*t, acceleration}
	})
}

// ErrUnfinished is returned for a path that ends while the section is still sinking towards the model's EndDepth.
var ErrUnfinished = errors.New("the path ends before the impact does: give a longer duration")

// Follow returns the impact along a path: approach (b) of Hascoët et al. (2020). The path gives the motion every
// step seconds from first contact, at depth 0, and is joined by quintic pieces. It is read only as far as the impact goes,
// so it may be computed on demand; slices.Values makes one of a slice. The inclination is in rad.
func Follow(model Model, path iter.Seq[Motion], step, inclination float64) (Impact, error) {
	law, err := incline(model, inclination)
	if err := check.First(err, check.Positive("the path's step", step, "s")); err != nil {
		return Impact{}, err
	}
	if path == nil {
		return Impact{}, errors.New("the path is missing: give one, such as slices.Values(motions)")
	}
	pieces := make([]quintic, 0, 8)
	var last Motion
	samples := 0
	for m := range path {
		if err := checkSample(m, samples, law.endDepth); err != nil {
			return Impact{}, err
		}
		if samples++; samples > 1 {
			piece := joining(last, m, step)
			pieces = append(pieces, piece)
			if t, separated, ended := piece.end(step, law.endDepth); ended {
				impact := Impact{Duration: float64(len(pieces)-1)*step + t, Separated: separated}
				return impact.loaded(law, func(t float64) Motion {
					i := min(int(t/step), len(pieces)-1)
					return pieces[i].at(t - float64(i)*step)
				})
			}
		}
		last = m
	}
	return Impact{}, ErrUnfinished
}

func checkVelocity(velocity float64) error {
	return check.Positive("the velocity at first contact", velocity, "m/s")
}

func checkSample(m Motion, index int, endDepth float64) error {
	if sum := m.Depth + m.Velocity + m.Acceleration; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return fmt.Errorf("sample %d of the path is %+v: give finite numbers", index+1, m)
	}
	if index > 0 {
		return nil
	}
	if math.Abs(m.Depth) > 1e-6*endDepth {
		return fmt.Errorf("the path starts at a depth of %g m: start it at first contact, at depth 0", m.Depth)
	}
	return checkVelocity(m.Velocity)
}

var errNoModel = errors.New("the load model is missing: make one with entry.NewWagner")

// forceLaw is a model at one inclination.
type forceLaw struct {
	at       func(Motion) float64
	endDepth float64
	kinks    []float64 // lesser depths at which the force is known to peak sharply, ascending
}

func incline(model Model, inclination float64) (forceLaw, error) {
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
	wagner, tabulated := model.(*Wagner)
	if !tabulated {
		at := func(m Motion) float64 { return model.Force(m, inclination) }
		return forceLaw{at: at, endDepth: endDepth}, check.Positive("the load model's EndDepth", endDepth, "m")
	}
	table := wagner.table.inclined(inclination)
	law := forceLaw{at: table.force, endDepth: endDepth}
	for stage := 0; stage < len(table.a.stages)-1; stage++ {
		law.kinks = append(law.kinks, table.stageEnd(stage))
	}
	return law, nil
}

// loaded fills in the loads, stage by stage between the kinks.
func (impact Impact) loaded(law forceLaw, motion func(t float64) Motion) (Impact, error) {
	force := func(t float64) float64 {
		m := motion(t)
		m.Depth = min(max(m.Depth, 0), law.endDepth)
		return law.at(m)
	}
	impact.PeakForce = math.Inf(-1)
	start, deepest := 0.0, motion(impact.Duration).Depth
	advance := func(end float64) {
		if end-start > 1e-9*end {
			peak, impulse := stageLoads(force, start, end, max(timeSteps/2/(len(law.kinks)+1), fewestTimeSteps/2)*2)
			impact.PeakForce, impact.Impulse, start = max(impact.PeakForce, peak), impact.Impulse+impulse, end
		}
	}
	for _, depth := range law.kinks {
		if depth < deepest {
			advance(timeAtDepth(motion, depth, start, impact.Duration))
		}
	}
	advance(impact.Duration)
	if sum := impact.PeakForce + impact.Impulse; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return Impact{}, fmt.Errorf("the load model's force is not finite in the entry that starts with %+v: make it finite from depth 0 to EndDepth", motion(0))
	}
	return impact, nil
}

const (
	timeSteps       = 64 // over an impact
	fewestTimeSteps = 16 // over a stage
)

// stageLoads takes an even number of steps of Simpson's rule in the square root of the time from start,
// in which the force is smooth after first contact or a corner.
func stageLoads(force func(t float64) float64, start, end float64, steps int) (peak, impulse float64) {
	n := float64(steps)
	scale, peakStep := (end-start)/(n*n), 0.0
	peak = math.Inf(-1)
	try := func(step float64) float64 {
		f := force(start + scale*step*step)
		if f > peak {
			peak, peakStep = f, step
		}
		return f
	}
	for i := range steps {
		impulse += float64((2+2*(i%2))*i) * try(float64(i))
	}
	impulse += n * try(n)
	for width := 0.5; width > 0.02; width /= 2 { // the peak may lie between steps
		centre := peakStep
		try(max(centre-width, 0))
		try(min(centre+width, n))
	}
	return peak, impulse * 2 * scale / 3
}

// timeAtDepth returns when a section that sinks from time low to high passes a depth.
func timeAtDepth(motion func(t float64) Motion, depth, low, high float64) float64 {
	return newton(func(t float64) (float64, float64) {
		m := motion(t)
		return m.Depth - depth, m.Velocity
	}, low, low, high, 1e-12*high)
}
