package gaussian_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func exampleSea() wave.Sea {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	return wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: 30}
}

// Hascoët et al. (2021) print 0.735 crossings per peak period at the level Hs/4.
func ExampleUpcrossing() {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: wave.Deep}
	theory, err := gaussian.Upcrossing(sea, wave.Point{Level: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.3f\n", theory.Rate*jonswap.Tp)
	// Output: 0.735
}

func ExampleCrossing_Law() {
	theory, _ := gaussian.Upcrossing(exampleSea(), wave.Point{Level: 1, Speed: 5, Heading: wave.Degrees(180)})
	w, _ := theory.Law(wave.W)
	fmt.Printf("mean %.3f m/s, above 1 m/s with probability %.3f\n", w.Mean(), w.Survival(1))
	// Output: mean 0.949 m/s, above 1 m/s with probability 0.420
}

func ExampleCrossing_Joint() {
	theory, _ := gaussian.Upcrossing(exampleSea(), wave.Point{Level: 1, Speed: 5, Heading: wave.Degrees(180)})
	joint, _ := theory.Joint(wave.W, wave.U, wave.EtaX)
	fmt.Printf("%.3f\n", joint.Mean())
	// Output: [0.949 0.683 -0.080]
}

func ExampleCrossing_LocalFrame() {
	theory, _ := gaussian.Upcrossing(exampleSea(), wave.Point{Level: 1, Speed: 5, Heading: wave.Degrees(180)})
	frame, _ := theory.LocalFrame()
	fmt.Printf("%.2f m/s through the surface, %.2f m/s along it\n",
		frame.NormalVelocity.Mean(), frame.TangentialVelocity.Mean())
	// Output: 1.35 m/s through the surface, -5.68 m/s along it
}

func ExampleMinimumRateSpeed() {
	sea := exampleSea()
	sea.Spreading, sea.Depth = nil, wave.Deep
	speed, _ := gaussian.MinimumRateSpeed(sea, 0)
	fmt.Printf("%.2f m/s\n", speed)
	// Output: 9.75 m/s
}

func ExampleDowncrossing() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	exits, err := gaussian.Downcrossing(sea, wave.Point{Level: 1})
	if err != nil {
		log.Fatal(err)
	}
	w, err := exits.Law(wave.W)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f a second, with a mean w of %.2f m/s\n", exits.Rate, w.Mean())
	// Output: 0.0735 a second, with a mean w of -0.95 m/s
}

func ExampleCovariance() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	covariance, err := gaussian.Covariance(sea, wave.Point{}, wave.Eta, wave.U)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("var η %.2f m², cov(η, u) %.2f m²/s\n", covariance.At(0, 0), covariance.At(0, 1))
	// Output: var η 0.98 m², cov(η, u) 0.72 m²/s
}

func ExampleRice() {
	fmt.Printf("%.4f a second\n", gaussian.Rice(1, 0.8, 2))
	// Output: 0.0172 a second
}
