package wave

import (
	"math"

	"github.com/upcross/upcross/internal/spectral/dispersion"
)

// Bound is a wave that two free components force at second order, at the sum or the difference of their phases.
// With complex amplitudes c and phases ψ, the second-order part of a variable is
//
//	½ Re Σj Σm [ H⁺jm cj cm exp(i(ψj + ψm)) + H⁻jm cj conj(cm) exp(i(ψj − ψm)) ]
//
// over all ordered pairs, less its mean. H is [Bound.Transfer].
type Bound struct {
	omega, encounter float64 // rad/s
	kx, ky           float64 // rad/m

	// The sizes of the quadratic transfer functions. Transfer gives them their phases.
	elevation float64 // 1/m
	u, v, w   float64 // 1/(m s)
}

// Interact returns the bound waves of two components of one sea, both of a frequency above 0, at any depth.
// The difference wave of a component with itself is the limit as two collinear components merge:
// the set-down and the return current under a long group.
func Interact(a, b Component) (sum, difference Bound) {
	sum = forced(a, b)
	if a.Omega == b.Omega && a.Kx == b.Kx && a.Ky == b.Ky {
		return sum, setDown(a)
	}
	return sum, forced(a, withOppositePhase(b))
}

// withOppositePhase returns the component whose phase is −ψ, which turns a sum of phases into a difference.
func withOppositePhase(c Component) Component {
	c.Omega = -c.Omega
	c.Encounter = -c.Encounter
	c.Kx = -c.Kx
	c.Ky = -c.Ky
	return c
}

// forced solves the free-surface conditions at second order for the phase ψa + ψb. With the frequency Ω,
// the wavenumber K and the potential iP at z = 0, the bound wave has
//
//	P = (g·kinematic − Ω·dynamic)/(Ω² − g|K| tanh |K|h),   η = (dynamic + ΩP)/g,
//
// where kinematic and dynamic are the products of the two linear waves that force each condition.
func forced(a, b Component) Bound {
	omega := a.Omega + b.Omega
	kx := a.Kx + b.Kx
	ky := a.Ky + b.Ky

	// This is ∂φ/∂z over φ at z = 0, or |K| tanh |K|h.
	vertical := math.Sqrt(kx*kx + ky*ky)
	if kh := vertical * a.Depth; kh < dispersion.DeepEnough {
		vertical *= math.Tanh(kh)
	}

	product := a.Omega * b.Omega
	kinematic := Gravity / 2 * ((kx*a.Kx+ky*a.Ky)/a.Omega + (kx*b.Kx+ky*b.Ky)/b.Omega)
	dynamic := (omega*omega - product - Gravity*Gravity*(a.Kx*b.Kx+a.Ky*b.Ky)/product) / 2
	potential := (Gravity*kinematic - omega*dynamic) / (omega*omega - Gravity*vertical)

	return Bound{
		omega:     omega,
		encounter: a.Encounter + b.Encounter,
		kx:        kx,
		ky:        ky,
		elevation: (dynamic + omega*potential) / Gravity,
		u:         kx * potential,
		v:         ky * potential,
		w:         vertical * potential,
	}
}

// setDown returns the steady wave under a long group of one component. With the group velocity cg,
//
//	η = −g (½ + 2kh/sinh 2kh)/(gh − cg²).
func setDown(c Component) Bound {
	if c.Depth >= Deep {
		return Bound{}
	}

	kOverSinh := c.K / math.Sinh(2*c.K*c.Depth)
	groupVelocity := c.Omega / c.K * (0.5 + kOverSinh*c.Depth)
	response := -Gravity / (Gravity*c.Depth - groupVelocity*groupVelocity)
	current := response * (Gravity/c.Omega + groupVelocity*kOverSinh/c.K)
	return Bound{
		elevation: response * (0.5 + 2*kOverSinh*c.Depth),
		u:         current * c.Kx,
		v:         current * c.Ky,
	}
}

// Transfer returns the quadratic transfer function of a variable, in its unit per m². Velocities are taken
// at z = 0, with no Taylor term for the height of the surface (Hascoët 2022, section 5.4.1),
// and accelerations are their rates of change at a fixed place, with no convective term.
func (b Bound) Transfer(k Kinematic) complex128 {
	switch k {
	case Eta:
		return complex(b.elevation, 0)
	case EtaT:
		return complex(0, b.encounter*b.elevation)
	case U:
		return complex(b.u, 0)
	case V:
		return complex(b.v, 0)
	case W:
		return complex(0, b.w)
	case UT:
		return complex(0, b.omega*b.u)
	case VT:
		return complex(0, b.omega*b.v)
	case WT:
		return complex(-b.omega*b.w, 0)
	case EtaX:
		return complex(0, -b.kx*b.elevation)
	case EtaY:
		return complex(0, -b.ky*b.elevation)
	}
	return 0
}
