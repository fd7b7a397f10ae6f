package hascoet2022_test

import (
	"fmt"

	"github.com/upcross/upcross/pkg/paper/hascoet2022"
)

// Table 1 prints these depths as 25, 14 and 10 m.
func ExampleConfigurations() {
	for _, c := range hascoet2022.Configurations()[4:] {
		fmt.Printf("%v: %.6f m\n", c, c.Depth())
	}
	// Output:
	// #5: 24.737028 m
	// #6: 14.102353 m
	// #7: 10.471729 m
}
