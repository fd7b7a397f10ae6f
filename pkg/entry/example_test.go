package entry_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// A wedge is wetted π/2 times as wide as it is at the still waterline.
func ExampleNewWagner() {
	model, err := entry.NewWagner(entry.Wedge{Deadrise: wave.Degrees(45), Breadth: 4}, entry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	flow, err := model.Flow(1, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f m\n", flow.HalfWidth)
	// Output: 1.5708 m
}

// The force on a cylinder starts at its peak, 2πρRV².
func ExampleFrozen() {
	brace, err := entry.NewWagner(entry.Circle{Radius: 0.5}, entry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	impact, err := entry.Frozen(brace, 4, -1, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f kN/m, over after %.3f s\n", impact.PeakForce/1000, impact.Duration)
	// Output:
	// 51.5 kN/m, over after 0.029 s
}

// drag is a load model of one's own: ½ρ·Cs·D·V² with a coefficient that fades as a cylinder goes under.
type drag struct{ diameter float64 }

func (d drag) EndDepth(float64) (float64, error) { return d.diameter, nil }

func (d drag) Force(m entry.Motion, _ float64) float64 {
	return entry.Seawater / 2 * 5 * (d.diameter - m.Depth) * m.Velocity * m.Velocity
}

// A path may come from a drop test, and the model may be your own.
func ExampleFollow() {
	path := []entry.Motion{{Depth: 0, Velocity: 2}, {Depth: 0.6, Velocity: 2}, {Depth: 1.2, Velocity: 2}}
	impact, err := entry.Follow(drag{diameter: 1}, slices.Values(path), 0.3, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f N/m, %.1f N s/m\n", impact.PeakForce, impact.Impulse)
	// Output: 10250 N/m, 2562.5 N s/m
}

func ExampleFrozenRatio() {
	ratio, warning, err := entry.FrozenRatio(2, 5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ratio, warning != "")
	// Output: 0.8 true
}

func ExampleSlamPressure_Extreme() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	theory, err := gaussian.Upcrossing(sea, wave.Point{Level: 1})
	if err != nil {
		log.Fatal(err)
	}
	pressure := entry.SlamPressure{Coefficient: 20, CrossingRate: theory.Rate, VelocityStdDev: theory.VelocityStdDev}
	largest, err := pressure.Extreme(3 * 3600)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f impacts: most likely %.0f kPa, and %.0f kPa at a risk of 1%%\n", largest.Slams, largest.Mode()/1000,
		largest.Quantile(0.99)/1000)
	// Output:
	// 794 impacts: most likely 79 kPa, and 134 kPa at a risk of 1%
}

func ExampleWedgeCoefficient() {
	k, err := entry.WedgeCoefficient(wave.Degrees(20))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f kPa at 5 m/s\n", entry.Seawater*k*5*5/2/1000)
	// Output: 251 kPa at 5 m/s
}
