package wave_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// In deep water a regular wave's second harmonic is Stokes's ka²/2.
func ExampleInteract() {
	c := wave.Sea{Depth: wave.Deep}.Component(wave.Point{}, 1, 0)
	sum, _ := wave.Interact(c, c)
	fmt.Printf("%.6f %.6f\n", real(sum.Transfer(wave.Eta)), c.K)
	// Output: 0.101937 0.101937
}

// Configuration 4 of Hascoët (2022), whose steepness is printed as 0.12.
func ExampleSea_Nonlinearity() {
	n, _ := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: 6, Tp: 10, Gamma: 3.3}, Depth: wave.Deep}.Nonlinearity()
	fmt.Printf("%.2f %v\n", n.Steepness, n.Warnings())
	// Output: 0.12 []
}

func TestSelfInteractionIsTheCollinearLimit(t *testing.T) {
	for _, depth := range []float64{4, 20, 300, wave.Deep, math.Inf(1)} {
		sea, point := wave.Sea{Depth: depth}, wave.Point{Speed: 3, Heading: 2}
		c := sea.Component(point, 0.7, 0.4)
		_, limit := wave.Interact(c, c)
		_, near := wave.Interact(sea.Component(point, 0.7+1e-7, 0.4), c)
		for k := wave.Eta; k <= wave.EtaY; k++ {
			assert.InDelta(t, real(near.Transfer(k)), real(limit.Transfer(k)), 1e-6, "%v at %g m", k, depth)
			assert.InDelta(t, imag(near.Transfer(k)), imag(limit.Transfer(k)), 1e-6, "%v at %g m", k, depth)
		}
	}
}

func TestNonlinearityWarnsWithTheNumber(t *testing.T) {
	warnings := func(hs, depth float64) []string {
		n, err := wave.Sea{Spectrum: spectrum.JONSWAP{Hs: hs, Tp: 10, Gamma: 3.3}, Depth: depth}.Nonlinearity()
		require.NoError(t, err)
		return n.Warnings()
	}
	assert.Empty(t, warnings(0, 1))
	assert.Empty(t, warnings(1, 10.47))
	assert.Contains(t, fmt.Sprint(warnings(10, wave.Deep)), "steepness kp Hs/2 is 0.201")
	assert.Contains(t, fmt.Sprint(warnings(2, 5)), "Ursell number Hs λp²/h³ is 73.3")
	_, err := wave.Sea{}.Nonlinearity()
	assert.Error(t, err)
}
