package ship

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Table holds RAOs on a grid of speeds, wave angles and wave frequencies; [NewTable] makes one.
//
// Real and imaginary parts are interpolated linearly along all three. Above the highest frequency the ship
// is taken to be still. Below the lowest it passes, linearly in ω², to a body that follows the surface
// (heave 1, no rotation, surge and sway unchanged). [Station.Doubts] says when either assumption matters.
// A speed outside the table is refused, and so is an angle in a gap of more than 90°.
type Table struct {
	Name   string  // the ship's, or ""
	Length float64 // between perpendiculars, m; 0 if not known
	Depth  float64 // of the water that the RAOs hold for, m or wave.Deep; 0 if not known

	speeds, angles, omega []float64
	modes                 []Mode
	values                []Response // by speed, then angle, then frequency
	peaks                 []peak     // the resonances that the frequencies do not resolve
}

const (
	widestGap      = math.Pi/2 + angleTolerance // between angles that are still interpolated
	angleTolerance = 1e-4                       // rad; files print angles to a hundredth of a degree
)

// Speeds returns the tabulated speeds in m/s, ascending.
func (t *Table) Speeds() []float64 { return slices.Clone(t.speeds) }

// Angles returns the tabulated wave angles in rad, ascending from 0 to below 2π, mirrored ones included.
func (t *Table) Angles() []float64 { return slices.Clone(t.angles) }

// Breaks returns the tabulated wave frequencies in rad/s, ascending.
func (t *Table) Breaks() []float64 {
	if t == nil {
		return nil
	}
	return slices.Clone(t.omega)
}

// Modes returns the modes that the table holds. The others respond with 0, and Check refuses them.
func (t *Table) Modes() []Mode { return slices.Clone(t.modes) }

// band returns the lowest and highest frequencies, in rad/s.
func (t *Table) band() (first, last float64) { return t.omega[0], t.omega[len(t.omega)-1] }

// slowest returns the index of the speed at or next below 0, or else of the lowest one.
func (t *Table) slowest() int { return bracket(t.speeds, 0)[0].index }

// row returns the RAOs at every frequency, for the indices of a speed and an angle.
func (t *Table) row(speed, angle int) []Response {
	return t.values[(speed*len(t.angles)+angle)*len(t.omega):][:len(t.omega)]
}

// Check refuses a mode, a speed or a wave angle that the table lacks, and a sea wholly outside its frequencies.
func (t *Table) Check(sea wave.Sea, point wave.Point, modes ...Mode) error {
	if t == nil || len(t.values) == 0 {
		return errors.New("the table of RAOs is empty: make one with ship.NewTable or read one with seafile.ReadRAOs")
	}

	for _, mode := range modes {
		if !slices.Contains(t.modes, mode) {
			return fmt.Errorf("the RAOs hold %s but no %s: add that mode's file or rows "+
				"(any place needs heave; forward or aft of the origin, pitch; off the centreline, roll)",
				listModes(t.modes), mode)
		}
	}

	slack := 1e-3 * max(1, math.Abs(point.Speed)) // files round their speeds
	if point.Speed < t.speeds[0]-slack || point.Speed > t.speeds[len(t.speeds)-1]+slack {
		return fmt.Errorf("the speed %.4g m/s (%.4g kn) is outside the RAOs, which hold %s m/s: "+
			"give a speed within them, or RAOs for this one",
			point.Speed, point.Speed/wave.Knots(1), listNumbers(t.speeds, 1))
	}

	angle, gap := t.widestGapMet(sea, point)
	if gap > widestGap {
		return fmt.Errorf("waves at %.4g° from the bow (180° is head seas) are outside the RAOs, which hold %s°: "+
			"change the heading or the spreading, or give RAOs for these angles",
			inDegrees(onCircle(angle)), listNumbers(t.angles, inDegrees(1)))
	}

	first, last := t.band()
	low, high := spectrum.Limits(sea.Spectrum)
	if low >= last || high <= first {
		return fmt.Errorf("the RAOs span %.4g to %.4g rad/s and miss the sea, which spans %.4g to %.4g rad/s: "+
			"check the units of both, or extend the RAOs", first, last, low, high)
	}
	return nil
}

// widestGapMet returns the widest gap between tabulated angles that waves of this sea fall in,
// and the angle of one such wave.
func (t *Table) widestGapMet(sea wave.Sea, point wave.Point) (angle, gap float64) {
	for _, candidate := range t.anglesMet(sea, point) {
		_, width := t.bracketAngle(candidate)
		if width > gap {
			angle, gap = candidate, width
		}
	}
	return angle, gap
}

// anglesMet returns wave angles of this sea, with one in every gap of the table that the sea reaches.
func (t *Table) anglesMet(sea wave.Sea, point wave.Point) []float64 {
	mean := sea.Direction - point.Heading
	if sea.Spreading == nil {
		return []float64{mean}
	}

	breaks := sea.Spreading.Breaks()
	from := mean + breaks[0]
	span := breaks[len(breaks)-1] - breaks[0]

	met := []float64{from, from + span}
	for i, tabulated := range t.angles {
		next := t.angles[(i+1)%len(t.angles)]
		middle := tabulated + (2*math.Pi-onCircle(tabulated-next))/2
		if onCircle(middle-from) < span {
			met = append(met, middle)
		}
	}
	return met
}

// listNumbers prints scaled values, leaving out the middle of a long list.
func listNumbers(values []float64, scale float64) string {
	var words []string
	for _, value := range values {
		words = append(words, fmt.Sprintf("%.4g", value*scale))
	}
	if len(words) > 8 {
		words = slices.Replace(words, 4, len(words)-2, "…")
	}
	return strings.Join(words, ", ")
}
