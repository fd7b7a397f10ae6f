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
	omega, encounter, kx, ky float64
	elevation, u, v, w       float64
}

// Interact returns the bound waves of two components of one sea, both of a frequency above 0, at any depth.
// The difference wave of a component with itself is the limit as two collinear components merge:
// the set-down and the return current under a long group.
func Interact(a, b Component) (sum, difference Bound) {
	sum = forced(a, b)
	if a.Omega == b.Omega && a.Kx == b.Kx && a.Ky == b.Ky {
		return sum, setDown(a)
	}
	b.Omega, b.Encounter, b.Kx, b.Ky = -b.Omega, -b.Encounter, -b.Kx, -b.Ky
	return sum, forced(a, b)
}

// forced solves the free-surface conditions at second order for the phase ψa + ψb.
func forced(a, b Component) Bound {
	omega, kx, ky := a.Omega+b.Omega, a.Kx+b.Kx, a.Ky+b.Ky
	vertical := math.Sqrt(kx*kx + ky*ky) // ∂φ/∂z over φ at z = 0, once multiplied by tanh |K|h
	if kh := vertical * a.Depth; kh < dispersion.DeepEnough {
		vertical *= math.Tanh(kh)
	}
	kinematic := Gravity / 2 * ((kx*a.Kx+ky*a.Ky)/a.Omega + (kx*b.Kx+ky*b.Ky)/b.Omega)
	product := a.Omega * b.Omega
	dynamic := (omega*omega - product - Gravity*Gravity*(a.Kx*b.Kx+a.Ky*b.Ky)/product) / 2
	potential := (Gravity*kinematic - omega*dynamic) / (omega*omega - Gravity*vertical) // φ = i·potential at z = 0
	return Bound{
		omega: omega, encounter: a.Encounter + b.Encounter, kx: kx, ky: ky,
		elevation: (dynamic + omega*potential) / Gravity,
		u:         kx * potential, v: ky * potential, w: vertical * potential,
	}
}

func setDown(c Component) Bound {
	if c.Depth >= Deep {
		return Bound{}
	}
	r := c.K / math.Sinh(2*c.K*c.Depth)
	group := c.Omega / c.K * (0.5 + r*c.Depth)
	response := -Gravity / (Gravity*c.Depth - group*group)
	current := response * (Gravity/c.Omega + group*r/c.K)
	return Bound{elevation: response * (0.5 + 2*r*c.Depth), u: current * c.Kx, v: current * c.Ky}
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
