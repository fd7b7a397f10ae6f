package simulate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/simulate"
)

// The mean interval is 1/λ, 31 s, where Equation 14 of Psaraftis (1978) gives 34 s.
func ExampleSlams() {
	runs, err := simulate.Slams(context.Background(), psaraftis1978.Sea(), psaraftis1978.KeelAt(2.6),
		simulate.Options{Records: 500, Seed: 1}, simulate.SlamSetup{Threshold: psaraftis1978.Threshold})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f s\n", runs.IntervalMean.Value)
	// Output: 31 s
}
