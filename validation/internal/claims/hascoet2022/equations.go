package hascoet2022

import (
	"math"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Package edgeworth uses a form of its own. Here the paper's equations are written out as printed, in its symbols.

// triad is the standardised (η, η̇, ξ) of section 3.2.
type triad struct {
	sigma  [3]float64
	rho    float64
	rhoDot float64
	lambda [3][3][3]float64
}

// eachTriple calls f with all 27 triples of indices into a triad.
func eachTriple(f func(i, j, k int)) {
	for n := range 27 {
		f(n/9, n/3%3, n%3)
	}
}

func newTriad(c *edgeworth.Cumulants, xi wave.Variable) triad {
	v := [3]wave.Variable{wave.Eta, wave.EtaT, xi}
	t := triad{rho: correlation(c, wave.Eta, xi), rhoDot: correlation(c, wave.EtaT, xi)}
	for i := range v {
		t.sigma[i] = math.Sqrt(variance(c, v[i]))
	}
	eachTriple(func(i, j, k int) { t.lambda[i][j][k] = ledger.Must(c.Coskewness(v[i], v[j], v[k])) })
	return t
}

func (t triad) delta2() float64 { return 1 - t.rho*t.rho }

// delta3 is Equation 83.
func (t triad) delta3() float64 { return t.delta2() - t.rhoDot*t.rhoDot }

// hermite is Equations 80 to 82.
func (t triad) hermite(chi, chiDot, zeta float64) [3]float64 {
	return [3]float64{
		((1-t.rhoDot*t.rhoDot)*chi + t.rho*t.rhoDot*chiDot - t.rho*zeta) / t.delta3(),
		(t.rho*t.rhoDot*chi + t.delta2()*chiDot - t.rhoDot*zeta) / t.delta3(),
		(-t.rho*chi - t.rhoDot*chiDot + zeta) / t.delta3(),
	}
}

// j3 is Equation 10.
func (t triad) j3(chi, chiDot, zeta float64) float64 {
	squares := (1-t.rhoDot*t.rhoDot)*chi*chi + t.delta2()*chiDot*chiDot + zeta*zeta
	products := -t.rho*chi*zeta - t.rhoDot*chiDot*zeta + t.rho*t.rhoDot*chi*chiDot
	return math.Exp(-(squares + 2*products) / (2 * t.delta3()))
}

func (t triad) alpha000() float64 { return 1 / (math.Pow(2*math.Pi, 1.5) * math.Sqrt(t.delta3())) }

// density is Equation 9, with the Hermite polynomials from the recurrences 84 to 86.
func (t triad) density(chi, chiDot, zeta float64) float64 {
	h := t.hermite(chi, chiDot, zeta)
	slope := [3][3]float64{t.hermite(1, 0, 0), t.hermite(0, 1, 0), t.hermite(0, 0, 1)}

	bracket := 1.0
	eachTriple(func(i, j, k int) {
		bracket += t.lambda[i][j][k] / 6 * (h[i]*h[j]*h[k] - h[i]*slope[j][k] - h[j]*slope[i][k] - h[k]*slope[i][j])
	})
	return t.alpha000() * t.j3(chi, chiDot, zeta) * bracket
}

// normaliser is Equation 40.
func (t triad) normaliser(level float64) float64 {
	bracket := 1 + t.lambda[0][0][0]/6*(level*level*level-3*level) + t.lambda[0][1][1]/2*level
	return math.Exp(-level*level/2) / (2 * math.Pi) * bracket
}

// integrals returns G0 and G1 of Equations 110 and 113.
func (t triad) integrals(level, zeta float64) (g0, g1 float64) {
	d2 := t.delta2()
	d3 := t.delta3()
	offset := zeta - t.rho*level

	bivariate := math.Exp(-(level*level - 2*t.rho*level*zeta + zeta*zeta) / (2 * d2))
	g0 = math.Sqrt(math.Pi/2*d3/d2) * bivariate * (1 + math.Erf(t.rhoDot/math.Sqrt(2*d2*d3)*offset))
	g1 = d3/d2*t.j3(level, 0, zeta) + t.rhoDot/d2*offset*g0
	return g0, g1
}

// closedForm is Equation 44.
func (t triad) closedForm(level, zeta float64) float64 {
	// The factors of Equation 41, as read off Equation 9.
	a000 := t.alpha000()
	a300 := a000 * t.lambda[0][0][0] / 6
	a030 := a000 * t.lambda[1][1][1] / 6
	a003 := a000 * t.lambda[2][2][2] / 6
	a201 := a000 * t.lambda[0][0][2] / 2
	a120 := a000 * t.lambda[0][1][1] / 2
	a102 := a000 * t.lambda[0][2][2] / 2
	a021 := a000 * t.lambda[1][1][2] / 2
	a012 := a000 * t.lambda[1][2][2] / 2
	a111 := a000 * t.lambda[0][1][2]

	// Equations 48, 49, 57 and 58.
	d2 := t.delta2()
	r := -t.rho * t.rhoDot / d2
	s := t.rhoDot / d2
	R := (level - t.rho*zeta) / d2
	S := (zeta - t.rho*level) / d2

	// Equations 50 to 56.
	p11 := S*R + t.rho/d2
	p20 := R*R - 1/d2
	p02 := S*S - 1/d2
	p30 := R * (R*R - 3/d2)
	p03 := S * (S*S - 3/d2)
	p21 := S*p20 + 2*t.rho/d2*R
	p12 := R*p02 + 2*t.rho/d2*S

	// Equations 46 and 47.
	gamma0 := (-3*r*a300-s*a201)*p20 + (-3*s*a003-r*a102+a012)*p02 + (-2*r*a201-2*s*a102+a111)*p11
	gamma1 := a300*p30 + a201*p21 + a102*p12 + a003*p03 + a000

	// Equations 59 to 61.
	beta1 := 3*r*r*a300 + 2*r*s*a201 + s*s*a102 - s*a111 + a120
	beta2 := 2*(r*r*r*a300+r*r*s*a201+r*s*s*a102+s*s*s*a003) - r*s*a111 - s*s*a012 + a030
	beta3 := r*r*a201 + 2*r*s*a102 + 3*s*s*a003 - r*a111 - 2*s*a012 + a021

	g0, g1 := t.integrals(level, zeta)
	h := t.hermite(level, 0, zeta)
	return gamma0*g0 + gamma1*g1 + (beta1*h[0]+beta2*h[1]+beta3*h[2])*t.j3(level, 0, zeta)
}
