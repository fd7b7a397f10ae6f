package validation

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Theory and simulation share spectra and transfer functions, so their agreement says nothing
// of those. These claims check them against physics and closed forms.
func init() {
	register("foundations", "spectra", spectra)
	register("foundations", "linear-waves", linearWaves)
}

const rounding = "rounding and quadrature error"

func spectra(l *ledger) {
	l.about("Definition of Hs and the periods", "")
	for _, gamma := range []float64{1, 3.3, 10, 20} {
		summary := must(spectrum.Summarize(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: gamma}))
		l.near(fmt.Sprint("hs-gamma-", gamma), fmt.Sprintf("JONSWAP with γ = %g has the Hs asked for, m", gamma), 4, summary.Hs, 1e-11, rounding)
	}
	pm := spectrum.Bretschneider(4, 10)
	summary, peak := must(spectrum.Summarize(pm)), 2*math.Pi/10
	l.nearShare("peak", "Bretschneider's peak density is (5/16) Hs² exp(−5/4)/ωp, m² s/rad", 5*math.Exp(-1.25)/peak, pm.Density(peak), 1e-13, rounding)
	l.nearShare("tz", "Bretschneider's Tz is Tp (5π/4)^(−1/4), s", 10*math.Pow(1.25*math.Pi, -0.25), summary.Tz, 1e-11, rounding)
	l.nearShare("te", "Bretschneider's Te is Tp Γ(5/4) (5/4)^(−1/4), s", 10*math.Gamma(1.25)*math.Pow(1.25, -0.25), summary.Te, 1e-11, rounding)
	hertz := must(spectrum.Summarize(spectrum.TableHz([]float64{0.05, 0.1, 0.15}, []float64{0, 20, 0})))
	l.near("hertz-hs", "A triangle of area 1 m² tabulated in Hz has Hs 4 m", 4, hertz.Hs, 1e-12, rounding)
	l.near("hertz-tp", "Its peak at 0.1 Hz is a period of 10 s", 10, hertz.Tp, 1e-12, rounding)

	l.about("Definition of the spreading laws", "")
	sea := wave.Sea{Spectrum: pm, Spreading: spectrum.Cos2S(6), Depth: wave.Deep}
	cosine := wave.Func("cosine", "m", func(c wave.Component) complex128 { return complex(math.Cos(c.Direction), 0) })
	l.near("cos2s", "The mean cosine of cos²ˢ(θ/2) is s/(s + 1)", 6.0/7, must(gaussian.Covariance(sea, wave.Point{}, wave.Eta, cosine)).At(0, 1), 1e-8, rounding)
}

func linearWaves(l *ledger) {
	l.about("Linear wave theory", "")
	var dispersion []comparison
	for _, depth := range []float64{0.5, 5, 17, 200, 5000} {
		for _, omega := range []float64{0.01, 0.3, 1, 10} {
			k := wave.Wavenumber(omega, depth)
			dispersion = append(dispersion, comparison{expected: omega * omega, got: 9.81 * k * math.Tanh(k*depth)})
		}
	}
	l.compare("dispersion", "Wavenumbers satisfy ω² = gk tanh kh", Equal, dispersion...).allowingShare(1e-14, rounding)

	head := wave.Sea{Depth: wave.Deep}.Component(wave.Point{Speed: 5, Heading: wave.Degrees(180)}, 1, 0)
	l.digits("head-seas", "At 5 m/s into waves of 1 rad/s they are met faster, rad/s", "1.5097", head.Encounter)

	// The potential of the wave cos(ωt − k·x), differentiated numerically, must give every transfer function.
	const depth, omega, direction, speed, heading = 12.0, 0.8, 0.5, 3.0, 2.0
	c := wave.Sea{Depth: depth}.Component(wave.Point{Speed: speed, Heading: heading}, omega, direction)
	phase := func(p place) float64 { return omega*p[3] - c.K*(p[0]*math.Cos(direction)+p[1]*math.Sin(direction)) }
	elevation := field(func(p place) float64 { return math.Cos(phase(p)) })
	potential := field(func(p place) float64 {
		return -9.81 / omega * math.Cosh(c.K*(p[2]+depth)) / math.Cosh(c.K*depth) * math.Sin(phase(p))
	})
	x, y, z, t := place{0: 1}, place{1: 1}, place{2: 1}, place{3: 1}
	fields := []field{
		wave.Eta: elevation, wave.EtaT: elevation.along(place{speed * math.Cos(heading), speed * math.Sin(heading), 0, 1}),
		wave.U: potential.along(x), wave.V: potential.along(y), wave.W: potential.along(z),
		wave.UT: potential.along(x).along(t), wave.VT: potential.along(y).along(t), wave.WT: potential.along(z).along(t),
		wave.EtaX: elevation.along(x), wave.EtaY: elevation.along(y),
	}
	for i, f := range fields {
		v := wave.Kinematic(i)
		h := v.Transfer(c)
		l.compare("transfer-"+v.Name(), "The transfer function of "+v.Name()+" follows from the velocity potential", Equal,
			comparison{expected: f(place{}), got: real(h)},
			comparison{expected: -f(place{3: math.Pi / 2 / omega}), got: imag(h)},
		).allowing(1e-6, "the error of central differences")
	}
}

// place is x, y, z and t.
type place [4]float64

type field func(place) float64

// along returns the derivative in a direction of space and time.
func (f field) along(direction place) field {
	const step = 5e-4
	return func(p place) float64 {
		ahead, behind := p, p
		for i, d := range direction {
			ahead[i] += step * d
			behind[i] -= step * d
		}
		return (f(ahead) - f(behind)) / (2 * step)
	}
}
