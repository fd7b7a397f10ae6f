package entry

import (
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/upcross/upcross/internal/check"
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
	force, endDepth, err := incline(model, inclination)
	if err := check.First(err, checkVelocity(velocity), check.Finite("the acceleration", acceleration, "m/s²")); err != nil {
		return Impact{}, err
	}
	impact := Impact{Duration: -velocity / acceleration}
	if squared := velocity*velocity + 2*acceleration*endDepth; squared > 0 {
		impact = Impact{Duration: 2 * endDepth / (velocity + math.Sqrt(squared)), Separated: true}
	}
	return impact.loaded(force, endDepth, func(t float64) Motion {
		return Motion{(velocity + acceleration*t/2) * t, velocity + acceleration*t, acceleration}
	})
}

// ErrUnfinished is returned for a path that ends while the section is still sinking towards the model's EndDepth.
var ErrUnfinished = errors.New("the path ends before the impact does: give a longer duration")

// Follow returns the impact along a path: approach (b) of Hascoët et al. (2020). The path gives the motion every
// step seconds from first contact, at depth 0, and is joined by quintic pieces. It is read only as far as the impact goes,
// so it may be computed on demand; slices.Values makes one of a slice. The inclination is in rad.
func Follow(model Model, path iter.Seq[Motion], step, inclination float64) (Impact, error) {
	force, endDepth, err := incline(model, inclination)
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
		if err := checkSample(m, samples, endDepth); err != nil {
			return Impact{}, err
		}
		if samples++; samples > 1 {
			piece := joining(last, m, step)
			pieces = append(pieces, piece)
			if t, separated, ended := piece.end(step, endDepth); ended {
				impact := Impact{Duration: float64(len(pieces)-1)*step + t, Separated: separated}
				return impact.loaded(force, endDepth, func(t float64) Motion {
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

// incline fixes the model's inclination.
func incline(model Model, inclination float64) (force func(Motion) float64, endDepth float64, err error) {
	if model == nil {
		return nil, 0, errNoModel
	}
	if err := check.Finite("the inclination", inclination, "rad"); err != nil {
		return nil, 0, err
	}
	if endDepth, err = model.EndDepth(inclination); err != nil {
		return nil, 0, err
	}
	if wagner, ok := model.(*Wagner); ok { // spares each instant the search for its columns
		return wagner.table.inclined(inclination).force, endDepth, nil
	}
	return func(m Motion) float64 { return model.Force(m, inclination) }, endDepth, check.Positive("the load model's EndDepth", endDepth, "m")
}

// timeSteps is the even number of steps over an impact.
const timeSteps = 64

// loaded fills in the loads by Simpson's rule in √t, in which the force on a round keel is smooth.
func (impact Impact) loaded(force func(Motion) float64, endDepth float64, motion func(t float64) Motion) (Impact, error) {
	at := func(step float64) float64 {
		m := motion(impact.Duration * step * step / (timeSteps * timeSteps))
		m.Depth = min(max(m.Depth, 0), endDepth)
		return force(m)
	}
	peak, sum := 0.0, 0.0
	impact.PeakForce = math.Inf(-1)
	for i := 0.0; i <= timeSteps; i++ {
		f, weight := at(i), float64(2+2*(int(i)%2))
		if i == timeSteps {
			weight = 1
		}
		sum += weight * i * f
		if f > impact.PeakForce {
			peak, impact.PeakForce = i, f
		}
	}
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return Impact{}, fmt.Errorf("the load model's force is not finite in the entry that starts with %+v: make it finite from depth 0 to EndDepth", motion(0))
	}
	impact.Impulse = sum * 2 * impact.Duration / (3 * timeSteps * timeSteps)
	// The peak may be a kink between steps, as where the flow leaves one side.
	for width := 0.5; width > 0.01; width /= 2 {
		for _, i := range [2]float64{max(peak-width, 0), min(peak+width, timeSteps)} {
			if f := at(i); f > impact.PeakForce {
				peak, impact.PeakForce = i, f
			}
		}
	}
	return impact, nil
}

// quintic holds the coefficients of the depth as a polynomial in time.
type quintic [6]float64

// joining returns the quintic that starts with motion a and has motion b after step seconds.
func joining(a, b Motion, step float64) quintic {
	depth := (b.Depth - a.Depth - (a.Velocity+a.Acceleration*step/2)*step) / (step * step * step)
	velocity := (b.Velocity - a.Velocity - a.Acceleration*step) / (step * step)
	acceleration := (b.Acceleration - a.Acceleration) / step
	return quintic{
		a.Depth, a.Velocity, a.Acceleration / 2,
		10*depth - 4*velocity + acceleration/2,
		(-15*depth + 7*velocity - acceleration) / step,
		(6*depth - 3*velocity + acceleration/2) / (step * step),
	}
}

func (q *quintic) at(t float64) Motion {
	return Motion{
		Depth:        q[0] + t*(q[1]+t*(q[2]+t*(q[3]+t*(q[4]+t*q[5])))),
		Velocity:     q[1] + t*(2*q[2]+t*(3*q[3]+t*(4*q[4]+t*5*q[5]))),
		Acceleration: 2*q[2] + t*(6*q[3]+t*(12*q[4]+t*20*q[5])),
	}
}

// end returns when the impact ends within this piece, if it does. It looks between the samples, since the velocity may dip to zero there.
func (q *quintic) end(step, endDepth float64) (t float64, separated, ended bool) {
	const looks = 8
	for i := range looks {
		low, high := step*float64(i)/looks, step*float64(i+1)/looks
		if q.at(high).Velocity <= 0 {
			ended, high = true, newton(func(t float64) (float64, float64) {
				m := q.at(t)
				return -m.Velocity, -m.Acceleration
			}, high, low, high, 1e-12*step)
		}
		if q.at(high).Depth >= endDepth {
			return newton(func(t float64) (float64, float64) {
				m := q.at(t)
				return m.Depth - endDepth, m.Velocity
			}, low, low, high, 1e-12*step), true, true
		}
		if ended {
			return high, false, true
		}
	}
	return 0, false, false
}
