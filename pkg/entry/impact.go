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
	// Impulse is the integral of the force over the impact, in N s/m. It is slightly negative for most impacts that
	// stop short of EndDepth, because the added mass pulls on a section that slows down.
	Impulse   float64
	Duration  float64 // s
	Separated bool    // it reached EndDepth
}

// MotionUnderWay is the motion of a section that also travels across the waves. Its depth then changes with the
// shape of the surface as well as with the water's own motion. So the second derivative of the depth is not the
// acceleration that loads the section (Hascoët et al. 2021, section 5.2), and both are needed.
type MotionUnderWay struct {
	Motion // the depth and its two derivatives
	// WaterAcceleration is the water's upward acceleration less the section's, in m/s² (their Equation 70).
	// The model's Force gets it as the Acceleration.
	WaterAcceleration float64
	// WaterJerk is its rate of change as the section sees it, in m/s³. Only [FollowUnderWay] needs it.
	WaterJerk float64
}

// Frozen returns the impact in which the acceleration keeps its first value: approach (a) of Hascoët et al. (2020).
// The velocity is in m/s, the acceleration in m/s², and the inclination in rad. See [FrozenRatio] for when it holds.
func Frozen(model Model, velocity, acceleration, inclination float64) (Impact, error) {
	contact := Motion{Velocity: velocity, Acceleration: acceleration}
	return FrozenUnderWay(model, MotionUnderWay{Motion: contact, WaterAcceleration: acceleration}, inclination)
}

// FrozenUnderWay is [Frozen] for a section that travels across the waves. Both accelerations keep the values that
// they have at first contact, where the depth must be 0.
func FrozenUnderWay(model Model, contact MotionUnderWay, inclination float64) (Impact, error) {
	law, err := newForceLaw(model, inclination)
	if err != nil {
		return Impact{}, err
	}
	err = check.First(
		checkContact(contact.Motion, law.endDepth),
		check.Finite("the acceleration", contact.Acceleration, "m/s²"),
		check.Finite("the water's acceleration", contact.WaterAcceleration, "m/s²"),
	)
	if err != nil {
		return Impact{}, err
	}

	// The depth is v·t + a·t²/2. The section would reach the end depth h with a velocity whose square is v² + 2ah.
	v, a := contact.Velocity, contact.Acceleration
	impact := Impact{Duration: -v / a}
	squared := v*v + 2*a*law.endDepth
	if squared > 0 {
		impact = Impact{Duration: 2 * law.endDepth / (v + math.Sqrt(squared)), Separated: true}
	}

	return law.load(impact, func(t float64) Motion {
		return Motion{Depth: (v + a*t/2) * t, Velocity: v + a*t, Acceleration: contact.WaterAcceleration}
	})
}

// ErrUnfinished is returned for a path that ends while the section is still sinking towards the model's EndDepth.
var ErrUnfinished = errors.New("the path ends before the impact does: give a longer duration")

var errNoPath = errors.New("the path is missing: give one, such as slices.Values(motions)")

// Follow returns the impact along a path: approach (b) of Hascoët et al. (2020). The inclination is in rad.
//
// The path gives the motion every step seconds from first contact, at depth 0, and is joined by quintic pieces.
// It is read only as far as the impact goes, so it may be computed on demand; slices.Values makes one of a slice.
func Follow(model Model, path iter.Seq[Motion], step, inclination float64) (Impact, error) {
	f, err := newFollower(model, step, inclination)
	if err != nil {
		return Impact{}, err
	}
	if path == nil {
		return Impact{}, errNoPath
	}

	for sample := range path {
		if err := f.add(sample); err != nil {
			return Impact{}, err
		}
		if f.ended {
			return f.law.load(f.impact, func(t float64) Motion {
				piece, since := f.locate(t)
				return f.pieces[piece].at(since)
			})
		}
	}
	return Impact{}, ErrUnfinished
}

// FollowUnderWay is [Follow] for a section that travels across the waves.
// The water's acceleration is joined by cubic pieces.
func FollowUnderWay(model Model, path iter.Seq[MotionUnderWay], step, inclination float64) (Impact, error) {
	f, err := newFollower(model, step, inclination)
	if err != nil {
		return Impact{}, err
	}
	if path == nil {
		return Impact{}, errNoPath
	}

	water := make([]cubic, 0, usualPieces)
	var last MotionUnderWay
	for sample := range path {
		if !finite(sample.WaterAcceleration + sample.WaterJerk) {
			return Impact{}, nonFiniteSample(f.samples, sample)
		}
		if f.samples > 0 {
			water = append(water, joinWater(last, sample, step))
		}
		last = sample

		if err := f.add(sample.Motion); err != nil {
			return Impact{}, err
		}
		if f.ended {
			return f.law.load(f.impact, func(t float64) Motion {
				piece, since := f.locate(t)
				motion := f.pieces[piece].at(since)
				motion.Acceleration = water[piece].at(since)
				return motion
			})
		}
	}
	return Impact{}, ErrUnfinished
}

// usualPieces is enough for most impacts, so that their slices need not grow.
const usualPieces = 8

// follower joins the samples of a path until the impact ends.
type follower struct {
	law     forceLaw
	step    float64 // between samples, s
	samples int
	last    Motion
	pieces  []quintic

	ended  bool
	impact Impact // once it has ended; without its loads
}

func newFollower(model Model, step, inclination float64) (follower, error) {
	law, err := newForceLaw(model, inclination)
	if err != nil {
		return follower{}, err
	}
	if err := check.Positive("the path's step", step, "s"); err != nil {
		return follower{}, err
	}
	return follower{law: law, step: step, pieces: make([]quintic, 0, usualPieces)}, nil
}

// add takes the next sample, and finds out whether the impact has ended by then.
func (f *follower) add(sample Motion) error {
	if !finite(sample.Depth + sample.Velocity + sample.Acceleration) {
		return nonFiniteSample(f.samples, sample)
	}
	previous := f.last
	f.last = sample
	f.samples++
	if f.samples == 1 {
		return checkContact(sample, f.law.endDepth)
	}

	piece := joinMotions(previous, sample, f.step)
	start := float64(len(f.pieces)) * f.step
	f.pieces = append(f.pieces, piece)

	t, separated, ended := piece.end(f.step, f.law.endDepth)
	f.ended = ended
	f.impact = Impact{Duration: start + t, Separated: separated}
	return nil
}

// locate returns the piece that holds a time, and the time since that piece began.
func (f *follower) locate(t float64) (piece int, since float64) {
	piece = min(int(t/f.step), len(f.pieces)-1)
	return piece, t - float64(piece)*f.step
}

// checkContact refuses a motion that is not that of a section which just touches the water.
func checkContact(m Motion, endDepth float64) error {
	if !(math.Abs(m.Depth) <= 1e-6*endDepth) {
		return fmt.Errorf("the path starts at a depth of %g m: start it at first contact, at depth 0", m.Depth)
	}
	return check.Positive("the velocity at first contact", m.Velocity, "m/s")
}

func nonFiniteSample(index int, sample any) error {
	return fmt.Errorf("sample %d of the path is %+v: give finite numbers", index+1, sample)
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
