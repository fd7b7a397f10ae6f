package quadrature

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
)

func TestGaussRuleOfAUniformMeasureIsLegendres(t *testing.T) {
	got := NewGauss(Legendre(40), 6)
	want := Legendre(6)
	assert.InDeltaSlice(t, want.X, got.X, 1e-14)
	assert.InDeltaSlice(t, want.W, got.W, 1e-14)
}

func TestGaussRuleHasNoMoreNodesThanDistinctPoints(t *testing.T) {
	g := NewGauss(Rule{X: []float64{1, 1, 3}, W: []float64{9, 16, 4}}, 4)
	require.InDeltaSlice(t, []float64{1, 3}, g.X, 1e-14)

	// At x = 1 these amplitudes are orthogonal to the measure's, so only those at x = 3 are carried.
	atNodes, leftover := g.Project([]float64{4, -3, 1})
	assert.InDelta(t, 2, floats.Dot(atNodes, g.Amplitudes), 1e-13)
	assert.InDelta(t, 25, leftover, 1e-13)
}
