package hascoet2022

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
	"github.com/upcross/upcross/validation/internal/spacetime"
)

// transferFunctions checks ours against physics, since the paper does not print its own, and theory and simulation
// share them.
func transferFunctions(l *ledger.Ledger) {
	l.About(model, "Equations 20 to 22, and 69")
	stokes := l.Theory("stokes", "A regular wave has Stokes's second harmonic of elevation and velocity at any depth").
		Within(1e-12, ledger.Rounding)
	for _, depth := range []float64{3, 10, 40, 150} {
		c := freeWave(depth, 0.8, 0)
		sum, _ := wave.Interact(c, c)
		kh := c.K * depth
		coth := 1 / math.Tanh(kh)
		stokes.Equal(c.K*(3*coth*coth*coth-coth)/2, real(sum.Transfer(wave.Eta)))
		stokes.Equal(1.5*c.K*c.Omega*math.Cosh(2*kh)/math.Pow(math.Sinh(kh), 4), real(sum.Transfer(wave.U)))
	}

	short := freeWave(wave.Deep, 0.9, 0)
	long := freeWave(wave.Deep, 0.6, 0)
	sum, difference := wave.Interact(short, long)
	l.Theory("deep-water", "Collinear waves in deep water have Longuet-Higgins's bound waves").
		Equal((short.K+long.K)/2, real(sum.Transfer(wave.Eta))).
		Equal(-(short.K-long.K)/2, real(difference.Transfer(wave.Eta))).
		Equal(0, real(sum.Transfer(wave.U))).
		Equal(-short.Omega*(short.K-long.K), real(difference.Transfer(wave.U))).
		Within(1e-14, ledger.Rounding)

	l.Reference("crossing-pair", "The bound elevation and potential of waves that cross at 30°, 20 m deep and deep").
		EqualAll(l.Stored("crossing-pair"), slices.Concat(crossingPair(20), crossingPair(wave.Deep))...).
		Within(1e-9, ledger.Rounding)

	residuals := l.Theory("residuals", "For three waves both exact surface conditions hold to this power of amplitude").
		Within(0.02, "terms of the fourth order; a wrong kernel gives 2")
	for _, depth := range []float64{12, 400} {
		kinematic, dynamic := surfaceResiduals(depth, 0.01)
		halfKinematic, halfDynamic := surfaceResiduals(depth, 0.005)
		residuals.Equal(3, math.Log2(kinematic/halfKinematic))
		residuals.Equal(3, math.Log2(dynamic/halfDynamic))
	}
}

func freeWave(depth, omega, direction float64) wave.Component {
	return wave.Sea{Depth: depth}.Component(wave.Point{}, omega, direction)
}

// crossingPair returns the elevation and the potential of the sum, and then of the difference, of two waves.
func crossingPair(depth float64) []float64 {
	oblique := freeWave(depth, 0.9, wave.Degrees(30))
	sum, difference := wave.Interact(freeWave(depth, 0.6, 0), oblique)
	return []float64{
		real(sum.Transfer(wave.Eta)), real(sum.Transfer(wave.V)) / oblique.Ky,
		real(difference.Transfer(wave.Eta)), real(difference.Transfer(wave.V)) / -oblique.Ky,
	}
}

// decay is how a variable of a wave with wavenumber k changes from the mean surface to the height z.
func decay(v wave.Kinematic, k, z, depth float64) float64 {
	switch v {
	case wave.U, wave.V, wave.UT, wave.VT:
		return math.Cosh(k*(z+depth)) / math.Cosh(k*depth)
	case wave.W, wave.WT:
		return math.Sinh(k*(z+depth)) / math.Sinh(k*depth)
	}
	return 1
}

// threeWaves returns one variable of three crossing waves and their bound waves, at any place and time.
func threeWaves(v wave.Kinematic, depth, amplitude float64) spacetime.Field {
	free := []wave.Component{freeWave(depth, 0.6, 0), freeWave(depth, 0.9, 0.7), freeWave(depth, 1.1, -1.9)}
	bound := amplitude * amplitude / 2

	return func(p spacetime.Vector) float64 {
		total := 0.0
		add := func(h complex128, size, omega, kx, ky float64) {
			size *= decay(v, math.Hypot(kx, ky), p.Z, depth)
			total += real(h * cmplx.Rect(size, omega*p.T-kx*p.X-ky*p.Y))
		}

		for _, a := range free {
			add(v.Transfer(a), amplitude, a.Omega, a.Kx, a.Ky)
			for _, b := range free {
				sum, difference := wave.Interact(a, b)
				add(sum.Transfer(v), bound, a.Omega+b.Omega, a.Kx+b.Kx, a.Ky+b.Ky)
				if a != b { // a wave's difference with itself is constant
					add(difference.Transfer(v), bound, a.Omega-b.Omega, a.Kx-b.Kx, a.Ky-b.Ky)
				}
			}
		}
		return total
	}
}

// surfaceResiduals returns the norms, at the true surface, of the kinematic condition and of the pressure's gradient
// along the surface. Between them they use all ten transfer functions.
func surfaceResiduals(depth, amplitude float64) (kinematic, dynamic float64) {
	at := func(v wave.Kinematic, p spacetime.Vector) float64 { return threeWaves(v, depth, amplitude)(p) }
	energy := spacetime.Field(func(p spacetime.Vector) float64 {
		speed := math.Hypot(math.Hypot(at(wave.U, p), at(wave.V, p)), at(wave.W, p))
		return speed * speed / 2
	})

	for i := range 20 {
		p := spacetime.Vector{X: 7 * float64(i), Y: -3 * float64(i), T: 1.3 * float64(i)}
		p.Z = at(wave.Eta, p)
		slopeX := at(wave.EtaX, p)
		slopeY := at(wave.EtaY, p)

		kinematic = math.Hypot(kinematic, at(wave.EtaT, p)+at(wave.U, p)*slopeX+at(wave.V, p)*slopeY-at(wave.W, p))

		upward := at(wave.WT, p) + energy.Along(spacetime.Vector{Z: 1})(p) + 9.81
		dynamic = math.Hypot(dynamic, at(wave.UT, p)+energy.Along(spacetime.Vector{X: 1})(p)+slopeX*upward)
		dynamic = math.Hypot(dynamic, at(wave.VT, p)+energy.Along(spacetime.Vector{Y: 1})(p)+slopeY*upward)
	}
	return kinematic, dynamic
}
