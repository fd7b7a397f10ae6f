package palm_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Height over half-wavelength, for the waves in space and for those that overtake a ship at 13 m/s.
func ExampleLine_Steepness() {
	line := must(palm.Along(aberg2008.Sea(), 0))
	ship := must(line.Overtaking(13))
	for _, law := range must(line.Steepness(context.Background(), palm.Options{}, line.InSpace(), ship)) {
		fmt.Printf("mean %.2f, and one wave in 100 passes %.2f\n", law.Mean.Value, law.Quantile(0.99))
	}
	// Output:
	// mean 0.13, and one wave in 100 passes 0.28
	// mean 0.12, and one wave in 100 passes 0.24
}

// In a narrow spectrum every wave is a sine of the same length, and its amplitude follows Rayleigh's law.
func TestNarrowSpectrumGivesRayleighSteepness(t *testing.T) {
	narrow := spectrum.Band(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.62, 0.621)
	line := must(palm.Along(wave.Sea{Spectrum: narrow, Depth: wave.Deep}, 0))
	law := must(line.Steepness(t.Context(), palm.Options{Points: 64}, line.InSpace()))[0]

	mode := 2 / math.Pi * math.Sqrt(line.Moments().L20)
	assert.InDelta(t, 1, law.Mass.Value, 1e-3)
	assert.InEpsilon(t, mode*math.Sqrt(math.Pi/2), law.Mean.Value, 1e-3)
	assert.InEpsilon(t, mode*math.Sqrt(2-math.Pi/2), law.StdDev.Value, 2e-3)
	for _, z := range []float64{0.3, 1, 2, 3.5} {
		assert.InEpsilon(t, math.Exp(-z*z/2), law.Survival(z*mode), 0.01, "at %g modes", z)
	}
}

func TestSteepnessIsALaw(t *testing.T) {
	line := must(palm.Along(aberg2008.Sea(), 0))
	law := must(line.Steepness(t.Context(), palm.Options{Points: 256, Resolution: 0.5}, line.InSpace()))[0]

	edges := floats.Span(make([]float64, 121), 0, 5*math.Sqrt(line.Moments().L20)) // those of the cells
	lawtest.Suite{Edges: edges, Integral: 1e-9, Tail: 1e-4, Inverse: 1e-9, Draws: 10_000}.Run(t, law)
	assert.True(t, math.IsNaN(law.Prob(math.NaN())))
	assert.True(t, math.IsNaN(law.CDF(math.NaN())))
}

func TestSteepnessRefusesBadRequests(t *testing.T) {
	line := must(palm.Along(aberg2008.Sea(), 0))
	_, err := line.Steepness(t.Context(), palm.Options{})
	require.ErrorContains(t, err, "at least one")

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = line.Steepness(cancelled, palm.Options{}, line.InSpace())
	require.ErrorIs(t, err, context.Canceled)
}
