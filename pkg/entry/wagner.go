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
// The default angles are those customary for a circle and a flat plate. They are empirical: vary them to see what they change.
type Options struct {
	Density     float64 // of the water, kg/m³; 0 means Seawater
	SmoothAngle float64 // the flow leaves a smooth side where it is this steep, rad; 0 means 60°
	EdgeAngle   float64 // the fictitious body rises from a sharp edge at least this steeply, rad; 0 means 47°
}

func (o Options) withDefaults() (Options, error) {
	o.Density, o.SmoothAngle = cmp.Or(o.Density, Seawater), cmp.Or(o.SmoothAngle, 60*degree)
	o.EdgeAngle = cmp.Or(o.EdgeAngle, min(47*degree, o.SmoothAngle))
	return o, check.First(
		check.Positive("the density", o.Density, "kg/m³"),
		check.Between("the smooth angle", o.SmoothAngle, "rad", 0.1, 1.25), // from 72° on, the pressure under the keel is negative
		check.Between("the edge angle", o.EdgeAngle, "rad", 0.1, o.SmoothAngle))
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

// NewWagner returns the model for a convex section. It fails for one that is flat at the keel, or steeper there than the smooth angle.
func NewWagner(section Section, options Options) (*Wagner, error) {
	options, err := options.withDefaults()
	if err := check.First(err, checkSection(section)); err != nil {
		return nil, err
	}
	// Leaning must neither lay a side flat nor bring an end of the outline lowest.
	left, right := bracketAngle(section, 0)
	if tangentAngle(section, right)-tangentAngle(section, left) <= cornerAngle {
		left, right = 0, 1
	}
	falling, rising := -tangentAngle(section, left), tangentAngle(section, right)
	if left > 0 && min(falling, rising) >= options.SmoothAngle {
		return nil, fmt.Errorf("the section rises from its keel at %.3g°, and the flow leaves it at %.3g°: it is too sharp to slam, unless SmoothAngle is raised",
			min(falling, rising)/degree, options.SmoothAngle/degree)
	}
	upright := math.Pi/2 - options.SmoothAngle // beyond this the flow would reach the section's upper half
	w := &Wagner{section: section, options: options, low: -min(rising, upright), high: min(falling, upright)}
	if min(-w.low, w.high) <= cornerAngle || math.IsInf(newProfile(section, 0, options).radius, 0) {
		return nil, errors.New("the section is flat at its keel, where the force would be infinite: give it a deadrise or a radius")
	}
	w.table.init(w)
	return w, nil
}

func (w *Wagner) checkInclination(inclination float64) error {
	if w == nil || w.section == nil {
		return errNoModel
	}
	margin := edgeShare * (w.high - w.low)
	if inclination > w.low+margin && inclination < w.high-margin || inclination == 0 {
		return nil
	}
	return fmt.Errorf("the section meets the surface at %.4g°, and the model holds from %.3g° to %.3g°: take a gentler sea, more deadrise or a load model of your own",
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
	if err := check.First(check.Between("the depth", depth, "m", 0, 1e6), w.checkInclination(inclination)); err != nil {
		return Flow{}, err
	}
	p := newProfile(w.section, inclination, w.options)
	if depth <= 1e-13*(p.right.x-p.left.x) { // lost in the rounding of the outline
		return p.firstContact(), nil
	}
	return p.flow(p.atDepth(depth, p.guess(depth))), nil
}

// EndDepth returns the depth in m at which the flow has left both sides, from the table that [Wagner.Force] uses.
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
