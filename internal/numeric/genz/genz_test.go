package genz

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
)

func one([]float64) float64 { return 1 }

func factorOf(rows ...[]float64) cholesky.Factor {
	return cholesky.Factorize(cholesky.Rows(rows, 1e-6), cholesky.Pivoting{})
}

// Sheppard's formula: two variables of correlation ρ are both negative with the probability 1/4 + asin(ρ)/2π.
func TestQuadrantFollowsSheppard(t *testing.T) {
	region := ByPivots([]float64{0, 0}, factorOf([]float64{1, 0}, []float64{0.6, 0.8}))
	want := 0.25 + math.Asin(0.6)/(2*math.Pi)
	assert.InDelta(t, want, region.Integrate(one, 1<<12, nil), 1e-4)
	assert.InDelta(t, want, region.Integrate(one, 1<<12, rand.New(rand.NewPCG(1, 2))), 1e-4)
}

func TestTwoVariablesBoundOneSourceFarInItsTail(t *testing.T) {
	region := ByAll([]float64{20, -20.01}, factorOf([]float64{-1}, []float64{1}))
	want := distuv.UnitNormal.CDF(-20) - distuv.UnitNormal.CDF(-20.01)
	assert.InEpsilon(t, want, region.Integrate(one, 16, nil), 1e-12)
}
