package aberg2008_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
)

func ExampleSea() {
	summary, err := spectrum.Summarize(aberg2008.Sea().Spectrum)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Hs %.2f m, Tp %.2f s, Tz %.2f s\n", summary.Hs, summary.Tp, summary.Tz)
	// Output: Hs 11.50 m, Tp 12.25 s, Tz 9.62 s
}
