package hascoet2021_test

import (
	"fmt"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2021"
)

// The first line of Table 3.
func ExampleConfigurations() {
	c := hascoet2021.Configurations()[0]
	for i, speed := range c.Speeds {
		theory, _ := gaussian.Upcrossing(c.Sea(), c.Point(speed))
		fmt.Printf("%.3g (printed %s)\n", theory.VelocityStdDev, c.PrintedModes[i])
	}
	// Output:
	// 1.66 (printed 1.66)
	// 0.303 (printed 0.303)
	// 0.108 (printed 0.108)
	// 1.54 (printed 1.54)
}
