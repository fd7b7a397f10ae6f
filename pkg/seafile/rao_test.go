package seafile

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func raoFixture(t testing.TB, name string) string {
	text, err := os.ReadFile(filepath.Join("testdata", "rao", name))
	require.NoError(t, err)
	return string(text)
}

func parseRAOs(options RAOOptions, texts ...string) (*RAOs, error) {
	r := &raoReader{options: options}
	for _, text := range texts {
		file, err := table.Read("file", strings.NewReader(text))
		if err == nil {
			err = r.read(file)
		}
		if err != nil {
			return nil, err
		}
	}
	return r.finish()
}

func raoAt(raos *RAOs, omega, degrees float64) ship.Response {
	return raos.Response(wave.Component{Omega: omega, Direction: wave.Degrees(degrees)})
}

// The fixtures hold one raft, which follows the surface through the filter 1/(1 + iω⁴), each in its format's
// conventions.
func TestRAOFormatsGiveTheSameRaft(t *testing.T) {
	for format, names := range map[string][]string{
		"ShipX VERES": {"raft.re1"}, "WAMIT": {"raft.4"}, "HydroStar or HAMS": {"raft_heave.rao",
			"raft_pitch.rao"}, "plain table": {"raft.csv"},
	} {
		for i, name := range names {
			names[i] = filepath.Join("testdata", "rao", name)
		}
		raos, err := ReadRAOs(names...)
		require.NoError(t, err)
		assert.Equal(t, format, raos.Format)
		assert.Empty(t, raos.Warnings, format)
		for _, angle := range []float64{0, 90, 180, 270} {
			sin, cos := math.Sincos(wave.Degrees(angle))
			want := ship.Response{complex(0, -cos), complex(0, -sin), 1, complex(0, -sin/9.81), complex(0, cos/9.81), 0}
			for _, mode := range raos.Modes() {
				assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 1, angle)[mode]-want[mode]/(1+1i)), 2e-6, "%s: %s at %g°", format,
					mode, angle)
			}
		}
	}
}

func TestPlainRAOsInOtherUnits(t *testing.T) {
	for _, text := range []string{
		"Length: 80 m\nSpeed [m/s];Heading [°];Period [s];Pitch amp [rad/m];Pitch phase lag [deg];remark\n0;180;6," +
			"283185307;0,5;90;a\n0;180;3;0,1;0;b\n",
		"length (m),80\nwave_angle_rad,freq_hz,pitch_re_deg_per_m,pitch_im_deg_per_m\n3.14159,0.159154943,0," +
			"-28.6478898\n3.14159,1,0,0\n",
	} {
		raos, err := parseRAOs(RAOOptions{}, text)
		require.NoError(t, err)
		assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 1.0000001, 180)[ship.Pitch]+0.5i), 1e-6)
		assert.InDelta(t, 80, raos.Length, 0)
	}
}

func TestWAMITScaling(t *testing.T) {
	raos, err := parseRAOs(RAOOptions{ULEN: 10}, " WAMIT Numeric Output\n"+raoFixture(t, "raft.4"))
	require.NoError(t, err)
	assert.InDelta(t, math.Sqrt(0.5)/98.1, cmplx.Abs(raoAt(raos, 1, 0)[ship.Pitch]), 1e-7)
	assert.Contains(t, raos.Warnings[1], "pitch is 0.1 times the surface's")

	const short = "0.5 180 3 1 0 1 0\n1.5 180 3 1 0 1 0\n1.5 180 7 1 0 1 0\n"
	raos, err = parseRAOs(RAOOptions{}, short)
	require.NoError(t, err)
	assert.Regexp(t, "modes above 6.*ULEN = 1 m", strings.Join(raos.Warnings, " "))
	raos, err = parseRAOs(RAOOptions{IPEROUT: 2}, short)
	require.NoError(t, err)
	assert.Equal(t, []float64{0.5, 1.5}, raos.Breaks())
}

func TestBadRAOFilesAreRefused(t *testing.T) {
	veres, wamit, heave, pitch, plain := raoFixture(t, "raft.re1"), raoFixture(t, "raft.4"), raoFixture(t,
		"raft_heave.rao"), raoFixture(t, "raft_pitch.rao"), raoFixture(t, "raft.csv")
	edit := func(text, from, to string) []string {
		require.Contains(t, text, from)
		return []string{strings.Replace(text, from, to, 1)}
	}
	for want, texts := range map[string][]string{
		"expected RAOs":                        {"1 2\n3 4\n"},
		"check that the file is complete":      {"%YAML 1.1\n# Program: OrcaFlex 11\n"},
		"waveresponse":                         {",0.0,0.5\n0.2,(1.05-0.02j),(1+0j)\n"},
		"found the end of the file":            {veres[:strings.Index(veres, "  90.00")]},
		"expected the end of the file":         edit(veres, "1  3  4  6", "1  2  4  6"),
		"declare 600000000000 RAO values":      edit(veres, "1  3  4  6", "1000 1000 100000 6"),
		"gravity in m/s²":                      edit(veres, "9.81", "32.2"),
		"something other than motion":          edit(veres, "MOTION", "FORCE"),
		"line 72: found":                       {wamit[:len(wamit)-20]},
		"the modulus of columns 6 and 7":       {"10 180 3 2 0 1 0\n"},
		"the type MOTION":                      edit(heave, "MOTION", "AddedMass"),
		"a mode from 1 to 6":                   edit(heave, ":  3", ":  35"),
		"expected pitch in deg/m or rad/m":     edit(pitch, "deg/m", "m/m"),
		"no #HEADING line":                     edit(heave, "#HEADING", "#"),
		"a second block":                       {heave + pitch},
		`line 15: found "NaN" in column 2`:     edit(heave, "7.071068E-01", "NaN"),
		"compute all modes and speeds about":   append(edit(pitch, "3.000 ", "4.000 "), heave),
		"files of one ship in one condition":   append(edit(pitch, "Inf.", "30"), heave),
		"lack pitch at 2 rad/s":                append(edit(pitch, "  2.0000 ", "# "), heave),
		"state the unit rad/s or Hz":           edit(plain, " (rad/s)", ""),
		"state pitch in deg/m or rad/m":        edit(plain, "(deg/m)", "(deg)"),
		"encounter frequencies will not do":    edit(plain, "frequency", "encounter frequency"),
		"half of heave":                        edit(plain, "heave phase (deg)", "remark"),
		"could each hold the phase of pitch":   edit(plain, "speed (kn)", "pitch phase (deg)"),
		`line 7: found "nan" in column 4`:      edit(plain, "0.707107", "nan"),
		"an amplitude of 0 or more":            edit(plain, "0.707107", "-1"),
		"line 5: the wave frequency is -0.1":   edit(plain, ",0.1,", ",-0.1,"),
		"line 2: found \"length: 20\", expect": edit(plain, " (m):", ":"),
	} {
		_, err := parseRAOs(RAOOptions{}, texts...)
		assert.ErrorContains(t, err, want)
	}
	_, err := parseRAOs(RAOOptions{ULEN: 2}, plain)
	assert.ErrorContains(t, err, "are for WAMIT files")
}

func publishedRAOs(t *testing.T, names ...string) (*RAOs, error) {
	for i, name := range names {
		names[i] = filepath.Join("..", "..", "..", "shared", "data", "rao", name)
		if _, err := os.Stat(names[i]); err != nil {
			t.Skip("the published sample files are not here")
		}
	}
	return ReadRAOs(names...)
}

func raoStdDev(t *testing.T, raos *RAOs, point wave.Point, v wave.Variable) float64 {
	omega := raos.Breaks()
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(6, 10), omega[0], omega[len(omega)-1]),
		Depth: wave.Deep}
	cov, err := gaussian.Covariance(sea, point, v)
	require.NoError(t, err)
	return math.Sqrt(cov.At(0, 0))
}

func TestPublishedVERES(t *testing.T) {
	raos, err := publishedRAOs(t, "s175_veres.re1")
	require.NoError(t, err)
	assert.Empty(t, raos.Warnings)
	assert.Equal(t, []any{"S175", 175.0, 5, 36, 36},
		[]any{raos.Name, raos.Length, len(raos.Speeds()), len(raos.Angles()), len(raos.Breaks())})
	bow := ship.Station{Ship: raos, X: 63.797}
	for knots, want := range map[float64][]float64{0: {0.4346, 1.1204, 1.9523, 1.5877},
		10: {0.6219, 1.4354, 2.7171, 2.8134}, 20: {0.8980, 1.3757, 2.8267, 3.6355}} {
		point := bow.Ride(wave.Point{Speed: wave.Knots(knots), Heading: math.Pi})
		assert.InDeltaSlice(t, want, []float64{
			raoStdDev(t, raos, point, bow.Motion(ship.Heave)), raoStdDev(t, raos, point,
				bow.Motion(ship.Pitch)) / wave.Degrees(1),
			raoStdDev(t, raos, point, point.RelativeMotion()), raoStdDev(t, raos, point, point.RelativeVelocity()),
		}, 6e-5)
	}
}

func TestPublishedWAMIT(t *testing.T) {
	raos, err := publishedRAOs(t, "tanker_wamit.4")
	require.NoError(t, err)
	assert.Empty(t, raos.Warnings)
	assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 2*math.Pi/10.44, 90)[ship.Heave]-cmplx.Rect(1.22357,
		wave.Degrees(-17.09))), 2e-4)
	origin, head, beam := ship.Station{Ship: raos}, wave.Point{Heading: math.Pi}, wave.Point{Heading: math.Pi / 2}
	assert.InEpsilonSlice(t, []float64{0.24522, 0.006044, 1.2577, 0.052393}, []float64{
		raoStdDev(t, raos, head, origin.Motion(ship.Heave)), raoStdDev(t, raos, head, origin.Motion(ship.Pitch)),
		raoStdDev(t, raos, beam, origin.Motion(ship.Heave)), raoStdDev(t, raos, beam, origin.Motion(ship.Roll)),
	}, 1e-4)
	bow := ship.Station{Ship: raos, X: 100}.Ride(head)
	longest := wave.Sea{Depth: wave.Deep}.Component(bow, 2*math.Pi/163.88, 0)
	assert.Less(t, cmplx.Abs(bow.RelativeMotion().Transfer(longest)), 0.001, "conjugated RAOs give 0.030")
}

func TestPublishedHydroStarAndHAMS(t *testing.T) {
	raos, err := publishedRAOs(t, "vessel_hydrostar_heave.rao", "vessel_hydrostar_pitch.rao")
	require.NoError(t, err)
	assert.Empty(t, raos.Warnings)
	assert.InDelta(t, 80, raos.Depth, 0)
	assert.InDelta(t, 0.4337, cmplx.Abs(raoAt(raos, 0.2, 180)[ship.Pitch])/wave.Degrees(1), 6e-5)
	assert.InDelta(t, 3, cmplx.Phase(raoAt(raos, 0.65, 180)[ship.Heave])/wave.Degrees(1), 4, "between 358.79° and 7.39°")
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(6, 10), 0.01, 0.01), Depth: 80}
	assert.Contains(t, strings.Join(ship.Station{Ship: raos}.Warnings(sea, wave.Point{}), ""), "span 0.2 to 0.8 rad/s")

	raos, err = publishedRAOs(t, "cylinder_hams_heave.rao")
	require.NoError(t, err)
	omega := raos.Breaks()
	assert.Equal(t, []any{30, 0.9903, 5.424, 10.0}, []any{len(omega), omega[0], omega[29], raos.Depth})
	assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 3.1316, 0)[ship.Heave]-cmplx.Rect(2.18315, wave.Degrees(299.81))), 3e-4)
}

func TestPublishedFormatsThatAreRefusedByName(t *testing.T) {
	for _, mode := range []string{"heave", "pitch", "roll"} {
		_, err := publishedRAOs(t, "rao_"+mode+"_symmetric.csv")
		assert.ErrorContains(t, err, "waveresponse")
	}
}

func fuzzRAOs(f *testing.F, fixture string) {
	f.Add(raoFixture(f, fixture))
	f.Fuzz(requireFiniteRAOs)
}

func requireFiniteRAOs(t *testing.T, text string) {
	raos, err := parseRAOs(RAOOptions{}, text)
	if err != nil {
		return
	}
	for _, h := range raoAt(raos, 0.7, 100) {
		require.False(t, cmplx.IsNaN(h) || cmplx.IsInf(h))
	}
}

func FuzzVERES(f *testing.F)     { fuzzRAOs(f, "raft.re1") }
func FuzzWAMIT(f *testing.F)     { fuzzRAOs(f, "raft.4") }
func FuzzHydroStar(f *testing.F) { fuzzRAOs(f, "raft_pitch.rao") }
func FuzzPlainRAOs(f *testing.F) { fuzzRAOs(f, "raft.csv") }
