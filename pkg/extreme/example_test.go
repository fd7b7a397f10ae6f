package extreme_test

import (
	"context"
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func ExamplePeaks() {
	sea := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: 8, Tp: 10, Gamma: 3.3}, Depth: wave.Deep}
	options := extreme.Options{Exposure: 3 * 3600, Fractiles: []float64{0.9}}
	crests, err := extreme.Peaks(context.Background(), extreme.OneSea(sea), wave.Point{}, wave.Eta, options)
	if err != nil {
		panic(err)
	}
	fmt.Printf("in 9 storms of 10, no linear crest passes %.2f m\n", crests.Fractiles[0].Value)
	// Output: in 9 storms of 10, no linear crest passes 8.71 m
}

func ExampleForristall() {
	sea := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: 15, Tp: 16, Gamma: 2}, Depth: 150}
	options := extreme.Options{Exposure: 3 * 3600, Fractiles: []float64{0.9}}
	crests, err := extreme.Forristall(context.Background(), extreme.OneSea(sea), options)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.2f m\n", crests.Fractiles[0].Value)
	// Output: 18.03 m
}

func ExampleLoads() {
	sea := wave.Sea{
		Spectrum:  spectrum.Trim(spectrum.JONSWAP{Hs: 8, Tp: 12, Gamma: 3.3}, 0.01, 0.01),
		Spreading: spectrum.CosN(2),
		Depth:     40,
	}
	deck := wave.Point{Level: 5}
	drag := extreme.Load{
		Variables: []wave.Variable{deck.RelativeVelocity(), wave.U},
		Func: func(x []float64) float64 {
			speed, u := x[0], x[1]
			return 0.5 * entry.Seawater * (5*speed*speed + 2.5*u*math.Abs(u))
		},
	}

	options := extreme.Options{Exposure: 3 * 3600, Probabilities: []float64{1e-8}}
	r, err := extreme.Loads(context.Background(), extreme.OneSea(sea), deck, drag, options)
	if err != nil {
		panic(err)
	}
	fmt.Printf("once in 3 hours: %.0f kPa\n", r.Once.Value/1000)
	fmt.Printf("at one entry in 1e8: %.0f kPa\n", r.AtProbability[0].Value/1000)
	// Output:
	// once in 3 hours: 43 kPa
	// at one entry in 1e8: 163 kPa
}
