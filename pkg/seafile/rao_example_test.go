package seafile_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/seafile"
)

func ExampleReadRAOs() {
	raos, err := seafile.ReadRAOs("testdata/rao/raft_heave.rao", "testdata/rao/raft_pitch.rao")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(raos.Format, raos.Modes(), raos.Breaks())
	// Output: HydroStar or HAMS [heave pitch] [0.1 0.5 1 2]
}
