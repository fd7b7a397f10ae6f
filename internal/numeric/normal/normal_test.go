package normal

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

func TestExcessMomentsMatchQuadrature(t *testing.T) {
	for _, start := range []float64{FarTail, 40, 1e4} {
		rule := quadrature.Legendre(60).On(0, 60/start)
		for n, got := range ExcessMoments(start) {
			want := rule.Integrate(func(u float64) float64 {
				return math.Pow(u, float64(n)) * math.Exp(-start*u-u*u/2)
			})
			assert.InEpsilon(t, want, got, 1e-12, "moment %d beyond %g", n, start)
		}
	}
}
