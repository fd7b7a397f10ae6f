package ship_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// How often a point 1 m above the waterline amidships enters the water.
// Hascoët et al. (2020) print 0.056 Hz for their ship.
func ExampleStation_Ride() {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: wave.Deep}
	midship := ship.Station{Ship: ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}}

	theory, err := gaussian.Upcrossing(sea, midship.Ride(wave.Point{Level: 1, Heading: wave.Degrees(180)}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f Hz\n", theory.Rate)
	// Output: 0.0555 Hz
}

func ExampleNewTable() {
	headSeas := wave.Degrees(180)
	table, err := ship.NewTable([]ship.Sample{
		{Angle: headSeas, Omega: 0.4, Mode: ship.Heave, Value: 1},
		{Angle: headSeas, Omega: 0.8, Mode: ship.Heave, Value: 0.2 - 0.4i},
	})
	if err != nil {
		log.Fatal(err)
	}

	c := wave.Sea{Depth: wave.Deep}.Component(wave.Point{Heading: headSeas}, 0.6, 0)
	fmt.Printf("%.2f\n", table.Response(c)[ship.Heave])
	// Output: (0.60-0.20i)
}
