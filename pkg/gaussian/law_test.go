package gaussian_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/pkg/gaussian"
)

var laws = []gaussian.Law{
	{Rayleigh: 0.8, Normal: 0.6}, {Shift: 3, Rayleigh: -2, Normal: 0.1}, {Shift: -1, Normal: 2},
	{Shift: 1, Rayleigh: 0.3}, {Rayleigh: -5}, {Rayleigh: 1, Normal: 1e-6},
}

func TestLawsAreConsistent(t *testing.T) {
	for _, law := range laws {
		t.Run(fmt.Sprint(law), func(t *testing.T) {
			sd := law.StdDev()
			edges := quadrature.Subdivide([]float64{law.Shift - 20*sd, law.Shift, law.Shift + 20*sd}, sd/20)
			lawtest.Suite{Edges: edges, Integral: 1e-10, Tail: 1e-9, Inverse: 1e-9, Draws: 40_000}.Run(t, law)
		})
	}
}

func TestReferenceValues(t *testing.T) {
	assert.InDelta(t, 0.500652890027, laws[0].Prob(1), 1e-12)
	assert.InDelta(t, 0.511243040976, laws[0].CDF(1), 1e-12)
}

func TestFarTailsMatchTheConvolution(t *testing.T) {
	for _, c := range []struct{ rayleigh, normal, x float64 }{
		{0.8, 0.6, 20}, {-0.8, 0.6, 15}, {-1, 0.06, 1.5}, {-1, 1e-6, 1e-5}, {-1, 1e-6, -2e-5},
	} {
		reach := 40.0
		if c.rayleigh < 0 {
			reach = 40 * c.normal
		}
		want := quadrature.Legendre(8).On(quadrature.Subdivide([]float64{0, reach},
			reach/4000)...).Integrate(func(r float64) float64 {
			return r * math.Exp(-r*r/2) * distuv.UnitNormal.CDF((c.rayleigh*r-c.x)/c.normal)
		})
		assert.InEpsilon(t, want, gaussian.Law{Rayleigh: c.rayleigh, Normal: c.normal}.Survival(c.x), 1e-9, "%+v", c)
	}
}

func TestPointMass(t *testing.T) {
	law := gaussian.Law{Shift: 2}
	assert.Equal(t, []float64{0, 1, 0, 2, 2, 0, 0},
		[]float64{law.CDF(1.9), law.CDF(2), law.Survival(2), law.Quantile(0.1), law.Quantile(1), law.Skewness(), law.Prob(1)})
}
