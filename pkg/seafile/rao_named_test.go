package seafile_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

func shipFixture(t *testing.T, options seafile.RAOOptions, names ...string) *seafile.RAOs {
	t.Helper()
	var paths []string
	for _, name := range names {
		paths = append(paths, filepath.Join("testdata", "rao", name))
	}
	raos, err := seafile.ReadRAOsWith(options, paths...)
	require.NoError(t, err)
	return raos
}

// headSeaCrossings returns the crossings of a level by the sea, x m forward on a ship that lies in head seas.
func headSeaCrossings(t *testing.T, hull ship.Ship, sea wave.Sea, x, level float64) *gaussian.Crossing {
	t.Helper()
	point := ship.Station{Ship: hull, X: x}.Ride(wave.Point{Level: level, Heading: math.Pi})
	theory, err := gaussian.Upcrossing(sea, point)
	require.NoError(t, err)
	return theory
}

func bandedSea(hs, tp, gamma, low, high, depth float64) wave.Sea {
	jonswap := spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: gamma}
	return wave.Sea{Spectrum: spectrum.Band(jonswap, low, high), Depth: depth}
}

// assertSameShip compares two ships at every angle and frequency of the first.
func assertSameShip(t *testing.T, want, got *seafile.RAOs, tolerance float64) {
	t.Helper()
	omegas := want.Breaks()
	for _, angle := range want.Angles() {
		// Rounding could put the highest frequency of one table beyond the other's.
		for _, omega := range omegas[:len(omegas)-1] {
			c := wave.Component{Omega: omega, Direction: angle}
			for _, mode := range want.Modes() {
				difference := cmplx.Abs(want.Response(c)[mode] - got.Response(c)[mode])
				assert.InDelta(t, 0, difference, tolerance, "%s at %g rad and %g rad/s", mode, angle, omega)
			}
		}
	}
}

func TestHAMSRotationsAreInRadians(t *testing.T) {
	raos := shipFixture(t, seafile.RAOOptions{}, "hams_Motion_3.rao", "hams_Motion_5.rao")
	assert.Empty(t, raos.Doubts)
	assert.Contains(t, strings.Join(raos.Reading, " "), "pitch in rad/m (which HAMS labels deg/m)")

	sea := bandedSea(3, 9, 3.3, 0.35, 1.2, wave.Deep)
	assert.InEpsilon(t, 0.052068, headSeaCrossings(t, raos, sea, 5, -0.5).MotionStdDev, 1e-4)
}

func TestHAMSScalingOfAWAMITFileIsUndone(t *testing.T) {
	raos := shipFixture(t, seafile.RAOOptions{ULEN: 1}, "hams.4")
	assert.Empty(t, raos.Doubts)
	assert.Contains(t, strings.Join(raos.Reading, " "), "HAMS")

	sea := bandedSea(4, 9, 1, 0.4, 1.6, wave.Deep)
	assert.InEpsilon(t, 1.6742, headSeaCrossings(t, raos, sea, 10, -2).MotionStdDev, 1e-4)
}

// raftRow is one row of a .4 file, with what is known of its wave.
type raftRow struct {
	omega   float64 // rad/s
	first   float64 // the first column
	heading float64 // degrees
	mode    ship.Mode
	value   complex128
}

// wamitRaft saves the .4 file of a body that follows the surface, after a solver's habit has changed each row.
func wamitRaft(t *testing.T, habit func(*raftRow)) string {
	var text strings.Builder
	for _, omega := range []float64{0.3, 0.4, 0.6, 0.9} {
		for heading := 0.0; heading <= 180; heading += 45 {
			slope := omega * omega / wave.Gravity * math.Cos(wave.Degrees(heading))
			raos := ship.Response{ship.Heave: 1, ship.Pitch: complex(0, slope)}

			for _, mode := range []ship.Mode{ship.Heave, ship.Pitch} {
				row := raftRow{omega: omega, first: 2 * math.Pi / omega, heading: heading, mode: mode, value: raos[mode]}
				habit(&row)
				size, phase := cmplx.Polar(row.value)
				fmt.Fprintf(&text, "%E %E %d %E %E %E %E\n",
					row.first, row.heading, mode+1, size, phase/wave.Degrees(1), real(row.value), imag(row.value))
			}
		}
	}
	return saved(t, "raft.4", text.String())
}

func plainRaft(t *testing.T) *seafile.RAOs {
	raos, err := seafile.ReadRAOs(wamitRaft(t, func(*raftRow) {}))
	require.NoError(t, err)
	return raos
}

func TestHAMSScalingIsRefusedUnlessLongWavesConfirmIt(t *testing.T) {
	period := func(omega float64) float64 { return 2 * math.Pi / omega }
	frequency := func(omega float64) float64 { return omega }
	wavenumber := func(omega float64) float64 { return omega * omega / wave.Gravity }
	wavelength := func(omega float64) float64 { return 2 * math.Pi / wavenumber(omega) }

	for name, c := range map[string]struct {
		length  float64
		first   func(omega float64) float64
		options seafile.RAOOptions
		read    bool
	}{
		"a stated length":            {10, period, seafile.RAOOptions{ULEN: 10}, true},
		"a length that is not":       {10, period, seafile.RAOOptions{}, false},
		"stated frequencies":         {1, frequency, seafile.RAOOptions{IPEROUT: 2}, true},
		"frequencies as periods":     {1, frequency, seafile.RAOOptions{}, false},
		"wavenumbers as periods":     {1, wavenumber, seafile.RAOOptions{}, false},
		"wavenumbers as frequencies": {1, wavenumber, seafile.RAOOptions{IPEROUT: 2}, false},
		"wavelengths as periods":     {1, wavelength, seafile.RAOOptions{}, false},
	} {
		t.Run(name, func(t *testing.T) {
			path := wamitRaft(t, func(row *raftRow) {
				scale := 1025 * 9.80665 * c.length * c.length
				if row.mode == ship.Pitch {
					scale *= c.length
				}
				row.first = c.first(row.omega)
				row.value *= complex(0, 1/scale)
			})

			raos, err := seafile.ReadRAOsWith(c.options, path)
			if !c.read {
				require.ErrorContains(t, err, "HAMS")
				return
			}
			require.NoError(t, err)
			assertSameShip(t, plainRaft(t), raos, 1e-5)
		})
	}
}

func TestWAMITBodyAwayFromTheOrigin(t *testing.T) {
	unstated := shipFixture(t, seafile.RAOOptions{ULEN: 1}, "wamit_xbody20.4")
	require.Len(t, unstated.Doubts, 1)
	assert.Regexp(t, "20 m down-wave of the origin.*RAOOptions.XBODY", unstated.Doubts[0].Message)

	stated := shipFixture(t, seafile.RAOOptions{ULEN: 1, XBODY: seafile.Placement{X: 20}}, "wamit_xbody20.4")
	assert.Empty(t, stated.Doubts)

	// The file was made with g = 9.80665 m/s², so its largest lag, of 2 rad, differs from ours by 0.0007 rad.
	atOrigin := shipFixture(t, seafile.RAOOptions{}, "hams_Motion_3.rao", "hams_Motion_5.rao")
	assertSameShip(t, atOrigin, stated, 1e-3)

	shallow := bandedSea(3, 9, 3.3, 0.4, 1, 30)
	doubts := ship.Station{Ship: stated}.Doubts(shallow, wave.Point{})
	assert.True(t, doubts.Has(warning.RAODepth), "the phases were shifted for deep water")
}

func TestWAMITBodyTurnedInFiniteDepth(t *testing.T) {
	body := seafile.Placement{X: 30, Y: -40, Heading: wave.Degrees(60), Depth: 300}
	path := wamitRaft(t, func(row *raftRow) {
		row.heading += 60
		sin, cos := math.Sincos(wave.Degrees(row.heading))
		row.value *= cmplx.Rect(1, -wave.Wavenumber(row.omega, body.Depth)*(body.X*cos+body.Y*sin))
	})

	raos, err := seafile.ReadRAOsWith(seafile.RAOOptions{XBODY: body}, path)
	require.NoError(t, err)
	assert.Empty(t, raos.Doubts)
	assertSameShip(t, plainRaft(t), raos, 1e-5)

	_, err = seafile.ReadRAOsWith(seafile.RAOOptions{XBODY: seafile.Placement{X: math.NaN()}}, path)
	assert.ErrorContains(t, err, "the x of RAOOptions.XBODY is NaN")
}

func TestWAMITFilesWithoutTheFirstBodysMotionsAreRefused(t *testing.T) {
	_, err := seafile.ReadRAOs("testdata/rao/body2.4")
	require.ErrorContains(t, err, "only modes above 6")

	forces := " WAMIT Numeric Output -- Filename  raft.3    01-Jan-2001  04:00:00\n" + fixture(t, "rao/raft.4")
	_, err = seafile.ReadRAOs(saved(t, "a", forces))
	assert.ErrorContains(t, err, "exciting forces")
}

func TestHydroStarUnitsAreConvertedOrRefused(t *testing.T) {
	read := func(from, to string) (*seafile.RAOs, error) {
		text := fixture(t, "rao/raft_pitch.rao")
		require.Contains(t, text, from)
		return seafile.ReadRAOs(saved(t, "a", strings.Replace(text, from, to, 1)))
	}
	pitch := func(raos *seafile.RAOs) float64 {
		return cmplx.Abs(raos.Response(wave.Component{Omega: 1})[ship.Pitch])
	}

	raos, err := read("deg/m", "deg/ft")
	require.NoError(t, err)
	assert.InEpsilon(t, wave.Degrees(4.129891)/0.3048, pitch(raos), 1e-9)

	raos, err = read("0.0000  m/s", "10.0000  knots")
	require.NoError(t, err)
	assert.InDeltaSlice(t, []float64{wave.Knots(10)}, raos.Speeds(), 1e-9)

	raos, err = read("Inf.", "1000 ft")
	require.NoError(t, err)
	assert.InDelta(t, 304.8, raos.Depth, 1e-9)

	for _, c := range []struct{ from, to, want string }{
		{"0.0000  m/s", "0.2 Fn", "a speed in m/s or knots"},
		{"0.0000  m/s", "10", "a speed in m/s or knots"},
		{"Inf.", "3 L", "a depth in m"},
		{"deg/m", "deg/deg", "pitch in deg/m or rad/m"},
		{"w(r/s)", "k(1/m)", "against the wave frequency"},
		{"w(r/s)", "w(Hz)", "against the wave frequency"},
		{"#   AMP", "# Gravity acceleration : 32.174\n#   AMP", "SI units"},
	} {
		_, err := read(c.from, c.to)
		assert.ErrorContains(t, err, c.want, c.to)
	}
}

func TestEveryNamedFormatOfRAOsSaysHowItWasRead(t *testing.T) {
	for name, want := range map[string]string{
		"raft.re1":       "ShipX VERES .* rad/m.*x aft",
		"raft.4":         "periods in s.* ULEN = 1 m.* global origin",
		"raft_pitch.rao": `HydroStar's .* pitch in deg/m.* \(3, 0\) m`,
	} {
		reading := strings.Join(shipFixture(t, seafile.RAOOptions{}, name).Reading, " ")
		assert.Regexp(t, want+".* 4 frequencies from 0.1 to 2 rad/s", reading)
	}
}

// HAMS wrote one run of a small cylinder in both of its formats.
func TestPublishedHAMSFormatsAgree(t *testing.T) {
	heave := published(t, "rao/cylinder_hams_heave.rao")
	pitch := published(t, "rao/cylinder_hams_pitch.rao")
	motions, err := seafile.ReadRAOs(heave, pitch)
	require.NoError(t, err)
	assert.Empty(t, motions.Doubts)
	crossings := headSeaCrossings(t, motions, bandedSea(0.2, 3.5, 3.3, 1, 5.4, 10), 0.3, -0.1)
	assert.InEpsilon(t, 1.3230, 3600*crossings.Rate, 1e-3)

	scaled, err := seafile.ReadRAOsWith(seafile.RAOOptions{ULEN: 1}, published(t, "rao/cylinder_hams.4"))
	require.NoError(t, err)
	assert.Empty(t, scaled.Doubts)
	crossings = headSeaCrossings(t, scaled, bandedSea(0.3, 3.5, 1, 1, 5.4, 10), 0, -0.15)
	assert.InEpsilon(t, 0.044422, crossings.MotionStdDev, 1e-3)

	// The .rao files round their frequencies to four decimals, which counts on the flanks of the resonances.
	assertSameShip(t, motions, scaled, 0.01)
}

func TestPublishedShipsHaveNoUnresolvedPeakInOrdinarySeas(t *testing.T) {
	for _, name := range []string{"s175_veres.re1", "tanker_wamit.4"} {
		raos, err := seafile.ReadRAOs(published(t, "rao/"+name))
		require.NoError(t, err)
		shoulder := ship.Station{Ship: raos, X: 60, Y: 12}

		for _, speed := range raos.Speeds() {
			for _, tp := range []float64{7, 11, 16} {
				for heading := 0.0; heading <= 180; heading += 30 {
					point := wave.Point{Speed: speed, Heading: wave.Degrees(heading)}
					assert.Empty(t, shoulder.Doubts(bandedSea(4, tp, 3.3, 0.2, 2, wave.Deep), point), name)
				}
			}
		}
	}
}

// A WAMIT file does not give the ship's length, which is 246 m here.
func TestPublishedTankerKnowsAStationOffItsHull(t *testing.T) {
	raos, err := seafile.ReadRAOs(published(t, "rao/tanker_wamit.4"))
	require.NoError(t, err)
	sea := bandedSea(4, 10, 3.3, 0.2, 2, wave.Deep)

	assert.Empty(t, ship.Station{Ship: raos, X: 246}.Doubts(sea, wave.Point{}))
	assert.True(t, ship.Station{Ship: raos, X: 480}.Doubts(sea, wave.Point{}).Has(warning.OffHull))
}
