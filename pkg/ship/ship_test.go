package ship_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	box      = ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}
	jonswap  = spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea      = wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: wave.Deep}
	headSeas = wave.Point{Level: 1, Heading: math.Pi}
)

func near(t *testing.T, want, got complex128, tolerance float64) {
	t.Helper()
	assert.LessOrEqual(t, cmplx.Abs(want-got), tolerance, "want %v, got %v", want, got)
}

func TestJensenGivesReferenceRAOs(t *testing.T) {
	r := box.Response(sea.Component(headSeas, 0.5, 0))
	near(t, 0.774224-0.039133i, r[ship.Heave], 1e-6)
	near(t, -0.001125-0.022260i, r[ship.Pitch], 1e-6)

	r = box.Response(sea.Component(headSeas, 0.7, 0))
	near(t, 0.263736-0.063912i, r[ship.Heave], 1e-6)
	near(t, -0.006642-0.027407i, r[ship.Pitch], 1e-6)
}

func TestRelativeMotionFallsAsTheFourthPowerInLongWaves(t *testing.T) {
	for _, heading := range []float64{math.Pi, 0} {
		bow := ship.Station{Ship: box, X: 50}.Ride(wave.Point{Heading: heading})
		for omega, want := range map[float64]float64{0.01: 9.25e-8, 0.02: 1.48e-6, 0.04: 2.37e-5} {
			assert.InEpsilon(t, want, cmplx.Abs(bow.RelativeMotion().Transfer(sea.Component(bow, omega, 0))), 0.005)
		}
	}
}

func TestCrossingsAlongTheHull(t *testing.T) {
	for _, want := range []struct{ x, rate, motion, pitch float64 }{
		{50, 0.090466, 1.28005, 0.0270},
		{0, 0.055488, 0.73144, -0.0231},
		{-50, 0.069435, 0.92147, 0.0067},
	} {
		station := ship.Station{Ship: box, X: want.x}
		theory, err := gaussian.Upcrossing(sea, station.Ride(headSeas))
		require.NoError(t, err)
		assert.InDelta(t, want.rate, theory.Rate, 1e-6)
		assert.InDelta(t, want.motion, theory.MotionStdDev, 1e-5)

		pitch, err := theory.Law(station.Motion(ship.Pitch))
		require.NoError(t, err)
		assert.InDelta(t, want.pitch, pitch.Mean(), 1e-4)
	}
}

func TestJensenIsFiniteWhereTheShipKeepsPaceWithTheWave(t *testing.T) {
	point := wave.Point{Speed: wave.Gravity}
	at := box.Response(sea.Component(point, 1, 0))
	beside := box.Response(sea.Component(point, 1+1e-9, 0))
	near(t, at[ship.Heave], beside[ship.Heave], 1e-7)
	near(t, 1, box.Response(sea.Component(point, 0, 0))[ship.Heave], 0)
}

// raft samples a body that follows the surface exactly, at angles in degrees.
func raft(speeds, angles, omegas []float64) (samples []ship.Sample) {
	for _, speed := range speeds {
		for _, angle := range angles {
			for _, omega := range omegas {
				sin, cos := math.Sincos(wave.Degrees(angle))
				k := omega * omega / wave.Gravity
				surface := ship.Response{
					ship.Surge: complex(0, -cos),
					ship.Sway:  complex(0, -sin),
					ship.Heave: 1,
					ship.Roll:  complex(0, -k*sin),
					ship.Pitch: complex(0, k*cos),
				}
				for mode, value := range surface {
					samples = append(samples, ship.Sample{
						Speed: speed, Angle: wave.Degrees(angle), Omega: omega, Mode: ship.Mode(mode), Value: value,
					})
				}
			}
		}
	}
	return samples
}

func table(t testing.TB, samples []ship.Sample) *ship.Table {
	t.Helper()
	made, err := ship.NewTable(samples)
	require.NoError(t, err)
	return made
}

var (
	atRest  = []float64{0}
	oneSide = []float64{0, 30, 60, 90, 120, 150, 180}
	wide    = []float64{0.05, 0.5, 1, 3}
)

func TestMirroredRaftFollowsTheSurfaceFromEverySide(t *testing.T) {
	for _, angles := range [][]float64{oneSide, {0, -30, -60, -90, -120, -150, -180}} {
		hull := table(t, raft(atRest, angles, wide))
		assert.Len(t, hull.Angles(), 12)
		assert.Empty(t, hull.LongWaveWarnings())
		for heading := -360.0; heading <= 360; heading += 30 {
			point := ship.Station{Ship: hull, X: 40, Y: 10}.Ride(wave.Point{Heading: wave.Degrees(heading)})
			for _, omega := range []float64{0.02, 0.05} {
				near(t, 0, point.RelativeMotion().Transfer(sea.Component(point, omega, 0)), 1e-4)
			}
		}
	}
}

func TestInterpolationIsLinearInRealAndImaginaryParts(t *testing.T) {
	var samples []ship.Sample
	for _, speed := range []float64{0, 10} {
		for _, angle := range []float64{350, 10} {
			for i, phase := range []float64{170, -170} {
				value := cmplx.Rect((1+speed)*(1+angle), wave.Degrees(phase))
				samples = append(samples, ship.Sample{
					Speed: speed, Angle: wave.Degrees(angle), Omega: 1 + float64(i), Mode: ship.Heave, Value: value,
				})
			}
		}
	}
	hull := table(t, samples)

	// The waves are at 355°, a quarter of the way from 350° to 10°, and the imaginary parts cancel halfway in frequency.
	point := wave.Point{Speed: 2.5, Heading: wave.Degrees(5)}
	want := 3.5 * (0.75*351 + 0.25*11) * math.Cos(wave.Degrees(170))
	near(t, complex(want, 0), hull.Response(sea.Component(point, 1.5, 0))[ship.Heave], 1e-9)
	assert.Zero(t, hull.Response(sea.Component(point, 2.01, 0)))
}

// The integrals over a sea take a table's motion by a shorter way than Transfer does.
func TestIntegralsOverASeaAgreeWithTheTransferFunction(t *testing.T) {
	hull := table(t, raft([]float64{0, 10}, oneSide, []float64{0.6, 0.8, 1, 1.5})) // the sea runs past both ends
	station := ship.Station{Ship: hull, X: 40, Y: 10}
	point := wave.Point{Speed: 4, Heading: wave.Degrees(130)}
	spread := wave.Sea{Spectrum: sea.Spectrum, Spreading: spectrum.CosN(2), Depth: wave.Deep}
	opaque := wave.Func("opaque", "m", station.Vertical().Transfer)

	covariance, err := gaussian.Covariance(spread, point, station.Vertical(), opaque)
	require.NoError(t, err)
	assert.InEpsilon(t, covariance.At(1, 1), covariance.At(0, 0), 1e-12)
	assert.InEpsilon(t, covariance.At(1, 1), covariance.At(0, 1), 1e-12)
}

func TestProblemsOutsideTheTableAreRefused(t *testing.T) {
	bowSeas := table(t, raft([]float64{0, 5}, []float64{120, 150, 180}, wide))
	heaveOnly := table(t, []ship.Sample{
		{Angle: math.Pi, Omega: 5, Mode: ship.Heave},
		{Angle: math.Pi, Omega: 6, Mode: ship.Heave},
	})
	spread := sea
	spread.Spreading = spectrum.CosN(2)

	for want, c := range map[string]struct {
		station ship.Station
		sea     wave.Sea
		point   wave.Point
	}{
		"speed 6 m/s":            {ship.Station{Ship: bowSeas}, sea, wave.Point{Speed: 6, Heading: math.Pi}},
		"speed -1 m/s":           {ship.Station{Ship: bowSeas}, sea, wave.Point{Speed: -1, Heading: math.Pi}},
		"waves at 0°":            {ship.Station{Ship: bowSeas}, sea, wave.Point{}},
		"waves at 270°":          {ship.Station{Ship: bowSeas}, spread, headSeas},
		"waves at 181°":          {ship.Station{Ship: heaveOnly}, sea, wave.Point{Heading: wave.Degrees(179)}},
		"heave but no pitch":     {ship.Station{Ship: heaveOnly, X: 1}, sea, headSeas},
		"miss the sea":           {ship.Station{Ship: heaveOnly}, sea, headSeas},
		"pitch but no roll":      {ship.Station{Ship: box, Y: 1}, sea, headSeas},
		"the ship's length is 0": {ship.Station{Ship: ship.Jensen{}}, sea, headSeas},
		"station's x is NaN":     {ship.Station{Ship: box, X: math.NaN()}, sea, headSeas},
		"has no ship":            {ship.Station{}, sea, headSeas},
		"table of RAOs is empty": {ship.Station{Ship: (*ship.Table)(nil)}, sea, headSeas},
	} {
		_, err := gaussian.Upcrossing(c.sea, c.station.Ride(c.point))
		assert.ErrorContains(t, err, want)
		assert.Empty(t, c.station.Warnings(c.sea, c.point))
	}
	assert.ErrorContains(t, wave.Validate(sea, headSeas, ship.Station{Ship: box}.Motion(7)), "not a mode")
}

func TestBadSamplesAreRefused(t *testing.T) {
	good := raft(atRest, oneSide, wide)
	with := func(extra ship.Sample) []ship.Sample { return append(slices.Clone(good), extra) }

	for want, samples := range map[string][]ship.Sample{
		"fewer than two":             nil,
		"lack surge at 0.05 rad/s":   good[1:],
		"heave at 0.5 rad/s, 0° and": with(ship.Sample{Angle: 2 * math.Pi, Omega: 0.5, Mode: ship.Heave, Value: 2}),
		"amplitude of heave is NaN":  with(ship.Sample{Omega: 0.5, Mode: ship.Heave, Value: cmplx.NaN()}),
		"frequency is -1":            with(ship.Sample{Omega: -1}),
		"not on a grid":              {{Omega: 1}, {Omega: 2, Speed: 1}, {Omega: 3, Speed: 2, Angle: 1}},
	} {
		_, err := ship.NewTable(samples)
		assert.ErrorContains(t, err, want)
	}
	assert.Len(t, table(t, raft(atRest, []float64{0, 90, 180, 270, 360}, wide)).Angles(), 4)
}
