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
	// At 1 m/s, the encounter frequency differs from ω by minus the wavenumber along the heading.
	point := wave.Point{Speed: 1, Heading: heading}
	slope := wave.Func("the slope along the heading", "", func(c wave.Component) complex128 {
		return complex(0, c.Encounter-c.Omega)
	})
	covariance, err := Covariance(sea, point, wave.W, slope)
	if err != nil {
		return 0, err
	}

	riseVariance := covariance.At(0, 0)
	slopeVariance := covariance.At(1, 1)
	if riseVariance == 0 {
		return 0, ErrCalm
	}
	if slopeVariance == 0 {
		return 0, errors.New("the heading runs along the crests, so the rate is the same at every speed: " +
			"give another heading or a spreading")
	}

	// The point sees the surface rise at w + V·slope, whose variance is least at V = −C(w, slope)/C(slope, slope).
	return withoutNoise(-covariance.At(0, 1), math.Sqrt(riseVariance*slopeVariance)) / slopeVariance, nil
}
