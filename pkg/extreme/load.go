package extreme

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/numeric/sobol"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// Load is any function of some variables at the moment when a point enters the water.
type Load struct {
	Name, Unit string // for tables and figures; either may be empty
	Variables  []wave.Variable
	// Func returns the load, given the values of the Variables in their order. It must not keep the slice, and
	// must be safe to call concurrently. A load of NaN or infinity is an error.
	Func func(values []float64) float64
	// Explain may say why Func is not finite at the values. It may be nil.
	Explain func(values []float64) error

	// hasRange marks a model that is known to hold only for some entries. It may refuse those too rare to matter.
	hasRange bool
}

// mostVariables leaves an axis of the integral for the speed of entry, and one for the seas.
const mostVariables = sobol.MostDimensions - 2

// Validate reports a part of the load that is missing.
func (l Load) Validate() error {
	if l.Func == nil {
		return errors.New("the load has no function: give Load.Func")
	}
	if len(l.Variables) > mostVariables {
		return fmt.Errorf("the load has %d variables: give at most %d", len(l.Variables), mostVariables)
	}
	for _, v := range l.Variables {
		if v == nil {
			return errors.New("a variable of the load is nil: give one such as wave.W, or make one with wave.Func")
		}
	}
	return nil
}

// Fault returns nil if the load is finite at the values of its variables. Otherwise the error shows those values.
func (l Load) Fault(values []float64) error {
	load := l.Func(values)
	if isFinite(load) {
		return nil
	}

	var settings []string
	for i, v := range l.Variables {
		settings = append(settings, fmt.Sprintf("%s = %.4g", v.Name(), values[i]))
	}
	message := fmt.Sprintf("the load is %g", load)
	if len(settings) > 0 {
		message += " at an entry with " + strings.Join(settings, ", ")
	}

	if l.Explain != nil {
		if cause := l.Explain(values); cause != nil {
			return fmt.Errorf("%s: %w", message, cause)
		}
	}
	return errors.New(message)
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Body is a section that enters the water with its lowest point first. Only Model is required.
type Body struct {
	Model entry.Model
	// Slope is that of the surface along the section's x axis, such as wave.EtaX for a foil that faces waves
	// travelling along +x, with any rotation of the ship taken off. Nil takes the surface as level.
	Slope wave.Variable
	// Inclination is the section's in still water, rad. In an entry it is Inclination − atan(Slope).
	Inclination float64
}

// PeakForce returns the load that is the body's largest force in an entry, in N/m, with its lowest point at the
// given one. The accelerations keep their values at first contact, as in [entry.FrozenUnderWay];
// [entry.FrozenRatio] says when that holds.
func (b Body) PeakForce(point wave.Point) (Load, error) {
	if b.Model == nil {
		return Load{}, errors.New("the body has no load model: make one with entry.NewWagner")
	}
	if _, err := b.Model.EndDepth(b.Inclination); err != nil {
		return Load{}, err
	}

	const velocity, acceleration, waterAcceleration, slope = 0, 1, 2, 3
	variables := []wave.Variable{
		velocity:          point.RelativeVelocity(),
		acceleration:      wave.Derivative(point.RelativeVelocity()),
		waterAcceleration: relativeWaterAcceleration(point),
	}
	if b.Slope != nil {
		variables = append(variables, b.Slope)
	}

	impact := func(values []float64) (entry.Impact, error) {
		inclination := b.Inclination
		if b.Slope != nil {
			inclination -= math.Atan(values[slope])
		}
		contact := entry.MotionUnderWay{
			Motion:            entry.Motion{Velocity: values[velocity], Acceleration: values[acceleration]},
			WaterAcceleration: values[waterAcceleration],
		}
		return entry.FrozenUnderWay(b.Model, contact, inclination)
	}
	force := func(values []float64) float64 {
		found, err := impact(values)
		if err != nil {
			return math.NaN()
		}
		return found.PeakForce
	}
	explain := func(values []float64) error {
		_, err := impact(values)
		return err
	}
	return Load{
		Name:      "peak force",
		Unit:      "N/m",
		Variables: variables,
		Func:      force,
		Explain:   explain,
		hasRange:  true,
	}, nil
}

// relativeWaterAcceleration returns the water's upward acceleration less the point's
// (Hascoët et al. 2021, Equation 70).
func relativeWaterAcceleration(point wave.Point) wave.Variable {
	if point.Motion == nil {
		return wave.WT
	}
	own := wave.Derivative(wave.Derivative(point.Motion))
	return wave.Combine("water_acceleration", "m/s²",
		wave.Term{Weight: 1, Variable: wave.WT},
		wave.Term{Weight: -1, Variable: own})
}
