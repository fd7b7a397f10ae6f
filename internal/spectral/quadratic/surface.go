package quadratic

import (
	"math"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/upcross/upcross/pkg/wave"
)

// At the surface a velocity is u + η ∂u₁/∂z (see wave.AtSurface). A simulator knows η and the gradient at each
// crossing, and multiplies them there. A theory needs a quadratic form. It takes η as a fixed height plus a linear
// variable, which leaves a product of two linear variables.

// isWaterMotion tells whether a leaf is a velocity or an acceleration of the water, which depends on the height.
func isWaterMotion(leaf wave.Variable) bool {
	k, ok := leaf.(wave.Kinematic)
	return ok && k >= wave.U && k <= wave.WT
}

// gradient is ∂/∂z of the linear part of a water motion, at z = 0.
type gradient struct{ of wave.Kinematic }

func (g gradient) Name() string { return "d(" + g.of.Name() + ")/dz" }
func (g gradient) Unit() string { return g.of.Unit() + "/m" }

// Transfer multiplies a horizontal motion by k tanh kh, and a vertical one by k coth kh.
func (g gradient) Transfer(c wave.Component) complex128 {
	slope := math.Tanh(c.K * c.Depth)
	if g.of == wave.W || g.of == wave.WT {
		slope = 1 / slope
	}
	return complex(c.K*slope, 0) * g.of.Transfer(c)
}

// product is the leaf for the product of two variables' linear parts. It has no linear part of its own.
type product struct{ height, gradient Variable }

func (p *product) Name() string                     { return "height·" + p.gradient.Name }
func (*product) Unit() string                       { return "" }
func (*product) Transfer(wave.Component) complex128 { return 0 }

// lift is one of the products that carry a variable to the surface: a derivative in time of η, times a gradient.
type lift struct {
	order    int // of the derivative of η
	gradient Variable
}

// lifts returns the variable at z = 0, and what must be added at the surface.
func (v Variable) lifts() (base Variable, lifts []lift) {
	base.Name = v.Name
	for _, t := range v.terms {
		// Leibniz's rule shares the later derivatives between the two factors.
		for order := 0; t.atSurface && order <= t.later; order++ {
			leaf := gradient{of: t.leaf.(wave.Kinematic)}
			weight := t.weight * float64(combin.Binomial(t.later, order))
			factor := Variable{Name: leaf.Name(), terms: []term{{weight: weight, order: t.order - order, leaf: leaf}}}
			lifts = append(lifts, lift{order: order, gradient: factor})
		}

		t.atSurface = false
		t.later = 0
		base.add(t)
	}
	return base, lifts
}

// IsAtSurface tells whether the variable holds a water motion that is taken at the surface.
func (v Variable) IsAtSurface() bool {
	_, lifts := v.lifts()
	return len(lifts) > 0
}

// elevation returns the factor that multiplies the gradient.
func (l lift) elevation() Variable {
	eta := Expand(wave.Eta)
	for range l.order {
		eta = eta.Derivative()
	}
	return eta
}

// height is the elevation as a theory takes it: a fixed level in m, plus the linear part of a variable.
type height struct {
	level  float64
	motion Variable
	// atCrossing says that the level is the process's, and the motion the point's.
	atCrossing bool
}

// anyInstant is the elevation when nothing is known of it.
func anyInstant() height { return height{motion: Expand(wave.Eta)} }

// crossingHeight is the elevation when the surface meets a point at the given level. That is the level plus the
// point's motion, exactly, unless that motion has a second-order part.
func crossingHeight(point wave.Point, level float64) height {
	if point.Motion == nil {
		return height{level: level, atCrossing: true}
	}
	motion := Expand(point.Motion)
	if !motion.IsLinear() {
		return anyInstant()
	}
	return height{level: level, motion: motion, atCrossing: true}
}

// height returns the lift's first factor, given the elevation. A crossing fixes none of its derivatives.
func (l lift) height(elevation height) height {
	if l.order > 0 {
		return height{motion: l.elevation()}
	}
	return elevation
}

// at returns the variable as a quadratic form, given the elevation.
func (v Variable) at(elevation height) Variable {
	sum, lifts := v.lifts()
	for _, l := range lifts {
		h := l.height(elevation)
		fixed := l.gradient.terms[0]
		fixed.weight *= h.level
		sum.add(fixed)

		if len(h.motion.terms) > 0 {
			sum.add(term{weight: 1, keepsMean: true, leaf: &product{height: h.motion, gradient: l.gradient}})
		}
	}
	return sum
}
