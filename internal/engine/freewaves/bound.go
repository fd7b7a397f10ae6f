package freewaves

import (
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/wave"
)

// Signal is a variable of a record, with what second order adds to it.
type Signal struct {
	wave.Variable
	// SecondOrder says that the signal has the bound waves of the variable Bound. A relative motion has the
	// elevation's, and a ship's own motion has none.
	SecondOrder bool
	Bound       wave.Kinematic
	// AtSurface carries a second-order velocity or acceleration of the water from z = 0 to the surface.
	AtSurface bool
}

// kernel gives one second-order signal's quadratic transfer functions, as [wave.Bound] defines them.
type kernel struct {
	bound wave.Kinematic
	// gradients holds ∂/∂z of each wave's linear transfer function, for the term η ∂u/∂z. It is nil at z = 0.
	gradients []complex128
}

func newKernel(signal Signal, waves []Wave) kernel {
	k := kernel{bound: signal.Bound}
	if !signal.AtSurface {
		return k
	}

	// ∂/∂z multiplies a horizontal motion by k tanh kh, and a vertical one by k coth kh.
	isVertical := k.bound == wave.W || k.bound == wave.WT
	for _, w := range waves {
		ratio := math.Tanh(w.K * w.Depth)
		if isVertical {
			ratio = 1 / ratio
		}
		k.gradients = append(k.gradients, complex(w.K*ratio, 0)*k.bound.Transfer(w.Component))
	}
	return k
}

// pair is two waves j ≤ m, with the bound waves that they force.
type pair struct {
	j, m            int
	sum, difference wave.Bound
}

func newPair(waves []Wave, j, m int) pair {
	p := pair{j: j, m: m}
	p.sum, p.difference = wave.Interact(waves[j].Component, waves[m].Component)
	return p
}

// at returns what multiplies cj·cm and cj·conj(cm) in the signal. Two different waves stand for both their orders.
func (k kernel) at(p *pair) (sum, difference complex128) {
	sum = p.sum.Transfer(k.bound)
	difference = p.difference.Transfer(k.bound)
	if k.gradients != nil {
		sum += 0.5 * (k.gradients[p.j] + k.gradients[p.m])
		difference += 0.5 * (k.gradients[p.j] + cmplx.Conj(k.gradients[p.m]))
	}

	if p.j == p.m {
		return 0.5 * sum, 0.5 * difference
	}
	return sum, difference
}

// mean returns the mean of the signal's bound waves in a random sea: the set-down, or the return current.
func (k kernel) mean(waves []Wave) float64 {
	mean := 0.0
	for _, w := range waves {
		_, own := wave.Interact(w.Component, w.Component)
		mean += w.Variance * real(own.Transfer(k.bound))
	}
	return mean
}
