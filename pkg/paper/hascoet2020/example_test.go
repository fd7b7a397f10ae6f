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
