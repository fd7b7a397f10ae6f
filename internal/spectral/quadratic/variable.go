package quadratic

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/upcross/upcross/pkg/wave"
)

// Variable is a wave.Variable taken apart into a sum of terms, so that the second-order part of each is known.
type Variable struct {
	Name  string
	terms []term
}

// term is a weight times a derivative in time of a leaf: a variable that is made of no others.
type term struct {
	weight float64
	order  int // of the derivative
	leaf   wave.Variable

	keepsMean bool
	atSurface bool
	later     int // how many of the derivatives were taken after the leaf was carried to the surface
}

// userKernel is a leaf with a quadratic transfer function of its own.
type userKernel interface {
	QuadraticTransfer(a, b wave.Component) (sum, difference complex128)
}

// Expand takes a valid variable apart. The methods that it looks for are those of package wave's own types.
func Expand(v wave.Variable) Variable {
	expanded := expand(v)
	expanded.Name = v.Name()
	return expanded
}

func expand(v wave.Variable) Variable {
	if outer, ok := v.(interface{ Unwrap() wave.Variable }); ok {
		return expand(outer.Unwrap())
	}
	var parts []wave.Term
	var isRate bool
	if composite, ok := v.(interface{ Terms() ([]wave.Term, bool) }); ok {
		parts, isRate = composite.Terms()
	}
	if len(parts) == 0 {
		return Variable{terms: []term{{weight: 1, leaf: v}}}
	}

	_, keepsMean := v.(interface{ KeepsMean() })
	_, atSurface := v.(interface{ AtSurface() })
	var sum Variable
	for _, part := range parts {
		for _, t := range expand(part.Variable).terms {
			t.weight *= part.Weight
			t.keepsMean = t.keepsMean || keepsMean && t.hasUserKernel()
			t.atSurface = t.atSurface || atSurface && isWaterMotion(t.leaf)
			sum.add(t)
		}
	}
	if isRate {
		return sum.Derivative()
	}
	return sum
}

// add appends a term, or joins it to one that differs only in weight.
func (v *Variable) add(t term) {
	i := slices.IndexFunc(v.terms, t.isLike)
	if i < 0 {
		i = len(v.terms)
		v.terms = append(v.terms, t)
	} else {
		v.terms[i].weight += t.weight
	}
	if v.terms[i].weight == 0 {
		v.terms = slices.Delete(v.terms, i, i+1)
	}
}

// isLike tells whether two terms differ at most in weight.
func (t term) isLike(other term) bool {
	return t.order == other.order && t.keepsMean == other.keepsMean && t.atSurface == other.atSurface &&
		t.later == other.later && sameLeaf(t.leaf, other.leaf)
}

// sameLeaf is false for a user's type that Go cannot compare, which then only costs a second evaluation.
func sameLeaf(a, b wave.Variable) bool {
	return reflect.ValueOf(a).Comparable() && reflect.ValueOf(b).Comparable() && a == b
}

// Equal tells whether two variables are known to be the same, whatever their names.
func (v Variable) Equal(other Variable) bool {
	return slices.EqualFunc(v.terms, other.terms, func(a, b term) bool { return a.weight == b.weight && a.isLike(b) })
}

// Derivative returns the variable's rate of change as the moving point sees it.
func (v Variable) Derivative() Variable {
	rate := Variable{Name: "d(" + v.Name + ")/dt"}
	for _, t := range v.terms {
		if t.order == 0 && sameLeaf(t.leaf, wave.Eta) {
			t.leaf = wave.EtaT
		} else {
			t.order++
		}
		if t.atSurface {
			t.later++
		}
		rate.add(t)
	}
	return rate
}

// Integral returns the variable of which a signal is the rate of change, if it is known to be one.
// At rest, the water's accelerations are those of its velocities.
func (v Variable) Integral(atRest bool) (Variable, bool) {
	integrals := map[wave.Kinematic]wave.Kinematic{wave.EtaT: wave.Eta}
	if atRest {
		integrals[wave.UT] = wave.U
		integrals[wave.VT] = wave.V
		integrals[wave.WT] = wave.W
	}

	integral := Variable{Name: v.Name}
	for _, t := range v.terms {
		k, isKinematic := t.leaf.(wave.Kinematic)
		source, known := integrals[k]
		switch {
		case t.order > 0:
			t.order--
		case isKinematic && known:
			t.leaf = source
		default:
			return Variable{}, false
		}
		integral.add(t)
	}
	return integral, true
}

// Kinematics returns the built-in variables among the terms.
func (v Variable) Kinematics() []wave.Kinematic {
	var kinematics []wave.Kinematic
	for _, t := range v.terms {
		if k, ok := t.leaf.(wave.Kinematic); ok {
			kinematics = append(kinematics, k)
		}
	}
	return kinematics
}

// HasUserKernel tells whether a part of the variable has a quadratic transfer function that the user wrote.
func (v Variable) HasUserKernel() bool { return slices.ContainsFunc(v.terms, term.hasUserKernel) }

// LosesUserMean tells whether the mean of such a part is taken off.
func (v Variable) LosesUserMean() bool {
	return slices.ContainsFunc(v.terms, func(t term) bool { return t.hasUserKernel() && t.order == 0 && !t.keepsMean })
}

// IsLinear tells whether the variable has no second-order part.
func (v Variable) IsLinear() bool { return !slices.ContainsFunc(v.terms, term.hasKernel) }

// isSmooth tells whether every term is built in, so that a few Gauss nodes resolve the variable.
func (v Variable) isSmooth() bool {
	return !slices.ContainsFunc(v.terms, func(t term) bool {
		_, known := t.parity()
		return !known
	})
}

// Kernel describes the built-in second-order part in words that serve as a cache key.
func (v Variable) Kernel() string {
	text := ""
	for _, t := range v.terms {
		if t.hasKernel() {
			text += fmt.Sprint(t.weight, " ", t.order, " ", t.leaf.Name(), ";")
		}
	}
	return text
}

func (t term) hasUserKernel() bool {
	_, ok := t.leaf.(userKernel)
	return ok
}

func (t term) hasKernel() bool {
	switch t.leaf.(type) {
	case wave.Kinematic, *product, userKernel:
		return true
	}
	return false
}

// parity tells whether a built-in term's transfer functions are imaginary. Any other term may have both parts.
func (t term) parity() (odd, known bool) {
	switch leaf := t.leaf.(type) {
	case wave.Kinematic:
		odd = isOdd(leaf)
	case gradient:
		odd = isOdd(leaf.of)
	default:
		return false, false
	}
	return odd != (t.order%2 == 1), true
}

// isOdd tells whether the variable's transfer functions are imaginary, so that it changes sign when time and space
// are reversed.
func isOdd(k wave.Kinematic) bool {
	return k != wave.Eta && k != wave.U && k != wave.V && k != wave.WT
}

// factor returns weight·(iω)^order, for an encounter frequency in rad/s.
func (t term) factor(encounter float64) complex128 {
	factor := complex(t.weight, 0)
	for range t.order {
		factor *= complex(0, encounter)
	}
	return factor
}

// Part is the real or the imaginary part of a variable's transfer functions. A variable is the sum of its parts.
// A built-in variable has only one, and a ship's motion has both, since its RAOs have phases.
type Part struct {
	Variable      // only the terms that have such a part
	Odd      bool // it is the imaginary part, which changes sign when time and space are reversed
	Owner    int  // the place of the whole variable among those that were split
}

// Split returns the parts of the variables in order, the even part of each first. Every variable gets at least one.
func Split(variables ...Variable) []Part {
	var parts []Part
	for owner, v := range variables {
		even := Part{Variable: Variable{Name: v.Name}, Owner: owner}
		odd := Part{Variable: Variable{Name: v.Name}, Owner: owner, Odd: true}
		for _, t := range v.terms {
			isOdd, known := t.parity()
			if !known || !isOdd {
				even.terms = append(even.terms, t)
			}
			if !known || isOdd {
				odd.terms = append(odd.terms, t)
			}
		}

		if len(even.terms) > 0 || len(odd.terms) == 0 {
			parts = append(parts, even)
		}
		if len(odd.terms) > 0 {
			parts = append(parts, odd)
		}
	}
	return parts
}

// ExpandKinematics returns built-in variables as this package takes them.
func ExpandKinematics(kinematics ...wave.Kinematic) []Variable {
	variables := make([]Variable, len(kinematics))
	for i, k := range kinematics {
		variables[i] = Expand(k)
	}
	return variables
}

// of returns this part of a transfer function's value.
func (p Part) of(h complex128) float64 {
	if p.Odd {
		return imag(h)
	}
	return real(h)
}

// parity is −1 for an odd part and 1 for an even one: the sign that S⁻ takes when transposed.
func (p Part) parity() float64 {
	if p.Odd {
		return -1
	}
	return 1
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
