package simulate_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// accelerometer is a load model whose force is the acceleration that it is fed.
type accelerometer struct{ endDepth float64 }

func (a accelerometer) EndDepth(float64) (float64, error)          { return a.endDepth, nil }
func (accelerometer) Force(motion entry.Motion, _ float64) float64 { return motion.Acceleration }

// In deep water and head seas a wave of frequency ω is met at ωe = ω + Uω²/g. If the point rises by c times the
// elevation, Equation 70 of Hascoët et al. (2021) gives an acceleration of −(ω² − c·ωe²) per metre of elevation.
// That is uncorrelated with the velocity, so at a crossing it is normal, with the law of a regression on the level.
func TestEntriesAreLoadedByTheWatersAcceleration(t *testing.T) {
	sea := trimmedSea(4)
	var m [9]float64 // the spectral moments
	for n := range m {
		m[n] = must.Get(spectrum.Moment(sea.Spectrum, n))
	}

	const level = 1
	for _, test := range []struct{ speed, c float64 }{{0, 0}, {10, 0}, {0, 0.4}, {10, 0.4}} {
		point := wave.Point{Level: level, Speed: test.speed, Heading: math.Pi}
		point.Motion = wave.Combine("heave", "m", wave.Term{Weight: test.c, Variable: wave.Eta})
		setup := simulate.EntrySetup{Model: accelerometer{endDepth: 1e-6}}
		loads := must.Get(simulate.Entries(t.Context(), sea, point, simulate.Options{Records: 5000, Seed: 1}, setup))

		// ω² − c·ωe² = p₂ω² + p₃ω³ + p₄ω⁴
		u := test.speed / wave.Gravity
		p := map[int]float64{2: 1 - test.c, 3: -2 * test.c * u, 4: -test.c * u * u}
		var covariance, variance float64
		for i := 2; i <= 4; i++ {
			covariance -= p[i] * m[i]
			for j := 2; j <= 4; j++ {
				variance += p[i] * p[j] * m[i+j]
			}
		}
		elevation := level / (1 - test.c)
		mean := elevation * covariance / m[0]
		stdDev := math.Sqrt(variance - covariance*covariance/m[0])

		for _, approach := range []simulate.Loads{loads.Frozen, loads.Evolving} {
			assertWithinNoise(t, mean, approach.PeakForce.Mean, "mean, %+v", test)
			assertWithinNoise(t, stdDev, approach.PeakForce.StdDev, "standard deviation, %+v", test)
		}
	}
}

// In a sea of one frequency the water's acceleration is (ω/ωe)² times that of the depth. Its integral up to the
// crest is then −(ω/ωe)² times the velocity at contact, by either approach, and that velocity is Rayleigh.
func TestTheWatersAccelerationIsFollowedThroughAnEntry(t *testing.T) {
	const omega, speed = 0.6, 10
	narrow := spectrum.Band(spectrum.JONSWAP{Hs: 40, Tp: 10, Gamma: 1}, omega-1e-4, omega+1e-4)
	sea := wave.Sea{Spectrum: narrow, Depth: wave.Deep}
	sigma := math.Sqrt(must.Get(spectrum.Moment(narrow, 0)))

	point := wave.Point{Level: sigma, Speed: speed, Heading: math.Pi}
	setup := simulate.EntrySetup{Model: accelerometer{endDepth: 1000}}
	loads := must.Get(simulate.Entries(t.Context(), sea, point, simulate.Options{Records: 5000, Seed: 1}, setup))

	encounter := omega + speed*omega*omega/wave.Gravity
	meanVelocity := sigma * encounter * math.Sqrt(math.Pi/2)
	want := -meanVelocity * omega * omega / (encounter * encounter)
	assertWithinNoise(t, want, loads.Evolving.Impulse.Mean)

	// With 16 samples to a period, a cubic misses a sine by at most (2π/16)⁴/384 = 6e-5.
	assert.InDelta(t, 0, loads.ImpulseGap.Value/want, 1e-4)
}
