package seafile

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// The tests here write one raft in each solver's conventions. It follows the surface through the filter
// 1/(1 + iω⁴), so that a reader which gets a sign or a unit wrong also fails the long-wave check.

var (
	raftFrequencies = []float64{0.1, 0.2, 0.5, 1, 2}
	raftAngles      = []float64{0, 45, 90, 135, 180}
)

// raftMotion returns the raft's RAOs in the conventions of package ship.
func raftMotion(omega, degrees float64) ship.Response {
	sin, cos := math.Sincos(wave.Degrees(degrees))
	k := omega * omega / wave.Gravity
	response := ship.Response{complex(0, -cos), complex(0, -sin), 1, complex(0, -k*sin), complex(0, k*cos), 0}
	for mode := range response {
		response[mode] /= complex(1, math.Pow(omega, 4))
	}
	return response
}

// asLags returns amplitudes in m/m and deg/m, and lags in degrees.
func asLags(response ship.Response) (amplitudes, lags [6]float64) {
	for mode, value := range response {
		amplitudes[mode] = cmplx.Abs(value)
		if ship.Mode(mode) >= ship.Roll {
			amplitudes[mode] /= wave.Degrees(1)
		}
		lags[mode] = -cmplx.Phase(value) / wave.Degrees(1)
	}
	return amplitudes, lags
}

// assertRaft reads a text, and compares it with the raft all round the circle.
func assertRaft(t *testing.T, options RAOOptions, text string, warnings ...string) *RAOs {
	t.Helper()
	raos, err := parseRAOs(options, text)
	require.NoError(t, err)
	assertWarnings(t, raos.Warnings, warnings...)
	for _, angle := range []float64{0, 45, 90, 135, 180, 225, 270} {
		got := raoAt(raos, 1, angle)
		for mode, want := range raftMotion(1, angle) {
			assert.InDelta(t, 0, cmplx.Abs(got[mode]-want), 2e-4, "%s at %g°", ship.Mode(mode), angle)
		}
	}
	return raos
}

// assertRAOsRefused makes each edit, from one text to another, and demands the error that follows it.
func assertRAOsRefused(t *testing.T, text string, edits ...[3]string) {
	t.Helper()
	for _, edit := range edits {
		require.Contains(t, text, edit[0])
		_, err := parseRAOs(RAOOptions{}, strings.Replace(text, edit[0], edit[1], 1))
		assert.ErrorContains(t, err, edit[2])
	}
}

// nemohRaft writes RAO.dat for rafts that lie at the given distances along x.
func nemohRaft(variable string, first func(omega float64) float64, distances ...float64) string {
	var b strings.Builder
	fmt.Fprintf(&b, `VARIABLES=%q "|X| (m/m)" "|Y| (m/m)" "|Z| (m/m)" "|phi| (deg)" "|theta| (deg)" "|psi| (deg)" `+
		`"ang(x) (deg)" "ang(y) (deg)" "ang(z) (deg)" `+
		`"ang(phi) (deg)" "ang(theta) (deg)" "ang(psi) (deg)"`+"\n", variable)
	for _, angle := range raftAngles {
		fmt.Fprintf(&b, "ZONE T=\"RAO - beta= %9.3f (deg)\", I= %4d, F=POINT\n", angle, len(raftFrequencies))
		for _, omega := range raftFrequencies {
			var all [2][]float64
			for _, x := range distances {
				amplitudes, lags := asLags(raftMotion(omega, angle))
				for mode := range lags {
					lags[mode] += omega * omega / wave.Gravity * x * math.Cos(wave.Degrees(angle)) / wave.Degrees(1)
				}
				all[0] = append(all[0], amplitudes[:]...)
				all[1] = append(all[1], lags[:]...)
			}
			fmt.Fprintf(&b, "%10.6f", first(omega))
			for _, value := range append(all[0], all[1]...) {
				fmt.Fprintf(&b, " %14.7E", value)
			}
			b.WriteString("\n")
		}
	}
	return b.String()
}

func same(omega float64) float64     { return omega }
func inHertz(omega float64) float64  { return omega / (2 * math.Pi) }
func asPeriod(omega float64) float64 { return 2 * math.Pi / omega }

func TestNemoh(t *testing.T) {
	text := nemohRaft("w (rad/s)", same, 0)
	assert.Equal(t, "Nemoh", assertRaft(t, RAOOptions{}, text).Format)
	assertRaft(t, RAOOptions{}, nemohRaft("f (Hz)", inHertz, 0))
	assertRaft(t, RAOOptions{}, nemohRaft("T (s)", asPeriod, 0))

	pair := nemohRaft("w (rad/s)", same, 0, 30)
	assertRaft(t, RAOOptions{}, pair, "body 1, the first of the file's 2")
	assertRaft(t, RAOOptions{Body: "2", XBODY: Placement{X: 30}}, pair)
	raos, err := parseRAOs(RAOOptions{Body: "2"}, pair)
	require.NoError(t, err)
	assertWarnings(t, raos.Warnings, "m down-wave of the origin")
	_, err = parseRAOs(RAOOptions{Body: "3"}, pair)
	require.ErrorContains(t, err, "from 1 to 2")

	_, err = parseRAOs(RAOOptions{}, text[:len(text)-40])
	require.ErrorContains(t, err, "check that the file is complete")
	assertRAOsRefused(t, text,
		[3]string{"|phi| (deg)", "|phi| (rad)", "other variables than those of Nemoh's"},
		[3]string{"beta=     0.000", "beta= XXX", "the wave direction beta"},
		[3]string{"  1.0000000E+00", "", "expected 12 for each body"},
		[3]string{" 1.0000000E+00", " NaN", "a finite RAO value"},
	)
}

// aqwaTable writes one page of a listing. The values are multiplied by a factor, and rotations are per some metres.
func aqwaTable(structure int, title string, factor complex128, metres float64) string {
	var b strings.Builder
	fmt.Fprintf(&b, "1\n * * * * P A R A M E T E R S   F O R   S T R U C T U R E   %d * * * *\n\n  %s\n  -----\n"+
		" PERIOD   FREQ   DIRECTION     X     Y     Z     RX     RY     RZ\n"+
		" (SECS)  (RAD/S) (DEGREES)    AMP      PHASE\n -----\n", structure, title)
	for _, angle := range raftAngles {
		direction := fmt.Sprintf("%.2f", angle)
		b.WriteString("\n")
		for _, omega := range raftFrequencies {
			fmt.Fprintf(&b, "%8.2f%8.3f%10s", asPeriod(omega), omega, direction)
			direction = ""

			response := raftMotion(omega, angle)
			for mode := range response {
				response[mode] *= factor
			}
			amplitudes, lags := asLags(response)
			for mode := range amplitudes {
				if ship.Mode(mode) >= ship.Roll {
					amplitudes[mode] *= metres
				}
				fmt.Fprintf(&b, "%10.4f%8.2f", amplitudes[mode], lags[mode])
			}
			b.WriteString("\n")
		}
	}
	return b.String()
}

// aqwaListing writes a run in a unit of so many metres. The raft is its structure of the given number.
func aqwaListing(metres float64, raft int) string {
	text := fmt.Sprintf(" JOB TEST  LINE\n  WATER  DEPTH  . . . = %.4f\n  ACCELERATION  DUE  TO GRAVITY . . . = %.3f\n",
		3000/metres, 9.807/metres)
	for structure := 1; structure <= raft; structure++ {
		factor := complex(float64(1+raft-structure), 0)
		text += aqwaTable(structure, "R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY", factor, metres)
		text += aqwaTable(structure, "VEL R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY", 2i, metres)
	}
	return text
}

func TestAQWA(t *testing.T) {
	text := aqwaListing(1, 1)
	assert.Equal(t, "AQWA", assertRaft(t, RAOOptions{}, text).Format)
	assert.InDelta(t, 3000, assertRaft(t, RAOOptions{}, aqwaListing(0.3048, 1)).Depth, 1e-3)
	assertRaft(t, RAOOptions{Body: "2"}, aqwaListing(1, 2))
	assertRaft(t, RAOOptions{}, text[:strings.LastIndex(text, "1\n * * * *")], "the listing ends in a table of RAOs")

	list := " STRUCTURE    FREQUENCY FREQUENCY  PERIOD\n 1 1 0.1000 62.83\n 2 0.2000 31.42\n" +
		" 3 0.5000 12.57\n 4 1.0000 6.28\n 5 2.0000 3.14\n1\n"
	underWay := assertRaft(t, RAOOptions{}, " JOB TEST  LINE\n      FWDS          0.001\n"+list+text)
	assert.Equal(t, []float64{0.001}, underWay.Speeds())

	assertRAOsRefused(t, text,
		[3]string{"9.807", "1.620", "found gravity to be 1.62"},
		[3]string{"RX     RY", "RY     RX", "the columns PERIOD"},
		[3]string{"   12.57   0.500", "   12.57   0.600", "expected 2π for their product"},
		[3]string{"    0.9981", "**********", "a finite RAO value"},
		[3]string{"  R.A.O.S", "  ACC R.A.O.S", "found no table titled"},
		[3]string{"LINE\n", "LINE\n FWDS 5.0\n", "not in the run's list of wave frequencies"},
		[3]string{"LINE\n", "LINE\n WAVE FREQUENCY = 0.50(RAD/S)  ENCOUNTER FREQUENCY = 0.63\n", "no FWDS record"},
	)
}

func fuzzSolver(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(requireFiniteRAOs)
}

func FuzzNemoh(f *testing.F) {
	fuzzSolver(f, raoFixture(f, "nemoh.dat"), nemohRaft("T (s)", asPeriod, 0, 30))
}
func FuzzAQWA(f *testing.F) { fuzzSolver(f, raoFixture(f, "aqwa.LIS"), aqwaListing(0.3048, 1)) }
