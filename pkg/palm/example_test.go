package palm_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleAlong() {
	line := must(palm.Along(aberg2008.Sea(), 0))
	space := line.InSpace()
	fmt.Printf("a wave every %.1f m, at %.2f m/s on average\n", 1/space.Intensity, space.Velocity.Mean())
	// Output: a wave every 123.1 m, at 12.30 m/s on average
}

// Figure 3: the faster the ship, the gentler the waves that overtake it.
func ExampleLine_Overtaking() {
	line := must(palm.Along(aberg2008.Sea(), 0))
	for _, speed := range []float64{7, 13, 16} {
		waves := must(line.Overtaking(speed))
		fmt.Printf("%g m/s: %.0f an hour, median slope %.3f\n", speed, 3600*waves.Intensity, waves.Slope.Quantile(0.5))
	}
	// Output:
	// 7 m/s: 171 an hour, median slope -0.161
	// 13 m/s: 42 an hour, median slope -0.086
	// 16 m/s: 21 an hour, median slope -0.046
}

// Figure 4: waves that overtake a ship are longer and higher than those in space.
func ExampleLine_Sizes() {
	line := must(palm.Along(aberg2008.Sea(), 0))
	atShip := must(line.Overtaking(7))
	for _, law := range must(line.Sizes(context.Background(), palm.Options{}, line.InSpace(), atShip)) {
		fmt.Printf("%.0f m long, %.1f m high, mass %.2f\n",
			law.HalfWavelength.Mean.Value, law.Height.Mean.Value, law.Mass.Value)
	}
	// Output:
	// 45 m long, 5.9 m high, mass 1.00
	// 54 m long, 7.1 m high, mass 1.00
}

func ExampleWaves_ShapeProb() {
	space := must(palm.Along(aberg2008.Sea(), 0)).InSpace()
	shape := palm.Shape{CrestDistance: 30, TroughDistance: 30, Crest: 2.5, Trough: -2.5}
	fmt.Printf("%.1e per m⁴\n", must(space.ShapeProb(context.Background(), palm.Options{}, shape))[0].Value)
	// Output: 1.1e-05 per m⁴
}

func ExampleWaves_SizeProb() {
	space := must(palm.Along(aberg2008.Sea(), 0)).InSpace()
	fmt.Printf("%.4f per m²\n", must(space.SizeProb(context.Background(), palm.Options{}, 30, 4)).Value)
	// Output: 0.0087 per m²
}
