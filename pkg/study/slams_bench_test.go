package study_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// BenchmarkShipInMeasuredSea is the theory and 40 records of the S175's wettings, in a buoy's 120 directions.
func BenchmarkShipInMeasuredSea(b *testing.B) {
	const (
		seaFile = "../../../shared/data/spectra/triaxys.DIRSPEC"
		raoFile = "../../../shared/data/rao/s175_veres.re1"
	)
	if _, err := os.Stat(seaFile); err != nil {
		b.Skip("the published files are absent")
	}
	question := study.Slams{
		Sea: study.Sea{File: seaFile},
		Point: study.Point{
			RAOFiles: []string{raoFile}, Forward: -39, Level: 2, Speed: wave.Knots(3), Heading: study.Degrees(245),
		},
		Simulation: simulate.Options{Records: 40, Seed: 1, Workers: 1},
	}
	for b.Loop() {
		_, err := question.Run(b.Context())
		require.NoError(b, err)
	}
}
