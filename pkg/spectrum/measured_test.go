package spectrum_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/spectrum"
)

func circularMoment(d spectrum.Spreading, omega, n float64) (sum complex128) {
	rule := quadrature.Legendre(4).On(d.Breaks()...)
	for i, theta := range rule.X {
		sum += cmplx.Rect(rule.W[i]*d.Density(omega, theta), n*theta)
	}
	return sum
}

func entropyOf(c1, c2 complex128) spectrum.Spreading {
	return spectrum.MaxEntropy([]float64{1}, []float64{1}, []complex128{c1}, []complex128{c2})
}

func TestSpreadingTableIsPerRadianOnAnyGrid(t *testing.T) {
	for _, n := range []int{12, 36, 360} {
		theta, row := make([]float64, n), make([]float64, n)
		for j := range theta {
			theta[j] = -2 * math.Pi * float64(j) / float64(n)
			row[j] = 7 * math.Pow(max(math.Cos(theta[j]), 0), 2)
		}
		d := spectrum.SpreadingTable([]float64{1}, theta, [][]float64{row})
		require.NoError(t, d.Validate())
		assert.InDelta(t, 2/math.Pi, d.Density(1, 4*math.Pi), 1e-12)
		assert.InDelta(t, 1, real(circularMoment(d, 1, 0)), 1e-12)
	}
}

func TestSpreadingTableWeighsFrequenciesByEnergy(t *testing.T) {
	d := spectrum.SpreadingTable([]float64{1, 2, 3}, []float64{0, math.Pi / 2, math.Pi, -math.Pi / 2},
		[][]float64{{3, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 0}})
	assert.InDelta(t, math.Atan2(1, 3), cmplx.Phase(circularMoment(d, 1.5, 1)), 1e-6)
	assert.InDelta(t, math.Pi/2, cmplx.Phase(circularMoment(d, 2.9, 1)), 1e-6)
	assert.Equal(t, 1/(2*math.Pi), d.Density(3, 1))
}

// Any c₁ and φ₂ inside the unit circle give moments that some distribution has.
func TestMaxEntropyKeepsTheMoments(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		c1 := cmplx.Rect(0.95*random.Float64(), 7*random.Float64())
		c2 := c1*c1 + cmplx.Rect(0.8*random.Float64(), 7*random.Float64())*(1-c1*cmplx.Conj(c1))
		d := entropyOf(c1, c2)
		for n, want := range []complex128{1, c1, c2} {
			require.InDelta(t, 0, cmplx.Abs(circularMoment(d, 1, float64(n))-want), 1e-3, "c1 %v, c2 %v", c1, c2)
		}
	}
}

func TestMaxEntropyIsNeverNegative(t *testing.T) {
	for _, c := range [][2]complex128{{0.88, 0.66}, {1, 1}, {1i, 0}, {0.95, -0.9}, {0, 1}, {0, 0}} {
		d := entropyOf(c[0], c[1])
		for _, theta := range d.Breaks() {
			require.Positive(t, d.Density(1, theta), c)
		}
		assert.InDelta(t, 0, cmplx.Abs(circularMoment(d, 1, 1)-c[0]), 5e-3, c)
	}
}

func TestMeasuredSpectraAndSpreadingsRefuseBadInput(t *testing.T) {
	one := []float64{1}
	for want, bad := range map[string]interface{ Validate() error }{
		"same direction":    spectrum.SpreadingTable(one, []float64{0, 2 * math.Pi}, [][]float64{{1, 1}}),
		"is -1":             spectrum.SpreadingTable(one, one, [][]float64{{-1}}),
		"a row for each":    spectrum.SpreadingTable(one, one, nil),
		"modulus at most 1": entropyOf(88, 66),
		"one of each":       spectrum.MaxEntropy(one, one, nil, nil),
		"a longer record":   spectrum.Welch(1, 512, one),
		"split the record":  spectrum.Welch(1, 8, []float64{math.NaN()}),
		"time step is 0":    spectrum.Welch(0, 8, make([]float64, 8)),
	} {
		assert.ErrorContains(t, bad.Validate(), want)
	}
}

// White noise of variance 1 sampled every 0.5 s has the density 0.5/π m² s/rad.
func TestWelchOfWhiteNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := make([]float64, 1<<16)
	for i := range noise {
		noise[i] = 5 + random.NormFloat64()
	}
	s := spectrum.Welch(0.5, 64, noise[:1<<15], noise[1<<15:])
	for _, omega := range s.Breaks()[2:32] {
		assert.InEpsilon(t, 0.5/math.Pi, s.Density(omega), 0.1) // 4 standard errors of 2046 overlapping segments
	}
}

func ExampleWelch() {
	elevations := make([]float64, 4096)
	for i := range elevations {
		elevations[i] = math.Cos(2 * math.Pi * 0.25 * float64(i) / 8)
	}
	summary, _ := spectrum.Summarize(spectrum.Welch(0.25, 512, elevations))
	fmt.Printf("Hs %.3f m, Tp %.1f s\n", summary.Hs, summary.Tp)
	// Output: Hs 2.828 m, Tp 8.0 s
}

// With only c₁ = r and c₂ = r², the estimate is the Poisson kernel, whose peak is (1 + r)/(2π(1 − r)).
func ExampleMaxEntropy() {
	d := spectrum.MaxEntropy([]float64{0.7}, []float64{1}, []complex128{0.5}, []complex128{0.25})
	fmt.Printf("%.2f per radian ahead, %.3f behind\n", d.Density(0.7, 0), d.Density(0.7, math.Pi))
	// Output: 0.48 per radian ahead, 0.053 behind
}

func ExampleSpreadingTable() {
	theta := []float64{0, math.Pi / 2, math.Pi, -math.Pi / 2}
	d := spectrum.SpreadingTable([]float64{0.5, 1}, theta, [][]float64{{2, 1, 0, 1}, {0, 1, 0, 0}})
	fmt.Printf("%.3f %.3f\n", d.Density(0.5, 0), d.Density(1, 0))
	// Output: 0.318 0.000
}
