package weighted

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A unit exponential law has every one of these in closed form, with its standard error.
func TestAnExponentialSample(t *testing.T) {
	const count, groups = 100_000, 200
	rng := rand.New(rand.NewPCG(1, 2))
	points := make([]Point, count)
	for i := range points {
		points[i] = Point{Value: rng.ExpFloat64(), Weight: 2, Group: int32(i % groups)}
	}
	s := New(points, groups)

	quantile := s.ExceededByShare(0.01)
	assert.InDelta(t, 0, quantile.Z(math.Log(100)), 4)
	assert.InEpsilon(t, math.Sqrt(99.0/count), quantile.StdErr, 0.3)
	assert.Equal(t, quantile.Value, s.Exceeded(0.02*count).Value)

	share := s.ShareAbove(1)
	assert.InDelta(t, 0, share.Z(1/math.E), 4)
	assert.InEpsilon(t, math.Sqrt((math.E-1)/count)/math.E, share.StdErr, 0.2)
	assert.InEpsilon(t, 2*count*share.Value, s.Above(1).Value, 1e-12)

	rms := s.PowerMean(2)
	assert.InDelta(t, 0, rms.Z(math.Sqrt2), 4)
	assert.InEpsilon(t, math.Sqrt(2.5/count), rms.StdErr, 0.2)
}

func TestAnEmptySampleHasNoValues(t *testing.T) {
	s := New([]Point{{Value: 1}}, 2)
	assert.True(t, math.IsNaN(s.Exceeded(1).Value))
	assert.True(t, math.IsNaN(s.PowerMean(3).Value))
	assert.Zero(t, s.Above(0).Value)
}
