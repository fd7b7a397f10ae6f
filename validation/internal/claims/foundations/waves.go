package foundations

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
	"github.com/upcross/upcross/validation/internal/spacetime"
)

func spectra(l *ledger.Ledger) {
	l.About(noItem, "Definition of Hs and the periods")
	heights := l.Theory("hs", "JONSWAP has the Hs asked for, with γ from 1 to 20, m").Within(1e-11, ledger.Rounding)
	for _, gamma := range []float64{1, 3.3, 10, 20} {
		heights.Equal(4, ledger.Must(spectrum.Summarize(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: gamma})).Hs)
	}

	const peak = 2 * math.Pi / 10
	bretschneider := spectrum.Bretschneider(4, 10)
	summary := ledger.Must(spectrum.Summarize(bretschneider))
	l.Theory("peak", "Bretschneider's peak density is (5/16) Hs² exp(−5/4)/ωp, m² s/rad").
		Equal(5*math.Exp(-1.25)/peak, bretschneider.Density(peak)).
		WithinShare(1e-13, ledger.Rounding)
	l.Theory("periods", "Its Tz is Tp (5π/4)^(−1/4), and its Te is Tp Γ(5/4) (5/4)^(−1/4), s").
		Equal(10*math.Pow(1.25*math.Pi, -0.25), summary.Tz).
		Equal(10*math.Gamma(1.25)*math.Pow(1.25, -0.25), summary.Te).
		WithinShare(1e-11, ledger.Rounding)

	triangle := ledger.Must(spectrum.Summarize(spectrum.TableHz([]float64{0.05, 0.1, 0.15}, []float64{0, 20, 0})))
	l.Theory("hertz", "A triangle of area 1 m² with its peak at 0.1 Hz has Hs 4 m and Tp 10 s").
		Equal(4, triangle.Hs).
		Equal(10, triangle.Tp).
		Within(1e-12, ledger.Rounding)

	l.About(noItem, "Definition of the spreading laws")
	sea := wave.Sea{Spectrum: bretschneider, Spreading: spectrum.Cos2S(6), Depth: wave.Deep}
	cosine := wave.Func("cosine", "m", func(c wave.Component) complex128 { return complex(math.Cos(c.Direction), 0) })
	l.Theory("cos2s", "The mean cosine of cos²ˢ(θ/2) is s/(s + 1)").
		Equal(6.0/7, ledger.Must(gaussian.Covariance(sea, wave.Point{}, wave.Eta, cosine)).At(0, 1)).
		Within(1e-8, ledger.Rounding)
}

func linearWaves(l *ledger.Ledger) {
	l.About(noItem, "Linear wave theory")
	dispersion := l.Theory("dispersion", "Wavenumbers satisfy ω² = gk tanh kh").WithinShare(1e-14, ledger.Rounding)
	for _, depth := range []float64{0.5, 5, 17, 200, 5000} {
		for _, omega := range []float64{0.01, 0.3, 1, 10} {
			k := wave.Wavenumber(omega, depth)
			dispersion.Equal(omega*omega, 9.81*k*math.Tanh(k*depth))
		}
	}

	headOn := wave.Sea{Depth: wave.Deep}.Component(wave.Point{Speed: 5, Heading: math.Pi}, 1, 0)
	l.Theory("head-seas", "At 5 m/s into waves of 1 rad/s they are met at ω + ω²V/g, rad/s").
		Equal(1+5/9.81, headOn.Encounter).
		Within(1e-12, ledger.Rounding)

	transferFunctions(l)
}

// transferFunctions differentiates the potential of the wave cos(ωt − k·x) numerically.
func transferFunctions(l *ledger.Ledger) {
	const (
		depth     = 12.0
		omega     = 0.8
		direction = 0.5
	)
	point := wave.Point{Speed: 3, Heading: 2}
	component := wave.Sea{Depth: depth}.Component(point, omega, direction)
	k := component.K

	phase := func(p spacetime.Vector) float64 {
		return omega*p.T - k*(p.X*math.Cos(direction)+p.Y*math.Sin(direction))
	}
	elevation := spacetime.Field(func(p spacetime.Vector) float64 { return math.Cos(phase(p)) })
	potential := spacetime.Field(func(p spacetime.Vector) float64 {
		return -9.81 / omega * math.Cosh(k*(p.Z+depth)) / math.Cosh(k*depth) * math.Sin(phase(p))
	})

	x := spacetime.Vector{X: 1}
	y := spacetime.Vector{Y: 1}
	z := spacetime.Vector{Z: 1}
	t := spacetime.Vector{T: 1}
	track := spacetime.Vector{X: point.Speed * math.Cos(point.Heading), Y: point.Speed * math.Sin(point.Heading), T: 1}
	fields := []spacetime.Field{
		wave.Eta:  elevation,
		wave.EtaT: elevation.Along(track),
		wave.EtaX: elevation.Along(x),
		wave.EtaY: elevation.Along(y),
		wave.U:    potential.Along(x),
		wave.V:    potential.Along(y),
		wave.W:    potential.Along(z),
		wave.UT:   potential.Along(x).Along(t),
		wave.VT:   potential.Along(y).Along(t),
		wave.WT:   potential.Along(z).Along(t),
	}

	transfer := l.Theory("transfer", "The transfer functions of all ten variables follow from the velocity potential").
		Within(1e-6, "the error of central differences")
	quarterPeriod := spacetime.Vector{T: math.Pi / 2 / omega}
	for i, field := range fields {
		h := wave.Kinematic(i).Transfer(component)
		transfer.Equal(field(spacetime.Vector{}), real(h))
		transfer.Equal(-field(quarterPeriod), imag(h))
	}

	rate := fields[wave.W].Along(track)
	h := wave.Derivative(wave.W).Transfer(component)
	l.Theory("derivative", "A variable's derivative is its rate of change along the moving point's track").
		Equal(rate(spacetime.Vector{}), real(h)).
		Equal(-rate(quarterPeriod), imag(h)).
		Within(1e-6, "the error of central differences")
}
