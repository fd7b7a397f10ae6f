package sobol

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPointsAreStratified(t *testing.T) {
	const count, side = 1024, 32
	sequence := New(MostDimensions, rand.New(rand.NewPCG(1, 2)))
	point := make([]float64, MostDimensions)
	intervals := map[[2]int]bool{}
	squares := map[[2]int]bool{}
	for range count {
		sequence.Next(point)
		for i, x := range point {
			intervals[[2]int{i, int(x * count)}] = true
		}
		squares[[2]int{int(point[0] * side), int(point[1] * side)}] = true
	}
	assert.Len(t, intervals, count*MostDimensions, "one point in each interval of each dimension")
	assert.Len(t, squares, count, "one point in each square of the first two")
}

// The numbers are those of scipy.stats.qmc.Sobol(18, scramble=False), point 1000, times 1024.
func TestUnscrambledPointsAreJoeAndKuos(t *testing.T) {
	sequence := New(MostDimensions, rand.New(rand.NewPCG(1, 2)))
	for range 1000 {
		sequence.Next(make([]float64, MostDimensions))
	}
	var got []int
	for _, x := range sequence.point {
		got = append(got, int(bits.Reverse64(x)>>(digits-10)))
	}
	assert.Equal(t, []int{225, 99, 531, 693, 287, 929, 47, 921, 513, 71, 87, 261, 165, 393, 147, 379, 737, 353}, got)
}
