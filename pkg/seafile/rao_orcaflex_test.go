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

const orcaFlexHeader = `%YAML 1.1
# Program: OrcaFlex 11.3
---
General:
  UnitsSystem: SI
VesselTypes:
  - Name: Raft
    Length: 20
    RAOResponseUnits: radians
    RAOWaveUnit: amplitude
    WavesReferredToBy: frequency (rad/s)
    RAOPhaseConvention: leads
    RAOPhaseUnitsConvention: radians
    RAOPhaseRelativeToConvention: crest
    SurgePositive: forward
    SwayPositive: port
    HeavePositive: up
    RollPositiveStarboard: down
    PitchPositiveBow: down
    YawPositiveBow: port
    Symmetry: xz plane
    Draughts:
      - Name: Light
        DisplacementRAOs:
          RAOOrigin: [0, 0, 0]
          PhaseOrigin: [~, ~, 0]
          RAOs:
`

// orcaFlexValue is one RAO as a model writes it. It starts in the conventions of package ship.
type orcaFlexValue struct {
	mode                    ship.Mode
	omega, angle            float64
	first, amplitude, phase float64
}

func (v *orcaFlexValue) scaleRotation(factor float64) {
	if v.mode >= ship.Roll {
		v.amplitude *= factor
	}
}

// orcaFlexRaft writes the raft with some declarations replaced, and with each value changed to suit them.
func orcaFlexRaft(angles []float64, change func(*orcaFlexValue), replacements ...string) string {
	var b strings.Builder
	b.WriteString(strings.NewReplacer(replacements...).Replace(orcaFlexHeader))
	for _, angle := range angles {
		fmt.Fprintf(&b, "            - RAODirection: %g\n              RAOPeriodOrFrequency", angle)
		for _, mode := range []string{"Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"} {
			fmt.Fprintf(&b, ", RAO%[1]sAmp, RAO%[1]sPhase", mode)
		}
		b.WriteString(":\n")

		for _, omega := range raftFrequencies {
			var v orcaFlexValue
			pairs := ""
			for mode, value := range raftMotion(omega, angle) {
				v = orcaFlexValue{mode: ship.Mode(mode), omega: omega, angle: wave.Degrees(angle), first: omega}
				v.amplitude, v.phase = cmplx.Polar(value)
				change(&v)
				pairs += fmt.Sprintf(", %.7g, %.7g", v.amplitude, v.phase)
			}
			fmt.Fprintf(&b, "                - [%.9g%s]\n", v.first, pairs)
		}
	}
	return b.String()
}

func unchanged(*orcaFlexValue) {}

func reversed(mode ship.Mode) func(*orcaFlexValue) {
	return func(v *orcaFlexValue) {
		if v.mode == mode {
			v.phase += math.Pi
		}
	}
}

func TestOrcaFlexFollowsEachDeclaredConvention(t *testing.T) {
	slope := func(v *orcaFlexValue) float64 { return v.omega * v.omega / wave.Gravity }
	for _, c := range []struct {
		from, to string
		change   func(*orcaFlexValue)
	}{
		{"Units: radians", "Units: degrees", func(v *orcaFlexValue) { v.scaleRotation(180 / math.Pi) }},
		{"System: SI", "System: US", func(v *orcaFlexValue) { v.scaleRotation(0.3048) }},
		{"System: SI", "System: User\n  LengthUnits: km", func(v *orcaFlexValue) { v.scaleRotation(1000) }},
		{"amplitude", "max wave slope", func(v *orcaFlexValue) { v.scaleRotation(1 / slope(v)) }},
		{"amplitude", "wave steepness", func(v *orcaFlexValue) { v.scaleRotation(math.Pi / slope(v)) }},
		{"frequency (rad/s)", "period (s)", func(v *orcaFlexValue) { v.first = asPeriod(v.omega) }},
		{"frequency (rad/s)", "frequency (Hz)", func(v *orcaFlexValue) { v.first = inHertz(v.omega) }},
		{"leads", "lags", func(v *orcaFlexValue) { v.phase = -v.phase }},
		{"Convention: radians", "Convention: degrees", func(v *orcaFlexValue) { v.phase *= 180 / math.Pi }},

		// The surface crosses zero upwards a quarter of a period before its crest.
		{"crest", "zero up-crossing", func(v *orcaFlexValue) { v.phase -= math.Pi / 2 }},
		{"crest", "zero down-crossing", func(v *orcaFlexValue) { v.phase += math.Pi / 2 }},
		{"crest", "trough", func(v *orcaFlexValue) { v.phase += math.Pi }},

		// A wave reaches the raft after it has passed a point 10 m aft and 4 m to port.
		{"[~, ~, 0]", "[-10, 4, 0]", func(v *orcaFlexValue) {
			v.phase -= slope(v) * (10*math.Cos(v.angle) - 4*math.Sin(v.angle))
		}},

		{"forward", "aft", reversed(ship.Surge)},
		{"SwayPositive: port", "SwayPositive: starboard", reversed(ship.Sway)},
		{"HeavePositive: up", "HeavePositive: down", reversed(ship.Heave)},
		{"Starboard: down", "Starboard: up", reversed(ship.Roll)},
		{"Bow: down", "Bow: up", reversed(ship.Pitch)},
	} {
		t.Run(c.to, func(t *testing.T) {
			require.Contains(t, orcaFlexHeader, c.from)
			assertRaft(t, RAOOptions{}, orcaFlexRaft(raftAngles, c.change, c.from, c.to))
		})
	}
}

func TestOrcaFlexSymmetries(t *testing.T) {
	for symmetry, angles := range map[string][]float64{
		"xz and yz planes": {0, 45, 90},
		"yz plane":         {-90, -45, 0, 45, 90},
		"circular":         {0},
		"None":             {0, 45, 90, 135, 180, 225, 270, 315},
	} {
		assertRaft(t, RAOOptions{}, orcaFlexRaft(angles, unchanged, "xz plane", symmetry))
	}
	assertRaft(t, RAOOptions{}, orcaFlexRaft(raftAngles, unchanged, "xz plane", "None"), "taken as their mirror image")
}

func TestOrcaFlexChoosesOneDraught(t *testing.T) {
	text := orcaFlexRaft(raftAngles, unchanged)
	loaded := orcaFlexRaft(raftAngles, reversed(ship.Heave), "Light", "Loaded")
	both := text + loaded[strings.Index(loaded, "      - Name: Loaded"):]

	_, err := parseRAOs(RAOOptions{}, both)
	require.ErrorContains(t, err, `"Raft/Light", "Raft/Loaded": name one`)
	assertRaft(t, RAOOptions{Body: "Light"}, both)

	vessel := "Vessels:\n  - Name: One\n    VesselType: Raft\n    Draught: Light\n    Length: "
	assertRaft(t, RAOOptions{}, both+vessel+"~\n")
	assertRaft(t, RAOOptions{}, both+vessel+"30\n", "used here unscaled")

	raos, err := parseRAOs(RAOOptions{Body: "Raft/Loaded"}, both)
	require.NoError(t, err)
	assert.Contains(t, raos.Warnings[0], "with a phase of 180°", "the long-wave check sees the reversed heave")
}

func TestBadOrcaFlexModelsAreRefused(t *testing.T) {
	assertRAOsRefused(t, orcaFlexRaft(raftAngles, unchanged),
		[3]string{"    RAOPhaseConvention: leads\n", "", "found no RAOPhaseConvention"},
		[3]string{"crest", "noon", `line 14: found "noon"`},
		[3]string{"xz plane", "circular", "5 directions for a body of circular symmetry"},
		[3]string{"DisplacementRAOs", "LoadRAOs", "no DisplacementRAOs"},
		[3]string{"[0.1, 1,", "[0.1,", "a row of 12 values, expected 13"},
		[3]string{"[0.1, 1,", "[0.1, 1, [", "check that the file is complete"},
		[3]string{", RAOYawPhase", "", "found no table of RAOPeriodOrFrequency"},
		[3]string{"RAOOrigin: [0, 0, 0]", "RAOOrigin: 0", "three coordinates"},
	)
}

func FuzzOrcaFlex(f *testing.F) {
	fuzzSolver(f, raoFixture(f, "orcaflex.yml"), orcaFlexRaft([]float64{0}, unchanged, "xz plane", "circular"))
}
