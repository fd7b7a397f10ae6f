package wave

import "fmt"

// QuadraticFunc returns a variable that has a second-order part of your own, such as a diffracted elevation or a
// stress. Linear is its transfer function, as in [Func], or nil if it has none. Quadratic gives H⁺ and H⁻ for a pair
// of components, in the variable's unit per m². With complex amplitudes c and phases ψ, the second-order part is
//
//	½ Re Σj Σm [ H⁺jm cj cm exp(i(ψj + ψm)) + H⁻jm cj conj(cm) exp(i(ψj − ψm)) ]
//
// over all ordered pairs, less its mean; [WithMean] keeps the mean. So H⁺ = H⁻ = 1 gives the square of the linear
// elevation, and [Interact] gives the functions of the undisturbed waves. Both functions must be safe to call
// concurrently. The linear theories and simulators take the linear part alone.
func QuadraticFunc(
	name, unit string, linear func(Component) complex128, quadratic func(a, b Component) (sum, difference complex128),
) Variable {
	if linear == nil {
		linear = func(Component) complex128 { return 0 }
	}
	return &quadraticFunc{derived: derived{name: name, unit: unit, transfer: linear}, quadratic: quadratic}
}

type quadraticFunc struct {
	derived
	quadratic func(a, b Component) (sum, difference complex128)
}

func (q *quadraticFunc) QuadraticTransfer(a, b Component) (sum, difference complex128) {
	return q.quadratic(a, b)
}

func (q *quadraticFunc) Check(Sea, Point) error {
	if q.quadratic == nil {
		return fmt.Errorf("variable %q has no quadratic transfer function: give one, or use wave.Func", q.name)
	}
	return nil
}

// WithMean returns v with the mean of each [QuadraticFunc] in it kept, as a drift force needs.
// The [Kinematic] variables always count from their means.
func WithMean(v Variable) Variable { return withMean{wrap(v)} }

type withMean struct{ wrapping }

// KeepsMean marks the variable for the second-order engines.
func (withMean) KeepsMean() {}

// AtSurface returns v with the water's velocities and accelerations in it taken where the surface is, and not at
// z = 0. It keeps v's name. To second order, with every term at z = 0 and η the elevation,
//
//	u at the surface = u + η ∂u₁/∂z
//
// where u₁ is the linear part of u, and the last term keeps its mean. Elevations, slopes and variables of your own
// are not changed. Nor is anything in a linear sea, where Wheeler's stretching gives the surface the values at z = 0.
func AtSurface(v Variable) Variable { return atSurface{wrap(v)} }

type atSurface struct{ wrapping }

// AtSurface marks the variable for the second-order engines.
func (atSurface) AtSurface() {}

// wrapping is one variable under its own name, to which an outer type adds a mark.
type wrapping struct{ *derived }

func wrap(v Variable) wrapping {
	d := &derived{parts: []Variable{v}, weights: []float64{1}}
	if v != nil {
		d.name = v.Name()
		d.unit = v.Unit()
	}
	d.transfer = func(c Component) complex128 { return v.Transfer(c) }
	return wrapping{d}
}
