package display_test

import (
	"fmt"
	"strconv"

	"github.com/upcross/upcross/pkg/display"
	"github.com/upcross/upcross/pkg/simulate"
)

// In a notebook the table is HTML.
func ExampleNewTable() {
	display.NewTable("Crossings per second", "point", "theory", "simulation", "z").
		Compare("at rest", 0.0735019, simulate.Estimate{Value: 0.073512, StdErr: 0.000021}).
		Row("under way", 0.1).
		Show()
	// Output:
	// Crossings per second
	// point       theory           simulation     z
	// at rest    0.07350  0.073512 ± 0.000021  +0.5
	// under way      0.1
}

func ExampleMust() {
	hs := display.Must(strconv.ParseFloat("4", 64))
	display.Markdown("The variance is $m_0 = %g$ m².", hs*hs/16)
	// Output: The variance is $m_0 = 1$ m².
}

func ExampleSimulation() {
	options := display.Simulation("Head sea", 1000) // for any simulator of package simulate
	fmt.Println(options.Records, "records of seed", options.Seed)
	// Output: 1000 records of seed 1
}
