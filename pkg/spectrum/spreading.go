package spectrum

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/check"
)

// Spreading shares the variance at each frequency between directions. It may vary with
// frequency, so a spectrum and a spreading together describe any directional sea.
// Angles are in radians, anticlockwise from the sea's direction, and say where waves travel to.
type Spreading interface {
	// Density returns the share per radian at omega rad/s and any angle theta. It integrates to 1 round the circle.
	Density(omega, theta float64) float64
	// Breaks returns ascending angles that span at most 2π. The first and last bound
	// the directions that hold energy. Between neighbours the density is smooth.
	Breaks() []float64
	// Validate reports a parameter that is out of range.
	Validate() error
}

// maxExponent gives a spread of a twentieth of a degree.
const maxExponent = 1e6

// CosN is the spreading proportional to cosⁿθ within 90° of the sea's direction.
type CosN float64

// Density returns the share per radian at the angle theta rad.
func (n CosN) Density(_, theta float64) float64 { return cosinePower(float64(n), math.Cos(theta)) }

// Breaks returns the angles, in rad, that bound the spreading and its smooth parts.
func (n CosN) Breaks() []float64 { return lobeBreaks(math.Pi/2, 1/math.Sqrt(float64(n))) }

// Validate reports an exponent that is out of range.
func (n CosN) Validate() error {
	return check.Between("the spreading's exponent n", float64(n), "", 0, maxExponent)
}

// Cos2S is the spreading proportional to cos²ˢ(θ/2) all round the circle.
type Cos2S float64

// Density returns the share per radian at the angle theta rad.
func (s Cos2S) Density(_, theta float64) float64 {
	return cosinePower(2*float64(s), math.Abs(math.Cos(theta/2))) / 2
}

// Breaks returns the angles, in rad, that bound the spreading and its smooth parts.
func (s Cos2S) Breaks() []float64 { return lobeBreaks(math.Pi, math.Sqrt(2/float64(s))) }

// Validate reports an exponent that is out of range.
func (s Cos2S) Validate() error {
	return check.Between("the spreading's exponent s", float64(s), "", 0, maxExponent)
}

// Isotropic is the spreading that is the same in every direction.
type Isotropic struct{}

// Density returns 1/2π.
func (Isotropic) Density(_, _ float64) float64 { return 1 / (2 * math.Pi) }

// Breaks returns −π and π.
func (Isotropic) Breaks() []float64 { return []float64{-math.Pi, math.Pi} }

// Validate returns nil.
func (Isotropic) Validate() error { return nil }

// cosinePower is cosⁿθ divided by its integral over ±π/2, √π Γ((n+1)/2)/Γ(n/2+1).
func cosinePower(n, cosine float64) float64 {
	if cosine <= 0 {
		return 0
	}
	above, _ := math.Lgamma(n/2 + 1)
	below, _ := math.Lgamma((n + 1) / 2)
	return math.Exp(n*math.Log(cosine)+above-below) / math.SqrtPi
}

// lobeBreaks narrows the support of a thin lobe to nine widths each side, where it is under 3e-18 of its peak.
func lobeBreaks(half, width float64) []float64 {
	half = min(half, 9*width)
	return quadrature.Clip([]float64{-4 * width, 4 * width}, -half, half)
}
