package study_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// benchmarkLines times a whole question on one core, and reports the relative standard error of its rate.
func benchmarkLines(b *testing.B, question study.Crossing) {
	b.Helper()
	question.Model = study.SecondOrder
	question.Simulation = simulate.Options{Seed: 1, Workers: 1}
	for b.Loop() {
		result, err := question.Run(b.Context())
		require.NoError(b, err)
		b.ReportMetric(100*result.Rate.StdErr/result.Rate.Value, "%error")
	}
}

// BenchmarkSecondOrderShip is the wetting of a deck in oblique short-crested seas, with the four default variables.
func BenchmarkSecondOrderShip(b *testing.B) {
	benchmarkLines(b, study.Crossing{
		Sea:   study.Sea{Hs: 6, Tp: 10, Spreading: spectrum.CosN(2)},
		Point: study.Point{Ship: hull, Forward: 45, Level: 7, Speed: wave.Knots(12), Heading: study.Degrees(135)},
	})
}

// BenchmarkSecondOrderFixedPoint is a costly sea: its wide band and its depth call for 24 directions.
func BenchmarkSecondOrderFixedPoint(b *testing.B) {
	benchmarkLines(b, study.Crossing{
		Sea: study.Sea{
			Hs: 1.44, Tp: 15, Gamma: 2, Depth: 47, Spreading: spectrum.CosN(2), Cut: study.Trim(0.01, 0.002),
		},
		Variables: []wave.Variable{wave.EtaX, wave.UT, wave.V},
	})
}
