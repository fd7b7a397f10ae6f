package hascoet2022

import (
	"flag"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat"

	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

var long = flag.Bool("long", false, "run the tests that take minutes")

// TestShallowSkewnessFalls settles the sign in #7, which the claim w-tilt mentions, with 100 million lines.
func TestShallowSkewnessFalls(t *testing.T) {
	if !*long {
		t.Skip("it takes two CPU-minutes: give -long")
	}

	// The two levels share their lines, so the error of the change is taken between whole simulations.
	shallow := configuration(7)
	changes := make([]float64, 50)
	for i := range changes {
		options := simulate.SecondOrderOptions{Directions: paper.Directions}
		options.Records = 2000
		options.Seed = uint64(i)
		runs := ledger.Must(simulate.LineSampledUpcrossings(
			t.Context(), shallow.Sea(), wave.Point{}, shallow.Levels(-0.5, 0.5), options, wave.W))

		below := ledger.Must(runs.Levels[0].Sample(wave.W)).Skewness
		above := ledger.Must(runs.Levels[1].Sample(wave.W)).Skewness
		changes[i] = above.Value - below.Value
	}

	value, scatter := stat.MeanStdDev(changes, nil)
	change := simulate.Estimate{Value: value, StdErr: scatter / math.Sqrt(float64(len(changes)))}
	t.Logf("from −Hs/2 to Hs/2 the skewness of w in #7 changes by %v", change)
	assert.Less(t, change.Z(0), -float64(resolved))
}
