package edgeworth_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleUpcrossing() {
	jonswap := spectrum.JONSWAP{Hs: 6, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: wave.Deep}
	crossing, _ := edgeworth.Upcrossing(sea, wave.Point{Level: 3})
	w, _ := crossing.Law(wave.W)
	fmt.Printf("%.4f Hz; w is %.2f ± %.2f m/s; negative mass %.3f\n", crossing.Rate, w.Mean(), w.StdDev(),
		w.NegativeMass)
	// Output: 0.0204 Hz; w is 1.19 ± 0.63 m/s; negative mass 0.006
}

// In the paper's steepest sea the approximation turns negative before the level reaches −Hs.
func ExampleNewCumulants() {
	sea := hascoet2022.Configurations()[3].Sea()
	c, _ := edgeworth.NewCumulants(context.Background(), sea, wave.Point{}, edgeworth.Options{Directions: 8})
	fmt.Printf("skewness %.4f; %.2e, %.2e and %.2e Hz\n", c.Skewness(), c.Rate(-6), c.Rate(0), c.Rate(6))
	// Output: skewness 0.1603; -3.00e-05, 1.24e-01 and 1.05e-04 Hz
}

func ExampleNewSaddlePoint() {
	sea := hascoet2022.Configurations()[3].Sea()
	saddle, _ := edgeworth.NewSaddlePoint(context.Background(), sea, wave.Point{}, edgeworth.Options{})
	fmt.Printf("%.1e and %.2e Hz, on %d directions\n", saddle.Rate(-6), saddle.Rate(6), saddle.Directions)
	// Output: 3.1e-06 and 1.55e-04 Hz, on 8 directions
}

func ExampleFromRecord() {
	const step = 0.5 // s
	elevations := make([]float64, 2016)
	for i := range elevations {
		phase := 2 * math.Pi / 10 * step * float64(i)
		elevations[i] = math.Cos(phase) + 0.05*math.Cos(2*phase)
	}
	c, _ := edgeworth.FromRecord(step, elevations)
	fmt.Printf("skewness %.3f; %.3f Hz at the mean level\n", c.Skewness(), c.Rate(0))
	// Output: skewness 0.106; 0.100 Hz at the mean level
}

func ExampleDowncrossing() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	exits, err := edgeworth.Downcrossing(sea, wave.Point{Level: 1})
	if err != nil {
		log.Fatal(err)
	}
	w, err := exits.Law(wave.W)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f a second, with a mean w of %.2f m/s\n", exits.Rate, w.Mean())
	// Output: 0.0781 a second, with a mean w of -0.89 m/s
}
