package study_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// BenchmarkExtremeOverTheNorthAtlantic times the keel of the S175 on twelve headings. It needs the ship's real RAOs.
func BenchmarkExtremeOverTheNorthAtlantic(b *testing.B) {
	const path = "../../../shared/data/rao/s175_veres.re1"
	if _, err := os.Stat(path); err != nil {
		b.Skipf("the real sample %s is not here", path)
	}

	loads := map[string]extreme.Load{
		"speed of entry": {
			Variables: []wave.Variable{study.RelativeVelocity},
			Func:      func(x []float64) float64 { return x[0] },
		},
		"wedge": {
			Variables: []wave.Variable{study.RelativeVelocity, wave.EtaX},
			Func:      func(x []float64) float64 { return math.Pow(x[0]/max(0.35-math.Abs(x[1]), 0.05), 2) },
		},
	}
	question := study.Extreme{
		Sea: study.Sea{Scatter: study.NorthAtlantic, Cut: study.Band(0.105, 3.142)},
		Point: study.Point{
			RAOFiles: []string{path},
			Forward:  63.8,
			Level:    -9.5,
			Speed:    wave.Knots(5),
			Headings: study.AllHeadings(),
		},
	}
	for name, load := range loads {
		question.Load = load
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := question.Run(b.Context())
				require.NoError(b, err)
			}
		})
	}
}
