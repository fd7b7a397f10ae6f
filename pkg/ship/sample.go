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
	const (
		fastest = 1e4 // m/s
		largest = 1e6 // rad/s, and m/m or rad/m
	)

	// This is called for every entry of a file, so the messages are only made for a bad one.
	placed := math.Abs(s.Speed) <= fastest && math.Abs(s.Angle) <= 4*math.Pi && s.Omega > 0 && s.Omega <= largest
	if s.Mode.known() && placed && cmplx.Abs(s.Value) <= largest {
		return nil
	}

	if !s.Mode.known() {
		return fmt.Errorf("%s is not a mode: use one of the constants, such as ship.Heave", s.Mode)
	}
	return check.First(
		check.Between("the speed", s.Speed, "m/s", -fastest, fastest),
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

		t.speeds = append(t.speeds, s.Speed)
		t.angles = append(t.angles, s.Angle)
		t.omega = append(t.omega, s.Omega)
		t.modes = append(t.modes, s.Mode)
	}

	t.speeds = distinct(t.speeds)
	t.angles = distinct(t.angles)
	t.omega = distinct(t.omega)
	t.modes = distinct(t.modes)
	if len(t.omega) < 2 {
		return nil, errors.New("the RAOs have fewer than two frequencies: give enough to cover the sea")
	}

	if err := t.fill(samples); err != nil {
		return nil, err
	}
	t.mirror()
	t.peaks = t.findPeaks()
	return t, nil
}

// gridAngle rounds to a thousandth of a degree within [0, 2π), so that −90° and 270° are one angle.
func gridAngle(angle float64) float64 {
	const steps = 360_000
	return math.Mod(math.Round(onCircle(angle)/(2*math.Pi)*steps), steps) / steps * 2 * math.Pi
}

// distinct sorts the values, and returns each once.
func distinct[T float64 | Mode](values []T) []T {
	slices.Sort(values)
	return slices.Clone(slices.Compact(values))
}

// fill puts each sample in its cell, and refuses holes and contradictions.
func (t *Table) fill(samples []Sample) error {
	// Scattered samples would span a huge grid, so they are refused before it is allocated.
	cells := float64(len(t.speeds)) * float64(len(t.angles)) * float64(len(t.omega))
	needed := cells * float64(len(t.modes))
	if needed > 4*float64(len(samples)) {
		return fmt.Errorf("the RAOs are not on a grid: %d speeds, %d angles, %d frequencies and %d modes "+
			"need %.0f entries and there are %d; give every mode at the same wave frequencies "+
			"(not encounter frequencies) for every speed and angle",
			len(t.speeds), len(t.angles), len(t.omega), len(t.modes), needed, len(samples))
	}

	t.values = make([]Response, int(cells))
	seen := make([][modeCount]bool, len(t.values))
	for _, s := range samples {
		cell := t.cellOf(s)

		// Solvers asked for both 0° and 360° give the same value twice, but for rounding.
		earlier := t.values[cell][s.Mode]
		if seen[cell][s.Mode] && cmplx.Abs(earlier-s.Value) > 1e-3*cmplx.Abs(earlier)+1e-6 {
			return fmt.Errorf("the RAOs give %s twice, as %.4g and %.4g: keep one", s.place(), earlier, s.Value)
		}
		t.values[cell][s.Mode] = s.Value
		seen[cell][s.Mode] = true
	}

	for cell := range seen {
		for _, mode := range t.modes {
			if !seen[cell][mode] {
				return fmt.Errorf("the RAOs lack %s: give every mode at the same speeds, angles and frequencies",
					t.sampleAt(cell, mode).place())
			}
		}
	}
	return nil
}

// cellOf returns the index in t.values of a sample that lies on the grid.
func (t *Table) cellOf(s Sample) int {
	speed := sort.SearchFloat64s(t.speeds, s.Speed)
	angle := sort.SearchFloat64s(t.angles, s.Angle)
	frequency := sort.SearchFloat64s(t.omega, s.Omega)
	return (speed*len(t.angles)+angle)*len(t.omega) + frequency
}

// sampleAt is the inverse of cellOf. The sample has no value.
func (t *Table) sampleAt(cell int, mode Mode) Sample {
	row := cell / len(t.omega)
	return Sample{
		Speed: t.speeds[row/len(t.angles)],
		Angle: t.angles[row%len(t.angles)],
		Omega: t.omega[cell%len(t.omega)],
		Mode:  mode,
	}
}

// mirror fills in the other side of a table whose angles all lie on one.
func (t *Table) mirror() {
	toPort := slices.ContainsFunc(t.angles, func(angle float64) bool { return math.Sin(angle) > 1e-9 })
	toStarboard := slices.ContainsFunc(t.angles, func(angle float64) bool { return math.Sin(angle) < -1e-9 })
	if toPort == toStarboard {
		return
	}

	half := *t
	indexInHalf := map[float64]int{}
	angles := slices.Clone(half.angles)
	for i, angle := range half.angles {
		indexInHalf[angle] = i
		angles = append(angles, gridAngle(-angle))
	}
	t.angles = distinct(angles)

	t.values = nil
	for speed := range t.speeds {
		for _, angle := range t.angles {
			if i, given := indexInHalf[angle]; given {
				t.values = append(t.values, half.row(speed, i)...)
				continue
			}
			for _, r := range half.row(speed, indexInHalf[gridAngle(-angle)]) {
				t.values = append(t.values, mirrored(r))
			}
		}
	}
}

// mirrored returns the response of a symmetric ship to the same wave from its other side.
func mirrored(r Response) Response {
	r[Sway] = -r[Sway]
	r[Roll] = -r[Roll]
	r[Yaw] = -r[Yaw]
	return r
}
