package synth

import (
	"math"
	"math/cmplx"
)

// derivatives is how many derivatives a spline gives accurately, counting its value as the first.
const derivatives = 3

// term is a time derivative of a variable.
type term struct{ variable, derivative int }

// Variable 0 is the relative motion, whose crossings are found.
var (
	motion   = term{variable: 0, derivative: 0}
	velocity = term{variable: 0, derivative: 1}
)

// moments gives the covariance of any two terms. For variables q ≤ p with transfer functions H, it holds
//
//	sums[triangle(p) + q][n] = Σ ωeⁿ · Hp · conj(Hq) · variance
//
// where the sum is over the waves of the sea.
type moments struct {
	variables int
	sums      [][2*derivatives - 1]complex128
}

// triangle returns the number of entries in the first n rows of a lower triangle.
func triangle(n int) int { return n * (n + 1) / 2 }

func (s *strips) moments() *moments {
	m := &moments{variables: s.variables, sums: make([][2*derivatives - 1]complex128, triangle(s.variables))}
	for _, strip := range s.all {
		for j, omega := range strip.encounter {
			for p, a := range strip.amplitudes {
				for q, b := range strip.amplitudes[:p+1] {
					sums := &m.sums[triangle(p)+q]
					z := scale(a[j]*cmplx.Conj(b[j]), gaussWeights[j])
					for n := range sums {
						sums[n] += z
						z = scale(z, omega)
					}
				}
			}
		}
	}
	return m
}

// covariance returns that of two terms. Each derivative multiplies a transfer function by iωe, so for derivatives
// j and k it is Re{iʲ⁻ᵏ · sums[j + k]}.
func (m *moments) covariance(a, b term) float64 {
	if a.variable < b.variable {
		a, b = b, a
	}
	powersOfI := [4]complex128{1, 1i, -1, -1i}
	phase := powersOfI[(a.derivative-b.derivative)&3]
	return real(phase * m.sums[triangle(a.variable)+b.variable][a.derivative+b.derivative])
}

func (m *moments) variance(t term) float64 { return m.covariance(t, t) }

func (m *moments) stdDev(t term) float64 { return math.Sqrt(m.variance(t)) }

// stdDevAtLevel returns a variable's standard deviation given the relative motion, but at least a tenth of its whole
// one. The floor is for the relative motion itself and the variables that follow it closely.
func (m *moments) stdDevAtLevel(variable int) float64 {
	t := term{variable: variable}
	whole := m.variance(t)
	if m.variance(motion) == 0 {
		return math.Sqrt(whole)
	}
	covariance := m.covariance(t, motion)
	residual := whole - covariance/m.variance(motion)*covariance
	return math.Sqrt(max(residual, whole/100))
}
