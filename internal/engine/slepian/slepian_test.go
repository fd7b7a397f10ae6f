package slepian

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func TestFactorHasTheCovarianceOfTheSea(t *testing.T) {
	jonswap := spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)
	for name, c := range map[string]struct {
		spreading spectrum.Spreading
		point     wave.Point
	}{
		"at rest":             {},
		"head sea":            {point: wave.Point{Speed: 8, Heading: math.Pi}},
		"outrunning":          {point: wave.Point{Speed: 12}},
		"short-crested, fast": {spectrum.Cos2S(4), wave.Point{Speed: 10, Heading: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			p, err := New(wave.Sea{Spectrum: jonswap, Spreading: c.spreading, Depth: 30}, c.point, wave.EtaX, wave.V)
			require.NoError(t, err)
			times, err := p.Times(10, 30, 0.5)
			require.NoError(t, err)
			f, err := p.Factor(t.Context(), times)
			require.NoError(t, err)

			fine := *p.grid
			if c.spreading != nil {
				fine.SetAngles(quadrature.Shared(c.spreading.Breaks(), 400, 8))
			}
			nodes, n := fine.Nodes(0.02), times.Len()
			for _, v := range [][4]int{{0, 20, 0, 20}, {0, 0, 0, 80}, {1, 33, 0, 20}, {2, 3, 1, 70}, {0, 25, 2, 20},
				{3, 80, 2, 41}} {
				want := 0.0
				for _, node := range nodes {
					turn := cmplx.Rect(node.Variance, node.Encounter*float64(v[1]-v[3])*times.Step)
					want += real(turn * p.variables[v[0]].Transfer(node.Component) * cmplx.Conj(p.variables[v[2]].Transfer(node.Component)))
				}
				a, b := f.rows[v[0]*n+v[1]], f.rows[v[2]*n+v[3]]
				shared := min(len(a), len(b))
				assert.InDelta(t, want, floats.Dot(a[:shared], b[:shared]), 1e-7*floats.Norm(a, 2)*floats.Norm(b, 2), v)
			}
		})
	}
}

func TestFirstRise(t *testing.T) {
	// (s − 0.2)(s − 0.5)(s − 0.9) rises at 0.2 with slope 0.21, and at 0.9 with slope 0.28.
	for least, want := range map[float64]float64{0: 0.2, 0.25: 0.9, 0.3: 0} {
		at, found := firstRise(-0.09, 0.73, 0.04, 0.53, least)
		assert.Equal(t, want > 0, found)
		assert.InDelta(t, want, at, 1e-12)
	}
	at, found := firstRise(-0.21, 1, -0.21, -1, 0) // a parabola that is below 0 at both ends
	assert.True(t, found)
	assert.InDelta(t, 0.3, at, 1e-12)
	_, found = firstRise(0, 1, 1, 1, 0)
	assert.False(t, found, "the crossing that a record starts at is not the next")
}
