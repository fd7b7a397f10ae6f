package probability_test

import (
	"fmt"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/probability"
)

// A likelihood needs LogProb, since the density of the last value is too small for a float64.
func ExampleLaw() {
	var law probability.Law = gaussian.Law{Rayleigh: 1}
	for _, x := range []float64{1, 50} {
		fmt.Printf("density %.3g, logarithm %.2f\n", law.Prob(x), law.LogProb(x))
	}
	// Output:
	// density 0.607, logarithm -0.50
	// density 0, logarithm -1246.09
}

func ExampleEstimate() {
	rate := probability.Estimate{Value: 0.0735019, StdErr: 0.000017}
	fmt.Println(rate.Scaled(10))
	fmt.Println(rate.Scaled(1e-6))
	fmt.Printf("%.1f standard errors above the theory\n", rate.Z(0.07348))
	// Output:
	// 0.73502 ± 0.00017
	// 7.3502e-08 ± 1.7e-11
	// 1.3 standard errors above the theory
}
