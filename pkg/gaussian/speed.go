package gaussian

import (
	"errors"
	"math"

	"github.com/upcross/upcross/pkg/wave"
)

// MinimumRateSpeed returns the speed in m/s, along heading in rad, at which a point that keeps its
// level meets the fewest crossings (Hascoët et al. 2021, section 4.6.2, here at any depth). It is the
// same for every level, and negative when the point must go astern. It fails in a calm sea, and along
// long crests, where speed changes nothing.
func MinimumRateSpeed(sea wave.Sea, heading float64) (float64, error) {
	// The point sees the surface rise at w + V·slope, whose variance is a parabola in V.
	slope := wave.Func("the slope along the heading", "", func(c wave.Component) complex128 {
		return complex(0, c.Encounter-c.Omega)
	})
	cov, err := Covariance(sea, wave.Point{Speed: 1, Heading: heading}, wave.W, slope)
	switch {
	case err != nil:
		return 0, err
	case cov.At(0, 0) == 0:
		return 0, ErrCalm
	case cov.At(1, 1) == 0:
		return 0, errors.New("the heading runs along the crests, so the rate is the same at every speed: give another heading or a spreading")
	}
	return withoutNoise(-cov.At(0, 1), math.Sqrt(cov.At(0, 0)*cov.At(1, 1))) / cov.At(1, 1), nil
}
