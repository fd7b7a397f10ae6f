package formula_test

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/pkg/formula"
	"github.com/upcross/upcross/pkg/study"
)

func ExampleParse() {
	pressure, err := formula.Parse("0.5 * 1025 * 20 * relative_velocity^2")
	if err != nil {
		panic(err)
	}
	question := study.Extreme{Sea: study.Sea{Hs: 8, Tp: 12}, Point: study.Point{Level: 5}, Load: pressure}
	r, err := question.Run(context.Background())
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.2f MPa is exceeded once in 3 hours\n", r.Once.Value/1e6)

	_, err = formula.Parse("2 * ln(w)")
	fmt.Println(err)
	// Output:
	// 0.14 MPa is exceeded once in 3 hours
	// there is no function "ln": choose from abs, atan, cos, exp, log, max, min, sin, sqrt, tan, tanh
	//   2 * ln(w)
	//       ^
}
