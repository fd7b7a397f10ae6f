package wave_test

import (
	"fmt"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// A buoy that resonates at 0.63 rad/s with 1% damping. The quadrature finds the narrow peak by itself.
func ExampleFunc() {
	heave := wave.Func("heave", "m", func(c wave.Component) complex128 {
		ratio := c.Omega / 0.63
		return 1 / complex(1-ratio*ratio, 2*0.01*ratio)
	})
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.3, 1.5), Depth: wave.Deep}
	variance, _ := gaussian.Covariance(sea, wave.Point{}, heave)
	fmt.Printf("%.0f m²\n", variance.At(0, 0))
	// Output: 109 m²
}

func ExampleEncounterSpectrum() {
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0, 3), Depth: wave.Deep}
	met, _ := wave.EncounterSpectrum(sea, wave.Point{Speed: 10, Heading: 0})
	summary, _ := spectrum.Summarize(met)
	fmt.Printf("Tz %.2f s in following seas\n", summary.Tz)
	// Output: Tz 13.85 s in following seas
}

func ExampleWavenumber() {
	fmt.Printf("%.4f rad/m\n", wave.Wavenumber(0.5, 17))
	// Output: 0.0417 rad/m
}

// The slope along a heading of 30°.
func ExampleCombine() {
	slope := wave.Combine("slope", "",
		wave.Term{Weight: 0.866, Variable: wave.EtaX},
		wave.Term{Weight: 0.5, Variable: wave.EtaY})
	c := wave.Sea{Depth: wave.Deep}.Component(wave.Point{}, 1, wave.Degrees(30))
	fmt.Printf("%.3f, with k = %.3f\n", imag(slope.Transfer(c)), c.K)
	// Output: -0.102, with k = 0.102
}

func ExampleDerivative() {
	sea := wave.Sea{Spectrum: spectrum.Bretschneider(4, 10), Depth: wave.Deep}
	met := sea.Component(wave.Point{Speed: 5, Heading: wave.Degrees(180)}, 1, 0)
	fmt.Printf("%.2f m/s for each metre of a head sea of 1 rad/s\n", cmplx.Abs(wave.Derivative(wave.Eta).Transfer(met)))
	// Output: 1.51 m/s for each metre of a head sea of 1 rad/s
}
