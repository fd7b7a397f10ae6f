package ship

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"sort"

	"github.com/upcross/upcross/internal/support/check"
)

// Sample is one entry of a table of RAOs, in this package's conventions.
type Sample struct {
	Speed float64 // m/s
	Angle float64 // where the waves travel to, rad anticlockwise from the bow; π is head seas
	Omega float64 // wave frequency (not the encounter frequency), rad/s
	Mode  Mode
	Value complex128 // m/m or rad/m
}

// Validate reports a field that is out of range.
func (s Sample) Validate() error {
	// This is called for every entry of a file, so the messages are only made for a bad one.
	const largest = 1e6
	if s.Mode.known() && math.Abs(s.Speed) <= 1e4 && math.Abs(s.Angle) <= 4*math.Pi && s.Omega > 0 && s.Omega <= largest && cmplx.Abs(s.Value) <= largest {
		return nil
	}
	if !s.Mode.known() {
		return fmt.Errorf("%s is not a mode: use one of the constants, such as ship.Heave", s.Mode)
	}
	return check.First(
		check.Between("the speed", s.Speed, "m/s", -1e4, 1e4),
		check.Between("the wave angle", inDegrees(s.Angle), "deg", -720, 720),
		check.Positive("the wave frequency", s.Omega, "rad/s"),
		check.Between("the wave frequency", s.Omega, "rad/s", 0, largest),
		check.Between("the amplitude of "+s.Mode.String(), cmplx.Abs(s.Value), s.Mode.Unit()+"/m", 0, largest))
}

func (s Sample) place() string {
	return fmt.Sprintf("%s at %.6g rad/s, %.6g° and %.6g m/s", s.Mode, s.Omega, inDegrees(s.Angle), s.Speed)
}

// NewTable arranges samples, in any order, on their grid. Every mode that appears must do so at every
// speed, angle and frequency. If all the angles lie on one side of the ship, it is taken to be
// symmetric about its centreline and the other side is filled in, with sway, roll and yaw reversed.
func NewTable(samples []Sample) (*Table, error) {
	samples = slices.Clone(samples)
	t := &Table{}
	for i := range samples {
		s := &samples[i]
		if err := s.Validate(); err != nil {
			return nil, fmt.Errorf("entry %d of the RAOs: %w", i+1, err)
		}
		s.Angle = gridAngle(s.Angle)
		t.speeds, t.angles, t.omega, t.modes = append(t.speeds, s.Speed), append(t.angles, s.Angle), append(t.omega, s.Omega), append(t.modes, s.Mode)
	}
	t.speeds, t.angles, t.omega, t.modes = distinct(t.speeds), distinct(t.angles), distinct(t.omega), distinct(t.modes)
	if len(t.omega) < 2 {
		return nil, errors.New("the RAOs have fewer than two frequencies: give enough to cover the sea")
	}
	if err := t.fill(samples); err != nil {
		return nil, err
	}
	t.mirror()
	return t, nil
}

// gridAngle rounds to a thousandth of a degree within [0, 2π), so that −90° and 270° are one angle.
func gridAngle(angle float64) float64 {
	const steps = 360_000
	return math.Mod(math.Round(onCircle(angle)/(2*math.Pi)*steps), steps) / steps * 2 * math.Pi
}

func distinct[T float64 | Mode](values []T) []T {
	slices.Sort(values)
	return slices.Clone(slices.Compact(values))
}

func (t *Table) fill(samples []Sample) error {
	cells := float64(len(t.speeds)) * float64(len(t.angles)) * float64(len(t.omega))
	if needed := cells * float64(len(t.modes)); needed > 4*float64(len(samples)) {
		return fmt.Errorf("the RAOs are not on a grid: %d speeds, %d angles, %d frequencies and %d modes need %.0f entries and there are %d; give every mode at the same wave frequencies (not encounter frequencies) for every speed and angle",
			len(t.speeds), len(t.angles), len(t.omega), len(t.modes), needed, len(samples))
	}
	t.values = make([]Response, int(cells))
	seen := make([][modeCount]bool, len(t.values))
	for _, s := range samples {
		cell := (sort.SearchFloat64s(t.speeds, s.Speed)*len(t.angles)+sort.SearchFloat64s(t.angles, s.Angle))*len(t.omega) + sort.SearchFloat64s(t.omega, s.Omega)
		// Solvers asked for both 0° and 360° give the same value twice, but for rounding.
		if earlier := t.values[cell][s.Mode]; seen[cell][s.Mode] && cmplx.Abs(earlier-s.Value) > 1e-3*cmplx.Abs(earlier)+1e-6 {
			return fmt.Errorf("the RAOs give %s twice, as %.4g and %.4g: keep one", s.place(), earlier, s.Value)
		}
		t.values[cell][s.Mode], seen[cell][s.Mode] = s.Value, true
	}
	for cell := range seen {
		for _, mode := range t.modes {
			if row := cell / len(t.omega); !seen[cell][mode] {
				hole := Sample{Speed: t.speeds[row/len(t.angles)], Angle: t.angles[row%len(t.angles)], Omega: t.omega[cell%len(t.omega)], Mode: mode}
				return fmt.Errorf("the RAOs lack %s: give every mode at the same speeds, angles and frequencies", hole.place())
			}
		}
	}
	return nil
}

// mirror fills in the other side of a table whose angles all lie on one.
func (t *Table) mirror() {
	source := map[float64]int{}
	var toPort, toStarboard bool
	for i, angle := range t.angles {
		source[angle] = i
		toPort, toStarboard = toPort || math.Sin(angle) > 1e-9, toStarboard || math.Sin(angle) < -1e-9
	}
	if toPort == toStarboard {
		return
	}
	half := *t
	t.angles, t.values = slices.Clone(half.angles), nil
	for _, angle := range half.angles {
		t.angles = append(t.angles, gridAngle(-angle))
	}
	t.angles = distinct(t.angles)
	for speed := range t.speeds {
		for _, angle := range t.angles {
			if i, given := source[angle]; given {
				t.values = append(t.values, half.row(speed, i)...)
				continue
			}
			for _, r := range half.row(speed, source[gridAngle(-angle)]) {
				r[Sway], r[Roll], r[Yaw] = -r[Sway], -r[Roll], -r[Yaw]
				t.values = append(t.values, r)
			}
		}
	}
}
