package weighted

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPointsAreSortedAsTheStandardLibrarySortsThem(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, draw := range map[string]func() float64{
		"both signs":     rng.NormFloat64,
		"every size":     func() float64 { return rng.NormFloat64() * math.Exp(100*rng.NormFloat64()) },
		"ties and zeros": func() float64 { return math.Round(rng.NormFloat64()) },
		"last bits":      func() float64 { return 1 + float64(rng.IntN(300))*0x1p-52 },
	} {
		points := make([]Point, 5000)
		want := make([]float64, len(points))
		for i := range points {
			want[i] = draw()
			points[i] = Point{Value: want[i], Weight: 1, Tag: int32(i)}
		}
		drawn := slices.Clone(want)
		slices.Sort(want)
		slices.Reverse(want)

		for i, p := range New(points, 2).Points {
			require.InDelta(t, want[i], p.Value, 0, name)
			require.InDelta(t, drawn[p.Tag], p.Value, 0, name)
		}
	}
}
