package entry

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/check"
)

const degree = math.Pi / 180

// Options are the settings of [Wagner]. The zero value gives the defaults.
//
// The default angles are those customary for a circle and a flat plate.
// They are empirical, so vary them to see what they change.
type Options struct {
	Density     float64 // of the water, kg/m³; 0 means Seawater
	SmoothAngle float64 // the flow leaves a smooth side where it is this steep, rad; 0 means 60°
	// EdgeAngle is the least angle, in rad, at which the fictitious body rises from a sharp edge; 0 means 47°.
	// It changes nothing in an impact whose last side to separate is that edge.
	EdgeAngle float64
}

func (o Options) withDefaults() Options {
	o.Density = cmp.Or(o.Density, Seawater)
	o.SmoothAngle = cmp.Or(o.SmoothAngle, 60*degree)
	o.EdgeAngle = cmp.Or(o.EdgeAngle, min(47*degree, o.SmoothAngle))
	return o
}

func (o Options) validate() error {
	const steepest = 1.25 // rad; from 72° on, the pressure under the keel is negative
	return check.First(
		check.Positive("the density", o.Density, "kg/m³"),
		check.Between("the smooth angle", o.SmoothAngle, "rad", 0.1, steepest),
		check.Between("the edge angle", o.EdgeAngle, "rad", 0.1, o.SmoothAngle),
	)
}

// Wagner is the [Model] with Wagner's wetted width, the Modified Logvinovich pressure (Korobkin 2004) and,
// once the flow has left one side, Fictitious Body Continuation (Tassin et al. 2014; Hascoët et al. 2019).
// The impact ends when the flow has left both sides. Its methods are safe to call concurrently.
type Wagner struct {
	section   Section
	options   Options
	low, high float64 // the inclinations at which the model stops holding, rad
	table     table
}

// NewWagner returns the model for a convex section.
// It fails for one that is flat at the keel, or steeper there than the smooth angle.
func NewWagner(section Section, options Options) (*Wagner, error) {
	options = options.withDefaults()
	if err := options.validate(); err != nil {
		return nil, err
	}
	if err := checkSection(section); err != nil {
		return nil, err
	}

	// Leaning must not lay a side of a sharp keel flat, nor make an end of a round section its lowest point.
	left, right := bracketAngle(section, 0)
	sharp := isCorner(section, left, right)
	if !sharp {
		left, right = 0, 1
	}
	falling := -tangentAngle(section, left)
	rising := tangentAngle(section, right)
	if sharp && min(falling, rising) >= options.SmoothAngle {
		return nil, fmt.Errorf("the section rises from its keel at %.3g°, and the flow leaves it at %.3g°: "+
			"it is too sharp to slam, unless SmoothAngle is raised",
			min(falling, rising)/degree, options.SmoothAngle/degree)
	}

	// Leaning further than this would let the flow reach the section's upper half.
	farthest := math.Pi/2 - options.SmoothAngle
	w := &Wagner{section: section, options: options, low: -min(rising, farthest), high: min(falling, farthest)}
	if min(-w.low, w.high) <= cornerAngle || math.IsInf(newProfile(section, 0, options).radius, 0) {
		return nil, errors.New("the section is flat at its keel, where the force would be infinite: " +
			"give it a deadrise or a radius")
	}
	w.table = newTable(w)
	return w, nil
}

// checkInclination refuses an inclination at which the model does not hold, and a model that NewWagner did not make.
func (w *Wagner) checkInclination(inclination float64) error {
	if w == nil || w.section == nil {
		return errNoModel
	}
	margin := inclinationMargin * (w.high - w.low)
	within := inclination > w.low+margin && inclination < w.high-margin
	if within || inclination == 0 {
		return nil
	}
	return fmt.Errorf("the section meets the surface at %.4g°, and the model holds from %.3g° to %.3g°: "+
		"take a gentler sea, more deadrise or a load model of your own",
		inclination/degree, w.low/degree, w.high/degree)
}

// Separation returns the depths in m at which the flow leaves the −x side and the +x side, at an inclination in rad.
func (w *Wagner) Separation(inclination float64) (left, right float64, err error) {
	if err := w.checkInclination(inclination); err != nil {
		return 0, 0, err
	}
	p := newProfile(w.section, inclination, w.options)
	return p.separation(-1, p.left.x), p.separation(1, p.right.x), nil
}

// Flow solves for the flow at a depth in m and an inclination in rad, to about seven digits.
func (w *Wagner) Flow(depth, inclination float64) (Flow, error) {
	if err := check.Between("the depth", depth, "m", 0, 1e6); err != nil {
		return Flow{}, err
	}
	if err := w.checkInclination(inclination); err != nil {
		return Flow{}, err
	}

	p := newProfile(w.section, inclination, w.options)
	if depth <= 1e-13*(p.right.x-p.left.x) { // lost in the rounding of the outline
		return p.firstContact(), nil
	}
	return p.flow(p.atDepth(depth, p.guess(depth))), nil
}

// EndDepth returns the depth in m at which the flow has left both sides, from the table that [Wagner.Force] uses.
// [Wagner.Separation] gives the exact depths.
func (w *Wagner) EndDepth(inclination float64) (float64, error) {
	if err := w.checkInclination(inclination); err != nil {
		return 0, err
	}
	return w.table.inclined(inclination).endDepth(), nil
}

// Force returns the force in N/m, interpolated in a table of [Wagner.Flow] that is filled as it is needed.
// It is 0 above the water and stays at its last value below EndDepth. Like math.Sqrt outside
// its domain, it returns NaN for an inclination that EndDepth refuses.
func (w *Wagner) Force(motion Motion, inclination float64) float64 {
	if w.checkInclination(inclination) != nil {
		return math.NaN()
	}
	return w.table.inclined(inclination).force(motion)
}
