package psaraftis1978_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/slam"
)

func ExampleFitOf() {
	slams, err := slam.New(psaraftis1978.Sea(), psaraftis1978.KeelAt(2.6), psaraftis1978.Threshold)
	if err != nil {
		log.Fatal(err)
	}
	poisson, err := slams.Poisson()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the measured intervals' CDF is within %.2f of Poisson's\n", psaraftis1978.FitOf(poisson).Distance)
	// Output: the measured intervals' CDF is within 0.20 of Poisson's
}
