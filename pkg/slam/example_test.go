package slam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The SS Wolverine State of Psaraftis (1978), with stand-in RAOs.
func ExampleNew() {
	slams, err := slam.New(psaraftis1978.Sea(), psaraftis1978.KeelAt(2.6), psaraftis1978.Threshold)
	if err != nil {
		log.Fatal(err)
	}
	memory, err := slams.Memory(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f slams a second, most often %.1f s apart\n", slams.Rate, memory.MostProbable)
	fmt.Printf("three in a row, each within 12 s: %.3f\n", memory.Psaraftis().Run(3, 12))
	// Output:
	// 0.032 slams a second, most often 9.2 s apart
	// three in a row, each within 12 s: 0.081
}

func ExampleOver() {
	scatter := &seafile.Scatter{Period: seafile.PeakPeriod, Cells: []seafile.ScatterCell{
		{Hs: 2, Period: 8, Share: 0.7}, {Hs: 4, Period: 9, Share: 0.25}, {Hs: 6, Period: 10, Share: 0.05},
	}}
	climate, err := slam.ScatterClimate(scatter, 3.3, func(uncut spectrum.JONSWAP) wave.Sea {
		return wave.Sea{Spectrum: spectrum.Trim(uncut, 0.01, 0.01), Depth: wave.Deep}
	})
	if err != nil {
		log.Fatal(err)
	}
	bow := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 40}
	keel := bow.Ride(wave.Point{Level: -6, Speed: wave.Knots(12), Heading: wave.Degrees(180)})
	longTerm, err := slam.Over(context.Background(), climate, keel, slam.OchiThreshold(100), slam.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("most slams come at Hs %g m\n", scatter.Cells[longTerm.Contributors(1)[0].Index].Hs)
	// Output: most slams come at Hs 6 m
}

func ExampleSweep() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	climate := slam.Climate{Shares: []float64{1}, Sea: func(int) wave.Sea { return sea }}
	station := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	keel := station.Ride(wave.Point{Level: -4})
	speeds, headings := []float64{0, 6}, []float64{wave.Degrees(180)}
	threshold := slam.OchiThreshold(100)
	diagram, err := slam.Sweep(context.Background(), climate, keel, threshold, speeds, headings, slam.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f slams an hour at rest, %.1f at 6 m/s\n", 3600*diagram.At[0][0].Rate, 3600*diagram.At[1][0].Rate)
	// Output: 0.0 slams an hour at rest, 33.3 at 6 m/s
}

func ExampleWetness() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	station := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	deck := station.Ride(wave.Point{Level: 5, Speed: 6, Heading: wave.Degrees(180)})
	events, err := slam.Wetness(sea, deck)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f times an hour\n", 3600*events.Rate)
	// Output: 32 times an hour
}

func ExampleEmergence() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	station := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: 45}
	keel := station.Ride(wave.Point{Level: -6, Speed: 6, Heading: wave.Degrees(180)})
	events, err := slam.Emergence(sea, keel)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f times an hour\n", 3600*events.Rate)
	// Output: 9 times an hour
}

func ExampleRacing() {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	station := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, X: -48}
	shaft := station.Ride(wave.Point{Level: -3.5, Speed: 6, Heading: wave.Degrees(180)})
	events, err := slam.Racing(sea, shaft, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f times an hour\n", 3600*events.Rate)
	// Output: 94 times an hour
}
