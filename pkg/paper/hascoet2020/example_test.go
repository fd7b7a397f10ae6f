package hascoet2020_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
)

func ExampleFixed() {
	fixed := hascoet2020.Fixed()
	impacts, err := gaussian.Upcrossing(fixed.Sea, fixed.Point)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f impacts a second; the paper prints %g\n", impacts.Rate, fixed.PrintedRate)
	// Output: 0.0735 impacts a second; the paper prints 0.073
}

func ExampleInPhaseShip() {
	for _, place := range hascoet2020.OnShip(hascoet2020.InPhaseShip()) {
		impacts, err := gaussian.Upcrossing(place.Sea, place.Point)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.4f Hz; the paper prints %g\n", place.Name, impacts.Rate, place.PrintedRate)
	}
	// Output:
	// bow: 0.0820 Hz; the paper prints 0.079
	// midship: 0.0575 Hz; the paper prints 0.056
	// stern: 0.0820 Hz; the paper prints 0.079
}
