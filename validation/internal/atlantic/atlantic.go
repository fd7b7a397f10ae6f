// Package atlantic holds the question that the witnesses and the benchmarks both put to the library and to Snoopy.
package atlantic

import (
	"context"

	"github.com/upcross/upcross/pkg/formula"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// SlamVelocity is the load that Snoopy can answer for.
const SlamVelocity = "relative_velocity"

// Once returns the value of a formula that is exceeded once in 25 years at the keel of the S175, at 5 knots on twelve
// headings in the North Atlantic. The path is that of the ship's RAOs.
func Once(ctx context.Context, path, text string) (float64, error) {
	load, err := formula.Parse(text)
	if err != nil {
		return 0, err
	}

	question := study.Extreme{
		Sea: study.Sea{Scatter: study.NorthAtlantic, Cut: study.Band(0.105, 3.142)}, // the RAOs' own band
		Point: study.Point{
			RAOFiles: []string{path},
			Forward:  63.8,
			Level:    -9.5,
			Speed:    wave.Knots(5),
			Headings: study.AllHeadings(),
		},
		Load: load,
	}
	result, err := question.Run(ctx)
	if err != nil {
		return 0, err
	}
	return result.Once.Value, nil
}
